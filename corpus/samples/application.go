package samples

import "embed"

// Application holds, in the folder "application", the documents of one device, with three faults between them.
//
//go:embed application/*.pdf
var Application embed.FS
