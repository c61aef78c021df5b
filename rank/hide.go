package rank

import (
	"math"
	"slices"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/segment"
)

// hiddenWord is a word of the lexicon, as it would be seen if the lexicon lacked it.
//
// The obvious way is to drop many words and segment again. That takes a scan for
// each batch, so only a sample can be afforded, in which no word is frequent; and
// the words of a batch spoil each other's neighbours. Instead each word is hidden
// alone: the one scan that weighs the candidates also notes its surroundings, and
// its own part is taken out of every statistic that describes it.
type hiddenWord struct {
	key  ngram.Key
	cuts uint8
	// found marks a word that an earlier pass found.
	found bool
	gain  level
	// weight makes up for the like words that were left out.
	weight     float32
	characters []*characterOdds
	// free is the free count that each piece would have.
	free [ngram.MaxLength]float32
	// rarity is one over the probability of all its pieces, and edges of the first and last.
	rarity float64
	edges  [2]float64
}

const (
	// Words with more uses than commonUses are hidden less often, to spare the scan most of the text.
	commonUses = 300
	// mostHidden bounds the time and memory that hidden words take.
	mostHidden = 24_000
)

// draw returns a number from 0 up to 1 that depends only on its arguments, so that
// added text never changes the choice of a string.
func draw(seed int64, key ngram.Key) float64 {
	return float64(ngram.Key{Low: key.Hash(), High: uint64(seed) + 1}.Hash()>>11) / (1 << 53)
}

func (r *Ranker) chooseHidden() {
	counts, used := r.tally.Tokens[ngram.FirstWord:], 0
	for _, count := range counts {
		used += int(min(count, 1))
	}
	share := min(mostHidden/float64(used+1), 1)
	spanner := ngram.NewSpanner(Shape(r.options.Tables))
	var p ngram.Passage
	for id, count := range counts {
		if count == 0 {
			continue
		}
		found, chance := id >= r.words.Len()-r.options.Found, min(commonUses/float64(count), share)
		if found {
			chance = 1
		}
		p.Text = han.AppendFolded(p.Text[:0], []byte(r.words.Word(id)))
		key, fits := ngram.KeyOf(p.Text)
		if !fits || draw(r.options.Seed, key) >= chance || slices.ContainsFunc(p.Text, isNotHan) || r.rules.IsNumber(p.Text) {
			continue
		}
		p.Tokens = appendPieces(p.Tokens[:0], r.words, p.Text)
		whole := ngram.Span{Key: key, End: int32(len(p.Tokens))}
		if found || slices.Contains(spanner.Spans(&p), whole) {
			h := hiddenWord{key: key, cuts: p.Cuts(whole), found: found, weight: float32(1 / chance)}
			r.hide(&h, &p, ngram.FirstWord+ngram.Symbol(id))
		}
	}
}

func isNotHan(c rune) bool { return !han.Is(c) }

// hide gives the word's uses to its pieces, which are the tokens of p.
func (r *Ranker) hide(h *hiddenWord, p *ngram.Passage, whole ngram.Symbol) {
	h.characters, h.rarity = r.spelling.without(p.Text), 1
	symbols := appendSymbols(nil, p)
	last := len(p.Tokens) - 1
	for _, symbol := range symbols[1 : last+2] {
		r.admit(symbol)
	}
	r.admit(whole)
	word := r.traitsOf(whole)
	for t, symbol := range symbols[1 : last+2] {
		piece := r.traitsOf(symbol)
		clearOutside := word.company.all
		switch t {
		case 0:
			clearOutside = word.company.clear[left]
		case last:
			clearOutside = word.company.clear[right]
		}
		all := company{all: piece.company.all + word.company.all, isolated: piece.company.isolated}
		if r.isSure(symbols[t]) && r.isSure(symbols[t+2]) {
			all.isolated += clearOutside
		}
		h.free[t] = (piece.count + word.count) * r.freeShare(symbol, all)
		rarity := r.total / float64(h.free[t]+piece.prior)
		h.rarity *= rarity
		h.edges[min(t, right)] = rarity
	}
	h.gain = gainLevel(r.spelling, h.characters, h.rarity)
	r.hiddenWords = append(r.hiddenWords, *h)
	word.hidden = int32(len(r.hiddenWords))
}

// appendPieces appends the cheapest tokens of a word, other than the word itself.
func appendPieces(tokens []segment.Token, words *lexicon.Lexicon, text []rune) []segment.Token {
	var cost [ngram.MaxLength + 1]lexicon.Cost
	var first, buffer [ngram.MaxLength]lexicon.Match
	for at := len(text) - 1; at >= 0; at-- {
		cost[at] = math.MaxInt32
		for _, m := range words.AppendMatches(buffer[:0], text[at:]) {
			if total := m.Cost + cost[at+int(m.Length)]; total <= cost[at] && int(m.Length) < len(text) {
				cost[at], first[at] = total, m
			}
		}
	}
	for at := int32(0); int(at) < len(text); at += first[at].Length {
		tokens = append(tokens, segment.Token{End: at + first[at].Length, ID: first[at].ID})
	}
	return tokens
}
