//go:build !unix

package corpus

import "os"

func openRegular(path string) (regularFile, error) { return os.Open(path) }
