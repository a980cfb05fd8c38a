package store

import (
	"encoding/json"

	"rfaudit/extract/application"
)

// gatherLetterheads lists the letterheads of exhibits and test reports, and the labs that are named under each picture.
// Other documents are left out: a letter is often the applicant's on its lab's template, and all grants bear one seal.
func (w *Writer) gatherLetterheads() {
	w.do("CREATE TEMP TABLE IF NOT EXISTS letterheads (of_report INTEGER PRIMARY KEY, logos TEXT)")
	w.do("CREATE TEMP TABLE IF NOT EXISTS logo_labs (digest TEXT, foremost INTEGER, lab TEXT, PRIMARY KEY (digest, foremost, lab)) WITHOUT ROWID")
	w.do("DELETE FROM letterheads")
	w.do("DELETE FROM logo_labs")
	w.do(`INSERT INTO letterheads SELECT id, json -> '$.letterhead' FROM reports CROSS JOIN internal_documents ON report_id = id
		WHERE (exhibit OR kind IN (?, ?)) AND instr(json, '"letterhead":') AND json_valid(json)`, string(application.TestReport), string(application.SARReport))
	w.do(`INSERT OR IGNORE INTO logo_labs SELECT logo.value ->> 'digest', logo.key = 0 OR logo.value ->> 'width' IS NULL, lab
		FROM letterheads CROSS JOIN reports ON reports.id = of_report CROSS JOIN json_each(logos) logo WHERE lab IS NOT NULL`)
}

// LabsWithLogo lists the labs, as they are spelt, whose documents have a picture in their letterhead.
// Foremost asks for those in which it is the widest, or lies behind the page.
func (w *Writer) LabsWithLogo(digest string, foremost bool) (spellings []string) {
	var list []byte
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.scan("SELECT json_group_array(lab) FROM logo_labs WHERE digest = ? AND foremost >= ?", []any{digest, foremost}, &list)
	// The list is empty only after a failure, which the next commit reports.
	_ = json.Unmarshal(list, &spellings)
	return spellings
}

// InferLab counts a file that names no lab under that of its letterhead.
func (w *Writer) InferLab(fileID int64, lab string) {
	w.do("UPDATE device_files SET inferred_lab = ? WHERE file_id = ?", lab, fileID)
}
