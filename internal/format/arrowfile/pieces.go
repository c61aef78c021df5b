package arrowfile

import (
	"bufio"
	"encoding/binary"
	"io"
	"slices"
	"strings"
)

// Cut is the start of a record batch that needs nothing between the first Cut and itself.
type Cut struct{ Offset, RowsBefore int64 }

// Cuts reads only the metadata of a file or a stream. tail is where a file's footer starts, and a stream's size.
func Cuts(file *io.SectionReader) (cuts []Cut, tail int64, err error) {
	defer recoverDamage(&err)
	// A seal can only be checked by one who has all the file.
	if sealed, err := checkSeal(file); sealed || err != nil {
		return nil, 0, err
	}
	var c checker
	var rows int64
	// visit returns the end of the message at offset, or 0 at the end of a stream.
	visit := func(offset int64) int64 {
		size, start := int64(binary.LittleEndian.Uint32(mustRead(file, offset, 4))), offset+4
		if size == 1<<32-1 {
			size, start = int64(binary.LittleEndian.Uint32(mustRead(file, start, 4))), start+4
		}
		if size == 0 {
			return 0
		}
		meta := mustRead(file, start, size)
		bodySize, batchRows := c.checkMessage(meta)
		if message := root(meta); message.GetByteSlot(vtableOffset(messageType), 0) == batchMessage {
			cuts, rows = append(cuts, Cut{offset, rows}), rows+batchRows
		} else {
			cuts = nil // later batches may need this dictionary
		}
		return start + size + min(max(bodySize, 0), file.Size())
	}
	if string(mustRead(file, 0, int64(len(magic)))) != magic {
		for offset := visit(0); offset > 0; offset = visit(offset) {
		}
		return cuts, file.Size(), nil
	}
	footer, tail, err := readFooter(file)
	if err != nil {
		return nil, 0, err
	}
	dictionaries, batches := c.checkFooter(footer)
	for i, batch := range batches {
		if i > 0 && batch.offset <= batches[i-1].offset {
			return nil, 0, nil
		}
		visit(batch.offset)
	}
	for _, dictionary := range dictionaries {
		cuts = slices.DeleteFunc(cuts, func(cut Cut) bool { return cut.Offset <= dictionary.offset })
	}
	return cuts, tail, nil
}

func mustRead(file *io.SectionReader, offset, size int64) []byte {
	data, err := readAt(file, offset, size)
	if err != nil {
		panic(err)
	}
	return data
}

// NewPiece reads the batches before one Cut, head, and then those from another up to a third or the file's size.
// Of the rest it needs only the tail.
func NewPiece(file *io.SectionReader, head, from, to int64) (_ *Batches, err error) {
	defer recoverDamage(&err)
	if from == 0 {
		head = 0
	}
	b := &Batches{head: head}
	if string(mustRead(file, 0, int64(len(magic)))) == magic {
		return b, b.openFile(file, func(batch block) bool {
			return batch.offset >= head && batch.offset < from || batch.offset >= to
		})
	}
	parts := []io.Reader{io.NewSectionReader(file, 0, head), io.NewSectionReader(file, from, to-from)}
	if to < file.Size() {
		parts = append(parts, strings.NewReader(endOfStream))
	}
	return b, b.openStream(bufio.NewReader(io.MultiReader(parts...)))
}

// InHead reports whether the last batch lay in a piece's head.
func (b *Batches) InHead() bool { return b.start < b.head }
