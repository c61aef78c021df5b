package arrowfile

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/ipc"
	"github.com/apache/arrow-go/v18/arrow/memory"
)

// Is reports whether head, the first bytes of a file, begin an Arrow file or stream.
func Is(head []byte) bool {
	return bytes.HasPrefix(head, []byte(magic+"\x00\x00")) || bytes.HasPrefix(head, []byte(messageMark)) || IsLegacy(head)
}

// IsLegacy knows a stream from before Arrow 0.15, whose messages have no mark. It opens
// with a length that pads the two to 8 bytes, and the offset of a flatbuffer's root.
func IsLegacy(head []byte) bool {
	if len(head) < prefixSize {
		return false
	}
	size, root := binary.LittleEndian.Uint32(head), binary.LittleEndian.Uint32(head[4:])
	return size%8 == 4 && size > root && size < 1<<24 && root%4 == 0 && root > 0 && root < ' '
}

// Batches reads the record batches of any program's Arrow file or stream. Damage
// gives an error and never a panic or a huge allocation; but only a file with
// our checksum is safe from damage that leaves it well-formed.
type Batches struct {
	schema *arrow.Schema
	next   func() (arrow.RecordBatch, error)
	budget budget
	sealed bool
	rows   int64   // of a file; 0 for a stream
	blocks []block // of a file
	// start is the last batch's first byte, and head is where a piece's head ends.
	start, head int64
}

// NewBatches reads the schema. The file format needs random access, so it is
// held in memory unless content is an io.ReaderAt and io.Seeker at its start.
func NewBatches(content io.Reader) (_ *Batches, err error) {
	defer recoverDamage(&err)
	b := new(Batches)
	file := seekable(content)
	if file != nil {
		if b.sealed, err = checkSeal(file); err != nil {
			return nil, err
		}
		content = file
	}
	buffered := bufio.NewReader(content)
	head, err := buffered.Peek(8)
	switch {
	case err != nil:
		return nil, cutShort(err)
	case !Is(head):
		return nil, fmt.Errorf("not an Arrow file: it begins with %q, expected %q", head, magic)
	case string(head[:len(magic)]) != magic:
		return b, b.openStream(buffered)
	case file != nil:
		return b, b.openFile(file, func(block) bool { return false })
	}
	whole, err := io.ReadAll(io.LimitReader(buffered, maxBatchSize+1))
	if err != nil {
		return nil, err
	}
	if len(whole) > maxBatchSize {
		return nil, limitError("an Arrow file in a pipe or an archive is over the limit of 2 GiB: unpack it first")
	}
	return NewBatches(bytes.NewReader(whole))
}

func seekable(content io.Reader) *io.SectionReader {
	file, ok := content.(ipc.ReadAtSeeker)
	if !ok {
		return nil
	}
	if offset, err := file.Seek(0, io.SeekCurrent); err != nil || offset != 0 {
		return nil
	}
	size, err := file.Seek(0, io.SeekEnd)
	if err != nil {
		return nil
	}
	return io.NewSectionReader(file, 0, size)
}

// Schema returns the columns and metadata.
func (b *Batches) Schema() *arrow.Schema { return b.schema }

// Next returns the next batch, or io.EOF. It needs no Release, and is valid
// until the next call; read its columns through Texts, whose strings stay valid.
func (b *Batches) Next() (_ arrow.RecordBatch, err error) {
	defer recoverDamage(&err)
	record, err := b.next()
	if err != nil {
		return nil, err
	}
	for _, column := range record.Columns() {
		if int64(column.Len()) != record.NumRows() {
			return nil, damaged("found a column of %d rows, expected %d", column.Len(), record.NumRows())
		}
		b.budget.checkLengths(column.Data())
	}
	return record, nil
}

// readFooter also returns the byte at which the footer starts.
func readFooter(file *io.SectionReader) (footer []byte, start int64, err error) {
	trailer, err := readAt(file, file.Size()-int64(trailerSize), int64(trailerSize))
	if err != nil {
		return nil, 0, err
	}
	if string(trailer[4:]) != magic {
		return nil, 0, errCutShort()
	}
	size := int64(binary.LittleEndian.Uint32(trailer))
	start = file.Size() - int64(trailerSize) - size
	footer, err = readAt(file, start, size)
	return footer, start, err
}

func (b *Batches) openFile(file *io.SectionReader, isLeftOut func(block) bool) error {
	footer, tail, err := readFooter(file)
	if err != nil {
		return err
	}
	var c checker
	dictionaries, batches := c.checkFooter(footer)
	for i, block := range append(batches[:len(batches):len(batches)], dictionaries...) {
		if i < len(batches) && isLeftOut(block) {
			continue
		}
		meta, err := readAt(file, block.offset, block.metaSize)
		if err != nil {
			return err
		}
		if bytes.HasPrefix(meta, []byte(messageMark)) {
			meta = meta[4:]
		}
		bodySize, rows := c.checkMessage(meta[4:])
		if bodySize != block.bodySize || bodySize > file.Size() {
			return damaged("found a batch of %d bytes, expected %d", bodySize, block.bodySize)
		}
		if i < len(batches) {
			b.rows += rows
		}
	}
	b.budget.reset(file.Size())
	b.rows = max(0, min(b.rows, 8*file.Size())) // only a hint, so it must not be costly
	checked := withFooter{file, footer, tail}
	reader, err := ipc.NewFileReader(checked, ipc.WithAllocator(&b.budget))
	if err != nil {
		return damaged("%v", err)
	}
	b.schema, b.blocks = reader.Schema(), batches
	next := 0
	b.next = func() (arrow.RecordBatch, error) {
		for next < len(batches) && isLeftOut(batches[next]) {
			next++
		}
		if next == len(batches) {
			return nil, io.EOF
		}
		b.budget.reset(batches[next].metaSize + batches[next].bodySize)
		record, err := reader.RecordBatchAt(next)
		if err != nil {
			return nil, damaged("%v", err)
		}
		b.start, next = batches[next].offset, next+1
		return record, nil
	}
	return nil
}

// withFooter gives the library the footer as the checker left it.
type withFooter struct {
	*io.SectionReader
	footer []byte
	offset int64
}

func (f withFooter) ReadAt(p []byte, offset int64) (int, error) {
	if offset == f.offset && len(p) == len(f.footer) {
		return copy(p, f.footer), nil
	}
	return f.SectionReader.ReadAt(p, offset)
}

func readAt(file *io.SectionReader, offset, size int64) ([]byte, error) {
	if offset < 0 || size < 0 || size > file.Size()-offset || size > maxMetaSize {
		return nil, damaged("it refers to %d bytes at offset %d, and has %d in all", size, offset, file.Size())
	}
	data := make([]byte, size)
	_, err := file.ReadAt(data, offset)
	return data, cutShort(err)
}

func cutShort(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return errCutShort()
	}
	return err
}

func (b *Batches) openStream(content *bufio.Reader) error {
	source := &messages{content: content, budget: &b.budget}
	// The library wraps errors in words of its own, so ours are kept aside.
	cause := func(err error) error {
		switch {
		case source.err != nil:
			return source.err
		case b.budget.err != nil:
			return b.budget.err
		}
		return damaged("%v", err)
	}
	reader, err := ipc.NewReaderFromMessageReader(source, ipc.WithAllocator(&b.budget))
	if err != nil {
		return cause(err)
	}
	b.schema = reader.Schema()
	b.next = func() (arrow.RecordBatch, error) {
		if reader.Next() {
			b.start = source.start
			return reader.RecordBatch(), nil
		}
		if reader.Err() != nil {
			return nil, cause(reader.Err())
		}
		return nil, io.EOF
	}
	return nil
}

// messages splits a stream. The library's own splitter allocates whatever a
// length claims, and takes the end of the input for the end of the stream.
type messages struct {
	checker
	content *bufio.Reader
	budget  *budget
	err     error
	// start is where the last message starts, of the bytes taken so far.
	start, taken int64
}

func (m *messages) Retain()  {}
func (m *messages) Release() {}

func (m *messages) Message() (*ipc.Message, error) {
	message, err := m.read()
	if err == nil && message == nil {
		return nil, io.EOF
	}
	m.err = err
	return message, err
}

func (m *messages) read() (_ *ipc.Message, err error) {
	defer recoverDamage(&err)
	m.start = m.taken
	length, err := m.take(4, 4)
	if string(length) == messageMark {
		length, err = m.take(4, 4)
	}
	if err != nil {
		return nil, err
	}
	size := int64(binary.LittleEndian.Uint32(length))
	if size == 0 {
		if _, err := m.content.Peek(1); err == nil {
			return nil, damaged("found more data after the end of the stream")
		} else if !errors.Is(err, io.EOF) {
			return nil, err
		}
		return nil, nil
	}
	if m.taken-m.start < prefixSize && size%8 != 4 {
		return nil, damaged("found %x, expected the start of a message", length)
	}
	meta, err := m.take(size, maxMetaSize)
	if err != nil {
		return nil, err
	}
	bodySize, _ := m.checkMessage(meta)
	body, err := m.take(bodySize, maxBatchSize)
	if err != nil {
		return nil, err
	}
	m.budget.reset(bodySize)
	return ipc.NewMessage(memory.NewBufferBytes(meta), memory.NewBufferBytes(body)), nil
}

// take reads size bytes, and allocates only as they arrive.
func (m *messages) take(size, limit int64) ([]byte, error) {
	if size < 0 || size > limit {
		return nil, overLimit(size, limit)
	}
	var data bytes.Buffer
	_, err := io.CopyN(&data, m.content, size)
	m.taken += size
	return data.Bytes(), cutShort(err)
}
