package shard

import (
	"flag"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/shengci/corpus"
	"example.com/shengci/internal/stage/passages"
)

func TestTheNumberOfShardsFollowsTheSize(t *testing.T) {
	for size, want := range map[float64]int{0: 1, 7 << 20: 1, 80 << 20: 11, 4 << 30: 32, 100 << 30: 401, 1 << 60: MostShards} {
		if got := shardsFor(size); got != want {
			t.Errorf("%g bytes: got %d shards, want %d", size, got, want)
		}
	}
}

func TestDealingKeepsTheOrderAndEvensTheSizes(t *testing.T) {
	_ = flag.Set("rapid.seed", "1")
	rapid.Check(t, func(t *rapid.T) {
		sizes := rapid.SliceOfN(rapid.Int64Range(0, 1000), 1, 60).Draw(t, "sizes")
		shards := rapid.IntRange(1, 9).Draw(t, "shards")
		var files, dealt []corpus.File
		for i, size := range sizes {
			files = append(files, corpus.File{Name: fmt.Sprint(i), Size: size})
		}
		inputs := deal(files, shards)
		for i, input := range inputs {
			dealt = append(dealt, input.Files...)
			if len(input.Files) == 0 || sizeOf(input.Files) > sizeOf(files)/float64(shards)+float64(slices.Max(sizes)+2) {
				t.Errorf("shard %d has %d files of %g bytes", i, len(input.Files), sizeOf(input.Files))
			}
		}
		if len(inputs) > shards || !slices.Equal(dealt, files) {
			t.Errorf("%d shards hold %v", len(inputs), dealt)
		}
	})
}

func TestAFileIsCutAtTheNearestSeams(t *testing.T) {
	type piece struct {
		corpus.Piece
		ranges [][2]int64
	}
	seams := func(skip, tail int64, offsets ...int64) (all []passages.Seam) {
		for _, offset := range offsets {
			all = append(all, passages.Seam{Offset: offset, Skip: skip, Tail: tail})
		}
		return all
	}
	for name, c := range map[string]struct {
		seams []passages.Seam
		want  []piece
	}{
		"no seams": {nil, []piece{{}}},
		"lines": {seams(0, 0, 100, 290, 400, 610, 800), []piece{
			{corpus.Piece{To: 290, Head: 100}, [][2]int64{{0, 290}}},
			{corpus.Piece{From: 290, To: 610, Head: 100}, [][2]int64{{0, 100}, {290, 610}}},
			{corpus.Piece{From: 610, To: 900, Head: 100}, [][2]int64{{0, 100}, {610, 900}}},
		}},
		"fewer row groups than tasks": {seams(0, 880, 440), []piece{
			{corpus.Piece{To: 440, Head: 440}, [][2]int64{{0, 440}, {880, 900}}},
			{corpus.Piece{From: 440, To: 900, Head: 440}, [][2]int64{{0, 900}}},
		}},
		"frames": {seams(7, 0, 100, 200, 300, 600, 700), []piece{
			{corpus.Piece{To: 300, ToSkip: 7, Head: 100, HeadSkip: 7}, [][2]int64{{0, 600}}},
			{corpus.Piece{From: 300, FromSkip: 7, To: 600, ToSkip: 7, Head: 100, HeadSkip: 7}, [][2]int64{{0, 200}, {300, 700}}},
			{corpus.Piece{From: 600, FromSkip: 7, To: 900, Head: 100, HeadSkip: 7}, [][2]int64{{0, 200}, {600, 900}}},
		}},
	} {
		var got []piece
		for _, input := range appendPieces(nil, corpus.File{Size: 900}, c.seams, 3) {
			got = append(got, piece{input.Files[0].Piece, input.Ranges})
		}
		if !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s:\ngot  %v\nwant %v", name, got, c.want)
		}
	}
}

func TestPiecesOfOneDocumentKnowWhereItStarts(t *testing.T) {
	seam := passages.Seam{Offset: 50, InDocument: true, Pending: []byte("躺")}
	inputs := appendPieces(make([]shardInput, 2), corpus.File{Size: 100}, []passages.Seam{seam}, 2)
	want := []passages.Edges{{FirstShard: 2, EndsInDocument: true}, {FirstShard: 2, From: seam}}
	if got := []passages.Edges{inputs[2].Edges, inputs[3].Edges}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}
