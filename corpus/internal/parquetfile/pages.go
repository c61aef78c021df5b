package parquetfile

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"math/bits"

	"github.com/apache/arrow-go/v18/arrow/memory"
	"github.com/apache/arrow-go/v18/parquet"
	"github.com/apache/arrow-go/v18/parquet/compress"
	"github.com/apache/arrow-go/v18/parquet/file"
	"github.com/apache/arrow-go/v18/parquet/schema"
)

// Keys of a PageHeader, for eachNumber.
const (
	pageType, pageSize, pageStoredSize, pageChecksum = 1, 2, 3, 4

	v1Values, v1Encoding, v1DefinitionEncoding, v1RepetitionEncoding = 501, 502, 503, 504
	dictionaryValues, dictionaryEncoding                             = 701, 702
	v2Values, v2Nulls, v2Rows, v2Encoding                            = 801, 802, 803, 804
	v2DefinitionSize, v2RepetitionSize, v2Compressed                 = 805, 806, 807
)

const (
	dataPageV1     = 0
	dictionaryPage = 2
	dataPageV2     = 3
)

var errPage = errors.New("a page does not match its header")

// pages is a file.PageReader that checks each size and count before anything is allocated
// for it, and each checksum that the writer stored. The library's own does neither.
type pages struct {
	file       *File
	column     *schema.Column
	source     *bufio.Reader
	storedSize int64
	codec      compress.Compression
	valuesLeft int64

	dictionarySize int64
	page           file.Page
	err            error
}

func (p *pages) Page() file.Page { return p.page }
func (p *pages) Err() error      { return p.err }
func (p *pages) Close() error    { return nil }

// Reading a column from its start to its end calls for none of these.

func (p *pages) SetMaxPageHeaderSize(int)                                                       {}
func (p *pages) Reset(parquet.BufferedReader, int64, compress.Compression, *file.CryptoContext) {}
func (p *pages) GetDictionaryPage() (*file.DictionaryPage, error)                               { return nil, nil }
func (p *pages) SeekToPageWithRow(int64) error                                                  { return errors.ErrUnsupported }

func (p *pages) Next() bool {
	for p.page = nil; p.page == nil && p.err == nil && p.valuesLeft > 0; {
		p.page, p.err = p.read()
	}
	return p.err == nil && p.page != nil
}

// read returns the next page, or nil for a kind that holds no values.
func (p *pages) read() (file.Page, error) {
	header := map[int64]int64{v2Compressed: 1}
	if err := eachNumber(p.source, func(key, value int64) { header[key] = value }); err != nil {
		return nil, err
	}
	data, err := p.content(header)
	if err != nil {
		return nil, err
	}
	number := func(key int64) int32 { return int32(header[key]) }
	encoding := func(key int64) parquet.Encoding { return parquet.Encoding(header[key]) }
	buffer := memory.NewBufferBytes(data)
	switch header[pageType] {
	case dictionaryPage:
		const leastValueSize = 4
		if p.dictionarySize = header[dictionaryValues]; p.dictionarySize < 0 ||
			p.dictionarySize > int64(len(data)/leastValueSize) {
			return nil, errPage
		}
		return file.NewDictionaryPage(buffer, number(dictionaryValues), encoding(dictionaryEncoding)), nil
	case dataPageV1:
		values := data
		for _, level := range [...]struct {
			most     int16
			encoding int64
		}{{p.column.MaxRepetitionLevel(), v1RepetitionEncoding}, {p.column.MaxDefinitionLevel(), v1DefinitionEncoding}} {
			if level.most > 0 && encoding(level.encoding) == parquet.Encodings.RLE {
				values = values[4+int64(binary.LittleEndian.Uint32(values)):]
			} else if level.most > 0 {
				values = values[(header[v1Values]*int64(bits.Len16(uint16(level.most)))+7)/8:]
			}
		}
		page := file.NewDataPageV1(buffer, number(v1Values), encoding(v1Encoding),
			encoding(v1DefinitionEncoding), encoding(v1RepetitionEncoding), number(pageSize))
		return page, p.admit(values, header[v1Values], encoding(v1Encoding))
	case dataPageV2:
		page := file.NewDataPageV2(buffer, number(v2Values), number(v2Nulls), number(v2Rows), encoding(v2Encoding),
			number(v2DefinitionSize), number(v2RepetitionSize), number(pageSize), false)
		return page, p.admit(data[header[v2DefinitionSize]+header[v2RepetitionSize]:], header[v2Values], encoding(v2Encoding))
	}
	return nil, nil
}

// content reads the bytes of a page and unpacks them.
func (p *pages) content(header map[int64]int64) ([]byte, error) {
	size, storedSize := header[pageSize], header[pageStoredSize]
	if size < 0 || storedSize < 0 || storedSize > p.storedSize {
		return nil, errPage
	}
	if size > maxPage {
		return nil, refusal{fmt.Errorf("a Parquet page is damaged or over the limit of %d MiB", maxPage>>20)}
	}
	stored := make([]byte, storedSize)
	if _, err := io.ReadFull(p.source, stored); err != nil {
		return nil, err
	}
	if sum, ok := header[pageChecksum]; ok && uint32(sum) != crc32.ChecksumIEEE(stored) {
		return nil, errors.New("a page fails its checksum")
	}
	if err := p.file.spend(size); err != nil {
		return nil, refusal{err}
	}
	levels := header[v2DefinitionSize] + header[v2RepetitionSize]
	if p.codec == compress.Codecs.Uncompressed || header[v2Compressed] == 0 || levels == size {
		return stored, nil
	}
	data := make([]byte, size)
	copy(data, stored[:levels])
	return data, p.file.decompress(p.codec, data[levels:], stored[levels:])
}

// admit checks the counts inside a data page by which the library's decoders allocate.
func (p *pages) admit(values []byte, count int64, encoding parquet.Encoding) error {
	if count < 0 || count > min(p.valuesLeft, maxPageValues) {
		return errPage
	}
	p.valuesLeft -= count
	sound := true
	switch encoding {
	default:
		return unsupported(fmt.Sprintf("encoding %d in the column %q", encoding, p.column.Name()))
	case parquet.Encodings.Plain, parquet.Encodings.ByteStreamSplit:
	case parquet.Encodings.RLEDict, parquet.Encodings.PlainDict:
		sound = len(values) == 0 || int(values[0]) <= min(24, 1+bits.Len64(uint64(p.dictionarySize)))
	case parquet.Encodings.DeltaBinaryPacked, parquet.Encodings.DeltaLengthByteArray:
		_, sound = skipDeltas(values, count)
	case parquet.Encodings.DeltaByteArray:
		if values, sound = skipDeltas(values, count); sound {
			_, sound = skipDeltas(values, count)
		}
	}
	if !sound {
		return errPage
	}
	return nil
}

// skipDeltas returns what follows a DELTA_BINARY_PACKED run of at most count numbers.
func skipDeltas(data []byte, count int64) (rest []byte, sound bool) {
	const largestBlock = 1 << 16
	next := func() uint64 {
		n, size := binary.Uvarint(data)
		data = data[size:]
		return n
	}
	blockSize, miniblocks, total, _ := next(), next(), next(), next()
	if miniblocks == 0 || miniblocks > blockSize || blockSize > largestBlock || total > uint64(count) {
		return nil, false
	}
	perMiniblock := int64(blockSize / miniblocks)
	for left := int64(total) - 1; left > 0; {
		next()
		widths := data[:miniblocks]
		data = data[miniblocks:]
		for i := 0; i < len(widths) && left > 0; i++ {
			data = data[min(int64(len(data)), perMiniblock*int64(widths[i])/8):]
			left -= perMiniblock
		}
	}
	return data, true
}
