//go:build unix

package main

import (
	"fmt"
	"slices"
	"strings"
)

// row is one command to time.
type row struct {
	name, groups, about string
	// needs names the installer of its program.
	needs string
	// command may hold TOOLS and SCRATCH, the two folders, and one of the inputs TEXT, CORPUS
	// and SENTENCE. An input after < goes to stdin. EARLIER-N is a run of all but the corpus's last N files.
	command string
}

func (r row) in(group string) bool { return slices.Contains(strings.Fields(r.groups), group) }

// These start the commands.
const (
	discover = "TOOLS/shengci discover -o SCRATCH/run "
	segment  = "TOOLS/shengci segment "
	python   = "TOOLS/venv/bin/python -X utf8 bench/peers/run_jieba.py "
	java     = "java -XX:MaxRAMPercentage=75 -cp TOOLS:TOOLS/hanlp-" + hanlpVersion + ".jar RunHanLP "
)

func allRows() []row {
	return []row{
		{"gzip", "", "`gzip -6`", "", "gzip -6 -c TEXT"},
		{"discover-2", "ours", "`discover --workers 2`", "shengci", discover + "--workers 2 TEXT"},
		{"discover-1", "ours", "`discover --workers 1`", "shengci", discover + "--workers 1 TEXT"},
		{"discover-files", "ours", "`discover --workers 2`, on the corpus's own files", "shengci",
			discover + "--workers 2 CORPUS"},
		{"day", "ours", "`discover --continue`, with the corpus's last file", "shengci",
			discover + "--workers 2 --continue EARLIER-1 CORPUS"},
		{"month", "ours", "`discover --continue`, with its last thirty files", "shengci",
			discover + "--workers 2 --continue EARLIER-30 CORPUS"},
		{"example", "ours", "`discover examples/news`", "shengci", discover + "--workers 2 examples/news"},
		{"classic-2", "ours", "`discover --method classic --workers 2`", "shengci",
			discover + "--method classic --workers 2 TEXT"},
		{"classic-1", "ours", "`discover --method classic --workers 1`", "shengci",
			discover + "--method classic --workers 1 TEXT"},
		{"classic-files", "ours", "`discover --method classic --workers 2`, on the corpus's own files",
			"shengci", discover + "--method classic --workers 2 CORPUS"},
		{"hanlp-discover", "peers slow", "HanLP " + hanlpVersion + " NewWordDiscover, default thresholds",
			"hanlp", java + "discover TEXT"},
		{"jieba-hmm", "peers slow", "jieba with its HMM, counting the unknown words", "python", python + "discover TEXT"},
		{"fmm-1", "ours", "`segment --algorithm fmm --workers 1`", "shengci", segment + "--algorithm fmm --workers 1 TEXT"},
		{"fmm-2", "ours", "`segment --algorithm fmm --workers 2`", "shengci", segment + "--algorithm fmm --workers 2 TEXT"},
		{"segment-1", "ours", "`segment --workers 1`", "shengci", segment + "--workers 1 TEXT"},
		{"segment-2", "ours", "`segment --workers 2`", "shengci", segment + "--workers 2 TEXT"},
		{"rjieba", "peers", "jieba-rs without its HMM, called a line at a time from Python", "python", python + "segment TEXT"},
		{"hanlp-trie", "peers", "HanLP's double-array trie segmenter", "hanlp", java + "segment TEXT"},
		{"gse", "peers slow", "gse without its HMM", "gse", "TOOLS/gse < TEXT"},
		{"sentence", "ours", "`segment`, one sentence", "shengci", segment + "< SENTENCE"},
	}
}

func chooseRows(list string) ([]row, error) {
	names := append(strings.Split(list, ","), "gzip")
	picks := func(name string, r row) bool { return name == "all" || name == r.name || r.in(name) }
	for _, name := range names {
		if !slices.ContainsFunc(allRows(), func(r row) bool { return picks(name, r) }) {
			return nil, fmt.Errorf("no row or group is called %q", name)
		}
	}
	return slices.DeleteFunc(allRows(), func(r row) bool {
		return !slices.ContainsFunc(names, func(name string) bool { return picks(name, r) })
	}), nil
}

// was starts the name of a row's twin, which runs the baseline's build.
const was = "was-"

// withBaseline puts each row of ours after its twin.
func withBaseline(rows []row, commit string) (all []row) {
	for _, r := range rows {
		if commit != "" && r.needs == "shengci" {
			command := strings.Replace(r.command, "TOOLS/shengci", "TOOLS/baseline", 1)
			all = append(all, row{was + r.name, r.groups, r.about + ", at " + commit, "baseline", command})
		}
		all = append(all, r)
	}
	return all
}
