package table

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"reflect"
	"strings"
	"testing"

	"example.com/shengci/internal/base/window"
)

func readAll(t *testing.T, text string) (header []string, rows []Row) {
	table, err := Delimited(window.New(strings.NewReader(text)), func(cell string) bool { return cell == "word" })
	for err == nil {
		var row Row
		if row, err = table.Next(); err == nil {
			rows = append(rows, row)
		}
	}
	if !errors.Is(err, io.EOF) {
		t.Fatal(err)
	}
	return table.Header, rows
}

func TestDelimited(t *testing.T) {
	for _, c := range []struct {
		text   string
		header []string
		rows   []Row
	}{
		{"词表\r\n\r\n Word ;count\r\n\"躺\n平\";1,5\r\n内卷;\r\n", []string{"Word", "count"}, []Row{{4, []string{"躺\n平", "1,5"}, 2}, {6, []string{"内卷"}, 2}}},
		{"躺平\t3\nword\t2", nil, []Row{{1, []string{"躺平", "3"}, 2}, {2, []string{"word", "2"}, 2}}},
		{"sep=|\nword\na,b", []string{"word"}, []Row{{3, []string{"a,b"}, 1}}},
	} {
		if header, rows := readAll(t, c.text); !reflect.DeepEqual(header, c.header) || !reflect.DeepEqual(rows, c.rows) {
			t.Errorf("%q: got %q, %v", c.text, header, rows)
		}
	}
}

// Whatever the standard library writes must come back, across the edge of the window too.
func FuzzCellsRoundTrip(f *testing.F) {
	f.Add("躺平", `他说"好",`+"\n走了")
	f.Add(`"`, " a;b\t")
	f.Fuzz(func(t *testing.T, a, b string) {
		if strings.Contains(a+b, "\r") {
			t.Skip()
		}
		want, count := []string{a, b, "end"}, 1+window.Size/(len(a)+len(b)+5)
		var text bytes.Buffer
		w := csv.NewWriter(&text)
		for range count {
			if err := w.Write(want); err != nil {
				t.Fatal(err)
			}
		}
		w.Flush()
		_, rows := readAll(t, "sep=,\nword,b,c\n"+text.String())
		for _, row := range rows {
			if !reflect.DeepEqual(row.Cells, want) {
				t.Fatalf("line %d: %q", row.Number, row.Cells)
			}
		}
		if len(rows) != count {
			t.Errorf("%d of %d rows", len(rows), count)
		}
	})
}
