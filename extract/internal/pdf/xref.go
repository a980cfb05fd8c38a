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
// It returns the offsets of the trailers' Encrypt keys.
func checkCrossReferences(data []byte, offset int) (encryptKeys []int) {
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
		t := checkTrailer(l)
		if t.encryptKey > 0 {
			encryptKeys = append(encryptKeys, t.encryptKey)
		}
		if !t.hasPrevious {
			return encryptKeys
		}
		offset = t.previous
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

type trailer struct {
	previous, encryptKey int
	hasPrevious          bool
}

// checkTrailer reads a trailer or the dictionary of a cross-reference stream.
func checkTrailer(l *lexer) (found trailer) {
	var key string
	depth := 0
	for t := l.next(); t.kind != endToken; t = l.next() {
		switch {
		case t.is(bracketToken, "<<"):
			depth++
		case t.is(bracketToken, ">>"):
			if depth--; depth == 0 {
				return found
			}
		case t.kind == nameToken:
			if key = string(t.text); key == "Encrypt" && depth == 1 {
				found.encryptKey = l.pos - len(key)
			}
		case t.kind != numberToken:
		case key == "Prev" && depth == 1:
			found.previous, found.hasPrevious = int(min(t.number, float64(len(l.data)))), true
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
