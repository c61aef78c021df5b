package main

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"example.com/shengci/configs"
	"example.com/shengci/corpus"
	"example.com/shengci/internal/format/textfile"
)

// readCorpus reads files as discover does, and warns of what was lost.
func readCorpus(
	command *cobra.Command, files []corpus.File, settings configs.Corpus, stdin io.Reader, emit func(corpus.Document) error,
) error {
	warn := warner(command)
	summary, err := corpus.Read(command.Context(), files, corpus.Options{
		Encoding: settings.Encoding, TextFields: settings.TextFields, DateField: settings.DateField,
		JoinLines: settings.JoinLines, KeepSocial: settings.KeepSocial, Strict: settings.Strict, Stdin: stdin, Warn: warn,
	}, emit)
	if err != nil {
		return err
	}
	for _, warning := range summary.Warnings() {
		warn(warning)
	}
	return nil
}

// extractor leaves text files as they stand, but for those whose names isWrapped picks. It may be nil.
func extractor(
	command *cobra.Command, settings configs.Corpus, isWrapped func(name string) bool,
) func(string, []byte) textfile.Extractor {
	settings.KeepSocial = true // these commands show what was typed
	return func(name string, head []byte) textfile.Extractor {
		if (isWrapped == nil || !isWrapped(name)) && !corpus.IsBinary(head) {
			return nil
		}
		return func(text io.Writer, content io.Reader) error {
			out, lineIsOpen := bufio.NewWriter(text), false
			endLine := func() {
				if lineIsOpen {
					_ = out.WriteByte('\n') // the next write reports an error
				}
			}
			file := corpus.File{Path: "-", Name: filepath.Base(name)}
			err := readCorpus(command, []corpus.File{file}, settings, content, func(d corpus.Document) error {
				if !d.Continued {
					endLine()
				}
				lineIsOpen = d.Text[len(d.Text)-1] != '\n'
				_, err := out.Write(d.Text)
				return err
			})
			endLine()
			return cmp.Or(err, out.Flush())
		}
	}
}

// hasWrappedText goes by the name, since a pipeline relies on a line out for each line of any other text.
func hasWrappedText(name string) bool {
	name = strings.ToLower(name)
	for _, compression := range []string{".gz", ".zst", ".bz2", ".xz"} {
		name = strings.TrimSuffix(name, compression)
	}
	switch filepath.Ext(name) {
	case ".html", ".htm", ".xhtml", ".xml", ".rss", ".atom", ".json", ".jsonl", ".ndjson", ".csv",
		".srt", ".vtt", ".ass", ".ssa", ".lrc":
		return true
	}
	return false
}

func refuseBinary(_ string, head []byte) textfile.Extractor {
	if !corpus.IsBinary(head) {
		return nil
	}
	return func(io.Writer, io.Reader) error {
		return errors.New("it is not plain text, so it cannot be corrected in place: leave out --interactive")
	}
}
