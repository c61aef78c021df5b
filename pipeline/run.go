package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"sync"

	"example.com/shengci/configs"
	"example.com/shengci/corpus"
	"example.com/shengci/filters"
	"example.com/shengci/internal/concord"
	"example.com/shengci/internal/passages"
	"example.com/shengci/internal/runs"
	"example.com/shengci/internal/version"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/rank"
	"example.com/shengci/segment"
)

// A source does every step that must see the whole corpus: on this machine, or on shards.
type source interface {
	// fingerprint returns each file's hash, or 0 for one that cannot be read twice.
	fingerprint(ctx context.Context, files []corpus.File) ([]uint64, error)
	// read takes in the files and drops repeats. It reports what it has seen to r.state.
	read(ctx context.Context, files []corpus.File) (reading, error)
	sample(ctx context.Context, share float64) ([]byte, error)
	// tally starts a pass.
	tally(ctx context.Context, p *pass) (*ngram.Tally, error)
	count(ctx context.Context, p *pass) (ngram.Frequent, error)
	observe(ctx context.Context, p *pass, repeated []ngram.Counted, onceRoom int) (*rank.Table, error)
	follow(ctx context.Context, p *pass, c *concord.Concordance) error
	close()
}

// reading is the outcome of source.read.
type reading struct {
	Files    int64
	Census   passages.Census
	Warnings []string
}

// setup is what follows from the settings alone.
type setup struct {
	config     configs.Config
	segmenting segment.Options
	rules      *filters.Rules
	memory     budget
	scratch    string
}

func newSetup(config configs.Config, scratch string) (s setup, err error) {
	if err := config.Check(); err != nil {
		return s, err
	}
	config.Workers = cmp.Or(config.Workers, runtime.GOMAXPROCS(0))
	s = setup{config: config, scratch: scratch}
	if s.segmenting, err = segment.OptionsFrom(config); err != nil {
		return s, err
	}
	s.rules = filters.NewRules(s.segmenting.Tables)
	return s, nil
}

// run is one job under way.
type run struct {
	setup
	job    Job
	folder *runs.Writer
	source source
	record runs.Record
	words  *lexicon.Lexicon

	decisions []runs.Decision
	// verdicts is true for the words that people accepted, and false for those they rejected.
	verdicts map[string]bool
	earlier  *earlierRun // nil unless continuing
	state    *stateWriter
	sample   []byte

	reporting sync.Mutex
}

func newRun(job Job, folder *runs.Writer) (r *run, err error) {
	r = &run{job: job, folder: folder}
	config := configs.Default()
	if job.Continue != "" {
		if r.earlier, err = openEarlier(job.Continue); err != nil {
			return nil, err
		}
		config = r.earlier.settings()
	}
	if job.Settings != nil {
		config = *job.Settings
	}
	r.record = runs.Record{Format: runs.Format, Version: version.Number, Run: 1, Settings: config, Inputs: job.Corpus}
	if r.setup, err = newSetup(config, folder.TempDir()); err != nil {
		return nil, err
	}
	if err = r.readDecisions(); err != nil {
		return nil, err
	}
	if r.earlier != nil {
		err = r.takeOver()
	} else {
		r.words, err = lexicon.Load(config.Lexicons, r.warn)
	}
	if err != nil {
		return nil, err
	}
	r.forgetRejected()
	r.record.KnownWords = r.words.Len()
	r.memory, err = planMemory(r.config, r.words.Len())
	return r, err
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
			for id := 0; id < all.Len() && (rejected[id] || yield(all.Entry(id))); {
				id++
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

// sampleCharacters is about how much text the model learns from.
const sampleCharacters = 900_000

func (r *run) do(ctx context.Context) (*Result, error) {
	files, err := corpus.List(r.job.Corpus, r.job.Output)
	if err != nil {
		return nil, err
	}
	if r.state, err = newStateWriter(r.folder); err != nil {
		return nil, err
	}
	defer r.state.file.Close()
	if files, err = r.unreadFiles(ctx, files); err != nil {
		return nil, err
	}
	read, err := r.source.read(ctx, files)
	if err != nil {
		return nil, err
	}
	for _, warning := range read.Warnings {
		r.warn(warning)
	}
	if read.Census.Kept == 0 {
		return r.nothingRead(read)
	}
	r.addToRecord(read)
	if r.sample, err = r.source.sample(ctx, sampleCharacters/float64(read.Census.Kept)); err != nil {
		return nil, err
	}
	candidates, grown, err := r.makePasses(ctx)
	if err != nil {
		return nil, err
	}
	r.source.close()
	return r.write(ctx, candidates, grown)
}

func (r *run) nothingRead(read reading) (*Result, error) {
	switch {
	case r.earlier != nil:
		return r.keepEarlier()
	case read.Files == 0:
		return nil, fmt.Errorf("no files to read in %s", listOf(r.job.Corpus))
	case read.Census.Documents == 0:
		return nil, fmt.Errorf("no text in %s: it is empty", listOf(r.job.Corpus))
	}
	return nil, fmt.Errorf("no Han text in %s; if it is Chinese, name its --encoding or --text-field", listOf(r.job.Corpus))
}

func listOf(names []string) string {
	if len(names) == 1 {
		return names[0]
	}
	return fmt.Sprintf("%s and %d more", names[0], len(names)-1)
}

func (r *run) addToRecord(read reading) {
	size := &r.record.Corpus
	census := passages.Census{Kept: size.Han, Repeated: size.RepeatedHan, Documents: size.Documents, Months: size.Months}
	census.Merge(read.Census)
	size.Files += read.Files
	size.Han, size.RepeatedHan, size.Documents, size.Months = census.Kept, census.Repeated, census.Documents, census.Months
}
