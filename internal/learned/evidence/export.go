package evidence

import (
	"errors"

	"example.com/shengci/internal/base/mapped"
)

// A part of an exported Table is wholeRows as they lie in memory. The last part is instead one number, the
// table's Characters: the positions in the others count from where their stretch began.
// Only the release that wrote a part can read it.

const rowsPerPart = 1024

// Export passes emit the table's evidence, in parts of under a megabyte. A part is valid only during the call.
func (t *Table) Export(emit func(part []byte)) {
	t.trim()
	batch := make([]wholeRow, 0, rowsPerPart)
	for place := range t.keys {
		if t.at(place).Uses > 0 {
			batch = append(batch, t.whole(place))
		}
		if len(batch) == rowsPerPart || len(batch) > 0 && place == len(t.keys)-1 {
			emit(mapped.Cast[byte](batch))
			batch = batch[:0]
		}
	}
	emit(mapped.Cast[byte]([]int64{t.Characters}))
}

// Import adds a part that a Table of the same strings exported from a later stretch of the corpus.
func (t *Table) Import(part []byte) error {
	characters, row := make([]int64, 1), make([]wholeRow, 1)
	if number := mapped.Cast[byte](characters); len(part) == len(number) {
		copy(number, part)
		t.Characters += characters[0]
		return nil
	}
	data := mapped.Cast[byte](row)
	if len(part) == 0 || len(part)%len(data) != 0 {
		return errors.New("a part of a table is not of whole rows")
	}
	for len(part) > 0 {
		part = part[copy(data, part):]
		place := t.Find(row[0].key)
		if place < 0 {
			place = t.addRare(row[0].key)
		}
		t.merge(place, &row[0], t.Characters)
	}
	t.makeRoom()
	return nil
}
