package store

import (
	"encoding/json"

	"rfaudit/extract/application"
)

// gatherLetterheads lists the letterheads of exhibits and test reports, and the labs that are named under each.
// Other documents are left out: a letter is often the applicant's on its lab's template, and all grants bear one seal.
func (w *Writer) gatherLetterheads() {
	w.do("CREATE TEMP TABLE IF NOT EXISTS letterheads (of_report INTEGER PRIMARY KEY, letterhead TEXT)")
	w.do("CREATE TEMP TABLE IF NOT EXISTS letterhead_labs (head TEXT, background TEXT, lab TEXT, PRIMARY KEY (head, background, lab)) WITHOUT ROWID")
	w.do("DELETE FROM letterheads")
	w.do("DELETE FROM letterhead_labs")
	w.do(`INSERT INTO letterheads SELECT id, json -> '$.letterhead' FROM reports CROSS JOIN internal_documents ON report_id = id
		WHERE (exhibit OR kind IN (?, ?)) AND instr(json, '"letterhead":{') AND json_valid(json)`, string(application.TestReport), string(application.SARReport))
	// An applicant may name its lab in an exhibit under its own logo, but that logo serves no other grantee.
	w.do(`INSERT INTO letterhead_labs SELECT coalesce(letterhead ->> 'head', ''), coalesce(letterhead ->> 'background', ''), lab
		FROM letterheads CROSS JOIN reports ON reports.id = of_report WHERE lab IS NOT NULL
		GROUP BY 1, 2, 3 HAVING max(kind IN (?, ?)) OR count(DISTINCT grantee) > 1`, string(application.TestReport), string(application.SARReport))
}

// LabsUnder lists the labs, as they are spelt, that documents name under a letterhead.
// One with no background also takes in those with any, which a lab may keep for its covers.
func (w *Writer) LabsUnder(letterhead application.Letterhead) (spellings []string) {
	var list []byte
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.scan("SELECT json_group_array(DISTINCT lab) FROM letterhead_labs WHERE head = ? AND ? IN (background, '')",
		[]any{letterhead.Head, letterhead.Background}, &list)
	// The list is empty only after a failure, which the next commit reports.
	_ = json.Unmarshal(list, &spellings)
	return spellings
}

// InferLab counts a file that names no lab under that of its letterhead.
func (w *Writer) InferLab(fileID int64, lab string) {
	w.do("UPDATE device_files SET inferred_lab = ? WHERE file_id = ?", lab, fileID)
}
