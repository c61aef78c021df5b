package runs

import (
	"errors"
	"fmt"
	"os"
)

var errLocked = errors.New("locked")

// lock is a file held by one process. The system frees it when the process dies.
type lock struct{ file *os.File }

// acquire takes the lock at path. Unless it is to wait, it fails with errLocked.
func acquire(path string, wait bool) (*lock, error) {
	for {
		file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
		if err != nil {
			return nil, err
		}
		if err := lockFile(file, wait); err != nil {
			file.Close()
			return nil, fmt.Errorf("cannot lock %s: %w", path, err)
		}
		held, err := file.Stat()
		if err != nil {
			file.Close()
			return nil, err
		}
		// The last holder removes the file, perhaps after we opened it.
		if named, err := os.Stat(path); err == nil && os.SameFile(held, named) {
			return &lock{file}, nil
		}
		file.Close()
	}
}

func (l *lock) release() {
	// Unix must remove the file while it is held; Windows can only once nobody has it open.
	err := os.Remove(l.file.Name())
	l.file.Close()
	if err != nil {
		os.Remove(l.file.Name())
	}
}
