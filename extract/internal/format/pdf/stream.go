package pdf

import (
	"bytes"
	"encoding/ascii85"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/klauspost/compress/flate"
	lib "github.com/ledongthuc/pdf"
	"golang.org/x/image/tiff/lzw"
)

// decode appends a stream's data to buffer, as far as it can be read. It stands in for the library's
// Value.Reader, which knows few ciphers, takes each length on trust and sets up a new decompressor each time.
func (f *file) decode(buffer []byte, stream lib.Value) (data []byte, damaged bool) {
	if stream.Kind() != lib.Stream {
		return buffer, true
	}
	data = f.packedData(stream)
	filters, parameters := stream.Key("Filter"), stream.Key("DecodeParms")
	if filters.Kind() == lib.Name {
		return f.unpack(buffer, data, filters.Name(), parameters)
	}
	for i := range filters.Len() {
		var broken bool
		data, broken = f.unpack(nil, data, filters.Index(i).Name(), parameters.Index(i))
		damaged = damaged || broken
	}
	buffer, _ = f.readAll(buffer, bytes.NewReader(data))
	return buffer, damaged
}

// packedData gives a stream's data, decrypted and with its filters still to be undone.
func (f *file) packedData(stream lib.Value) []byte {
	// The library shows where the data starts only in print, as "<<...>>@offset".
	printed := stream.String()
	start, _ := strconv.Atoi(printed[strings.LastIndexByte(printed, '@')+1:])
	return f.plainData(start, streamEnd(f.data, start, int(stream.Key("Length").Int64())))
}

// streamStart passes the line end that follows the keyword.
func streamStart(data []byte, afterKeyword int) int {
	return len(data) - len(bytes.TrimPrefix(bytes.TrimPrefix(data[afterKeyword:], []byte("\r")), []byte("\n")))
}

// streamEnd trusts a declared length only when the keyword follows it.
func streamEnd(data []byte, start, length int) int {
	keyword := []byte("endstream")
	if length >= 0 && length <= len(data)-start && bytes.HasPrefix(bytes.TrimLeft(data[start+length:], " \r\n"), keyword) {
		return start + length
	}
	if i := bytes.Index(data[start:], keyword); i >= 0 {
		return start + i
	}
	return len(data)
}

var inflaters = sync.Pool{New: func() any { return flate.NewReader(nil) }}

func (f *file) unpack(buffer, data []byte, filter string, parameters lib.Value) (unpacked []byte, damaged bool) {
	if len(data) == 0 {
		return buffer, false
	}
	if parameters.Key("Predictor").Int64() > 1 {
		panic(errors.New("its content is packed with a predictor"))
	}
	switch filter {
	case "FlateDecode":
		// The header and the checksum of zlib are passed over, as viewers do: some producers get them wrong.
		inflater := inflaters.Get().(io.ReadCloser)
		defer inflaters.Put(inflater)
		if err := inflater.(flate.Resetter).Reset(bytes.NewReader(data[min(len(data), 2):]), nil); err != nil {
			return buffer, true
		}
		return f.readAll(buffer, inflater)
	case "ASCII85Decode":
		data, _, _ = bytes.Cut(bytes.TrimPrefix(data, []byte("<~")), []byte("~"))
		return f.readAll(buffer, ascii85.NewDecoder(bytes.NewReader(data)))
	case "ASCIIHexDecode":
		l := lexer{data: data, pos: -1}
		return f.readAll(buffer, bytes.NewReader(l.hex()))
	case "LZWDecode":
		// PDF's default variant of LZW is that of TIFF.
		return f.readAll(buffer, lzw.NewReader(bytes.NewReader(data), lzw.MSB, 8))
	}
	panic(fmt.Errorf("its content is packed with %q", filter))
}

func (f *file) readAll(buffer []byte, reader io.Reader) (data []byte, damaged bool) {
	for {
		if len(buffer) == cap(buffer) {
			buffer = slices.Grow(buffer, max(len(buffer), 2048))
		}
		n, err := reader.Read(buffer[len(buffer):cap(buffer)])
		buffer = buffer[:len(buffer)+n]
		f.spend(n)
		if len(buffer) >= maxStream {
			panic(limitError("one of its parts unpacks to more than %d MB", maxStream>>20))
		}
		if err != nil {
			return buffer, err != io.EOF
		}
	}
}
