package sampled

import (
	"io"
	"os"
	"strings"
	"testing"

	"example.com/shengci/internal/format/textfile"
)

func TestEveryFileArrivesWholeAfterTheSample(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{"a": "12", "b": "", "c": "345"} {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for size := range 9 {
		var got string
		options := textfile.Options{Stdin: strings.NewReader("67"), Warn: func(w string) { t.Error(w) }}
		err := Read(t.Context(), []string{"a", "b", "c", "-", "missing"}, options, size,
			func(sample string) error { got += "<" + sample + ">"; return nil },
			func(path string, text io.Reader) error {
				all, err := io.ReadAll(text)
				got += " " + path + "=" + string(all)
				return err
			})
		if want := "<" + "1234567"[:min(size, 7)] + "> a=12 b= c=345 -=67"; got != want || !os.IsNotExist(err) {
			t.Errorf("size %d: got %s, %v; want %s", size, got, err, want)
		}
	}
}
