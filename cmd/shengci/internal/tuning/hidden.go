package tuning

// With no labels, known words stand in for new ones: a scratch run is denied some
// of them, and the share that it finds estimates recall.
//
// The obvious precision, hidden words over accepted words, is far too low, because
// the corpus's real new words count as errors; and it moves with the share hidden.
// What is missing is how many real new words each hidden word stands for. That
// shows at the head of the learned method's list, where few strings are wrong:
// it is the ratio of the other words there to the hidden ones. New words are rarer
// than known ones, so the ratio is taken for each band of counts.
//
// Within the head, hidden words are too few to go by, and the surest new words
// outrank them all, so precision would seem to fall as the threshold rises. There
// each string counts for its confidence instead.

import (
	"cmp"
	"maps"
	"math/bits"
	"slices"

	"example.com/shengci/lexicon"
)

const (
	// bands of counts double in width from the least count listed; the last is open.
	bands = 5
	// headShare is the share of a band's listed hidden words that make up its head.
	headShare = 0.25
)

func bandOf(count, least int64) int { return min(max(bits.Len64(uint64(count/least)), 1), bands) - 1 }

// banded returns each band's candidates, the surest first.
func banded(l *list, least int64) (byBand [bands][]*lexicon.Candidate) {
	for i := range l.candidates {
		band := bandOf(l.candidates[i].RawCount, least)
		byBand[band] = append(byBand[band], &l.candidates[i])
	}
	for _, candidates := range byBand {
		slices.SortStableFunc(candidates, func(a, b *lexicon.Candidate) int { return cmp.Compare(b.Confidence, a.Confidence) })
	}
	return byBand
}

// alignConfidences gives the scratch run's strings the confidences that the tuned
// run has at the same places in its list, the hidden words taking up no place.
// The scratch run trained its own model, so a cut-off would mean something else there.
func alignConfidences(scratch, tuned *list, hidden map[string]int64, least int64) {
	models := banded(tuned, least)
	for band, candidates := range banded(scratch, least) {
		rest := models[band]
		for _, c := range candidates {
			if len(rest) == 0 {
				c.Confidence = 0
			} else if c.Confidence = rest[0].Confidence; hidden[c.Word] == 0 {
				rest = rest[1:]
			}
		}
	}
}

// weighHidden makes the measure: the other strings are judged, and each
// hidden word past the head adds to those that are right the new words that it stands for.
func weighHidden(learned *list, hidden map[string]int64, least int64) *measure {
	hiddenBand := make(map[string]int, len(hidden))
	for word, count := range hidden {
		hiddenBand[word] = bandOf(count, least)
	}
	var standsFor [bands]float64
	head, wanted := map[string]float64{}, 0.0
	for band, candidates := range banded(learned, least) {
		for _, c := range candidates {
			if hidden[c.Word] > 0 {
				hiddenBand[c.Word] = band // the run's count leaves out repeats
			}
		}
		var found, others float64
		for _, c := range headOf(candidates, hidden) {
			if head[c.Word] = c.Confidence; hidden[c.Word] > 0 {
				found++
			} else {
				others += c.Confidence
			}
		}
		standsFor[band], wanted = others/max(found, 1), wanted+others
	}
	for _, word := range slices.Sorted(maps.Keys(hiddenBand)) { // in one order, for one rounding
		if _, inHead := head[word]; !inHead {
			wanted += standsFor[hiddenBand[word]]
		}
	}
	return newMeasure(learned, wanted, leastHidden, func(i int) worth {
		word := learned.candidates[i].Word
		band, isHidden := hiddenBand[word]
		switch confidence, inHead := head[word]; {
		case isHidden && inHead:
			return worth{}
		case isHidden:
			return worth{right: standsFor[band], labelled: 1}
		case inHead:
			return worth{judged: 1, right: confidence, labelled: 1}
		}
		return worth{judged: 1}
	})
}

// weighByConfidence makes the measure for a classic run, whose rules find hidden
// words far more readily than real new ones. Each of its strings counts for the
// confidence that the learned method has in it.
func weighByConfidence(classic, learned *list, hidden map[string]int64, least int64) *measure {
	confidence, wanted := map[string]float64{}, 0.0
	for _, c := range learned.candidates {
		if hidden[c.Word] == 0 && c.RawCount >= least {
			confidence[c.Word], wanted = c.Confidence, wanted+c.Confidence
		}
	}
	return newMeasure(classic, wanted, leastHidden, func(i int) worth {
		return worth{judged: 1, right: confidence[classic.candidates[i].Word], labelled: 1}
	})
}

// headOf returns a band's surest candidates: all of them, if it has no hidden word to go by.
func headOf(candidates []*lexicon.Candidate, hidden map[string]int64) []*lexicon.Candidate {
	var places []int
	for place, c := range candidates {
		if hidden[c.Word] > 0 {
			places = append(places, place)
		}
	}
	if len(places) == 0 {
		return candidates
	}
	return candidates[:places[int(headShare*float64(len(places)-1))]+1]
}
