// Package weights feeds accepted words back into a lexicon, with their probabilities.
package weights

import (
	"iter"
	"strings"

	"example.com/shengci/configs"
	"example.com/shengci/internal/base/han"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
)

// Pass is a lexicon and what segmenting a corpus with it showed.
type Pass struct {
	Words *lexicon.Lexicon
	Tally *ngram.Tally
	// Tokens is the size of the corpus.
	Tokens int64
	// Weighted, if not nil, is the entries of Words with the weights that they are to keep.
	Weighted []lexicon.Entry
}

// Grow returns the pass's lexicon with the accepted words added, and all weighted for the next segmentation.
// It sets their Weight.
func Grow(p Pass, config configs.Config, accepted []lexicon.Candidate) iter.Seq[lexicon.Entry] {
	var weights weigher = newCorpusWeights(p, accepted)
	if settings := config.Classic; config.Method == configs.MethodClassic && settings.Feedback != "plain" {
		weights = newPaperWeights(settings, p.Tally, accepted)
	}
	added := make([]lexicon.Entry, 0, len(accepted))
	for i := range accepted {
		accepted[i].Weight = weights.ofNew(&accepted[i])
		added = AppendSpellings(added, EntryOf(&accepted[i]), accepted[i].Variants)
	}
	return func(yield func(lexicon.Entry) bool) {
		var entry lexicon.Entry // it escapes, so there is one for all
		for id := range p.Words.Len() {
			if p.Weighted != nil {
				entry = p.Weighted[id]
			} else {
				entry = p.Words.Entry(id)
				weights.reweigh(id, &entry)
			}
			if !yield(entry) {
				return
			}
		}
		for _, entry := range added {
			if !yield(entry) {
				return
			}
		}
	}
}

// EntryOf returns an accepted candidate as the grown lexicon has it.
func EntryOf(c *lexicon.Candidate) lexicon.Entry {
	entry := lexicon.Entry{
		Word: c.Word, Count: c.Count, Weight: c.Weight, Origin: lexicon.Discovered, FirstSeen: c.FirstSeen, Run: c.Run,
	}
	if c.Rule == lexicon.ByDecision {
		entry.Origin = lexicon.Reviewed
	}
	if c.Count == 0 || c.Weight == 0 {
		entry.Count, entry.Weight = 0, 0 // with neither, it is kept whole
	}
	return entry
}

// AppendSpellings appends an entry, and its like in each other spelling.
func AppendSpellings(entries []lexicon.Entry, entry lexicon.Entry, variants []string) []lexicon.Entry {
	entries = append(entries, entry)
	for _, entry.Word = range variants {
		entries = append(entries, entry)
	}
	return entries
}

type weigher interface {
	reweigh(id int, known *lexicon.Entry)
	ofNew(*lexicon.Candidate) float64
}

// corpusWeights gives each word its share of the corpus, blended with what the lexicon said.
type corpusWeights struct {
	words *lexicon.Lexicon
	// counts is by word ID, less the uses that new words have taken.
	counts []float64
	tokens float64
}

// corpusShare is how much a weight owes to the corpus. The rest keeps the lexicon of use on other text.
const corpusShare = 0.7

func newCorpusWeights(p Pass, accepted []lexicon.Candidate) *corpusWeights {
	w := &corpusWeights{words: p.Words, counts: make([]float64, p.Words.Len()), tokens: float64(p.Tokens) + 20_000}
	for symbol, count := range p.Tally.Tokens {
		if count == 0 {
			continue
		}
		id, known := symbol-int(ngram.FirstWord), true
		if id < 0 {
			id, known = p.Words.Find(string(rune(symbol)))
		}
		if known {
			w.counts[id] = float64(count)
		}
	}
	for i := range accepted {
		for token := range strings.FieldsSeq(accepted[i].Split) {
			if id, known := p.Words.Find(token); known {
				w.counts[id] = max(w.counts[id]-float64(accepted[i].Count), 0)
			}
		}
	}
	return w
}

func (w *corpusWeights) ofKnown(id int) float64 {
	// Single precision is plenty, and halves what the weights take on disk.
	return float64(float32(corpusShare*w.counts[id]/w.tokens + (1-corpusShare)*w.words.Probability(id)))
}

func (w *corpusWeights) reweigh(id int, known *lexicon.Entry) {
	if known.Weight = w.ofKnown(id); known.Count == 0 {
		known.Count = int64(w.counts[id])
	}
}

// ofNew lets a doubtful word lose to a better split of the text around it, but never to its own pieces.
func (w *corpusWeights) ofNew(c *lexicon.Candidate) float64 {
	pieces := 1.0
	for token := range strings.FieldsSeq(c.Split) {
		if id, known := w.words.Find(token); known {
			pieces *= max(w.ofKnown(id), w.words.Probability(id))
		} else {
			pieces *= 1e-3
		}
	}
	confidence := c.Confidence
	if c.Rule != lexicon.ByConfidence {
		confidence = 1
	}
	return min(max(corpusShare*confidence*float64(c.Count)/w.tokens, 2*pieces), 1)
}

// paperWeights are those of Nie, Hannan and Jin: one probability for all known words, and prob1 or prob2 for new ones.
type paperWeights struct {
	settings configs.Classic
	tally    *ngram.Tally
	largest  int64
}

func newPaperWeights(settings configs.Classic, tally *ngram.Tally, accepted []lexicon.Candidate) *paperWeights {
	w := &paperWeights{settings: settings, tally: tally, largest: 1}
	for i := range accepted {
		w.largest = max(w.largest, accepted[i].Count)
	}
	return w
}

func (w *paperWeights) reweigh(_ int, known *lexicon.Entry) {
	if known.Run == 0 {
		known.Weight = w.settings.DefaultProbability
	}
}

func (w *paperWeights) ofNew(c *lexicon.Candidate) float64 {
	divisor := w.largest
	if w.settings.Feedback == "prob2" {
		divisor = 0
		for _, character := range c.Word {
			if han.Is(character) {
				divisor += max(w.tally.Characters[character], c.Count)
			}
		}
	}
	return float64(c.Count) / float64(max(divisor, 1))
}
