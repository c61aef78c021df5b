package parquetfile

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"

	"github.com/apache/arrow-go/v18/parquet/compress"
	"github.com/klauspost/compress/s2"
	"github.com/klauspost/compress/zstd"
	"github.com/pierrec/lz4/v4"
)

// decompress fills data exactly.
func (f *File) decompress(codec compress.Compression, data, stored []byte) (err error) {
	var size int
	switch codec {
	case compress.Codecs.Snappy:
		if size, err = s2.DecodedLen(stored); size == len(data) {
			_, err = s2.Decode(data, stored)
		}
	case compress.Codecs.Zstd:
		size, err = f.decodeZstd(data, stored)
	case compress.Codecs.Lz4Raw:
		size, err = lz4.UncompressBlock(stored, data)
	case compress.Codecs.Lz4:
		size, err = decodeOldLZ4(data, stored)
	default:
		decoder, err := compress.GetCodec(codec)
		if err != nil {
			return unsupported(fmt.Sprintf("compression %s", codec))
		}
		size = len(decoder.Decode(data, stored))
	}
	if err == nil && size != len(data) {
		return errPage
	}
	return err
}

func (f *File) decodeZstd(data, stored []byte) (size int, err error) {
	if f.zstd == nil {
		if f.zstd, err = zstd.NewReader(nil, zstd.WithDecoderConcurrency(1), zstd.WithDecodeAllCapLimit(true)); err != nil {
			return 0, err
		}
	}
	decoded, err := f.zstd.DecodeAll(stored, data[:0])
	return copy(data, decoded), err
}

// decodeOldLZ4 tries each thing that writers have meant by the codec LZ4: Hadoop's blocks, a frame, or a bare block.
func decodeOldLZ4(data, stored []byte) (int, error) {
	if decodeHadoopLZ4(data, stored) {
		return len(data), nil
	}
	if bytes.HasPrefix(stored, []byte("\x04\x22\x4D\x18")) {
		return io.ReadFull(lz4.NewReader(bytes.NewReader(stored)), data)
	}
	return lz4.UncompressBlock(stored, data)
}

// decodeHadoopLZ4 reads runs of an unpacked size, and then as many blocks as fill it, each after its stored size.
func decodeHadoopLZ4(data, stored []byte) bool {
	nextSize := func() int64 {
		if len(stored) < 4 {
			return -1
		}
		size := binary.BigEndian.Uint32(stored)
		stored = stored[4:]
		return int64(size)
	}
	for len(data) > 0 {
		left := nextSize()
		if left <= 0 || left > int64(len(data)) {
			return false
		}
		for left > 0 {
			size := nextSize()
			if size <= 0 || size > int64(len(stored)) {
				return false
			}
			n, err := lz4.UncompressBlock(stored[:size], data[:left])
			if err != nil {
				return false
			}
			data, stored, left = data[n:], stored[size:], left-int64(n)
		}
	}
	return true
}
