package learn

// Tally sorts the words of corrected text by how the proposal had them.
type Tally struct {
	Correct int `json:"correct"`
	Wrong   int `json:"wrong"`
	// Unsegmented counts the words that lay wholly in a stretch where no word was found.
	Unsegmented int `json:"unsegmented"`
}

// Words returns the number of words tallied.
func (t Tally) Words() int { return t.Correct + t.Wrong + t.Unsegmented }

func (t Tally) percent(part int) float64 { return 100 * float64(part) / float64(max(t.Words(), 1)) }

func sum(tallies []Tally) (total Tally) {
	for _, t := range tallies {
		total = Tally{total.Correct + t.Correct, total.Wrong + t.Wrong, total.Unsegmented + t.Unsegmented}
	}
	return total
}

type outcome uint8

const (
	wrong outcome = iota
	correct
	unsegmented
)

func (t *Tally) count(outcomes []outcome) {
	for _, o := range outcomes {
		switch o {
		case wrong:
			t.Wrong++
		case correct:
			t.Correct++
		case unsegmented:
			t.Unsegmented++
		}
	}
}

// compare returns the outcome for each of the right words, and the proposed words that were not among them.
func compare(proposal []Piece, words []string) (outcomes []outcome, mistakes []string) {
	outcomes = make([]outcome, len(words))
	i, wordStart, start := 0, 0, 0
	for _, piece := range proposal {
		end, right := start+len(piece.Text), false
		for ; i < len(words) && wordStart < end; i++ {
			wordEnd := wordStart + len(words[i])
			if piece.Unsegmented && wordEnd <= end {
				outcomes[i] = unsegmented
			} else if wordStart == start && wordEnd == end {
				outcomes[i], right = correct, true
			}
			wordStart = wordEnd
		}
		if !right && !piece.Unsegmented {
			mistakes = append(mistakes, piece.Text)
		}
		start = end
	}
	return outcomes, mistakes
}
