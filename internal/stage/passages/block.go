// Package passages holds a corpus's text for the several scans of a run: cut into
// passages, rid of repeats, and spilled to disk when memory is short.
package passages

import "encoding/binary"

// Passage is a stretch of one document. Where passages are cut depends only on
// the document's text, never on how it was read.
type Passage struct {
	Source, Date []byte
	// Opens marks a document's first passage.
	Opens bool
	// Lot is the same for a few passages in a row, and random otherwise. Samples are drawn by it.
	Lot uint32
	// Lead and Trail count the bytes at each end of Text that belong to a neighbour.
	Lead, Trail int
	Text        []byte
}

// Append adds a passage to a block, which is a series of them: three numbers and
// three byte strings, each number and each length a uvarint.
func Append(block []byte, p Passage) []byte {
	head := uint64(p.Lot) << 1
	if p.Opens {
		head |= 1
	}
	for _, number := range [...]uint64{head, uint64(p.Lead), uint64(p.Trail)} {
		block = binary.AppendUvarint(block, number)
	}
	for _, field := range [...][]byte{p.Source, p.Date, p.Text} {
		block = append(binary.AppendUvarint(block, uint64(len(field))), field...)
	}
	return block
}

// Parse appends the passages of a block, which point into it.
func Parse(passages []Passage, block []byte) []Passage {
	number := func() int {
		value, size := binary.Uvarint(block)
		block = block[size:]
		return int(value)
	}
	field := func() (value []byte) {
		size := number()
		value, block = block[:size], block[size:]
		return value
	}
	for len(block) > 0 {
		head := number()
		p := Passage{Opens: head&1 != 0, Lot: uint32(head >> 1)}
		p.Lead, p.Trail = number(), number()
		p.Source, p.Date, p.Text = field(), field(), field()
		passages = append(passages, p)
	}
	return passages
}
