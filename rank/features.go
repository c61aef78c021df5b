package rank

import (
	"math"
	"math/bits"

	"example.com/shengci/internal/han"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/segment"
)

// groups are the kinds of evidence, in the order of their features.
var groups = [...]struct {
	name     string
	describe func(*describer)
}{
	{"spelling", (*describer).spellingFeatures},
	{"cohesion", (*describer).cohesionFeatures},
	{"neighbours", (*describer).neighbourFeatures},
	{"rivals", (*describer).rivalFeatures},
	{"rules", (*describer).ruleFeatures},
}

const (
	spellingGroup = iota
	cohesionGroup
	neighbourGroup
	rivalGroup
	ruleGroup
	groupCount
)

// describer turns a string's evidence into features. Each goroutine needs its own.
type describer struct {
	*view
	table *Table

	// The string at hand.
	key      ngram.Key
	evidence *evidence
	count    float64
	text     []rune
	lengths  []int
	symbols  []ngram.Symbol
	mixed    bool
	// gain is the log of its probability as an unknown word over that of its tokens.
	gain float32

	features []float32
	// ends holds where each group's features end.
	ends       [groupCount]int
	scratch    evidence
	matches    []lexicon.Match
	characters []*characterOdds
}

// load takes up row i of the table, and reports whether it can be a candidate.
func (d *describer) load(i int) bool {
	d.key, d.evidence = d.table.row(i, &d.scratch)
	d.count, d.text = float64(d.evidence.count), d.key.AppendTo(d.text[:0])
	if d.count == 0 || d.rules.IsNumber(d.text) {
		return false
	}
	d.lengths, d.symbols, d.mixed = ngram.AppendLengths(d.lengths[:0], d.evidence.cuts, len(d.text)), d.symbols[:0], false
	rest := d.text
	for _, length := range d.lengths {
		token, id := rest[:length], int32(segment.Number)
		d.matches = d.words.AppendMatches(d.matches[:0], token)
		if last := d.matches[len(d.matches)-1]; int(last.Length) == length && last.ID >= 0 {
			id = last.ID
		} else if !han.Is(token[0]) {
			id = segment.Letters
		}
		d.symbols, d.mixed, rest = append(d.symbols, ngram.SymbolOf(token, id)), d.mixed || !han.Is(token[0]), rest[length:]
	}
	return true
}

// describe returns the features of the loaded string, valid until the next call.
func (d *describer) describe() []float32 {
	d.features = d.features[:0]
	for i, group := range groups {
		if !d.without[i] {
			group.describe(d)
		}
		d.ends[i] = len(d.features)
	}
	return d.features
}

func (d *describer) put(values ...float32) { d.features = append(d.features, values...) }

// log2 is within 0.01 of the true value, and several times faster than math.Log2.
func log2(x float64) float32 {
	b := math.Float64bits(x)
	fraction := float32(b>>29&(1<<23-1)) / (1 << 23)
	return float32(int(b>>52)-1023) + fraction + 0.3466*fraction*(1-fraction)
}

func flag(set bool) float32 {
	if set {
		return 1
	}
	return 0
}

func clamp(x, least, most float32) float32 { return min(max(x, least), most) }

// elsewhere counts the uses of the string's token t outside the string.
func (d *describer) elsewhere(t int) float64 {
	return max(float64(d.tokens[d.symbols[t]].count)-d.count, 0) + 0.2
}

// spelled returns the loaded string's probability under each spelling model.
func (d *describer) spelled() (word, name, foreign float64) {
	d.characters = d.characters[:0]
	for _, c := range d.text {
		d.characters = append(d.characters, d.spelling.of(c))
	}
	return d.spelling.probabilities(d.characters)
}

func (d *describer) spellingFeatures() {
	word, name, foreign := d.spelled()
	var apart float32
	for t := range d.symbols {
		apart += log2(d.elsewhere(t) / d.total)
	}
	length, last := len(d.text), len(d.symbols)-1
	gain := func(probability float64) float32 { return clamp(log2(probability+1e-60)-apart, -20, 25) }
	over := func(probability float64) float32 { return clamp(log2(probability/word+1e-9), -8, 12) }
	d.gain = gain(blend(word, name, foreign))
	d.put(gain(word), d.gain, gain(name), over(name), over(foreign))

	first, final, slots := d.characters[0], d.characters[length-1], &slotsByLength[length]
	opening, closing := float64(first.slots[slots[0]]), float64(final.slots[slots[length-1]])
	d.put(log2(opening/float64(first.anywhere)), log2(closing/float64(final.anywhere)))

	m := d.morphology
	opens, closes := float64(m.opens[d.symbols[0]]), float64(m.closes[d.symbols[last]])
	d.put(log2(opens+0.5), log2(closes+0.5), log2((opens+0.1)/(d.elsewhere(0)+2)), log2((closes+0.1)/(d.elsewhere(last)+2)))
	d.put(log2(float64(m.closes[d.symbols[0]])+0.5), log2(float64(m.opens[d.symbols[last]])+0.5))
}

// countOf returns the count of a part of the loaded string that is two tokens or more.
func (d *describer) countOf(part []rune) float64 {
	key, _ := ngram.KeyOf(part)
	if place := d.table.index.Find(key); place >= 0 {
		return max(float64(d.table.evidence[place].count), d.count)
	}
	return d.count
}

// halves returns the counts on each side of the cut after the first token, and of that before the last.
func (d *describer) halves() (first, afterFirst, beforeLast, final float64) {
	last := len(d.symbols) - 1
	first, final = d.count+d.elsewhere(0), d.count+d.elsewhere(last)
	if last == 1 {
		return first, final, first, final
	}
	return first, d.countOf(d.text[d.lengths[0]:]), d.countOf(d.text[:len(d.text)-d.lengths[last]]), final
}

func (d *describer) cohesionFeatures() {
	count, last := d.count, len(d.symbols)-1
	d.put(log2(count), log2(float64(d.evidence.passages)), flag(count == 1), flag(count == 2))
	first, afterFirst, beforeLast, final := d.halves()
	d.put(log2(count/first), log2(count/final), log2(count/afterFirst), log2(count/beforeLast))
	d.put(log2(count/min(first, final)), log2(count*d.total/max(first*afterFirst, beforeLast*final)))
	d.put(log2(d.elsewhere(0)/d.total), log2(d.elsewhere(last)/d.total))

	var freest, sum, firstAlone, lastAlone float32 = -10, 0, 0, 0
	singles, start := 0, 0
	for t, size := range d.lengths {
		if c := d.text[start]; size == 1 && han.Is(c) {
			alone := log2((d.elsewhere(t) + 0.3) / (max(float64(d.tally.Characters[c])-count, d.elsewhere(t)) + 3))
			freest, sum, singles = max(freest, alone), sum+alone, singles+1
			switch t {
			case 0:
				firstAlone = alone
			case last:
				lastAlone = alone
			}
		}
		start += size
	}
	d.put(firstAlone, lastAlone, freest*flag(singles > 0), sum/float32(max(singles, 1)))
}

// variety estimates a side's number of different neighbours, and the share of the commonest.
// Each break counts as a neighbour of its own.
func (d *describer) variety(side *sideEvidence) (different, commonest float64) {
	unseen := float64(64 - bits.OnesCount64(side.seen))
	different = -64*math.Ln2*float64(log2((unseen+0.5)/64.5)) + float64(side.sums[sideBreak])
	most := uint32(0)
	for _, count := range side.balance {
		most = max(most, count)
	}
	return min(max(different, 1), d.count), float64(most) / d.count
}

func (d *describer) neighbourFeatures() {
	least, most := math.MaxFloat64, 0.0
	for side := range d.evidence.sides {
		e := &d.evidence.sides[side]
		different, commonest := d.variety(e)
		least, most = min(least, different), max(most, commonest)
		d.put(log2(different), log2(min(different/min(d.count, 200), 1)), float32(commonest)*flag(d.count > 1))
		for _, sum := range e.sums[:sideCut] {
			d.put(float32(float64(sum) / d.count))
		}
	}
	d.put(log2(least), float32(most)*log2(min(d.count, 16)))
}

func (d *describer) rivalFeatures() {
	e := d.evidence
	d.put(float32(float64(e.chance)/127/d.count), float32(float64(e.odds)/d.count))
	for side := range e.sides {
		for _, sum := range e.sides[side].sums[sideCut:] {
			d.put(float32(float64(sum) / d.count))
		}
	}
}

func (d *describer) ruleFeatures() {
	text, length, last := d.text, len(d.text), len(d.lengths)-1
	firstSingle, lastSingle := d.lengths[0] == 1, d.lengths[last] == 1
	d.put(flag(length == 2), flag(length == 3), flag(length == 4), float32(max(length-4, 0)), float32(last))
	d.put(flag(firstSingle), flag(lastSingle), flag(last+1 == length), flag(last == 1 && !firstSingle && !lastSingle))

	var function, foreign, numerals, given float32
	start := 0
	for _, size := range d.lengths {
		function += flag(size == 1 && d.function.Has(text[start]))
		start += size
	}
	for _, c := range text {
		foreign += flag(d.foreign.Has(c))
		numerals += flag(d.numerals.Has(c))
		given += flag(d.given.Has(c))
	}
	d.put(flag(firstSingle && d.function.Has(text[0])), flag(lastSingle && d.function.Has(text[length-1])), function)
	d.put(flag(d.numerals.Has(text[0])), numerals/float32(length), foreign/float32(length), given/float32(length))
	d.put(flag(d.rules.IsName(text, d.lengths)), flag(d.rules.IsAffixed(text, d.lengths)), log2(float64(d.spelling.of(text[0]).surname)*5000+1))
	doubled := text[0] == text[1] || text[length-2] == text[length-1]
	parallel := length == 4 && (text[0] == text[2] || text[1] == text[3])
	d.put(flag(doubled), flag(parallel))
}
