package rules

const (
	conductedPower = "Maximum time-averaged conducted power, tune-up tolerance included. Antenna gain plays no part."
	radiatedPower  = "Maximum time-averaged EIRP, tune-up tolerance included."
	notChecked     = "not checked against the primary text"
)

// table is the one list of methods. Reading, the checks, the calculator and the manual all work from it.
var table = [...]entry{
	{
		MethodInfo: MethodInfo{
			Method: SARExclusion, Title: "SAR test exclusion", Regulator: FCC,
			Formula: "(P mW / d mm) x sqrt(f GHz) <= 3.0 (1-g) or 7.5 (10-g extremity). P and d are first rounded to whole numbers, d is at least 5, and the result is rounded to one decimal.",
			Power:   conductedPower, Range: "100 MHz to 6 GHz, up to 50 mm",
			Clause: "KDB 447498 D01 v06, 4.3.1 a)", Edition: "v06 (2015); v05 has the same figures",
			Source:  "Confirmed by independent filings that quote the clause. The estimated SAR of 4.3.2 was " + notChecked + ".",
			Example: "9.5 mW at 2450 MHz and 5 mm gives 2.97 unrounded, but 10 / 5 x sqrt(2.45) = 3.1, which fails.",
		},
		outcome: ExclusionOutcome, floor: true, basis: ConductedBasis, inputs: FrequencyInput | DistanceInput,
		limit: func(_, _ float64, e Exposure) float64 { return exclusionLimit(e) },
		scope: func(f, d float64) bool { return !outside(f, 100, 6000) && !(Round(d, 0) > 50) },
	},
	{
		MethodInfo: MethodInfo{
			Method: SARExclusionPower, Title: "SAR test exclusion as a power threshold", Regulator: FCC,
			Formula: "a) P <= N x d / sqrt(f GHz), N = 3.0 or 7.5. b) Beyond 50 mm, the threshold at 50 mm + (d - 50) x f MHz / 150, or + (d - 50) x 10 above 1500 MHz. c) Under 100 MHz, step b) at 100 MHz x (1 + log(100 / f MHz)), halved up to 50 mm.",
			Power:   conductedPower, Range: "up to 6 GHz; under 100 MHz, less than 200 mm",
			Clause: "KDB 447498 D01 v06, 4.3.1", Edition: "v06 (2015); v05 has the same figures",
			Source:  "Step a), and step b) above 1500 MHz, are confirmed by independent filings. The rest was seen in one filing.",
			Example: "At 2450 MHz and 100 mm the threshold is 95.8 + 50 x 10 = 595.8 mW.",
			Unit:    "mW", LimitUnit: "mW",
		},
		outcome: ThresholdOutcome, basis: ConductedBasis, inputs: FrequencyInput | DistanceInput,
		limit: exclusionThreshold, floor: true, unconfirmed: unconfirmedStepC,
		scope: func(f, d float64) bool { return !outside(f, 0, 6000) && !(f < 100 && d >= 200) },
	},
	{
		MethodInfo: MethodInfo{
			Method: LowThreshold, Title: "Low threshold of 60/f", Regulator: FCC,
			Formula: "P <= 60 / f GHz mW (375 / f GHz for occupational use).",
			Power:   "The higher of conducted power and EIRP, time-averaged.", Range: "up to 6 GHz",
			Clause: "KDB 447498 D01 before v05", Edition: "superseded by v05 in 2012",
			Source:  "The general threshold is as filings of the time quote it; the figures were " + notChecked + ".",
			Example: "At 2480 MHz the threshold is 60 / 2.48 = 24.2 mW.",
			Unit:    "mW", LimitUnit: "mW",
		},
		outcome: ThresholdOutcome, basis: HigherOfEIRPBasis, inputs: FrequencyInput | GainInput,
		limit: lowThreshold, unconfirmed: unconfirmedFactor,
		scope: func(f, _ float64) bool { return !outside(f, 0, 6000) },
	},
	{
		MethodInfo: MethodInfo{
			Method: MPE, Title: "Maximum permissible exposure", Regulator: FCC,
			Formula: "S = P x G / (4 pi R^2) <= the limit in mW/cm2: 100 up to 1.34 MHz, 180 / f^2 to 30, 0.2 to 300, f / 1500 to 1500, then 1.0. Occupational: 100 up to 3 MHz, 900 / f^2, 1.0, f / 300, 5.",
			Power:   radiatedPower, Range: "0.3 MHz to 100 GHz; 20 cm or more, up to 6 GHz",
			Clause: "47 CFR 1.1310, Table 1", Edition: "2020 wording; later amendments kept the figures",
			Source:  "Confirmed in the primary text.",
			Example: "100 mW into 2 dBi at 20 cm gives 158.5 / 5026.5 = 0.0315 mW/cm2.",
			Unit:    "mW/cm2", LimitUnit: "mW/cm2",
		},
		outcome: DensityOutcome, basis: EIRPBasis, inputs: FrequencyInput | DistanceInput | GainInput,
		limit: mpeLimit, fieldLimit: fccFieldLimit,
		scope: func(f, d float64) bool { return !outside(f, 0.3, 100_000) && !judgedBySAR(f, d) },
	},
	{
		MethodInfo: MethodInfo{
			Method: MPEDistance, Title: "Safe distance", Regulator: FCC,
			Formula: "R = sqrt(P x G / (4 pi S)), with S the MPE limit. R must not exceed the separation that the filing prescribes.",
			Power:   radiatedPower, Range: "0.3 MHz to 100 GHz",
			Clause: "47 CFR 1.1310, Table 1", Edition: "2020 wording; later amendments kept the figures",
			Source:  "The limits are confirmed in the primary text, the formula by independent filings.",
			Example: "1 W EIRP at 2450 MHz meets 1.0 mW/cm2 at sqrt(1000 / 12.566) = 8.92 cm.",
			Unit:    "cm", LimitUnit: "mW/cm2",
		},
		outcome: DistanceOutcome, basis: EIRPBasis, inputs: FrequencyInput | GainInput,
		limit: mpeLimit, fieldLimit: fccFieldLimit,
		scope: func(f, _ float64) bool { return !outside(f, 0.3, 100_000) },
	},
	{
		MethodInfo: MethodInfo{
			Method: Exempt1mW, Title: "1 mW exemption", Regulator: FCC,
			Formula: "P <= 1 mW.",
			Power:   "Available maximum time-averaged power, not ERP.", Range: "100 kHz to 100 GHz, any distance",
			Clause: "47 CFR 1.1307(b)(3)(i)(A)", Edition: "in force since May 2021; KDB 447498 D04 v01",
			Source:  "The threshold was seen in a filing and in secondary material. The range was " + notChecked + ".",
			Example: "-1 dBm is 0.79 mW, which is exempt.",
			Unit:    "mW", LimitUnit: "mW",
		},
		outcome: ThresholdOutcome, basis: ConductedBasis,
		limit: func(_, _ float64, _ Exposure) float64 { return 1 },
		scope: func(f, _ float64) bool { return !outside(f, 0.1, 100_000) },
	},
	{
		MethodInfo: MethodInfo{
			Method: ExemptSAR, Title: "SAR-based exemption", Regulator: FCC,
			Formula: "P <= Pth = ERP20 x (d / 20 cm)^x, with x = -log(60 / (ERP20 x sqrt(f GHz))) and ERP20 = 2040 x f GHz under 1.5 GHz, else 3060 mW. From 20 to 40 cm, Pth = ERP20. Extremities: x 2.5.",
			Power:   "The higher of conducted power and ERP, maximum and time-averaged.", Range: "300 MHz to 6 GHz, up to 40 cm; under 5 mm is taken as 5 mm",
			Clause: "47 CFR 1.1307(b)(3)(i)(B)", Edition: "in force since May 2021; KDB 447498 D04 v01",
			Source:  "The formula is from secondary material, and reproduces 54 published values. The extremity factor was " + notChecked + ".",
			Example: "At 2480 MHz and 5 mm, Pth is 2.717 mW.",
			Unit:    "mW", LimitUnit: "mW",
		},
		outcome: ThresholdOutcome, basis: HigherOfERPBasis, inputs: FrequencyInput | DistanceInput | GainInput,
		limit: sarBasedThreshold, floor: true, unconfirmed: unconfirmedForLimbs,
		scope: func(f, d float64) bool { return !outside(f, 300, 6000) && !(d > 400) },
	},
	{
		MethodInfo: MethodInfo{
			Method: ExemptMPE, Title: "MPE-based exemption", Regulator: FCC,
			Formula: "ERP in W <= R^2 (m) x 1920 up to 1.34 MHz, 3450 / f^2 to 30, 3.83 to 300, 0.0128 x f to 1500, then 19.2.",
			Power:   "Maximum time-averaged ERP.", Range: "0.3 MHz to 100 GHz, at a wavelength / 2 pi or more",
			Clause: "47 CFR 1.1307(b)(3)(i)(C)", Edition: "in force since May 2021; KDB 447498 D04 v01",
			Source:  "Two secondary sources agree; " + notChecked + ".",
			Example: "Above 1500 MHz at 20 cm the threshold is 19.2 x 0.2^2 W = 768 mW.",
			Unit:    "mW", LimitUnit: "mW",
		},
		outcome: ThresholdOutcome, basis: ERPBasis, inputs: FrequencyInput | DistanceInput | GainInput,
		limit: erpThreshold,
		scope: func(f, d float64) bool { return !outside(f, 0.3, 100_000) && !(d < NearFieldMM(f)) },
	},
	{
		MethodInfo: MethodInfo{
			Method: ISEDSAR, Title: "ISED SAR exemption", Regulator: ISED,
			Formula: "P <= the table's value, interpolated between frequencies, and in Issue 6 between distances too. Limb-worn: x 2.5; or controlled use: x 5. Issue 4: 200 mW up to 1 GHz, 100 to 2.2, 20 to 3, then 10, at any distance. In a total, a row counts as 0.25 x P / threshold.",
			Power:   "The higher of conducted power and EIRP, time-averaged, tune-up tolerance included.", Range: "up to 6 GHz and 20 cm",
			Clause: "RSS-102 Issue 5, 2.5.1; Issue 6, 6.3", Edition: "Issue 4 (2010), Issue 5 (2015) and Issue 6 (2023)",
			Source:  "The Issue 5 table is confirmed by a filing that reproduces it. The figures of Issues 4 and 6, the factors and the interpolation were " + notChecked + ".",
			Example: "At 2480 MHz and 5 mm, Issue 5 gives 3.94 mW.",
			Unit:    "mW", LimitUnit: "mW",
		},
		outcome: ThresholdOutcome, basis: HigherOfEIRPBasis, inputs: FrequencyInput | DistanceInput | GainInput,
		limit: isedSARThreshold, floor: true, unconfirmed: unconfirmedISEDTable,
		scope: func(f, d float64) bool { return !outside(f, 0, 6000) && !(d > 200) },
	},
	{
		MethodInfo: MethodInfo{
			Method: ISEDEIRP, Title: "ISED e.i.r.p. exemption", Regulator: ISED,
			Formula: "EIRP in W <= 1 under 20 MHz, 4.49 / sqrt(f) to 48, 0.6 to 300, 0.0131 x f^0.6834 to 6000, then 5. Issue 4: 2.5 W under 1500 MHz, then 5.",
			Power:   radiatedPower, Range: "20 cm or more",
			Clause: "RSS-102 Issue 5, 2.5.2; Issue 6, 6.6", Edition: "Issue 4 (2010), Issue 5 (2015) and Issue 6 (2023)",
			Source:  "Seen in secondary material and in one filing; " + notChecked + ".",
			Example: "At 2402 MHz the threshold is 2.676 W.",
			Unit:    "mW", LimitUnit: "mW",
		},
		outcome: ThresholdOutcome, basis: EIRPBasis, inputs: FrequencyInput | GainInput,
		limit: isedEIRPThreshold, unconfirmed: unconfirmedIssue4,
		scope: func(_, d float64) bool { return !(d < 200) },
	},
	{
		MethodInfo: MethodInfo{
			Method: ISEDMPE, Title: "ISED reference level", Regulator: ISED,
			Formula: "S = P x G / (4 pi R^2) <= the level in W/m2: 2 up to 20 MHz, 8.944 / sqrt(f) to 48, 1.291 to 300, 0.02619 x f^0.6834 to 6000, then 10. Controlled use: 10, 44.72 / sqrt(f), 6.455 to 100 MHz, 0.6455 x sqrt(f), 50.",
			Power:   radiatedPower, Range: "10 MHz to 300 GHz; 20 cm or more, up to 6 GHz",
			Clause: "RSS-102 Issue 5, Table 4", Edition: "Issues 5 and 6; earlier issues are given the limits of 47 CFR 1.1310",
			Source:  "The public levels were seen in secondary material. Those for controlled use and of earlier issues were " + notChecked + ".",
			Example: "At 2402 MHz the level is 5.351 W/m2, or 0.5351 mW/cm2.",
			Unit:    "mW/cm2", LimitUnit: "mW/cm2",
		},
		outcome: DensityOutcome, basis: EIRPBasis, inputs: FrequencyInput | DistanceInput | GainInput,
		limit: isedDensityLimit, unconfirmed: unconfirmedIssue4, fieldLimit: isedFieldLimit,
		scope: func(f, d float64) bool { return !outside(f, 10, 300_000) && !judgedBySAR(f, d) },
	},
	{
		MethodInfo: MethodInfo{
			Method: EULowPower, Title: "EU low-power exclusion", Regulator: EU,
			Formula: "P <= 20 mW (40 mW for limbs; 100 and 200 mW for workers).",
			Power:   "Average available or radiated power; most reports take EIRP.", Range: "10 MHz to 300 GHz",
			Clause: "EN 62479, 4.2; EN 50663", Edition: "EN 62479:2010, EN 50663:2017",
			Source:  "20 mW was seen in secondary material. The other thresholds were " + notChecked + ".",
			Example: "13 dBm is 19.95 mW, which passes.",
			Unit:    "mW", LimitUnit: "mW",
		},
		outcome: ThresholdOutcome, basis: EitherBasis,
		limit: euLowPowerThreshold, unconfirmed: unconfirmedFactor,
		scope: func(f, _ float64) bool { return !outside(f, 10, 300_000) },
	},
	{
		MethodInfo: MethodInfo{
			Method: EUMPE, Title: "EU reference level", Regulator: EU,
			Formula: "S = P x G / (4 pi R^2) <= 2 W/m2 from 10 to 400 MHz, f / 200 to 2000, then 10; or E = sqrt(30 P G) / R <= 28 V/m, 1.375 x sqrt(f), 61. The quantity that the filing prints is compared.",
			Power:   "Average EIRP.", Range: "3 kHz to 300 GHz",
			Clause: "EN 62311; 1999/519/EC, Annex III", Edition: "1999/519/EC, general public",
			Source:  "Seen in secondary material; " + notChecked + ".",
			Example: "100 mW EIRP at 20 cm gives 0.199 W/m2, or 8.66 V/m.",
			Unit:    "mW/cm2", LimitUnit: "mW/cm2",
		},
		outcome: DensityOutcome, basis: EIRPBasis, inputs: FrequencyInput | DistanceInput | GainInput,
		limit: euDensityLimit, fieldLimit: euFieldLimit,
		scope: func(f, _ float64) bool { return !outside(f, 0.003, 300_000) },
	},
	{
		MethodInfo: MethodInfo{
			Method: AUMPE, Title: "Australian reference level", Regulator: ARPANSA,
			Formula: "S = P x G / (4 pi R^2) <= 2 W/m2 up to 400 MHz, f / 200 to 2000, then 10; or E = sqrt(30 P G) / R <= 27.4 V/m, 1.37 x sqrt(f), 61.4 under RPS 3, and 27.7, 1.375 x sqrt(f) under RPS S-1. Workers: 5 times the density.",
			Power:   "Average EIRP.", Range: "100 kHz to 300 GHz",
			Clause: "AS/NZS 2772.2; ARPANSA RPS S-1 or RPS 3", Edition: "RPS S-1 (2021), which replaced RPS 3 (2002)",
			Source:  "Independent sources agree on the densities. The field levels were seen in one filing and in secondary material, and " + notChecked + ".",
			Example: "100 mW EIRP at 20 cm gives 8.66 V/m, against 61.4 V/m at 2450 MHz.",
			Unit:    "mW/cm2", LimitUnit: "mW/cm2",
		},
		outcome: DensityOutcome, basis: EIRPBasis, inputs: FrequencyInput | DistanceInput | GainInput,
		limit: auDensityLimit, fieldLimit: auFieldLimit, unconfirmed: unconfirmedARPANSA,
		scope: func(f, _ float64) bool { return !outside(f, 0.1, 300_000) },
	},
	{
		MethodInfo: MethodInfo{
			Method: FieldStrength, Title: "Measured field strength", Regulator: FCC,
			Formula: "E <= 614 V/m and H <= 1.63 A/m from 100 kHz to 1.34 MHz, 824 / f and 2.19 / f to 30 MHz, then 27.5 and 0.073. Under 100 kHz: 83 V/m and 90 A/m. 1 A/m is 1.257 uT. A charger that claims the conditions of KDB 680106 must stay under half of the limit.",
			Power:   "None: the field is measured, with every coil at full power.", Range: "up to 300 MHz",
			Clause: "47 CFR 1.1310, Table 1; KDB 680106 D01", Edition: "2020 wording; KDB 680106 D01 v04 (2023)",
			Source:  "The limits from 300 kHz up are confirmed in the primary text. Those below, and the conditions of KDB 680106, were " + notChecked + ".",
			Example: "A charger at 128 kHz with 2.41 uT has 1.92 A/m, which is over 1.63.",
			Unit:    "V/m", LimitUnit: "V/m",
		},
		outcome: FieldOutcome, inputs: FrequencyInput,
		limit: func(f, _ float64, e Exposure) float64 { return fccFieldLimit(ElectricField, f, e) }, fieldLimit: fccFieldLimit,
		unconfirmed: unconfirmedLowField,
		scope:       func(f, _ float64) bool { return !outside(f, 0, 300) },
	},
}

// outside is false for a frequency that is NaN.
func outside(f, low, high float64) bool { return f < low || f > high }

// judgedBySAR reports whether a device is within 20 cm of the body at up to 6 GHz, where no density may stand in for SAR.
func judgedBySAR(f, d float64) bool { return d < 200 && f <= 6000 }
