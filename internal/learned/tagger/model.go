package tagger

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"iter"
	"sync"

	"example.com/shengci/internal/base/mapped"
	"example.com/shengci/internal/learned/network"
	"example.com/shengci/lexicon"
)

// cmd/fit writes both. The table has a row for any unlisted character or pair, then one for each of the characters,
// for each slot of the pairs, for each shape and for each frequency. A check of two bytes for each slot follows.
// A pair's slot is the top half of its hash. The slot's row is that pair's if its check is the bottom half.
var (
	//go:embed tagger.json
	fitted []byte
	//go:embed table.bin
	fittedTable []byte
)

type storedModel struct {
	Traditional, Simplified, Characters string
	Layers                              network.Stack
}

const (
	width                                 = 32
	pairSlots, shapeCount, frequencyCount = 1 << 16, 256, 200
)

// row is width bytes. In the table they have six bits, and 32 stands for 0.
type row [width / 8]uint64

// Model is the fitted network with its dictionary. It is safe for concurrent use.
type Model struct {
	*Dictionary
	simplified, rowOf, checks [1 << 16]uint16
	rows, shapes, frequencies []row
	firstPair                 uint32
	layers                    network.Stack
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
	return m, m.read(fitted, fittedTable)
})

func (m *Model) read(data, table []byte) error {
	var stored storedModel
	if err := json.Unmarshal(data, &stored); err != nil {
		return fmt.Errorf("the tagger of this build is damaged: %w", err)
	}
	characters, simplified := []rune(stored.Characters), []rune(stored.Simplified)
	rows := 1 + len(characters) + pairSlots + shapeCount + frequencyCount
	if want := rows*width + 2*pairSlots; len(table) != want {
		return fmt.Errorf("the tagger of this build has a table of %d bytes, not %d: run cmd/fit", len(table), want)
	}
	for i, c := range characters {
		m.rowOf[c] = uint16(i + 1)
	}
	for i, c := range []rune(stored.Traditional) {
		m.simplified[c] = uint16(simplified[i])
	}
	m.rows, m.firstPair, m.layers = mapped.Table[row](rows), uint32(1+len(characters)), stored.Layers
	copy(mapped.Cast[byte](m.checks[:]), table[copy(mapped.Cast[byte](m.rows), table):])
	m.shapes, m.frequencies = m.rows[m.firstPair+pairSlots:], m.rows[m.firstPair+pairSlots+shapeCount:]
	inputs := width
	for _, layer := range m.layers {
		m.reach, inputs = m.reach+layer.Inputs/inputs/2, layer.Outputs
	}
	var space [1]row
	m.fill(space[:], []Input{{'\n', 0, shapeCount - 1, frequencyCount - 1}})
	m.space = space[0]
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

// Simplifications yields each traditional character in order, with its simplified form.
func (m *Model) Simplifications() iter.Seq2[rune, rune] {
	return func(yield func(rune, rune) bool) {
		for c, simple := range &m.simplified {
			if simple != 0 && !yield(rune(c), rune(simple)) {
				return
			}
		}
	}
}

// hasTraditional reports whether AppendSimplified would change the text.
func (m *Model) hasTraditional(text []rune) bool {
	seen := uint16(0)
	for _, c := range text {
		seen |= m.simplified[uint16(c)]
	}
	return seen != 0
}

// fill gives each input its row of the first layer's inputs, in which 64 stands for 0.
func (m *Model) fill(rows []row, inputs []Input) {
	rows = rows[:len(inputs)]
	// Fetching the pairs in a loop of their own overlaps the waits for memory.
	for i := range inputs {
		pair := inputs[i].Pair
		differs := uint32(m.checks[pair>>16]^uint16(pair)) | uint32((uint64(pair)-1)>>63)
		rows[i] = m.rows[(m.firstPair+pair>>16)&uint32((int64(differs)-1)>>63)]
	}
	for i := range inputs {
		const ones = 0x0101010101010101
		in, r := &inputs[i], &rows[i]
		a, b, c := &m.rows[m.rowOf[min(in.Character, 0xFFFF)]], &m.shapes[in.Shape], &m.frequencies[in.Frequency]
		r[0] = (r[0]+a[0]+b[0]+c[0])&(127*ones) ^ 64*ones
		r[1] = (r[1]+a[1]+b[1]+c[1])&(127*ones) ^ 64*ones
		r[2] = (r[2]+a[2]+b[2]+c[2])&(127*ones) ^ 64*ones
		r[3] = (r[3]+a[3]+b[3]+c[3])&(127*ones) ^ 64*ones
	}
}
