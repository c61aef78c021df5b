package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

func tree(files map[string]string) fstest.MapFS {
	tree := fstest.MapFS{}
	for name, text := range files {
		tree[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return tree
}

func TestLicencesAreThoseOfLinkedFolders(t *testing.T) {
	module := tree(map[string]string{"LICENSE": "", "NOTICE.txt": "", "license.go": "", "a/COPYING": "", "a/b/b.go": "", "unlinked/LICENSE": ""})
	texts, err := licences(module, []string{"a/b"})
	if got := slices.Sorted(maps.Keys(texts)); err != nil || !slices.Equal(got, []string{"LICENSE", "NOTICE.txt", "a/COPYING"}) {
		t.Errorf("got %v, %v", got, err)
	}
	texts, err = licences(tree(map[string]string{"README.md": "# Use\nCall it.\n### License\nCopyright A.\n"}), []string{"."})
	if got := string(texts["README.md"]); err != nil || got != "### License\nCopyright A.\n" {
		t.Errorf("from a README: got %q, %v", got, err)
	}
	if _, err := licences(tree(map[string]string{"README.md": "# Use\n"}), []string{"."}); err == nil {
		t.Error("a module with no licence passed")
	}
}

func TestManualLeavesOutSourceAndHiddenFiles(t *testing.T) {
	members, err := readManual(tree(map[string]string{"README.md": "", "go.mod": "", "docs/a.md": "", "docs/.swap": "", "examples/news/1.txt": ""}))
	var paths []string
	for _, m := range members {
		paths = append(paths, m.path)
	}
	if got := strings.Join(paths, " "); err != nil || got != "README.md docs/a.md examples/news/1.txt" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestArchivesKeepContentAndMode(t *testing.T) {
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	check := func(name string, info fs.FileInfo, r io.Reader) {
		content, err := io.ReadAll(r)
		if err != nil || name != "top/run" || info.Mode() != 0o755 || !info.ModTime().Equal(stamp) || string(content) != "text" {
			t.Errorf("got %s, %v, %q, %v", name, info, content, err)
		}
	}
	members := []member{{"run", 0o755, []byte("text")}}

	packed, err := packTar("top", members)
	must(err)
	plain, err := gzip.NewReader(bytes.NewReader(packed))
	must(err)
	tarred := tar.NewReader(plain)
	header, err := tarred.Next()
	must(err)
	check(header.Name, header.FileInfo(), tarred)

	packed, err = packZip("top", members)
	must(err)
	zipped, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	must(err)
	file, err := zipped.File[0].Open()
	must(err)
	check(zipped.File[0].Name, zipped.File[0].FileInfo(), file)
}
