package server

import (
	"bytes"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"codeberg.org/go-pdf/fpdf"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const scriptMode = "<script>ran=1</script>"

func saveUpload(t *testing.T, folder, name, content string) string {
	t.Helper()
	path := filepath.Join(folder, name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// exhibitAsPDF rules the table of an uploadedExhibit: seven columns, each a seventh of the table's width.
func exhibitAsPDF(t *testing.T, exhibit, password string) string {
	t.Helper()
	pdf := fpdf.New("L", "pt", "A4", "")
	if password != "" {
		pdf.SetProtection(0, password, password)
	}
	pdf.AddPage()
	pdf.SetFont("Helvetica", "", 9)
	encode := pdf.UnicodeTranslatorFromDescriptor("")
	for line := range strings.Lines(exhibit) {
		switch line = encode(strings.TrimSpace(line)); {
		case strings.HasPrefix(line, "| ---"):
			continue
		case strings.HasPrefix(line, "|"):
			for cell := range strings.SplitSeq(strings.Trim(line, "| "), " | ") {
				pdf.CellFormat(105, 20, cell, "1", 0, "C", false, 0, "")
			}
		default:
			pdf.Cell(0, 20, line)
		}
		pdf.Ln(20)
	}
	var out bytes.Buffer
	if err := pdf.Output(&out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// highlightedColumns is JavaScript for the columns, from 0, in which the picture of a finding has a highlight.
const highlightedColumns = `(() => {
	const picture = document.querySelector(".card.warning img");
	if (!picture?.naturalWidth) return [];
	const canvas = new OffscreenCanvas(picture.naturalWidth, picture.naturalHeight).getContext("2d");
	canvas.drawImage(picture, 0, 0);
	const {data, width} = canvas.getImageData(0, 0, picture.naturalWidth, picture.naturalHeight);
	const columns = new Set();
	for (let i = 0; i < data.length; i += 4) {
		if (data[i] > 240 && data[i+1] > 200 && data[i+2] < 130) columns.add(Math.floor(i / 4 % width / width * 7));
	}
	return [...columns];
})()`

func TestPageFromUploadToHighlightedFinding(t *testing.T) {
	page := openPage(t)
	folder, draft := t.TempDir(), uploadedExhibit(scriptMode, "1.52")
	huge := saveUpload(t, folder, "huge.pdf", "")
	page.must(os.Truncate(huge, 201<<20))
	page.choose("#files",
		saveUpload(t, folder, "draft.pdf", exhibitAsPDF(t, draft, "")),
		saveUpload(t, folder, "draft.txt", strings.NewReplacer("| --- | --- | --- | --- | --- | --- | --- |\n", "", "| ", "", " |\n", "\n", " | ", "\t").Replace(draft)),
		saveUpload(t, folder, "empty.pdf", ""), huge)
	page.expectText("#status", "4 files checked: 2 review, 2 unreadable")

	const resultIsHighlighted = "(columns => columns.includes(5) && !columns.includes(0) && !columns.includes(6))(" + highlightedColumns + ")"
	page.expectText("#report .card.warning", "result-mismatch")
	page.expect(`document.querySelector(".sheet img").naturalWidth && document.querySelector(".figure.wrong").title == "1.52, result, wrong"`)
	page.expectDownload(`#download [data-format=pdf]`, "draft-marked.pdf", "/Highlight")
	page.expectText("#report td", scriptMode)

	page.click("#list li:nth-child(2) button")
	page.expectText("#report .card.warning mark", "1.52")
	page.expectText("#report .card.warning pre", scriptMode)
	page.expectText("#exhibit", scriptMode)
	page.expect(`!window.ran && !document.querySelector("main script")`)

	page.click("#show-letter")
	page.expect(`document.querySelector("#letter").value.includes("1.52")`)
	page.expectDownload(`#download [data-format=json]`, "draft-audit.json", `"file": "draft.txt"`)
	page.expectDownload(`#download [data-format=letter]`, "draft-letter.txt", "Dear applicant")
	page.expectDownload(`#download-all [data-format=csv]`, "exhibits-audit.csv", "huge.pdf is over the limit")

	saved := page.download(`#download-all [data-format=html]`, "exhibits-audit.html")
	page.do(chromedp.Navigate((&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(saved), "/")}).String()))
	page.expect(resultIsHighlighted)
	page.expectText(".report td", scriptMode)
	page.expect(`!window.ran && !document.scripts.length && getComputedStyle(document.querySelector(".card")).borderLeftWidth == "4px"`)
}

func TestPageTakesADroppedFolderAndAPassword(t *testing.T) {
	page := openPage(t)
	folder, exhibit := t.TempDir(), uploadedExhibit("8DPSK", "1.25")
	saveUpload(t, folder, "locked.pdf", exhibitAsPDF(t, exhibit, "sesame"))
	saveUpload(t, folder, "open.md", exhibit)
	saveUpload(t, folder, "~$open.docx", "")
	page.drop(folder)
	page.click("#check-notice button:not(.primary)")
	page.expectText("#status", "2 files checked: 1 unreadable, 1 pass")
	page.expectText("#report .verdict", "password")
	page.expect(`!document.body.innerText.includes("--password")`)

	page.do(chromedp.SendKeys(chromedp.CSS("[name=password]"), "sesame"+kb.Enter))
	page.expectText("#status", "2 files checked: 2 pass")
	page.expectText("#report .verdict", "Pass")
	page.expect(`document.querySelector(".sheet img").naturalWidth`)

	page.click("#clear")
	page.expect(`!document.querySelector("#list li, #report *")`)
}

func TestPageComparesAFileWithItsLaterSelf(t *testing.T) {
	page := openPage(t)
	folder := t.TempDir()
	page.drop(saveUpload(t, folder, "exhibit.md", uploadedExhibit("8DPSK", "1.52")))
	page.expectText("#report .verdict", "Review")
	page.click("#to-compare")
	page.choose("#new input", saveUpload(t, folder, "exhibit.md", uploadedExhibit("8DPSK", "1.25")))
	page.expectText("#comparison .verdict", "1 fixed")
	page.expectText("#comparison .card.fixed mark", "1.52")
	page.expectText("#comparison ins", "1.25")
	page.expectDownload(`#download-diff [data-format=json]`, "exhibit-changes.json", `"fixed": [`)

	page.click("#swap")
	page.expectText("#comparison .verdict", "1 new")
	page.choose("#old input", saveUpload(t, folder, "empty.pdf", ""))
	page.expectText("#compare-problem", "empty.pdf")
}

func TestPageByKeyboardAtANarrowWidth(t *testing.T) {
	const fits = "document.documentElement.scrollWidth <= 320"
	page := openPage(t)
	page.do(chromedp.EmulateViewport(320, 640))
	page.press(kb.Tab + kb.Tab)
	page.expect(`document.activeElement.id == "choose"`)

	folder := t.TempDir()
	page.choose("#files",
		saveUpload(t, folder, strings.Repeat("long_name_", 9)+".pdf", exhibitAsPDF(t, uploadedExhibit("8DPSK", "1.52"), "")),
		saveUpload(t, folder, "revised.md", uploadedExhibit("8DPSK", "1.25")))
	page.expectText("#status", "2 files checked")
	page.expectText("#report .verdict", "Review")
	page.expect(fits)
	page.press(kb.Tab + kb.Tab + kb.Enter)
	page.expectText("#report .verdict", "Pass")

	page.do(chromedp.Focus(chromedp.CSS("#check-tab")))
	page.press(kb.ArrowRight)
	page.expectText("#compare", "Old revision")
	page.expect(fits)

	page.press(kb.ArrowRight + kb.Tab + "2402-2480" + kb.Tab + kb.Tab + "9 1" + kb.Tab + kb.Tab + "5" + kb.Enter)
	page.expect(`document.activeElement.name == "power" && document.activeElement.closest("div").innerText.includes("two numbers")`)
	page.fill("#radios [name=power]", "9±1")
	page.press(kb.Enter)
	page.expect(`/fails\s+FCC SAR test exclusion[^]*3\.1\s+3\.0/.test(document.querySelector("#answer tbody tr")?.innerText)`)
	page.expectText("#conclusions", "FCC: A SAR test is needed")
	page.expect(fits)

	page.fill("#radios [name=power]", "3")
	page.expect(`!answer.innerText`)
	page.click("#add-radio")
	page.press("Fob" + kb.Tab + kb.Tab + "433.92" + kb.Tab + kb.Tab + "80 dBuV/m" + kb.Enter)
	page.expectText("#conclusions", "each radio passes, and so does their total")
	page.expectText("#answer", "Fob: 433.92 MHz")
	page.expect(fits)
}

func TestPageSaysThatAPageIsBeingDrawnUntilItHasItsPicture(t *testing.T) {
	const notice = `getComputedStyle(document.querySelector("#exhibit .page"), "::before").content`
	page := openPage(t)
	page.click("#sample")
	page.expect(`document.querySelector("#exhibit img[src]") && ` + notice + ` == "none"`)
	page.expect(`(document.querySelector("#exhibit img").removeAttribute("src"), ` + notice + `.includes("Drawing"))`)
}
