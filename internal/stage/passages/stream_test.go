package passages

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/zeebo/xxh3"

	"example.com/shengci/internal/base/mapped"
	"example.com/shengci/internal/learned/tagger"
	"example.com/shengci/segment"
)

func TestAnyTokensArePackedWhole(t *testing.T) {
	tokens := []segment.Token{{End: 1, ID: segment.Letters}, {End: 64, ID: 1<<25 - 1}, {End: 128, ID: 0}, {End: 129, ID: 1 << 25}}
	packed := packTokens(packTokens(nil, tokens), tokens[:1])
	got, rest := unpackTokens(make([]segment.Token, len(packed)), packed, 129)
	if !slices.Equal(got, tokens) || len(packed) != 1+1+3+3+1 || len(rest) != 1 {
		t.Errorf("got %v from %d numbers, and %d are left", got, len(packed), len(rest))
	}
}

// digests describes each passage's tokens, marks and units.
func digests(t *testing.T, s *Stream, layers Layers) (all [3][]uint64) {
	t.Helper()
	nothing := func([]Segmented, *int) error { return nil }
	check(t, Scan(t.Context(), s, layers, func() func([]Segmented, *int) error { return nothing }, func(block []Segmented, _ *int) {
		for _, p := range block {
			for i, data := range [][]byte{mapped.Cast[byte](p.Tokens), mapped.Cast[byte](p.Marks), mapped.Cast[byte](p.Units)} {
				if len(data) > 0 {
					all[i] = append(all[i], xxh3.Hash(data))
				}
			}
		}
	}))
	return all
}

func TestLaterScansReadWhatTheFirstWorkedOut(t *testing.T) {
	model, err := tagger.Fitted()
	check(t, err)
	segmenter, err := segment.New(model.Words, segment.Options{})
	check(t, err)
	store, _ := cleanStore(t, 1<<20, 1<<20, randomText(rand.New(rand.NewPCG(21, 3)), 80_000, "。\n7"), strings.Repeat("x", 99))
	once := NewStream(store, segmenter)
	once.Tagger = model
	want := digests(t, once, Marks|Units)
	if store.Len() < 3 || len(want[2]) != len(passagesOf(t, store)) {
		t.Fatalf("%d blocks, with units in %d passages", store.Len(), len(want[2]))
	}
	for _, budget := range []int64{0, 1 << 30} {
		t.Run(fmt.Sprint(budget), func(t *testing.T) {
			s := NewStream(store, segmenter)
			s.Tagger, s.SharesTokens = model, true
			s.Keep(budget, t.TempDir())
			defer s.Close()
			digests(t, s, Units)
			s.Tagger = nil // which a scan that tagged again would need
			if got := digests(t, s, Marks|Units); !slices.EqualFunc(got[:], want[:], slices.Equal) {
				t.Error("the kept layers differ")
			}
			s.ForgetMarks()
			if got := digests(t, s, Units); !slices.Equal(got[0], want[0]) || got[1] != nil || !slices.Equal(got[2], want[2]) {
				t.Error("without the marks, the other layers differ")
			}
		})
	}
}
