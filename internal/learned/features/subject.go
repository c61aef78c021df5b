package features

import (
	"math"
	"slices"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/learned/evidence"
	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/internal/learned/tags"
	"example.com/shengci/lexicon"
)

// Subject is the string being measured. Each goroutine needs its own.
type Subject struct {
	*Survey
	evidence.Row
	Text []rune
	// Pieces are its tokens, or what it has of them.
	Pieces [][]rune

	place   int
	count   float32
	lengths []int
	// ends has the uses of its outer piece at each side, and rests those of what is left without that.
	ends, rests [2]float32
	// information is the bits by which it is commoner than chance, at its weakest
	// joint; ownShare its share of the rarer side there.
	information, ownShare float32
	// likelihood is the log probability that an unknown word is spelled so, and gain that less its pieces'.
	likelihood, gain float32
	// simple is the text in simplified characters, and generalID its ID in the built-in lexicon.
	simple    []rune
	generalID int
	// parts are the built-in lexicon's likeliest words for it, other than itself.
	parts []lexicon.Match
	// sorts are its places in a census.
	sorts [sortCount]int
	// classShares is by side.
	classShares [2][tags.ClassCount]float32
}

// NewSubject returns a Subject for the survey's strings.
func (v *Survey) NewSubject() *Subject { return &Subject{Survey: v} }

func (s *Subject) loadText(place int) bool {
	if s.Table.Row(place, &s.Row).Uses == 0 {
		return false
	}
	s.place, s.count, s.Text = place, float32(s.Uses), s.AppendText(s.Text[:0])
	s.Pieces = appendParts(s.Pieces[:0], s.Text, s.Tokens)
	return len(s.Text) > 1
}

// Load takes up the string at a place of the table, and reports whether it can be a candidate.
func (s *Subject) Load(place int) bool {
	if !s.loadText(place) || s.rules.IsNumber(s.Text) || idIn(s.words, s.Text) >= 0 {
		return false
	}
	s.lengths = s.lengths[:0]
	for _, piece := range s.Pieces {
		s.lengths = append(s.lengths, len(piece))
	}
	s.simple = s.general.AppendSimplified(s.simple[:0], s.Text)
	s.sorts = s.sortsOf(s.Text, int64(s.Uses))
	s.loadJoints()
	s.loadSpelling()
	s.loadParts()
	s.loadClassShares()
	return true
}

// Kind is the sort of word that the character tables take it for.
func (s *Subject) Kind() lexicon.Kind { return s.rules.Kind(s.Text, s.lengths) }

// IsAffixed reports whether it is a known word with a prefix or a suffix of the tables.
func (s *Subject) IsAffixed() bool { return s.rules.IsAffixed(s.Text, s.lengths) }

// HasHan is false for a run of letters.
func (s *Subject) HasHan() bool { return slices.ContainsFunc(s.Text, han.Is) }

// outer returns the piece at a side.
func (s *Subject) outer(side int) []rune { return s.Pieces[side*(len(s.Pieces)-1)] }

// wordChance is the tagger's, by whichever standard gives more.
func (s *Subject) wordChance() float32 {
	return max(s.Mean(evidence.FineWord), s.Mean(evidence.CoarseWord))
}

func (s *Subject) loadJoints() {
	s.ends, s.rests = [2]float32{s.count, s.count}, [2]float32{s.count, s.count}
	s.information, s.ownShare = log2(s.tokens/s.count), 1
	joint := 0
	for i, length := range s.lengths[:len(s.lengths)-1] {
		joint += length
		before, after := max(s.usesOf(s.Text[:joint]), s.count), max(s.usesOf(s.Text[joint:]), s.count)
		if i == 0 {
			s.ends[left], s.rests[left] = before, after
		}
		s.ends[right], s.rests[right] = after, before
		if bits := log2(s.count * s.tokens / (before * after)); bits < s.information {
			s.information, s.ownShare = bits, s.count/min(before, after)
		}
	}
}

func (s *Subject) loadParts() {
	var costs [pool.MaxLength + 1]lexicon.Cost
	var firsts, buffer [pool.MaxLength]lexicon.Match
	s.generalID = lexicon.Unknown
	for at := len(s.simple) - 1; at >= 0; at-- {
		costs[at] = math.MaxInt32
		for _, m := range s.general.Words.AppendMatches(buffer[:0], s.simple[at:]) {
			if total := m.Cost + costs[at+int(m.Length)]; int(m.Length) == len(s.simple) {
				s.generalID = int(m.ID)
			} else if total <= costs[at] {
				costs[at], firsts[at] = total, m
			}
		}
	}
	s.parts = s.parts[:0]
	for at := 0; at < len(s.simple); at += int(firsts[at].Length) {
		s.parts = append(s.parts, firsts[at])
	}
}

// shareIn returns the share of the subject's characters that are in a set.
func (s *Subject) shareIn(isMember func(rune) bool) (share float32) {
	for _, c := range s.Text {
		share += flag(isMember(c))
	}
	return share / float32(len(s.Text))
}
