package main

import (
	"archive/zip"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func runCommand(t *testing.T, args ...string) (string, error) {
	t.Helper()
	var out strings.Builder
	root := newRoot()
	root.SetArgs(args)
	root.SetOut(&out)
	root.SetErr(io.Discard)
	err := root.ExecuteContext(t.Context())
	return out.String(), err
}

func zipOf(t *testing.T, files ...string) string {
	var packed strings.Builder
	archive := zip.NewWriter(&packed)
	for i := 0; i < len(files); i += 2 {
		w, err := archive.Create(files[i])
		if err != nil {
			t.Fatal(err)
		}
		fmt.Fprint(w, files[i+1])
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return packed.String()
}

func inFile(t *testing.T, name, content string) string {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestCommandsReadTheTextOfDocuments(t *testing.T) {
	if testing.Short() {
		t.Skip("many runs")
	}
	const text = "我们按步就班地工作"
	book := excelize.NewFile()
	var workbook strings.Builder
	if err := errors.Join(book.SetSheetCol("Sheet1", "A1", &[]string{"text", text}), book.Write(&workbook)); err != nil {
		t.Fatal(err)
	}
	for name, content := range map[string]string{
		"a.docx": zipOf(t, "word/document.xml", "<w:p><w:t>"+text+"</w:t></w:p>"),
		"a.epub": zipOf(t, "META-INF/container.xml", `<rootfile full-path="p"/>`, "p", `<item id="a" href="a"/><itemref idref="a"/>`, "a", text),
		"a.xlsx": workbook.String(), "a.html": "<p>" + text + "</p>", "a.jsonl": `{"text":"` + text + `"}`,
	} {
		path := inFile(t, name, content)
		if got, err := runCommand(t, "segment", path); got != "我们 按步就班 地 工作\n" || err != nil {
			t.Errorf("segment %s: %q, %v", name, got, err)
		}
		if got, err := runCommand(t, "concord", path, "就班"); !strings.HasPrefix(got, "我们按步[就班]地工作  ("+name) || err != nil {
			t.Errorf("concord %s: %q, %v", name, got, err)
		}
		// A text file is checked as it stands, so that the column is the file's own.
		column := cmp.Or(map[string]int{"a.html": 6, "a.jsonl": 12}[name], 3)
		got, err := runCommand(t, "check", path)
		if !strings.Contains(got, fmt.Sprintf("%s:1:%d: 按步就班", name, column)) || !errors.Is(err, errReported) {
			t.Errorf("check %s: %q, %v", name, got, err)
		}
	}
}

func TestNoCommandPrintsBinaryData(t *testing.T) {
	for content, cause := range map[string]string{
		"%PDF-1.7\n1 0 obj": "a PDF file", "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x00\x00\x01": "binary data", "PK\x03\x04a": "damaged zip",
	} {
		path := inFile(t, "a.txt", content)
		for _, args := range [][]string{{"segment", path}, {"check", path}, {"concord", path, "1"}} {
			if got, err := runCommand(t, args...); got != "" || err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("%s of %s: %q, %v", args[0], cause, got, err)
			}
		}
		if _, err := runCommand(t, "check", "-i", path); err == nil || !strings.Contains(err.Error(), "not plain text") {
			t.Errorf("check -i of %s: %v", cause, err)
		}
	}
}
