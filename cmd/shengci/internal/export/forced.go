package export

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/lexicon"
	"example.com/shengci/segment"
)

// pkuseg takes the longest entry at each place before it segments, so 发力 turns 研发力量 into 研 发力 量.
// That is tried here on the run's own text: an entry misfires where it cuts a fragment off one of our words.

const (
	// triedCharacters is enough of a large corpus to tell.
	triedCharacters = 20_000_000
	// An entry that misfires at riskyShare of its places is named, and from half of them left out.
	riskyShare = 0.05
)

type firings struct {
	all, wrong int
	// example is the words around the first misfire.
	example string
}

func withoutMisfiring(run *runs.Run, candidates []lexicon.Candidate, warn func(string)) ([]lexicon.Candidate, error) {
	if run.Record.Text == nil {
		warn("pkuseg forces every entry, even inside other words, and this run does not hold its text to try them on: " +
			"check the short ones")
		return candidates, nil
	}
	entries := lexicon.New(func(yield func(lexicon.Entry) bool) {
		for i := 0; i < len(candidates) && yield(lexicon.Entry{Word: candidates[i].Word}); i++ {
		}
	})
	tried, err := fire(run, entries)
	if err != nil {
		return nil, err
	}
	var left, risky []string
	candidates = slices.DeleteFunc(candidates, func(c lexicon.Candidate) bool {
		id, _ := entries.Find(c.Word)
		f := tried[id]
		account := fmt.Sprintf("%s (%d of %d, as in %s)", c.Word, f.wrong, f.all, f.example)
		if 2*f.wrong > f.all {
			left = append(left, account)
		} else if float64(f.wrong) > riskyShare*float64(f.all) {
			risky = append(risky, account)
		}
		return 2*f.wrong > f.all
	})
	if len(left) > 0 {
		warn("left out of the pkuseg format, which forces every entry and would mostly cut other words with these: " + firstFew(left))
	}
	if len(risky) > 0 {
		warn("written, but pkuseg forces every entry and will sometimes cut other words with these: " + firstFew(risky))
	}
	return candidates, nil
}

var errEnough = errors.New("enough text was tried")

func fire(run *runs.Run, entries *lexicon.Lexicon) ([]firings, error) {
	source, textErr := run.StoredText()
	known, lexiconErr := run.Lexicon()
	options, err := segment.OptionsFrom(run.Record.Settings)
	if err = cmp.Or(textErr, lexiconErr, err); err != nil {
		return nil, err
	}
	words := lexicon.New(slices.Values(known))
	segmenter, err := segment.New(words, options)
	if err != nil {
		return nil, err
	}
	t, characters := trial{
		entries: entries, words: words, cutter: segmenter.NewCutter(), tried: make([]firings, entries.Len()),
	}, 0
	err = source(func(p passages.Passage) error {
		t.text = han.AppendFolded(t.text[:0], p.Text)
		t.force()
		if characters += len(t.text); characters > triedCharacters {
			return errEnough
		}
		return nil
	})
	if errors.Is(err, errEnough) {
		err = nil
	}
	return t.tried, err
}

type trial struct {
	entries, words *lexicon.Lexicon
	cutter         *segment.Cutter
	tried          []firings

	text    []rune
	tokens  []segment.Token
	matches []lexicon.Match
}

func (t *trial) force() {
	t.tokens = t.cutter.Cut(append(t.tokens[:0], segment.Token{}), t.text)
	for at := int32(0); int(at) < len(t.text); {
		t.matches = t.entries.AppendMatches(t.matches[:0], t.text[at:])
		longest := t.matches[len(t.matches)-1]
		if end := at + longest.Length; longest.ID >= 0 {
			from, _ := t.wordAround(at)
			_, to := t.wordAround(end)
			f := &t.tried[longest.ID]
			if f.all++; t.isFragment(from, at) || t.isFragment(end, to) {
				f.wrong, f.example = f.wrong+1, cmp.Or(f.example, string(t.text[from:to]))
			}
		}
		at += longest.Length
	}
}

// wordAround returns the edges of the word that a place lies inside, or the place itself twice.
func (t *trial) wordAround(place int32) (from, to int32) {
	next, isEdge := slices.BinarySearchFunc(t.tokens, place, func(token segment.Token, place int32) int {
		return cmp.Compare(token.End, place)
	})
	if isEdge {
		return place, place
	}
	return t.tokens[next-1].End, t.tokens[next].End
}

// isFragment reports whether what is cut off a word is none itself. To cut 中心 off 疾控中心 does no harm.
func (t *trial) isFragment(from, to int32) bool {
	if to-from < 2 {
		return to > from
	}
	_, isWord := t.words.Find(string(t.text[from:to]))
	return !isWord
}
