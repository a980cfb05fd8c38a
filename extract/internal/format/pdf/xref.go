package pdf

import (
	"bytes"
	"errors"

	lib "github.com/ledongthuc/pdf"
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
func (f *file) checkCrossReferences(offset int) (encryptKeys []int) {
	data, packing := f.data, packing{}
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
		if len(t.widths) > 0 {
			packing.check(f.entriesOf(t, l), t)
		}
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
		for range 3 * checkCount(count) {
			if l.next().kind == endToken {
				return
			}
		}
	}
}

type trailer struct {
	previous, encryptKey int
	hasPrevious          bool
	// The rest describes a cross-reference stream.
	widths, index       []int
	size, columns       int
	predicted, filtered bool
}

// checkTrailer reads a trailer or the dictionary of a cross-reference stream.
func checkTrailer(l *lexer) (found trailer) {
	// outer is the key of the top dictionary under which key stands.
	var key, outer string
	depth := 0
	for t := l.next(); t.kind != endToken; t = l.next() {
		switch {
		case t.is(bracketToken, "<<"):
			depth++
			outer = key
		case t.is(bracketToken, ">>"):
			if depth--; depth == 0 {
				return found
			}
		case t.kind == nameToken:
			found.filtered = found.filtered || key == "Filter" && string(t.text) == "FlateDecode"
			if key = string(t.text); key == "Encrypt" && depth == 1 {
				found.encryptKey = l.pos - len(key)
			}
		case t.kind != numberToken:
		case key == "Prev" && depth == 1:
			found.previous, found.hasPrevious = int(min(t.number, float64(len(l.data)))), true
		case key == "Size":
			found.size = checkCount(t.number)
		case key == "Index":
			found.index = append(found.index, checkCount(t.number))
		case key == "W":
			found.widths = append(found.widths, checkCount(t.number))
		case key == "Columns" && outer == "DecodeParms":
			found.columns = checkCount(t.number)
		case key == "Predictor" && outer == "DecodeParms":
			found.predicted = true
		}
	}
	panic(errors.New("its trailer has no end"))
}

func checkCount(n float64) int {
	if n > maxObjects {
		panic(limitError("it declares more than %d objects", maxObjects))
	}
	return int(max(n, 0))
}

// entriesOf returns the data of the cross-reference stream whose dictionary has just been read.
func (f *file) entriesOf(t trailer, l *lexer) []byte {
	if !l.next().is(operatorToken, "stream") {
		return nil
	}
	entries := f.data[streamStart(f.data, l.pos):]
	if t.filtered {
		entries, _ = f.unpack(nil, entries, "FlateDecode", lib.Value{}) // The library reports any damage.
	}
	if !t.filtered || !t.predicted || t.columns == 0 {
		return entries
	}
	// The library knows one predictor: each row, after its tag, is the difference from the row above.
	plain := make([]byte, t.columns, t.columns+len(entries))
	for i, b := range entries {
		if i%(t.columns+1) != 0 {
			plain = append(plain, b+plain[len(plain)-t.columns])
		}
	}
	return plain[t.columns:]
}

// packing maps an object's number to true if it holds other objects, and to false if it is held in one.
type packing map[uint32]bool

// check refuses an object stream inside an object stream, on which the library would overflow the stack.
func (p packing) check(entries []byte, t trailer) {
	const packedType = 2
	if len(t.widths) != 3 || t.widths[0] == 0 {
		return
	}
	note := func(object uint32, holds bool) {
		if before, known := p[object]; known && before != holds || len(p) > maxObjects {
			panic(errors.New("its object streams lie inside each other"))
		}
		p[object] = holds
	}
	index, size := t.index, t.widths[0]+t.widths[1]+t.widths[2]
	if len(index) == 0 {
		index = []int{0, t.size}
	}
	for ; len(index) >= 2; index = index[2:] {
		for i := 0; i < index[1] && len(entries) >= size; i, entries = i+1, entries[size:] {
			if codeOf(entries[:t.widths[0]]) == packedType {
				note(uint32(index[0]+i), false)
				note(codeOf(entries[t.widths[0]:][:t.widths[1]]), true)
			}
		}
	}
}
