package page

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"path/filepath"
	"slices"
	"sort"
	"strings"

	"example.com/shengci/internal/learned/tags"
	"example.com/shengci/internal/run/phrases"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/internal/run/sample"
	"example.com/shengci/lexicon"
)

const (
	inputsInTitle       = 2
	removedPerCharacter = 8
)

// summary is what the page shows of the whole run, the rows left out included.
type summary struct {
	// ID keeps apart the verdicts that a browser stores for different reports. It
	// changes with the decisions, so that stored verdicts cannot hide later ones.
	ID string `json:"id"`
	// Endpoint is where a review server takes the verdicts, if there is one.
	Endpoint string      `json:"endpoint"`
	Title    string      `json:"title"`
	Record   runs.Record `json:"record"`
	Accepted int         `json:"accepted"`
	Rejected int         `json:"rejected"`
	// The rows after the first WordRows are terms, of which the run lists Terms.
	WordRows      int     `json:"wordRows"`
	Terms         int     `json:"terms"`
	TermsAccepted int     `json:"termsAccepted"`
	Sample        sampled `json:"sample"`
	Months        []month `json:"months"`
	ByConfidence  []point `json:"byConfidence"`
	ByCount       []point `json:"byCount"`
	// Removed holds the commonest strings that each function character dropped.
	Removed       map[string][]string `json:"removed"`
	Kinds         map[string]phrase   `json:"kinds"`
	Classes       map[string]phrase   `json:"classes"`
	ClassOrder    []lexicon.Class     `json:"classOrder"`
	Stages        map[string]phrase   `json:"stages"`
	Decisions     []Decision          `json:"decisions"`
	MaxWordLength int                 `json:"maxWordLength"`
	MaxNoteLength int                 `json:"maxNoteLength"`
	NoteSeparator string              `json:"noteSeparator"`
}

// sampled describes the last Rows rows, which are the sample of a list of Words words.
type sampled struct {
	Rows           int     `json:"rows"`
	Words          int     `json:"words"`
	LeastAnswers   int     `json:"leastAnswers"`
	MostlyAnswered float64 `json:"mostlyAnswered"`
}

// drawSample returns no rows for a list that is short enough to read whole.
func (s *summary) drawSample(words []lexicon.Candidate) (rows []*lexicon.Candidate) {
	frame := sample.FrameOf(s.Record, words)
	if len(frame.List) < sample.LeastAnswers {
		return nil
	}
	for _, drawn := range frame.Draw(s.Record.Settings.Learned.Seed) {
		row := *drawn.Candidate
		row.Accepted = drawn.InList
		rows = append(rows, &row)
	}
	s.Sample = sampled{len(rows), len(frame.List), sample.LeastAnswers, sample.MostlyAnswered}
	return rows
}

// Decision is a runs.Decision as the page holds and posts it.
type Decision struct {
	Word        string        `json:"word"`
	Verdict     runs.Verdict  `json:"verdict"`
	Replacement string        `json:"replacement"`
	Class       lexicon.Class `json:"class"`
	Note        string        `json:"note"`
}

// NoteSeparator stands between notes that were written on one word at the same time.
const NoteSeparator = " ‖ "

// Decisions returns decisions as the page holds them.
func Decisions(decisions []runs.Decision) []Decision {
	shown := make([]Decision, len(decisions))
	for i, decision := range decisions {
		shown[i] = Decision(decision)
	}
	return shown
}

type phrase struct {
	English string `json:"en"`
	Chinese string `json:"zh"`
}

func summarize(record runs.Record, candidates []lexicon.Candidate, decisions []runs.Decision) (summary, error) {
	shown := Decisions(decisions)
	identity, err := json.Marshal([]any{record, shown})
	if err != nil {
		return summary{}, err
	}
	digest := sha256.Sum256(identity)
	s := summary{
		ID:            hex.EncodeToString(digest[:8]),
		Title:         Title(record.Inputs),
		Record:        record,
		Months:        timeAxis(record.Corpus.Months, candidates),
		ByConfidence:  byConfidence(record, candidates),
		ByCount:       byCount(record, candidates),
		Removed:       removed(record.Characters, candidates),
		Kinds:         map[string]phrase{},
		Classes:       map[string]phrase{},
		Stages:        map[string]phrase{},
		Decisions:     shown,
		ClassOrder:    tags.Classes(),
		MaxWordLength: lexicon.MaxWordLength,
		MaxNoteLength: runs.MaxNoteLength,
		NoteSeparator: NoteSeparator,
	}
	for _, class := range s.ClassOrder {
		s.Classes[string(class)] = phrase{phrases.Class(class, "en"), phrases.Class(class, "zh")}
	}
	for i := range candidates {
		if candidates[i].Accepted {
			s.Accepted++
		}
	}
	s.Rejected = len(candidates) - s.Accepted
	for _, pass := range record.Passes {
		for _, stage := range pass.Funnel {
			s.Stages[stage.Name] = phrase{phrases.Stage(stage.Name, "en"), phrases.Stage(stage.Name, "zh")}
		}
	}
	return s, nil
}

func (s *summary) nameKinds(rows []*lexicon.Candidate) {
	for _, row := range rows {
		if _, named := s.Kinds[string(row.Kind)]; !named {
			s.Kinds[string(row.Kind)] = phrase{phrases.Kind(row.Kind, "en"), phrases.Kind(row.Kind, "zh")}
		}
	}
}

// Title names a corpus by its first inputs.
func Title(inputs []string) string {
	var names []string
	for i, input := range inputs {
		switch {
		case i == inputsInTitle:
			return strings.Join(names, ", ") + "…"
		case input == "-":
			names = append(names, "stdin")
		default:
			names = append(names, filepath.Base(input))
		}
	}
	return strings.Join(names, ", ")
}

func removed(characters []runs.Character, candidates []lexicon.Candidate) map[string][]string {
	commonest := map[rune][]*lexicon.Candidate{}
	for _, character := range characters {
		for _, r := range character.Character {
			if character.Function {
				commonest[r] = nil
			}
		}
	}
	for i := range candidates {
		c := &candidates[i]
		if c.Rule != lexicon.ByFunctionCharacter {
			continue
		}
		for _, r := range c.Word {
			list, function := commonest[r]
			if !function {
				continue
			}
			if at := sort.Search(len(list), func(n int) bool { return list[n].RawCount < c.RawCount }); at < removedPerCharacter {
				commonest[r] = slices.Insert(list[:min(len(list), removedPerCharacter-1)], at, c)
			}
			break // a string is put down to its first function character
		}
	}
	words := map[string][]string{}
	for r, list := range commonest {
		for _, c := range list {
			words[string(r)] = append(words[string(r)], c.Word)
		}
	}
	return words
}
