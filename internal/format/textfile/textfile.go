// Package textfile reads one file as it stands, line for line, in any encoding or compression.
package textfile

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"sync"

	"example.com/shengci/internal/format/charset"
	"example.com/shengci/internal/format/unpack"
)

// Options says how to read files.
type Options struct {
	// Encoding is a name for charset.Lookup.
	Encoding string
	// Strict makes a bad byte an error.
	Strict bool
	Stdin  io.Reader
	Warn   func(string)
	// Extract, if it is set, is shown each file's name and first bytes, unpacked. It returns nil for a file to read
	// as it stands, and for any other what writes its text in UTF-8.
	Extract func(name string, head []byte) Extractor
}

// Extractor writes the text that some content holds.
type Extractor func(text io.Writer, content io.Reader) error

// Read hands use the UTF-8 text of a file, or of stdin for "-", and then reports
// any doubt about it. Errors name the file.
func Read(ctx context.Context, path string, options Options, use func(io.Reader) error) error {
	encoding, err := charset.Lookup(options.Encoding)
	if err != nil {
		return err
	}
	source, name := options.Stdin, "stdin"
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return err
		}
		defer file.Close()
		source, name = file, path
	}
	// A read from a terminal or pipe cannot be interrupted, only left behind.
	done := make(chan error, 1)
	go func() { done <- decode(source, name, encoding, options, use) }()
	select {
	case err = <-done:
	case <-ctx.Done():
		err = ctx.Err()
	}
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

func decode(source io.Reader, name string, encoding charset.Encoding, options Options, use func(io.Reader) error) error {
	unpacked, err := unpack.NewReader(source)
	if err != nil {
		return err
	}
	defer unpacked.Close()
	content := bufio.NewReader(unpacked)
	if options.Extract != nil {
		// One read is enough, and holds back no line from a terminal.
		if _, err := content.Peek(1); err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		head, _ := content.Peek(content.Buffered())
		if extract := options.Extract(name, head); extract != nil {
			text, into := io.Pipe()
			var extracting sync.WaitGroup
			extracting.Go(func() { into.CloseWithError(extract(into, content)) })
			defer extracting.Wait()
			defer text.Close()
			return use(text)
		}
	}
	text := charset.NewReader(content, encoding)
	if err := use(text); err != nil {
		return err
	}
	if guess := text.Guess(); !guess.Sure {
		options.Warn(fmt.Sprintf("%s: read as %s, which is a guess; --encoding names another", name, guess.Encoding))
	}
	if count, line := text.Bad(); count > 0 {
		fault := fmt.Errorf("%d bad byte sequences for %s, the first on line %d", count, text.Guess().Encoding, line)
		if options.Strict {
			return fault
		}
		options.Warn(fmt.Sprintf("%s: %v, became U+FFFD", name, fault))
	}
	return nil
}
