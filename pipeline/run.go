package pipeline

import (
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"example.com/shengci/corpus"
	"example.com/shengci/internal/base/machine"
	"example.com/shengci/internal/learned/features"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
	"example.com/shengci/pipeline/internal/history"
	"example.com/shengci/pipeline/internal/judge"
	"example.com/shengci/pipeline/internal/scan"
)

// run is one job under way.
type run struct {
	*scan.Setup
	job     Job
	folder  *runs.Writer
	corpus  scan.Corpus
	history *history.History
	state   *history.State
	record  runs.Record
	words   *lexicon.Lexicon
	files   []corpus.File

	decisions []runs.Decision
	// verdicts is true for the words that people accepted, and false for those they rejected.
	verdicts map[string]bool

	// reading is what was new to the run, passes has what it finds there, and result is set once that is written.
	reading scan.Reading
	passes  *judge.Passes
	result  *Result

	textKept  errgroup.Group
	reporting sync.Mutex
}

func discover(ctx context.Context, job Job, newCorpus func(*scan.Setup) scan.Corpus) (*Result, error) {
	if len(job.Corpus) == 0 || job.Output == "" {
		return nil, errors.New("a job needs a corpus and an output folder")
	}
	if err := cmp.Or(machine.RefuseURI(job.Output), machine.RefuseURI(job.Continue)); err != nil {
		return nil, err
	}
	folder, err := runs.Begin(job.Output)
	if err != nil {
		return nil, err
	}
	defer folder.Abort()
	r := &run{job: job, folder: folder}
	if err := r.prepare(); err != nil {
		return nil, err
	}
	if r.state, err = history.NewState(folder); err != nil {
		return nil, err
	}
	defer r.state.Abort()
	r.corpus = newCorpus(r.Setup)
	defer r.corpus.Close()
	defer func() { _ = r.textKept.Wait() }() // a run that gets to write has seen its error
	r.passes = judge.NewPasses(&judge.Brief{
		Setup: r.Setup, Corpus: r.corpus, History: r.history, State: r.state, Record: &r.record,
		Decisions: r.decisions, Verdicts: r.verdicts, Unjudged: r.unjudgedText(),
	}, r.words)
	if err = r.runStages(ctx); errors.Is(err, errNothingRead) {
		return r.nothingRead()
	}
	return r.result, err
}

// prepare takes up the history, the settings, the verdicts and the lexicon.
func (r *run) prepare() (err error) {
	if r.history, err = history.Open(r.job.Continue); err != nil {
		return err
	}
	config := r.history.Settings()
	if r.job.Settings != nil {
		config = *r.job.Settings
	}
	if r.Setup, err = scan.NewSetup(config, r.folder.TempDir()); err != nil {
		return err
	}
	go features.Prepare()
	r.Stdin, r.Warn, r.Progress = r.job.Stdin, r.warn, r.progress
	if err := r.readDecisions(); err != nil {
		return err
	}
	if err := r.listFiles(); err != nil {
		return err
	}
	if err := r.history.Plan(r.files, r.job.Exact); err != nil {
		return err
	}
	r.record, r.ReadsLittle = r.history.Next(config, r.job.Corpus), r.history.Adds() && r.history.Record.Text != nil
	r.record.Verdicts = runs.VerdictsDigest(r.decisions)
	if err := r.CheckLexicons(); err != nil {
		return err
	}
	if r.words, err = r.history.Load(config, r.warn); err != nil {
		return err
	}
	r.forgetRejected()
	r.record.KnownWords = r.words.Len()
	return r.PlanMemory(r.words.Len())
}

func (r *run) listFiles() (err error) {
	if r.files = r.job.Files; r.files != nil {
		return nil
	}
	r.files, err = corpus.List(r.job.Corpus)
	// Verdicts may lie in the output folder before any run does.
	decisions, statErr := os.Stat(filepath.Join(r.job.Output, runs.DecisionsFile))
	r.files = slices.DeleteFunc(r.files, func(file corpus.File) bool {
		if statErr != nil || filepath.Base(file.Path) != runs.DecisionsFile {
			return false
		}
		info, err := os.Stat(file.Path)
		return err == nil && os.SameFile(info, decisions)
	})
	return err
}

func (r *run) readDecisions() error {
	for _, folder := range slices.Compact([]string{cmp.Or(r.job.Continue, r.job.Output), r.job.Output}) {
		decisions, err := runs.ReadDecisions(folder)
		if err != nil {
			return err
		}
		r.decisions = append(r.decisions, decisions...)
	}
	r.verdicts = map[string]bool{}
	for word, verdict := range runs.Verdicts(r.decisions) {
		if verdict == runs.Accept || verdict == runs.Reject {
			r.verdicts[word] = verdict == runs.Accept
		}
	}
	return nil
}

// forgetRejected takes out of the lexicon any word that some run found and a person has since rejected.
func (r *run) forgetRejected() {
	rejected := map[int]bool{}
	for word, isWord := range r.verdicts {
		if id, known := r.words.Find(word); known && !isWord && r.words.Entry(id).Run > 0 {
			rejected[id] = true
		}
	}
	if all := r.words; len(rejected) > 0 {
		r.words = lexicon.New(func(yield func(lexicon.Entry) bool) {
			for id := range all.Len() {
				if !rejected[id] && !yield(all.Entry(id)) {
					return
				}
			}
		})
	}
}

func (r *run) warn(message string) {
	r.reporting.Lock()
	defer r.reporting.Unlock()
	if slices.Contains(r.record.Warnings, message) {
		return
	}
	r.record.Warnings = append(r.record.Warnings, message)
	if r.job.Warn != nil {
		r.job.Warn(message)
	}
}

func (r *run) progress(stage string, done, total int64) {
	r.reporting.Lock()
	defer r.reporting.Unlock()
	if r.job.Progress != nil {
		r.job.Progress(stage, done, total)
	}
}
