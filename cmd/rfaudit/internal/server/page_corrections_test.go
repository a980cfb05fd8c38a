package server

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const verdict = "#report .verdict"

func TestPageCorrectsUndoesSavesAndLoads(t *testing.T) {
	page := openPage(t)
	folder := t.TempDir()
	draft := saveUpload(t, folder, "draft.md", uploadedExhibit("8DPSK", "1.52"))
	page.choose("#files", draft)
	page.expectText("#exhibit td", "Max. power (mW)")

	page.click("#file1-r2 button")
	page.expectText("#inspector", "4 mW / 5 mm × √2.48 = 1.3")
	page.expect(`[...document.querySelectorAll(".figure.lit")].map(f => f.innerText).join() == "2480,5,1,3.98,5,1.52,3.0"`)

	// By keyboard: into the exhibit, along the row to its result, and type over it.
	page.do(chromedp.Focus(chromedp.CSS("#exhibit")))
	page.press(strings.Repeat(kb.ArrowRight, 6) + kb.Enter + "one" + kb.Enter)
	page.expectText("#inspector .fault", "is not a number")
	page.expectText(verdict, "Review")
	page.fill("#inspector [name=value]", "1.25")
	page.press(kb.Enter)
	page.expectText(verdict, "Pass")
	page.expectText("#report .decisions", "result 1.25, read as result 1.52")
	page.click("#undo")
	page.expectText(verdict, "Review")

	page.click("#report .card.warning .dismiss")
	page.press("a typing slip" + kb.Enter)
	page.expectText("#report .decisions", "a typing slip")
	page.expectText(verdict, "Pass")

	page.click("#show-letter")
	page.fill("#letter", "Dear Ms Example")
	page.click("#show-letter")
	page.expectDownload(`#download [data-format=letter]`, "draft-letter.txt", "Dear Ms Example")
	page.choose("#files", saveUpload(t, folder, "other.md", uploadedExhibit("GFSK", "1.52")))
	page.expectText(verdict, "Review")
	page.click("#list li:first-child button")
	page.expect(`document.querySelector("#letter").value == "Dear Ms Example"`)
	saved := page.download("#save", "draft-corrections.json")

	page.do(chromedp.Reload())
	page.choose("#files", draft)
	page.expectText(verdict, "Review")
	page.click("#check-notice button")
	page.expect(`document.querySelector("#letter").value == "Dear Ms Example"`)
	page.click("#undo")
	page.expectText(verdict, "Review")
	page.choose("#load input", saved)
	page.expectText("#report .decisions", "a typing slip")

	page.choose("#files", saveUpload(t, folder, "revised.md", uploadedExhibit("8DPSK", "1.25")))
	page.expectText("#report h1", "revised.md")
	page.choose("#load input", saved)
	page.expectText("#check-problem", "made for another document")
}

func TestPageChangesAColumnAndSettlesAnUnreadPart(t *testing.T) {
	page := openPage(t)
	const picture = `<img src="table.png" width="700" height="400">`
	page.choose("#files", saveUpload(t, t.TempDir(), "exhibit.html", `<html><body><p>SAR test exclusion under KDB 447498 D01 v06</p>
		<table><tr><td>Mode<td>Frequency (MHz)<td>Max. tune-up power (mW)<td>Distance (mm)<td>Result<td>Limit
		<tr><td>GFSK<td>2402<td>4.0<td>6<td>1.03<td>3.0<tr><td>GFSK<td>2480<td>4.0<td>6<td>1.05<td>3.0</table>
		<p>The RF exposure calculation of the second radio:</p>`+picture+`<h1>Packing list</h1><p>Carton 2441, bag 2.0, tray 8</p>`))
	page.expectText(verdict, "Incomplete")

	page.clickFigure("6 mm")
	page.fill("#inspector [name=role]", "loss")
	page.click("#inspector [name=column]")
	page.click("#inspector .primary")
	page.expectText("#report .decisions", "loss 6 dB, read as distance 6 mm; and so for the 2 figures of its column")
	page.click("#undo")
	page.expect(`!document.querySelector("#report .decisions")`)

	page.click("#report .card.unread .add")
	for _, figure := range []string{"2441", "2.0", "8"} {
		page.clickFigure(figure)
	}
	page.fill("#inspector [name=power] + select", "mW")
	page.click("#inspector .primary")
	page.expectText("#report .decisions", "a row was added: sar-exclusion, frequency 2441 MHz, distance 8 mm, power 2.0 mW")
	page.expectText("#file1-r3", "0.4")
	page.expectText(verdict, "Incomplete")

	for range 3 {
		page.expect(`!document.querySelector("#inspector form")`)
		if unread, _ := chromedp.Run(page.ctx, chromedp.Evaluate[bool](`!!document.querySelector(".card.unread")`)); unread {
			page.click("#report .card.unread .none")
			page.press("a drawing" + kb.Enter)
		}
	}
	page.expect(`!document.querySelector(".card.unread, .verdict.incomplete")`)

	page.click("#file1-r1 button")
	page.press(kb.Enter)
	page.fill("#inspector [name=method]", "exempt-sar")
	page.click("#inspector .primary")
	page.expectText("#report .decisions", "method is exempt-sar, read as sar-exclusion")
}

func TestPageKeepsAssumptionsToOneFileAndOutlivesItsServer(t *testing.T) {
	page := openPage(t)
	folder := t.TempDir()
	const noFrequency = "SAR test exclusion under KDB 447498 D01 v06\n\n| Mode | Max. tune-up power (mW) | Distance (mm) | Result | Limit |\n|---|---|---|---|---|\n| %s | 2.0 | 5 | 0.625 | 3.0 |\n"
	page.choose("#files", saveUpload(t, folder, "first.md", fmt.Sprintf(noFrequency, "Remote")))
	page.expectText(verdict, "Review")
	page.expect(`!document.body.innerText.includes("--assume")`)
	page.click("#assume")
	page.press("2480" + kb.Enter)
	page.expectText("#inspector .fault", "needs one of the units")
	page.expectText(verdict, "Review")

	page.down.Store(true)
	page.fill("#inspector [name=frequency]", "2480 MHz")
	page.press(kb.Enter)
	page.expectText("#inspector .problem", "rfaudit does not answer")
	page.expectText(verdict, "Review")
	page.down.Store(false)
	// A server that was started again has none of the files.
	page.site.shelf.remove(page.site.shelf.files[0].token)
	page.click("#inspector .primary")
	page.expectText(verdict, "frequency 2480 MHz")
	page.expect(`/missing-input/.test(report.innerText) && !/wrong-frequency|result-mismatch/.test(report.innerText)`)

	page.down.Store(true)
	page.choose("#files", saveUpload(t, folder, "second.md", fmt.Sprintf(noFrequency, "Fob")))
	page.expectText("#status", "1 not checked")
	page.down.Store(false)
	page.click("#check-problem button")
	page.expectText("#report td", "Fob")
	page.expect(`!report.innerText.includes("Assumed")`)

	page.choose("#files", saveUpload(t, folder, "third.md", exhibitOfPowers("2ZZZZ-A1", "3.0", 12)))
	page.expectText(verdict, "Fail")
	page.click("#assume")
	page.fill("#inspector [name=exposure]", "extremity")
	page.click("#inspector .primary")
	page.expectText("#check-notice", "still fail")
	page.expect(`!report.innerText.includes("Assumed")`)
}

func TestPageShowsTenFilesAndTheSample(t *testing.T) {
	page := openPage(t)
	page.click("#sample")
	page.expectText(verdict, "Fail")
	page.expect(`document.querySelector(".sheet img").naturalWidth && document.querySelector(".figure.confirmed") && document.querySelector(".figure.wrong")`)
	const pageWidth = `document.querySelector(".page").offsetWidth / exhibit.clientWidth`
	page.click("#zoom-in")
	page.expect(pageWidth + " > 1.2")
	page.click("#clear")

	var paths []string
	for i := range 10 {
		paths = append(paths, saveUpload(t, t.TempDir(), fmt.Sprintf("exhibit%d.md", i%9), uploadedExhibit("π/4-DQPSK", "1.25")))
	}
	page.choose("#files", paths...)
	page.expectText("#status", "10 files checked")
	page.expectText("#list li:last-child", "exhibit0.md (2)")
	page.expect(`[".verdict", "#list li:last-child"].every(s => document.querySelector(s)?.getBoundingClientRect().bottom <= innerHeight)`)
	table, err := os.ReadFile(page.download(`#download-all [data-format=csv]`, "exhibits-audit.csv"))
	if page.must(err); !strings.HasPrefix(string(table), "\ufefffile,") || !strings.Contains(string(table), "exhibit0.md (2)") {
		t.Errorf("the CSV lacks its byte-order mark or the second name: %.80q", table)
	}
}
