package corpus_test

import (
	"bytes"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"example.com/shengci/corpus"
)

var validDate = regexp.MustCompile(`^(\d{4}-\d\d(-\d\d)?)?$`)

// fuzzRead checks that any content under the seeds' file name gives clean documents or an error.
func fuzzRead(f *testing.F, name string, seeds ...string) {
	for i, seed := range seeds {
		f.Add([]byte(seed), i%2 == 0)
	}
	f.Fuzz(func(t *testing.T, content []byte, joinLines bool) {
		opts := corpus.Options{Stdin: bytes.NewReader(content), JoinLines: joinLines}
		var documents int64
		summary, err := corpus.Read(t.Context(), []corpus.File{{Path: "-", Name: name}}, opts, func(d corpus.Document) error {
			isControl := func(r rune) bool { return r < ' ' && r != '\n' && r != '\t' }
			if len(d.Text) == 0 || !utf8.Valid(d.Text) || bytes.ContainsFunc(d.Text, isControl) {
				t.Errorf("unclean text %q", d.Text)
			}
			if !validDate.MatchString(d.Date) || !utf8.ValidString(d.Source) {
				t.Errorf("date %q, source %q", d.Date, d.Source)
			}
			if !d.Continued {
				documents++
			}
			return nil
		})
		if err == nil && summary.Documents != documents {
			t.Errorf("counted %d of %d documents", summary.Documents, documents)
		}
	})
}

func values(seeds map[string]string) (all []string) {
	for _, seed := range seeds {
		all = append(all, seed)
	}
	return all
}

func markupSeeds() []string {
	seeds := []string{"<doc id=\"20240208\"><url>a</url>甲</doc>", "甲\n```\n乙"}
	for _, c := range markupCases {
		seeds = append(seeds, strings.ReplaceAll(c.content, strings.Repeat("A", 100), ""))
	}
	return seeds
}

func FuzzSniffing(f *testing.F) {
	fuzzRead(f, "a", append(append(values(recordCases), plainCases...), markupSeeds()...)...)
}
func FuzzMarkdown(f *testing.F) { fuzzRead(f, "a.md", markupSeeds()...) }
func FuzzHTML(f *testing.F)     { fuzzRead(f, "a.html", markupSeeds()...) }
func FuzzJSON(f *testing.F)     { fuzzRead(f, "a.json", values(recordCases)...) }
func FuzzCSV(f *testing.F)      { fuzzRead(f, "a.csv", values(recordCases)...) }
func FuzzColumnar(f *testing.F) {
	fuzzRead(f, "a", append(values(parquetFiles()), values(arrowFiles(f))...)...)
}

func FuzzArchives(f *testing.F) {
	fuzzRead(f, "a", gzipped(story), zstded(story), xzed(story), bzipped, tarred("2024/02/08.txt", story), zipped("2024-02/\xD0\xC2", story))
}
