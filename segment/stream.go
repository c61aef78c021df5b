package segment

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"
	"unicode/utf8"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/base/ordered"
)

const chunkSize = 1 << 16

type chunk struct {
	text, output []byte
	// starts is 1 for each character that starts a token.
	starts []uint8
	// midLine is set when the chunk continues a line that already has a word.
	midLine bool
}

// Stream writes a line for each line of UTF-8 input, with one space between
// words. Memory does not grow with the length of a line.
func (s *Segmenter) Stream(ctx context.Context, output io.Writer, input io.Reader, workers int) error {
	return ordered.Stages[chunk]{
		Workers: workers,
		Produce: func(_ context.Context, next func() (*chunk, error), send func(*chunk) error) error {
			return readChunks(input, next, send)
		},
		NewWorker: func() func(*chunk) error {
			cutter := s.NewCutter()
			var text []rune
			var tokens []Token
			return func(c *chunk) error {
				text = han.AppendFolded(text[:0], c.text)
				tokens = cutter.Cut(tokens[:0], text)
				c.format(text, tokens)
				return nil
			}
		},
		Consume: func(c *chunk) error {
			_, err := output.Write(c.output)
			return err
		},
	}.Run(ctx)
}

// readChunks sends whole lines as soon as they arrive, so that a pipe gets its answers.
func readChunks(input io.Reader, next func() (*chunk, error), send func(*chunk) error) error {
	buffer := make([]byte, 0, chunkSize+1)
	midLine, open := false, false
	for atEnd := false; !atEnd; {
		n, err := input.Read(buffer[len(buffer):chunkSize])
		if atEnd = errors.Is(err, io.EOF); err != nil && !atEnd {
			return err
		}
		buffer = buffer[:len(buffer)+n]
		if len(buffer) > 0 {
			open = buffer[len(buffer)-1] != '\n'
		}
		if atEnd && open {
			buffer = append(buffer, '\n')
		}
		end := bytes.LastIndexByte(buffer, '\n') + 1
		if end == 0 && len(buffer) == chunkSize {
			end = han.LastBreak(buffer)
		}
		if end == 0 {
			continue
		}
		c, err := next()
		if err != nil {
			return err
		}
		c.text, c.midLine = append(c.text[:0], buffer[:end]...), midLine
		midLine = buffer[end-1] != '\n' && (midLine || len(bytes.TrimSpace(c.text)) > 0)
		buffer = buffer[:copy(buffer, buffer[end:])]
		if err := send(c); err != nil {
			return err
		}
	}
	return nil
}

// format copies each token as it was typed; text is c.text decoded.
func (c *chunk) format(text []rune, tokens []Token) {
	// Each character is moved as four bytes, whatever its size, so both sides need some to spare.
	typed, room := append(c.text, 0, 0, 0), len(c.text)+len(tokens)+4
	output := slices.Grow(c.output[:0], room)[:room]
	// One loop over characters, with no branch at a token's end, is twice as fast as a loop for each token.
	starts := append(c.starts[:0], make([]uint8, len(text)+1)...)
	starts[0] = 1
	for _, token := range tokens {
		starts[token.End] = 1
	}
	from, to, midLine := 0, 0, uint8(0)
	if c.midLine {
		midLine = 1
	}
	for i, r := range text {
		size := 3
		if isWide := uint32(r-0x3001) <= 0x9FFF-0x3001; bit(isWide)|bit(r == '，') == 0 || typed[from] >= 0xF0 {
			if _, size = utf8.DecodeRune(typed[from:]); starts[i]&starts[i+1] != 0 && han.IsSpace(r) {
				if from += size; r == '\n' || r == '\r' && typed[from] != '\n' {
					output[to], to, midLine = '\n', to+1, 0
				}
				continue
			}
		}
		output[to] = ' '
		to += int(starts[i] & midLine)
		*(*[4]byte)(output[to:]) = [4]byte(typed[from:])
		from, to, midLine = from+size, to+size, 1
	}
	c.text, c.output, c.starts = typed[:len(c.text)], output[:to], starts
}

// bit lets two tests share one branch.
func bit(is bool) uint8 {
	if is {
		return 1
	}
	return 0
}
