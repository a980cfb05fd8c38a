package server

import (
	"net"
	"net/http"
	"net/url"
	"os"
	"slices"
	"strings"
)

// hostGuard keeps other web sites, open in the same browser, from using the server: directly, which shows in
// the Origin header, or by pointing a name of their own at this computer, which shows in Host.
type hostGuard struct {
	names []string
	// shared servers are also reached by addresses that this computer does not know as its own.
	shared bool
}

func newHostGuard(askedFor string, bound net.IP) hostGuard {
	guard := hostGuard{names: []string{"localhost", strings.ToLower(askedFor)}, shared: !bound.IsLoopback()}
	if name, err := os.Hostname(); err == nil && guard.shared {
		guard.names = append(guard.names, strings.ToLower(name), strings.ToLower(name)+".local")
	}
	return guard
}

func (g hostGuard) knows(hostHeader string) bool {
	host := strings.ToLower((&url.URL{Host: hostHeader}).Hostname())
	if ip := net.ParseIP(host); ip != nil {
		return g.shared || ip.IsLoopback()
	}
	return slices.Contains(g.names, host)
}

func isFromOtherSite(r *http.Request) bool {
	if origin := r.Header.Get("Origin"); origin != "" {
		return !strings.EqualFold(origin, "http://"+r.Host)
	}
	// A link to the page may stand anywhere.
	site := r.Header.Get("Sec-Fetch-Site")
	return (site == "cross-site" || site == "same-site") && r.URL.Path != "/"
}

func (g hostGuard) protect(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy",
			"default-src 'self'; img-src 'self' data: blob:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'")
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Cache-Control", "no-store")
		switch {
		case !g.knows(r.Host):
			refuse(w, requestErrorf(http.StatusForbidden, "this server does not answer to the name %q; use the address that it printed", r.Host))
		case isFromOtherSite(r):
			refuse(w, requestErrorf(http.StatusForbidden, "requests from other web sites are refused"))
		default:
			next.ServeHTTP(w, r)
		}
	})
}
