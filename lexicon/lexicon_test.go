package lexicon

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestMatchesAgreeWithAPlainSet(t *testing.T) {
	alphabet := []rune("研究生命a𠮷䶮\x00")
	random := rand.New(rand.NewPCG(3, 4))
	draw := func(length int) []rune {
		text := make([]rune, length)
		for i := range text {
			text[i] = alphabet[random.IntN(len(alphabet))]
		}
		return text
	}
	// Long words share few prefixes, which forces the larger table.
	for _, longest := range []int{4, 40} {
		known := map[string]bool{}
		var entries []Entry
		for range 300 {
			word := string(draw(1 + random.IntN(longest)))
			known[word] = true
			entries = append(entries, Entry{Word: word})
		}
		l := New(slices.Values(entries))
		if l.Len() != len(known) {
			t.Fatalf("%d entries for %d words", l.Len(), len(known))
		}
		for _, entry := range entries {
			text := append([]rune(entry.Word), draw(5)...)
			var got, want []string
			for _, m := range l.AppendMatches(nil, text) {
				if m.ID != Unknown {
					got = append(got, l.Word(int(m.ID)))
				}
			}
			for end := range text {
				if word := string(text[:end+1]); known[word] {
					want = append(want, word)
				}
			}
			if !slices.Equal(got, want) {
				t.Fatalf("%q: got %q, want %q", string(text), got, want)
			}
		}
	}
}

func TestEntriesForOneWordMerge(t *testing.T) {
	l := New(slices.Values([]Entry{{Word: "阿Ｑ", Count: 9, Tag: "nr"}, {}, {Word: "阿Q", Count: 2, Weight: 0.5, Origin: User}}))
	want := Entry{Word: "阿Ｑ", Count: 9, Weight: 0.5, Tag: "nr", Origin: User}
	if l.Len() != 1 || l.Entry(0) != want {
		t.Errorf("got %+v", slices.Collect(l.Entries()))
	}
	if _, found := l.Find("阿"); found {
		t.Error("a prefix was found as a word")
	}
}

func TestCountOfZeroTakesAWordOut(t *testing.T) {
	entriesOf := func(content string) []Entry {
		path := filepath.Join(t.TempDir(), "words")
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		entries, err := ReadChanges(path, nil)
		if err != nil {
			t.Fatal(err)
		}
		return entries
	}
	builtin := []Entry{{Word: "台中", Count: 9, Origin: Builtin}}
	for content, want := range map[string]string{
		"台中 0": "", "台中　０ ns\n躺平 3": "躺平", "台中 5\n台中 0": "", "台中 0\n台中 5": "台中",
		// Other formats mean by 0 that they know no count.
		"台中\t0": "台中", "word,count\n台中,0": "台中", "台中\nLevel 0\n躺平": "台中,Level 0,躺平",
	} {
		for _, all := range [][]Entry{slices.Concat(builtin, entriesOf(content)), slices.Concat(entriesOf(content), builtin)} {
			var words []string
			for entry := range New(slices.Values(all)).Entries() {
				words = append(words, entry.Word)
			}
			if got := strings.Join(words, ","); got != want {
				t.Errorf("%q: got %q, want %q", content, got, want)
			}
		}
	}
}

func TestBuiltinSurvivesAnyCache(t *testing.T) {
	folder := t.TempDir()
	load := func(when string) {
		t.Helper()
		l, err := loadBuiltin()
		if err != nil {
			t.Fatal(err)
		}
		for _, word := range []string{"软件", "軟件", "4S店"} {
			if id, found := l.Find(word); !found || l.Word(id) != word || l.Entry(id).Count == 0 {
				t.Errorf("%s: %s is missing", when, word)
			}
		}
	}
	t.Setenv("SHENGCI_CACHE", folder)
	load("no cache")
	load("cached")
	load("cached and sealed")
	files, _ := filepath.Glob(filepath.Join(folder, "*"))
	if len(files) != 1 {
		t.Fatalf("cache files: %q", files)
	}
	data, _ := os.ReadFile(files[0])
	clear(data[len(data)/2:])
	_ = os.Remove(files[0])
	if err := os.WriteFile(files[0], data, 0o600); err != nil {
		t.Fatal(err)
	}
	load("damaged cache")
	t.Setenv("SHENGCI_CACHE", filepath.Join(files[0], "below-a-file"))
	load("unwritable cache")
}
