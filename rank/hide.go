package rank

import (
	"context"
	"math"

	"example.com/shengci/internal/han"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/segment"
)

// example is one string of a training round.
type example struct {
	features []float32
	hidden   bool
	// weight makes up for the like strings that were left out.
	weight float32
	key    ngram.Key
}

// draw returns a number from 0 up to 1 that depends only on its arguments.
func draw(seed, a, b uint64) float64 {
	return float64(ngram.Key{Low: ngram.Key{Low: seed + 1, High: a}.Hash(), High: b}.Hash()>>11) / (1 << 53)
}

// countPassages returns, by word ID, the number of passages that use each word.
func countPassages(sample []ngram.Passage, words int) []int32 {
	passages, last := make([]int32, words), make([]int32, words)
	for i := range sample {
		for _, token := range sample[i].Tokens {
			if token.ID >= 0 && last[token.ID] != int32(i)+1 {
				passages[token.ID], last[token.ID] = passages[token.ID]+1, int32(i)+1
			}
		}
	}
	return passages
}

// hidingChance makes the hidden words resemble unknown ones: long, and either
// in few passages or rare by the lexicon's own counts. It is never so low that
// the model meets no frequent words.
func (r *Ranker) hidingChance(id, length int, passages int32) float64 {
	familiarity := float64(passages)
	if r.words.HasFrequencies() {
		familiarity = max(min(familiarity, r.words.Probability(id)*1e6), 1)
	}
	if length > 2 {
		return max(0.6/math.Pow(familiarity, 0.4), 0.1)
	}
	return max(0.25/familiarity, 0.015)
}

// chooseHidden picks the words that a round pretends not to know.
func (r *Ranker) chooseHidden(round int, passages []int32) (ids []int) {
	var text []rune
	for id, count := range passages {
		if count == 0 {
			continue
		}
		text = han.AppendFolded(text[:0], []byte(r.words.Word(id)))
		// Each word's turn moves on by round, so that the rounds hide different words.
		if _, turn := math.Modf(draw(uint64(r.options.Seed), 0, uint64(id)) + float64(round)*0.381966); turn >= r.hidingChance(id, len(text), count) {
			continue
		}
		hideable := len(text) >= 2 && len(text) <= ngram.MaxLength && !r.rules.IsNumber(text)
		for _, c := range text {
			hideable = hideable && han.Is(c) && c < 0x10000
		}
		if hideable {
			ids = append(ids, id)
		}
	}
	return ids
}

// splitWithout returns the cheapest tokens of a word that use no hidden word.
func splitWithout(words *lexicon.Lexicon, text []rune, hidden []int32) []segment.Token {
	var cost [ngram.MaxLength + 1]lexicon.Cost
	var first, buffer [ngram.MaxLength]lexicon.Match
	for at := len(text) - 1; at >= 0; at-- {
		cost[at] = math.MaxInt32
		for _, m := range words.AppendMatches(buffer[:0], text[at:]) {
			if total := m.Cost + cost[at+int(m.Length)]; total < cost[at] && (m.ID < 0 || hidden[m.ID] == 0) {
				cost[at], first[at] = total, m
			}
		}
	}
	var tokens []segment.Token
	for at := int32(0); int(at) < len(text); at += first[at].Length {
		tokens = append(tokens, segment.Token{End: at + first[at].Length, ID: first[at].ID})
	}
	return tokens
}

// hide returns the sample with the given words in pieces, and those words' keys.
func (r *Ranker) hide(ids []int) ([]ngram.Passage, *ngram.Index) {
	placeOf := make([]int32, r.words.Len()) // in ids, from 1
	for i, id := range ids {
		placeOf[id] = int32(i) + 1
	}
	splits, keys := make([][]segment.Token, len(ids)), make([]ngram.Key, len(ids))
	for i, id := range ids {
		text := []rune(r.words.Word(id))
		splits[i] = splitWithout(r.words, text, placeOf)
		keys[i], _ = ngram.KeyOf(text)
	}
	passages := make([]ngram.Passage, len(r.sample))
	for i, p := range r.sample {
		tokens := make([]segment.Token, 0, len(p.Tokens)*9/8)
		for t, token := range p.Tokens {
			if token.ID < 0 || placeOf[token.ID] == 0 {
				tokens = append(tokens, token)
				continue
			}
			for _, piece := range splits[placeOf[token.ID]-1] {
				tokens = append(tokens, segment.Token{End: p.Start(int32(t)) + piece.End, ID: piece.ID})
			}
		}
		passages[i] = ngram.Passage{Text: p.Text, Tokens: tokens, From: p.From, To: p.To}
	}
	return passages, ngram.NewIndex(keys)
}

// round hides some words and describes the strings that the sample then has.
func (r *Ranker) round(ctx context.Context, round int, passagesOf []int32, withOnce bool) ([]example, error) {
	ids := r.chooseHidden(round, passagesOf)
	passages, hidden := r.hide(ids)
	tally, spanner := ngram.NewTally(r.words.Len()), ngram.NewSpanner(Shape(r.options.Tables))
	counter := ngram.NewCounter(math.MaxInt64/4, "") // the sample is small enough never to spill
	defer counter.Close()
	adder := counter.NewAdder()
	for i := range passages {
		tally.Add(&passages[i])
		adder.AddSpans(&passages[i], spanner.Spans(&passages[i]))
	}
	adder.Flush()
	const room = 400_000
	repeated := ngram.NewCommonest(2, room)
	if err := counter.Each(ctx, 1, repeated.Add); err != nil {
		return nil, err
	}
	counted := repeated.Result().Strings
	onceRoom := 0
	if withOnce {
		onceRoom = room - len(counted)
	}
	table := NewTable(counted, onceRoom)
	v := r.newView(tally, r.actual.morphology.without(ids), passages)
	observer := v.newObserver(table)
	var sightings Sightings
	for i := range passages {
		sightings.Reset()
		observer.Observe(&passages[i], &sightings)
		table.Add(&sightings)
	}
	table.trimOnce()
	return v.examples(table, hidden, round), ctx.Err()
}

// examples keeps every hidden word, and other strings more readily the more they look like words.
func (v *view) examples(table *Table, hidden *ngram.Index, round int) (examples []example) {
	d := describer{view: v, table: table}
	var block []float32
	for i := range table.size() {
		key, e := table.row(i, &d.scratch)
		isHidden, keep := hidden.Find(key) >= 0, 1.0
		if !isHidden {
			keep = min(0.05*math.Sqrt(float64(e.count))+2*float64(e.chance)/127/float64(e.count), 1)
		}
		if draw(uint64(round), key.Low, key.High) >= keep || !d.load(i) || d.mixed {
			continue
		}
		features := d.describe()
		if len(block) < len(features) {
			block = make([]float32, 1024*len(features))
		}
		copy(block, features)
		examples = append(examples, example{block[:len(features)], isHidden, float32(1 / keep), key})
		block = block[len(features):]
	}
	return examples
}
