package office

import (
	"bytes"
	"errors"

	"github.com/richardlehane/mscfb"
	"github.com/xuri/excelize/v2"
)

var errLockDamaged = errors.New("the file is locked, and is damaged or locked in a way that rfaudit does not know: save it without a password")

// Unlock decrypts a Word or Excel file that is locked with a password.
func Unlock(data []byte, password string) (content []byte, err error) {
	// Excel locks a workbook that is only write-protected with this published password.
	const readOnlyPassword = "VelvetSweatshop"
	failure := errors.New("the file is locked, and the password given does not open it")
	if password == "" {
		password, failure = readOnlyPassword, errors.New("the file is locked with a password: give it with --password")
	}
	defer func() {
		if recover() != nil {
			content, err = nil, errLockDamaged
		}
	}()
	switch content, err = excelize.Decrypt(data, &excelize.Options{Password: password}); {
	case err != nil || len(content) == 0:
		return nil, errLockDamaged
	case !bytes.HasPrefix(content, []byte("PK\x03\x04")):
		return nil, failure
	}
	return content, nil
}

// Streams names the streams at the top of a compound file, where those of embedded objects are not.
// A damaged file has none.
func Streams(data []byte) (names []string) {
	defer func() {
		if recover() != nil {
			names = nil
		}
	}()
	container, err := mscfb.New(bytes.NewReader(data))
	if err != nil {
		return nil
	}
	for _, stream := range container.File {
		if len(stream.Path) == 0 {
			names = append(names, stream.Name)
		}
	}
	return names
}
