package corpus_test

import (
	"bytes"
	"encoding/binary"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"
	"github.com/apache/arrow-go/v18/arrow/ipc"
	"github.com/apache/arrow-go/v18/arrow/memory"

	"example.com/shengci/corpus"
)

// parquetFiles returns the files that testdata/parquet.py wrote, and one from Spark with lz4.
func parquetFiles() map[string]string {
	files := map[string]string{}
	for _, path := range must(filepath.Glob("testdata/*.parquet")) {
		files[filepath.Base(path)] = string(must(os.ReadFile(path)))
	}
	return files
}

func arrowFiles(t testing.TB) map[string]string {
	schema := arrow.NewSchema([]arrow.Field{
		{Name: "id", Type: arrow.PrimitiveTypes.Int64},
		{Name: "title", Type: arrow.BinaryTypes.LargeString, Nullable: true},
		{Name: "paragraphs", Type: arrow.ListOf(arrow.BinaryTypes.String), Nullable: true},
		{Name: "date", Type: arrow.FixedWidthTypes.Date32, Nullable: true},
	}, nil)
	record, _, err := array.RecordFromJSON(memory.DefaultAllocator, schema, strings.NewReader(`[
		{"id":1, "title":"躺平", "paragraphs":["他说\"不想\",", "走了"], "date":"2024-02-08"},
		{"id":2},
		{"id":3, "title":"内卷", "paragraphs":["𠮷田来了"], "date":"2024-03-01"}]`))
	check(t, err)
	var stream bytes.Buffer
	streamWriter := ipc.NewWriter(&stream, ipc.WithSchema(schema))
	check(t, streamWriter.Write(record))
	check(t, streamWriter.Close())

	file := must(os.Create(filepath.Join(t.TempDir(), "file")))
	defer file.Close()
	fileWriter := must(ipc.NewFileWriter(file, ipc.WithSchema(schema)))
	check(t, fileWriter.Write(record))
	check(t, fileWriter.Close())
	return map[string]string{"stream.arrow": stream.String(), "file.arrow": string(must(os.ReadFile(file.Name())))}
}

func TestColumnarFiles(t *testing.T) {
	files := arrowFiles(t)
	for name, content := range parquetFiles() {
		files[name] = content
	}
	files["polars"] = string(must(os.ReadFile("testdata/polars_lz4.arrow")))
	equal(t, len(files), 12)
	for name, content := range files {
		t.Run(name, func(t *testing.T) {
			r := read(t, corpus.Options{Strict: true}, name, content)
			check(t, r.err)
			equal(t, r.docs, twoArticles(name))
			equal(t, read(t, corpus.Options{}, "-", gzipped(content)).docs, twoArticles("stdin"))
			read(t, corpus.Options{TextFields: []string{"body"}}, name, content).wantError(t, `"body"`, `"title"`)
			for size := 16; size < len(content); size += 97 {
				read(t, corpus.Options{}, "-", content[:size]).wantError(t, "cut short")
			}
		})
	}
}

func TestDamagedParquetIsSafe(t *testing.T) {
	step := 3
	if testing.Short() {
		step = 29
	}
	var before, after runtime.MemStats
	for name, content := range parquetFiles() {
		refused := 0
		for i := 5; i < len(content); i += step {
			damaged := []byte(content)
			damaged[i] ^= 1 << (i % 8)
			runtime.ReadMemStats(&before)
			r := read(t, corpus.Options{}, "-", string(damaged))
			if runtime.ReadMemStats(&after); after.TotalAlloc-before.TotalAlloc > 64<<20 {
				t.Errorf("%s, byte %d: allocated %d bytes", name, i, after.TotalAlloc-before.TotalAlloc)
			}
			if r.err != nil {
				refused++
			} else if name == "checksums.parquet" && len(r.docs) != 2 {
				t.Errorf("%s, byte %d: %d documents and no error", name, i, len(r.docs))
			}
		}
		if refused == 0 {
			t.Errorf("%s: no damage was noticed", name)
		}
	}
}

func TestUnsupportedIsNotDamaged(t *testing.T) {
	snappy := parquetFiles()["snappy.parquet"]
	// In a column's metadata, the codec follows the column's name.
	lzo := strings.ReplaceAll(snappy, "title\x15\x02", "title\x15\x06")
	for content, want := range map[string]string{lzo: "compression LZO", snappy[:len(snappy)-1] + "E": "encryption"} {
		r := read(t, corpus.Options{}, "-", content)
		r.wantError(t, want+" is not supported", "write the file again")
		equal(t, strings.Contains(r.err.Error(), "damaged"), false)
	}
}

func TestAnArrowStreamInTheOldFraming(t *testing.T) {
	// Its messages have no mark, and their padding makes up for that.
	old := ""
	for rest := arrowFiles(t)["stream.arrow"]; len(rest) > 8; {
		size := int(binary.LittleEndian.Uint32([]byte(rest[4:])))
		end := 8 + size + int(must(ipc.NewMessageReader(strings.NewReader(rest)).Message()).BodyLen())
		old += string(binary.LittleEndian.AppendUint32(nil, uint32(size+4))) + rest[8:8+size] + "\x00\x00\x00\x00" + rest[8+size:end]
		rest = rest[end:]
	}
	equal(t, read(t, corpus.Options{Strict: true}, "-", old+"\x00\x00\x00\x00").docs, twoArticles("stdin"))
	read(t, corpus.Options{}, "-", old[:len(old)-9]).wantError(t, "cut short")
}
