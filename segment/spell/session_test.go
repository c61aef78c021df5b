package spell

import (
	"io"
	"os"
	"strings"
	"testing"

	"example.com/shengci/internal/format/charset"
)

func writeDraft(t *testing.T, content string) {
	t.Helper()
	if err := os.WriteFile("draft.txt", []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
}

func read(path string) string {
	content, _ := os.ReadFile(path) // a missing file reads as empty
	return string(content)
}

func correct(t *testing.T, encoding string, answers io.Reader) (left int, output string, err error) {
	t.Helper()
	var shown strings.Builder
	s := Session{Checker: newChecker(t, "会议 會議 建国", Options{}), UserDictionary: "my/words.txt", Encoding: encoding, Input: answers, Output: &shown}
	left, err = s.Run(t.Context(), []string{"draft.txt"})
	return left, shown.String(), err
}

func TestAnswers(t *testing.T) {
	for _, c := range []struct {
		name, text, answers, want, dictionary string
		left                                  int
	}{
		{"suggestion", "会义，会义\r\n的会义", "1\n\n１\n", "会议，会义\r\n的会议", "", 1},
		{"replace", "邝岚的邝岚\n会义", "r 某人\nr\ny\n1\n", "某人的\n会议", "", 0},
		{"edit, and check the edit", "的。在邝岚，的。的", "e\n会义\n1\n", "的。会议。的", "", 0},
		{"ignore", "邝岚的邝岚\n邝岚", "i\n", "邝岚的邝岚\n邝岚", "", 0},
		{"widen and add", "邝建国的邝建国", ">>\na\n", "邝建国的邝建国", "邝建国\n", 0},
		{"name the unit", "邝建国，邝岚", "b 邝建国\na\na\n", "邝建国，邝岚", "邝建国\n邝岚\n", 0},
		{"narrow", "邝岚会义", "[[\n1\n", "邝岚会议", "", 0},
		{"impossible moves and numbers", "会义", "<\n>\n]]\n9\nb 无\n1\n", "会议", "", 0},
		{"quit keeps what was done", "会义，会义，会义", "1\nq\n1\n", "会议，会义，会义", "", 1},
		{"so does the end of input", "会义，会义", "1", "会议，会义", "", 1},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			writeDraft(t, c.text)
			left, output, err := correct(t, "", strings.NewReader(c.answers))
			if got, words := read("draft.txt"), read("my/words.txt"); err != nil || got != c.want || words != c.dictionary || left != c.left {
				t.Errorf("got %q, dictionary %q, %d left, %v\n%s", got, words, left, err, output)
			}
		})
	}
}

func TestFileKeepsItsEncoding(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, encoding := range []charset.Encoding{
		{Name: charset.UTF8, BOM: true}, {Name: charset.UTF16LE, BOM: true}, {Name: charset.UTF16BE}, {Name: charset.GB18030}, {Name: charset.Big5},
	} {
		before, _ := encoding.Encode([]byte("會義，a\r\n在會義"))
		after, _ := encoding.Encode([]byte("會議，a\r\n在會議"))
		writeDraft(t, string(before))
		if _, output, err := correct(t, encoding.Name, strings.NewReader("1\n1\n")); err != nil || read("draft.txt") != string(after) {
			t.Errorf("%s: got %q, %v\n%s", encoding, read("draft.txt"), err, output)
		}
	}
}

func TestOtherBytesStayAsTheyAre(t *testing.T) {
	t.Chdir(t.TempDir())
	// In Big5: a second code for 十, a bad byte, then 會義. 议 is not in Big5.
	writeDraft(t, "\xA2\xCC\xFF \xB7\x7C\xB8\x71")
	_, output, err := correct(t, "big5", strings.NewReader("r 会议\nr 會議\n"))
	if got := read("draft.txt"); err != nil || got != "\xA2\xCC\xFF \xB7\x7C\xC4\xB3" || !strings.Contains(output, "cannot be written in big5") {
		t.Errorf("got %q, %v\n%s", got, err, output)
	}
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func TestAnotherProgramsChangeIsNotOverwritten(t *testing.T) {
	t.Chdir(t.TempDir())
	writeDraft(t, "会义")
	_, _, err := correct(t, "", readerFunc(func(p []byte) (int, error) {
		writeDraft(t, "会义，后来加的")
		return copy(p, "1\n"), nil
	}))
	if err == nil || !strings.Contains(err.Error(), "changed by another program") || read("draft.txt") != "会义，后来加的" {
		t.Errorf("got %q, %v", read("draft.txt"), err)
	}
}
