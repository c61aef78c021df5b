// Package scan holds every reading of the corpus, a file each, and runs them on one machine.
//
// The obvious way to go from one machine to a cluster is to write each reading twice.
// The two then drift apart. So a scan is one value, with its map, its encoding and its
// merge, and a Corpus only chooses where those run.
package scan

import (
	"bytes"
	"context"
	"encoding/gob"
	"fmt"

	"example.com/shengci/corpus"
	"example.com/shengci/internal/format/sections"
	"example.com/shengci/internal/stage/passages"
)

// Scan is one reading of the corpus, under way. Its result must not depend on how the corpus is divided.
type Scan struct {
	// Map takes in what a part of the corpus shows.
	Map func(context.Context, *Part) error
	// Encode writes that, and Merge takes it in on another machine. Parts come in the corpus's order.
	Encode func(context.Context, *sections.Writer) error
	Merge  sections.Handlers
	// Shuffle is for a scan whose sums are too many for one machine, and nil for the others.
	Shuffle *Shuffle
	// Close frees what the scan holds. It may be nil.
	Close func()
}

// Shuffle deals what Map took in among partitions, by the top byte of a hash.
// Encode then reduces one partition, and only Merge makes a result of that.
type Shuffle struct {
	// Encode writes the share with top bytes from from up to to.
	Encode func(ctx context.Context, out *sections.Writer, from, to int) error
	Merge  sections.Handlers
}

// Text is what a corpus consists of. Shards can have only files.
type Text struct {
	// Stored, if not nil, comes before the files.
	Stored passages.Source
	Files  []corpus.File
	// Skip has, for each file that has grown, the bytes of its text that were read before.
	Skip map[string]int64
}

// Corpus is where scans run: on this machine, or on shards.
type Corpus interface {
	Setup() *Setup
	// Open names the text that the next scans read.
	Open(Text) error
	// Divide may cut the large files that were opened into pieces, to be read side by side.
	Divide(context.Context) error
	// Drop takes the repeat at a place out of the text that the next scans read.
	Drop(place uint64)
	Run(context.Context, Job) error
	Close()
}

// Job is a scan, with what another machine needs to start its like.
type Job struct {
	Scan
	Name string
	// Pass is nil for a scan that needs no tokens.
	Pass  *Pass
	given any
}

// EncodeGiven returns what Start needs. Functions among it stay behind.
func (j Job) EncodeGiven() ([]byte, error) {
	var data bytes.Buffer
	err := gob.NewEncoder(&data).Encode(j.given)
	return data.Bytes(), err
}

// Kind is a sort of scan, with what it is given and what it gives.
type Kind[Given, Result any] struct {
	name string
	// start returns a Scan, and a function that gives its result once all is merged.
	start func(*Setup, *Pass, Given) (Scan, func(context.Context) (Result, error))
}

// Nothing is given to a scan that needs only the text.
type Nothing = struct{}

// starters lets a task start a scan by its name.
var starters = map[string]func(*Setup, *Pass, []byte) (Scan, error){}

func define[Given, Result any](name string,
	start func(*Setup, *Pass, Given) (Scan, func(context.Context) (Result, error)),
) Kind[Given, Result] {
	starters[name] = func(setup *Setup, pass *Pass, encoded []byte) (Scan, error) {
		var given Given
		if err := gob.NewDecoder(bytes.NewReader(encoded)).Decode(&given); err != nil {
			return Scan{}, err
		}
		scan, _ := start(setup, pass, given)
		return scan, nil
	}
	return Kind[Given, Result]{name, start}
}

// Start begins a Job's scan anew, from its name and what EncodeGiven returned.
func Start(name string, setup *Setup, pass *Pass, given []byte) (Scan, error) {
	start, known := starters[name]
	if !known {
		return Scan{}, fmt.Errorf("there is no scan named %q", name)
	}
	return start(setup, pass, given)
}

// Run scans the whole corpus.
func (k Kind[Given, Result]) Run(ctx context.Context, c Corpus, pass *Pass, given Given) (result Result, err error) {
	scan, finish := k.start(c.Setup(), pass, given)
	defer scan.Free()
	if err := c.Run(ctx, Job{scan, k.name, pass, given}); err != nil {
		return result, err
	}
	return finish(ctx)
}

// Free calls Close, if there is one.
func (s Scan) Free() {
	if s.Close != nil {
		s.Close()
	}
}

// resultAt is the end of a scan whose result is whole once all is merged.
func resultAt[Result any](result *Result) func(context.Context) (Result, error) {
	return func(context.Context) (Result, error) { return *result, nil }
}
