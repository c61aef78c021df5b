package page

import (
	"encoding/base64"
	"encoding/binary"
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

// blockUnits is the most UTF-16 code units in a block.
const blockUnits = 1<<16 - 1

// packer writes text small and fast, as base64 of gzip of blocks.
//
// Plain gzip does badly on short lines of Chinese from many places: it spends
// most of its time looking for repeats that are not there, and one Huffman table
// fits the bytes of a character poorly. So each UTF-16 code unit is numbered in
// order of first use, which gives the common ones small numbers, and the numbers'
// low and high bytes go into planes that get a table each, with no search for
// repeats. A block is, with 16-bit little-endian counts and units:
//
//	count of new units, the new units, count of numbers, low bytes, high bytes
type packer struct {
	// numbers holds each code unit's number, from 1, or 0 before its first use.
	// It cannot overflow, since text replaces some units.
	numbers   [1 << 16]uint16
	last      uint16
	fresh     []uint16
	low, high [blockUnits]byte
	units     int

	zipped  *gzip.Writer
	encoded io.WriteCloser
}

func newPacker(w io.Writer) *packer {
	encoded := base64.NewEncoder(base64.StdEncoding, w)
	zipped, _ := gzip.NewWriterLevel(encoded, gzip.HuffmanOnly) // fails only on a bad level
	return &packer{zipped: zipped, encoded: encoded}
}

func (p *packer) unit(r rune) {
	number := p.numbers[uint16(r)]
	if number == 0 {
		p.last++
		number = p.last
		p.numbers[uint16(r)], p.fresh = number, append(p.fresh, uint16(r))
	}
	p.low[p.units], p.high[p.units] = byte(number), byte(number>>8)
	if p.units++; p.units == blockUnits {
		p.flush()
	}
}

// text writes s without the characters that could end its cell or reorder its line.
func (p *packer) text(s string) {
	for _, r := range s {
		// Nearly every character is one that has been seen, and unit is too large to be inlined.
		if ' ' <= r && r <= 0xFFFF && p.numbers[r] != 0 && p.units < blockUnits-1 {
			p.low[p.units], p.high[p.units] = byte(p.numbers[r]), byte(p.numbers[r]>>8)
			p.units++
			continue
		}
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
	}
}

func (p *packer) flush() {
	head := binary.LittleEndian.AppendUint16(nil, uint16(len(p.fresh)))
	for _, unit := range append(p.fresh, uint16(p.units)) {
		head = binary.LittleEndian.AppendUint16(head, unit)
	}
	// gzip keeps its first error for Close, and starts a new table after a Flush.
	for _, part := range [][]byte{head, p.low[:p.units], p.high[:p.units]} {
		_, _ = p.zipped.Write(part)
		_ = p.zipped.Flush()
	}
	p.fresh, p.units = p.fresh[:0], 0
}

func (p *packer) close() error {
	p.flush()
	if err := p.zipped.Close(); err != nil {
		return err
	}
	return p.encoded.Close()
}
