package server

import (
	"archive/zip"
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"rfaudit/corpus/samples"
)

func TestPageReviewsAZipOrAFolderAsOneApplication(t *testing.T) {
	var packed bytes.Buffer
	archive, folder := zip.NewWriter(&packed), t.TempDir()
	page := openPage(t)
	page.must(archive.AddFS(samples.Application))
	page.must(archive.Close())
	page.must(os.CopyFS(folder, samples.Application))

	page.drop(saveUpload(t, t.TempDir(), "hub.zip", packed.String()))
	page.expectText("#check-notice", "one device")
	page.press(kb.Enter)
	page.expectText("#report .card", "radio-not-evaluated")
	page.expect(`getComputedStyle(document.querySelector(".sides")).display == "grid"`)

	const kind = `[aria-label="Kind of lora-report.pdf"]`
	page.fill(kind, "other")
	page.expect(`!report.innerText.includes("radio-not-evaluated") && document.activeElement.value == "other"`)
	page.click("#finding1 .dismiss")
	page.press("agreed with the lab" + kb.Enter)
	page.expectText("#report .decisions", "power-understated (2.4 GHz Wi-Fi): agreed with the lab")

	page.click("#report .open")
	page.click("#file1-r1 button")
	page.press(kb.Enter)
	page.fill("#inspector [name=label]", "Wi-Fi, as corrected")
	page.click("#inspector .primary")
	page.expectText("#report .decisions", "as corrected")
	page.click("#list li:first-child button")
	page.expectText("#report", "After the reviewer's changes: 1 correction")
	page.expectDownload(`#download [data-format=json]`, "hub-review.json", "agreed with the lab")
	saved := page.download("#save", "hub-corrections.json")

	page.click("#clear")
	page.drop(filepath.Join(folder, "application"))
	page.click("#check-notice .primary")
	page.expectText("#report .card", "radio-not-evaluated")
	page.choose("#load input", saved)
	page.expect(`/agreed with the lab[^]*as corrected/.test(report.innerText) && !report.innerText.includes("radio-not-evaluated")`)
}

func TestPageDismissesTheFindingOfOneExhibitAmongTwo(t *testing.T) {
	folder, page := t.TempDir(), openPage(t)
	page.must(os.CopyFS(folder, samples.Application))
	folder = filepath.Join(folder, "application")
	exhibit, err := os.ReadFile(filepath.Join(folder, "exposure.pdf"))
	page.must(err)
	saveUpload(t, folder, "second.pdf", string(exhibit)+"\n")

	page.drop(folder)
	page.click("#check-notice .primary")
	const understated = `[...report.querySelectorAll(".card")].filter(card => card.innerText.includes("power-understated")).length`
	page.expect(understated + " == 2")
	page.click("#finding2 .dismiss")
	page.press("withdrawn" + kb.Enter)
	page.expectText("#report .verdict", "1 dismissed finding.")
	page.expect(understated + " == 1")
}
