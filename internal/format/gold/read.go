package gold

import (
	"context"
	"fmt"
	"io"
	"os"
	"unicode/utf8"

	"example.com/shengci/internal/format/textfile"
)

// Read reads a file of segmented text, or standard input for "-". A bad byte is
// an error, because every score would be off.
func Read(ctx context.Context, path string, options Options) ([]Sentence, error) {
	warn := func(message string) { options.warnf("%s", message) }
	var text []byte
	reading := textfile.Options{Encoding: options.Encoding, Strict: true, Stdin: os.Stdin, Warn: warn}
	err := textfile.Read(ctx, path, reading, func(r io.Reader) (err error) {
		text, err = io.ReadAll(r)
		return err
	})
	if err != nil {
		return nil, err
	}
	named := options
	named.Warn = func(message string) { warn(path + ": " + message) }
	sentences, err := Parse(string(text), named)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	characters, words := 0, 0
	for _, sentence := range sentences {
		characters, words = characters+utf8.RuneCountInString(sentence.Raw()), words+len(sentence.Words)
	}
	if characters > unsegmentedLength*words {
		named.warnf("it does not look segmented: its words have %d characters on average", characters/words)
	}
	return sentences, nil
}

// unsegmentedLength is a mean word length that no language reaches.
const unsegmentedLength = 12
