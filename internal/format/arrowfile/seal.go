package arrowfile

import (
	"encoding/binary"
	"hash/crc32"
	"io"
)

// A checksum in the schema metadata would need a second pass over the file, and
// would go stale when pyarrow carries the metadata into an edited copy. So it
// follows the footer's flatbuffer, where readers see padding and copy nothing:
//
//	... footer | "shengci-crc:" | CRC-32 | footer length | "ARROW1"
//
// The footer length counts the seal. The CRC-32 (IEEE, little-endian) covers
// every byte of the file but its own four.
const (
	magic       = "ARROW1"
	sealMark    = "shengci-crc:"
	sealSize    = len(sealMark) + crc32.Size
	trailerSize = 4 + len(magic)
	// messageMark starts each message of a file or a stream, and endOfStream follows the last.
	messageMark = "\xff\xff\xff\xff"
	endOfStream = messageMark + "\x00\x00\x00\x00"
)

// seal returns the bytes that end a file: sum is the CRC-32 of all before them,
// the last footerSize of which are the footer.
func seal(sum uint32, footerSize int) []byte {
	trailer := append(binary.LittleEndian.AppendUint32(nil, uint32(footerSize+sealSize)), magic...)
	sum = crc32.Update(sum, crc32.IEEETable, append([]byte(sealMark), trailer...))
	return append(binary.LittleEndian.AppendUint32([]byte(sealMark), sum), trailer...)
}

// checkSeal reports whether the file has a seal, and fails if it is broken.
func checkSeal(file *io.SectionReader) (sealed bool, err error) {
	end := make([]byte, sealSize+trailerSize)
	start := file.Size() - int64(len(end))
	if start < 0 {
		return false, nil
	}
	if _, err := file.ReadAt(end, start); err != nil {
		return false, err
	}
	// Half a mark is enough, lest damage to it make the file pass as another program's.
	matches := 0
	for i := range len(sealMark) {
		if end[i] == sealMark[i] {
			matches++
		}
	}
	if matches < len(sealMark)/2 {
		return false, nil
	}
	sum := crc32.NewIEEE()
	if _, err := io.Copy(sum, io.NewSectionReader(file, 0, start+int64(len(sealMark)))); err != nil {
		return true, err
	}
	sum.Write(end[sealSize:])
	if want := binary.LittleEndian.Uint32(end[len(sealMark):]); sum.Sum32() != want {
		return true, damaged("found checksum %08x, expected %08x", sum.Sum32(), want)
	}
	return true, nil
}

func errCutShort() error { return damaged("it is cut short (its end marker is missing)") }
