package concord

import (
	"slices"

	"example.com/shengci/lexicon"
)

// Example is an occurrence with the text around it.
type Example struct {
	// Standing is lower for a better example.
	Standing uint32
	Text     string
	// The string is Text[From:To].
	From, To int32
	Origin   *Origin
}

// Origin is a document's source and date.
type Origin struct{ Source, Date string }

// These outweigh any awkwardness in a Standing.
const (
	notItsDocumentsBest = 1 << 30
	ownedByRival        = 1 << 31
)

func (h *hit) standing() uint32 {
	if !h.isFree() {
		return ownedByRival | h.awkwardness
	}
	return h.awkwardness
}

// shelf holds one string's examples. What it ends with does not depend on how the text is divided among shards.
type shelf struct {
	// Best is in order.
	Best []Example
	// Earliest is the best of those with the date EarliestDate, which is 0 if there is none.
	Earliest     Example
	EarliestDate int32

	// pending is the best so far of the document with that number, or has no Origin.
	pending  Example
	document int64
}

func (s *shelf) wants(standing uint32, most int) bool {
	return len(s.Best) < most || standing < s.Best[most-1].Standing
}

func (s *shelf) precedes(date int32, standing uint32) bool {
	isEarlier := s.EarliestDate == 0 || date < s.EarliestDate || date == s.EarliestDate && standing < s.Earliest.Standing
	return date != 0 && standing < ownedByRival && isEarlier
}

// offer takes an example from a document. Documents come in order.
func (s *shelf) offer(example Example, document int64, most int) {
	if document != s.document {
		s.flush(most)
		s.pending, s.document = example, document
		return
	}
	if example.Standing < s.pending.Standing {
		s.pending, example = example, s.pending
	}
	example.Standing |= notItsDocumentsBest
	s.keep(example, most)
}

func (s *shelf) flush(most int) {
	if s.pending.Origin != nil {
		s.keep(s.pending, most)
	}
	s.pending, s.document = Example{}, 0
}

func (s *shelf) keep(example Example, most int) {
	if !s.wants(example.Standing, most) {
		return
	}
	// Of two with the same text, the better stays.
	if twin := slices.IndexFunc(s.Best, func(e Example) bool { return e.Text == example.Text }); twin >= 0 {
		if s.Best[twin].Standing <= example.Standing {
			return
		}
		s.Best = slices.Delete(s.Best, twin, twin+1)
	}
	if s.Best == nil {
		s.Best = make([]Example, 0, most)
	}
	s.Best = s.Best[:min(len(s.Best), most-1)]
	at := len(s.Best)
	for at > 0 && example.Standing < s.Best[at-1].Standing {
		at--
	}
	s.Best = slices.Insert(s.Best, at, example)
}

// merge takes in a later shard's shelf. If that has only a piece of a document, its best may not be the document's.
func (s *shelf) merge(later *shelf, document int64, isPiece bool, most int) {
	if !isPiece {
		s.flush(most)
	}
	for _, example := range later.Best {
		if isPiece {
			example.Standing &^= notItsDocumentsBest
			s.offer(example, document, most)
		} else {
			s.keep(example, most)
		}
	}
	if s.precedes(later.EarliestDate, later.Earliest.Standing) {
		s.Earliest, s.EarliestDate = later.Earliest, later.EarliestDate
	}
}

// examples returns the best, of which the last makes way for the earliest if need be.
func (s *shelf) examples(most int) []lexicon.Example {
	chosen := s.Best
	isEarliest := func(e Example) bool { return e.Standing < ownedByRival && e.Origin.Date == s.Earliest.Origin.Date }
	if s.EarliestDate != 0 && !slices.ContainsFunc(chosen, isEarliest) {
		chosen = slices.DeleteFunc(chosen, func(e Example) bool { return e.Text == s.Earliest.Text })
		chosen = append(chosen[:min(len(chosen), most-1)], s.Earliest)
	}
	examples := slices.Grow([]lexicon.Example(nil), len(chosen))
	for _, e := range chosen {
		examples = append(examples, lexicon.Example{
			Before: e.Text[:e.From], After: e.Text[e.To:], Source: e.Origin.Source, Date: e.Origin.Date,
		})
	}
	return examples
}
