package scan

import (
	"context"

	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/pipeline/internal/concord"
)

// Following is the strings to follow through the corpus.
type Following struct {
	Listed []concord.Listed
	Counting
	// Candidates returns the strings' candidates, one for one, which get their documents, dates, neighbours and examples.
	Candidates func() []lexicon.Candidate
	// Uses gives a token's count in the corpus.
	Uses func(ngram.Symbol) float64
}

// Follow settles which string owns each occurrence, and describes the candidates.
var Follow = define("follow",
	func(s *Setup, pass *Pass, given Following) (Scan, func(context.Context) ([]concord.Finding, error)) {
		c := concord.New(given.Listed, pass.Words, s.Config.Report.Examples, ngram.NewCounter(s.Memory.Counts, s.Scratch))
		scan := Scan{
			Map: func(ctx context.Context, part *Part) error {
				c.Edges = part.store.Edges
				newFinder := func() *concord.Finder { return c.NewFinder(ngram.NewSpanner(s.Shape())) }
				if given.OfPool {
					newFinder = c.NewPoolFinder
				}
				_, err := blocks[*concord.Finder, concord.Hits]{
					stage: "finding examples", layers: given.layers(), newWorker: newFinder,
					work: (*concord.Finder).Find, consume: c.Add,
				}.read(ctx, part, pass)
				if c.Flush(); given.OfPool { // no scan of the pass follows
					part.closeStream()
					s.MakeRoom()
				}
				return err
			},
			Encode: c.Export, Merge: c.Importers(), Close: c.Contexts.Close,
		}
		return scan, func(ctx context.Context) ([]concord.Finding, error) {
			c.Flush()
			return c.Findings, c.Describe(ctx, given.Candidates(), given.Uses, s.Memory.Workers)
		}
	})
