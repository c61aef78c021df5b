//go:build unix

package corpus

import (
	"io"
	"syscall"
)

// descriptor is an open file. os.Open would offer each one to the poller,
// which more than doubles the system calls that a small file costs.
type descriptor int

func openRegular(path string) (regularFile, error) {
	fd, err := uninterrupted(func() (int, error) { return syscall.Open(path, syscall.O_RDONLY|syscall.O_CLOEXEC, 0) })
	if err != nil {
		return nil, err
	}
	return descriptor(fd), nil
}

func (d descriptor) Read(p []byte) (int, error) {
	n, err := uninterrupted(func() (int, error) { return syscall.Read(int(d), p) })
	if n == 0 && err == nil && len(p) > 0 {
		err = io.EOF
	}
	return n, err
}

func (d descriptor) ReadAt(p []byte, offset int64) (total int, err error) {
	for total < len(p) && err == nil {
		var n int
		n, err = uninterrupted(func() (int, error) { return syscall.Pread(int(d), p[total:], offset+int64(total)) })
		if total += n; n == 0 && err == nil {
			err = io.EOF
		}
	}
	return total, err
}

func (d descriptor) Close() error { return syscall.Close(int(d)) }

func uninterrupted(call func() (int, error)) (int, error) {
	for {
		if n, err := call(); err != syscall.EINTR { //nolint:errorlint // system calls return a bare Errno
			return max(n, 0), err
		}
	}
}
