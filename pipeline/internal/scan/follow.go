package scan

import (
	"context"

	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/pipeline/internal/concord"
	"example.com/shengci/pipeline/internal/terms"
)

// Following is the strings to follow through the corpus.
type Following struct {
	Listed []concord.Listed
	// Terms is nil unless the strings are terms.
	Terms *terms.Vocabulary
	// Candidates returns the strings' candidates, one for one, which get their documents, dates, neighbours and examples.
	Candidates func() []lexicon.Candidate
	// Uses gives a token's count in the corpus.
	Uses func(ngram.Symbol) float64
}

// Follow settles which string owns each occurrence, and describes the candidates.
var Follow = define("follow",
	func(s *Setup, pass *Pass, given Following) (Scan, func(context.Context) ([]concord.Finding, error)) {
		// The words that the pass judges again are listed too.
		shape := pass.Shape
		shape.FoundFrom, shape.FoundTo = int32(pass.Words.Len()-pass.Found), int32(pass.Words.Len())
		if given.Terms != nil {
			shape = ngram.Shape{}
		}
		c := concord.New(given.Listed, shape, pass.Words, s.Config.Report.Examples, ngram.NewCounter(s.Memory.Counts, s.Scratch))
		scan := Scan{
			Map: func(ctx context.Context, part *Part) error {
				c.Edges = part.store.Edges
				newFinder := c.NewFinder
				if given.Terms != nil {
					newReader := given.Terms.Readers()
					newFinder = func() *concord.Finder { return c.NewFinderOf(newReader()) }
				}
				_, err := blocks[*concord.Finder, concord.Hits]{
					stage: "finding examples", newWorker: newFinder, work: (*concord.Finder).Find, consume: c.Add,
				}.read(ctx, part, pass)
				c.Flush()
				return err
			},
			Encode: c.Export, Merge: c.Importers(), Close: c.Contexts.Close,
		}
		return scan, func(ctx context.Context) ([]concord.Finding, error) {
			c.Flush()
			return c.Findings, c.Describe(ctx, given.Candidates(), given.Uses, s.Memory.Workers)
		}
	})
