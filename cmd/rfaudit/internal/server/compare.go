package server

import (
	"bytes"
	"encoding/json"
	"net/http"

	"rfaudit/audit/diff"
	"rfaudit/audit/render"
)

func (s *site) compare(w http.ResponseWriter, r *http.Request) error {
	form, jobs, err := s.receive(r)
	if err != nil {
		return err
	}
	format, ctx := form.format(), r.Context()
	if knownFormat := format == "html" || format == "json"; len(jobs) != 2 || !knownFormat {
		return requestErrorf(http.StatusBadRequest, "a comparison takes two files, the old and the new, and is in html or json")
	}
	var files [2]render.Audited
	var revisions [2]diff.Revision
	for i, job := range jobs {
		read, err := s.Pool.Filing(ctx, job)
		if err == nil {
			revisions[i].Text, err = s.Pool.Text(ctx, job)
		}
		if err == nil {
			files[i], err = s.audited(ctx, job, read, nil, nil)
		}
		if err != nil {
			return requestErrorf(http.StatusUnprocessableEntity, "%s: %s", job.Name, render.WithoutFlags(err.Error()))
		}
		revisions[i].Report = files[i].Report
	}
	result := diff.CompareFilings(revisions[0], revisions[1], files[0].Filing, files[1].Filing)
	var out bytes.Buffer
	if format == "json" {
		encoder := json.NewEncoder(&out)
		encoder.SetIndent("", "  ")
		encoder.SetEscapeHTML(false)
		err = encoder.Encode(result)
	} else {
		err = render.DiffHTML(&out, result, files[0].Draw, files[1].Draw, s.Version)
	}
	if err == nil {
		sendDocument(w, format, out.Bytes())
	}
	return err
}
