package export

import (
	"bufio"
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/base/pinyin"
	"example.com/shengci/internal/run/phrases"
	"example.com/shengci/lexicon"
)

// The writers leave errors to the bufio.Writer, which keeps the first for Flush.

func isControl(r rune) bool {
	return r < 0x3000 && (unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r))
}

func hasControl(word string) string {
	if strings.ContainsFunc(word, isControl) {
		return "a control character"
	}
	return ""
}

func hasSpace(word string) string {
	if hasControl(word) == "" && strings.ContainsFunc(word, unicode.IsSpace) {
		return "a space"
	}
	return hasControl(word)
}

func writeWords(w *bufio.Writer, list list) error {
	for _, c := range list.candidates {
		fmt.Fprintln(w, c.Word)
	}
	return nil
}

// classTags are those of Peking University's set, which jieba, gse and HanLP share.
var classTags = map[lexicon.Class]string{
	lexicon.PersonClass: "nr", lexicon.PlaceClass: "ns", lexicon.OrganisationClass: "nt", lexicon.NameClass: "nz",
	lexicon.NounClass: "n", lexicon.VerbClass: "v", lexicon.AdjectiveClass: "a", lexicon.IdiomClass: "i",
}

// foreignTags are a tool's tags for transliterated names.
type foreignTags struct{ person, place string }

var jiebaTags, hanlpTags = foreignTags{"nrt", "ns"}, foreignTags{"nrf", "nsf"}

// of returns a candidate's tag, or "" if it has none. One with no class goes by its kind.
func (f foreignTags) of(c lexicon.Candidate) string {
	isForeign := c.Kind == lexicon.Transliteration
	switch {
	case isForeign && (c.Class == "" || c.Class == lexicon.PersonClass):
		return f.person
	case isForeign && c.Class == lexicon.PlaceClass:
		return f.place
	case c.Class == "" && c.Kind == lexicon.Person:
		return classTags[lexicon.PersonClass]
	}
	return classTags[c.Class]
}

// anyTag is for a format that needs one.
const anyTag = "nz"

// writeJieba gives no count: jieba then works out one that keeps the word whole.
func writeJieba(w *bufio.Writer, list list) error {
	for _, c := range list.candidates {
		fmt.Fprintln(w, strings.TrimSpace(c.Word+" "+jiebaTags.of(c)))
	}
	return nil
}

// jiebaSplits knows the characters at which jieba cuts before it opens its dictionary.
func jiebaSplits(word string) string {
	for _, r := range word {
		if (r < 0x4E00 || r > 0x9FD5) && (r >= 0x80 || !han.IsAlphanumeric(r)) && !strings.ContainsRune("+#&._%-", r) {
			return "it cuts at symbols and rare characters"
		}
	}
	return ""
}

func writeHanLP(w *bufio.Writer, list list) error {
	for _, c := range list.candidates {
		fmt.Fprintln(w, c.Word, cmp.Or(hanlpTags.of(c), anyTag), min(max(c.Count, 1), math.MaxInt32))
	}
	return nil
}

// writeGse raises a count until the word beats its pieces in gse's own dictionary,
// which is our built-in lexicon. gse drops a word with no count, or one below 2.
func writeGse(w *bufio.Writer, list list) error {
	known, err := lexicon.Load([]string{lexicon.BuiltinName}, nil)
	if err != nil {
		return err
	}
	total := 0.0
	for entry := range known.Entries() {
		total += float64(entry.Count)
	}
	// gse may be loaded with one script, and so with other counts than ours.
	const margin = 4
	count := func(piece string) float64 {
		if id, found := known.Find(piece); found {
			return float64(known.Entry(id).Count)
		}
		return 0
	}
	for _, c := range list.candidates {
		least := total * bestSplit([]rune(c.Word), func(piece string) float64 { return margin * max(count(piece), 1) / total })
		fmt.Fprintln(w, c.Word, max(c.Count, int64(least)+2), cmp.Or(jiebaTags.of(c), anyTag))
	}
	return nil
}

// bestSplit returns the probability of the likeliest way to cut word in two or more pieces.
func bestSplit(word []rune, probability func(piece string) float64) float64 {
	best := make([]float64, len(word)+1)
	best[0] = 1
	for end := 1; end <= len(word); end++ {
		for start := range end {
			if end-start < len(word) {
				best[end] = max(best[end], best[start]*probability(string(word[start:end])))
			}
		}
	}
	return best[len(word)]
}

// keyCode returns how a word is typed in pinyin.
func keyCode(c *lexicon.Candidate) string {
	syllables := strings.Fields(pinyin.Plain(phrases.Pinyin(c)))
	return strings.Join(slices.DeleteFunc(syllables, func(s string) bool { return !han.IsLetter(han.Fold([]rune(s)[0])) }), " ")
}

func lacksPinyin(word string) string {
	lacks := func(r rune) bool { return pinyin.Readings(r) == nil && r != han.Dot }
	if strings.ContainsFunc(han.FoldString(word), lacks) || !han.Contains(word) {
		return "a character with no pinyin"
	}
	return ""
}

func writeRime(w *bufio.Writer, list list) error {
	// Rime finds a dictionary named x in the file x.dict.yaml.
	name, named := strings.CutSuffix(filepath.Base(list.file), ".dict.yaml")
	if !named {
		name = ""
	}
	fmt.Fprintf(w, "# Rime dictionary\n# encoding: utf-8\n---\nname: %q\nversion: \"%d\"\nsort: by_weight\n",
		cmp.Or(name, "shengci"), list.run.Record.Run)
	fmt.Fprint(w, "columns:\n  - text\n  - code\n  - weight\n...\n")
	for _, c := range list.candidates {
		fmt.Fprintf(w, "%s\t%s\t%d\n", c.Word, keyCode(&c), max(c.Count, 1))
	}
	return nil
}
