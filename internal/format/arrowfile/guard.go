package arrowfile

import (
	"fmt"

	"github.com/apache/arrow-go/v18/arrow"
	flatbuffers "github.com/google/flatbuffers/go"
)

// Recovering from the library's panics is not enough: it also allocates by
// lengths that it reads from the file, and running out of memory is fatal. The
// checks here bound each such length first. They panic, as the library does.
const (
	maxBatchSize = 1<<31 - 1
	maxMetaSize  = 64 << 20
	maxNesting   = 64
	// A batch may unpack to freeBatchSize plus maxExpansion times its stored size.
	freeBatchSize = 32 << 20
	maxExpansion  = 1000
)

type limitError string

func (e limitError) Error() string { return string(e) }

func overLimit(size, limit int64) limitError {
	return limitError(fmt.Sprintf("an Arrow batch asks for %d bytes, over the limit of %d: "+
		"the file is damaged, or needs saving in smaller batches", size, limit))
}

// budget is an allocator that refuses more than a batch can honestly need.
type budget struct {
	used, limit int64
	err         error
}

func (b *budget) reset(stored int64) {
	// A file's batch is allocated twice: as stored, and unpacked.
	b.used, b.limit = 0, stored+min(freeBatchSize+maxExpansion*stored, maxBatchSize)
}

func (b *budget) Allocate(size int) []byte {
	if size < 0 || int64(size) > b.limit-b.used {
		b.err = overLimit(int64(size), b.limit)
		panic(b.err)
	}
	b.used += int64(size)
	return make([]byte, size)
}

func (b *budget) Reallocate(size int, old []byte) []byte {
	grown := b.Allocate(size)
	copy(grown, old)
	return grown
}

func (b *budget) Free([]byte) {}

// checkLengths refuses more rows than there are bits to hold them.
func (b *budget) checkLengths(data arrow.ArrayData) {
	const freeRows = 1 << 16 // for a column of nulls, which takes no room
	if data.Len() < 0 || int64(data.Len()) > freeRows+8*b.used {
		panic(fmt.Sprintf("found %d rows in a batch of %d bytes", data.Len(), b.used))
	}
	for _, child := range data.Children() {
		b.checkLengths(child)
	}
}

// Some values of fieldType. The two views have a varying number of buffers.
const integerType, fixedBinaryType, binaryViewType, stringViewType = 2, 15, 23, 24

// disguiseWideInteger rewrites polars' Int128, for which the library refuses a file, as the 16 bytes that it is.
func disguiseWideInteger(field table) {
	const wide = 128
	kind, width := vtableOffset(fieldType), vtableOffset(0)
	if field.GetByteSlot(kind, 0) != integerType {
		return
	}
	if details := field.child(fieldType + 1); details.GetInt32Slot(width, 0) == wide {
		field.MutateByteSlot(kind, fixedBinaryType)
		details.MutateInt32Slot(width, wide/8)
	}
}

// checker checks the metadata of one file or stream, the schema first.
type checker struct {
	// views counts the view columns of a batch, and dictionaryViews the most in a dictionary.
	views, dictionaryViews int
}

type table struct{ flatbuffers.Table }

func root(data []byte) table {
	return table{flatbuffers.Table{Bytes: data, Pos: flatbuffers.GetUOffsetT(data)}}
}

func vtableOffset(slot int) flatbuffers.VOffsetT { return flatbuffers.VOffsetT(4 + 2*slot) }

func (t table) at(position flatbuffers.UOffsetT) table {
	return table{flatbuffers.Table{Bytes: t.Bytes, Pos: t.Indirect(position)}}
}

func (t table) child(slot int) table {
	offset := t.Offset(vtableOffset(slot))
	if offset == 0 {
		panic("part of its metadata is missing")
	}
	return t.at(t.Pos + flatbuffers.UOffsetT(offset))
}

// vector returns where a vector's elements start and how many there are.
func (t table) vector(slot, elementSize int) (start flatbuffers.UOffsetT, length int) {
	offset := flatbuffers.UOffsetT(t.Offset(vtableOffset(slot)))
	if offset == 0 {
		return 0, 0
	}
	if length = t.VectorLen(offset); length < 0 || length > len(t.Bytes)/elementSize {
		panic(fmt.Sprintf("found a list of %d items in %d bytes of metadata", length, len(t.Bytes)))
	}
	return t.Vector(offset), length
}

func (t table) each(slot int, visit func(table)) {
	start, length := t.vector(slot, 4)
	for i := range length {
		visit(t.at(start + flatbuffers.UOffsetT(4*i)))
	}
}

func (c *checker) checkFooter(data []byte) (dictionaries, batches []block) {
	footer := root(data)
	c.checkSchema(footer.child(footerSchema))
	blocks := func(slot int) (all []block) {
		const size = 24
		start, length := footer.vector(slot, size)
		for i := range length {
			at := start + flatbuffers.UOffsetT(size*i)
			all = append(all, block{footer.GetInt64(at), int64(footer.GetInt32(at + 8)), footer.GetInt64(at + 16)})
		}
		return all
	}
	return blocks(footerDictionaries), blocks(footerBatches)
}

func (c *checker) checkMessage(data []byte) (bodySize, rows int64) {
	message := root(data)
	header := message.child(messageHeader)
	switch kind := message.GetByteSlot(vtableOffset(messageType), 0); kind {
	case schemaMessage:
		c.checkSchema(header)
	case dictionaryMessage:
		checkBatch(header.child(dictionaryBatch), c.dictionaryViews)
	case batchMessage:
		checkBatch(header, c.views)
		rows = header.GetInt64Slot(vtableOffset(batchRows), 0)
	default:
		panic(fmt.Sprintf("found a message of type %d, expected a schema or a batch", kind))
	}
	return message.GetInt64Slot(vtableOffset(messageBodySize), 0), rows
}

func checkBatch(batch table, views int) {
	start, _ := batch.vector(batchVariadicCounts, 8)
	// The library reads a count for each view column, however short the vector is.
	for i := 0; start != 0 && i < views; i++ {
		if count := batch.GetInt64(start + flatbuffers.UOffsetT(8*i)); count < 0 || count > int64(len(batch.Bytes)) {
			panic(fmt.Sprintf("found a column of %d buffers", count))
		}
	}
}

func (c *checker) checkSchema(schema table) {
	// Tables can share their parts, so a small schema could unfold without end.
	left := 16 * len(schema.Bytes)
	spend := func(t table, textSlots ...int) {
		left -= 16
		for _, slot := range textSlots {
			_, length := t.vector(slot, 1)
			left -= length
		}
		if left < 0 {
			panic("its schema is larger than the bytes that hold it")
		}
	}
	checkPair := func(pair table) { spend(pair, pairKey, pairValue) }
	var checkField func(field table, depth int) (views int)
	checkField = func(field table, depth int) (views int) {
		if depth > maxNesting {
			panic(limitError(fmt.Sprintf("an Arrow column is nested more than %d deep", maxNesting)))
		}
		spend(field, fieldName)
		disguiseWideInteger(field)
		field.each(fieldMetadata, checkPair)
		field.each(fieldChildren, func(child table) { views += checkField(child, depth+1) })
		if kind := field.GetByteSlot(vtableOffset(fieldType), 0); kind == binaryViewType || kind == stringViewType {
			views++
		}
		if field.Offset(vtableOffset(fieldDictionary)) != 0 {
			c.dictionaryViews = max(c.dictionaryViews, views)
			return 0
		}
		return views
	}
	schema.each(schemaMetadata, checkPair)
	schema.each(schemaFields, func(field table) { c.views += checkField(field, 1) })
}
