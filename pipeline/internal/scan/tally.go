package scan

import (
	"context"

	"example.com/shengci/internal/format/sections"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/ngram"
)

// Tally segments the corpus, and counts its tokens and characters.
var Tally = define("tally", func(_ *Setup, pass *Pass, _ Nothing) (Scan, func(context.Context) (*ngram.Tally, error)) {
	newTally := func() *ngram.Tally { return ngram.NewTally(pass.Words.Len()) }
	var sum *ngram.Tally
	add := func(part *ngram.Tally) {
		if sum == nil {
			sum = part
		} else {
			sum.Merge(part)
		}
	}
	var incoming ngram.Tally
	return Scan{
		Map: func(ctx context.Context, part *Part) error {
			tallies, err := blocks[*ngram.Tally, Nothing]{
				stage: "segmenting", newWorker: newTally,
				work: func(tally *ngram.Tally, block []passages.Segmented, _ *Nothing) error {
					for i := range block {
						tally.Add(&block[i].Passage)
					}
					return nil
				},
			}.read(ctx, part, pass)
			for _, tally := range tallies {
				add(tally)
			}
			return err
		},
		Encode: func(_ context.Context, out *sections.Writer) error {
			sections.Put(out, "tokens", sum.Tokens)
			sections.Put(out, "characters", sum.Characters)
			sections.Put(out, "end", []bool{true})
			return nil
		},
		Merge: sections.Handlers{
			"tokens": sections.Into(&incoming.Tokens), "characters": sections.Into(&incoming.Characters),
			"end": sections.EachValue(func(bool) {
				part := incoming
				incoming = ngram.Tally{}
				add(&part)
			}),
		},
	}, resultAt(&sum)
})
