package arrowfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"
	"github.com/apache/arrow-go/v18/arrow/ipc"
	"github.com/apache/arrow-go/v18/arrow/memory"
)

type part struct {
	text  string
	count int
}

type row struct {
	word   string
	key    uint64
	count  int64
	weight float64
	good   bool
	blob   []byte
	tags   []string
	parts  []part
}

func testFormat() Format[row] {
	return Format[row]{Kind: "test", Version: 1, Columns: []Column[row]{
		String("word", func(r *row) *string { return &r.word }),
		Uint64("key", func(r *row) *uint64 { return &r.key }).Optional(),
		Int("count", func(r *row) *int64 { return &r.count }).Optional(),
		Float("weight", func(r *row) *float64 { return &r.weight }).Optional(),
		Bool("good", func(r *row) *bool { return &r.good }).Optional(),
		Bytes("blob", func(r *row) *[]byte { return &r.blob }).Optional(),
		Strings("tags", func(r *row) *[]string { return &r.tags }).Optional(),
		Structs("parts", func(r *row) *[]part { return &r.parts },
			String("text", func(p *part) *string { return &p.text }),
			Int("count", func(p *part) *int { return &p.count })).Optional(),
	}}
}

func editable() Format[row] {
	format := testFormat()
	format.Editable = true
	return format
}

func sample(n int) []row {
	rows := make([]row, n)
	for i := range rows {
		rows[i] = row{word: fmt.Sprint("躺平", i), key: 1<<63 + uint64(i), count: int64(-i), weight: float64(i) / 3, good: i%3 == 0, blob: []byte{0xFF, byte(i)}}
		if i%2 == 0 {
			rows[i].tags, rows[i].parts = []string{"v", ""}, []part{{"躺", i}, {"平", 2}}
		}
	}
	return rows
}

func write(t testing.TB, format Format[row], rows []row) []byte {
	var file bytes.Buffer
	w := format.NewWriter(&file, map[string]string{"b": "2", "a": "1"})
	for _, r := range rows {
		if err := w.Write(r); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func read(format Format[row], file []byte) ([]row, error) {
	r, err := format.NewReader(bytes.NewReader(file), "f")
	if err != nil {
		return nil, err
	}
	return r.All()
}

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Fatalf("got error %v, want one with %q", err, text)
	}
}

func TestRowsComeBackAndBytesRepeat(t *testing.T) {
	for _, n := range []int{0, 1, 9, 100_000} {
		rows := sample(n)
		file := write(t, testFormat(), rows)
		if !bytes.Equal(file, write(t, testFormat(), rows)) {
			t.Errorf("%d rows: two writes differ", n)
		}
		// A plain reader stands for a pipe.
		r, err := testFormat().NewReader(struct{ io.Reader }{bytes.NewReader(file)}, "f")
		if err != nil {
			t.Fatal(err)
		}
		var got, batch []row
		batches := 0
		for ; ; batches++ {
			if batch, err = r.Next(batch[:0]); err != nil {
				break
			}
			got = append(got, batch...)
		}
		if !errors.Is(err, io.EOF) || len(got) != n || n > 0 && !reflect.DeepEqual(got, rows) || r.Meta["a"] != "1" {
			t.Errorf("%d rows: got %d rows, metadata %v, error %v", n, len(got), r.Meta, err)
		}
		if n == 100_000 && batches < 2 {
			t.Error("a large file has one batch")
		}
	}
}

func TestBadUTF8IsReplaced(t *testing.T) {
	got, err := read(testFormat(), write(t, testFormat(), []row{{word: "a\xffb"}}))
	if err != nil || got[0].word != "a\uFFFDb" {
		t.Fatal(got, err)
	}
}

func eachFlip(file []byte, step int, visit func(bit int)) {
	for bit := 0; bit < 8*len(file); bit += step {
		file[bit/8] ^= 1 << (bit % 8)
		visit(bit)
		file[bit/8] ^= 1 << (bit % 8)
	}
}

func TestEveryFlipAndCutOfOurFileIsRefused(t *testing.T) {
	file := write(t, editable(), sample(3))
	eachFlip(file, 1, func(int) {
		_, err := read(editable(), file)
		wantError(t, err, "expected")
		wantError(t, err, "checksum")
	})
	for size := range len(file) {
		_, err := read(editable(), file[:size])
		wantError(t, err, "damaged Arrow file")
	}
}

func TestOtherKindsAndVersionsAreRefused(t *testing.T) {
	newer, other := testFormat(), testFormat()
	newer.Version, other.Kind = 2, "other"
	_, err := read(testFormat(), write(t, newer, nil))
	wantError(t, err, "found format version 2, but this release reads up to 1: upgrade")
	_, err = read(testFormat(), write(t, other, nil))
	wantError(t, err, `found a shengci "other" file, expected a "test" file`)
	if _, err := read(newer, write(t, testFormat(), nil)); err != nil {
		t.Error("an older version:", err)
	}
	_, err = read(testFormat(), []byte(strings.Repeat("躺平\n", 9)))
	wantError(t, err, "not an Arrow file")
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, syscall.ENOSPC }

func TestWriteErrorIsReported(t *testing.T) {
	if err := testFormat().NewWriter(fullDisk{}, nil).Close(); !errors.Is(err, syscall.ENOSPC) {
		t.Fatal(err)
	}
}

// foreign writes two batches as another program would, as a file and as a stream.
func foreign(t testing.TB, meta map[string]string, options ...ipc.Option) (file, stream []byte) {
	metadata := arrow.MetadataFrom(meta)
	schema := arrow.NewSchema([]arrow.Field{
		{Name: "word", Type: &arrow.DictionaryType{IndexType: arrow.PrimitiveTypes.Int8, ValueType: arrow.BinaryTypes.String}},
		{Name: "count", Type: arrow.PrimitiveTypes.Float32, Nullable: true},
		{Name: "tags", Type: arrow.LargeListOf(arrow.BinaryTypes.LargeString), Nullable: true},
		{Name: "note", Type: arrow.BinaryTypes.StringView, Nullable: true},
		{Name: "day", Type: arrow.FixedWidthTypes.Date32, Nullable: true},
	}, &metadata)
	record, _, err := array.RecordFromJSON(memory.DefaultAllocator, schema, strings.NewReader(
		`[{"word":"躺平","count":12,"tags":["v"],"note":"longer than twelve bytes","day":"2024-02-29"},{"word":"内卷"}]`))
	if err != nil {
		t.Fatal(err)
	}
	options = append(options, ipc.WithSchema(schema))
	out, err := os.Create(filepath.Join(t.TempDir(), "f"))
	if err != nil {
		t.Fatal(err)
	}
	defer out.Close()
	fileWriter, err := ipc.NewFileWriter(out, options...)
	var streamed bytes.Buffer
	streamWriter := ipc.NewWriter(&streamed, options...)
	if err := errors.Join(err, fileWriter.Write(record), fileWriter.Write(record), fileWriter.Close(),
		streamWriter.Write(record), streamWriter.Write(record), streamWriter.Close()); err != nil {
		t.Fatal(err)
	}
	if file, err = os.ReadFile(out.Name()); err != nil {
		t.Fatal(err)
	}
	return file, streamed.Bytes()
}

func TestFilesSavedByOthers(t *testing.T) {
	want := slices.Repeat([]row{{word: "躺平", count: 12, tags: []string{"v"}}, {word: "内卷"}}, 2)
	for _, meta := range []map[string]string{nil, {kindKey: "test", versionKey: "1"}} {
		file, stream := foreign(t, meta, ipc.WithLZ4())
		for _, content := range [][]byte{file, stream} {
			if got, err := read(editable(), content); err != nil || !reflect.DeepEqual(got, want) {
				t.Errorf("got %v, %v", got, err)
			}
			_, err := read(testFormat(), content)
			wantError(t, err, "saved by another program")
		}
	}
	file, _ := foreign(t, nil)
	format := editable()
	format.Columns = []Column[row]{String("term", func(r *row) *string { return &r.word })}
	_, err := read(format, file)
	wantError(t, err, `found the columns ["word" "count" "tags" "note" "day"], expected one named "term"`)
	format.Columns = []Column[row]{String("count", func(r *row) *string { return &r.word })}
	_, err = read(format, file)
	wantError(t, err, `column "count": found float32, expected text`)
}

func allTexts(content []byte) (all []string, err error) {
	batches, err := NewBatches(bytes.NewReader(content))
	for err == nil {
		var record arrow.RecordBatch
		if record, err = batches.Next(); errors.Is(err, io.EOF) {
			return all, nil
		}
		for i := 0; err == nil && i < int(record.NumCols()); i++ {
			var texts []string
			texts, err = Texts(record.Column(i))
			all = append(all, texts...)
		}
	}
	return nil, err
}

func TestTexts(t *testing.T) {
	_, stream := foreign(t, nil)
	got, err := allTexts(stream)
	want := slices.Repeat([]string{"躺平", "内卷", "12", "", `["v"]`, "", "longer than twelve bytes", "", "2024-02-29", ""}, 2)
	if err != nil || !slices.Equal(got, want) {
		t.Fatalf("got %q, %v", got, err)
	}
}

func TestDamagedForeignFilesAreSurvived(t *testing.T) {
	file, stream := foreign(t, map[string]string{"k": "v"})
	packed, _ := foreign(t, nil, ipc.WithZstd())
	step := 7
	if testing.Short() {
		step = 41
	}
	var before, after runtime.MemStats
	for _, content := range [][]byte{file, stream, packed} {
		for size := 0; size < len(content); size += step / 7 {
			if _, err := allTexts(content[:size]); err == nil {
				t.Fatalf("a file cut to %d of %d bytes was read", size, len(content))
			}
		}
		runtime.ReadMemStats(&after)
		eachFlip(content, step, func(bit int) {
			_, _ = allTexts(content)
			before = after
			runtime.ReadMemStats(&after)
			if used := after.TotalAlloc - before.TotalAlloc; used > 128<<20 {
				t.Errorf("flipping bit %d allocated %d bytes", bit, used)
			}
		})
	}
}

func FuzzRead(f *testing.F) {
	file, stream := foreign(f, nil)
	f.Add(file)
	f.Add(stream)
	f.Add(write(f, testFormat(), sample(2)))
	f.Fuzz(func(t *testing.T, content []byte) {
		if rows, err := read(editable(), content); err != nil && rows != nil {
			t.Error("rows came with an error")
		}
		_, _ = allTexts(content)
	})
}
