package passages

import (
	"context"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.com/shengci/corpus"
	"example.com/shengci/internal/base/spill"
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// cleanStore reads documents, in pieces of so many bytes, and drops their repeats.
func cleanStore(t *testing.T, budget int64, pieceSize int, documents ...string) (*Store, Census) {
	t.Helper()
	store := &Store{List: spill.NewList(budget, t.TempDir()), Workers: 3}
	t.Cleanup(store.Close)
	repeats := NewRepeats(budget, t.TempDir())
	defer repeats.Close()
	marker := repeats.NewMarker()
	check(t, store.Fill(t.Context(), nil, func(_ context.Context, emit func(corpus.Document) error) error {
		for _, text := range documents {
			for from := 0; from < len(text); from += pieceSize {
				piece := []byte(text[from:min(from+pieceSize, len(text))])
				check(t, emit(corpus.Document{Source: "a", Date: "2025-03-14", Text: piece, Continued: from > 0}))
			}
		}
		return nil
	}, marker.Add))
	marker.Flush()
	check(t, repeats.Resolve(t.Context(), store.Drop, func([]uint64) error { return nil }))
	census, err := store.Clean(t.Context())
	check(t, err)
	return store, census
}

func passagesOf(t *testing.T, store *Store) (all []Passage) {
	t.Helper()
	check(t, store.Each(func(block []byte) error {
		all = Parse(all, slices.Clone(block))
		return nil
	}))
	return all
}

func textOf(all []Passage) string {
	var text strings.Builder
	for _, p := range all {
		text.Write(p.Text[p.Lead : len(p.Text)-p.Trail])
	}
	return text.String()
}

func randomText(random *rand.Rand, length int, marks string) string {
	text := make([]rune, length)
	for i := range text {
		if text[i] = rune(0x4E30 + random.IntN(3000)); marks != "" && random.IntN(20) == 0 {
			text[i] = []rune(marks)[random.IntN(len([]rune(marks)))]
		}
	}
	return string(text)
}

func TestPassagesDependOnlyOnTheText(t *testing.T) {
	random := rand.New(rand.NewPCG(21, 2))
	for _, marks := range []string{"", "，", "。a𠮷"} {
		text := randomText(random, 50_000, marks)
		whole, _ := cleanStore(t, 1<<20, len(text), text)
		spilled, _ := cleanStore(t, 4096, 1+random.IntN(999), text)
		want := passagesOf(t, whole)
		if !reflect.DeepEqual(passagesOf(t, spilled), want) || textOf(want) != text {
			t.Errorf("with the marks %q, the passages differ, or do not add up to the text", marks)
		}
		if overlaps := want[1].Lead > 0; len(want) < 20 || overlaps != (marks == "") || !want[0].Opens || want[1].Opens {
			t.Errorf("with the marks %q, there are %d passages, and the second leads with %d", marks, len(want), want[1].Lead)
		}
	}
}

func TestRepeatsByHand(t *testing.T) {
	const sentence, other = "岚汐县的果农今年迎来了一个难得的丰收年。\n", "澄砚镇的渔民们也赶在台风之前回到了港口。\n"
	// A sentence counts once. A short line counts only in the first document that has it.
	store, census := cleanStore(t, 1<<20, 999, "短讯\n短讯\n"+sentence, "短讯\n"+sentence+other)
	if got, want := strings.Fields(textOf(passagesOf(t, store))), strings.Fields("短讯 短讯 "+sentence+other); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	if want := (Census{Kept: 42, Repeated: 21, Documents: 2, Months: map[string]int64{"2025-03": 42}}); !reflect.DeepEqual(census, want) {
		t.Errorf("got %+v", census)
	}
}

func sourceOf(all ...Passage) Source {
	return func(emit func(Passage) error) (err error) {
		for i := 0; i < len(all) && err == nil; i++ {
			err = emit(all[i])
		}
		return err
	}
}

func collect(t *testing.T, source Source) (all []Passage) {
	t.Helper()
	check(t, source(func(p Passage) error {
		all = Parse(all, Append(nil, p))
		return nil
	}))
	return all
}

func TestAFileHoldsWhatIsAddedToIt(t *testing.T) {
	var path, want string
	for day, text := range []string{"第一天。", strings.Repeat("第二天。", 20_000), "第三天。"} {
		file, err := os.Create(filepath.Join(t.TempDir(), "text.arrow"))
		check(t, err)
		w := NewFileWriter(file)
		if day > 0 {
			check(t, w.AddFile(path))
		}
		check(t, w.AddBlock(Append(nil, Passage{Opens: true, Text: []byte(text)})))
		check(t, w.Close())
		path, want = file.Name(), want+text
	}
	if all := collect(t, func(emit func(Passage) error) error { return ReadFile(path, emit) }); len(all) != 3 || textOf(all) != want {
		t.Errorf("got %d passages", len(all))
	}
}

func TestHoldingKeepsTheLinesOfSomeWords(t *testing.T) {
	all := collect(t, Holding(sourceOf(
		Passage{Opens: true, Text: []byte("没有。\n")},
		Passage{Text: []byte("不是这一行。\n有岚汐果，还有岚汐果。\n也不是。\n５Ｇ基站")},
		Passage{Text: []byte("岚汐县\n岚汐果\n")},
		Passage{Opens: true, Lead: 3, Text: []byte("前\n岚汐果")},
	), []string{"岚汐果", "5G基站"}))
	if got := textOf(all); got != "有岚汐果，还有岚汐果。\n５Ｇ基站岚汐果\n\n岚汐果" || !all[0].Opens || all[1].Opens || !all[2].Opens {
		t.Errorf("got %q in %+v", got, all)
	}
}
