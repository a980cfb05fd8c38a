package pdf

import (
	"bytes"
	"errors"
	"slices"
)

// The library lacks AES-256 and 40-bit RC4, and cannot be given a cipher. So it is never shown that a file
// is encrypted: it gets the object streams in plain, and the other streams are decrypted as they are decoded.
// Strings outside streams stay encrypted; none of them is text of a page.

// hiddenEncrypt is what the library sees in the place of the trailer's Encrypt.
const hiddenEncrypt = "Xncrypt"

// patch replaces the bytes at an offset in the library's view of the file.
type patch struct {
	offset int
	data   []byte
}

// plainData returns the bytes of the stream that starts at an offset.
func (f *file) plainData(start, end int) []byte {
	if f.cipher.key == nil {
		return f.data[start:end]
	}
	object, generation := objectBefore(f.data, start)
	return f.cipher.decrypt(slices.Clone(f.data[start:end]), object, generation)
}

// objectBefore finds the "12 0 obj" that an offset belongs to.
func objectBefore(data []byte, offset int) (object, generation uint32) {
	for {
		offset = bytes.LastIndex(data[:offset], []byte("obj"))
		if offset < 0 {
			panic(errors.New("a stream lies outside any object"))
		}
		object, generation, ok := numbersBefore(data[:offset])
		if ok {
			return object, generation
		}
	}
}

// numbersBefore reads the two numbers with which data ends.
func numbersBefore(data []byte) (first, second uint32, ok bool) {
	var numbers [2]uint32
	for i := 1; i >= 0; i-- {
		data = bytes.TrimRight(data, " \t\r\n")
		rest := bytes.TrimRight(data, "0123456789")
		if len(rest) == len(data) {
			return 0, 0, false
		}
		l := lexer{data: data[len(rest):]}
		numbers[i], data = uint32(l.number()), rest
	}
	return numbers[0], numbers[1], true
}

// plainObjectStreams returns patches that decrypt the object streams where they lie.
func (f *file) plainObjectStreams() []patch {
	var patches []patch
	for offset := 0; ; {
		f.stopIfCancelled()
		// The search starts at the capital, which is rarer than the slash.
		i := bytes.Index(f.data[offset:], []byte("ObjStm"))
		if i < 0 {
			return patches
		}
		offset += i
		i = bytes.Index(f.data[offset:], []byte("stream"))
		if i < 0 {
			return patches
		}
		start := streamStart(f.data, offset+i+len("stream"))
		offset = streamEnd(f.data, start, -1)
		plain := f.plainData(start, offset)
		patches = append(patches, patch{start, append(plain, bytes.Repeat([]byte(" "), offset-start-len(plain))...)})
	}
}
