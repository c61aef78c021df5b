package xlsx

import (
	"bytes"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestAnotherReaderFindsEachValue(t *testing.T) {
	cases := []struct {
		value any
		want  string
	}{
		{" <岚> & \"汐\" ", " <岚> & \"汐\" "}, {"=1+1", "=1+1"}, {"_x0041_", "_x0041_"}, {"a\x01", "a\uFFFD"}, {"", ""},
		{Marked{"", "岚汐果", "很甜"}, "岚汐果很甜"}, {true, "TRUE"}, {int64(12), "12"}, {0.25, "0.25"},
		{strings.Repeat("岚", 40_000), strings.Repeat("岚", 32_767/3)},
	}
	var file bytes.Buffer
	columns := []Column{{Heading: "value", Width: 9, Value: func(row int) any { return cases[row].value }}}
	if err := Write(&file, "list", columns, len(cases)); err != nil {
		t.Fatal(err)
	}
	book, err := excelize.OpenReader(&file)
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	for i, c := range cases {
		name, _ := excelize.CoordinatesToCellName(1, i+2)
		if got, err := book.GetCellValue("list", name); err != nil || got != c.want {
			t.Errorf("%s: got %.40q, %v, want %.40q", name, got, err, c.want)
		}
	}
}
