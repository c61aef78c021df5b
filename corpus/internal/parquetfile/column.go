package parquetfile

import (
	"bufio"
	"errors"
	"io"
	"strconv"
	"time"

	"github.com/apache/arrow-go/v18/arrow/memory"
	"github.com/apache/arrow-go/v18/parquet"
	"github.com/apache/arrow-go/v18/parquet/file"
	"github.com/apache/arrow-go/v18/parquet/schema"
)

// batchSize is small because a batch keeps the pages of its values in memory.
const batchSize = 64

// Column reads one column row by row, at its own pace. One that is not read costs nothing.
type Column struct {
	// Name is the dotted path of the column.
	Name string
	// IsText says that the file declares the column to hold strings.
	IsText bool

	file        *File
	index       int
	description *schema.Column
	zone        *time.Location

	groups   int   // how many row groups were opened
	rowsLeft int64 // in the open one
	chunk    file.ColumnChunkReader

	// The batch at hand: a level for each slot, and a value for each slot that is not null.
	definitions, repetitions []int16
	values                   []parquet.ByteArray
	buffers                  *buffers
}

type buffers struct {
	definitions, repetitions [batchSize]int16
	values                   [batchSize]parquet.ByteArray
}

// Next calls add with the next row's values as text: none for a null, several for a list.
func (c *Column) Next(add func([]byte)) (err error) {
	defer explain(&err)
	for c.rowsLeft == 0 {
		if err := c.openGroup(); err != nil {
			return err
		}
	}
	c.rowsLeft--
	for first := true; ; first = false {
		if len(c.definitions) == 0 {
			if err := c.fill(); err != nil {
				return err
			}
		}
		switch ended := len(c.definitions) == 0; {
		case ended && first:
			return errors.New("a column has too few rows")
		case ended:
			return nil
		case !first && c.repetitions[0] == 0 && c.rowsLeft == 0:
			return errors.New("a column has too many rows")
		case !first && c.repetitions[0] == 0:
			return nil
		}
		size := int64(1)
		if c.definitions[0] == c.description.MaxDefinitionLevel() {
			size += int64(len(c.values[0]))
			add(c.values[0])
			c.values = c.values[1:]
		}
		c.definitions, c.repetitions = c.definitions[1:], c.repetitions[1:]
		if err := c.file.spend(size); err != nil {
			return refusal{err}
		}
	}
}

func (c *Column) openGroup() error {
	group := c.file.meta.RowGroup(c.groups)
	c.groups++
	chunk, err := group.ColumnChunk(c.index)
	if err != nil {
		return err
	}
	if chunk.CryptoMetadata() != nil {
		return unsupported("encryption")
	}
	start := chunk.DataPageOffset()
	if chunk.HasDictionaryPage() && chunk.DictionaryPageOffset() > 0 {
		start = min(start, chunk.DictionaryPageOffset())
	}
	// Old writers understate a chunk's size, so the count of values ends it instead.
	rest := c.file.content.Size() - start
	c.rowsLeft = group.NumRows()
	//nolint:staticcheck // no other constructor takes our pages, which bound what is unpacked and read Hadoop's lz4
	c.chunk = file.NewColumnReader(c.description, &pages{
		file: c.file, column: c.description, codec: chunk.Compression(), valuesLeft: chunk.NumValues(),
		source: bufio.NewReader(io.NewSectionReader(c.file.content, start, rest)), storedSize: rest,
	}, memory.DefaultAllocator, &c.file.buffers)
	return nil
}

// fill reads the next batch of the open row group, which is empty at its end.
func (c *Column) fill() (err error) {
	if c.buffers == nil {
		c.buffers = new(buffers)
	}
	b := c.buffers
	var slots int64
	var n int
	switch chunk := c.chunk.(type) {
	case *file.ByteArrayColumnChunkReader:
		slots, n, err = chunk.ReadBatch(batchSize, b.values[:], b.definitions[:], b.repetitions[:])
	case *file.Int32ColumnChunkReader:
		slots, n, err = readAsText(b, chunk.ReadBatch, func(v int32) string { return c.numberText(int64(v)) })
	case *file.Int64ColumnChunkReader:
		slots, n, err = readAsText(b, chunk.ReadBatch, c.numberText)
	case *file.Int96ColumnChunkReader:
		slots, n, err = readAsText(b, chunk.ReadBatch, func(v parquet.Int96) string { return c.day(v.ToTime()) })
	}
	c.definitions, c.repetitions, c.values = b.definitions[:slots], b.repetitions[:slots], b.values[:n]
	if err == nil {
		err = c.chunk.Err()
	}
	return err
}

func readAsText[T any](
	b *buffers, read func(int64, []T, []int16, []int16) (int64, int, error), text func(T) string,
) (int64, int, error) {
	var numbers [batchSize]T
	slots, n, err := read(batchSize, numbers[:], b.definitions[:], b.repetitions[:])
	for i, number := range numbers[:n] {
		b.values[i] = []byte(text(number))
	}
	return slots, n, err
}

func (c *Column) numberText(n int64) string {
	switch logical := c.description.LogicalType().(type) {
	case schema.DateLogicalType:
		return time.Unix(n*24*60*60, 0).UTC().Format(time.DateOnly)
	case schema.TimestampLogicalType:
		switch logical.TimeUnit() {
		case schema.TimeUnitMillis:
			return c.day(time.UnixMilli(n))
		case schema.TimeUnitMicros:
			return c.day(time.UnixMicro(n))
		default:
			return c.day(time.Unix(0, n))
		}
	}
	return strconv.FormatInt(n, 10)
}

func (c *Column) day(t time.Time) string { return t.In(c.zone).Format(time.DateOnly) }
