package rank_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"example.com/shengci/configs"
	"example.com/shengci/internal/learned/learnedtest"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/rank"
)

const text = "大家都说岚汐果很甜。\n孩子爱吃岚汐果，也爱吃梨。\n山里的岚汐果熟了。\n他买了岚汐果和苹果。\n作家洛娜·维克斯坦来了。\n他问洛娜·维克斯坦好。\n"

// scoreInParts does what a program on the library does, with a table for each passage.
func scoreInParts(t *testing.T, c learnedtest.Corpus, found int) map[string]rank.Scored {
	t.Helper()
	tables := configs.DefaultTables()
	spanner, counts := ngram.NewSpanner(rank.Shape(tables)), map[ngram.Key]int64{}
	var passages []ngram.Passage
	for _, p := range c.Passages {
		passages = append(passages, p.Passage)
		for _, span := range spanner.Spans(&p.Passage) {
			counts[span.Key]++
		}
	}
	commonest := ngram.NewCommonest(2, 1000)
	for key, count := range counts {
		commonest.Add([]ngram.Counted{{Key: key, Count: count}})
	}
	repeated := commonest.Result().Strings
	ranker, whole := rank.New(c.Words, c.Tally, passages, rank.Options{Tables: tables, Found: found}), rank.NewTable(repeated, 0)
	for i := range passages {
		part, sightings := rank.NewTable(repeated, 0), new(rank.Sightings)
		ranker.NewObserver(part).Observe(&passages[i], sightings)
		part.Add(sightings)
		part.Export(func(data []byte) {
			if err := whole.Import(data); err != nil {
				t.Fatal(err)
			}
		})
	}
	examples, err := ranker.Hide(t.Context(), true)
	if err != nil {
		t.Fatal(err)
	}
	model, err := ranker.Train(t.Context(), examples)
	if err != nil || model.Characters() != 56 {
		t.Fatalf("got %+v, %v", model, err)
	}
	scored, err := ranker.Score(t.Context(), model, whole)
	if err != nil {
		t.Fatal(err)
	}
	byWord := map[string]rank.Scored{}
	for _, s := range scored {
		byWord[s.Word()] = s
	}
	return byWord
}

func TestTheReleasedStepsStillFindWords(t *testing.T) {
	scored := scoreInParts(t, learnedtest.Read(t, text), 0)
	s := scored["岚汐果"]
	if s.Key.String() != "岚汐果" || s.Count != 4 || s.Cuts != 0b11 || s.Split() != "岚 汐 果" || s.Confidence(1, 4) < 0.5 || len(s.Reasons(1)) == 0 {
		t.Errorf("got %+v", s)
	}
	if name := scored["洛娜·维克斯坦"]; name.Count != 2 || name.Kind != lexicon.Transliteration {
		t.Errorf("got %+v", name)
	}
}

func TestAFoundWordIsScoredAgain(t *testing.T) {
	var entries []lexicon.Entry
	for word := range strings.FieldsSeq("大家 孩子 苹果 作家 岚汐果") {
		entries = append(entries, lexicon.Entry{Word: word})
	}
	if s := scoreInParts(t, learnedtest.Read(t, text, entries...), 1)["岚汐果"]; s.Count != 4 || s.Confidence(1, 4) < 0.5 {
		t.Errorf("got %+v", s)
	}
}

func TestARecalledWordKeepsItsConfidence(t *testing.T) {
	s, fits := rank.Recalled(lexicon.Candidate{Word: "网约车", Split: "网 约车", Confidence: 0.75})
	if !fits || s.Cuts != 1 || s.Confidence(1, 1) != 0.75 || s.Weight() != 3 {
		t.Errorf("got %+v", s)
	}
	if split := (&rank.Scored{Key: s.Key, Cuts: 0b10}).Split(); split != "网约 车" {
		t.Errorf("got %q", split)
	}
	shares := new(rank.Contest).Unrivalled(3, []ngram.Span{{First: 0, End: 2}, {First: 1, End: 3}}, []float64{1, 0})
	if !slices.Equal(shares, []float64{1, 1}) {
		t.Errorf("got %v", shares)
	}
}

func TestAModelSurvivesBeingStored(t *testing.T) {
	const stored = `{"version":3,"sample_size":5,"coverage":0.5}`
	var m rank.Model
	err := json.Unmarshal([]byte(stored), &m)
	if again, _ := json.Marshal(&m); err != nil || string(again) != stored || !m.Learned() || m.Coverage() != 0.5 {
		t.Errorf("got %s, %v", again, err)
	}
	if err := json.Unmarshal([]byte(`{"version":2,"sample_size":5,"mean":[1,2]}`), &m); err != nil || m.Characters() != 0 {
		t.Errorf("another version's model is taken up: %v", err)
	}
}
