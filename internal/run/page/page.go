// Package page writes the report, and the pages of keywords and of tuning, each as one HTML file that needs nothing else.
//
// A page's script is the files in shared/ and then those in its own folder. They share
// one scope and are joined in the order of their names, as are those in style/.
package page

import (
	"bufio"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"io"
	"io/fs"
	"strings"

	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

//go:embed page.html
var skeleton string

//go:embed shared script keywords tuning style
var assets embed.FS

const writeBuffer = 128 << 10

// rejectedShare is the part of the rows that is kept for candidates that were turned down.
const rejectedShare = 10

// mostRejected keeps the long tail of those from doubling the size of the page.
const mostRejected = 3000

// Write writes the page that works offline. The same arguments give the same bytes.
func Write(w io.Writer, record runs.Record, lists runs.Lists, decisions []runs.Decision) error {
	return WriteLive(w, record, lists, decisions, "")
}

// Rows says how many of the best accepted and the best rejected candidates a
// page of at most maxRows shows. Only they need examples, neighbours and months.
func Rows(accepted, rejected, maxRows int) (acceptedRows, rejectedRows int) {
	acceptedRows = min(accepted, maxRows-min(rejected, maxRows/rejectedShare))
	return acceptedRows, min(rejected, maxRows-acceptedRows, mostRejected)
}

// WriteLive writes a page that posts each verdict to endpoint, a path on its own
// server, as a JSON list of Decision. With no endpoint it is the offline page.
func WriteLive(w io.Writer, record runs.Record, lists runs.Lists, decisions []runs.Decision, endpoint string) error {
	s, err := summarize(record, lists.Words, decisions)
	if err != nil {
		return err
	}
	maxRows := record.Settings.Report.MaxRows
	rows := shown(lists.Words, maxRows)
	s.WordRows, s.Terms, s.TermsAccepted = len(rows), len(lists.Terms), runs.CountAccepted(lists.Terms)
	rows = append(rows, shown(lists.Terms, TermRows(maxRows))...)
	rows = append(rows, s.drawSample(lists.Words)...)
	s.nameKinds(rows)
	s.Endpoint = endpoint

	before, after, err := surroundings(skeleton, "script", endpoint != "")
	if err != nil {
		return err
	}
	buffered := bufio.NewWriterSize(w, writeBuffer)
	_, _ = buffered.WriteString(before) // bufio keeps its first error for Flush
	if err := writeData(buffered, s, rows); err != nil {
		return err
	}
	_, _ = buffered.WriteString(after)
	return buffered.Flush()
}

// TermRows is the most terms on a page of at most so many words.
func TermRows(maxRows int) int { return (maxRows + 1) / 2 }

func shown(candidates []lexicon.Candidate, maxRows int) []*lexicon.Candidate {
	accepted := runs.CountAccepted(candidates)
	acceptedRows, rejectedRows := Rows(accepted, len(candidates)-accepted, maxRows)
	return append(head(candidates, true, acceptedRows), head(candidates, false, rejectedRows)...)
}

// head returns the first n candidates with the given verdict.
func head(candidates []lexicon.Candidate, accepted bool, n int) []*lexicon.Candidate {
	var rows []*lexicon.Candidate
	for i := 0; len(rows) < n; i++ {
		if candidates[i].Accepted == accepted {
			rows = append(rows, &candidates[i])
		}
	}
	return rows
}

// surroundings returns the HTML on either side of the data. It holds no text of
// the user's, and its policy lets the browser run and load nothing but itself.
func surroundings(skeleton, scripts string, live bool) (before, after string, err error) {
	style, err := joined("style")
	if err != nil {
		return "", "", err
	}
	script, err := joined("shared", scripts)
	if err != nil {
		return "", "", err
	}
	script = "\"use strict\";\n" + script
	policy := "default-src 'none'; base-uri 'none'; " +
		"img-src data:; style-src " + hashSource(style) + "; script-src " + hashSource(script)
	if live {
		policy += "; connect-src 'self'"
	}
	fill := strings.NewReplacer("{policy}", policy, "{style}", style, "{script}", script)
	before, after, _ = strings.Cut(skeleton, "{data}")
	return fill.Replace(before), fill.Replace(after), nil
}

func joined(folders ...string) (string, error) {
	var all strings.Builder
	for _, folder := range folders {
		files, err := fs.Glob(assets, folder+"/*.*s") // .js and .css
		if err != nil {
			return "", err
		}
		for _, file := range files {
			text, err := assets.ReadFile(file)
			if err != nil {
				return "", err
			}
			all.Write(text)
		}
	}
	return all.String(), nil
}

// hashSource names text in a content security policy. A browser hashes line
// ends as line feeds, whatever a checkout or a mailer has made of them.
func hashSource(text string) string {
	digest := sha256.Sum256([]byte(strings.ReplaceAll(text, "\r\n", "\n")))
	return "'sha256-" + base64.StdEncoding.EncodeToString(digest[:]) + "'"
}
