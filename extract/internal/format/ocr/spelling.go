package ocr

import (
	"regexp"
	"sync"
)

type misreading struct {
	pattern *regexp.Regexp
	meant   string
}

// misreadings are what an English model makes of the signs and units of the trade.
var misreadings = sync.OnceValue(func() []misreading {
	var list []misreading
	for _, pair := range [][2]string{
		{`[éè]([.il])`, "e$1"},
		{`m[Ww][/i]c(?:n[trf?]|rr?[rf?])\b\??`, "mW/cm^2"},
		{`m[Ww][/i]cm`, "mW/cm"},
		{`(^|[\d\[(])([VAW])[il1]m(\b|[2?*°])`, "${1}$2/m$3"},
		{`(\d)mMW`, "${1}mW"},
		{`^([\[(])Bm([\])])$`, "${1}dBm$2"},
		{`^([\[(])([MG])z([\])])$`, "${1}${2}Hz$3"},
		{`([MG])H(?:Zz|zZ|7z)`, "${1}Hz"},
		{`^802\.11[9q]\b`, "802.11g"},
		{`^ll([abgn]|ac|ax)(\d*)$`, "11$1$2"},
		{`4(?:T[rT]|1[rT]|[tn]|tt)([Rrd])[?*°'’2]`, "4π$1^2"},
		{`^([\d.]+)\+([\d.]+/[\d.]+)\+`, "$1±$2±"},
		{`^£(/?\d)`, "f$1"},
		{`(/c?m)(?:7\?|[?*°"'’®])`, "$1^2"},
		{`(^|[^A-Za-z])m[wW][wW]?\b`, "${1}mW"},
		{`\bdB[ypuμ]{1,2}V`, "dBuV"},
		{`^([\[(]?)(?:Ld|d[Oo]|c[ol]?)B([mi]?[\])]?)$`, "${1}dB$2"},
		{`^([\[(]?[MG])[il]z([\])]?)$`, "${1}Hz$2"},
		{`^DO([14])\b`, "D0$1"},
		{`^vO(\d)`, "v0$1"},
		{`^v[O0]l\b`, "v01"},
		{`(^|[\d.=])O(dB|mm|cm|mW|[kMG]Hz)`, "${1}0$2"},
		{`(\d)O(\d)`, "${1}0$2"},
		{`^(802\.)?(?:1[lI]|[lI]1)([abgn])`, "${1}11$2"},
		{`^(?:11?|1[Tt]|TT|[Tt]t|[mnT])/4(-?DQPSK)`, "π/4$1"},
		{`(^|[\[(*x×])[Vv]{1,2}(f\b)`, "${1}√$2"},
		{`([*x×\[])[Vv]{1,2}(\(?\d\.\d)`, "${1}√$2"},
	} {
		list = append(list, misreading{regexp.MustCompile(pair[0]), pair[1]})
	}
	return list
})

func respelled(word string) string {
	for _, m := range misreadings() {
		word = m.pattern.ReplaceAllString(word, m.meant)
	}
	return word
}
