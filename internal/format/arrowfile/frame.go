package arrowfile

import (
	"encoding/binary"
	"slices"

	"github.com/apache/arrow-go/v18/arrow"
	flatbuffers "github.com/google/flatbuffers/go"
	"github.com/klauspost/compress/zstd"
)

// The obvious way to write batches is ipc.FileWriter. But it makes a new zstd
// encoder for each, at a level that cannot be set, which doubles the time to
// save a run and makes hundreds of megabytes of garbage. So the library builds
// the arrays and the schema, and this file frames them.

// The slots of the flatbuffer tables in Arrow's File.fbs, Message.fbs and Schema.fbs.
const (
	footerVersion, footerSchema, footerDictionaries, footerBatches             = 0, 1, 2, 3
	messageVersion, messageType, messageHeader, messageBodySize                = 0, 1, 2, 3
	batchRows, batchNodes, batchBuffers, batchCompression, batchVariadicCounts = 0, 1, 2, 3, 4
	fieldName, fieldType, fieldDictionary, fieldChildren, fieldMetadata        = 0, 2, 4, 5, 6
	schemaFields, schemaMetadata                                               = 1, 2
	pairKey, pairValue                                                         = 0, 1
	dictionaryBatch, compressionCodec                                          = 1, 0
)

// The values of messageType.
const (
	schemaMessage = iota + 1
	dictionaryMessage
	batchMessage
)

const (
	metadataV5 = 4
	zstdCodec  = 1
	// prefixSize is the size of a message's start mark and length.
	prefixSize = 8
)

// block is the place of a message in a file.
type block struct{ offset, metaSize, bodySize int64 }

// batchEncoder turns arrays with no nulls into a record batch, and reuses its memory.
type batchEncoder struct {
	zstd *zstd.Encoder
	body []byte
	// nodes has a length and a count of nulls for each array, and buffers an offset and a size for each buffer.
	nodes, buffers []int64
}

func (e *batchEncoder) encode(columns []arrow.ArrayData) (message, body []byte) {
	if e.zstd == nil {
		// These options are valid, so there is no error. The seal makes zstd's checksum needless.
		e.zstd, _ = zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithEncoderConcurrency(1),
			zstd.WithWindowSize(128<<10), zstd.WithEncoderCRC(false))
	}
	e.body, e.nodes, e.buffers = e.body[:0], e.nodes[:0], e.buffers[:0]
	for _, column := range columns {
		e.add(column)
	}
	b := flatbuffers.NewBuilder(1024)
	nodes, buffers := structVector(b, 2, e.nodes), structVector(b, 2, e.buffers)
	b.StartObject(compressionCodec + 1)
	b.PrependInt8Slot(compressionCodec, zstdCodec, 0)
	compression := b.EndObject()
	b.StartObject(batchCompression + 1)
	b.PrependInt64Slot(batchRows, int64(columns[0].Len()), 0)
	b.PrependUOffsetTSlot(batchNodes, nodes, 0)
	b.PrependUOffsetTSlot(batchBuffers, buffers, 0)
	b.PrependUOffsetTSlot(batchCompression, compression, 0)
	batch := b.EndObject()
	b.StartObject(messageBodySize + 1)
	b.PrependInt64Slot(messageBodySize, int64(len(e.body)), 0)
	b.PrependUOffsetTSlot(messageHeader, batch, 0)
	b.PrependInt16Slot(messageVersion, metadataV5, 0)
	b.PrependByteSlot(messageType, batchMessage, 0)
	b.Finish(b.EndObject())
	meta := padded(b.FinishedBytes())
	return append(binary.LittleEndian.AppendUint32([]byte(messageMark), uint32(len(meta))), meta...), e.body
}

func (e *batchEncoder) add(data arrow.ArrayData) {
	e.nodes = append(e.nodes, int64(data.Len()), 0)
	for _, buffer := range data.Buffers() {
		start := len(e.body)
		if buffer != nil && buffer.Len() > 0 {
			e.body = e.zstd.EncodeAll(buffer.Bytes(), binary.LittleEndian.AppendUint64(e.body, uint64(buffer.Len())))
		}
		e.buffers = append(e.buffers, int64(start), int64(len(e.body)-start))
		e.body = padded(e.body)
	}
	for _, child := range data.Children() {
		e.add(child)
	}
}

func padded(data []byte) []byte { return append(data, make([]byte, -len(data)&7)...) }

// structVector writes values as a vector of structs, each of width 8-byte fields.
func structVector(b *flatbuffers.Builder, width int, values []int64) flatbuffers.UOffsetT {
	b.StartVector(8*width, len(values)/width, 8)
	for _, value := range slices.Backward(values) {
		b.PrependInt64(value)
	}
	return b.EndVector(len(values) / width)
}

func encodeFooter(schemaMessage []byte, blocks []block) []byte {
	b := flatbuffers.NewBuilder(1024)
	// A flatbuffer's offsets are relative, so the footer can hold the message whole and point into it.
	b.Prep(8, len(schemaMessage))
	for _, c := range slices.Backward(schemaMessage) {
		b.PrependByte(c)
	}
	schema := b.Offset() - root(schemaMessage).child(messageHeader).Pos
	var places []int64
	for _, block := range blocks {
		places = append(places, block.offset, block.metaSize, block.bodySize) // metaSize is an int32 and its padding
	}
	dictionaries, batches := structVector(b, 3, nil), structVector(b, 3, places)
	b.StartObject(footerBatches + 1)
	b.PrependUOffsetTSlot(footerSchema, schema, 0)
	b.PrependUOffsetTSlot(footerDictionaries, dictionaries, 0)
	b.PrependUOffsetTSlot(footerBatches, batches, 0)
	b.PrependInt16Slot(footerVersion, metadataV5, 0)
	b.Finish(b.EndObject())
	return padded(b.FinishedBytes())
}
