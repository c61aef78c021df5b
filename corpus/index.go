package corpus

import (
	"io"

	"example.com/shengci/corpus/internal/parquetfile"
	"example.com/shengci/internal/format/arrowfile"
	"example.com/shengci/internal/format/unpack"
)

// Index is where a file can be cut into pieces, as far as its format tells without the text being read.
type Index struct {
	// Offsets are the starts of row groups or record batches. Each serves a [Piece] as a [Document.Offset] does.
	Offsets []int64
	// Tail is the byte from which every piece needs the rest of the file.
	Tail int64
}

// IndexOf reports false for a file that must be read, with [Options.OffsetEvery], to tell where it can be cut.
// One that cannot be cut has an Index with no offsets. So has a damaged one, which [Read] will explain.
func IndexOf(file File) (index Index, known bool) {
	disk, err := openRegular(file.Path)
	if err != nil {
		return index, true
	}
	defer disk.Close()
	content := io.NewSectionReader(disk, 0, file.Size)
	// The fields are chosen by the first records, which must all lie in a piece's head.
	add := func(offset, rowsBefore int64) {
		if rowsBefore >= sampleRecords {
			index.Offsets = append(index.Offsets, offset)
		}
	}
	switch head := headOf(content); {
	case parquetfile.Is(head):
		if opened, err := parquetfile.Open(content, nil); err == nil {
			for _, group := range opened.Groups() {
				add(group.Offset, group.RowsBefore)
			}
			index.Tail = opened.Tail
		}
	case isArrowFile(head), isArrowStream(head):
		if cuts, tail, err := arrowfile.Cuts(content); err == nil {
			for _, cut := range cuts {
				add(cut.Offset, cut.RowsBefore)
			}
			index.Tail = tail
		}
	case unpack.Format(head) == "zstd":
		return index, unpack.ZstdFrameEnd(content, 0) == file.Size
	default:
		format := unpack.Format(head)
		return index, format != "" && !unpack.HasFrames(format) || isZip(head) || isTar(head) || isWARC(head)
	}
	return index, true
}

// headOf returns enough of a file to tell its container. What cannot be read is left for the reader to meet.
func headOf(file io.ReaderAt) []byte {
	head := make([]byte, 512)
	n, _ := file.ReadAt(head, 0)
	return head[:n]
}
