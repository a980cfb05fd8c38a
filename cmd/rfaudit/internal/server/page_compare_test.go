package server

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

// exhibitOfPowers has a row at each of up to three channels. One of over 9 mW fails.
func exhibitOfPowers(id, limit string, powers ...float64) string {
	text := "FCC ID: " + id + "\n\nSAR test exclusion under KDB 447498 D01 v06, for 1-g SAR\n\n" +
		"| Mode | Frequency (MHz) | Max. tune-up power (mW) | Distance (mm) | Result | Limit |\n|---|---|---|---|---|---|\n"
	for i, mW := range powers {
		mhz := 2412 + 25*i
		text += fmt.Sprintf("| 802.11b | %d | %.1f | 5 | %.1f | %s |\n", mhz, mW, mW/5*math.Sqrt(float64(mhz)/1000), limit)
	}
	return text + "\nNo SAR test is required.\n"
}

func TestPageComparesRowByRow(t *testing.T) {
	page := openPage(t)
	folder := t.TempDir()
	page.click("#compare-tab")
	page.choose("#old input", saveUpload(t, folder, "old.md", exhibitOfPowers("2ZZZZ-A1", "3.0", 8, 8, 12)))
	for i, c := range []struct{ exhibit, want string }{
		{exhibitOfPowers("2ZZZZ-A1", "3.0", 8, 11, 12), "r2 802.11b at 2437 MHz: the same fault as in the row at line 9. r2: 3.4 > 3.0"},
		{exhibitOfPowers("2ZZZZ-A1", "3.0", 8, 8), "0 fixed"},
		{exhibitOfPowers("2ZZZZ-B2", "3.0", 4, 4, 4), "may be two devices"},
		{exhibitOfPowers("2ZZZZ-A1", "2.0", 8, 8, 12), "printed limit 3.0 2.0"},
	} {
		name := fmt.Sprintf("new%d.md", i)
		page.choose("#new input", saveUpload(t, folder, name, c.exhibit))
		page.expectText("#comparison h1", name)
		page.expect(fmt.Sprintf(`comparison.innerText.replaceAll(/\s+/g, " ").includes(%q)`, c.want))
		page.expect(`!document.querySelector("#comparison :is(.card.fixed, .verdict.pass)")`)
	}
}

func TestPageShowsTheTotalAsTheLargestShare(t *testing.T) {
	page := openPage(t)
	page.choose("#files", saveUpload(t, t.TempDir(), "hub.md", strings.Join([]string{
		"MPE evaluation under 47 CFR 1.1310", "",
		"| Mode | Frequency (MHz) | Max. tune-up power (mW) | Antenna gain (dBi) | Distance (cm) | Power density (mW/cm2) | Limit (mW/cm2) |",
		"|---|---|---|---|---|---|---|",
		"| Wi-Fi | 2437 | 2865 | 0 | 20 | 0.570 | 1.0 |",
		"| LTE Band 2 | 1880 | 2312 | 0 | 20 | 0.460 | 1.0 |", "",
		"Wi-Fi and LTE transmit simultaneously: 0.570 + 0.460 = 1.03",
	}, "\n")))
	page.expectText(verdict, "Largest share of a limit: 103%")
}
