//go:build !unix

package mapped

import "os"

// Open reads a file whole: a mapping here would stop others from replacing it.
func Open(path string) (data []byte, unmap func(), err error) {
	data, err = os.ReadFile(path)
	return data, func() {}, err
}
