package parquetfile

import (
	"bytes"
	"context"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/thrift/lib/go/thrift"

	"example.com/shengci/internal/format/arrowfile"
)

func readFooter(content *io.SectionReader) ([]byte, error) {
	var trailer [trailerSize]byte
	_, err := content.ReadAt(trailer[:], content.Size()-int64(len(trailer)))
	if string(trailer[4:]) == encryptedMagic {
		return nil, unsupported("encryption")
	}
	if err != nil || string(trailer[4:]) != magic {
		return nil, errors.New("it is cut short")
	}
	size := int64(binary.LittleEndian.Uint32(trailer[:]))
	if size > min(maxFooter, content.Size()-int64(len(trailer))) {
		return nil, fmt.Errorf("its footer claims %d bytes", size)
	}
	footer := make([]byte, size)
	if _, err := content.ReadAt(footer, content.Size()-int64(len(trailer))-size); err != nil {
		return nil, err
	}
	const childrenOfSchemaElement = 205
	var columns int64
	if err := eachNumber(bytes.NewReader(footer), func(key, value int64) {
		if key == childrenOfSchemaElement {
			columns += max(value, 0)
		}
	}); err != nil {
		return nil, err
	}
	if columns > maxColumns {
		return nil, fmt.Errorf("its schema claims %d columns", columns)
	}
	return footer, nil
}

// withoutOtherTypes takes from the schema every logical type but those of text, lists and dates.
// The library refuses a whole file for one that it does not know, and Parquet gains some each year.
func withoutOtherTypes(footer []byte) ([]byte, error) {
	const schemaField, logicalTypeField = 2, 10
	const stringType, mapType, listType, dateType, timestampType = 1, 2, 3, 6, 8
	ctx, in := context.Background(), &thrift.TMemoryBuffer{Buffer: bytes.NewBuffer(footer)}
	protocol := thrift.NewTCompactProtocolConf(in, &thrift.TConfiguration{MaxMessageSize: maxFooter})
	position := func() int { return len(footer) - in.Len() }
	var kept []byte
	copied := 0
	elementField := func(kind thrift.TType, id int16, start int) error {
		if id != logicalTypeField || kind != thrift.STRUCT {
			return thrift.SkipDefaultDepth(ctx, protocol, kind)
		}
		var member int16
		err := eachField(ctx, protocol, position, func(kind thrift.TType, id int16, _ int) error {
			member = id
			return thrift.SkipDefaultDepth(ctx, protocol, kind)
		})
		switch member {
		case stringType, mapType, listType, dateType, timestampType:
		default:
			// It must be its element's last field, since a field's number is told from the one before.
			if err == nil && in.Len() > 0 && footer[position()] == byte(thrift.STOP) {
				kept, copied = append(kept, footer[copied:start]...), position()
			}
		}
		return err
	}
	err := eachField(ctx, protocol, position, func(kind thrift.TType, id int16, _ int) error {
		if id != schemaField || kind != thrift.LIST {
			return thrift.SkipDefaultDepth(ctx, protocol, kind)
		}
		_, elements, err := protocol.ReadListBegin(ctx)
		for i := 0; i < elements && err == nil; i++ {
			err = eachField(ctx, protocol, position, elementField)
		}
		return err
	})
	return append(kept, footer[copied:]...), err
}

// zones returns the time zone of each column, by its path, as far as the writer stored them.
// Parquet itself has only instants. pandas and polars add their Arrow schema, which has the zones.
func (f *File) zones() map[string]*time.Location {
	encoded := f.meta.KeyValueMetadata().FindValue("ARROW:schema")
	if encoded == nil {
		return nil
	}
	message, err := base64.StdEncoding.DecodeString(*encoded)
	if err != nil {
		return nil
	}
	batches, err := arrowfile.NewBatches(bytes.NewReader(message))
	if err != nil {
		return nil
	}
	zones := map[string]*time.Location{}
	var visit func(prefix string, fields []arrow.Field)
	visit = func(prefix string, fields []arrow.Field) {
		for _, field := range fields {
			switch kind := field.Type.(type) {
			case *arrow.TimestampType:
				zones[prefix+field.Name], _ = kind.GetZone()
			case *arrow.StructType:
				visit(prefix+field.Name+".", kind.Fields())
			}
		}
	}
	visit("", batches.Schema().Fields())
	return zones
}
