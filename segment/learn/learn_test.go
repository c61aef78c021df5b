package learn

import (
	"context"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.com/shengci/internal/format/gold"
	"example.com/shengci/lexicon"
)

// invented makes sentences of a few dozen random words.
func invented(sentences int) Lesson {
	random := rand.New(rand.NewPCG(7, 8))
	vocabulary := make([]string, 60)
	for i := range vocabulary {
		for range 1 + random.IntN(3) {
			vocabulary[i] += string(rune(0x5400 + random.IntN(200)))
		}
	}
	text := make([][]string, sentences)
	for i := range text {
		for range 3 + random.IntN(8) {
			text[i] = append(text[i], vocabulary[random.IntN(len(vocabulary))])
		}
	}
	return FromGold(text)
}

func mustLearn(t *testing.T, lesson Lesson, options Options) *Result {
	t.Helper()
	if options.Method == Generations && options.Lexicons == nil {
		options.Lexicons = []string{lexicon.NoneName}
	}
	result, err := Learn(t.Context(), lesson, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func mustRead(t *testing.T, dir, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(dir, name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestStoppingAndGoingOnChangesNothing(t *testing.T) {
	for _, method := range []string{Inductive, Generations} {
		whole, parts := t.TempDir(), t.TempDir()
		want := mustLearn(t, invented(300), Options{Method: method, Dir: whole})
		got, sittings := &Result{Ending: Stopped}, 0
		for ; got.Ending == Stopped; sittings++ {
			got = mustLearn(t, invented(300), Options{Method: method, Dir: parts, MaxWords: 170})
		}
		if sittings < 3 || !reflect.DeepEqual(got, want) || !slices.Equal(mustRead(t, whole, LexiconFile), mustRead(t, parts, LexiconFile)) {
			t.Errorf("%s in %d sittings gives\n%sand in one\n%s", method, sittings, got, want)
		}
		if err := xml.Unmarshal(mustRead(t, whole, CurveFile), new(struct{})); err != nil {
			t.Errorf("%s: %v", CurveFile, err)
		}
	}
}

func TestNoLineIsCorrectedTwiceOrLost(t *testing.T) {
	for _, method := range []string{Inductive, Generations} {
		lesson, dir, asked := invented(40), t.TempDir(), make([]int, 40)
		answer := lesson.Correct
		for range 8 {
			ctx, interrupt := context.WithCancel(t.Context())
			answered := 0
			lesson.Correct = func(ctx context.Context, line int, proposal []Piece) ([]string, error) {
				asked[line]++
				if answered++; answered == 7 {
					interrupt()
				}
				return answer(ctx, line, proposal)
			}
			options := Options{Method: method, Dir: dir}
			if method == Generations {
				options.Lexicons, options.BlockSize = []string{lexicon.NoneName}, 50
			}
			if _, err := Learn(ctx, lesson, options); err != nil && !errors.Is(err, context.Canceled) {
				t.Fatal(err)
			}
			interrupt()
		}
		if slices.Min(asked) != 1 || slices.Max(asked) != 1 {
			t.Errorf("%s asked about the lines %v times", method, asked)
		}
	}
}

func TestATextThatGrowsIsTakenUpAtItsNewLines(t *testing.T) {
	dir := t.TempDir()
	mustLearn(t, FromGold([][]string{{"甲", "乙"}}), Options{Dir: dir})
	mustLearn(t, FromGold([][]string{{"丙"}}), Options{Dir: dir})
	if got := sum(mustLearn(t, FromGold([][]string{{"甲", "乙"}, {"丁"}}), Options{Dir: dir}).Batches).Words(); got != 4 {
		t.Errorf("%d words were corrected, want 4", got)
	}
}

func TestGenerationsAddAndDeleteWords(t *testing.T) {
	dir := t.TempDir()
	start := filepath.Join(dir, "start.txt")
	if err := os.WriteFile(start, []byte("的 90\n他的 5\n从未见过 7\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	result := mustLearn(t, FromGold(slices.Repeat([][]string{{"他", "的", "躺平", "。"}}, 100)),
		Options{Method: Generations, Dir: dir, Lexicons: []string{start}, BlockSize: 5})
	// Only 。 is right at first. Nothing is gained after generation 1, which takes two more to show.
	if g := result.Generations; len(g) != 4 || g[0].Binding != (Estimate{75, 0}) || g[1].Binding.Mean != 0 || result.Ending != LevelledOff {
		t.Errorf("%s\n%s", result.Ending, result)
	}
	entries, err := lexicon.ReadEntries(filepath.Join(dir, LexiconFile), nil)
	counts := map[string]int64{}
	for _, entry := range entries {
		counts[entry.Word] = entry.Count
	}
	if want := map[string]int64{"的": 170, "从未见过": 7, "他": 80, "躺平": 80, "。": 80}; err != nil || !reflect.DeepEqual(counts, want) {
		t.Errorf("got %v, %v", counts, err)
	}
}

func TestWongAndChansIntervalAndStop(t *testing.T) {
	// 20 rates with the paper's mean of 2.51 and deviation of 0.57; t is 1.729.
	offset := 0.57 * math.Sqrt(19.0/20)
	got := estimate(slices.Repeat([]float64{2.51 - offset, 2.51 + offset}, 10))
	if math.Abs(got.Mean-2.51) > 1e-9 || math.Abs(got.Margin-1.729*0.57/math.Sqrt(20)) > 1e-4 {
		t.Errorf("got %+v", got)
	}
	var published []Generation
	for i, mean := range []float64{2.32, 2.16, 1.88, 1.62, 0.43, 0.30, 0.26} {
		if published = append(published, Generation{Binding: Estimate{mean, 0.23}}); levelledOff(published) != (i == 6) {
			t.Errorf("the paper stops at generation 6, but at %d levelledOff is %v", i, i != 6)
		}
	}
}

func TestPersonsAnswers(t *testing.T) {
	for answers, want := range map[string]string{
		"\n":           "中 国民 営 的 国民",
		"中国 民営　的 国民\n": "中国 民営 的 国民",
		"中国 民営\n\n":    "中国 民営 的 国民",
		"国 民\n\n":      "中 国 民 営 的 国 民",
		"美国\n営的\n\n":   "中 国民 営的 国民",
		"中国 民営\n:q\n中国民営的国民\n": "stop",
		"": "stop",
	} {
		words, err := FromPerson("中国民営的国民", strings.NewReader(answers), io.Discard).Correct(t.Context(), 0, pieces("中 国民 営 的 国民"))
		if err != nil {
			words = []string{err.Error()}
		}
		if got := strings.Join(words, " "); got != want {
			t.Errorf("%q: got %s, want %s", answers, got, want)
		}
	}
}

func TestLinesAreSentences(t *testing.T) {
	want := []string{"涨了３．５％。", "「好！」他说", "a. b"}
	if got := splitLines(" 涨了３．５％。「好！」他说\r\n\na. b"); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestFolderIsLeftAloneWhenInDoubt(t *testing.T) {
	for _, c := range []struct{ name, content, want string }{
		{LexiconFile, "a run's", "learn did not write"},
		{StateFile, `{"format": 2, "method": 7}`, "upgrade shengci"},
		{StateFile, `{"format": 1, "meth`, "damaged"},
		{StateFile, `{"format": 1, "method": "inductive", "places": [null]}`, "damaged"},
		{StateFile, `{"format": 1, "method": "generations"}`, "work by the method generations"},
	} {
		dir := t.TempDir()
		if err := os.WriteFile(filepath.Join(dir, c.name), []byte(c.content), 0o666); err != nil {
			t.Fatal(err)
		}
		_, err := Learn(t.Context(), invented(1), Options{Method: Inductive, Dir: dir})
		if err == nil || !strings.Contains(err.Error(), c.want) || string(mustRead(t, dir, c.name)) != c.content {
			t.Errorf("%s: got %v, want %s", c.content, err, c.want)
		}
	}
}

func TestAnotherLearnersWorkIsNotOverwritten(t *testing.T) {
	lesson, dir := FromGold([][]string{{"甲"}}), t.TempDir()
	lesson.Correct = func(context.Context, int, []Piece) ([]string, error) {
		mustLearn(t, invented(5), Options{Dir: dir})
		return []string{"甲"}, nil
	}
	if _, err := Learn(t.Context(), lesson, Options{Dir: dir}); err == nil || !strings.Contains(err.Error(), "another learn") {
		t.Errorf("got %v", err)
	}
}

func TestInductiveReachesThePublishedRate(t *testing.T) {
	data := os.Getenv("SHENGCI_DATA")
	if data == "" {
		t.Skip("SHENGCI_DATA does not name a folder of gold sets")
	}
	sentences, err := gold.Read(t.Context(), filepath.Join(data, "gold", "sxu", "gold.txt"), gold.Options{})
	if err != nil {
		t.Fatal(err)
	}
	result := mustLearn(t, FromGold(gold.WordsOf(sentences)), Options{Dir: t.TempDir(), MaxWords: 180000})
	if all := sum(result.Batches); all.percent(all.Correct) < 88.6 {
		t.Errorf("below 88.6%%:\n%s", result)
	}
}
