// Package pipeline wires the stages into the main job: reading a corpus,
// finding its new words pass by pass, and writing a run folder.
package pipeline

import (
	"cmp"
	"context"
	"io"

	"example.com/shengci/configs"
	"example.com/shengci/corpus"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
	"example.com/shengci/pipeline/internal/explain"
	"example.com/shengci/pipeline/internal/history"
	"example.com/shengci/pipeline/internal/scan"
)

// Job describes a run. Only Corpus and Output are needed.
type Job struct {
	// Corpus names files, folders and archives; "-" is Stdin.
	Corpus []string
	// Output is the run folder. An earlier run there is replaced all at once, or not at all;
	// unless it is the one continued, it is kept in a folder inside, which Warn is told of.
	Output string
	// Settings is nil for the defaults, or for those of the run that is continued.
	Settings *configs.Config
	// Continue names an earlier run to build on, which may be Output.
	Continue string
	// Exact makes a continued run judge all of its text again, even for a small addition to a large corpus.
	Exact bool
	// Stdin is os.Stdin if nil.
	Stdin io.Reader
	// Warn, if set, is told of anything that may have spoiled the result.
	Warn func(string)
	// Progress, if set, is told how far each stage has come. Total is 0 when it is
	// unknown. Calls come one at a time.
	Progress func(stage string, done, total int64)
	// Files, if not nil, are the files of Corpus, which then need not lie on this machine. See [Cluster].
	Files []corpus.File
}

// Result is what a run found.
type Result struct {
	// Candidates lists the accepted words, best first, and then the others.
	Candidates []lexicon.Candidate
	// Added holds the words that this run accepted and the continued one had not.
	Added []lexicon.Candidate
	// Dropped holds the words that the continued run had accepted and this one has not.
	Dropped []lexicon.Candidate
	// Terms lists the terms made of several words, as Candidates does the words.
	Terms []lexicon.Candidate

	record runs.Record
	// idle says that a continued run had nothing new to read, and so wrote nothing.
	idle bool
}

// Discover does the job. The first error stops every stage and leaves Output as it was.
func Discover(ctx context.Context, job Job) (*Result, error) {
	return discover(ctx, job, scan.Local)
}

// Explain says in plain words why the run in folder accepted a string, dropped it or never counted it.
func Explain(folder, word string) (string, error) { return explain.String(folder, word) }

// SettingsOf returns the settings with which the run in folder was made.
func SettingsOf(folder string) (configs.Config, error) {
	earlier, err := history.Open(cmp.Or(folder, "."))
	if err != nil {
		return configs.Config{}, err
	}
	return earlier.Settings(), nil
}

// MemoryLimit returns the bytes that the settings allow a run. A program that
// wants the limit to hold for its whole process passes it to debug.SetMemoryLimit.
func MemoryLimit(config configs.Config) (int64, error) { return scan.MemoryLimit(config) }
