package rank

// prior returns fixed log odds for the loaded string, by group of evidence. They
// stand alone when there is too little to learn from. Otherwise they temper the
// model, which only ever meets words typical enough to be in the lexicon, and
// would undervalue names and frequent coinages. trust is the model's.
func (d *describer) prior(trust float32) (parts [groupCount]float32) {
	// How far the string's repeats can be trusted to show its habits.
	repeats := float32((d.count - 1) / (d.count + 1))

	parts[spellingGroup] = -1.5 // letters have no spelling model
	if !d.mixed {
		parts[spellingGroup] = 0.3 * (clamp(d.gain, -6+8*float32((d.count-1)/(d.count+10)), 18) - 7)
	}

	first, afterFirst, beforeLast, final := d.halves()
	association := log2(d.count * d.total / max(first*afterFirst, beforeLast*final))
	// At 1, each cut leaves a part that is found nowhere else.
	dependence := d.count / max(min(first, afterFirst), min(beforeLast, final))
	whole := dependence
	if len(d.lengths) > 2 {
		whole = d.count / max(afterFirst, beforeLast)
	}
	airtight := float32(whole*whole*whole) * repeats * repeats * (1 - trust)
	parts[cohesionGroup] = repeats*(0.4*(clamp(association, 0, 12)-6)+0.5*(max(log2(dependence), -8)+3.5)) + 3*airtight

	isName := len(d.text) > 2 && d.rules.IsName(d.text, d.lengths)
	for side := range d.evidence.sides {
		e := &d.evidence.sides[side]
		different, commonest := d.variety(e)
		bound := float32(max(commonest-0.5, 0) * 2)
		if isName {
			// A name may always follow one title, or come before one verb.
			bound *= float32(float64(e.sums[sideSingle]) / d.count)
		}
		parts[neighbourGroup] += 0.3*min(log2(different), 3) - 5*repeats*bound*bound
		parts[rivalGroup] += 0.2 * (1 - repeats) * clamp(float32(float64(e.sums[sideCut])/d.count)/4, -6, 2)
	}

	parts[ruleGroup] = d.formPrior(isName) - d.grammarPenalty(repeats, afterFirst, beforeLast)
	for group, unused := range d.without {
		if unused {
			parts[group] = 0
		}
	}
	return parts
}

// abundance goes from 0 to 1 as the string's own counts come to say more than its spelling.
func (d *describer) abundance() float32 { return float32((d.count - 1) / (d.count + 30)) }

func (d *describer) formPrior(isName bool) float32 {
	switch {
	case len(d.text) == 2:
		return 0
	case len(d.lengths) == 2 && d.lengths[0] > 1 && d.lengths[1] > 1:
		return -0.5
	case isName:
		return 1.5
	}
	return 0.7
}

// grammarPenalty counts against the function characters and numerals that stand alone in the string.
func (d *describer) grammarPenalty(repeats float32, afterFirst, beforeLast float64) (penalty float32) {
	start := 0
	for t, size := range d.lengths {
		switch c := d.text[start]; {
		case size > 1:
		case d.numerals.Has(c) && len(d.lengths) < 4:
			penalty += 1.5 * repeats
		case d.function.Has(c) && len(d.lengths) == 2 && len(d.text) > 2:
			penalty += 3 + 2*repeats // a whole word and a function character
		case d.function.Has(c):
			// It belongs to the word if the rest seldom goes without it, as in 碳中和.
			rest := beforeLast
			if t == 0 {
				rest = afterFirst
			}
			share := float32(d.count / rest)
			penalty += (3 + 2*repeats) * (1 - share*share*float32((d.count-1)/d.count))
		}
		start += size
	}
	return penalty
}
