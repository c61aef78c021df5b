package page

import (
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"io"

	"example.com/shengci/internal/base/terminal"
	"example.com/shengci/lexicon"
)

//go:embed sheet.html
var sheetSkeleton string

// writeSheet writes a page of one view, with its data as base64 of JSON.
func writeSheet(w io.Writer, scripts string, data any) error {
	before, after, err := surroundings(sheetSkeleton, scripts, false)
	if err != nil {
		return err
	}
	encoded, err := json.Marshal(data)
	if err != nil {
		return err
	}
	_, err = io.WriteString(w, before+base64.StdEncoding.EncodeToString(encoded)+after)
	return err
}

// Comparison is what is typical of one corpus against another. Their sizes are in words.
type Comparison struct {
	Title           string    `json:"title"`
	Reference       string    `json:"reference"`
	Language        string    `json:"language"`
	Tokens          int64     `json:"tokens"`
	ReferenceTokens int64     `json:"referenceTokens"`
	Keywords        []Keyword `json:"keywords"`
}

// Keyword is one row of a Comparison.
type Keyword struct {
	Word string `json:"word"`
	// List is "known", "new" or "term".
	List           string `json:"list"`
	Count          int64  `json:"count"`
	ReferenceCount int64  `json:"reference_count"`
	// The rates are per million words, and LogRatio is log2 of their ratio.
	Rate          float64 `json:"rate"`
	ReferenceRate float64 `json:"reference_rate"`
	LogRatio      float64 `json:"log_ratio"`
	LogLikelihood float64 `json:"log_likelihood"`
	Documents     int64   `json:"documents"`
	// The spreads are the shares of the documents that have the word, or nil if that is unknown.
	Spread          *float64 `json:"spread"`
	ReferenceSpread *float64 `json:"reference_spread"`
}

// WriteComparison writes the page of keywords.
func WriteComparison(w io.Writer, comparison Comparison) error {
	return writeSheet(w, "keywords", comparison)
}

// Tuning is a trial for every combination of some thresholds.
type Tuning struct {
	Title    string `json:"title"`
	Language string `json:"language"`
	Basis    string `json:"basis"`
	Evidence int    `json:"evidence"`
	// Coverage is, for decisions, the numbers of the list's words with one and in all, and the first and last such rank.
	Coverage []int     `json:"coverage"`
	Settings []Setting `json:"settings"`
	Trials   []Trial   `json:"trials"`
	// Current and Chosen are places in Trials.
	Current int         `json:"current"`
	Chosen  int         `json:"chosen"`
	Words   []TunedWord `json:"words"`
	// AtLine is the most words to show on each side of a threshold.
	AtLine int `json:"atLine"`
	// File is the settings as TOML.
	File string `json:"file"`
}

// Setting is a threshold. The trial with its next value stands Stride places further on.
type Setting struct {
	Name   string    `json:"name"`
	Values []float64 `json:"values"`
	Stride int       `json:"stride"`
}

// Trial is what one combination gives.
type Trial struct {
	Words     int         `json:"words"`
	Precision float64     `json:"precision"`
	Recall    float64     `json:"recall"`
	Interval  *[2]float64 `json:"interval"`
	// Known is false if the rates would not be those of the whole list, and Thin true if they rest on few words.
	Known bool `json:"known"`
	Thin  bool `json:"thin"`
	// Lost has, for each setting, places in Words of some that its next value turns down, the weakest first.
	Lost [][]int `json:"lost"`
}

// TunedWord is a word near a threshold.
type TunedWord struct {
	Word       string  `json:"word"`
	Count      int64   `json:"count"`
	Confidence float32 `json:"confidence"`
	Example    string  `json:"example"`
}

// TunedWordOf keeps what the page shows of a candidate.
func TunedWordOf(c *lexicon.Candidate) TunedWord {
	word := TunedWord{Word: c.Word, Count: c.Count, Confidence: float32(c.Confidence)}
	if len(c.Examples) > 0 {
		word.Example = terminal.Line(c.Examples[0].Before + c.Word + c.Examples[0].After)
	}
	return word
}

// WriteTuning writes the page on which thresholds are dragged.
func WriteTuning(w io.Writer, tuning Tuning) error { return writeSheet(w, "tuning", tuning) }
