package rank

import (
	"errors"
	"slices"

	"example.com/shengci/internal/mapped"
)

// A part of an exported Table is eight bytes that say what it holds, and then
// values as they lie in memory. Only the release that wrote a part can read it.
const (
	partPassages = iota
	partEvidence
	partOnce
)

type placedEvidence struct {
	place    int64
	evidence evidence
}

func emitParts[T any](emit func([]byte), sort byte, values []T) {
	for batch := range slices.Chunk(values, 2048) {
		emit(append([]byte{sort, 0, 0, 0, 0, 0, 0, 0}, mapped.Cast[byte](batch)...))
	}
}

// Export passes emit the table's evidence, in parts of under a megabyte.
func (t *Table) Export(emit func(part []byte)) {
	emitParts(emit, partPassages, []uint32{t.passages})
	var batch []placedEvidence
	for place, e := range t.evidence {
		if e.count > 0 {
			batch = append(batch, placedEvidence{int64(place), e})
		}
		if len(batch) == 2048 || place == len(t.evidence)-1 {
			emitParts(emit, partEvidence, batch)
			batch = batch[:0]
		}
	}
	t.trimOnce()
	emitParts(emit, partOnce, t.once)
}

func valuesOf[T any](data []byte) []T {
	values := make([]T, len(data)/len(mapped.Cast[byte](make([]T, 1))))
	copy(mapped.Cast[byte](values), data)
	return values
}

// Import adds a part that a Table of the same strings exported from a later stretch of the corpus.
func (t *Table) Import(part []byte) error {
	if len(part) <= 8 {
		return errors.New("an empty part of a table")
	}
	switch data := part[8:]; part[0] {
	case partPassages:
		t.passages += valuesOf[uint32](data)[0]
	case partOnce:
		t.addOnce(valuesOf[onceSeen](data))
	default:
		for _, row := range valuesOf[placedEvidence](data) {
			if row.place >= int64(len(t.evidence)) {
				return errors.New("a part of a table of other strings")
			}
			t.evidence[row.place].merge(&row.evidence)
		}
	}
	return nil
}

func (e *evidence) merge(later *evidence) {
	if e.count == 0 {
		e.cuts = later.cuts
	}
	e.count, e.passages, e.chance, e.odds = e.count+later.count, e.passages+later.passages, e.chance+later.chance, e.odds+later.odds
	for side := range e.sides {
		to, from := &e.sides[side], &later.sides[side]
		to.seen |= from.seen
		for i, count := range from.balance {
			to.balance[i] += count
		}
		for i, sum := range from.sums {
			to.sums[i] += sum
		}
	}
}
