package labs

import (
	"strings"
	"sync"
)

// set gives the test of whether a word is in a list. It makes the set on first use, to keep the program's start cheap.
func set(words string) func(string) bool {
	all := sync.OnceValue(func() map[string]bool {
		all := map[string]bool{}
		for word := range strings.FieldsSeq(words) {
			all[word] = true
		}
		return all
	})
	return func(word string) bool { return all()[word] }
}

var (
	legalForms = set(`co ltd coltd limited inc incorporated corp corporation company llc gmbh ag kg srl sarl spa sa sas sau sl sro bv nv ab oy as aps
		pte pty plc kk sdn bhd pvt ltda the of and for de branch`)

	// places are where labs have branches.
	places = set(`shenzhen sz guangzhou guangdong dongguan foshan zhongshan zhuhai huizhou shanghai beijing tianjin suzhou kunshan wuxi nanjing
		jiangsu hangzhou ningbo zhejiang xiamen fuzhou fujian chengdu chongqing wuhan qingdao xian hefei changsha hong kong hongkong hk
		china taiwan taipei taoyuan hsinchu linkou tainan taichung kaohsiung korea seoul suwon japan tokyo yokohama singapore malaysia
		thailand vietnam india australia zealand canada usa us america americas na north south east west uk germany deutschland france
		italy italia spain nederland netherlands sweden finland denmark europe asia`)

	tradeWords = set(`test tests testing testlab lab labs laboratory laboratories laboratorio technology technologies technological technical tech
		service services inspection certification verification detection compliance standard standards international group center centre
		institute research consumer product products electrical electronic electronics engineering emc quality`)

	// commonWords begin the names of unrelated labs.
	commonWords = set(`global united world worldwide national central pacific universal general advanced american first new precision standard
		wireless radio rf telecom communication communications safety international`)
)
