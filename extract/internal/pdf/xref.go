package pdf

import (
	"bytes"
	"errors"
)

// lastCrossReference returns the offset that the file's last startxref gives.
func lastCrossReference(data []byte) int {
	const keyword = "startxref"
	tail := data[max(0, len(data)-4096):]
	i := bytes.LastIndex(tail, []byte(keyword))
	if i < 0 {
		panic(errors.New("it is cut off before its end"))
	}
	l := lexer{data: tail[i+len(keyword):]}
	return int(min(l.next().number, float64(len(data))))
}

// checkCrossReferences walks the chain of cross-reference sections ahead of the library,
// which would follow a circle for ever and allocate whatever sizes a section declares.
func checkCrossReferences(data []byte, offset int) {
	seen := map[int]bool{}
	for {
		if offset <= 0 || offset >= len(data) || seen[offset] {
			panic(errors.New("its cross-references are broken"))
		}
		seen[offset] = true
		l := &lexer{data: data, pos: offset}
		if l.next().is(operatorToken, "xref") {
			checkTable(l)
		}
		previous, found := checkTrailer(l)
		if !found {
			return
		}
		offset = previous
	}
}

func checkTable(l *lexer) {
	for first := l.next(); first.kind == numberToken; first = l.next() {
		count := l.next().number
		checkCount(first.number + count)
		checkCount(count)
		for range 3 * int(count) {
			if l.next().kind == endToken {
				return
			}
		}
	}
}

// checkTrailer reads a trailer or the dictionary of a cross-reference stream, and returns its Prev.
func checkTrailer(l *lexer) (previous int, found bool) {
	var key string
	depth := 0
	for t := l.next(); t.kind != endToken; t = l.next() {
		switch {
		case t.is(bracketToken, "<<"):
			depth++
		case t.is(bracketToken, ">>"):
			if depth--; depth == 0 {
				return previous, found
			}
		case t.kind == nameToken:
			key = string(t.text)
		case t.kind != numberToken:
		case key == "Prev" && depth == 1:
			previous, found = int(min(t.number, float64(len(l.data)))), true
		case key == "Size", key == "Index", key == "W", key == "Columns":
			checkCount(t.number)
		}
	}
	panic(errors.New("its trailer has no end"))
}

func checkCount(n float64) {
	if n > maxObjects {
		panic(limitError("it declares more than %d objects", maxObjects))
	}
}
