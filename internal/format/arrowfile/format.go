// Package arrowfile keeps rows of Go structs in Arrow IPC files, and reads the
// Arrow files of other programs without trusting them.
//
// A file of ours is an ordinary IPC file with zstd buffers. Its schema metadata
// names its kind and version, and its footer ends in a seal (see seal.go).
package arrowfile

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/apache/arrow-go/v18/arrow"
)

const (
	kindKey    = "shengci.kind"
	versionKey = "shengci.version"
)

// Format describes one kind of file, whose rows are values of T.
type Format[T any] struct {
	Kind string
	// Version is the one written, and the newest that is read.
	Version int
	Columns []Column[T]
	// Editable admits files that another program wrote or saved again. They
	// have no checksum, and their columns may be of any type that converts.
	Editable bool
}

func (f Format[T]) schema(meta map[string]string) *arrow.Schema {
	keys := []string{kindKey, versionKey}
	values := []string{f.Kind, strconv.Itoa(f.Version)}
	for _, key := range slices.Sorted(maps.Keys(meta)) {
		keys, values = append(keys, key), append(values, meta[key])
	}
	metadata := arrow.NewMetadata(keys, values)
	return arrow.NewSchema(fields(f.Columns), &metadata)
}

// admit checks that a file with this metadata is one that f can read.
func (f Format[T]) admit(meta map[string]string, sealed bool) error {
	if kind, ok := meta[kindKey]; ok {
		if kind != f.Kind {
			return fmt.Errorf("found a shengci %q file, expected a %q file", kind, f.Kind)
		}
		if version, err := strconv.Atoi(meta[versionKey]); err != nil || version < 1 {
			return damaged("found format version %q, expected a number", meta[versionKey])
		} else if version > f.Version {
			return fmt.Errorf("found format version %d, but this release reads up to %d: upgrade shengci", version, f.Version)
		}
	}
	if !sealed && !f.Editable {
		return fmt.Errorf("found an Arrow file saved by another program, expected a %q file as shengci wrote it: "+
			"make it again", f.Kind)
	}
	return nil
}

func damaged(format string, args ...any) error {
	cause := fmt.Sprintf(format, args...)
	// The library has only these words for a sound file that it cannot read.
	for _, words := range [...]string{"not implemented", "unimplemented", "not supported", "unsupported"} {
		if strings.Contains(cause, words) {
			return fmt.Errorf("something in this Arrow file is not supported (%s): save only the columns that are needed", cause)
		}
	}
	return fmt.Errorf("damaged Arrow file: %s; restore it from a copy or make it again", cause)
}

// recoverDamage, when deferred, turns the Arrow library's panic over bad data into an error.
func recoverDamage(err *error) {
	switch cause := recover().(type) {
	case nil:
	case limitError:
		*err = cause
	default:
		*err = damaged("%v", cause)
	}
}
