package pdf

// symbolCodes holds the characters of the Symbol font from code 32 on; pieces of tall brackets are blank.
const symbolCodes = " !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_" +
	" αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼                                 " +
	"€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…  ↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇   ∏√⋅¬∧∨⇔⇐⇑⇒⇓" +
	"◊〈   ∑           〉∫⌠ ⌡          "

// standardCodes holds the characters of StandardEncoding from code 160 on.
const standardCodes = " ¡¢£⁄¥ƒ§¤'“«‹›ﬁﬂ –†‡· ¶•‚„”»…‰ ¿ `´ˆ˜¯˘˙¨ ˚¸ ˝˛ˇ—               " +
	" Æ ª    ŁØŒº     æ   ı  łøœß    "

// glyphNames lists the Latin, Greek and mathematical glyph names, each followed by its character.
const glyphNames = "exclam! quotedbl\" numbersign# dollar$ percent% ampersand& quotesingle' parenleft( parenright) " +
	"asterisk* plus+ comma, hyphen- period. slash/ zero0 one1 two2 three3 four4 five5 six6 seven7 eight8 " +
	"nine9 colon: semicolon; less< equal= greater> question? at@ bracketleft[ backslash\\ bracketright] " +
	"asciicircum^ underscore_ grave` braceleft{ bar| braceright} asciitilde~ exclamdown¡ cent¢ sterling£ " +
	"currency¤ yen¥ brokenbar¦ section§ dieresis¨ copyright© ordfeminineª guillemotleft« logicalnot¬ " +
	"registered® macron¯ degree° plusminus± twosuperior² threesuperior³ acute´ paragraph¶ periodcentered· " +
	"cedilla¸ onesuperior¹ ordmasculineº guillemotright» onequarter¼ onehalf½ threequarters¾ " +
	"questiondown¿ AgraveÀ AacuteÁ AcircumflexÂ AtildeÃ AdieresisÄ AringÅ AEÆ CcedillaÇ EgraveÈ EacuteÉ " +
	"EcircumflexÊ EdieresisË IgraveÌ IacuteÍ IcircumflexÎ IdieresisÏ EthÐ NtildeÑ OgraveÒ OacuteÓ " +
	"OcircumflexÔ OtildeÕ OdieresisÖ multiply× OslashØ UgraveÙ UacuteÚ UcircumflexÛ UdieresisÜ YacuteÝ " +
	"ThornÞ germandblsß agraveà aacuteá acircumflexâ atildeã adieresisä aringå aeæ ccedillaç egraveè " +
	"eacuteé ecircumflexê edieresisë igraveì iacuteí icircumflexî idieresisï ethð ntildeñ ograveò oacuteó " +
	"ocircumflexô otildeõ odieresisö divide÷ oslashø ugraveù uacuteú ucircumflexû udieresisü yacuteý " +
	"thornþ ydieresisÿ dotlessiı LslashŁ lslashł OEŒ oeœ ScaronŠ scaronš YdieresisŸ ZcaronŽ zcaronž " +
	"florinƒ circumflexˆ caronˇ breve˘ dotaccent˙ ring˚ ogonek˛ tilde˜ hungarumlaut˝ AlphaΑ BetaΒ GammaΓ " +
	"DeltaΔ EpsilonΕ ZetaΖ EtaΗ ThetaΘ IotaΙ KappaΚ LambdaΛ MuΜ NuΝ XiΞ OmicronΟ PiΠ RhoΡ SigmaΣ TauΤ " +
	"UpsilonΥ PhiΦ ChiΧ PsiΨ OmegaΩ IotadieresisΪ UpsilondieresisΫ alphatonosά epsilontonosέ etatonosή " +
	"iotatonosί upsilondieresistonosΰ alphaα betaβ gammaγ deltaδ epsilonε zetaζ etaη thetaθ iotaι kappaκ " +
	"lambdaλ muμ nuν xiξ omicronο piπ rhoρ sigma1ς sigmaσ tauτ upsilonυ phiφ chiχ psiψ omegaω theta1ϑ " +
	"Upsilon1ϒ phi1ϕ omega1ϖ endash– emdash— underscoredbl‗ quoteleft‘ quoteright’ quotesinglbase‚ " +
	"quotereversed‛ quotedblleft“ quotedblright” quotedblbase„ dagger† daggerdbl‡ bullet• ellipsis… " +
	"perthousand‰ minute′ second″ guilsinglleft‹ guilsinglright› exclamdbl‼ fraction⁄ zerosuperior⁰ " +
	"foursuperior⁴ fivesuperior⁵ sixsuperior⁶ sevensuperior⁷ eightsuperior⁸ ninesuperior⁹ nsuperiorⁿ " +
	"franc₣ lira₤ peseta₧ Euro€ Ifrakturℑ weierstrass℘ Rfrakturℜ trademark™ estimated℮ alephℵ oneeighth⅛ " +
	"threeeighths⅜ fiveeighths⅝ seveneighths⅞ arrowleft← arrowup↑ arrowright→ arrowdown↓ arrowboth↔ " +
	"arrowupdn↕ arrowupdnbse↨ carriagereturn↵ arrowdblleft⇐ arrowdblup⇑ arrowdblright⇒ arrowdbldown⇓ " +
	"arrowdblboth⇔ universal∀ partialdiff∂ existential∃ emptyset∅ gradient∇ element∈ notelement∉ " +
	"suchthat∋ product∏ summation∑ minus− asteriskmath∗ radical√ proportional∝ infinity∞ orthogonal∟ " +
	"angle∠ logicaland∧ logicalor∨ intersection∩ union∪ integral∫ therefore∴ similar∼ congruent≅ " +
	"approxequal≈ notequal≠ equivalence≡ lessequal≤ greaterequal≥ propersubset⊂ propersuperset⊃ " +
	"notsubset⊄ reflexsubset⊆ reflexsuperset⊇ circleplus⊕ circlemultiply⊗ perpendicular⊥ dotmath⋅ " +
	"integraltp⌠ integralbt⌡ angleleft〈 angleright〉 filledbox■ lozenge◊ circle○ spade♠ club♣ heart♥ " +
	"diamond♦ fiﬁ flﬂ ffiﬃ fflﬄ "
