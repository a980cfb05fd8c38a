// Package libreoffice turns old Office files, RTF and OpenDocument into DOCX or XLSX, where LibreOffice is installed.
package libreoffice

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"rfaudit/extract/internal/format/limit"
	"rfaudit/extract/internal/format/office"
	"rfaudit/extract/internal/format/program"
)

// Kind is a format that LibreOffice reads for us.
type Kind struct {
	// Name is the format's usual extension.
	Name string
	// called is how a message names a file of the kind, and into is the format that it becomes.
	called, into string
	// filter keeps LibreOffice from taking a damaged file for some other format.
	filter string
}

// The formats.
var (
	DOC = Kind{"doc", "a Word 97-2003 file (DOC)", "docx", "MS Word 97"}
	RTF = Kind{"rtf", "an RTF file", "docx", "Rich Text Format"}
	ODT = Kind{"odt", "an OpenDocument text (ODT)", "docx", "writer8"}
	XLS = Kind{"xls", "an Excel 97-2003 file (XLS)", "xlsx", "MS Excel 97"}
	ODS = Kind{"ods", "an OpenDocument spreadsheet (ODS)", "xlsx", "calc8"}
)

var places = program.Places{
	Names:   []string{"soffice", "libreoffice"},
	Windows: "LibreOffice/program/soffice.exe",
	MacOS:   []string{"/Applications/LibreOffice.app/Contents/MacOS/soffice"},
}

// settings turn off macros, active objects and everything that a file links to.
const settings = `<?xml version="1.0" encoding="UTF-8"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Common/Security/Scripting">
<prop oor:name="DisableMacrosExecution"><value>true</value></prop>
<prop oor:name="MacroSecurityLevel"><value>3</value></prop>
<prop oor:name="DisableActiveContent"><value>true</value></prop>
<prop oor:name="BlockUntrustedRefererLinks"><value>true</value></prop>
</item>
<item oor:path="/org.openoffice.Office.Calc/Content/Update"><prop oor:name="Link"><value>1</value></prop></item>
<item oor:path="/org.openoffice.Office.Common/Misc"><prop oor:name="CrashReport"><value>false</value></prop></item>
</oor:items>`

// Convert gives the content of a file as DOCX or XLSX. Each call has a profile of its own, so the user's settings
// and open windows play no part.
func (k Kind) Convert(ctx context.Context, data []byte) ([]byte, error) {
	path := places.Find()
	if path == "" {
		return nil, fmt.Errorf("this is %s, which rfaudit reads only where LibreOffice is installed: install it, or save the file as PDF or %s",
			k.called, strings.ToUpper(k.into))
	}
	// It ends before the time limit does, so that its folder is removed.
	if deadline, ok := ctx.Deadline(); ok {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Until(deadline)*4/5)
		defer cancel()
	}
	folder, err := os.MkdirTemp("", "rfaudit-")
	if err != nil {
		return nil, fmt.Errorf("there is no room for LibreOffice to work in: %w", err)
	}
	defer func() { _ = os.RemoveAll(folder) }()
	profile, source := filepath.Join(folder, "profile"), filepath.Join(folder, "file."+k.Name)
	if err := errors.Join(
		os.MkdirAll(filepath.Join(profile, "user"), 0o700),
		os.WriteFile(filepath.Join(profile, "user", "registrymodifications.xcu"), []byte(settings), 0o600),
		os.WriteFile(source, data, 0o600),
	); err != nil {
		return nil, fmt.Errorf("there is no room for LibreOffice to work in: %w", err)
	}
	command := exec.CommandContext(ctx, path, "-env:UserInstallation="+fileURL(profile), "--headless", "--norestore",
		"--infilter="+k.filter, "--convert-to", k.into, "--outdir", folder, source)
	command.Env = append(os.Environ(), "TMPDIR="+folder, "TMP="+folder, "TEMP="+folder)
	program.StopWithChildren(command)
	failure := command.Run()
	converted := filepath.Join(folder, "file."+k.into)
	switch info, err := os.Stat(converted); {
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return nil, errors.New("the time ran out before LibreOffice had read the file; give a longer --timeout")
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case err != nil || failure != nil:
		return nil, fmt.Errorf("this is %s that LibreOffice cannot open, as it is damaged or locked: save it as PDF or %s", k.called, strings.ToUpper(k.into))
	case info.Size() > limit.FileBytes:
		return nil, limit.Exceeded(limit.FileBytes>>20, "MB")
	}
	return os.ReadFile(converted)
}

// LostEquations reports whether a text has equations and what was made of it has none.
// Without its Math component, LibreOffice drops them in silence.
func (k Kind) LostEquations(source, converted []byte) bool {
	if k == ODT {
		source = partOf(source, "META-INF/manifest.xml")
	}
	has := func(data []byte, sign string) bool { return bytes.Contains(data, []byte(sign)) }
	if k.into != "docx" || !has(source, `\moMath`) && !has(source, "Equation.3") && !has(source, "opendocument.formula") {
		return false
	}
	text := partOf(converted, "word/document.xml")
	return !has(text, "<m:oMath") && !has(text, "<w:object")
}

// partOf gives nothing for a part that cannot be read.
func partOf(file []byte, name string) []byte {
	archive, err := office.Open(file)
	if err != nil {
		return nil
	}
	part, _ := archive.Bytes(name)
	return part
}

func fileURL(path string) string {
	// A path on Windows starts with its drive.
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}
