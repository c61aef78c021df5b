package spell

import (
	"math"
	"slices"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/lexicon"
)

// Reason says how a suggestion differs from the text.
type Reason string

// The reasons for a suggestion.
const (
	SameSound        Reason = "same-sound" // the same syllable, whatever the tone
	NearSound        Reason = "near-sound"
	OtherCharacter   Reason = "other-character"
	MissingCharacter Reason = "missing-character"
	ExtraCharacter   Reason = "extra-character"
)

// slip is a way of mistyping a word, the likeliest first.
type slip int

const (
	sameSound slip = iota
	sameSyllable
	nearSound
	otherCharacter
	missingCharacter
	extraCharacter
)

// A slip's cost is minus the logarithm of the chance that one given character is
// typed for another: about 1 in 1,000 for a homophone, 1 in a million for any other.
var slips = [...]struct {
	reason Reason
	cost   float64
}{{SameSound, 7}, {SameSound, 8}, {NearSound, 10}, {OtherCharacter, 14}, {MissingCharacter, 10}, {ExtraCharacter, 14}}

const (
	mostSuggestions = 5
	// A suggestion whose score is this far below the best one's is left out.
	scoreRange = 6
	// reach is how far outside a unit the wrong character may be: it can be a
	// common word itself, or have made one with its other neighbour.
	reach = 2
)

// change puts word in place of a span.
type change struct {
	span
	word   string
	reason Reason
	score  float64
	// at and put are the one character that differs: a longer word with the same effect is no new suggestion.
	at  int
	put rune
}

func (ch change) isOfSound() bool { return ch.reason == SameSound || ch.reason == NearSound }

func (ch change) isPlausible() bool { return ch.score > 0 && ch.isOfSound() }

// search ranks changes by how much more probable they make the text, less the cost of the slip.
type search struct {
	*Checker
	text []rune
	// context bounds the text that is weighed. before and after hold, for each of
	// its positions, the cost of the most probable chain of words on that side.
	context       span
	before, after []float64
	best          []change
}

func (c *Checker) suggest(text []rune, suspect span) []change {
	s := search{Checker: c, text: text}
	context := suspect
	for context.start > max(0, suspect.start-longestSuggestion) && isInPhrase(text[context.start-1]) {
		context.start--
	}
	for context.end < min(len(text), suspect.end+longestSuggestion) && isInPhrase(text[context.end]) {
		context.end++
	}
	s.weigh(context)
	for at := max(context.start, suspect.start-reach); at <= min(context.end, suspect.end+reach-1); at++ {
		for start := min(at, suspect.end-1); start >= max(context.start, at-longestSuggestion+1); start-- {
			for end := max(at, suspect.start+1); end <= min(context.end, start+longestSuggestion); end++ {
				s.try(span{start, end}, at)
			}
		}
	}
	if len(s.best) == 0 {
		return nil
	}
	floor := s.best[0].score - scoreRange
	return slices.DeleteFunc(s.best, func(ch change) bool { return ch.score < floor })
}

func isInPhrase(r rune) bool { return han.Is(r) || han.IsAlphanumeric(r) || r == han.Dot }

func (s *search) weigh(context span) {
	text := s.text[context.start:context.end]
	s.context = context
	s.before = slices.Repeat([]float64{math.Inf(1)}, len(text)+1)
	s.after = slices.Clone(s.before)
	s.before[0], s.after[len(text)] = 0, 0
	var words []lexicon.Match
	for i := range text {
		words = s.known.AppendMatches(words[:0], text[i:])
		for _, m := range words {
			s.before[i+int(m.Length)] = min(s.before[i+int(m.Length)], s.before[i]+s.known.costOf(m, text[i]))
		}
	}
	for i := len(text) - 1; i >= 0; i-- {
		words = s.known.AppendMatches(words[:0], text[i:])
		for _, m := range words {
			s.after[i] = min(s.after[i], s.known.costOf(m, text[i])+s.after[i+int(m.Length)])
		}
	}
}

// try offers the words that the span would be with one change at a position.
func (s *search) try(word span, at int) {
	// room is what the span costs now, which a change must undercut.
	room := s.after[0] - s.before[word.start-s.context.start] - s.after[word.end-s.context.start]
	if !s.couldRank(room - slips[sameSound].cost) {
		return
	}
	length, before := word.end-word.start, s.text[word.start:at]
	offer := func(d *dictionary, f filler, how slip) {
		if score := room - float64(f.cost) - slips[how].cost; s.couldRank(score) && s.inScript(f.r) {
			s.rank(change{word, d.Word(int(f.id)), slips[how].reason, score, at, f.r})
		}
	}
	replaceable := at < word.end && han.Is(s.text[at])
	if replaceable && length == 1 {
		for _, r := range s.soundAlikes(s.text[at]) {
			how := s.sounds.of(s.text[at]).slipTo(s.sounds.of(r))
			cost := s.known.costOf(s.known.AppendMatches(nil, []rune{r})[0], r)
			s.rank(change{word, string(r), slips[how].reason, room - cost - slips[how].cost, at, r})
		}
	}
	for _, d := range []*dictionary{&s.known, &s.accepted} {
		if d.Lexicon == nil || length == 1 {
			continue
		}
		// Short words are one insertion or deletion away from far too much.
		if length >= 3 {
			for f := range d.between(before, s.text[at:word.end]) {
				offer(d, f, missingCharacter)
			}
		}
		if !replaceable {
			continue
		}
		typed, after := s.sounds.of(s.text[at]), s.text[at+1:word.end]
		for f := range d.between(before, after) {
			if f.r != s.text[at] && s.couldRank(room-float64(f.cost)-slips[sameSound].cost) {
				offer(d, f, typed.slipTo(s.sounds.of(f.r)))
			}
		}
		if length >= 4 && len(before) > 0 && len(after) > 0 && s.couldRank(room-slips[extraCharacter].cost) {
			if id, found := d.Find(string(before) + string(after)); found {
				s.rank(change{word, d.Word(id), ExtraCharacter, room - d.cost(id) - slips[extraCharacter].cost, at, 0})
			}
		}
	}
}

// soundAlikes returns the common one-character words that might have been meant by r.
func (c *Checker) soundAlikes(r rune) []rune {
	typed := c.sounds.of(r)
	if typed.alikes == nil {
		typed.alikes = slices.DeleteFunc(slices.Clone(c.common), func(meant rune) bool {
			_, known := c.known.Find(string(meant))
			return meant == r || !known || !c.inScript(meant) || typed.slipTo(c.sounds.of(meant)) > sameSyllable
		})
	}
	return typed.alikes
}

func (c *Checker) inScript(r rune) bool {
	in := c.sounds.of(r).scripts
	return in == 0 || in&c.script != 0
}

func (s *search) couldRank(score float64) bool {
	return len(s.best) == 0 ||
		score >= s.best[0].score-scoreRange && (len(s.best) < mostSuggestions || score > s.best[mostSuggestions-1].score)
}

func (s *search) rank(ch change) {
	if same := slices.IndexFunc(s.best, func(other change) bool {
		return other.at == ch.at && other.put == ch.put && other.reason == ch.reason ||
			other.span == ch.span && other.word == ch.word
	}); same >= 0 {
		if s.best[same].score >= ch.score {
			return
		}
		s.best = slices.Delete(s.best, same, same+1)
	}
	place := 0
	for place < len(s.best) && s.best[place].score >= ch.score {
		place++
	}
	s.best = slices.Insert(s.best, place, ch)
	s.best = s.best[:min(len(s.best), mostSuggestions)]
}

// The built-in lexicon was gathered from real text, and lists common slips such
// as 按步就班. A word of idiomLength or more is taken for one if a word that
// sounds the same, and differs in one character, is slipRatio times as common.
const idiomLength, slipRatio = 4, 10

func (c *Checker) isListedSlip(id int, word []rune) bool {
	if len(word) < idiomLength || c.known.Entry(id).Origin != lexicon.Builtin {
		return false
	}
	for at, typed := range word {
		for f := range c.known.between(word[:at], word[at+1:]) {
			if f.r != typed && c.inScript(f.r) &&
				c.known.cost(id)-float64(f.cost) >= math.Log(slipRatio) &&
				c.sounds.of(typed).slipTo(c.sounds.of(f.r)) <= sameSyllable {
				return true
			}
		}
	}
	return false
}
