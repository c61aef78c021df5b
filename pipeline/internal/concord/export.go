package concord

import (
	"context"
	"encoding/json"

	"example.com/shengci/internal/format/sections"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/ngram"
)

type placedFinding struct {
	Place int64
	Finding
}

type placedExamples struct {
	Place int32
	Shelf shelf
}

// Export writes what a shard has shown, for Importers to read.
func (c *Concordance) Export(ctx context.Context, out *sections.Writer) error {
	out.PutJSON("edges", passages.Edges{
		From: passages.Seam{InDocument: c.Edges.From.InDocument}, EndsInDocument: c.Edges.EndsInDocument,
	})
	var findings []placedFinding
	for place, finding := range c.Findings {
		if finding.Count > 0 {
			findings = append(findings, placedFinding{int64(place), finding})
		}
		// A row for each string keeps a row's JSON whole.
		if s := c.shelves[place]; s != nil && len(s.Best) > 0 {
			out.PutJSON("examples", placedExamples{int32(place), *s})
		}
	}
	sections.Put(out, "findings", findings)
	for _, draft := range c.placedDrafts() {
		out.PutJSON("draft", draft)
	}
	return c.Contexts.Each(ctx, 1, func(batch []ngram.Counted) { sections.Put(out, "contexts", batch) })
}

// Importers add what Export wrote for the same strings. Shards must come in the corpus's order.
func (c *Concordance) Importers() sections.Handlers {
	return sections.Handlers{
		"edges": func(data []byte) error {
			err := json.Unmarshal(data, &c.Edges)
			if !c.Edges.From.InDocument {
				c.documents++
			}
			return err
		},
		"findings": sections.Each(func(findings []placedFinding) error {
			for _, later := range findings {
				f := &c.Findings[later.Place]
				f.Count, f.Free, f.Unrivalled = f.Count+later.Count, f.Free+later.Free, f.Unrivalled+later.Unrivalled
				f.FirstSeen = earlier(f.FirstSeen, later.FirstSeen)
				if later.Documents > 0 && f.lastDocument != c.documents {
					f.Documents, f.lastDocument = f.Documents+later.Documents, c.documents
				}
			}
			return nil
		}),
		"examples": func(data []byte) error {
			var later placedExamples
			err := json.Unmarshal(data, &later)
			if err == nil {
				c.shelves[later.Place].merge(&later.Shelf, c.documents, c.Edges.SharesDocument(), c.mostExamples)
			}
			return err
		},
		"draft": func(data []byte) error {
			var draft placedDraft
			err := json.Unmarshal(data, &draft)
			if err == nil {
				c.keep(draft)
			}
			return err
		},
		"contexts": sections.Each(func(batch []ngram.Counted) error {
			for _, item := range batch {
				c.adder.AddCounted(item)
			}
			return c.Contexts.Err()
		}),
	}
}
