// Package classes says what kind of word each candidate is. It learns from the lexicon's tags:
// by how the tagged words are spelled, and by the neighbours that the corpus gives them.
package classes

import (
	"math"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/zeebo/xxh3"

	"example.com/shengci/configs"
	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/stage/tags"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
)

// Classifier gives candidates their classes.
type Classifier struct {
	*describer
	model *model
}

// Unknown words are unlike the common known ones, which have more than rareUses in the sample.
const rareUses = 100

// effort bounds the examples with neighbours, those that have only their spelling, and the rounds of training.
type effort struct {
	seen, unseen float64
	epochs       int
}

// The built-in lexicon's tags are often wrong, and do not repay as much as a user's own.
var forOwnTags, forBuiltin = effort{30_000, 30_000, 16}, effort{8_000, 6_000, 4}

// Learn trains a Classifier. The sample is segmented with words.
func Learn(tagger *tags.Tagger, tables *configs.Tables, words *lexicon.Lexicon, sample []ngram.Passage) *Classifier {
	c := &Classifier{describer: newDescriber(tagger, tables)}
	teacher, roles := tagger.Teacher()
	effort := forBuiltin
	if tagger.OwnTags {
		effort = forOwnTags
	}
	// Numbers are never candidates, and grammar gains no words. The built-in lexicon calls any collocation a phrase.
	isOpen := func(role tags.Role) bool {
		return role != tags.Untagged && role != tags.Quantity && role != tags.Grammar && (role != tags.Phrase || tagger.OwnTags)
	}
	var seen, unseen []lexicon.Candidate
	inSample := neighboursOfRare(words, sample)
	isInSample := map[int]bool{}
	for _, word := range inSample {
		if id, known := teacher.Find(word.Word); known && isOpen(roles[id]) {
			isInSample[id] = true
			if word.Count <= rareUses {
				seen = append(seen, word)
			}
		}
	}
	for id, role := range roles {
		isDrawn := draw(uint64(id))*float64(len(roles)) < effort.unseen
		if isDrawn && isOpen(role) && !isInSample[id] && utf8.RuneCountInString(teacher.Word(id)) > 1 {
			unseen = append(unseen, lexicon.Candidate{Word: teacher.Word(id)})
		}
	}
	var examples []example
	for i, word := range slices.Concat(seen, unseen) {
		if i >= len(seen) || draw(xxh3.HashString(word.Word))*float64(len(seen)) < effort.seen {
			id, _ := teacher.Find(word.Word)
			examples = append(examples, example{
				slices.Clone(c.describe(&word)), roles[id].ClassNumber(), xxh3.HashString(word.Word),
			})
		}
	}
	c.model = train(examples, effort.epochs)
	return c
}

// draw turns a number into one from 0 up to 1 that looks random.
func draw(number uint64) float64 { return float64(ngram.Key{Low: number}.Hash()>>11) / (1 << 53) }

// Label gives a class to the candidates that have none.
func (c *Classifier) Label(candidates []lexicon.Candidate, workers int) {
	all := tags.Classes()
	var labelling sync.WaitGroup
	for part := range slices.Chunk(candidates, len(candidates)/workers+1) {
		labelling.Go(func() {
			own := *c.describer
			own.features = nil
			for i := range part {
				if part[i].Class == "" {
					part[i].Class = all[c.choose(&part[i], c.model.scores(own.describe(&part[i])))]
				}
			}
		})
	}
	labelling.Wait()
}

const (
	// The last character of a long name says what it names, as 省 and 局 do.
	longName = 4
	// So a sort of name is ruled out if under leastShare of the known words that end alike are of that sort.
	leastShare = 0.1
)

// choose returns the number of the best class that the candidate can have.
func (c *Classifier) choose(candidate *lexicon.Candidate, scores [classCount]float32) int {
	isForeign := candidate.Kind == lexicon.Transliteration
	if isForeign && strings.ContainsRune(candidate.Word, han.Dot) {
		return tags.Person.ClassNumber() // lexicons hardly have any to learn from
	}
	last, _ := utf8.DecodeLastRuneInString(candidate.Word)
	if alike := c.profiles[habit{last, endsLonger}]; alike != nil && !isForeign && !c.foreign.Has(last) &&
		utf8.RuneCountInString(candidate.Word) >= longName {
		for _, role := range []tags.Role{tags.Person, tags.Place, tags.Organisation} {
			if class := role.ClassNumber(); alike[class]+1 < leastShare*alike.sum() {
				scores[class] = -math.MaxFloat32
			}
		}
	}
	return slices.Index(scores[:], slices.Max(scores[:]))
}

// neighboursOfRare describes each word of the sample as a candidate would be. Only the rare get their neighbours.
func neighboursOfRare(words *lexicon.Lexicon, sample []ngram.Passage) (all []lexicon.Candidate) {
	placeOf := make([]int32, words.Len())
	for i := range sample {
		p := &sample[i]
		for t, token := range p.Tokens {
			if token.ID < 0 || token.End-p.Start(int32(t)) < 2 {
				continue
			}
			if placeOf[token.ID] == 0 {
				all = append(all, lexicon.Candidate{Word: words.Word(int(token.ID))})
				placeOf[token.ID] = int32(len(all))
			}
			all[placeOf[token.ID]-1].Count++
		}
	}
	for i := range sample {
		p := &sample[i]
		for t, token := range p.Tokens {
			if token.ID >= 0 && placeOf[token.ID] > 0 && all[placeOf[token.ID]-1].Count <= rareUses {
				c := &all[placeOf[token.ID]-1]
				c.Left, c.Right = addNeighbour(c.Left, words, p, t-1), addNeighbour(c.Right, words, p, t+1)
				if len(c.Examples) < mostExamples {
					from, to := int(p.Start(int32(t))), int(token.End)
					before := string(p.Text[max(from-reach, 0):from])
					after, _, _ := strings.Cut(string(p.Text[to:min(to+reach, len(p.Text))]), "\n")
					c.Examples = append(c.Examples, lexicon.Example{
						Before: before[strings.LastIndexByte(before, '\n')+1:], After: after,
					})
				}
			}
		}
	}
	return all
}

// A candidate has up to so many neighbours on a side, and examples; reach is the characters read on each side of those.
const mostNeighbours, mostExamples, reach = 5, 5, 4

func addNeighbour(tallies []lexicon.Tally, words *lexicon.Lexicon, p *ngram.Passage, token int) []lexicon.Tally {
	if token < 0 || token == len(p.Tokens) || !han.Is(p.Text[p.Start(int32(token))]) {
		return tallies
	}
	var text string
	if id := p.Tokens[token].ID; id >= 0 {
		text = words.Word(int(id))
	} else {
		text = string(p.Text[p.Start(int32(token)):p.Tokens[token].End])
	}
	if at := slices.IndexFunc(tallies, func(t lexicon.Tally) bool { return t.Text == text }); at >= 0 {
		tallies[at].Count++
	} else if len(tallies) < mostNeighbours {
		tallies = append(tallies, lexicon.Tally{Text: text, Count: 1})
	}
	return tallies
}
