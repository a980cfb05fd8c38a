package pdf

import (
	"bytes"
	"crypto/aes"
	"crypto/cipher"
	"crypto/md5"
	"crypto/rc4"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/binary"
	"errors"
	"hash"
	"slices"

	lib "github.com/ledongthuc/pdf"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
)

// streamCipher is the standard security handler of ISO 32000, opened with a user's or an owner's password.
type streamCipher struct {
	key []byte
	// method is V2 for RC4, AESV2, AESV3, or empty where streams are not encrypted.
	method string
}

func newStreamCipher(dict lib.Value, fileID, password string) streamCipher {
	if dict.Key("Filter").Name() != "Standard" {
		panic(errors.New("it is encrypted with a certificate or a plug-in"))
	}
	c := streamCipher{method: "V2"}
	h := handler{
		revision: dict.Key("R").Int64(), length: 5, fileID: fileID, dict: dict,
		owner: []byte(dict.Key("O").RawString()), user: []byte(dict.Key("U").RawString()),
	}
	switch version := dict.Key("V").Int64(); {
	case version >= 4:
		c.method, h.length = dict.Key("CF").Key(dict.Key("StmF").Name()).Key("CFM").Name(), 16
	case version >= 2:
		h.length = int(min(max(dict.Key("Length").Int64()/8, 5), 16))
	}
	for _, attempt := range Spellings(password) {
		if h.revision >= 5 {
			c.key = h.aes256Key([]byte(attempt[:min(len(attempt), 127)]))
		} else if c.key = h.userKey(padded(attempt)); c.key == nil {
			c.key = h.userKey(h.userPassword(padded(attempt)))
		}
		if c.key != nil {
			return c
		}
	}
	panic(ErrPassword)
}

// decrypt works in place and returns the plain part of data.
func (c streamCipher) decrypt(data []byte, object, generation uint32) []byte {
	key := c.key
	if c.method != "AESV3" {
		seed := append(slices.Clone(key), byte(object), byte(object>>8), byte(object>>16), byte(generation), byte(generation>>8))
		if c.method == "AESV2" {
			seed = append(seed, "sAlT"...)
		}
		sum := md5.Sum(seed)
		key = sum[:min(len(key)+5, md5.Size)]
	}
	switch c.method {
	case "V2":
		applyRC4(key, 0, data)
	case "AESV2", "AESV3":
		if len(data) < 2*aes.BlockSize {
			return nil
		}
		body := data[aes.BlockSize : len(data)-len(data)%aes.BlockSize]
		cipher.NewCBCDecrypter(newAES(key), data[:aes.BlockSize]).CryptBlocks(body, body)
		return body[:len(body)-min(int(body[len(body)-1]), aes.BlockSize)]
	}
	return data
}

func newAES(key []byte) cipher.Block {
	block, err := aes.NewCipher(key)
	if err != nil {
		panic(err)
	}
	return block
}

// applyRC4 changes data in place, with each byte of the key xored with round.
func applyRC4(key []byte, round byte, data []byte) {
	key = slices.Clone(key)
	for i := range key {
		key[i] ^= round
	}
	stream, err := rc4.NewCipher(key)
	if err != nil {
		panic(err)
	}
	stream.XORKeyStream(data, data)
}

// handler holds the entries of the encryption dictionary. Its methods return nil for a wrong password.
type handler struct {
	dict        lib.Value
	revision    int64
	length      int
	fileID      string
	owner, user []byte
}

const passwordPadding = "\x28\xBF\x4E\x5E\x4E\x75\x8A\x41\x64\x00\x4E\x56\xFF\xFA\x01\x08" +
	"\x2E\x2E\x00\xB6\xD0\x68\x3E\x80\x2F\x0C\xA9\xFE\x64\x53\x69\x7A"

// Spellings gives the empty password, and the bytes that a password may have been stored as. Revisions 2 to 4
// ask for PDFDocEncoding, though many programs use the code page of Windows; later ones ask for UTF-8.
func Spellings(password string) []string {
	// Where PDFDocEncoding differs from Latin-1, from 0x80 on.
	const upper = "•†‡…—–ƒ⁄‹›−‰„“”‘’‚™ﬁﬂŁŒŠŸŽıłœšž\ufffd€"
	var standard []byte
	for _, r := range password {
		if i := slices.Index([]rune(upper), r); i >= 0 {
			r = rune(0x80 + i)
		}
		standard = append(standard, byte(r))
	}
	western, _ := charmap.Windows1252.NewEncoder().String(password)
	chinese, _ := simplifiedchinese.GBK.NewEncoder().String(password)
	return slices.Compact([]string{"", password, string(standard), western, chinese})
}

func padded(password string) []byte { return []byte(password + passwordPadding)[:32] }

func (h handler) rounds() (hashes, ciphers int) {
	if h.revision >= 3 {
		return 50, 20
	}
	return 0, 1
}

func (h handler) userKey(password []byte) []byte {
	seed := binary.LittleEndian.AppendUint32(slices.Concat(password, h.owner[:min(len(h.owner), 32)]), uint32(h.dict.Key("P").Int64()))
	seed = append(seed, h.fileID...)
	if metadata := h.dict.Key("EncryptMetadata"); h.revision >= 4 && !metadata.IsNull() && !metadata.Bool() {
		seed = append(seed, 0xFF, 0xFF, 0xFF, 0xFF)
	}
	hashes, ciphers := h.rounds()
	sum := md5.Sum(seed)
	for range hashes {
		sum = md5.Sum(sum[:h.length])
	}
	key, check := sum[:h.length], []byte(passwordPadding)
	if h.revision >= 3 {
		short := md5.Sum(append(check, h.fileID...))
		check = short[:]
	}
	for round := range ciphers {
		applyRC4(key, byte(round), check)
	}
	if !bytes.HasPrefix(h.user, check) {
		return nil
	}
	return key
}

// userPassword returns the user's password that the owner's unlocks.
func (h handler) userPassword(owner []byte) []byte {
	hashes, ciphers := h.rounds()
	sum := md5.Sum(owner)
	for range hashes {
		sum = md5.Sum(sum[:])
	}
	password := slices.Clone(h.owner[:min(len(h.owner), 32)])
	for round := range ciphers {
		applyRC4(sum[:h.length], byte(round), password)
	}
	return password
}

func (h handler) aes256Key(password []byte) []byte {
	if len(h.user) < 48 || len(h.owner) < 48 {
		panic(errors.New("its encryption dictionary is damaged"))
	}
	unlock := func(entry, user []byte, wrapped string) []byte {
		key := []byte(h.dict.Key(wrapped).RawString())
		if len(key) < 32 || !bytes.Equal(h.hash(password, entry[32:40], user), entry[:32]) {
			return nil
		}
		cipher.NewCBCDecrypter(newAES(h.hash(password, entry[40:48], user)), make([]byte, aes.BlockSize)).CryptBlocks(key, key[:32])
		return key[:32]
	}
	if key := unlock(h.user, nil, "UE"); key != nil {
		return key
	}
	return unlock(h.owner, h.user[:48], "OE")
}

// hash is algorithm 2.B of ISO 32000-2.
func (h handler) hash(password, salt, user []byte) []byte {
	first := sha256.Sum256(slices.Concat(password, salt, user))
	key := first[:]
	for round := 1; h.revision >= 6; round++ {
		block := bytes.Repeat(slices.Concat(password, key, user), 64)
		cipher.NewCBCEncrypter(newAES(key[:16]), key[16:32]).CryptBlocks(block, block)
		remainder := 0
		for _, b := range block[:16] {
			remainder += int(b)
		}
		next := [...]func() hash.Hash{sha256.New, sha512.New384, sha512.New}[remainder%3]()
		next.Write(block)
		key = next.Sum(nil)
		if round >= 64 && int(block[len(block)-1]) <= round-32 {
			break
		}
	}
	return key[:32]
}
