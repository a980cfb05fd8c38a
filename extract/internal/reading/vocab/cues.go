// Package vocab knows the words that labs use in headings and labels, and what they say of a number.
package vocab

import (
	"strings"
	"sync"
)

// Cues is a set of things that words say.
type Cues uint64

// The cues. One word may give several.
const (
	Power Cues = 1 << iota
	Conducted
	EIRP
	ERP
	Radiated
	Higher
	Measured
	Average
	OverTime
	Nominal
	TuneUp
	Tolerance
	Max
	Min
	Upper
	Lower
	Middle
	Including
	Without
	Rounded
	Total
	Limit
	Frequency
	Range
	Channel
	Gain
	Antenna
	Port
	Count
	Directional
	Loss
	Duty
	Factor
	Distance
	Safe
	Density
	Field
	Result
	Calculated
	Ratio
	Estimated
	SAR
	Exempt
	Required
	Verdict
	Margin
	Mode
	UnitWord
	MethodWord
	ExposureWord
	FCC
	ISED
	EU
	Extremity
	Occupational
	Public
	Together
	Compared
	Unrelated
	Filler
	Linear
	// Symbol marks a cue that rests on a single letter.
	Symbol
)

// Has reports whether any of the wanted cues is in the set.
func (c Cues) Has(wanted Cues) bool { return c&wanted != 0 }

// All reports whether all of the wanted cues are in the set.
func (c Cues) All(wanted Cues) bool { return c&wanted == wanted }

// vocabulary is the one table of heading words. Neighbouring words are also looked up joined ("tune up").
var vocabulary = sync.OnceValue(func() map[string]Cues {
	table := []struct {
		cues  Cues
		words string
	}{
		{Power, "power powers pwr pout output po pt ptx leistung sendeleistung puissance potenza potencia 功率 출력 電力"},
		{Power | Symbol, "p"},
		{Power | Conducted, "conducted cond pcond pc"},
		{Power | Average, "pavg pav pave"},
		{Power | EIRP, "eirp pire pg"},
		{Power | ERP, "erp"},
		{Radiated, "radiated isotropic isotropically"},
		{Higher, "higher greater larger whichever maxof"},
		{Measured, "measured measurement meas reading actual gemessen 实测"},
		{Power | Measured, "pmeas"},
		{Average, "average avg av ave mean"},
		{OverTime, "averaged timeaverage timeaveraged timeavg timeaveraging frame sourcebased corrected"},
		{Nominal, "nominal nom target rated declared normal"},
		{TuneUp, "tuneup turnup tune tuned tunedup tuning tunup"},
		{Tolerance, "tolerance tolerances tol toleranz ± variation accuracy"},
		{Max, "max maximum maximal highest worst worse largest greatest"},
		{Min, "min minimum minimal least"},
		{Upper, "upper high top hi"},
		{Max | Upper, "highest"},
		{Lower, "lower low lowest bottom"},
		{Middle, "middle mid center centre"},
		{Including, "including includes include included inclusive incl inc contain contains with plus adjusted"},
		{Without, "without excluding excl before"},
		{Rounded, "rounded round rounds rounding nearest"},
		{Total, "total sum summed summation ∑ σ mimo combined aggregate ter cumulative"},
		{Limit, "limit limits limitation lim threshold thresholds thr thresh th tl allowed allowable permitted criteria criterion " +
			"referencelevel referencelevels occupationallevel populationlevel publiclevel reflevel lpd grenzwert limite 限值 기준"},
		{Limit | Exempt, "pth plimit plim pthreshold exemptionlevel exclusionlevel exclusionpower"},
		{Limit | Exempt | ERP, "erpth"},
		{Limit | Density, "smax slimit slim"},
		{Frequency, "frequency frequencies freq frq fc frequenz fréquence frequenza 频率 頻率 주파수 周波数"},
		{Frequency | Symbol, "f ƒ"},
		{Range, "range ranges"},
		{Channel, "channel channels ch chan kanal 信道 채널"},
		{Gain, "gain gains gt gn ag antennengewinn gewinn 增益 이득 利得"},
		{Gain | Symbol, "g"},
		{Antenna, "antenna antennas ant aerial"},
		{Port, "port chain ports chains"},
		{Count, "number no qty count nos"},
		{Gain | Directional, "dg"},
		{Directional, "directional array beamforming correlated composite"},
		{Loss, "loss losses attenuation cable feeder"},
		{Duty, "duty dc dutycycle ptt talk keyed"},
		{Factor, "factor correction"},
		{Distance, "distance distances dist separation sep spacing gap away radius dmin abstand distanza 距离 距離 거리"},
		{Distance | Symbol, "d r"},
		{Distance | Safe, "rmin rsafe"},
		{Safe, "safe safety compliance compliant boundary keepout"},
		{Density, "density densities pd seq mpe cpd leistungsdichte 密度"},
		{Density | Symbol, "s"},
		{Field, "field efield hfield strength emission fs emax"},
		{Field | Symbol, "e"},
		{Result, "result results value values answer outcome index level ergebnis 结果 결과"},
		{Calculated, "calculated calculation calculate calc cal computed predicted evaluation evaluated"},
		{Ratio, "ratio ratios fraction quotient percentage percent share oflimit contribution"},
		{Estimated, "estimated estimate est estimation"},
		{SAR, "sar"},
		{Exempt, "mpebased exempt exemption exemptions exempted exclusion exclusions excluded"},
		{Required, "required require requires needed necessary needs"},
		{Verdict, "verdict judgment judgement pass fail conclusion status comply complies remark remarks"},
		{Margin, "margin headroom"},
		{Mode, "mode modes modulation band bands technology radio function interface type transmitter protocol " +
			"configuration condition position item eut service system operation module"},
		{UnitWord, "unit units"},
		{MethodWord, "method"},
		{ExposureWord, "exposure"},
		{FCC, "fcc kdb cfr usa"},
		{ISED, "ised isedc ic rss canada canadian"},
		{EU, "eu en ce icnirp european"},
		{Extremity, "extremity extremities limb limbs 10g wrist limbworn wristworn"},
		{Occupational, "occupational controlled workers worker"},
		{Public, "uncontrolled population public"},
		{Together, "simultaneous simultaneously colocation colocated collocated concurrent concurrently sametime together"},
		{Compared, "compared comparison compare used assessed applied"},
		{Unrelated, "spectral psd spurious uncertainty bandwidth bw voltage temperature humidity setting supply battery " +
			"rbw vbw attenuator wavelength λ lambda height sensitivity consumption clock crystal oscillator rate page version tel fax phone date serial pressure adapter adaptor powered sensor analyzer analyser generator"},
		{Filler, "the is are was were be been of at and or to for in by a an that this which has have than as on from it shall"},
		{Linear, "numeric numerical linear num lin"},
		{Power | Max, "pmax"},
	}
	words := map[string]Cues{}
	for _, entry := range table {
		for _, word := range strings.Fields(entry.words) {
			words[word] |= entry.cues
		}
	}
	return words
})
