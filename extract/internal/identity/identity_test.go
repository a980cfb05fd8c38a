package identity

import (
	"strings"
	"testing"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
)

// plain lays text out as the plain-text reader does, with boxes that count columns.
func plain(text string) *doc.Document {
	document := &doc.Document{}
	for source := range strings.SplitSeq(text, "\n") {
		line, column := &doc.Line{Em: 2}, 0.0
		for word := range strings.SplitSeq(source, " ") {
			if word != "" {
				line.Words = append(line.Words, doc.Word{Text: word, Box: filing.Box{X0: column, X1: column + float64(len(word))}})
			}
			column += float64(len(word)) + 1
		}
		document.Blocks = append(document.Blocks, doc.Block{Line: line})
	}
	return document
}

func TestFields(t *testing.T) {
	type id = filing.Identity
	for text, want := range map[string]id{
		"FCC ID: 2AXYZ-T100":                                   {FCCID: "2AXYZ-T100"},
		"Evaluated here (FCC ID:Q9Z-77).":                      {FCCID: "Q9Z-77"},
		"FCC ID ......... : ZZQLANTERN":                        {FCCID: "ZZQLANTERN"},
		"Contains FCC ID: XYZ-MOD1\nFCC ID: 2AXYZ-HOST":        {FCCID: "2AXYZ-HOST"},
		"Contains FCC ID: XYZ-MOD1":                            {},
		"The FCC ID must be on the label":                      {},
		"FCC ID\nAPPLICANT":                                    {},
		"FCC ID: N/A":                                          {},
		"Model\nFCC ID\nBand\nLamp\n2AXYZ-L1\n2.4GHz":          {FCCID: "2AXYZ-L1"},
		"FCC ID / IC    2AXYZ-P2 / 98765-P2":                   {FCCID: "2AXYZ-P2", IC: "98765-P2"},
		"FCC ID: 2AXYZ-P2 IC: 4321A-P2":                        {FCCID: "2AXYZ-P2", IC: "4321A-P2"},
		"Test site registration IC 4321A-1":                    {},
		"Report No.: QL2201-07    Page 1 of 2":                 {ReportNumber: "QL2201-07"},
		"Test Report No.    Page 1 of 2":                       {},
		"For the power refer to report No. QL2201-03":          {},
		"Date of test: 1 May 2021\nDate of issue: Jun.7, 2021": {Date: "2021-06-07"},
		"Issued date    2020. 10. 28.":                         {Date: "2020-10-28"},
		"Date: 3rd September 2019":                             {Date: "2019-09-03"},
		"Date: 04.03.2020":                                     {Date: "2020-03-04"},
		"Date: 04/03/2020":                                     {},
		"Received 03/25/2020\nDate: 04/03/2020":                {Date: "2020-04-03"},
		"Received 25/02/2020\nDate: 04/03/2020":                {Date: "2020-03-04"},
		"Test date: 2020-01-05":                                {},
		"Date: 9.AUG.2017 14:44:27":                            {},
		"Date: 2021-02-30":                                     {},
		"签发日期: 2022年3月9日":                                      {Date: "2022-03-09"},
		"March 4, 2018\nTo whom it may concern":                {Date: "2018-03-04"},

		"Method: ANSI C63.10\nIssued: June 3, 2013":                                                                            {},
		"FCC ID: 2AXYZ-SPK 100":                                                                                                {},
		"Standard: KDB 447498 D01\nIssued: October 23, 2015":                                                                   {},
		"Rev. 00 Issue date: 14 March 2021\nRev. 01 Issue date: 3 June 2024":                                                   {Date: "2024-06-03"},
		"Version    Issue date\n2021-03-14\nCalibrated 2022-01-05":                                                             {Date: "2021-03-14"},
		"Version 1.0 Date: 2021-03-14\n1.1    2021-04-02    Due 2025-01-01\nSee 2026-01-01":                                    {Date: "2021-04-02"},
		"It contains this module:\nFCC ID: 2AXYZ-MOD\nDate: 2020-05-06\nTest lab: Quillon Testing Ltd.\nHost FCC ID: 2AXYZ-L1": {FCCID: "2AXYZ-L1"},
		"Reference report\nReport No.: QL2201-07\nIssued by: Quillon Testing Ltd.\nThe lamp complies.\nDate: 2024-06-03":       {Date: "2024-06-03"},
		"Reference report No.\nQL2201-07\nDate: 2024-06-03":                                                                    {ReportNumber: "QL2201-07", Date: "2024-06-03"},

		"Title\nProduct\nQuillon Testing (Ningbo) Co., Ltd. Harbour Road":    {Lab: "Quillon Testing (Ningbo) Co., Ltd."},
		"Title\nProduct\nPrepared by: Marlow Ridge GmbH":                     {Lab: "Marlow Ridge GmbH"},
		"Marlow Ridge Inc.\nReport No. MR-2044":                              {Lab: "Marlow Ridge Inc.", ReportNumber: "MR-2044"},
		"Marlow Ridge Inc.\nRF exposure statement":                           {},
		"Ossery Labs Inc.\nReport No. OL-2044\nApplicant: Ossery Labs, Inc.": {ReportNumber: "OL-2044"},
		"Prepared by: Jane Roe\nIndependent Testing Laboratory":              {},
		"Test laboratory: Same as above\nTest site: Same as applicant":       {},
		"Test laboratory: Bureau Ossery, Harbour Road":                       {Lab: "Bureau Ossery"},
		"Ossery Labs Inc.\nRF exposure statement":                            {},
		"Address of the Test Laboratory":                                     {},
	} {
		if got := Of(plain(text)); got != want {
			t.Errorf("%q:\n got %+v\nwant %+v", text, got, want)
		}
	}
}

func TestTheFCCIDIsTheDevicesOwn(t *testing.T) {
	for text, want := range map[string]string{
		"Refer to module FCC ID: XYZ-MOD1":                                             "",
		"Refer to module FCC ID: XYZ-MOD1\nFCC ID: 2AXYZ-HOST":                         "2AXYZ-HOST",
		"For the powers please refer to the report of\nFCC ID: XYZ-MOD1":               "",
		"Lamp\nL1\nWhite\nWLAN module      FCC ID: XYZ-MOD1\nFCC ID: 2AXYZ-HOST":       "2AXYZ-HOST",
		"Module FCC ID: XYZ-MOD1\nHost FCC ID: 2AXYZ-HOST":                             "2AXYZ-HOST",
		"The lamp includes a pre-approved radio (FCC ID: XYZ-MOD1).":                   "",
		"Module FCC ID: XYZ-MOD1":                                                      "",
		"The host (FCC ID: 2AXYZ-HOST) contains FCC ID: XYZ-MOD1.":                     "2AXYZ-HOST",
		"It has a radio with FCC ID: XYZ-MOD1 inside.\nFCC ID: 2AXYZ-HOST":             "2AXYZ-HOST",
		"Radio module, FCC ID: 2AXYZ-M1\nRF exposure":                                  "2AXYZ-M1",
		"Product: BLE module      FCC ID: 2AXYZ-M1":                                    "2AXYZ-M1",
		"FCC ID: 2AXYZ-M1\nThe host's label must say\nContains FCC ID: 2AXYZ-M1 on it": "2AXYZ-M1",
	} {
		if got := Of(plain(text)).FCCID; got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestAnIDThatOCRMayHaveMisreadIsLeftOut(t *testing.T) {
	for text, want := range map[string]string{"FCC IDENTIFIER: DAXYZLAMP7": "", "FCC 1D: 2AXYZLAMP7": "2AXYZLAMP7"} {
		document := plain(text)
		document.Blocks[0].Line.OCR = true
		if got := Of(document).FCCID; got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestTheLabIsWhoIssuedTheDocument(t *testing.T) {
	const filler = "\nOne\nTwo\nThree\nFour\nFive"
	for text, want := range map[string]string{
		"Marlow Ridge Inc.\n2021-03-04\nQuillon Testing Ltd.\nWe authorize Ossery Test Co., Ltd to act for us.\nSincerely,\nJ. Roe": "",
		"Dear reviewer,\nThe lamp is exempt.\nSincerely,\nJ. Roe\nQuillon Testing Ltd." + filler:                                    "Quillon Testing Ltd.",
		"Title\nLamp\nThis report may not be copied without the written approval of Marlow\nRidge GmbH." + filler:                   "Marlow Ridge GmbH.",
		"Title\nLamp\nThis manual may not be copied without the written approval of Marlow Ridge GmbH." + filler:                    "",
		"Title\nLamp\nWhite\n© 2021 Quillon Testing Ltd. Page 2 of 9" + filler:                                                      "Quillon Testing Ltd.",
		"Title\nLamp\nAddress of the test laboratory\nMarlow Ridge GmbH" + filler:                                                   "Marlow Ridge GmbH",
		"Issued Under the Authority of the\nFederal Communications Commission\nBy:\nMarlow Ridge, Inc.\nName of Grantee: Ossery Oy": "Marlow Ridge, Inc.",
		"Testing laboratory      Applicant\nOssery advanced GmbH      Marlow AG" + filler:                                           "Ossery advanced GmbH",
		"Marlow Medical, Inc.\nPump\nModel P1\nReport No. OS-12" + filler:                                                           "",
		"Ossery Laboratories, Inc.\n4405 West Terrace\nCalculation\nMarlow, Inc." + filler:                                          "Ossery Laboratories, Inc.",
		"Certified by: Marlow Ridge GmbH\nTesting laboratory: Ossery Ltd" + filler:                                                  "Marlow Ridge GmbH",
		"Title\nLamp\n检测单位: 宁波奎隆检测有限公司" + filler:                                                                                    "宁波奎隆检测有限公司",
	} {
		if got := Of(plain(text)).Lab; got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestTheDateIsThatOfIssue(t *testing.T) {
	for text, want := range map[string]string{
		"Applicant:      Date of issue:\nMarlow      January 07, 2020": "2020-01-07",
		"Date of Grant: 01/04/2017":                                    "2017-01-04",
		"KDB 447498 issued October 23, 2015":                           "",
		"May 7, 2019      J. Roe\nDate      Name      Signature":       "2019-05-07",
		"Approval Date / Date d'approbation      29/10/2025":           "2025-10-29",
		"Harbour, May 8^th, 2020 ________":                             "2020-05-08",
		"Mode: TX      Date: 2020-01-05":                               "",
	} {
		if got := Of(plain(text)).Date; got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestLabelsBesideAndAboveValuesInTables(t *testing.T) {
	table := &doc.Table{}
	for _, texts := range [][]string{
		{"Report No.", "Date of\nissue", "FCC ID"},
		{"QL-88-1", "12 Jan 2023", "2AXYZ-K9"},
		{"Testing laboratory", ":", "Quillon Radio Laboratory"},
	} {
		var row []*doc.Cell
		for _, text := range texts {
			row = append(row, &doc.Cell{Text: text})
		}
		table.Rows = append(table.Rows, row)
	}
	want := filing.Identity{FCCID: "2AXYZ-K9", ReportNumber: "QL-88-1", Date: "2023-01-12", Lab: "Quillon Radio Laboratory"}
	if got := Of(&doc.Document{Blocks: []doc.Block{{Table: table}}}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func FuzzOf(f *testing.F) {
	f.Add("FCC ID / IC: 2AXYZ-P2 / 98765-P2\nDate of issue\n1 May 2021\nQuillon Test Ltd.")
	f.Fuzz(func(t *testing.T, text string) {
		if date := Of(plain(text)).Date; date != "" && len(date) != len("2006-01-02") {
			t.Errorf("date %q", date)
		}
	})
}
