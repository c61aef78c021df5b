package tuning

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"example.com/shengci/internal/base/terminal"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/internal/run/sample"
)

const examplesShown = 3

// AskSample asks for a verdict on each word of the run's sample that has none, and saves it at once.
// It fails if the answers stop before there are enough.
func AskSample(ctx context.Context, dir string, answers io.Reader, prompts io.Writer) error {
	run, err := runs.Open(dir)
	if err != nil {
		return err
	}
	words, err := run.Candidates()
	if err != nil {
		return err
	}
	decisions, err := run.Decisions()
	if err != nil {
		return err
	}
	frame, verdicts := sample.FrameOf(run.Record, words), runs.Verdicts(decisions)
	drawn := frame.Draw(run.Record.Settings.Learned.Seed)
	if err := cmp.Or(ask(ctx, dir, drawn, verdicts, bufio.NewScanner(answers), prompts), runs.UpdateLexicon(dir)); err != nil {
		return err
	}
	// A list too short for a sample is judged whole.
	if len(frame.List) >= sample.LeastAnswers && frame.Answered(drawn, verdicts) == nil {
		return fmt.Errorf("a figure needs verdicts on %d or more of the list's words; "+
			"those given are saved, and --sample goes on from there",
			sample.LeastAnswers)
	}
	return nil
}

func ask(
	ctx context.Context, dir string, drawn []sample.Drawn, verdicts map[string]runs.Verdict,
	answers *bufio.Scanner, prompts io.Writer,
) error {
	for i, d := range drawn {
		if verdicts[d.Word] != "" {
			continue
		}
		fmt.Fprintf(prompts, "\n%d/%d  %s\n", i+1, len(drawn), terminal.Line(d.Word))
		for _, e := range d.Examples[:min(len(d.Examples), examplesShown)] {
			fmt.Fprintln(prompts, "   ", terminal.Line(e.Before+"["+d.Word+"]"+e.After))
		}
		verdict, isGiven := askVerdict(answers, prompts)
		if !isGiven || ctx.Err() != nil {
			return cmp.Or(ctx.Err(), answers.Err())
		}
		if err := runs.AppendDecisions(dir, runs.Decision{Word: d.Word, Verdict: verdict}); err != nil {
			return err
		}
		verdicts[d.Word] = verdict
	}
	return nil
}

func askVerdict(answers *bufio.Scanner, prompts io.Writer) (verdict runs.Verdict, isGiven bool) {
	for {
		fmt.Fprint(prompts, "A word? y, n, u (unsure) or q (stop): ")
		if !answers.Scan() || strings.EqualFold(strings.TrimSpace(answers.Text()), "q") {
			fmt.Fprintln(prompts)
			return "", false
		}
		if verdict, known := runs.ParseVerdict(answers.Text()); known && verdict != runs.Cleared {
			return verdict, true
		}
	}
}
