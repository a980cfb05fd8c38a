package facts

import (
	"cmp"
	"slices"
	"strings"

	"rfaudit/extract/application"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/rules"
)

// outline is what a document's kind is told from.
type outline struct {
	// title holds the short lines at the start, cover all the start, and body the whole, but for the middle of a long one.
	title, cover, body words
	// named is the kind that the first telling line of the title names, or empty.
	named application.Kind
	pages int
	// listsFiles is set for an index of an archive, which names every kind of document.
	listsFiles bool
}

func outlineOf(l *ledger.Ledger, margins string) outline {
	const titleLines, titleWords, coverBytes, headBytes, tailBytes = 22, 10, 3000, 80_000, 20_000
	var o outline
	var title strings.Builder
	opening := l.Lines[:min(len(l.Lines), titleLines)]
	o.listsFiles = listsFiles(opening)
	for i := range opening {
		line := &opening[i]
		if line.At.Page > l.Lines[0].At.Page && i > 3 {
			break
		}
		if text := line.At.Source; len(strings.Fields(text)) <= titleWords && !strings.Contains(text, "....") {
			title.WriteString(text + " / ")
			o.named = cmp.Or(o.named, kindNamedBy(wordsOf(text)))
			continue
		}
		for _, cell := range line.Cells {
			if text := l.TextOf(cell.Span); len(line.Cells) > 1 && len(strings.Fields(text)) <= titleWords/2 {
				title.WriteString(text + " / ")
			}
		}
	}
	body := l.Text
	if len(body) > headBytes+tailBytes {
		body = body[:headBytes] + "\n" + body[len(body)-tailBytes:]
	}
	o.title, o.cover = wordsOf(title.String()), wordsOf(l.Text[:min(len(l.Text), coverBytes)]+"\n"+margins)
	o.body = wordsOf(body + "\n" + margins)
	if len(l.Lines) > 0 {
		o.pages = max(l.Lines[len(l.Lines)-1].At.Page, 1+len(l.Text)/6000)
	}
	return o
}

// listsFiles reports whether most lines hold the name or the web address of a document.
func listsFiles(lines []ledger.Line) bool {
	const fewest = 3
	files := 0
	for i := range lines {
		text := strings.ToLower(lines[i].At.Source)
		if slices.ContainsFunc([]string{".pdf", ".doc", ".txt", ".md", ".xls", "://"}, func(sign string) bool { return strings.Contains(text, sign) }) {
			files++
		}
	}
	return files >= fewest && 2*files > len(lines)
}

var (
	grantSigns = list(`grant of equipment, date of grant, not transferable, name of grantee, equipment class, grant notes,
		fcc identifier, issued under the authority, hereby issued`)
	certificateTitles = list(`certificate, certificat, certification, type examination, type approval, statement of opinion, notified body opinion`)
	certificateSigns  = list(`technical acceptance, technical approval, acceptabilit*, certification number, certification no, type examination,
		notified body, certificate holder, certification body, emission designat*, radio equipment list, hvin, approved body, type approval,
		certificate number, certificate no, radio equipment directive, construction type`)

	sarSigns = list(`phantom, tissue, liquid, system check, system validation, system verification, zoom scan, area scan, dasy, probe calibration,
		permittivity, reported sar, measured sar, scaled sar, power drift`)

	exposureTitles = list(`exposure, mpe, sar, maximum permissible, exemption, exclusion, health, emf, radiation hazard, 62311, 62479, 50663, 50665,
		50385, rss 102, 2.1091, 2.1093, 1.1307, 1.1310, 447498, 680106, 2772.2`)
	exposureRules = list(`447498, 680106, 1.1307, 1.1310, 2.1091, 2.1093, rss 102, 62311, 62479, 50663, 50665, 50385, 1999 519, oet, safety code 6, safe distance*,
		2772.2, arpansa, mpe, maximum permissible exposure, sar, rf exposure, icnirp`)
	calculationSigns = list(`mw cm, w m 2, exclusion threshold*, test exclusion, exemption limit*, exemption threshold*, threshold erp, erp threshold,
		pth, low power exclusion, exclusion level, sar exclusion, sar exemption, mw mm, safe distance, reference level*, mpe limit*, mpe ratio,
		1 mw, 20 mw, 60 f, for 1 g sar, 1 g sar, safe distances, exempt from routine, exempted from routine, a m`)

	fccRadioRules = list(`15.247, 15.249, 15.231, 15.225, 15.407, 15.235, 15.236, 15.239, 15.227, 15.229, 15.245, 15.250, 15.255, 15.256, 15.319,
		15.517, 15.519, 15 c, 15 e, 15 subpart c, 15 subpart d, 15 subpart e, 15 subpart f, part 22, part 24, part 27, part 90, part 95, part 96, part 74,
		part 80, part 87, part 25, part 101, 22.913, 24.232, 27.50, 2.1046, 15.203, c 63.10, c 63.26`)
	isedRadioRules = list(`rss 247, rss 210, rss 248, rss 220, rss 216, rss 213, rss 130, rss 132, rss 133, rss 139, rss 119, rss 199, rss 195, rss 251`)
	euRadioRules   = list(`300 328, 300328, 300 220, 300220, 300 330, 300330, 300 440, 300440, 301 893, 301893, 301 908, 301908, 301 511, 301511,
		302 502, 302 208, 302 065, 303 417, 303 687, 300 113, 300 086, 300 296, 301 406, 302 567, 305 550, 303 204`)
	otherRadioRules = list(`nzs 4268, std t 66, std t 108, lp 0002, article 2 paragraph 1, mic notice, mic ordinance, ncc`)
	radioTests      = list(`output power, spurious, band edge*, bandedge, occupied bandwidth, db bandwidth, spectral density, psd, duty cycle, dwell time,
		frequency stability, fundamental, antenna requirement*, hopping, unwanted emission*, restricted band*, receiver blocking, peak to average,
		radiated power, frequency error, obw`)
	emissionTests = list(`spurious, band edge*, bandedge, unwanted emission*, radiated emission*`)
	labSigns      = list(`test result*, test procedure*, test setup, test set up, spectrum analy*, test report, rbw, test equipment, measurement uncertainty,
		test mode, eut, verdict, test data, test plot*, test graph*, report no, nvnt, limit dbm`)
	immunityTests = list(`electrostatic discharge, surge*, voltage dips, fast transient*, flicker, creepage, electric strength`)
	nonRadioRules = list(`15 b, subpart b, ices 003, 301 489, 301489, 55032, 55035, 55022, 55024, 55014, 61000, 62368, 60950, 60065, 60335, 61010,
		62133, rohs, un 38.3, 303 413, 62471, 60825, 60529`)

	antennaTitles = list(`antenna*, antena, ota, aerial, dipole`)
	antennaSigns  = list(`vswr, swr, return loss, efficiency, radiation pattern*, peak gain, gain dbi, impedance, polari*, s 11, omni*, smith, azimuth,
		anechoic, dbi, 3 d pattern, free space`)
	circuitSigns = list(`gpio*, uart, spi, firmware, supply voltage, sensitivity, flash, ethernet`)

	tuneUpTitles = list(`tune up, tuneup, tuning procedure, operational description, operation description, operating description, theory of operation,
		circuit description, technical description, operational principle, working principle, principle of operation, power declaration, description of operation`)
	tuneUpSigns = list(`tune up, tuneup, target power, power tolerance, production tolerance, manufacturing tolerance`)

	manualTitles = list(`manual, user guide, users guide, user s guide, quick start, quickstart, getting started, instruction*, installation guide,
		setup guide, start guide, integration guide, handbook, owner s, regulatory information, regulatory notice*, safety information,
		product guide, reference guide, hardware design, safety guide, compliance information, operating guide`)
	manualSigns = list(`harmful interference, undesired operation, changes or modifications, reorient, your body, warranty, troubleshooting, press,
		install the, your device, package contents, in the box, do not, please, app, button, charging, caution, warning, dispose*, plug, you can, step 1`)
	noticeSigns = list(`harmful interference, changes or modifications, reorient, your body, undesired operation`)

	userNotices = list(`harmful interference, your body, radiator, uncontrolled environment, all persons, co located, installed and operated`)

	letterSigns = list(`sincerely, dear, to whom it may concern, regards, faithfully, attn, hereby authori*, confidentiality`)
	otherTitles = list(`label*, photo*, confidential request, confidentiality, authorization letter, power of attorney, agent, declaration of conformity,
		block diagram, schematic*, parts list, bill of material*, attestation statement*, cover letter, modular approval, form 731, application form,
		model difference*, checklist, attestation of conformity, verification of conformity, declaration letter`)
)

func (o outline) citesRadioRule(text words) bool {
	return text.has(fccRadioRules) || text.has(isedRadioRules) || text.has(euRadioRules) || text.has(otherRadioRules)
}

// mayCalculate is true of a document that could hold an exposure calculation.
func mayCalculate(text words) bool { return text.has(exposureRules) && text.has(calculationSigns) }

func kindNamedBy(line words) application.Kind {
	switch {
	case line.has(otherTitles):
		return application.Other
	case line.has(exposureTitles):
		return application.Exposure
	case line.has(manualTitles):
		return application.Manual
	case line.has(tuneUpTitles):
		return application.TuneUp
	}
	return ""
}

// kind goes from the kinds with the plainest signs to those with the weakest.
func (o outline) kind() application.Kind {
	const shortPages, exhibitPages = 6, 40
	tests, lab := o.body.count(radioTests), o.body.count(labSigns)
	calculates := mayCalculate(o.body)
	isLetter := o.pages <= 3 && o.body.has(letterSigns)
	isExhibit := calculates && o.title.has(exposureTitles)
	switch {
	case o.listsFiles:
		return application.Other
	case o.cover.count(grantSigns) >= 3 && lab < 4:
		return application.Grant
	case o.pages <= shortPages && !isLetter && lab < 4 && o.title.has(certificateTitles) && o.body.count(certificateSigns) >= 2 &&
		o.named != application.Other && !isExhibit:
		return application.Grant
	case o.body.count(sarSigns) >= 5 && o.body.has(list("sar")):
		return application.SARReport
	case o.named == application.Other && o.pages <= shortPages && !calculates && o.body.count(noticeSigns) < 4, o.pages <= 3 && o.body.has(list("0.459, 0.457")):
		return application.Other
	case o.named == application.Manual && lab < 5 && !isLetter:
		return application.Manual
	case o.named == application.TuneUp && lab < 4 && !isExhibit && (!calculates || o.pages > shortPages):
		return application.TuneUp
	case !o.body.has(list("dbm, mw, w m, v m, a m")) && o.body.count(userNotices) >= 3 && !isLetter && lab < 2:
		// The page of notices from a manual.
		return application.Manual
	case o.title.has(exposureTitles) && o.pages <= exhibitPages && tests < 5 && (calculates || o.named == application.Exposure && o.body.has(exposureRules) && o.body.count(noticeSigns) < 2):
		return application.Exposure
	case !o.citesRadioRule(o.cover) && lab >= 2 && (o.cover.has(nonRadioRules) && tests < 5 || o.body.count(immunityTests) >= 3):
		return application.Other
	case calculates && lab >= 2 && o.pages <= 2*shortPages && !o.body.has(emissionTests):
		// An exhibit under a test report's cover cites the radio rules too, but tests none of them.
		return application.Exposure
	case o.title.has(antennaTitles) && o.isAntennaSheet() && !o.body.has(emissionTests):
		return application.Antenna
	case o.citesRadioRule(o.body) && !isLetter && (tests >= 2 && lab >= 3 || tests >= 1 && lab >= 5), tests >= 3 && lab >= 3 && o.body.count(antennaSigns) < 5:
		return application.TestReport
	case calculates && o.pages <= exhibitPages && o.body.count(manualSigns) < 5:
		return application.Exposure
	case o.isAntennaSheet() && !isLetter:
		return application.Antenna
	case o.pages <= shortPages && o.body.has(tuneUpSigns) && o.body.has(list("dbm, mw")):
		return application.TuneUp
	case isLetter && !o.title.has(antennaTitles), o.named == application.Other && o.body.count(manualSigns) < 7:
		return application.Other
	case o.body.count(manualSigns) >= 5, o.body.count(noticeSigns) >= 3:
		return application.Manual
	case o.title.has(antennaTitles) && o.body.has(list("dbi")):
		return application.Antenna
	case tests >= 1 && lab >= 2 && o.body.has(list("dbm")):
		// An appendix of results has no cover and cites no rule.
		return application.TestReport
	}
	return application.Other
}

func (o outline) isAntennaSheet() bool {
	signs := o.body.count(antennaSigns)
	if o.body.count(circuitSigns) >= 3 || o.body.count(noticeSigns) >= 2 {
		return false
	}
	return signs >= 4 || signs >= 2 && o.title.has(antennaTitles)
}

var (
	fccSigns  = list(`fcc, 47 cfr, federal communications`)
	isedSigns = list(`ised, rss, industry canada, ic, canada, canadian, isde, cnr`)
	euSigns   = list(`ce, eu, etsi, european, 2014 53, 62311, 62479, ukca, notified body`)
)

// regulators go by the rules that the cover cites, since the pages after it list every body that has accredited the lab.
func (o outline) regulators(kind application.Kind) []rules.Regulator {
	signs := [...]phrases{fccRadioRules, isedRadioRules, euRadioRules}
	switch kind {
	case application.TestReport:
	case application.Grant:
		if o.cover.count(grantSigns) >= 3 {
			return []rules.Regulator{rules.FCC}
		}
		signs = [...]phrases{fccRadioRules, list(`rss, ised, industry canada`), list(`2014 53, 1999 5, etsi, 300 328, ukca`)}
	case application.SARReport:
		signs = [...]phrases{list(`2.1093, 447498, fcc id`), list(`rss 102`), list(`50360, 50566, 1999 519`)}
	default:
		return nil
	}
	for _, text := range []words{o.cover, o.body} {
		var found []rules.Regulator
		for i, regulator := range []rules.Regulator{rules.FCC, rules.ISED, rules.EU} {
			// Reports for Canada follow the American test methods too.
			if n := text.count(signs[i]); n > 0 && (i > 0 || n > text.count(list(`c 63.10, c 63.26`)) || !text.has(isedRadioRules)) {
				found = append(found, regulator)
			}
		}
		if len(found) > 0 {
			return found
		}
	}
	switch {
	case o.cover.has(fccSigns):
		return []rules.Regulator{rules.FCC}
	case o.body.has(otherRadioRules), kind == application.Grant:
		return []rules.Regulator{elsewhere}
	}
	return nil
}

// elsewhere stands for a regulator whose exposure rules are not audited, so that its figures are held against no other's.
const elsewhere rules.Regulator = "other"
