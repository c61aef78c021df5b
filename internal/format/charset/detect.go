package charset

import (
	"bytes"
	"math"
	"unicode/utf8"

	"golang.org/x/text/transform"
)

// Trying UTF-8 and falling back fails twice over: short GBK can be valid UTF-8, and UTF-8
// with one stray byte is still UTF-8. So the bytes are decoded each way, and the reading
// that looks most like text wins.

const (
	quickSample = 64
	fullSample  = 8 << 10
	// sureMargin is how many bits cheaper than any other a reading must be to be sure.
	sureMargin = 10
	// textBitsPerByte parts text, at 4 to 7 bits a byte, from noise, at 10 and more.
	textBitsPerByte = 9
	// declaredBonus favours a page's own charset, but lets plain evidence overrule a stale one.
	declaredBonus = 40
)

// candidate is an encoding with the bits that it costs to suppose it.
type candidate struct {
	name  string
	prior int
}

var usual = [...]candidate{{UTF8, 0}, {GB18030, 5}, {Big5, 7}, {UTF16LE, 9}, {UTF16BE, 10}, {Western, 10}}

// Guess is what Detect makes of some bytes.
type Guess struct {
	Encoding
	// Sure is false when another reading is nearly as likely, or none looks like text.
	Sure bool
	// Binary is true when the bytes are not text at all.
	Binary bool
}

// Detect tells the encoding of a text from its first bytes; whole says that no more follow.
// ASCII is reported as UTF-8.
func Detect(prefix []byte, whole bool) Guess {
	if found, ok := marked(prefix); ok {
		return Guess{Encoding: found, Sure: true}
	}
	return detect(prefix, whole, declared(prefix))
}

func detect(prefix []byte, whole bool, declared string) Guess {
	if plainlyUTF8(prefix) {
		return Guess{Encoding: Encoding{Name: UTF8}, Sure: true}
	}
	candidates := usual[:]
	if declared != "" {
		candidates = []candidate{{declared, -declaredBonus}}
		for _, other := range usual {
			if other.name != declared {
				candidates = append(candidates, other)
			}
		}
	}
	return choose(prefix, whole, candidates)
}

// plainlyUTF8 spares the usual file the scoring: it is ASCII, or it opens with
// more well-formed three-byte characters than another encoding makes by chance.
func plainlyUTF8(prefix []byte) bool {
	rest := prefix[plainASCII(prefix):]
	for wide := 0; len(rest) > 0; {
		r, size := utf8.DecodeRune(rest)
		if size == 1 && plainASCII(rest[:1]) == 0 {
			return false
		}
		if r >= 0x3000 {
			if wide++; wide == 8 {
				return true
			}
		}
		if rest = rest[size:]; len(rest) == 0 {
			return false
		}
	}
	return true
}

// plainASCII returns the length of the leading run that reads the same in any byte encoding.
func plainASCII(text []byte) int {
	for i, b := range text {
		if b >= 0x7F || b < ' ' && b != '\n' && b != '\r' && b != '\t' {
			return i
		}
	}
	return len(text)
}

func choose(prefix []byte, whole bool, candidates []candidate) Guess {
	// The sample opens just before the first telling byte, on a UTF-16 boundary.
	prefix = prefix[max(0, plainASCII(prefix)-16)&^3:]
	if len(prefix) > quickSample {
		// So little noise can pass for UTF-16.
		if guess, margin := compare(prefix[:quickSample], false, candidates); guess.Sure &&
			margin > quickSample && !guess.wide() {
			return guess
		}
	}
	if len(prefix) > fullSample {
		prefix, whole = prefix[:fullSample], false
	}
	guess, _ := compare(prefix, whole, candidates)
	return guess
}

// compare returns the cheapest reading of sample, and by how many bits it won.
func compare(sample []byte, whole bool, candidates []candidate) (best Guess, margin int) {
	least, second := math.MaxInt32, math.MaxInt32
	decoded := make([]byte, 3*len(sample)+utf8.UTFMax)
	for _, c := range candidates {
		encoding := Encoding{Name: c.name}
		n, used, _ := encoding.decoder().Transform(decoded, sample, whole)
		bits, controls, everyday := price(decoded[:n], c.name == GB18030 || c.name == Big5)
		bits += (len(sample) - used) * asciiBits
		noise := bits > textBitsPerByte*len(sample)
		if noise && c.prior > 0 && (c.name == UTF16LE || c.name == UTF16BE) {
			continue // any bytes are UTF-16, with no control characters to give binary data away
		}
		if bits += c.prior; bits < least {
			least, second = bits, least
			isBinary := controls > max(1, everyday) && controls*20 > len(sample) || noise && controls > 0
			best = Guess{Encoding: encoding, Sure: !noise, Binary: isBinary}
		} else {
			second = min(second, bits)
		}
	}
	margin = second - least
	best.Sure = best.Sure && !best.Binary && margin >= sureMargin
	return best, margin
}

func (e Encoding) decoder() transform.Transformer { return e.codec().NewDecoder() }

// declared returns the encoding that an HTML page or an XML file says it has.
func declared(prefix []byte) string {
	head := bytes.TrimLeft(prefix[:min(len(prefix), 4<<10)], " \t\r\n")
	if len(head) == 0 || head[0] != '<' {
		return ""
	}
	for tag := range bytes.SplitSeq(head, []byte("<")) {
		key := "charset"
		if bytes.HasPrefix(tag, []byte("?xml")) {
			key = "encoding"
		} else if len(tag) < 4 || !bytes.EqualFold(tag[:4], []byte("meta")) {
			continue
		}
		_, value, _ := bytes.Cut(bytes.ToLower(tag), []byte(key))
		value = bytes.TrimLeft(value, "=\"' ")
		if end := bytes.IndexAny(value, "\"'; />?"); end > 0 {
			// A declaration that can be read as ASCII is wrong to say UTF-16.
			if found, err := Lookup(string(value[:end])); err == nil && !found.wide() {
				return found.Name
			}
		}
	}
	return ""
}

// wide reports whether e spends more than a byte on ASCII.
func (e Encoding) wide() bool {
	return e.Name == utf16 || e.Name == UTF16LE || e.Name == UTF16BE || e.Name == UTF32LE || e.Name == UTF32BE
}
