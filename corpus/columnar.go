package corpus

import (
	"cmp"
	"encoding/binary"
	"errors"
	"io"

	"github.com/apache/arrow-go/v18/arrow"

	"example.com/shengci/corpus/internal/parquetfile"
	"example.com/shengci/internal/format/arrowfile"
)

func isArrowFile(prefix []byte) bool { return arrowfile.Is(prefix) && hasMagic(prefix, "ARROW") }

// isArrowStream also checks the first message's length, since the marker is only four FF bytes.
func isArrowStream(prefix []byte) bool {
	if len(prefix) < 8 || !hasMagic(prefix, "\xFF\xFF\xFF\xFF") {
		return arrowfile.IsLegacy(prefix)
	}
	size := binary.LittleEndian.Uint32(prefix[4:])
	return size > 0 && size%8 == 0 && size < 1<<24
}

// isSpent reports whether a column need not be read any further.
func (s *records) isSpent(f *field) bool { return s.planned && f.role == unused && !f.isKind }

func (r *reader) readArrowFile(content *io.SectionReader, name string, _ int) (err error) {
	var batches *arrowfile.Batches
	if r.piece == (Piece{}) {
		batches, err = arrowfile.NewBatches(content)
	} else {
		batches, err = arrowfile.NewPiece(content, r.piece.Head, r.piece.From, r.piece.To)
	}
	if err != nil {
		return err
	}
	return r.readArrow(batches, name)
}

func (r *reader) readArrow(batches *arrowfile.Batches, name string) error {
	s := &r.records
	r.out.beginSource(name)
	s.begin(&r.out, "row")
	// Lists and structs come as JSON text, which the JSON parser flattens.
	nested := jsonParser{into: &s.current, field: s.field}
	for row := 1; r.out.stopped() == nil; {
		batch, err := batches.Next()
		if errors.Is(err, io.EOF) {
			r.out.countFile(s.finish())
			return nil
		} else if err != nil {
			return err
		}
		if batches.InHead() {
			r.out.divider = afterHead(row - 1 + int(batch.NumRows()))
		}
		columns, err := s.arrowColumns(batch)
		if err != nil {
			return err
		}
		for i := 0; i < int(batch.NumRows()) && r.out.stopped() == nil; i, row = i+1, row+1 {
			if batches.InHead() && s.planned {
				continue
			}
			s.current.reset(row)
			for _, column := range columns {
				if column.field != nil {
					s.current.add(column.field, column.texts[i])
				} else if _, err := nested.parse([]byte(cmp.Or(column.texts[i], "[]")), column.name); err != nil {
					s.skip(row, 1, "the column "+quoteAll([]string{column.name})+" cannot be read")
				}
			}
			if err := r.file.budget.Spend(int64(1 + len(s.current.text))); err != nil {
				return err
			}
			s.take()
		}
	}
	return nil
}

type arrowColumn struct {
	name  string
	field *field // nil for a list or a struct
	texts []string
}

func (s *records) arrowColumns(batch arrow.RecordBatch) (columns []arrowColumn, err error) {
	for i, values := range batch.Columns() {
		column := arrowColumn{name: batch.ColumnName(i)}
		isWanted := holdsText(values.DataType())
		if _, isNested := values.DataType().(arrow.NestedType); !isNested || values.DataType().ID() == arrow.RUN_END_ENCODED {
			column.field = s.field([]byte(column.name))
			isWanted = !s.isSpent(column.field) && (isWanted || column.field.role != unused || column.field.isKind)
		}
		if !isWanted {
			continue
		}
		if column.texts, err = arrowfile.Texts(values); err != nil {
			return nil, err
		}
		columns = append(columns, column)
	}
	return columns, nil
}

func holdsText(kind arrow.DataType) bool {
	switch kind := kind.(type) {
	case *arrow.DictionaryType:
		return holdsText(kind.ValueType)
	case arrow.NestedType:
		for _, child := range kind.Fields() {
			if holdsText(child.Type) {
				return true
			}
		}
	case arrow.BinaryDataType:
		return kind.IsUtf8()
	}
	return false
}

func (r *reader) readParquet(content *io.SectionReader, name string, _ int) error {
	file, err := parquetfile.Open(content, r.file.budget.Spend)
	if err != nil {
		return err
	}
	s := &r.records
	r.out.beginSource(name)
	s.begin(&r.out, "row")
	fields := make([]*field, len(file.Columns))
	for i, column := range file.Columns {
		fields[i] = s.field([]byte(column.Name))
	}
	var current *field
	add := func(value []byte) {
		s.current.text = append(s.current.text, value...)
		s.current.end(current)
	}
	firstGroup, headRows, lastRow := groupsOf(file, r.piece)
	r.out.divider = afterHead(int(headRows))
	for row := int64(1); row <= lastRow && r.out.stopped() == nil; row++ {
		if row <= headRows && s.planned {
			file.SkipTo(firstGroup)
			row = headRows
			continue
		}
		s.current.reset(int(row))
		for i, column := range file.Columns {
			if current = fields[i]; s.isSpent(current) || current.role == unused && !column.IsText && !current.isKind {
				continue
			}
			s.current.end(current) // a null is an empty field, not a missing one
			if err := column.Next(add); err != nil {
				return err
			}
		}
		if err := r.file.budget.Spend(1); err != nil {
			return err
		}
		s.take()
	}
	r.out.countFile(s.finish())
	return nil
}

// groupsOf returns a piece's first row group, the number of rows before that, and its own last row.
func groupsOf(file *parquetfile.File, piece Piece) (first int, rowsBefore, lastRow int64) {
	if piece != (Piece{}) {
		for i, group := range file.Groups() {
			switch group.Offset {
			case piece.From:
				first, rowsBefore = i, group.RowsBefore
			case piece.To:
				return first, rowsBefore, group.RowsBefore
			}
		}
	}
	return first, rowsBefore, file.Rows
}
