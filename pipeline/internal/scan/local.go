package scan

import (
	"context"

	"example.com/shengci/internal/format/sections"
	"example.com/shengci/internal/stage/passages"
)

// local is a corpus that is all one Part, on this machine.
type local struct{ *Part }

// Local returns a Corpus that is read on this machine.
func Local(setup *Setup) Corpus {
	part := NewPart(setup, 0, passages.Edges{})
	part.isKept = true
	return local{part}
}

func (l local) Setup() *Setup { return l.setup }

func (l local) Open(text Text) error {
	l.Text = text
	return nil
}

func (local) Divide(context.Context) error { return nil }

func (l local) Run(ctx context.Context, job Job) error {
	if err := job.Map(ctx, l.Part); err != nil || job.Shuffle == nil {
		return err
	}
	toMerge := sections.Pipe(job.Merge)
	if err := job.Encode(ctx, toMerge); err != nil {
		return err
	}
	return toMerge.Close()
}
