package ngram

import (
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/lexicon"
	"example.com/shengci/segment"
)

func segmenterOf(t *testing.T, words ...string) *segment.Segmenter {
	t.Helper()
	var entries []lexicon.Entry
	for _, word := range words {
		entries = append(entries, lexicon.Entry{Word: word})
	}
	segmenter, err := segment.New(lexicon.New(slices.Values(entries)), segment.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return segmenter
}

func passageOf(segmenter *segment.Segmenter, text string) *Passage {
	runes := []rune(text)
	return &Passage{Text: runes, Tokens: segmenter.NewCutter().Cut(nil, runes), To: int32(len(runes))}
}

// countNaively follows the paper's definition word for word.
func countNaively(counts map[string]int64, tokens []string) {
	for first := range tokens {
		for end := first + 2; end <= len(tokens); end++ {
			text := []rune(strings.Join(tokens[first:end], ""))
			if len(text) > 4 || slices.ContainsFunc(text, func(r rune) bool { return !han.Is(r) }) {
				break
			}
			if slices.ContainsFunc(tokens[first:end], func(token string) bool { return len([]rune(token)) == 1 }) {
				counts[string(text)]++
			}
		}
	}
}

func TestCounterAgreesWithANaiveOne(t *testing.T) {
	alphabet := []rune("研究生命起源躺平𠮷𩸽䶮，a ")
	random := rand.New(rand.NewPCG(7, 8))
	segmenter := segmenterOf(t, "研究", "生命", "起源躺", "𠮷平", "命a")
	for _, budget := range []int64{1 << 30, 8192} {
		folder := t.TempDir()
		counter, want := NewCounter(budget, folder), map[string]int64{}
		adders, spanner := []Adder{counter.NewAdder(), counter.NewAdder()}, NewSpanner(Shape{})
		for i := range 600 {
			text := make([]rune, random.IntN(500))
			for i := range text {
				text[i] = alphabet[random.IntN(len(alphabet))]
			}
			countNaively(want, segmenter.Words(string(text)))
			p := passageOf(segmenter, string(text))
			adders[i%2].AddSpans(p, spanner.Spans(p))
		}
		long, _ := KeyOfWord("𠮷𠮷𠮷𠮷")
		adders[0].AddCounted(Counted{long, 1 << 40})
		want["𠮷𠮷𠮷𠮷"] += 1 << 40
		adders[0].Flush()
		adders[1].Flush()

		var mutex sync.Mutex
		got := map[string]int64{}
		err := counter.Each(t.Context(), 3, func(batch []Counted) {
			mutex.Lock()
			defer mutex.Unlock()
			for _, item := range batch {
				got[item.Key.String()] = item.Count
			}
		})
		if err != nil || !maps.Equal(got, want) {
			t.Errorf("budget %d: %d strings, want %d; %v", budget, len(got), len(want), err)
		}
		if files, _ := os.ReadDir(folder); (len(files) > 0) != (budget == 8192) {
			t.Errorf("budget %d: %d spill files", budget, len(files))
		}
		counter.Close()
		if files, _ := os.ReadDir(folder); len(files) > 0 {
			t.Error("a spill file is left")
		}
	}
}

func TestAFailedSpillIsAnError(t *testing.T) {
	counter := NewCounter(1, "no such folder")
	adder := counter.NewAdder()
	for range 2000 {
		adder.Add(Key{Low: '躺'})
	}
	adder.Flush()
	if err := counter.Each(t.Context(), 1, func([]Counted) {}); err == nil {
		t.Error("counts were lost in silence")
	}
}

func TestWideShape(t *testing.T) {
	segmenter := segmenterOf(t, "低空", "经济", "基站", "生产力")
	spanner := NewSpanner(Shape{Wide: true, Function: []string{"的"}})
	for text, counts := range map[string]bool{
		"低空经济": true, "5G基站": true, "新质生产力": true, "布宜诺斯艾利斯": true, "的士高": true,
		"低空的经济": false, "5基站": false, "低空经济基站": false, "布宜诺斯艾利斯市长": false,
	} {
		if got := slices.ContainsFunc(spanner.Spans(passageOf(segmenter, text)), func(s Span) bool { return s.Key.String() == text }); got != counts {
			t.Errorf("%s counts: %v", text, got)
		}
	}
}

func TestIndex(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	for _, size := range []int{0, 1, 1000} {
		var keys []Key
		var spans []Span
		for range 2*size + 5 {
			keys = append(keys, Key{random.Uint64(), random.Uint64N(2)})
			spans = append(spans, Span{Key: keys[len(keys)-1]})
		}
		for i, place := range NewIndex(keys[:size]).AppendPlaces(nil, spans) {
			if i < size && int(place) != i || i >= size && place != -1 {
				t.Fatalf("key %d of %d is at %d", i, size, place)
			}
		}
	}
}

func TestManyStringsAreSorted(t *testing.T) {
	random, total := rand.New(rand.NewPCG(11, 12)), int64(0)
	commonest := NewCommonest(1, 1<<20)
	for range 20_000 {
		item := Counted{Key{Low: random.Uint64()}, 1 + random.Int64N(100)}
		commonest.Add([]Counted{item})
		total += item.Count
	}
	sorted := commonest.Result().Strings
	for i, item := range sorted {
		total -= item.Count
		if before := sorted[max(i-1, 0)]; before.Count < item.Count || before.Count == item.Count && before.Key.Hash() > item.Key.Hash() {
			t.Fatalf("%v comes before %v", before, item)
		}
	}
	if total != 0 {
		t.Errorf("%d occurrences were lost", total)
	}
}

func TestCommonestKeepsWholeLevels(t *testing.T) {
	var all []Counted
	for i, count := range []int64{1, 2, 9, 2, 3, 1, 2, 3, 1} {
		all = append(all, Counted{Key{Low: uint64(i + 1)}, count})
	}
	commonest := NewCommonest(1, 4)
	commonest.Add(all)
	got := commonest.Result()
	if len(got.Strings) != 3 || got.Strings[0] != all[2] || got.Strings[2].Count != 3 || got.Least != 3 || got.Distinct != 9 || len(got.AtLeast(4)) != 1 {
		t.Errorf("got %+v", got)
	}
}
