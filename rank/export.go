package rank

import (
	"errors"
	"slices"
	"strings"

	"example.com/shengci/internal/base/mapped"
)

// A part of an exported Table is eight bytes that say what it holds, and then
// values as they lie in memory. Only the release that wrote a part can read it.
const (
	partEvidence = iota
	partHidden
	partOnce
	partCrossed
	partChains
	// partCharacters comes last: the positions in the others count from where their stretch began.
	partCharacters
)

const headerSize, valuesPerPart = 8, 2048

type placedEvidence struct {
	place    int64
	evidence evidence
}

func newPart[T any](sort byte, values []T) []byte {
	header := [headerSize]byte{sort}
	return append(header[:], mapped.Cast[byte](values)...)
}

// Export passes emit the table's evidence, in parts of under a megabyte.
func (t *Table) Export(emit func(part []byte)) {
	exportEvidence(emit, partEvidence, t.evidence)
	exportEvidence(emit, partHidden, evidenceList{full: t.hidden})
	t.trim()
	for batch := range slices.Chunk(t.once, valuesPerPart) {
		emit(newPart(partOnce, batch))
	}
	for batch := range slices.Chunk(t.crossed, valuesPerPart) {
		emit(newPart(partCrossed, batch))
	}
	for batch := range slices.Chunk(t.chains, valuesPerPart) {
		emit(newPart(partChains, []byte(strings.Join(batch, "\n"))))
	}
	emit(newPart(partCharacters, []int64{t.characters}))
}

func exportEvidence(emit func([]byte), sort byte, all evidenceList) {
	var batch []placedEvidence
	var scratch evidence
	size := len(all.full) + len(all.small)
	for place := range size {
		if all.count(place) > 0 {
			batch = append(batch, placedEvidence{int64(place), *all.at(place, &scratch)})
		}
		if len(batch) == valuesPerPart || len(batch) > 0 && place == size-1 {
			emit(newPart(sort, batch))
			batch = batch[:0]
		}
	}
}

func valuesOf[T any](data []byte) []T {
	values := make([]T, len(data)/len(mapped.Cast[byte](make([]T, 1))))
	copy(mapped.Cast[byte](values), data)
	return values
}

// Import adds a part that a Table of the same strings exported from a later stretch of the corpus.
func (t *Table) Import(part []byte) error {
	if len(part) <= headerSize {
		return errors.New("an empty part of a table")
	}
	switch data := part[headerSize:]; part[0] {
	case partCharacters:
		for _, characters := range valuesOf[int64](data) {
			t.characters += characters
		}
	case partOnce:
		t.addOnce(valuesOf[onceSeen](data))
	case partCrossed:
		t.addCrossed(valuesOf[crossedSeen](data), t.characters)
	case partChains:
		t.addChains(strings.Split(string(data), "\n"))
	case partHidden:
		for _, later := range valuesOf[placedEvidence](data) {
			t.hiddenAt(int(later.place)).merge(&later.evidence, t.characters)
		}
	default:
		for _, later := range valuesOf[placedEvidence](data) {
			if later.place >= int64(len(t.keys)) {
				return errors.New("a part of a table of other strings")
			}
			t.evidence.merge(int(later.place), &later.evidence, t.characters)
		}
	}
	return nil
}
