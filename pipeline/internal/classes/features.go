package classes

import (
	"unicode/utf8"

	"github.com/zeebo/xxh3"

	"example.com/shengci/configs"
	"example.com/shengci/filters"
	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/stage/tags"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
)

// feature is one fact about a word, as a row of the model, and how strongly it holds.
type feature struct {
	row    uint32
	weight float32
}

// describer lists a word's features. It is for one goroutine.
type describer struct {
	tagger                   *tags.Tagger
	rules                    *filters.Rules
	surnames, given, foreign han.Set
	numerals                 han.Set
	profiles                 map[habit]*profile
	features                 []feature
}

func newDescriber(tagger *tags.Tagger, tables *configs.Tables) *describer {
	return &describer{
		tagger: tagger, profiles: profilesOf(tagger),
		rules: filters.NewRules(tables), surnames: han.NewSet(tables.Surnames...),
		given: han.NewSet(tables.Given...), foreign: han.NewSet(tables.Transliteration...),
		numerals: han.NewSet(tables.Numerals...),
	}
}

// add notes the fact with the given name and values.
func (d *describer) add(name string, weight float32, values ...int) {
	hash := xxh3.HashString(name)
	for _, value := range values {
		hash = ngram.Key{Low: hash, High: uint64(value)}.Hash()
	}
	d.features = append(d.features, feature{uint32(hash % rows), weight})
}

func hashOf(word string) int { return int(xxh3.HashString(word) >> 33) }

const (
	// longest is the length from which words count as equally long.
	longest = 5
	// A word's spelling has a dozen features, so each of these few speaks louder.
	neighbourWeight, builtinWeight = 1.5, 1.5
)

// describe returns the features, which are valid until the next call.
func (d *describer) describe(c *lexicon.Candidate) []feature {
	d.features = d.features[:0]
	text := []rune(c.Word)
	length := min(len(text), longest)
	d.add("any", 1)
	d.add("length", 1, length)
	d.describeCharacters(text, length)
	d.describePieces(text, length)
	d.describeProfiles(c.Word)
	if d.tagger.OwnTags { // or this would be the very tag to learn
		role := int(d.tagger.BuiltinRole(c.Word))
		d.add("built-in role", builtinWeight, role)
		d.add("built-in role and last character's", 1, role, int(d.tagger.Role(string(text[len(text)-1]))))
		d.add("built-in role and length", builtinWeight/2, role, length)
	}
	d.describeNeighbours("left", c.Left, c.Count)
	d.describeNeighbours("right", c.Right, c.Count)
	d.describeExamples(c.Examples[:min(len(c.Examples), mostExamples)])
	return d.features
}

func (d *describer) describeCharacters(text []rune, length int) {
	first, last := text[0], text[len(text)-1]
	d.add("first", 1, int(first))
	d.add("last", 1, int(last))
	d.add("first and length", 1, int(first), length)
	d.add("last and length", 1, int(last), length)
	if len(text) > 2 {
		d.add("second", 1, int(text[1]))
		d.add("last two", 1, int(text[len(text)-2]), int(last))
	}
	var given, foreign, numerals int
	for i, c := range text {
		d.add("character", 2/float32(len(text)), int(c))
		d.add("character's role", 0.5, int(d.tagger.Role(string(c))), min(i, 2), length)
		given += count(i > 0 && d.given.Has(c))
		foreign, numerals = foreign+count(d.foreign.Has(c)), numerals+count(d.numerals.Has(c))
	}
	const steps = 4
	d.add("name shape", 1, count(d.surnames.Has(first)), min(given, 2), length)
	d.add("foreign share", 1, steps*foreign/len(text), length)
	d.add("numeral share", 1, steps*numerals/len(text), count(d.numerals.Has(first)))
	d.add("letters", 1, count(!han.Is(first)), count(!han.Is(last)))
	d.add("repeats", 1, count(len(text) > 1 && first == text[1]), count(len(text) > 1 && last == text[len(text)-2]), length)
	d.add("outer characters' roles", 1, int(d.tagger.Role(string(first))), int(d.tagger.Role(string(last))), length)
}

func (d *describer) describePieces(text []rune, length int) {
	if len(text) < 2 {
		return
	}
	teacher, _ := d.tagger.Teacher()
	pieces := tags.Pieces(teacher, text)
	lengths := make([]int, len(pieces))
	for i, piece := range pieces {
		lengths[i] = utf8.RuneCountInString(piece)
	}
	first, last := pieces[0], pieces[len(pieces)-1]
	firstRole, lastRole := int(d.tagger.Role(first)), int(d.tagger.Role(last))
	firstLength, lastLength := min(lengths[0], 2), min(lengths[len(pieces)-1], 2)
	d.add("built-in roles", 1, int(d.tagger.BuiltinRole(first)), firstLength, int(d.tagger.BuiltinRole(last)), lastLength)
	d.add("first piece", 1, hashOf(first))
	d.add("last piece", 1, hashOf(last))
	d.add("first piece's role", 1, firstRole, firstLength)
	d.add("last piece's role", 1, lastRole, lastLength)
	d.add("both roles", 1, firstRole, firstLength, lastRole, lastLength)
	d.add("first role and last character", 1, firstRole, firstLength, int(text[len(text)-1]))
	if len(text) <= ngram.MaxLength {
		d.add("kind", 1, hashOf(string(d.rules.Kind(text, lengths))), length)
	}
}

func (d *describer) describeNeighbours(side string, neighbours []lexicon.Tally, uses int64) {
	var listed int64
	for _, neighbour := range neighbours {
		listed += neighbour.Count
	}
	// With all places taken, the other uses may have had any neighbour. Otherwise they had none.
	if len(neighbours) == mostNeighbours {
		uses = listed
	} else if uses > listed {
		d.add(side, float32(uses-listed)/float32(uses))
	}
	for _, neighbour := range neighbours {
		share := neighbourWeight * float32(neighbour.Count) / float32(max(uses, listed))
		d.add(side, share, 0, hashOf(neighbour.Text))
		d.add(side, share, 1, int(d.tagger.Role(neighbour.Text)))
		near, _ := utf8.DecodeLastRuneInString(neighbour.Text)
		if side == "right" {
			near, _ = utf8.DecodeRuneInString(neighbour.Text)
		}
		d.add(side, share, 2, int(near))
	}
}

// describeExamples notes what neighbours leave out: punctuation, and the characters further off.
func (d *describer) describeExamples(examples []lexicon.Example) {
	for _, example := range examples {
		share := 1 / float32(len(examples))
		before, after := example.Before, example.After
		var nearest [2]rune
		for distance := range reach {
			var near [2]rune
			var sizes [2]int
			near[0], sizes[0] = utf8.DecodeLastRuneInString(before)
			near[1], sizes[1] = utf8.DecodeRuneInString(after)
			before, after = before[:len(before)-sizes[0]], after[sizes[1]:]
			for side, c := range near {
				if c = han.Fold(c); han.IsDigit(c) {
					c = '0'
				}
				d.add("near", share/float32(min(distance+1, 2)), side, min(distance, 1), int(c))
				if distance == 0 {
					nearest[side] = c
				}
			}
		}
		d.add("between", share, int(nearest[0]), int(nearest[1]))
	}
}

func count(holds bool) int {
	if holds {
		return 1
	}
	return 0
}
