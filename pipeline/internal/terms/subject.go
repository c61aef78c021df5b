package terms

import (
	"math"
	"math/bits"
	"slices"
	"sync"
	"unicode/utf8"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/stage/tags"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
)

// subject is a run that is being judged, or a long known word as if it were one.
type subject struct {
	place int
	*evidence
	text    []rune
	lengths []uint8
	roles   []tags.Role
	count   float64
	known   bool
	// information is the bits by which it is commoner than chance, at its weakest joint; and
	// ownShare its share of the uses of the rarer side of that joint.
	information, ownShare float64
	// verbness is the log of each word's uses as a verb over those as a noun.
	verbness []float64
	// entries counts the lexicon's other long entries that begin as it does, and that end so.
	entries [2]float64
	// held is the share of its uses that one further word takes on each side, and governed the same
	// for one that does not extend it: a verb or a place before it, or a locative after.
	held, governed [2]float64
}

// Corpus is what terms are judged by, besides their evidence.
type Corpus struct {
	// Counts has the runs and single words, and Tokens is the size of the corpus.
	Counts ngram.Frequent
	Tokens int64
	Words  *lexicon.Lexicon
	Tagger *tags.Tagger
	// Found holds the words that the run accepted.
	Found []string
}

type surveyor struct {
	Corpus
	table *Table
	// counts is by the table's places.
	counts []ngram.Counted
	// entries counts the lexicon's long entries by their first two characters, and by their last two.
	entries [2]map[[2]rune]int
}

// subjects returns the table's runs that can be terms, and the known words that can teach.
func (c Corpus) subjects(t *Table, workers int) []*subject {
	v := surveyor{c, t, c.Counts.Strings, countEntries(c.Words)}
	isFound := map[ngram.Key]bool{}
	for _, word := range c.Found {
		isFound[KeyOfWord(word)] = true
	}
	subjectAt := make([]*subject, len(t.keys))
	var loading sync.WaitGroup
	for worker := range workers {
		loading.Go(func() {
			for place := worker; place < len(t.keys); place += workers {
				if t.evidence[place].Uses == 0 || isFound[t.keys[place]] {
					continue
				}
				if s, fits := v.load(place); fits {
					subjectAt[place] = new(s)
				}
			}
		})
	}
	loading.Wait()
	for place := range t.forms {
		v.noteNesting(place, subjectAt)
	}
	return slices.DeleteFunc(subjectAt, func(s *subject) bool { return s == nil })
}

func endsOf(text []rune) [2][2]rune { return [2][2]rune{[2]rune(text), [2]rune(text[len(text)-2:])} }

func countEntries(words *lexicon.Lexicon) [2]map[[2]rune]int {
	entries := [2]map[[2]rune]int{{}, {}}
	var text []rune
	for id := range words.Len() {
		if word := words.Word(id); len(word) >= leastKnownLength*len("字") {
			text = han.AppendFolded(text[:0], []byte(word))
			for side, end := range endsOf(text) {
				entries[side][end]++
			}
		}
	}
	return entries
}

func (v surveyor) load(place int) (s subject, fits bool) {
	f := &v.table.forms[place]
	s = subject{
		place: place, evidence: &v.table.evidence[place], text: f.Text[:f.length()], count: float64(v.counts[place].Count),
	}
	units := slices.Index(f.Lengths[:], 0)
	s.roles = f.Roles[:units]
	s.lengths = f.Lengths[:units]
	switch _, isKnown := v.Words.Find(string(s.text)); {
	case isKnown:
		if !v.hide(&s) {
			return s, false
		}
	case units == 1:
		s.verbness = []float64{0}
		return s, s.roles[0] == tags.Letters && len(s.text) > 1
	case len(s.text) < leastLength:
		return s, false
	}
	v.measureJoints(&s)
	v.measureHabits(&s)
	for side, end := range endsOf(s.text) {
		s.entries[side] = max(float64(v.entries[side][end])-flag(s.known), 0)
	}
	return s, true
}

// leastLength leaves shorter strings to the list of words.
const leastLength = 3

// hide splits a known word, and reports whether it is like a term: a noun, of words and not only characters.
func (v surveyor) hide(s *subject) bool {
	switch s.roles[0] {
	case tags.Noun, tags.Name, tags.Organisation, tags.VerbalNoun, tags.Abbreviation, tags.Untagged:
	default:
		return false
	}
	pieces := tags.Pieces(v.Words, s.text)
	if len(s.lengths) > 1 || len(pieces) < 2 || 2*len(pieces) > len(s.text)+1 {
		return false
	}
	s.known, s.lengths, s.roles = true, nil, nil
	for _, piece := range pieces {
		s.lengths, s.roles = append(s.lengths, uint8(utf8.RuneCountInString(piece))), append(s.roles, v.Tagger.Role(piece))
	}
	return !slices.Contains(s.roles, tags.Grammar)
}

// countOf gives 0 for a key that is too rare for the table.
func (v surveyor) countOf(key ngram.Key) float64 {
	if place := v.table.index.Find(key); place >= 0 {
		return float64(v.counts[place].Count)
	}
	return 0
}

func (v surveyor) measureHabits(s *subject) {
	// Each habit leans to what is usual by a few uses, and by a small share of all of the word's.
	const unseenUses, unseenShare = 3, 0.01
	rest := s.text
	s.verbness = make([]float64, 0, len(s.lengths))
	for _, length := range s.lengths {
		word := KeyOf(rest[:length])
		uses := v.countOf(word)
		unseen := unseenUses + unseenShare*uses
		s.verbness = append(s.verbness,
			math.Log2((v.countOf(habitKey(word, asVerb))+unseen)/(v.countOf(habitKey(word, asNoun))+unseen)))
		rest = rest[length:]
	}
}

func (v surveyor) measureJoints(s *subject) {
	// A known word's uses would count for its parts too, if the lexicon lacked it.
	usesOf := func(part []rune) float64 {
		uses := v.countOf(KeyOf(part))
		if s.known {
			return uses + s.count
		}
		return max(uses, s.count)
	}
	s.information = math.Inf(1)
	joint := 0
	for _, length := range s.lengths[:len(s.lengths)-1] {
		joint += int(length)
		before, after := usesOf(s.text[:joint]), usesOf(s.text[joint:])
		if bits := math.Log2(s.count * float64(v.Tokens) / (before * after)); bits < s.information {
			s.information, s.ownShare = bits, s.count/min(before, after)
		}
	}
}

// noteNesting tells the two runs that a longer one holds, each less a word at one end, what share of them it takes.
func (v surveyor) noteNesting(place int, subjectAt []*subject) {
	f := &v.table.forms[place]
	units, text := slices.Index(f.Lengths[:], 0), f.Text[:f.length()]
	if units < 2 {
		return
	}
	parts := [2][]rune{text[f.Lengths[0]:], text[:len(text)-int(f.Lengths[units-1])]}
	for side, role := range [2]tags.Role{f.Roles[0], f.Roles[units-1]} {
		at := v.table.index.Find(KeyOf(parts[side]))
		if at < 0 || subjectAt[at] == nil {
			continue
		}
		s := subjectAt[at]
		share := &s.held[side]
		if (role == tags.Verb || role == tags.Place) && side == left || role == tags.Locative && side == right {
			share = &s.governed[side]
		}
		*share = max(*share, min(float64(v.counts[place].Count)/s.count, 1))
	}
}

func (s *subject) share(uses uint32) float64 { return float64(uses) / float64(s.Uses) }

// variety estimates the different neighbours on a side. Each break counts as a new one.
func (s *subject) variety(side int) float64 {
	const size = 64
	unset := (float64(size-bits.OnesCount64(s.Seen[side])) + 0.5) / (size + 0.5)
	return min(max(-size*math.Log(unset)+float64(s.Company[side][byBreak]), 1), float64(s.Uses))
}

// atEdge is the share of its uses in which a phrase ends on that side. A verb ends one too.
func (s *subject) atEdge(side int) float64 {
	company := &s.Company[side]
	return s.share(company[byBreak] + company[byGrammar] + company[byVerb])
}

func (s *subject) first() tags.Role { return s.roles[0] }
func (s *subject) last() tags.Role  { return s.roles[len(s.roles)-1] }

func (s *subject) split() string {
	var split []rune
	rest := s.text
	for _, length := range s.lengths {
		split, rest = append(append(split, rest[:length]...), ' '), rest[length:]
	}
	return string(split[:len(split)-1])
}
