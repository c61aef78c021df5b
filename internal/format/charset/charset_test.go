package charset

import (
	"bytes"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"
)

const (
	simplified  = "记者邝建国报道，螺蛳粉在2024年卖得很好。\r\n年轻人说他们不想躺平。\r\n"
	traditional = "記者報道，這款軟件在2024年賣得很好。\r\n年輕人說他們不想躺平。\r\n"
)

func encode(t testing.TB, e Encoding, text string) []byte {
	t.Helper()
	encoded, err := e.Encode([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func decode(t testing.TB, source io.Reader, want Encoding) (string, *Reader) {
	t.Helper()
	r := NewReader(source, want)
	text, err := io.ReadAll(r)
	if err != nil {
		t.Fatal(err)
	}
	return string(text), r
}

func TestRoundTrip(t *testing.T) {
	for _, c := range []struct {
		encoding Encoding
		text     string
	}{
		{Encoding{UTF8, false}, simplified}, {Encoding{UTF8, true}, simplified}, {Encoding{UTF8, false}, "café déjà vu, привет"},
		{Encoding{UTF8, true}, ""}, {Encoding{UTF16LE, true}, ""},
		{Encoding{UTF16LE, true}, simplified}, {Encoding{UTF16BE, true}, "𠮷田"}, {Encoding{UTF32LE, true}, simplified},
		{Encoding{UTF16LE, false}, simplified}, {Encoding{UTF16BE, false}, traditional}, {Encoding{UTF16LE, false}, "only English\n"},
		{Encoding{UTF16LE, false}, "年轻人说他们不想躺平"}, {Encoding{UTF16BE, false}, "年轻人说他们不想躺平"},
		{Encoding{GB18030, false}, simplified + "𠮷䶮\uFFFD"}, {Encoding{GB18030, false}, traditional}, {Encoding{GB18030, true}, simplified},
		{Encoding{GB18030, false}, "小说"}, {Encoding{GB18030, false}, "学校"}, {Encoding{GB18030, false}, "联通"},
		{Encoding{Big5, false}, traditional + "嘅𨋢"}, {Encoding{Big5, false}, "中文新聞"},
		{Encoding{Western, false}, "Un café à Genève, déjà fermé.\n"},
		{Encoding{GB18030, false}, strings.Repeat("ascii\n", 30_000) + strings.Repeat(simplified, 3000)},
	} {
		encoded := encode(t, c.encoding, c.text)
		for _, source := range []io.Reader{bytes.NewReader(encoded), iotest.OneByteReader(bytes.NewReader(encoded))} {
			text, r := decode(t, source, Encoding{})
			if bad, _ := r.Bad(); text != c.text || r.Guess().Encoding != c.encoding || r.Guess().Binary || bad != 0 {
				t.Errorf("%.20q in %s: read %.20q as %+v with %d bad", c.text, c.encoding, text, r.Guess(), bad)
			}
		}
	}
}

// However short the text, a wrong guess must not be a sure one.
func TestShortTextsAreRightOrUnsure(t *testing.T) {
	for name, text := range map[string]string{UTF8: simplified + traditional, GB18030: simplified + traditional, Big5: traditional} {
		runes := []rune(text)
		for i := range runes {
			for j := i + 1; j <= min(i+8, len(runes)); j++ {
				piece := string(runes[i:j])
				encoded := encode(t, Encoding{Name: name}, piece)
				guess := Detect(encoded, true)
				if wrong := guess.Decode(string(encoded)) != piece; guess.Binary || wrong && (guess.Sure || j-i == 8) {
					t.Errorf("%q in %s: %+v", piece, name, guess)
				}
			}
		}
	}
}

func TestNoiseIsBinary(t *testing.T) {
	random := rand.NewChaCha8([32]byte{})
	for size := 100; size < 20_000; size += size / 20 {
		noise := make([]byte, size)
		if _, err := random.Read(noise); err != nil || !Detect(noise, true).Binary {
			t.Errorf("%d random bytes are text", size)
		}
	}
	for _, binary := range []string{"\x00\x01\x02", strings.Repeat("\x00", 5000), "\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00"} {
		if !Detect([]byte(binary), true).Binary {
			t.Errorf("%.20q is text", binary)
		}
	}
}

func TestBadBytesAreCounted(t *testing.T) {
	for name, tail := range map[string]string{UTF8: "\xFF\n\xE4", GB18030: "\xFF\n\xB0", Big5: "\xFF\n\xB0", UTF16LE: "\x00\xDC\n\x00\x4E"} {
		text, r := decode(t, bytes.NewReader(append(encode(t, Encoding{Name: name}, traditional), tail...)), Encoding{})
		if bad, line := r.Bad(); text != traditional+"\uFFFD\n\uFFFD" || bad != 2 || line != 3 {
			t.Errorf("%s: %q, %d bad from line %d", name, text, bad, line)
		}
	}
}

func TestNamedEncodings(t *testing.T) {
	for label, stored := range map[string]Encoding{
		"GBK": {Name: GB18030}, "cp950": {Name: Big5}, "UTF-16": {Name: UTF16BE}, "utf_16_le": {Name: UTF16LE}, "big5": {UTF8, true},
	} {
		want, err := Lookup(label)
		if text, _ := decode(t, bytes.NewReader(encode(t, stored, traditional)), want); err != nil || text != traditional {
			t.Errorf("%s: %q, %v", label, text, err)
		}
	}
	if _, err := (Encoding{Name: Big5}).Encode([]byte("中😀")); err == nil || !strings.Contains(err.Error(), "U+1F600") {
		t.Errorf("got %v", err)
	}
}

func TestALineIsNotHeldBack(t *testing.T) {
	for _, line := range []string{"hi\n", "你好\n"} {
		source := io.MultiReader(strings.NewReader(line), readerFunc(func() { t.Errorf("read on after %q", line) }))
		if n, _ := NewReader(source, Encoding{}).Read(make([]byte, 100)); n != len(line) {
			t.Errorf("%q: got %d bytes", line, n)
		}
	}
}

type readerFunc func()

func (f readerFunc) Read([]byte) (int, error) { f(); return 0, io.EOF }

func TestValidUTF8AgreesWithTheStandardLibrary(t *testing.T) {
	for pair := range 1 << 16 {
		for _, tail := range []string{"", "\x80", "\xBF\x80", "\x80a"} {
			if text := append([]byte{'a', 'b', 'c', 'd', byte(pair >> 8), byte(pair)}, tail...); ValidUTF8(text) != utf8.Valid(text) {
				t.Fatalf("wrong on %x", text)
			}
		}
	}
}

func FuzzReader(f *testing.F) {
	for _, name := range []string{UTF8, GB18030, Big5, UTF16LE} {
		f.Add(encode(f, Encoding{Name: name}, traditional))
	}
	f.Add([]byte("<meta charset=euc-jp>\xA4\xA2"))
	f.Add([]byte("中文\xED\xA0\x80\xE0\x80\x80中文"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if n := validPrefix(data); !utf8.Valid(data[:n]) || (n == len(data)) != utf8.Valid(data) {
			t.Errorf("validPrefix gave %d", n)
		}
		if text, _ := decode(t, bytes.NewReader(data), Encoding{}); !utf8.ValidString(text) {
			t.Errorf("decoded to %q", text)
		}
	})
}
