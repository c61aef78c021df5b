// Package export writes a run's words for people and for other tools.
package export

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/shengci/internal/base/atomicfile"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
	"example.com/shengci/report"
)

// Options choose the words and their form.
type Options struct {
	// Format is one of Formats. If it is empty, the name of File decides.
	Format string
	// File is where to write. If it is empty or "-", Run writes to its writer.
	File string
	// All adds the candidates that were turned down.
	All bool
	Selection
	// Sort is one of Sorts.
	Sort string
	// Top keeps only the first words, if it is above 0.
	Top int
}

// Sorts lists the orders of an export. Ties keep the run's order, which is "rank".
func Sorts() []string { return []string{"rank", "confidence", "count", "novelty"} }

// Formats lists the formats of an export.
func Formats() (names []string) {
	for _, f := range formats() {
		names = append(names, f.name)
	}
	return names
}

// format is one way to write a list of words.
type format struct {
	name       string
	extensions []string
	write      func(w *bufio.Writer, list list) error
	// refuse says why a word cannot be written, and caution why it will not work once it is.
	refuse, caution func(word string) string
	// isForced says that the tool cuts out every entry wherever its characters stand.
	isForced bool
	// isDictionary says that a tool loads it, and so needs an entry for each spelling.
	isDictionary bool
}

type list struct {
	run        *runs.Run
	file       string
	candidates []lexicon.Candidate
	decided    map[string]runs.Decision
}

func formats() []format {
	return []format{
		{name: "words", write: writeWords, refuse: hasControl},
		{name: "tsv", extensions: []string{".tsv"}, write: writeTSV, refuse: hasControl},
		{name: "csv", extensions: []string{".csv"}, write: writeCSV, refuse: hasControl},
		{name: "jsonl", extensions: []string{".jsonl", ".ndjson"}, write: writeJSONL},
		{name: "json", extensions: []string{".json"}, write: writeJSON},
		{name: "xlsx", extensions: []string{".xlsx"}, write: writeWorkbook},
		{name: "tbx", extensions: []string{".tbx"}, write: writeTBX, refuse: hasControl},
		{name: "jieba", write: writeJieba, refuse: hasSpace, caution: jiebaSplits, isDictionary: true},
		{name: "ik", extensions: []string{".dic"}, write: writeWords, refuse: hasSpace, isDictionary: true},
		{name: "hanlp", write: writeHanLP, refuse: hasSpace, isDictionary: true},
		{name: "rime", extensions: []string{".yaml"}, write: writeRime, refuse: lacksPinyin, isDictionary: true},
		{name: "gse", write: writeGse, refuse: hasSpace, isDictionary: true},
		{name: "pkuseg", write: writeWords, refuse: hasSpace, isForced: true, isDictionary: true},
	}
}

func (o Options) format() (format, bool) {
	all := formats()
	for _, f := range all {
		if f.name == o.Format || o.Format == "" && slices.Contains(f.extensions, strings.ToLower(filepath.Ext(o.File))) {
			return f, true
		}
	}
	return all[0], o.Format == ""
}

func (o Options) toFile() bool { return o.File != "" && o.File != "-" && o.File != "/dev/stdout" }

// Check finds a mistake in the options; toTerminal says that Run's writer is one.
func (o Options) Check(toTerminal bool) error {
	_, known := o.format()
	switch {
	case !known:
		return fmt.Errorf("unknown format %q: choose %s", o.Format, strings.Join(Formats(), ", "))
	case !slices.Contains(Sorts(), o.Sort):
		return fmt.Errorf("unknown order %q: choose %s", o.Sort, strings.Join(Sorts(), ", "))
	case o.Top < 0:
		return fmt.Errorf("--top is %d: give 1 or more", o.Top)
	case o.Format == "xlsx" && toTerminal && !o.toFile():
		return errors.New("xlsx is no format for a terminal: name a file with -o")
	}
	return o.check()
}

// Run exports the run in dir, with people's decisions applied.
func Run(dir string, options Options, w io.Writer, warn func(string)) error {
	if err := options.Check(false); err != nil {
		return err
	}
	run, err := runs.Open(dir)
	if err != nil {
		return err
	}
	if options.toFile() {
		if err := checkTarget(run, options.File); err != nil {
			return err
		}
	}
	candidates, err := choose(run, options, warn)
	if err != nil {
		return err
	}
	decisions, err := run.Decisions()
	if err != nil {
		return err
	}
	f, _ := options.format()
	if f.isDictionary {
		candidates = inEachSpelling(candidates)
	}
	candidates = f.screen(candidates, warn)
	if f.isForced {
		if candidates, err = withoutMisfiring(run, candidates, warn); err != nil {
			return err
		}
	}
	write := func(w io.Writer) error {
		buffered := bufio.NewWriter(w)
		if err := f.write(buffered, list{run, options.File, candidates, runs.ByWord(decisions)}); err != nil {
			return err
		}
		return buffered.Flush()
	}
	if options.toFile() {
		return atomicfile.Write(options.File, write)
	}
	return write(w)
}

func inEachSpelling(candidates []lexicon.Candidate) (all []lexicon.Candidate) {
	for _, c := range candidates {
		all = append(all, c)
		for _, c.Word = range c.Variants {
			c.Split = c.Word
			all = append(all, c)
		}
	}
	return all
}

// checkTarget refuses a file whose content could not be made again.
func checkTarget(run *runs.Run, path string) error {
	if isRunFile(path) {
		return fmt.Errorf("%s is part of a run: choose another file with -o", path)
	}
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	if run.HasRead(path) {
		return fmt.Errorf("%s is one of the files that the run read: choose another with -o", path)
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	hasVerdicts, err := report.HasUnimported(run.Dir, file)
	if hasVerdicts {
		return fmt.Errorf("%s has verdicts that the run lacks: "+
			"first run 'shengci review %s --import %[1]s', or choose another file with -o",
			path, run.Dir)
	}
	return err
}

func isRunFile(path string) bool {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	_, err := os.Stat(filepath.Join(filepath.Dir(path), runs.RecordFile))
	return err == nil && runs.Owns(filepath.Base(path))
}

// screen drops the words that f cannot hold, and warns once for each reason.
func (f format) screen(candidates []lexicon.Candidate, warn func(string)) []lexicon.Candidate {
	var reasons []string
	words := map[string][]string{}
	note := func(rule func(string) string, word, outcome string) bool {
		if rule == nil || rule(word) == "" {
			return false
		}
		reason := outcome + " (" + rule(word) + ")"
		if words[reason] == nil {
			reasons = append(reasons, reason)
		}
		words[reason] = append(words[reason], word)
		return true
	}
	candidates = slices.DeleteFunc(candidates, func(c lexicon.Candidate) bool {
		if note(f.refuse, c.Word, "left out of the "+f.name+" format") {
			return true
		}
		note(f.caution, c.Word, "written, but "+f.name+" will still split")
		return false
	})
	for _, reason := range reasons {
		warn(reason + ": " + firstFew(words[reason]))
	}
	return candidates
}

func firstFew(all []string) string {
	const shown = 5
	if len(all) > shown {
		return fmt.Sprintf("%s and %d more", strings.Join(all[:shown], ", "), len(all)-shown)
	}
	return strings.Join(all, ", ")
}
