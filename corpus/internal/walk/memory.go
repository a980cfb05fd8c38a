package walk

import (
	"bytes"
	"context"
)

// WalkZip walks a zip file that is held in memory. It is false where the content is none.
func (w Walker) WalkZip(ctx context.Context, name string, content []byte) bool {
	members := membersOf(bytes.NewReader(content), int64(len(content)))
	w.members(ctx, Name(name), members, &archive{depth: 1, held: int64(len(content))})
	return members != nil
}
