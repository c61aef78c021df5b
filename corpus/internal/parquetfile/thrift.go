package parquetfile

import (
	"context"
	"io"

	"github.com/apache/thrift/lib/go/thrift"
)

// eachNumber reads one Thrift struct and visits its integers and booleans. The library's own
// types for these structs are internal. A key is the field ids from the top down, two
// decimal digits each, as parquet.thrift numbers them: 501 is field 1 of field 5.
func eachNumber(from io.Reader, visit func(key, value int64)) error {
	transport := thrift.NewStreamTransportR(from)
	transport.Reader = from // its own buffer would read past the struct
	w := walker{thrift.NewTCompactProtocolConf(transport, &thrift.TConfiguration{MaxMessageSize: maxFooter}), visit}
	return w.value(context.Background(), thrift.STRUCT, 0, 0)
}

type walker struct {
	protocol thrift.TProtocol
	visit    func(key, value int64)
}

func (w walker) value(ctx context.Context, kind thrift.TType, key int64, depth int) error {
	const deepest = 2
	switch {
	case kind == thrift.I32:
		n, err := w.protocol.ReadI32(ctx)
		w.visit(key, int64(n))
		return err
	case kind == thrift.BOOL:
		set, err := w.protocol.ReadBool(ctx)
		if set {
			w.visit(key, 1)
		} else {
			w.visit(key, 0)
		}
		return err
	case kind == thrift.LIST && depth <= deepest:
		element, size, err := w.protocol.ReadListBegin(ctx)
		for i := 0; i < size && err == nil; i++ {
			err = w.value(ctx, element, key, depth+1)
		}
		return err
	case kind == thrift.STRUCT && depth <= deepest:
		return eachField(ctx, w.protocol, func() int { return 0 }, func(kind thrift.TType, id int16, _ int) error {
			return w.value(ctx, kind, 100*key+int64(id), depth+1)
		})
	}
	return thrift.SkipDefaultDepth(ctx, w.protocol, kind)
}

// eachField reads a struct. read must consume each field's value, and is told the position at which the field began.
func eachField(ctx context.Context, protocol thrift.TProtocol, position func() int,
	read func(kind thrift.TType, id int16, start int) error,
) error {
	if _, err := protocol.ReadStructBegin(ctx); err != nil {
		return err
	}
	for {
		start := position()
		_, kind, id, err := protocol.ReadFieldBegin(ctx)
		if err != nil {
			return err
		}
		if kind == thrift.STOP {
			return protocol.ReadStructEnd(ctx)
		}
		if err := read(kind, id, start); err != nil {
			return err
		}
	}
}
