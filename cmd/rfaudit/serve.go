package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/signal"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/pkg/browser"
	"github.com/spf13/cobra"

	"rfaudit/cmd/rfaudit/internal/server"
	"rfaudit/corpus/worker"
)

const (
	loopback = "127.0.0.1"
	// usualPort lets a bookmark last from one day to the next.
	usualPort = "7498"
)

type serveCommand struct {
	address string
	noOpen  bool
	read    readFlags
}

func newServeCommand() *cobra.Command {
	var serve serveCommand
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Check, compare and calculate in the browser",
		Long: `Open a local page on which to drop exhibits, see and correct what was read, download reports,
compare two revisions, and use the calculator. Only this computer can reach it, unless --addr says
otherwise. Uploads are not kept. On Windows, a double click on the program does the same.

Programs can POST files to /api/check, as multipart fields named "file", and get the JSON of
"rfaudit check --format json".`,
		Example: `  rfaudit serve
  rfaudit serve --addr 127.0.0.1:0 --no-open`,
		Args: takes(0, 0, "no files; drop them on the page"),
		RunE: func(cmd *cobra.Command, _ []string) error {
			ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
			defer stop()
			return serve.run(ctx, cmd.OutOrStdout())
		},
	}
	cmd.Flags().StringVar(&serve.address, "addr", loopback,
		"listen on this `HOST:PORT`; port 0 is any free one, and no port is "+usualPort+" if that is free")
	cmd.Flags().BoolVar(&serve.noOpen, "no-open", false, "print the page's address without opening the browser")
	serve.read.register(cmd)
	return cmd
}

func (c *serveCommand) run(ctx context.Context, out io.Writer) error {
	host, port := splitAddress(c.address)
	listener, err := listen(host, port)
	if err != nil {
		return fmt.Errorf("--addr %s: %w", c.address, err)
	}
	pool := worker.NewPool(0, c.read.timeout)
	defer pool.Close()
	bound := listener.Addr().(*net.TCPAddr)
	site := &http.Server{
		Handler: server.New(server.Options{
			Pool: pool, Read: c.read.options(), Version: programVersion(), Host: host, Bound: bound.IP, IsDocument: isDocument,
		}),
		ReadHeaderTimeout: 30 * time.Second,
		IdleTimeout:       2 * time.Minute,
	}
	defer context.AfterFunc(ctx, func() { _ = site.Close() })()

	url := pageURL(bound)
	if _, err := fmt.Fprintf(out, "rfaudit is at %s\nTo stop it, press Ctrl+C or close this window.\n", url); err != nil {
		return errors.Join(err, listener.Close())
	}
	if !bound.IP.IsLoopback() {
		remark("other computers can reach this page; it has no login, and files travel to it unencrypted")
	}
	if !c.noOpen {
		go openBrowser(url)
	}
	if err := site.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

// splitAddress takes HOST:PORT, a host or a port. A missing host is this computer only, not every network.
func splitAddress(address string) (host, port string) {
	host, port, err := net.SplitHostPort(address)
	if _, notNumber := strconv.Atoi(address); notNumber == nil {
		port = address
	} else if err != nil {
		host = strings.Trim(address, "[]")
	}
	if host == "" {
		host = loopback
	}
	return host, port
}

func listen(host, port string) (net.Listener, error) {
	if port == "" {
		if listener, err := net.Listen("tcp", net.JoinHostPort(host, usualPort)); err == nil {
			return listener, nil
		}
		port = "0"
	}
	return net.Listen("tcp", net.JoinHostPort(host, port))
}

func pageURL(bound *net.TCPAddr) string {
	host := bound.IP.String()
	if bound.IP.IsUnspecified() {
		host = loopback
	}
	return "http://" + net.JoinHostPort(host, strconv.Itoa(bound.Port)) + "/"
}

func openBrowser(url string) {
	browser.Stdout, browser.Stderr = nil, nil
	if err := browser.OpenURL(url); err != nil {
		remark("no browser could be started; open " + url + " in one yourself")
	}
}

// argumentsOrServe makes a double click in Windows Explorer, or a file dropped on the program there, open the page.
// Anything else would be shown in a window that closes at once.
func argumentsOrServe(args []string, startedByExplorer func() bool) []string {
	cobra.MousetrapHelpText = ""
	if (len(args) == 0 || filepath.IsAbs(args[0])) && startedByExplorer() {
		return []string{"serve"}
	}
	return args
}
