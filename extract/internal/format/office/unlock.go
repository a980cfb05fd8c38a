package office

import (
	"bytes"
	"crypto/aes"
	"crypto/cipher"
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/base64"
	"encoding/binary"
	"encoding/xml"
	"errors"
	"hash"
	"io"
	"slices"
	"unicode/utf16"

	"github.com/richardlehane/mscfb"
)

var (
	errLockDamaged = errors.New("the file is locked, and is damaged or cut off")
	errLockUnknown = errors.New("the file is locked in a way that rfaudit does not know: save it without a password")
)

// Unlock decrypts a Word or Excel file that is locked with a password, by either scheme of MS-OFFCRYPTO.
func Unlock(data []byte, password string) ([]byte, error) {
	// Excel locks a workbook that is only write-protected with this published password.
	const readOnlyPassword = "VelvetSweatshop"
	failure := errors.New("the file is locked, and the password given does not open it")
	if password == "" {
		password, failure = readOnlyPassword, errors.New("the file is locked with a password: give it with --password")
	}
	info, locked := lockedStreams(data)
	if len(info) < 8 || len(locked) < 8 {
		return nil, errLockDamaged
	}
	size, content := binary.LittleEndian.Uint64(locked), locked[8:]
	content = content[:len(content)-len(content)%aes.BlockSize]
	err := errLockUnknown
	switch binary.LittleEndian.Uint16(info[2:]) {
	case 2:
		err = decryptStandard(content, info[8:], password)
	case 4:
		err = decryptAgile(content, info[8:], password)
	}
	switch {
	case err != nil:
		return nil, err
	case !bytes.HasPrefix(content, []byte("PK\x03\x04")):
		return nil, failure
	}
	return content[:min(size, uint64(len(content)))], nil
}

// lockedStreams gives nil for a stream that cannot be read.
func lockedStreams(data []byte) (info, locked []byte) {
	container, err := mscfb.New(bytes.NewReader(data))
	if err != nil {
		return nil, nil
	}
	stream := func(name string) []byte {
		i := slices.IndexFunc(container.File, func(f *mscfb.File) bool { return f.Name == name && len(f.Path) == 0 })
		if i < 0 || container.File[i].Size < 0 || container.File[i].Size > int64(len(data)) {
			return nil
		}
		content := make([]byte, container.File[i].Size)
		if _, err := io.ReadFull(container.File[i], content); err != nil {
			return nil
		}
		return content
	}
	return stream("EncryptionInfo"), stream("EncryptedPackage")
}

// decryptStandard undoes, in place, the scheme of Office 2007: AES block by block, with a key made by SHA-1.
func decryptStandard(content, info []byte, password string) error {
	const rounds, leastHeader, saltBytes = 50_000, 32, 16
	const firstAES, lastAES = 0x660e, 0x6610
	if len(info) < 4+leastHeader {
		return errLockDamaged
	}
	header := info[4:]
	saltAt := uint64(binary.LittleEndian.Uint32(info)) + 4
	algorithm, keyBytes := binary.LittleEndian.Uint32(header[8:]), binary.LittleEndian.Uint32(header[16:])/8
	switch {
	case saltAt+saltBytes > uint64(len(header)):
		return errLockDamaged
	case algorithm < firstAES || algorithm > lastAES || keyBytes > 32:
		return errLockUnknown
	}
	h := sha1.New()
	seed := digest(h, stretched(h, header[saltAt:][:saltBytes], password, rounds), make([]byte, 4))
	var key []byte
	for _, pad := range []byte{0x36, 0x5c} {
		padded := bytes.Repeat([]byte{pad}, sha1.BlockSize)
		for i, b := range seed {
			padded[i] ^= b
		}
		key = append(key, digest(h, padded)...)
	}
	block, err := aes.NewCipher(key[:keyBytes])
	if err != nil {
		return errLockDamaged
	}
	for part := range slices.Chunk(content, aes.BlockSize) {
		block.Decrypt(part, part)
	}
	return nil
}

// agileKey describes the key of the content, or the key with which a password locks that one.
type agileKey struct {
	Cipher   string  `xml:"cipherAlgorithm,attr"`
	Chaining string  `xml:"cipherChaining,attr"`
	Hash     string  `xml:"hashAlgorithm,attr"`
	Bits     uint16  `xml:"keyBits,attr"`
	Rounds   uint32  `xml:"spinCount,attr"`
	Salt     encoded `xml:"saltValue,attr"`
	Locked   encoded `xml:"encryptedKeyValue,attr"`
}

type encoded []byte

func (e *encoded) UnmarshalText(text []byte) (err error) {
	*e, err = base64.StdEncoding.AppendDecode(nil, text)
	return err
}

// hasher gives nil for a key of a kind that is not known.
func (k agileKey) hasher() hash.Hash {
	const mostRounds = 10_000_000
	hashes := map[string]func() hash.Hash{"MD5": md5.New, "SHA1": sha1.New, "SHA256": sha256.New, "SHA384": sha512.New384, "SHA512": sha512.New}
	if k.Cipher != "AES" || k.Chaining != "ChainingModeCBC" || k.Rounds > mostRounds || hashes[k.Hash] == nil {
		return nil
	}
	return hashes[k.Hash]()
}

// decrypt works in place, and cuts or pads the key and the initial vector to size.
func (k agileKey) decrypt(content, key, vector []byte) error {
	sized := func(b []byte, size int) []byte { return slices.Concat(b, bytes.Repeat([]byte{0x36}, size))[:size] }
	block, err := aes.NewCipher(sized(key, int(k.Bits/8)))
	if err != nil || len(content)%aes.BlockSize != 0 {
		return errLockDamaged
	}
	cipher.NewCBCDecrypter(block, sized(vector, aes.BlockSize)).CryptBlocks(content, content)
	return nil
}

// decryptAgile undoes, in place, the scheme of Office 2010 and later.
func decryptAgile(content, info []byte, password string) error {
	const segmentBytes, keyPurpose = 4096, "\x14\x6e\x0b\xe7\xab\xac\xd0\xd6"
	var keys struct {
		Content agileKey   `xml:"keyData"`
		Locks   []agileKey `xml:"keyEncryptors>keyEncryptor>encryptedKey"`
	}
	if xml.Unmarshal(info, &keys) != nil {
		return errLockDamaged
	}
	// The other locks are certificates.
	i := slices.IndexFunc(keys.Locks, func(k agileKey) bool { return k.hasher() != nil })
	if i < 0 || keys.Content.hasher() == nil {
		return errLockUnknown
	}
	lock, h := keys.Locks[i], keys.Locks[i].hasher()
	err := lock.decrypt(lock.Locked, digest(h, stretched(h, lock.Salt, password, lock.Rounds), []byte(keyPurpose)), lock.Salt)
	h = keys.Content.hasher()
	for start := 0; start < len(content) && err == nil; start += segmentBytes {
		vector := digest(h, keys.Content.Salt, binary.LittleEndian.AppendUint32(nil, uint32(start/segmentBytes)))
		err = keys.Content.decrypt(content[start:min(start+segmentBytes, len(content))], lock.Locked, vector)
	}
	return err
}

func stretched(h hash.Hash, salt []byte, password string, rounds uint32) []byte {
	var wide []byte
	for _, unit := range utf16.Encode([]rune(password)) {
		wide = binary.LittleEndian.AppendUint16(wide, unit)
	}
	sum, counter := digest(h, salt, wide), make([]byte, 4)
	for round := range rounds {
		binary.LittleEndian.PutUint32(counter, round)
		sum = digest(h, counter, sum)
	}
	return sum
}

func digest(h hash.Hash, parts ...[]byte) []byte {
	h.Reset()
	for _, part := range parts {
		h.Write(part)
	}
	return h.Sum(nil)
}
