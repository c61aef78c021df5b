// Package parquetfile reads the text and date columns of any program's Parquet file.
//
// Arrow's reader trusts its input: damage makes it panic, ask for gigabytes, or stop early
// with no error. Here sizes are checked first, panics become errors, and every column must
// have exactly the rows that the footer promises.
package parquetfile

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"
	"sync"
	"time"

	"github.com/apache/arrow-go/v18/arrow/memory"
	"github.com/apache/arrow-go/v18/parquet"
	"github.com/apache/arrow-go/v18/parquet/metadata"
	"github.com/apache/arrow-go/v18/parquet/schema"
	"github.com/klauspost/compress/zstd"
)

const (
	magic, encryptedMagic = "PAR1", "PARE"

	trailerSize   = 8
	maxFooter     = 64 << 20
	maxColumns    = 1 << 16
	maxPage       = 512 << 20
	maxPageValues = 1 << 26
)

// Is reports whether prefix starts a Parquet file rather than a text about PAR1.
func Is(prefix []byte) bool {
	const firstField = 0x15 // of a page header or a footer alike
	if bytes.HasPrefix(prefix, []byte(encryptedMagic)) {
		return bytes.IndexByte(prefix[:min(len(prefix), 8)], 0) >= 0 // in the length of what follows
	}
	return len(prefix) > len(magic) && string(prefix[:len(magic)]) == magic && prefix[len(magic)] == firstField
}

// File is an open Parquet file.
type File struct {
	// Rows is how many times each column's Next is to be called.
	Rows int64
	// Columns are those of strings, whole numbers and dates.
	Columns []*Column
	// Tail is the first byte of the footer.
	Tail int64

	content *io.SectionReader
	meta    *metadata.FileMetaData
	spend   func(int64) error
	buffers sync.Pool
	zstd    *zstd.Decoder
}

// refusal is an error that is not, or not surely, damage.
type refusal struct{ error }

func unsupported(feature string) error {
	return refusal{fmt.Errorf("the Parquet %s is not supported: write the file again with the default settings", feature)}
}

// explain words err, or a panic, as damage. It must be deferred.
func explain(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("%v", cause)
	}
	if refused, ok := errors.AsType[refusal](*err); ok {
		*err = refused.error
	} else if *err != nil {
		*err = fmt.Errorf("damaged Parquet file: %w", *err)
	}
}

// Open reads the footer. spend is told of the bytes that are unpacked, and may refuse them.
func Open(content *io.SectionReader, spend func(int64) error) (f *File, err error) {
	defer explain(&err)
	f = &File{content: content, spend: spend}
	f.buffers.New = func() any { return memory.NewResizableBuffer(memory.DefaultAllocator) }
	footer, err := readFooter(content)
	if err != nil {
		return nil, err
	}
	f.Tail = content.Size() - int64(len(footer)+trailerSize)
	if footer, err = withoutOtherTypes(footer); err != nil {
		return nil, err
	}
	if f.meta, err = metadata.NewFileMetaData(footer, nil); err != nil {
		return nil, err
	}
	for _, group := range f.meta.RowGroups {
		if f.Rows += group.NumRows; group.NumRows < 0 || len(group.Columns) != f.meta.Schema.NumColumns() {
			return nil, errors.New("a row group does not match the schema")
		}
	}
	if f.Rows != f.meta.NumRows {
		return nil, fmt.Errorf("it has %d rows, expected %d", f.Rows, f.meta.NumRows)
	}
	zones := f.zones()
	for i := range f.meta.Schema.NumColumns() {
		description := f.meta.Schema.Column(i)
		switch description.PhysicalType() {
		case parquet.Types.ByteArray, parquet.Types.Int32, parquet.Types.Int64, parquet.Types.Int96:
			_, isText := description.LogicalType().(schema.StringLogicalType)
			name := plainPath(description)
			f.Columns = append(f.Columns, &Column{
				Name: name, IsText: isText, file: f, index: i, description: description, zone: cmp.Or(zones[name], time.UTC),
			})
		}
	}
	return f, nil
}

// plainPath leaves out the two levels with which Parquet spells a list.
func plainPath(column *schema.Column) string {
	return strings.NewReplacer(".list.element", "", ".list.item", "").Replace(column.Path())
}
