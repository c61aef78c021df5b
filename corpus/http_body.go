package corpus

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"net/http/httputil"
	"net/textproto"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/flate"

	"example.com/shengci/internal/base/window"
	"example.com/shengci/internal/format/unpack"
)

// decodedBody undoes, last first, the encodings that cannot be told by content. Some crawlers undo them and leave the headers.
func decodedBody(block io.Reader, header textproto.MIMEHeader) io.Reader {
	named := strings.Join(slices.Concat(header.Values("Content-Encoding"), header.Values("Transfer-Encoding")), ",")
	codings := strings.FieldsFunc(strings.ToLower(named), func(r rune) bool { return r == ',' || r == ' ' })
	for _, coding := range slices.Backward(codings[:min(len(codings), unpack.MaxNesting)]) {
		buffered := bufio.NewReader(block)
		head, _ := buffered.Peek(buffered.Size())
		switch block = buffered; {
		case coding == "chunked" && isChunked(head):
			block = httputil.NewChunkedReader(buffered)
		case coding != "br" && coding != "deflate", utf8.Valid(head):
		case coding == "br" && unpacks(brotli.NewReader(bytes.NewReader(head))):
			block = brotli.NewReader(buffered)
		case coding == "deflate" && len(head) > 1 && head[0]&0x8F == 8 && binary.BigEndian.Uint16(head)%31 == 0:
			_, _ = buffered.Discard(2) // zlib's header, which many servers leave out
			block = flate.NewReader(buffered)
		case coding == "deflate" && unpacks(flate.NewReader(bytes.NewReader(head))):
			block = flate.NewReader(buffered)
		}
	}
	return block
}

func isChunked(head []byte) bool {
	line, _, _ := bytes.Cut(head, []byte("\r\n"))
	size, _, _ := bytes.Cut(line, []byte{';'})
	_, notHex := strconv.ParseUint(string(bytes.TrimSpace(size)), 16, 32)
	return notHex == nil
}

// unpacks reports whether a decoder finds no fault in the start of a body.
func unpacks(decoder io.Reader) bool {
	_, err := io.CopyN(io.Discard, decoder, window.Size)
	return err == nil || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)
}

// cutOff ends a stream at its first error, which it keeps.
type cutOff struct {
	io.Reader
	err error
}

func (c *cutOff) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		c.err, err = err, io.EOF
	}
	return n, err
}
