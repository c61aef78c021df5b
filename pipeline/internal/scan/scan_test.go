package scan

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/shengci/configs"
	"example.com/shengci/corpus"
	"example.com/shengci/internal/base/spill"
	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

const reprinted = "岚汐果今年在山里的每一个村子都丰收了。\n"

// open returns a corpus of a file for each text, with its repeats found, and a pass with two known words.
func open(t *testing.T, budget int64, texts ...string) (Corpus, *Pass) {
	t.Helper()
	folder := t.TempDir()
	for i, text := range texts {
		must(0, os.WriteFile(filepath.Join(folder, strconv.Itoa(i)+".txt"), []byte(text), 0o666))
	}
	setup := must(NewSetup(configs.Default(), t.TempDir()))
	setup.Memory = Budget{Workers: 2, Text: budget, Stream: budget, Counts: max(budget, 4096)}
	c := Local(setup)
	t.Cleanup(c.Close)
	must(0, c.Open(Text{Files: must(corpus.List([]string{folder}))}))
	must(Repeats.Run(t.Context(), c, nil, Ledger{Drop: c.Drop, Keep: func([]uint64) error { return nil }}))
	pass := &Pass{Number: 1, Words: lexicon.New(slices.Values([]lexicon.Entry{{Word: "丰收", Count: 2}, {Word: "今年", Count: 1}}))}
	must(0, setup.Prepare(pass))
	return c, pass
}

func TestCleaningKeepsTheTextAsItWasRead(t *testing.T) {
	c, _ := open(t, 1<<20, reprinted, "又及：\n"+reprinted)
	var kept *spill.List
	read := must(Clean.Run(t.Context(), c, nil, Keeper{Wanted: true, Borrow: func(all *spill.List) { kept = all }}))
	if read.Files != 2 || read.Census.Kept != 20 || read.Census.Repeated != 18 {
		t.Errorf("got %+v", read)
	}
	if all := passages.Parse(nil, must(kept.Get(0, new([]byte)))); len(all) != 2 || !strings.HasSuffix(string(all[1].Text), reprinted) {
		t.Errorf("got %+v", all)
	}
}

func TestCountsAndEvidenceByHand(t *testing.T) {
	for _, budget := range []int64{0, 1 << 20} {
		c, pass := open(t, budget, reprinted, reprinted+"岚汐果丰收\n")
		classic := must(Count.Run(t.Context(), c, pass, Counting{}))
		ofPool := must(Count.Run(t.Context(), c, pass, Counting{OfPool: true}))
		spelled, _ := ngram.KeyOfWord("岚汐果")
		if !slices.Contains(classic.Strings.AtLeast(2), ngram.Counted{Key: spelled, Count: 2}) || len(ofPool.Strings.AtLeast(2)) != 3 {
			t.Errorf("got %v and %v", classic.Strings.AtLeast(2), ofPool.Strings.AtLeast(2))
		}
		if tally := ofPool.Tally; tally.Tokens[ngram.FirstWord] != 2 || tally.Characters['岚'] != 2 || !reflect.DeepEqual(tally, classic.Tally) {
			t.Errorf("丰收 is counted %d times, or the tallies differ", tally.Tokens[ngram.FirstWord])
		}
		table := must(Weigh.Run(t.Context(), c, pass, Weighing{Repeated: ofPool.Strings.AtLeast(2)}))
		if uses := table.Uses(table.Find(pool.KeyOfWord("岚汐果"))); uses != 2 || table.Characters != 23 {
			t.Errorf("it is weighed %d times in %d characters", uses, table.Characters)
		}
	}
}

func TestATaskStartsOnlyAScanThatExists(t *testing.T) {
	c, pass := open(t, 0)
	given := must(Job{given: Keeper{Wanted: true, Keep: func([]byte) error { return nil }}}.EncodeGiven())
	_, err := Start("clean", c.Setup(), pass, given)
	_, unknown := Start("dust", c.Setup(), pass, given)
	if _, damaged := Start("clean", c.Setup(), pass, given[:5]); err != nil || unknown == nil || damaged == nil {
		t.Errorf("got %v, %v and %v", err, unknown, damaged)
	}
}

func TestABudgetIsSharedOutOrRefused(t *testing.T) {
	for memory, fits := range map[string]bool{"100MiB": false, "256MiB": true, "1GiB": true} {
		config := configs.Default()
		config.Memory, config.Workers = memory, 64
		s := must(NewSetup(config, ""))
		err := s.PlanMemory(600_000)
		b := s.Memory
		if shared := b.Text + b.Stream + b.Counts; (err == nil) != fits || fits && (b.Workers < 1 || shared > must(MemoryLimit(config))/2) {
			t.Errorf("%s: got %+v, %v", memory, b, err)
		}
	}
}
