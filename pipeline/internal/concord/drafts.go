package concord

import (
	"cmp"
	"slices"

	"example.com/shengci/internal/stage/drafts"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/lexicon"
)

type draftOf struct {
	place int32
	sort  drafts.Sort
}

type placedDraft struct {
	Place int32
	drafts.Draft
}

// draft reads what a passage says of the strings that were just listed in it.
func (f *Finder) draft(p *passages.Segmented, into *Hits) error {
	passage := drafts.Passage{
		Text: p.Text, Typed: p.Typed.Text, Spans: f.spans,
		Chance: func(span int) float32 { return f.Listed[f.ownerOf(f.places[span])].Chance },
	}
	return f.drafter.Read(passage, func(span int, draft drafts.Draft) {
		if first := f.spans[span].First; first >= p.From && first < p.To {
			into.drafts = append(into.drafts, placedDraft{f.ownerOf(f.places[span]), draft})
		}
	})
}

func (c *Concordance) keep(draft placedDraft) {
	of := draftOf{draft.Place, draft.Sort}
	if kept, has := c.drafts[of]; !has || draft.Beats(kept) {
		c.drafts[of] = draft.Draft
	}
}

func (c *Concordance) placedDrafts() (all []placedDraft) {
	for of, draft := range c.drafts {
		all = append(all, placedDraft{of.place, draft})
	}
	slices.SortFunc(all, func(a, b placedDraft) int { return cmp.Or(cmp.Compare(a.Place, b.Place), cmp.Compare(a.Sort, b.Sort)) })
	return all
}

func (c *Concordance) fillDrafts(candidates []lexicon.Candidate) {
	for of, draft := range c.drafts {
		switch candidate := &candidates[of.place]; of.sort {
		case drafts.Gloss:
			candidate.Gloss = draft.Text
		case drafts.Abbreviation:
			candidate.Abbreviation = draft.Text
		case drafts.Definition:
			candidate.Definition = draft.Text
		}
	}
}
