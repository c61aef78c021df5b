package corpus

import (
	"context"
	"io"
	"os"
	"time"

	"example.com/shengci/internal/format/unpack"
)

// progressStep is how much is read between two calls of Options.Progress.
const progressStep = 256 << 10

// regularFile is a file on disk.
type regularFile interface {
	io.ReadCloser
	io.ReaderAt
}

// meter reads one File, and accounts for the bytes.
type meter struct {
	ctx      context.Context
	progress func(int64)
	stream   io.ReadCloser
	disk     regularFile // nil for a pipe
	size     int64
	read     int64
	unshown  int64
	budget   unpack.Budget
}

func (m *meter) open(file File, stdin io.Reader) (err error) {
	m.disk, m.size, m.read, m.budget = nil, file.Size, 0, unpack.Budget{}
	if file.Path == stdinPath {
		if stdin == nil {
			stdin = os.Stdin
		}
		m.stream = &pipe{ctx: m.ctx, source: stdin}
		return nil
	}
	if file.Size == 0 {
		info, err := os.Stat(file.Path)
		if err != nil {
			return err
		}
		if m.size = info.Size(); !info.Mode().IsRegular() {
			m.stream = &pipe{ctx: m.ctx, path: file.Path}
			return nil
		}
	}
	m.disk, err = openRegular(file.Path)
	m.stream = m.disk
	return err
}

func (m *meter) Read(p []byte) (int, error) {
	if err := m.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := m.stream.Read(p)
	m.count(n)
	m.budget.Earn(int64(n))
	if err == nil && m.disk != nil && n < len(p) && m.read == m.size {
		err = io.EOF // saves each small file a system call
	}
	return n, err
}

func (m *meter) ReadAt(p []byte, offset int64) (int, error) {
	if err := m.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := m.disk.ReadAt(p, offset)
	m.count(int(min(int64(n), max(0, m.size-m.read))))
	return n, err
}

func (m *meter) count(n int) {
	m.read += int64(n)
	if m.unshown += int64(n); m.unshown >= progressStep {
		m.show()
	}
}

func (m *meter) show() {
	if m.progress != nil && m.unshown > 0 {
		m.progress(m.unshown)
	}
	m.unshown = 0
}

// close counts what was skipped as read, so that progress adds up to the files' sizes.
func (m *meter) close() {
	m.unshown += max(0, m.size-m.read)
	m.stream.Close()
}

// pipe reads a stream that may block for ever, and gives up when the context ends.
type pipe struct {
	ctx    context.Context
	source io.Reader
	// path names a FIFO to open in place of source, since opening one blocks too.
	path   string
	buffer []byte // an abandoned read must not write to the caller's memory
	busy   chan struct{}
}

func (p *pipe) Read(into []byte) (int, error) {
	if err := p.ctx.Err(); err != nil {
		return 0, err
	}
	if len(p.buffer) < len(into) {
		p.buffer = make([]byte, len(into))
	}
	var n int
	var err error
	done, buffer := make(chan struct{}), p.buffer[:len(into)]
	go func() {
		defer close(done)
		if p.source == nil {
			var file *os.File
			if file, err = os.Open(p.path); err != nil {
				return
			}
			p.source = file
		}
		n, err = p.source.Read(buffer)
	}()
	select {
	case <-done:
		return copy(into, buffer[:n]), err
	case <-p.ctx.Done():
		p.busy = done
		return 0, p.ctx.Err()
	}
}

func (p *pipe) Close() error {
	if p.path == "" {
		p.interrupt()
		return nil
	}
	closeFile := func() {
		if file, ok := p.source.(*os.File); ok {
			file.Close()
		}
	}
	if p.busy == nil {
		closeFile()
		return nil
	}
	go func() {
		<-p.busy
		closeFile()
	}()
	return nil
}

// interrupt ends an abandoned read, if the source allows, and leaves the source usable.
func (p *pipe) interrupt() {
	source, ok := p.source.(interface{ SetReadDeadline(time.Time) error })
	if p.busy != nil && ok && source.SetReadDeadline(time.Now()) == nil {
		<-p.busy
		_ = source.SetReadDeadline(time.Time{}) // it has just accepted one
	}
}
