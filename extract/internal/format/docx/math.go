package docx

import (
	"cmp"
	"strings"

	"rfaudit/extract/internal/format/compose"
	"rfaudit/extract/internal/format/office"
)

// mathText writes the content of an equation as one would type it: (a)/(b), √(x), R^2.
func mathText(parent office.Element) string {
	var text strings.Builder
	for e := range parent.Children {
		switch e.Name {
		case "t":
			text.WriteString(e.Text())
		case "sym":
			text.WriteString(symbolText(e))
		case "del", "moveFrom":
		case "f", "rad", "sSup", "sSubSup", "d", "nary", "func", "eqArr", "mr":
			text.WriteString(structureText(e))
		default:
			text.WriteString(mathText(e))
		}
	}
	return text.String()
}

func structureText(structure office.Element) string {
	parts := map[string]string{}
	signs := map[string]string{"begChr": "(", "endChr": ")", "sepChr": "|"}
	var arguments []string
	for e := range structure.Children {
		switch {
		case strings.HasSuffix(e.Name, "Pr"):
			for property := range e.Children {
				signs[property.Name] = property.Attribute("val")
			}
		case e.Name == "e":
			arguments = append(arguments, mathText(e))
		default:
			parts[e.Name] = mathText(e)
		}
	}
	base := strings.Join(arguments, " ")
	switch structure.Name {
	case "f":
		return "(" + parts["num"] + ")/(" + parts["den"] + ")"
	case "rad":
		if degree := strings.TrimSpace(parts["deg"]); degree != "" && degree != "2" {
			return "(" + base + ")^(1/" + degree + ")"
		}
		return "√(" + base + ")"
	case "sSup", "sSubSup":
		return base + parts["sub"] + compose.Raised(parts["sup"])
	case "d":
		return signs["begChr"] + strings.Join(arguments, signs["sepChr"]) + signs["endChr"]
	case "nary":
		return cmp.Or(signs["chr"], "∫") + " " + base
	case "func":
		return parts["fName"] + " " + base
	case "eqArr":
		return strings.Join(arguments, "\n")
	}
	return base + "\n"
}
