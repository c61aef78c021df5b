package lexicon

import (
	"bytes"
	"encoding/binary"
	"errors"
	"unicode/utf16"
)

// A Sogou .scel file is little-endian. A "field" is a uint16 size in bytes and
// that many bytes, and text is UTF-16.
//
//	0x0000  40 15 00 00
//	0x005C  uint32 number of phrases, uint32 offset of the first
//	0x0120  uint32 number of groups
//	0x1540  uint32 number of syllables; each is a uint16 index and a text field
//	then    the groups: a uint16 number of words, a field of syllable indexes,
//	        and for each word a text field and a field of extras
//	phrase  17 bytes, a field with its key code, a text field
//
// The extras hold a rank, which is no count. A list of banned words may follow.
const (
	scelPhrases      = 0x5C
	scelGroups       = 0x120
	scelSyllables    = 0x1540
	scelPhraseHeader = 17
)

func isScel(data []byte) bool { return bytes.HasPrefix(data, []byte("\x40\x15\x00\x00")) }

// cursor reads zeros once it has run off the end.
type cursor struct {
	data     []byte
	at       int64
	cutShort bool
}

func (c *cursor) take(size int) []byte {
	if c.cutShort = c.cutShort || c.at+int64(size) > int64(len(c.data)); c.cutShort {
		return make([]byte, size)
	}
	c.at += int64(size)
	return c.data[c.at-int64(size) : c.at]
}

func (c *cursor) uint16() int   { return int(binary.LittleEndian.Uint16(c.take(2))) }
func (c *cursor) uint32() int64 { return int64(binary.LittleEndian.Uint32(c.take(4))) }
func (c *cursor) field() []byte { return c.take(c.uint16()) }

func (c *cursor) text() string {
	field := c.field()
	units := make([]uint16, len(field)/2)
	for i := range units {
		units[i] = binary.LittleEndian.Uint16(field[2*i:])
	}
	return string(utf16.Decode(units))
}

// repeat calls read count times, or until the data ends.
func (c *cursor) repeat(count int64, read func()) {
	for ; count > 0 && !c.cutShort; count-- {
		read()
	}
}

func (r *entryReader) readScel(data []byte) error {
	c := &cursor{data: data, at: scelPhrases}
	phrases, phrasesAt := c.uint32(), c.uint32()
	c.at = scelGroups
	groups := c.uint32()
	c.at = scelSyllables
	c.repeat(c.uint32(), func() {
		c.uint16()
		c.field()
	})
	word := func() { r.add(len(r.entries)+r.lost+1, Entry{Word: c.text()}) }
	c.repeat(groups, func() {
		words := c.uint16()
		c.field()
		c.repeat(int64(words), func() {
			word()
			c.field()
		})
	})
	c.at = phrasesAt
	c.repeat(phrases, func() {
		c.take(scelPhraseHeader)
		c.field()
		word()
	})
	if c.cutShort {
		return errors.New("the Sogou .scel file is cut short or damaged: download it again")
	}
	return nil
}
