package terms

import (
	"cmp"
	"context"
	"math"
	"slices"

	"example.com/shengci/internal/base/logistic"
	"example.com/shengci/lexicon"
	"example.com/shengci/rank"
)

// A run's log odds are
//
//	prior + trust × correction
//
// The prior is the sum in features.go. The correction is a line, fitted so that the sum tells the
// lexicon's own long entries from the unlikely runs. Trust grows with the number of those entries,
// but only to mostTrust: a lexicon's entries are older and plainer than the terms that it lacks.
const (
	mostTrust, entriesToTrust = 0.5, 200
	// penalty is for each likely term.
	penalty = 0.02
	// mostCases bounds the runs that the line is fitted to.
	mostCases = 8_000
	// A run is listed if its confidence reaches leastListed, or if it is among the commonest.
	leastListed, alwaysListed = 0.3, 1000
)

// Score returns the runs that are worth listing as terms, commonest first and with no verdict yet, and the number weighed.
// The table must have been made from the corpus's counts. cutOff is what the reasons are measured against.
func Score(
	ctx context.Context, c Corpus, t *Table, cutOff float64, wanted map[string]bool, workers int,
) ([]lexicon.Candidate, int, error) {
	subjects := c.subjects(t, workers)
	values := make([]float32, len(subjects)*len(features))
	rowOf := func(i int) []float32 { return values[i*len(features) : (i+1)*len(features)] }
	for i := range subjects {
		for j := range features {
			rowOf(i)[j] = float32(features[j].measure(subjects[i]))
		}
	}
	line, err := fit(ctx, subjects, rowOf, workers)
	if err != nil {
		return nil, 0, err
	}
	usual := borderlineParts(line, subjects, rowOf, cutOff)
	confidenceOf := func(i int) float64 { return float64(logistic.Sigmoid(line.At(rowOf(i)))) }
	var chosen []int
	weighed := 0
	for i, s := range subjects {
		if s.known {
			continue
		}
		weighed++
		_, isWanted := wanted[string(s.text)]
		if isWanted || weighed <= alwaysListed || confidenceOf(i) >= min(leastListed, cutOff) {
			chosen = append(chosen, i)
		}
	}
	listed := slices.Grow([]lexicon.Candidate(nil), len(chosen))
	for _, i := range chosen {
		s, confidence := subjects[i], confidenceOf(i)
		listed = append(listed, lexicon.Candidate{
			Word: string(s.text), Split: s.split(), Kind: lexicon.Compound, RawCount: int64(s.count), Count: int64(s.count),
			Confidence: confidence, Score: s.importance(confidence),
			Grounds: s.grounds(partsOf(line, rowOf(i)), usual, confidence, cutOff),
		})
	}
	return listed, weighed, nil
}

func (s *subject) importance(confidence float64) float64 {
	const lettersShare = 0.75 // letters alone are no Chinese term, and would head the list of any science
	importance := rank.Importance(lexicon.Compound, confidence, int64(s.count), int64(s.Passages))
	if len(s.lengths) == 1 {
		importance *= lettersShare
	}
	return importance
}

// fit returns the prior with its correction.
func fit(ctx context.Context, subjects []*subject, rowOf func(int) []float32, workers int) (logistic.Line, error) {
	prior := make(logistic.Line, len(features)+1)
	for j := range features {
		prior[j] = float32(features[j].prior)
	}
	prior[len(features)] = priorLevel
	var entries, runs []logistic.Case
	var likely float32
	share := min(mostCases/float32(len(subjects)+1), 1)
	for i := range subjects {
		c := logistic.Case{Row: rowOf(i), Offset: prior.At(rowOf(i))}
		if subjects[i].known {
			entries = append(entries, c)
		} else if float32(KeyOf(subjects[i].text).Hash()>>40)/(1<<24) < share {
			chance := logistic.Sigmoid(c.Offset)
			c.No, likely = 1-chance, likely+chance
			runs = append(runs, c)
		}
	}
	if len(entries) == 0 || likely < 1 {
		return prior, nil
	}
	// Many entries of a large lexicon are free phrases or fragments in this corpus. Those count for less.
	var all float32
	for i := range entries {
		entries[i].Yes = float32(math.Sqrt(float64(logistic.Sigmoid(entries[i].Offset))))
		all += entries[i].Yes
	}
	for i := range entries {
		entries[i].Yes *= likely / all
	}
	problem := logistic.Problem{Cases: append(runs, entries...), Penalty: penalty * float64(likely), Workers: workers}
	correction, err := problem.Fit(ctx, make(logistic.Line, len(prior)))
	trust := mostTrust * float32(len(entries)) / float32(len(entries)+entriesToTrust)
	for j := range features {
		if features[j].name != "joints" { // known entries are short, and would teach only that
			prior[j] += trust * correction[j]
		}
	}
	return prior, err
}

func partsOf(line logistic.Line, row []float32) (parts [groupCount]float64) {
	for j, value := range row {
		parts[features[j].group] += float64(line[j] * value)
	}
	return parts
}

// borderlineParts returns each group's usual part in the log odds of a run near the cut-off.
func borderlineParts(
	line logistic.Line, subjects []*subject, rowOf func(int) []float32, cutOff float64,
) (usual [groupCount]float64) {
	total := 0.0
	for i := range subjects {
		distance := float64(line.At(rowOf(i))) - logOdds(cutOff)
		nearness := 1 / (1 + distance*distance*distance*distance)
		total += nearness
		for group, part := range partsOf(line, rowOf(i)) {
			usual[group] += nearness * part
		}
	}
	for group := range usual {
		usual[group] /= total
	}
	return usual
}

func logOdds(chance float64) float64 {
	const least = 1e-6
	chance = min(max(chance, least), 1-least)
	return math.Log(chance / (1 - chance))
}

const (
	mostGrounds = 3
	// leastEffect is the least change of the log odds that is worth naming after the deciding one.
	leastEffect = 0.3
)

// grounds returns the evidence that put the run on its side of the cut-off, the deciding evidence first.
func (s *subject) grounds(parts, usual [groupCount]float64, confidence, cutOff float64) (grounds []lexicon.Ground) {
	// Sharing out what is left makes the effects add up to the margin, so that one at least points its way.
	rest := logOdds(confidence) - logOdds(cutOff)
	for group := range parts {
		parts[group] -= usual[group]
		rest -= parts[group]
	}
	sign, way := 1.0, 0
	if confidence < cutOff {
		sign, way = -1, 1
	}
	for group, figures := range s.figures() {
		if effect := parts[group] + rest/groupCount; effect*sign > 0 {
			grounds = append(grounds, lexicon.Ground{
				Reason: reasonCodes[group][way], Effect: float32(effect),
				Figures: [2]float32{float32(figures[0]), float32(figures[1])},
			})
		}
	}
	slices.SortStableFunc(grounds, func(a, b lexicon.Ground) int {
		return cmp.Compare(float64(b.Effect)*sign, float64(a.Effect)*sign)
	})
	count := min(len(grounds), mostGrounds)
	for count > 1 && float64(grounds[count-1].Effect)*sign < leastEffect {
		count--
	}
	return grounds[:count]
}

var reasonCodes = func() (codes [groupCount][2]string) {
	for group, name := range groupNames {
		codes[group] = [2]string{name + "+", name + "-"}
	}
	return codes
}()
