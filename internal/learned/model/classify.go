package model

import (
	"context"
	"slices"
	"unicode/utf16"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/learned/evidence"
	"example.com/shengci/internal/learned/features"
	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/internal/learned/tagger"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/segment"
)

// ofCorpus names the families that a few examples cannot show.
var ofCorpus = []string{"spelling", "cohesion", "neighbours", "nested", "marks", "coverage"}

// Classify gives a class to the candidates that have none, by their examples. It serves those that the model did not propose.
func Classify(ctx context.Context, study *features.Study, candidates []lexicon.Candidate, workers int) error {
	fitted, err := tagger.Fitted()
	if err != nil {
		return err
	}
	var listed []ngram.Counted
	var wanting []*lexicon.Candidate
	for i := range candidates {
		if c := &candidates[i]; c.Class == "" {
			if c.Class = lexicon.OtherClass; len(utf16.Encode([]rune(c.Word))) <= pool.MaxLength {
				listed, wanting = append(listed, ngram.Counted{Key: pool.KeyOfWord(c.Word)}), append(wanting, c)
			}
		}
	}
	table := evidence.NewTable(listed, 0)
	marker, observer, sightings := fitted.NewTagger(), table.NewObserver(), new(evidence.Sightings)
	var p tagger.Marked
	places := make([]int, len(wanting))
	for place, c := range wanting {
		const mostExamples = 3
		places[place] = place
		for i := range min(max(len(c.Examples), 1), mostExamples) {
			from, to := setInExample(&p, c, i)
			p.Marks = marker.AppendMarks(p.Marks[:0], p.Text, nil)
			sightings.Reset()
			observer.Observe(new(pool.WithOnly(p, from, to)), sightings)
			table.Add(sightings)
		}
	}
	options := Options{Without: ofCorpus, Workers: workers}
	return readEach(ctx, study.Survey(table), options, places, func(r *reader, place int) { wanting[place].Class = r.class() })
}

// setInExample makes p the candidate among a few characters of one of its examples, if it has that, and says where it lies.
func setInExample(p *tagger.Marked, c *lexicon.Candidate, example int) (from, to int32) {
	const reach = 6
	var e lexicon.Example
	if example < len(c.Examples) {
		e = c.Examples[example]
	}
	p.Text, p.Tokens = han.AppendFolded(p.Text[:0], []byte(e.Before)), p.Tokens[:0]
	p.Text = slices.Delete(p.Text, 0, max(len(p.Text)-reach, 0))
	from = int32(len(p.Text))
	p.Text = han.AppendFolded(p.Text, []byte(c.Word))
	to = int32(len(p.Text))
	p.Text = han.AppendFolded(p.Text, []byte(e.After))
	p.Text = p.Text[:min(len(p.Text), int(to)+reach)]
	p.To = int32(len(p.Text))
	// The word keeps its tokens, and every other character is one.
	split := []rune(c.Split)
	for at := range int32(len(p.Text)) {
		if at >= from && at < to-1 && len(split) > 1 {
			if split = split[1:]; split[0] != ' ' {
				continue
			}
			split = split[1:]
		}
		p.Tokens = append(p.Tokens, segment.Token{End: at + 1, ID: segment.Unknown})
	}
	return from, to
}
