package lexicon

import (
	"io"
	"iter"
	"slices"

	"example.com/shengci/internal/format/arrowfile"
)

func entryFormat() arrowfile.Format[Entry] {
	return arrowfile.Format[Entry]{Kind: "lexicon", Version: 1, Editable: true, Columns: []arrowfile.Column[Entry]{
		arrowfile.String("word", func(e *Entry) *string { return &e.Word }),
		arrowfile.Int("count", func(e *Entry) *int64 { return &e.Count }).Optional(),
		arrowfile.Float("weight", func(e *Entry) *float64 { return &e.Weight }).Optional(),
		arrowfile.String("tag", func(e *Entry) *string { return &e.Tag }).Optional(),
		arrowfile.String("origin", func(e *Entry) *Origin { return &e.Origin }).Optional(),
		arrowfile.String("first_seen", func(e *Entry) *string { return &e.FirstSeen }).Optional(),
		arrowfile.Int("run", func(e *Entry) *int { return &e.Run }).Optional(),
	}}
}

func candidateFormat() arrowfile.Format[Candidate] {
	tallies := func(name string, field func(*Candidate) *[]Tally) arrowfile.Column[Candidate] {
		return arrowfile.Structs(name, field,
			arrowfile.String("text", func(t *Tally) *string { return &t.Text }),
			arrowfile.Int("count", func(t *Tally) *int64 { return &t.Count }))
	}
	return arrowfile.Format[Candidate]{Kind: "candidates", Version: 1, Editable: true, Columns: []arrowfile.Column[Candidate]{
		arrowfile.String("word", func(c *Candidate) *string { return &c.Word }),
		arrowfile.String("split", func(c *Candidate) *string { return &c.Split }),
		arrowfile.String("kind", func(c *Candidate) *Kind { return &c.Kind }),
		arrowfile.Int("raw_count", func(c *Candidate) *int64 { return &c.RawCount }),
		arrowfile.Int("count", func(c *Candidate) *int64 { return &c.Count }),
		arrowfile.Int("documents", func(c *Candidate) *int64 { return &c.Documents }),
		arrowfile.Float("confidence", func(c *Candidate) *float64 { return &c.Confidence }),
		arrowfile.Float("score", func(c *Candidate) *float64 { return &c.Score }),
		arrowfile.Int("pass", func(c *Candidate) *int { return &c.Pass }),
		arrowfile.Int("run", func(c *Candidate) *int { return &c.Run }),
		arrowfile.Bool("accepted", func(c *Candidate) *bool { return &c.Accepted }),
		arrowfile.String("rule", func(c *Candidate) *Rule { return &c.Rule }),
		arrowfile.Strings("reasons", func(c *Candidate) *[]string { return &c.Reasons }),
		arrowfile.String("first_seen", func(c *Candidate) *string { return &c.FirstSeen }),
		tallies("months", func(c *Candidate) *[]Tally { return &c.Months }),
		tallies("left", func(c *Candidate) *[]Tally { return &c.Left }),
		tallies("right", func(c *Candidate) *[]Tally { return &c.Right }),
		arrowfile.Structs("examples", func(c *Candidate) *[]Example { return &c.Examples },
			arrowfile.String("before", func(e *Example) *string { return &e.Before }),
			arrowfile.String("after", func(e *Example) *string { return &e.After }),
			arrowfile.String("source", func(e *Example) *string { return &e.Source }),
			arrowfile.String("date", func(e *Example) *string { return &e.Date })),
		arrowfile.Structs("grounds", func(c *Candidate) *[]Ground { return &c.Grounds },
			arrowfile.String("reason", func(g *Ground) *string { return &g.Reason }),
			arrowfile.Float("effect", func(g *Ground) *float32 { return &g.Effect }),
			arrowfile.Float("first", func(g *Ground) *float32 { return &g.Figures[0] }),
			arrowfile.Float("second", func(g *Ground) *float32 { return &g.Figures[1] })).Optional(),
		arrowfile.String("class", func(c *Candidate) *Class { return &c.Class }).Optional(),
		arrowfile.Float("novelty", func(c *Candidate) *float64 { return &c.Novelty }).Optional(),
		arrowfile.String("rise", func(c *Candidate) *string { return &c.Rise }).Optional(),
		arrowfile.Float("stayed", func(c *Candidate) *float64 { return &c.Stayed }).Optional(),
		arrowfile.Float("weight", func(c *Candidate) *float64 { return &c.Weight }).Optional(),
		arrowfile.Structs("collocates", func(c *Candidate) *[]Collocate { return &c.Collocates },
			arrowfile.String("text", func(c *Collocate) *string { return &c.Text }),
			arrowfile.Int("count", func(c *Collocate) *int64 { return &c.Count }),
			arrowfile.Float("log_dice", func(c *Collocate) *float32 { return &c.LogDice }),
			arrowfile.Bool("after", func(c *Collocate) *bool { return &c.After })).Optional(),
		arrowfile.Strings("variants", func(c *Candidate) *[]string { return &c.Variants }).Optional(),
		arrowfile.String("gloss", func(c *Candidate) *string { return &c.Gloss }).Optional(),
		arrowfile.String("abbreviation", func(c *Candidate) *string { return &c.Abbreviation }).Optional(),
		arrowfile.String("definition", func(c *Candidate) *string { return &c.Definition }).Optional(),
	}}
}

// WriteEntries writes a lexicon as an Arrow file, which ReadEntries reads.
func WriteEntries(w io.Writer, entries iter.Seq[Entry]) error {
	return writeArrow(w, entryFormat(), entries)
}

// WriteCandidates writes candidates as an Arrow file, in the order given.
func WriteCandidates(w io.Writer, candidates []Candidate) error {
	return writeArrow(w, candidateFormat(), slices.Values(candidates))
}

// ReadCandidates reads a file that WriteCandidates wrote.
func ReadCandidates(path string) ([]Candidate, error) {
	reader, err := candidateFormat().Open(path)
	if err != nil {
		return nil, err
	}
	defer reader.Close()
	return reader.All()
}

func writeArrow[T any](w io.Writer, format arrowfile.Format[T], rows iter.Seq[T]) error {
	writer := format.NewWriter(w, nil)
	for row := range rows {
		if writer.Write(row) != nil {
			break // Close reports it
		}
	}
	return writer.Close()
}
