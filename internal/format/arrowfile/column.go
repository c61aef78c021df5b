package arrowfile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"
	"github.com/apache/arrow-go/v18/arrow/memory"

	"example.com/shengci/internal/format/charset"
)

// Column ties a column of a file to a field of T. A null reads as the zero value.
type Column[T any] struct {
	field      arrow.Field
	optional   bool
	newBuilder func() builder[T]
	// decode fills the field of rows, which is as long as values.
	decode func(values arrow.Array, rows []T) error
}

// Optional returns c as a column that a file may lack.
func (c Column[T]) Optional() Column[T] {
	c.optional = true
	return c
}

// builder gathers a column's buffers for one batch, and reuses them for the next.
type builder[T any] struct {
	// add returns the number of bytes that the row took.
	add func(row *T) int
	// take returns the rows added so far, valid until the next add.
	take func() arrow.ArrayData
}

func newData(kind arrow.DataType, length int, children []arrow.ArrayData, buffers ...[]byte) arrow.ArrayData {
	all := []*memory.Buffer{nil} // no validity bitmap: we write no nulls
	for _, buffer := range buffers {
		all = append(all, memory.NewBufferBytes(buffer))
	}
	return array.NewData(kind, length, all, children, 0, 0)
}

// String is a UTF-8 column. Bytes that are not UTF-8 are written as U+FFFD.
func String[T any, S ~string](name string, field func(*T) *S) Column[T] {
	return variable(name, arrow.BinaryTypes.String,
		func(data []byte, row *T) []byte {
			text := string(*field(row))
			if longer := append(data, text...); charset.ValidUTF8(longer[len(data):]) {
				return longer
			}
			return append(data, strings.ToValidUTF8(text, "\uFFFD")...)
		},
		decoder(textAt, func(row *T, text string) { *field(row) = S(text) }))
}

// Bytes is a binary column.
func Bytes[T any](name string, field func(*T) *[]byte) Column[T] {
	return variable(name, arrow.BinaryTypes.Binary,
		func(data []byte, row *T) []byte { return append(data, *field(row)...) },
		decoder(exactAt[[]byte], func(row *T, value []byte) { *field(row) = slices.Clip(value) }))
}

func variable[T any](
	name string, kind arrow.DataType, add func([]byte, *T) []byte, decode func(arrow.Array, []T) error,
) Column[T] {
	return Column[T]{field: arrow.Field{Name: name, Type: kind}, decode: decode, newBuilder: func() builder[T] {
		var data []byte
		offsets := []int32{0}
		return builder[T]{
			add: func(row *T) int {
				before := len(data)
				data = add(data, row)
				offsets = append(offsets, int32(len(data)))
				return 4 + len(data) - before
			},
			take: func() arrow.ArrayData {
				defer func() { data, offsets = data[:0], offsets[:1] }()
				return newData(kind, len(offsets)-1, nil, arrow.Int32Traits.CastToBytes(offsets), data)
			},
		}
	}}
}

// Int is an int64 column.
func Int[T any, N ~int | ~int32 | ~int64 | ~uint8 | ~uint16 | ~uint32](name string, field func(*T) *N) Column[T] {
	return fixed(name, arrow.PrimitiveTypes.Int64, arrow.Int64Traits.CastToBytes, field, integerAt)
}

// Uint64 is a uint64 column.
func Uint64[T any, N ~uint64](name string, field func(*T) *N) Column[T] {
	return fixed(name, arrow.PrimitiveTypes.Uint64, arrow.Uint64Traits.CastToBytes, field, exactAt[uint64])
}

// Float is a float64 column.
func Float[T any, N ~float32 | ~float64](name string, field func(*T) *N) Column[T] {
	return fixed(name, arrow.PrimitiveTypes.Float64, arrow.Float64Traits.CastToBytes, field, floatAt)
}

type number interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~float32 | ~float64
}

// fixed is a column that stores a field of type N as the 8-byte type V.
func fixed[T any, N, V number](
	name string, kind arrow.DataType, bytes func([]V) []byte, field func(*T) *N, at accessor[V],
) Column[T] {
	return Column[T]{
		field:  arrow.Field{Name: name, Type: kind},
		decode: decoder(at, func(row *T, value V) { *field(row) = N(value) }),
		newBuilder: func() builder[T] {
			var values []V
			return builder[T]{
				add: func(row *T) int {
					values = append(values, V(*field(row)))
					return 8
				},
				take: func() arrow.ArrayData {
					defer func() { values = values[:0] }()
					return newData(kind, len(values), nil, bytes(values))
				},
			}
		},
	}
}

// Bool is a boolean column.
func Bool[T any](name string, field func(*T) *bool) Column[T] {
	return Column[T]{
		field:  arrow.Field{Name: name, Type: arrow.FixedWidthTypes.Boolean},
		decode: decoder(exactAt[bool], func(row *T, value bool) { *field(row) = value }),
		newBuilder: func() builder[T] {
			var bits []byte
			length := 0
			return builder[T]{
				add: func(row *T) int {
					if length%8 == 0 {
						bits = append(bits, 0)
					}
					if *field(row) {
						bits[length/8] |= 1 << (length % 8)
					}
					length++
					return 1
				},
				take: func() arrow.ArrayData {
					defer func() { bits, length = bits[:0], 0 }()
					return newData(arrow.FixedWidthTypes.Boolean, length, nil, bits)
				},
			}
		},
	}
}

// Strings is a column of lists of strings.
func Strings[T any](name string, field func(*T) *[]string) Column[T] {
	return List(name, field, String("item", func(text *string) *string { return text }))
}

// Structs is a column of lists of structs, which have the given columns.
func Structs[T, E any](name string, field func(*T) *[]E, columns ...Column[E]) Column[T] {
	kind := arrow.StructOf(fields(columns)...)
	return List(name, field, Column[E]{
		field: arrow.Field{Name: "item", Type: kind},
		decode: func(values arrow.Array, rows []E) error {
			structs, ok := values.(*array.Struct)
			if !ok {
				return wrongType(values, "structs")
			}
			return decodeColumns(columns, structs.DataType().(*arrow.StructType).Fields(), structs.Field, rows)
		},
		newBuilder: func() builder[E] {
			group := newGroup(columns)
			return builder[E]{add: group.add, take: func() arrow.ArrayData {
				children := group.take()
				return newData(kind, children[0].Len(), children)
			}}
		},
	})
}

// List is a column of lists, whose elements item stores. An empty list reads as nil.
func List[T, E any](name string, field func(*T) *[]E, item Column[E]) Column[T] {
	kind := arrow.ListOf(item.field.Type)
	return Column[T]{
		field: arrow.Field{Name: name, Type: kind},
		decode: func(values arrow.Array, rows []T) error {
			lists, ok := values.(array.ListLike)
			if !ok {
				return wrongType(values, "lists")
			}
			items := make([]E, lists.ListValues().Len())
			if err := item.fill(lists.ListValues(), items); err != nil {
				return err
			}
			for i := range rows {
				if start, end := lists.ValueOffsets(i); start != end && lists.IsValid(i) {
					*field(&rows[i]) = items[start:end:end]
				}
			}
			return nil
		},
		newBuilder: func() builder[T] {
			items := item.newBuilder()
			offsets := []int32{0}
			return builder[T]{
				add: func(row *T) int {
					list, size := *field(row), 4
					for i := range list {
						size += items.add(&list[i])
					}
					offsets = append(offsets, offsets[len(offsets)-1]+int32(len(list)))
					return size
				},
				take: func() arrow.ArrayData {
					defer func() { offsets = offsets[:1] }()
					return newData(kind, len(offsets)-1, []arrow.ArrayData{items.take()}, arrow.Int32Traits.CastToBytes(offsets))
				},
			}
		},
	}
}

// group builds several columns of the same rows.
type group[T any] []builder[T]

func newGroup[T any](columns []Column[T]) (g group[T]) {
	for _, column := range columns {
		g = append(g, column.newBuilder())
	}
	return g
}

func (g group[T]) add(row *T) (size int) {
	for _, b := range g {
		size += b.add(row)
	}
	return size
}

func (g group[T]) take() (columns []arrow.ArrayData) {
	for _, b := range g {
		columns = append(columns, b.take())
	}
	return columns
}

func fields[T any](columns []Column[T]) (all []arrow.Field) {
	for _, column := range columns {
		all = append(all, column.field)
	}
	return all
}

func (c Column[T]) fill(values arrow.Array, rows []T) error {
	// A column of nothing but nulls may have any type.
	if values.NullN() == values.Len() {
		return nil
	}
	return c.decode(values, rows)
}

// locate returns the place of c among a file's fields, or -1 if it is optional and absent.
func (c Column[T]) locate(found []arrow.Field) (int, error) {
	names := make([]string, len(found))
	for i, field := range found {
		if names[i] = field.Name; strings.EqualFold(field.Name, c.field.Name) {
			return i, nil
		}
	}
	if c.optional {
		return -1, nil
	}
	return -1, fmt.Errorf("found the columns %q, expected one named %q", names, c.field.Name)
}

func decodeColumns[T any](columns []Column[T], found []arrow.Field, values func(int) arrow.Array, rows []T) error {
	for _, column := range columns {
		i, err := column.locate(found)
		if err != nil {
			return err
		}
		if i < 0 {
			continue
		}
		if err := column.fill(values(i), rows); err != nil {
			return fmt.Errorf("column %q: %w", column.field.Name, err)
		}
	}
	return nil
}
