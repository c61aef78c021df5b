package evidence

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
	"unsafe"

	"example.com/shengci/internal/learned/learnedtest"
	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/internal/learned/tagger"
	"example.com/shengci/ngram"
)

func rowOf(t *testing.T, table *Table, text string) *Row {
	t.Helper()
	table.Finish()
	place := table.Find(pool.KeyOfWord(text))
	if place < 0 {
		t.Fatalf("%s has no row", text)
	}
	return table.Row(place, new(Row))
}

func TestARowByHand(t *testing.T) {
	far := strings.Repeat("今天天气很好。", BurstGap/6+1)
	text := "“𠮷汐果”很甜。\n我的𠮷汐果熟了。\n" + far + "\n《𠮷汐果》\n3𠮷汐果。\n"
	r := rowOf(t, Gather(learnedtest.Read(t, text).Passages, 2, 1000), "𠮷汐果")
	if got := string(r.AppendText(nil)); got != "𠮷汐果" || r.Uses != 4 || r.Bursts != 2 || r.Tokens != 0b111 {
		t.Errorf("got %s with %+v", got, r.Usage)
	}
	for signal, want := range map[Signal]float32{
		ByQuote.At(Left): 0.25, ByTitleMark.At(Right): 0.25, ByPossessive.At(Left): 0.25, ByQuantity.At(Left): 0.25,
		ByBreak.At(Left): 0.5, ByBreak.At(Right): 0.75, Bounded: 0.5, Crossed.At(Left): 0,
	} {
		if got := r.Mean(signal); got != want {
			t.Errorf("signal %d is %g, want %g", signal, got, want)
		}
	}
	// 的, the digit and two breaks.
	if got := r.Variety(Left); math.Abs(float64(got)-4) > 0.1 {
		t.Errorf("the variety is %g", got)
	}
}

func TestAFrequentStringsSumsDoNotOverflow(t *testing.T) {
	const times = 3*mostPending + 7
	r := rowOf(t, Gather(learnedtest.Read(t, strings.Repeat("岚汐果\n", times)).Passages, 2, 1000), "岚汐果")
	if r.Uses != times || r.Mean(Bounded) != 1 || r.Mean(ByBreak.At(Right)) != 1 || r.Mean(ByQuote.At(Left)) != 0 {
		t.Errorf("got %+v", r)
	}
}

func fill(table *Table, passages []tagger.Marked) *Table {
	observer := table.NewObserver()
	for i := range passages {
		var sightings Sightings
		p := new(pool.Proposer).Propose(passages[i])
		observer.Observe(&p, &sightings)
		table.Add(&sightings)
	}
	return table
}

func rowsOf(table *Table) []Row {
	table.Finish()
	rows := make([]Row, table.Len())
	for place := range rows {
		table.Row(place, &rows[place])
	}
	return rows
}

func TestHowTheCorpusIsDividedChangesNoRow(t *testing.T) {
	random := rand.New(rand.NewPCG(20, 4))
	var text strings.Builder
	for range 700 {
		fmt.Fprintf(&text, "记者王%c%c说岚汐果%s。\n", 0x6000+random.IntN(200), 0x7000+random.IntN(200), []string{"很甜", "熟了"}[random.IntN(2)])
	}
	passages := learnedtest.Read(t, text.String()).Passages
	repeated := Gather(passages, 2, 10_000)
	counted := make([]ngram.Counted, repeated.Len())
	for place := range counted {
		counted[place].Key = repeated.Key(place)
	}
	for _, rareRoom := range []int{0, 40, 10_000} {
		want := rowsOf(fill(NewTable(counted, rareRoom), passages))
		if rare := len(want) - len(counted); rare > rareRoom || rare < min(rareRoom, 500) {
			t.Errorf("%d rare strings in the room for %d", rare, rareRoom)
		}
		merged := NewTable(counted, rareRoom)
		for rest := passages; len(rest) > 0; {
			size := min(1+random.IntN(350), len(rest))
			fill(NewTable(counted, rareRoom), rest[:size]).Export(func(part []byte) {
				if err := merged.Import(part); err != nil {
					t.Fatal(err)
				}
			})
			rest = rest[size:]
		}
		if !reflect.DeepEqual(rowsOf(merged), want) {
			t.Errorf("with room for %d, the merged rows differ", rareRoom)
		}
	}
}

func TestARowFillsTwoCacheLines(t *testing.T) {
	if size := unsafe.Sizeof(packedRow{}); size != 128 {
		t.Errorf("it has %d bytes", size)
	}
}

func TestABrokenPartIsRefused(t *testing.T) {
	for _, size := range []int{0, 7, 100} {
		if NewTable(nil, 0).Import(make([]byte, size)) == nil {
			t.Errorf("%d bytes are taken", size)
		}
	}
}
