package learn

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"maps"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"gonum.org/v1/gonum/mathext"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/lexicon"
	"example.com/shengci/segment"
)

const (
	// The paper's blocks in a generation, characters in a block, and level of confidence.
	generationBlocks = 20
	paperBlockSize   = 10000
	confidence       = 0.90
	// handBlockSize makes a generation that a person can correct in a sitting.
	handBlockSize = 100
	// priorWords is how many words of corrected text the starting counts are worth,
	// so that corrections can move the counts of a far larger corpus.
	priorWords = 100000
	// A word that was cut out in error this often, and never rightly, is deleted.
	mistakesToDelete = 2
)

// Generation is the error of one generation of the lexicon, on blocks that it had not seen.
type Generation struct {
	LexiconWords int `json:"lexicon_words"`
	Blocks       int `json:"blocks"`
	// Matching is the error of forward matching alone, and Binding that with binding forces.
	Matching Estimate `json:"matching"`
	Binding  Estimate `json:"binding"`
}

// Estimate is the mean over blocks of the percentage of words missed. Its 90%
// confidence interval is Mean ± Margin.
type Estimate struct {
	Mean   float64 `json:"mean"`
	Margin float64 `json:"margin"`
}

// estimate needs two or more rates.
func estimate(rates []float64) Estimate {
	n := float64(len(rates))
	var mean, squares float64
	for _, rate := range rates {
		mean += rate / n
	}
	for _, rate := range rates {
		squares += (rate - mean) * (rate - mean)
	}
	// Student's t for n-1 degrees of freedom, through the incomplete beta function.
	x := mathext.InvRegIncBeta((n-1)/2, 0.5, 1-confidence)
	t := math.Sqrt((n - 1) * (1 - x) / x)
	return Estimate{mean, t * math.Sqrt(squares/(n-1)/n)}
}

// levelledOff reports whether the last two generations together gained no more than chance could.
func levelledOff(all []Generation) bool {
	last := len(all) - 1
	return last >= 2 && all[last-2].Binding.Mean-all[last].Binding.Mean <= all[last].Binding.Margin
}

// training is the saved state of the method.
type training struct {
	Lexicons  []string `json:"lexicons"`
	BlockSize int      `json:"block_size"`
	Seed      uint64   `json:"seed"`
	// Learned holds the finished generations' corrections, and Pending the current one's.
	Learned corrections `json:"learned"`
	Pending corrections `json:"pending"`
	// Blocks are the current generation's. The last is unfinished if Open is set.
	Blocks []block `json:"blocks"`
	Open   bool    `json:"open"`
}

// corrections counts, by word, how often it was right and how often it was cut out in error.
type corrections map[string][2]int64

func (c corrections) add(word string, right, mistaken int64) {
	c[word] = [2]int64{c[word][0] + right, c[word][1] + mistaken}
}

type block struct {
	Matching Tally `json:"matching"`
	Binding  Tally `json:"binding"`
}

// generations is the training of Wong and Chan.
type generations struct {
	*training
	lesson Lesson
	state  *state
	wanted int // generations; 0 for as many as help
	// lines is the lesson in the order drawn, and ends the places in it where blocks end.
	lines, ends       []int
	start, current    *lexicon.Lexicon
	matching, binding *segment.Segmenter
}

func newGenerations(lesson Lesson, saved *state, options Options) (*generations, error) {
	text := strings.Join(lesson.Lines, "\n")
	names := slices.Clone(options.Lexicons)
	for i, name := range names {
		if absolute, err := filepath.Abs(name); err == nil && name != lexicon.BuiltinName && name != lexicon.NoneName {
			names[i] = absolute
		}
	}
	if saved.Training == nil {
		// Enough text for the paper's seven generations and a few more.
		size := min(paperBlockSize, max(1, utf8.RuneCountInString(text)/(10*generationBlocks)))
		if lesson.byHand {
			size = min(size, handBlockSize)
		}
		saved.Training = &training{
			BlockSize: cmp.Or(options.BlockSize, size), Seed: options.Seed, Learned: corrections{}, Pending: corrections{},
		}
	}
	g := &generations{training: saved.Training, lesson: lesson, state: saved, wanted: options.Generations}
	if options.BlockSize != 0 && options.BlockSize != g.BlockSize || options.Seed != 0 && options.Seed != g.Seed {
		return nil, fmt.Errorf("this work began with the block size %d and the seed %d, which cannot change: "+
			"start in another folder", g.BlockSize, g.Seed)
	}
	if len(names) > 0 {
		g.Lexicons = names
	}
	given, err := lexicon.Load(g.Lexicons, options.Warn)
	if err != nil {
		return nil, err
	}
	var estimated bool
	if g.start, estimated, err = segment.WithCounts(given, text); err != nil {
		return nil, err
	}
	if estimated {
		options.Warn("the lexicon has no counts, so the first binding forces are estimated from the text")
	}
	g.drawBlocks()
	return g, g.rebuild()
}

// drawBlocks shuffles the text by blocks, so that none is drawn twice.
func (g *generations) drawBlocks() {
	var blocks [][]int
	held := math.MaxInt
	for i, line := range g.lesson.Lines {
		if held >= g.BlockSize {
			blocks, held = append(blocks, nil), 0
		}
		blocks[len(blocks)-1] = append(blocks[len(blocks)-1], i)
		held += utf8.RuneCountInString(line)
	}
	// The generator's own numbers, unlike Shuffle's use of them, are the same in every release of Go.
	random := rand.NewPCG(g.Seed, 0)
	for i := range blocks {
		j := i + int(random.Uint64()%uint64(len(blocks)-i))
		blocks[i], blocks[j] = blocks[j], blocks[i]
		g.lines = append(g.lines, blocks[i]...)
		g.ends = append(g.ends, len(g.lines))
	}
}

func (g *generations) order() []int { return g.lines }

func (g *generations) store() {}

func (g *generations) entries() iter.Seq[lexicon.Entry] {
	all := maps.Clone(g.Learned)
	for word, counts := range g.Pending {
		all.add(word, counts[0], counts[1])
	}
	return slices.Values(g.adjusted(all))
}

// adjusted returns the starting lexicon with words added and deleted, and forces adjusted.
func (g *generations) adjusted(learned corrections) []lexicon.Entry {
	entries, total := slices.Collect(g.start.Entries()), int64(0)
	for _, entry := range entries {
		total += entry.Count
	}
	weight := max(1, total/priorWords)
	for _, word := range slices.Sorted(maps.Keys(learned)) {
		right, mistaken := learned[word][0], learned[word][1]
		switch id, known := g.start.Find(word); {
		case known && right > 0:
			entries[id].Count, entries[id].Weight = entries[id].Count+right*weight, 0
		case right > 0:
			entries = append(entries, lexicon.Entry{Word: word, Count: right * weight, Origin: lexicon.Reviewed})
		case known && mistaken >= mistakesToDelete && utf8.RuneCountInString(word) > 1:
			entries[id].Word = ""
		}
	}
	return slices.DeleteFunc(entries, func(entry lexicon.Entry) bool { return entry.Word == "" })
}

func (g *generations) rebuild() (err error) {
	if g.current = g.start; len(g.Learned) > 0 {
		g.current = lexicon.New(slices.Values(g.adjusted(g.Learned)))
	}
	if g.matching, err = segment.New(g.current, segment.Options{Algorithm: "fmm"}); err == nil {
		g.binding, err = segment.New(g.current, segment.Options{Algorithm: "binding"})
	}
	return err
}

func propose(s *segment.Segmenter, line string) (pieces []Piece) {
	for _, word := range s.Words(line) {
		for part := range strings.FieldsSeq(word) {
			pieces = append(pieces, Piece{Text: part})
		}
	}
	return pieces
}

func (g *generations) step(ctx context.Context, from int) (lines, words int, err error) {
	if g.wanted > 0 && len(g.state.Generations) >= g.wanted {
		return 0, 0, ErrStop
	}
	ending, _ := slices.BinarySearch(g.ends, from+1)
	drawn := g.lines[from:g.ends[ending]]
	proposals := make([][]Piece, len(drawn))
	for i, line := range drawn {
		proposals[i] = propose(g.binding, g.lesson.Lines[line])
	}
	corrected, err := g.lesson.correctLines(ctx, drawn, proposals)
	for i, right := range corrected {
		g.record(g.lesson.Lines[drawn[i]], proposals[i], right)
		words += len(right)
	}
	if err == nil {
		g.Open = false
		// The text's last blocks make a short generation, if there are enough for an interval.
		if len(g.Blocks) >= generationBlocks || ending == len(g.ends)-1 && len(g.Blocks) > 1 {
			err = g.finishGeneration()
		}
	}
	return len(corrected), words, err
}

func (g *generations) record(line string, proposal []Piece, right []string) {
	if !g.Open {
		g.Blocks, g.Open = append(g.Blocks, block{}), true
	}
	current := &g.Blocks[len(g.Blocks)-1]
	outcomes, _ := compare(propose(g.matching, line), right)
	current.Matching.count(outcomes)
	outcomes, mistakes := compare(proposal, right)
	current.Binding.count(outcomes)
	for _, word := range right {
		g.Pending.add(han.FoldString(word), 1, 0)
	}
	for _, word := range mistakes {
		g.Pending.add(han.FoldString(word), 0, 1)
	}
}

func (g *generations) finishGeneration() error {
	var matching, binding []float64
	for _, b := range g.Blocks {
		matching = append(matching, b.Matching.percent(b.Matching.Wrong))
		binding = append(binding, b.Binding.percent(b.Binding.Wrong))
	}
	g.state.Generations = append(g.state.Generations, Generation{
		g.current.Len(), len(g.Blocks), estimate(matching), estimate(binding),
	})
	for word, counts := range g.Pending {
		g.Learned.add(word, counts[0], counts[1])
	}
	full := len(g.Blocks) >= generationBlocks
	g.Pending, g.Blocks = corrections{}, nil
	if g.wanted == 0 && full && levelledOff(g.state.Generations) {
		return errLevelledOff
	}
	return g.rebuild()
}
