package page

import (
	"encoding/base64"
	"io"
	"strconv"
	"unicode"
	"unicode/utf16"

	"github.com/klauspost/compress/gzip"
)

// The separators of the page's data; see columns.go.
const (
	columnStart = '\f'
	cellEnd     = '\n'
	itemEnd     = '\t'
)

const packerBuffer = 128 << 10

// packer writes text as base64 of gzip of UTF-16LE. Chinese takes a third less
// room in UTF-16 than in UTF-8, which is that much less to compress.
type packer struct {
	pending []byte
	zipped  *gzip.Writer
	encoded io.WriteCloser
}

func newPacker(w io.Writer) *packer {
	encoded := base64.NewEncoder(base64.StdEncoding, w)
	zipped, _ := gzip.NewWriterLevel(encoded, gzip.BestSpeed) // fails only on a bad level
	return &packer{pending: make([]byte, 0, 2*packerBuffer), zipped: zipped, encoded: encoded}
}

func (p *packer) unit(r rune) { p.pending = append(p.pending, byte(r), byte(r>>8)) }

// text writes s without the characters that could end its cell or reorder its line.
func (p *packer) text(s string) {
	for _, r := range s {
		switch {
		case r > 0xFFFF:
			high, low := utf16.EncodeRune(r)
			p.unit(high)
			p.unit(low)
		case r < ' ':
			p.unit(' ')
		case r>>8 == 0x20 && unicode.Is(unicode.Bidi_Control, r):
			p.unit(unicode.ReplacementChar)
		default:
			p.unit(r)
		}
	}
}

func (p *packer) number(n int64) {
	var digits [20]byte
	for _, digit := range strconv.AppendInt(digits[:0], n, 10) {
		p.unit(rune(digit))
	}
}

func (p *packer) textItem(s string) {
	p.text(s)
	p.unit(itemEnd)
}

func (p *packer) numberItem(n int64) {
	p.number(n)
	p.unit(itemEnd)
}

// column writes a named column, calling cell to write each of its cells.
func (p *packer) column(name string, cells int, cell func(i int)) {
	p.unit(columnStart)
	p.text(name)
	p.unit(cellEnd)
	for i := range cells {
		cell(i)
		p.unit(cellEnd)
		if len(p.pending) >= packerBuffer {
			p.flush()
		}
	}
}

func (p *packer) flush() {
	_, _ = p.zipped.Write(p.pending) // gzip keeps its first error for Close
	p.pending = p.pending[:0]
}

func (p *packer) close() error {
	p.flush()
	if err := p.zipped.Close(); err != nil {
		return err
	}
	return p.encoded.Close()
}
