// Package sampled reads text files for work that must see some of the text before it starts.
package sampled

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"strings"

	"example.com/shengci/internal/format/textfile"
)

// Size is enough text, in bytes, to estimate the counts of the common words.
const Size = 4 << 20

// Read calls start once, with the first size bytes of the files' text, and then
// use with each file. It holds the text back and reads nothing twice, so pipes work too.
func Read(ctx context.Context, paths []string, options textfile.Options, size int,
	start func(sample string) error, use func(path string, text io.Reader) error,
) error {
	var sample bytes.Buffer
	var ends []int // of the files that are wholly in the sample
	started := false
	begin := func() (rest io.Reader, err error) {
		started = true
		err = start(strings.ToValidUTF8(sample.String(), ""))
		from := 0
		for i := 0; i < len(ends) && err == nil; i++ {
			err, from = use(paths[i], bytes.NewReader(sample.Bytes()[from:ends[i]])), ends[i]
		}
		return bytes.NewReader(sample.Bytes()[from:]), err
	}
	var err error
	if size == 0 {
		_, err = begin()
	}
	for i := 0; i < len(paths) && err == nil; i++ {
		err = textfile.Read(ctx, paths[i], options, func(text io.Reader) error {
			if started {
				return use(paths[i], text)
			}
			if _, err := sample.ReadFrom(io.LimitReader(text, int64(size-sample.Len()))); err != nil {
				return err
			}
			if sample.Len() < size {
				ends = append(ends, sample.Len())
				return nil
			}
			head, err := begin()
			if err != nil {
				return err
			}
			return use(paths[i], io.MultiReader(head, text))
		})
	}
	// The files before a failed one still get their turn, as they would have without a sample.
	if ctx.Err() == nil && !started && (err == nil || len(ends) > 0) {
		_, failure := begin()
		err = cmp.Or(err, failure)
	}
	return cmp.Or(err, ctx.Err())
}
