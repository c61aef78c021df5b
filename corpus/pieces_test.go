package corpus_test

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"
	"github.com/apache/arrow-go/v18/arrow/ipc"
	"github.com/apache/arrow-go/v18/arrow/memory"
	"github.com/apache/arrow-go/v18/parquet"
	"github.com/apache/arrow-go/v18/parquet/file"
	"github.com/apache/arrow-go/v18/parquet/schema"

	"example.com/shengci/corpus"
)

func posts(count int) (texts []string) {
	for i := range count {
		texts = append(texts, fmt.Sprintf("第%d条：我们去吃螺蛳粉，%x。[捂脸]", i, uint64(i)*0x9E3779B97F4A7C15))
	}
	return texts
}

func parquetOf(texts []string, groupSize int) string {
	var content bytes.Buffer
	column := must(schema.NewPrimitiveNodeLogical("text", parquet.Repetitions.Required, schema.StringLogicalType{},
		parquet.Types.ByteArray, -1, -1))
	w := file.NewParquetWriter(&content, must(schema.NewGroupNode("", parquet.Repetitions.Required, schema.FieldList{column}, -1)))
	for texts := range slices.Chunk(texts, groupSize) {
		group := must(w.AppendRowGroupChecked())
		chunk := must(group.NextColumn()).(*file.ByteArrayColumnChunkWriter)
		for _, text := range texts {
			must(chunk.WriteBatch([]parquet.ByteArray{[]byte(text)}, nil, nil))
		}
		must(0, errors.Join(chunk.Close(), group.Close()))
	}
	must(0, w.Close())
	return content.String()
}

// arrowOf gives each row a title out of a dictionary.
func arrowOf(texts []string, batchSize int, asFile bool) string {
	columns := arrow.NewSchema([]arrow.Field{
		{Name: "title", Type: &arrow.DictionaryType{IndexType: arrow.PrimitiveTypes.Int8, ValueType: arrow.BinaryTypes.String}},
		{Name: "text", Type: arrow.BinaryTypes.String},
	}, nil)
	var content bytes.Buffer
	var w interface {
		Write(arrow.RecordBatch) error
		Close() error
	} = ipc.NewWriter(&content, ipc.WithSchema(columns))
	if asFile {
		w = must(ipc.NewFileWriter(&content, ipc.WithSchema(columns)))
	}
	for texts := range slices.Chunk(texts, batchSize) {
		rows := array.NewRecordBuilder(memory.DefaultAllocator, columns)
		for _, text := range texts {
			must(0, errors.Join(rows.Field(0).AppendValueFromString("午饭"), rows.Field(1).AppendValueFromString(text)))
		}
		must(0, w.Write(rows.NewRecordBatch()))
	}
	must(0, w.Close())
	return content.String()
}

// inFrames packs a text in frames that end anywhere, even inside a character.
func inFrames(text string, size int, pack func(string) string) (packed string) {
	for frame := range slices.Chunk([]byte(text), size) {
		packed += pack(string(frame))
	}
	return packed
}

// transcript is all that a file's documents say, however they are parted, and the places that they offer.
func transcript(t *testing.T, file corpus.File, every int64) (text string, places [][2]int64, files int64) {
	t.Helper()
	var all strings.Builder
	summary, err := corpus.Read(t.Context(), []corpus.File{file}, corpus.Options{OffsetEvery: every}, func(d corpus.Document) error {
		if !d.Continued {
			all.WriteString("¶" + d.Date)
		}
		if all.Write(d.Text); d.Offset > 0 {
			places = append(places, [2]int64{d.Offset, d.Skip})
		}
		return nil
	})
	check(t, err)
	return all.String(), places, summary.Files
}

func TestPiecesAddUpToTheFileAndNeedOnlyTheirOwnBytes(t *testing.T) {
	texts := posts(12_000)
	plain := strings.Join(texts, "\n")
	lines := `{"text":"` + strings.Join(texts, `"}`+"\n"+`{"text":"`) + `"}`
	table := "text\n\"" + strings.Join(texts, "\n续\"\n\"") + "\"\n"
	const skippable = "\x50\x2A\x4D\x18\x04\x00\x00\x00size"
	for name, content := range map[string]string{
		"a.parquet": parquetOf(texts, 2000), "small groups.parquet": parquetOf(texts[:200], 30),
		"file.arrow": arrowOf(texts, 2000, true), "stream.arrow": arrowOf(texts, 2000, false),
		"small batches.arrow": arrowOf(texts[:200], 30, true), "a.txt": plain,
		"a.txt.zst":   inFrames(plain, 100_001, zstded),
		"a.jsonl.zst": inFrames(lines, 100_001, func(text string) string { return skippable + zstded(text) }),
		"a.csv.gz":    inFrames(table, 100_001, func(text string) string { return gzipped(text) + "\x00\x00" }),
	} {
		t.Run(name, func(t *testing.T) {
			if testing.Short() && name != "a.csv.gz" && !strings.HasPrefix(name, "small") {
				t.Skip("a large file")
			}
			file := corpus.File{Path: filepath.Join(folder(t, name, content), name), Name: name, Size: int64(len(content))}
			whole, _, _ := transcript(t, file, 0)
			index, known := corpus.IndexOf(file)
			_, places, _ := transcript(t, file, file.Size/7)
			equal(t, known, places == nil)
			for _, offset := range index.Offsets {
				places = append(places, [2]int64{offset, 0})
			}
			if len(places) < 3 {
				t.Fatalf("it can be cut only at %v", places)
			}
			places = slices.Concat([][2]int64{{}}, places, [][2]int64{{file.Size, 0}})
			reach := func(i int) int64 { return places[i+int(min(places[i][1], 1))][0] }
			joined, files := "", int64(0)
			for i, from := range places[:len(places)-1] {
				head, to := places[1], places[i+1]
				file.Piece = corpus.Piece{From: from[0], FromSkip: from[1], To: to[0], ToSkip: to[1], Head: head[0], HeadSkip: head[1]}
				fetched := make([]byte, file.Size)
				for _, part := range [][2]int64{{0, reach(1)}, {from[0], reach(i + 1)}, {cmp.Or(index.Tail, file.Size), file.Size}} {
					copy(fetched[part[0]:], content[part[0]:part[1]])
				}
				check(t, os.WriteFile(file.Path, fetched, 0o644))
				text, _, counted := transcript(t, file, 0)
				joined, files = joined+text, files+counted
			}
			if joined != whole || files != 1 || !strings.Contains(whole, "第199条") {
				t.Errorf("the pieces give %d bytes in %d files, and the whole %d", len(joined), files, len(whole))
			}
		})
	}
}

func TestWhatCannotBeCutNeedNotBeReadToTell(t *testing.T) {
	for name, content := range map[string]string{
		"one frame": zstded(story), "xz": xzed(story), "zip": zipped("a", story), "tar": tarred("a", story),
		"one row group": parquetOf(posts(100), 100), "damaged": arrowOf(posts(300), 100, false)[:9000],
	} {
		index, known := corpus.IndexOf(corpus.File{Path: filepath.Join(folder(t, name, content), name), Size: int64(len(content))})
		if !known || index.Offsets != nil {
			t.Errorf("%s: got %v, %v", name, index, known)
		}
	}
}
