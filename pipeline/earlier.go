package pipeline

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"reflect"
	"slices"

	"golang.org/x/sync/errgroup"

	"example.com/shengci/configs"
	"example.com/shengci/internal/passages"
	"example.com/shengci/internal/runs"
	"example.com/shengci/internal/sections"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/rank"
)

// earlierRun is a run that is being continued.
type earlierRun struct {
	*runs.Run
	files      fingerprints
	counts     ngram.Frequent
	model      *rank.Model
	known      []lexicon.Entry
	candidates []lexicon.Candidate
	// placeOf finds a word in candidates, and countIndex a key in counts.
	placeOf    map[string]int
	countIndex *ngram.Index
}

func openEarlier(folder string) (*earlierRun, error) {
	run, err := runs.Open(folder)
	return &earlierRun{Run: run}, err
}

// SettingsOf returns the settings with which the run in folder was made.
func SettingsOf(folder string) (configs.Config, error) {
	earlier, err := openEarlier(folder)
	if err != nil {
		return configs.Config{}, err
	}
	return earlier.settings(), nil
}

func (e *earlierRun) settings() configs.Config {
	config, defaults := e.Record.Settings, configs.Default()
	config.Workers, config.Memory = defaults.Workers, defaults.Memory
	return config
}

// takeOver starts the run from where the earlier one ended.
func (r *run) takeOver() error {
	e := r.earlier
	if err := r.compareSettings(e.Record.Settings); err != nil {
		return err
	}
	was := e.Record
	r.record.Run, r.record.Corpus = was.Run+1, was.Corpus
	r.record.Inputs = slices.Clone(was.Inputs)
	for _, input := range r.job.Corpus {
		if !slices.Contains(was.Inputs, input) {
			r.record.Inputs = append(r.record.Inputs, input)
		}
	}
	var group errgroup.Group
	group.Go(func() error {
		entries, err := e.Entries()
		// The words found come last. They stay out of the segmenter, to be counted again as candidates.
		e.known = entries[:min(was.KnownWords, len(entries))]
		if err == nil && slices.Equal(r.config.Lexicons, []string{lexicon.BuiltinName}) {
			r.words, err = lexicon.Load(r.config.Lexicons, nil) // far quicker than building it
		}
		if r.words == nil || r.words.Len() != len(e.known) {
			r.words = lexicon.New(slices.Values(e.known))
		}
		return err
	})
	group.Go(e.load)
	return group.Wait()
}

func (e *earlierRun) load() (err error) {
	if e.candidates, err = e.Candidates(); err != nil {
		return err
	}
	e.placeOf = make(map[string]int, len(e.candidates))
	for i := range e.candidates {
		e.placeOf[e.candidates[i].Word] = i
	}
	return e.Read(runs.StateFile, func(path string) error {
		return stateFormat.Read(path, sections.Handlers{"counts": sections.Into(&e.counts.Strings)},
			map[string]any{"files": &e.files, "least": &e.counts.Least, "model": &e.model})
	})
}

// compareSettings refuses a change that would make the old counts mean something else.
func (r *run) compareSettings(was configs.Config) error {
	now := r.config
	for _, setting := range []struct {
		name     string
		was, now any
		binding  bool
	}{
		{"method", was.Method, now.Method, true},
		{"lexicons", was.Lexicons, now.Lexicons, true},
		{"segment", was.Segment, now.Segment, true},
		{"tables", was.Tables, now.Tables, true},
		{"learned", was.Learned, now.Learned, true},
		{"corpus.keep_repeats", was.Corpus.KeepRepeats, now.Corpus.KeepRepeats, true},
		{"classic.feedback", was.Classic.Feedback, now.Classic.Feedback, true},
		{"thresholds", was.Thresholds, now.Thresholds, false},
	} {
		before, after := settingText(setting.was), settingText(setting.now)
		if before == after {
			continue
		}
		change := fmt.Sprintf("the setting %s was %s in %s and is now %s", setting.name, before, r.job.Continue, after)
		if setting.binding {
			return fmt.Errorf("%s, so its counts cannot go on: change it back, or make a full run", change)
		}
		r.warn(change + "; words already accepted stay so")
	}
	return nil
}

func (e *earlierRun) markSeen(mark func(passages.Mark)) error {
	return e.Read(runs.StateFile, func(path string) error {
		return stateFormat.Read(path, sections.Handlers{"seen": sections.Each(func(hashes []uint64) error {
			for _, hash := range hashes {
				mark(passages.Mark{Hash: hash})
			}
			return nil
		})}, nil)
	})
}

// modelFor returns the earlier model, unless there is none or the new text can teach a better one.
func (e *earlierRun) modelFor(p *pass) *rank.Model {
	if e == nil || e.model == nil {
		return nil
	}
	if _, characters := p.tally.Totals(); min(characters, sampleCharacters) > 2*e.model.Characters() {
		return nil
	}
	return e.model
}

// keepEarlier ends a run that found nothing new to read.
func (r *run) keepEarlier() (*Result, error) {
	result := &Result{Candidates: r.earlier.candidates, record: r.earlier.Record, idle: true}
	if sameFolder(r.job.Continue, r.job.Output) {
		return result, nil
	}
	// A copy has no new state; Abort and a fresh start drop what was begun.
	r.folder.Abort()
	folder, err := runs.Begin(r.job.Output)
	if err != nil {
		return nil, err
	}
	defer folder.Abort()
	for _, name := range []string{runs.LexiconFile, runs.CandidatesFile, runs.ReportFile, runs.StateFile} {
		if err := r.earlier.Read(name, func(path string) error { return copyInto(folder, name, path) }); err != nil {
			return nil, err
		}
	}
	if err := r.carryDecisions(); err != nil {
		return nil, err
	}
	return result, folder.Commit(r.earlier.Record)
}

func copyInto(folder *runs.Writer, name, path string) error {
	from, err := os.Open(path)
	if err != nil {
		return err
	}
	defer from.Close()
	to, err := folder.Create(name)
	if err != nil {
		return err
	}
	_, err = io.Copy(to, from)
	return cmp.Or(err, to.Close())
}

func sameFolder(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}

// carryDecisions adds the earlier run's decisions to the output's, where that has none on the word.
func (r *run) carryDecisions() error {
	if r.earlier == nil || sameFolder(r.job.Continue, r.job.Output) {
		return nil
	}
	theirs, err := r.earlier.Decisions()
	ours, oursErr := runs.ReadDecisions(r.job.Output)
	decided := runs.Verdicts(ours)
	theirs = slices.DeleteFunc(theirs, func(d runs.Decision) bool { return decided[d.Word] != "" })
	if err != nil || oursErr != nil || len(theirs) == 0 {
		return cmp.Or(err, oursErr)
	}
	return runs.AppendDecisions(r.job.Output, theirs...)
}

// settingText is the same for an empty list and a missing one.
func settingText(value any) string {
	if v := reflect.ValueOf(value); v.Kind() == reflect.Map && v.Len() > 0 {
		text, _ := json.Marshal(value) // tables hold pointers, which %v would print
		return string(text)
	}
	return fmt.Sprintf("%+v", value)
}
