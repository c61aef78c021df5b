package arrowfile

import (
	"fmt"
	"math"
	"unicode/utf8"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"
)

// accessor returns a function that gives the array's values as V, or an error
// if they do not convert. Other programs pick their own widths and encodings.
type accessor[V any] func(arrow.Array) (func(int) V, error)

func decoder[T, V any](access accessor[V], set func(*T, V)) func(arrow.Array, []T) error {
	return func(values arrow.Array, rows []T) error {
		if dictionary, ok := values.(*array.Dictionary); ok {
			entries := dictionary.Dictionary()
			at, err := access(entries)
			if err != nil {
				return err
			}
			for i := range rows {
				if values.IsValid(i) && entries.IsValid(dictionary.GetValueIndex(i)) {
					set(&rows[i], at(dictionary.GetValueIndex(i)))
				}
			}
			return nil
		}
		at, err := access(values)
		if err != nil {
			return err
		}
		full := values.NullN() == 0
		for i := range rows {
			if full || values.IsValid(i) {
				set(&rows[i], at(i))
			}
		}
		return nil
	}
}

func wrongType(values arrow.Array, expected string) error {
	return fmt.Errorf("found %s, expected %s", values.DataType(), expected)
}

func exactAt[V any](values arrow.Array) (func(int) V, error) {
	if typed, ok := values.(interface{ Value(int) V }); ok {
		return typed.Value, nil
	}
	return nil, wrongType(values, fmt.Sprintf("%T", *new(V)))
}

// textAt gives strings that share the batch's buffer, which is never reused.
func textAt(values arrow.Array) (func(int) string, error) {
	if binary, ok := values.(interface{ ValueString(int) string }); ok {
		for i := range values.Len() {
			if !utf8.ValidString(binary.ValueString(i)) {
				return nil, wrongType(values, "UTF-8 text")
			}
		}
		return binary.ValueString, nil
	}
	if at, err := exactAt[string](values); err == nil {
		return at, nil
	}
	return nil, wrongType(values, "text")
}

func floatAt(values arrow.Array) (func(int) float64, error) {
	switch typed := values.(type) {
	case *array.Float64:
		return typed.Value, nil
	case *array.Float32:
		return widen[float64](typed.Value), nil
	}
	if !arrow.IsInteger(values.DataType().ID()) {
		return nil, wrongType(values, "numbers")
	}
	at, err := integerAt(values)
	return widen[float64](at), err
}

func integerAt(values arrow.Array) (func(int) int64, error) {
	switch typed := values.(type) {
	case *array.Int64:
		return typed.Value, nil
	case *array.Int32:
		return widen[int64](typed.Value), nil
	case *array.Int16:
		return widen[int64](typed.Value), nil
	case *array.Int8:
		return widen[int64](typed.Value), nil
	case *array.Uint64:
		return func(i int) int64 { return int64(min(typed.Value(i), math.MaxInt64)) }, nil
	case *array.Uint32:
		return widen[int64](typed.Value), nil
	case *array.Uint16:
		return widen[int64](typed.Value), nil
	case *array.Uint8:
		return widen[int64](typed.Value), nil
	}
	// pandas turns integers into floats once one of them is missing.
	at, err := floatAt(values)
	if err != nil {
		return nil, err
	}
	for i := range values.Len() {
		if v := at(i); values.IsValid(i) && !math.IsNaN(v) && (v != math.Trunc(v) || math.Abs(v) > 1<<62) {
			return nil, fmt.Errorf("found %v, expected whole numbers", v)
		}
	}
	return func(i int) int64 {
		if math.IsNaN(at(i)) {
			return 0
		}
		return int64(at(i))
	}, nil
}

func widen[To, From number](at func(int) From) func(int) To {
	return func(i int) To { return To(at(i)) }
}

// Texts returns a column of a Batches record as text: strings as they are,
// dates, numbers and the rest as Arrow prints them, and nulls as "". Use it in
// place of the array's own methods, which panic on damaged data.
func Texts(values arrow.Array) (texts []string, err error) {
	defer recoverDamage(&err)
	texts = make([]string, values.Len())
	return texts, decoder(func(values arrow.Array) (func(int) string, error) {
		if binary, ok := values.(interface{ ValueString(int) string }); ok {
			return binary.ValueString, nil
		}
		if values.DataType().ID() == arrow.NULL {
			return func(int) string { return "" }, nil
		}
		return values.ValueStr, nil
	}, func(row *string, text string) { *row = text })(values, texts)
}
