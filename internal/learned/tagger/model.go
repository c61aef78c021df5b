package tagger

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"slices"
	"sync"

	"example.com/shengci/internal/base/mapped"
	"example.com/shengci/internal/learned/network"
	"example.com/shengci/lexicon"
)

// fitted is written by cmd/fit. Its table has a row of 32 bytes for any unlisted character or pair, then
// one for each of the characters, for each slot of the pairs, for each shape and for each frequency.
// A pair's slot is the top half of its hash. The slot's row is that pair's if its check is the bottom half.
//
//go:embed tagger.json
var fitted []byte

type storedModel struct {
	Traditional, Simplified, Characters string
	Checks, Table                       []byte
	Layers                              network.Stack
}

const (
	width                                 = 32
	pairSlots, shapeCount, frequencyCount = 1 << 16, 256, 200
	// storedOne is 1 in the stored table.
	storedOne = 32
)

// row is width values of 16 bits, as a layer takes them.
type row [width / 4]uint64

// packedRow is width values of 8 bits, of which twice as many stay in the cache. Each
// number has four of a row's values in its even bytes, and the next four in its odd ones.
type packedRow [width / 8]uint64

// Model is the fitted network with its dictionary. It is safe for concurrent use.
type Model struct {
	*Dictionary
	simplified, rowOf                      [1 << 16]uint16
	checks                                 []uint16
	characters, pairs, shapes, frequencies []packedRow
	layers                                 network.Stack
	// A mark depends on reach characters at each side. Where there are none, it sees a space.
	reach int
	space row
}

// Fitted returns the model that the program holds.
var Fitted = sync.OnceValues(func() (*Model, error) {
	words, err := lexicon.Load([]string{lexicon.BuiltinName}, nil)
	if err != nil {
		return nil, err
	}
	m := new(Model)
	if m.Dictionary, err = NewDictionary(words); err != nil {
		return nil, err
	}
	return m, m.read(fitted)
})

func (m *Model) read(data []byte) error {
	var stored storedModel
	if err := json.Unmarshal(data, &stored); err != nil {
		return fmt.Errorf("the tagger of this build is damaged: %w", err)
	}
	characters, simplified := []rune(stored.Characters), []rune(stored.Simplified)
	if want := (1 + len(characters) + pairSlots + shapeCount + frequencyCount) * width; len(stored.Table) != want {
		return fmt.Errorf("the tagger of this build has a table of %d bytes, not %d: run cmd/fit", len(stored.Table), want)
	}
	for i, c := range characters {
		m.rowOf[c] = uint16(i + 1)
	}
	for i, c := range []rune(stored.Traditional) {
		m.simplified[c] = uint16(simplified[i])
	}
	rows := mapped.Table[packedRow](len(stored.Table) / width)
	values := mapped.Cast[byte](rows)
	for i, value := range stored.Table {
		values[i&^7|i&3<<1|i>>2&1] = value
	}
	m.characters, m.pairs = rows, rows[1+len(characters):]
	m.shapes, m.frequencies = m.pairs[pairSlots:], m.pairs[pairSlots+shapeCount:]
	m.checks, m.layers = mapped.Cast[uint16](stored.Checks), stored.Layers
	inputs := width
	for _, layer := range m.layers {
		m.reach, inputs = m.reach+layer.Inputs/inputs/2, layer.Outputs
	}
	m.sum(&m.space, Input{'\n', 0, shapeCount - 1, frequencyCount - 1}, &m.characters[0])
	return nil
}

// AppendSimplified appends the text in simplified characters, one for one.
func (m *Model) AppendSimplified(to, text []rune) []rune {
	for _, c := range text {
		if simple := m.simplified[min(c, 0xFFFF)]; simple != 0 {
			c = rune(simple)
		}
		to = append(to, c)
	}
	return to
}

func (m *Model) rowOfPair(pair uint32) (place int) {
	if m.checks[pair>>16] == uint16(pair) && pair != 0 {
		place = len(m.characters) - len(m.pairs) + int(pair>>16)
	}
	return place
}

// sum adds four values at a time: none is below 0, and no sum overflows.
func (m *Model) sum(into *row, in Input, pair *packedRow) {
	const even, scale = 0x00FF00FF00FF00FF, network.One / storedOne
	character := &m.characters[m.rowOf[min(in.Character, 0xFFFF)]]
	shape, frequency := &m.shapes[in.Shape], &m.frequencies[in.Frequency]
	for i := range character {
		a, b, c, d := character[i], pair[i], shape[i], frequency[i]
		into[2*i], into[2*i+1] = scale*(a&even+b&even+c&even+d&even), scale*(a>>8&even+b>>8&even+c>>8&even+d>>8&even)
	}
}

// appendRows appends the first layer's inputs for a stretch of text, between spaces.
func (m *Model) appendRows(rows []row, inputs []Input) []row {
	for range m.reach {
		rows = append(rows, m.space)
	}
	for batch := range slices.Chunk(inputs, 32) {
		// Fetching the pairs in a loop of their own overlaps the waits for memory.
		var pairs [32]packedRow
		for i, in := range batch {
			pairs[i] = m.characters[m.rowOfPair(in.Pair)]
		}
		first := len(rows)
		rows = slices.Grow(rows, len(batch))[:first+len(batch)]
		for i, in := range batch {
			m.sum(&rows[first+i], in, &pairs[i])
		}
	}
	for range m.reach {
		rows = append(rows, m.space)
	}
	return rows
}
