package corpus_test

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
	"golang.org/x/text/encoding"

	"example.com/shengci/corpus"
)

// doc is a whole document.
type doc struct{ source, date, text string }

type result struct {
	docs    []doc
	summary corpus.Summary
	// warnings holds those given on the way, then the summary's.
	warnings []string
	err      error
}

func (r result) texts() []string {
	var texts []string
	for _, d := range r.docs {
		texts = append(texts, d.text)
	}
	return texts
}

func readPaths(t testing.TB, opts corpus.Options, paths ...string) (r result) {
	t.Helper()
	files, err := corpus.List(paths)
	check(t, err)
	opts.Warn = func(warning string) { r.warnings = append(r.warnings, warning) }
	r.summary, r.err = corpus.Read(t.Context(), files, opts, func(d corpus.Document) error {
		if d.Continued {
			r.docs[len(r.docs)-1].text += string(d.Text)
		} else {
			r.docs = append(r.docs, doc{d.Source, d.Date, string(d.Text)})
		}
		return nil
	})
	r.warnings = append(r.warnings, r.summary.Warnings()...)
	return r
}

// read reads one file, or standard input if name is "-".
func read(t testing.TB, opts corpus.Options, name, content string) result {
	t.Helper()
	if name == "-" {
		opts.Stdin = strings.NewReader(content)
		return readPaths(t, opts, "-")
	}
	return readPaths(t, opts, filepath.Join(folder(t, name, content), name))
}

// folder writes pairs of a name and a content into a new folder called news.
func folder(t testing.TB, files ...string) string {
	t.Helper()
	root := filepath.Join(t.TempDir(), "news")
	for i := 0; i < len(files); i += 2 {
		path := filepath.Join(root, files[i])
		check(t, os.MkdirAll(filepath.Dir(path), 0o755))
		check(t, os.WriteFile(path, []byte(files[i+1]), 0o644))
	}
	return root
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func equal[T any](t testing.TB, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %#v\nwant %#v", got, want)
	}
}

// wantClean checks that there were these texts and no trouble.
func (r result) wantClean(t testing.TB, texts ...string) {
	t.Helper()
	check(t, r.err)
	equal(t, r.texts(), texts)
	equal(t, r.warnings, nil)
}

func (r result) wantWarning(t testing.TB, parts ...string) {
	t.Helper()
	check(t, r.err)
	wantParts(t, strings.Join(r.warnings, "\n"), parts)
}

func (r result) wantError(t testing.TB, parts ...string) {
	t.Helper()
	if r.err == nil {
		t.Fatalf("no error; warnings %q", r.warnings)
	}
	wantParts(t, r.err.Error(), parts)
}

func wantParts(t testing.TB, message string, parts []string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(message, part) {
			t.Errorf("%q lacks %q", message, part)
		}
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func encoded(e encoding.Encoding, text string) string { return must(e.NewEncoder().String(text)) }

func gzipped(content string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	must(w.Write([]byte(content)))
	must(0, w.Close())
	return packed.String()
}

func zstded(content string) string {
	return string(must(zstd.NewWriter(nil, zstd.WithEncoderConcurrency(1))).EncodeAll([]byte(content), nil))
}

func xzed(content string) string {
	var packed bytes.Buffer
	w := must(xz.WriterConfig{DictCap: 4096}.NewWriter(&packed))
	must(w.Write([]byte(content)))
	must(0, w.Close())
	return packed.String()
}

func tarred(files ...string) string {
	var packed bytes.Buffer
	w := tar.NewWriter(&packed)
	for i := 0; i < len(files); i += 2 {
		must(0, w.WriteHeader(&tar.Header{Name: files[i], Size: int64(len(files[i+1])), Format: tar.FormatGNU}))
		must(w.Write([]byte(files[i+1])))
	}
	must(0, w.Close())
	return packed.String()
}

func zipped(files ...string) string {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for i := 0; i < len(files); i += 2 {
		must(must(w.Create(files[i])).Write([]byte(files[i+1])))
	}
	must(0, w.Close())
	return packed.String()
}
