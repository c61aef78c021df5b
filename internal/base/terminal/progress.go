package terminal

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"
)

// Progress shows how far long work has come: as a bar on a terminal, and elsewhere
// as a line now and then. Quick work shows nothing. It is safe for concurrent use.
type Progress struct {
	out   io.Writer
	asBar bool

	mutex sync.Mutex
	next  time.Time
	drawn int // the width of the bar on the screen
}

// NewProgress returns a Progress that writes to out.
func NewProgress(out io.Writer) *Progress {
	file, isFile := out.(*os.File)
	p := &Progress{out: out, asBar: isFile && term.IsTerminal(int(file.Fd()))}
	p.wait()
	return p
}

func (p *Progress) wait() {
	if p.next = time.Now().Add(10 * time.Second); p.asBar {
		p.next = time.Now().Add(100 * time.Millisecond)
	}
}

// Update notes that a stage has done so much of total, which is 0 if unknown.
func (p *Progress) Update(stage string, done, total int64) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if time.Now().Before(p.next) && (done > 0 || p.drawn == 0) {
		return
	}
	p.wait()
	const width = 30
	line := stage + "..."
	if share := min(float64(done)/float64(max(total, 1)), 1); total > 0 {
		line = fmt.Sprintf("%s %3.0f%%", stage, 100*share)
		if p.asBar {
			line = fmt.Sprintf("[%-*s] %s", width, strings.Repeat("=", int(share*width)), line)
		}
	}
	if !p.asBar {
		fmt.Fprintln(p.out, line)
		return
	}
	fmt.Fprintf(p.out, "\r%-*s", p.drawn, line)
	p.drawn = max(p.drawn, len(line))
}

// Clear wipes the bar, so that something else can be printed.
func (p *Progress) Clear() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.drawn > 0 {
		fmt.Fprintf(p.out, "\r%*s\r", p.drawn, "")
		p.drawn = 0
	}
}
