// Package runs reads and writes run folders.
package runs

import (
	"encoding/json"

	"example.com/shengci/configs"
	"example.com/shengci/corpus"
)

// The files of a run folder.
const (
	LexiconFile    = "lexicon.arrow"
	CandidatesFile = "candidates.arrow"
	// TermsFile has the columns of CandidatesFile. Only a run with Record.Terms has one.
	TermsFile     = "terms.arrow"
	ReportFile    = "report.html"
	RecordFile    = "run.json"
	DecisionsFile = "decisions.tsv"
	// StateFile holds what a later run needs to continue this one.
	StateFile = "state.arrow"
	// TextFile holds the text that was read. Only a run with Record.Text has one.
	TextFile = "text.arrow"
)

// Format is the version of the run folder's layout that this release writes.
const Format = 3

// Record is run.json. It holds no clock time, so the same input gives the same bytes.
type Record struct {
	Format  int    `json:"format"`
	Version string `json:"version"`
	// Run is 1, plus one for each time that the run was continued.
	Run int `json:"run"`
	// Settings are the ones in force, without those that cannot change the result.
	Settings configs.Config `json:"settings"`
	// Inputs are the corpus paths as they were given.
	Inputs     []string    `json:"inputs"`
	KnownWords int         `json:"known_words"`
	Corpus     Corpus      `json:"corpus"`
	Thresholds Thresholds  `json:"thresholds"`
	Passes     []Pass      `json:"passes"`
	Characters []Character `json:"characters"`
	// Text is nil if the run did not keep its text.
	Text *Text `json:"text,omitempty"`
	// Verdicts is the VerdictsDigest of those that the run obeyed.
	Verdicts string `json:"verdicts,omitempty"`
	// Terms is nil if the run did not look for any.
	Terms    *Terms   `json:"terms,omitempty"`
	Warnings []string `json:"warnings,omitempty"`
}

// UnmarshalJSON takes a record that does not name keep_social for one of a run that kept it all, as those did.
func (r *Record) UnmarshalJSON(data []byte) error {
	type fields Record
	r.Settings.Corpus.KeepSocial = true
	return json.Unmarshal(data, (*fields)(r))
}

// Text describes the stored text.
type Text struct {
	// JudgedHan is the size of the corpus when all of it was last judged together.
	JudgedHan int64 `json:"judged_han"`
}

// Terms says how the list of terms was made.
type Terms struct {
	MinCount      int     `json:"min_count"`
	MinConfidence float64 `json:"min_confidence"`
	// Weighed counts the strings that were frequent enough.
	Weighed  int `json:"weighed"`
	Accepted int `json:"accepted"`
}

// ForTerms returns the record with the terms' thresholds in place of the words'.
func (r Record) ForTerms() Record {
	if r.Terms != nil {
		r.Thresholds = Thresholds{MinCount: r.Terms.MinCount, MinConfidence: r.Terms.MinConfidence}
		r.Settings.Method = configs.MethodLearned
	}
	return r
}

// Corpus says how much text a run read.
type Corpus struct {
	Files     int64 `json:"files"`
	Documents int64 `json:"documents"`
	// Han counts the Han characters that were kept, and RepeatedHan those dropped as repeats.
	Han         int64 `json:"han"`
	RepeatedHan int64 `json:"repeated_han"`
	Tokens      int64 `json:"tokens"`
	// LeftOut is of the files that the latest run read.
	LeftOut corpus.Social `json:"left_out,omitzero"`
	// Months counts the kept Han characters of dated documents by YYYY-MM.
	Months map[string]int64 `json:"months,omitempty"`
}

// Thresholds are the values that a run used, with the automatic ones worked out.
type Thresholds struct {
	MinCount         int     `json:"min_count"`
	MinProposedCount int     `json:"min_proposed_count"`
	MaxWFP           float64 `json:"max_wfp"`
	MinConfidence    float64 `json:"min_confidence"`
	// ListedCount is the least count of a string in candidates.arrow.
	ListedCount int `json:"listed_count"`
}

// Pass is the funnel of one pass.
type Pass struct {
	Funnel   []Stage `json:"funnel"`
	Accepted int     `json:"accepted"`
}

// Stage says how many distinct strings were left after one step of a pass.
type Stage struct {
	// Name is "counted" for the first step, and then the lexicon.Rule that the step applied.
	Name string `json:"name"`
	Left int64  `json:"left"`
}

// Character is the word-forming power of a frequent or closed-class character.
type Character struct {
	Character string `json:"character"`
	// Words counts the lexicon's words with the character, and Occurrences its uses in the corpus.
	Words       int64 `json:"words"`
	Occurrences int64 `json:"occurrences"`
	// Alone counts its uses as a token, if they are many.
	Alone int64 `json:"alone,omitempty"`
	// WFP is Words / Occurrences, scaled to the corpus and lexicon sizes of Nie, Hannan and Jin.
	WFP         float64 `json:"wfp"`
	ClosedClass bool    `json:"closed_class"`
	Function    bool    `json:"function"`
	// Removed counts the candidates dropped for it; the learned method drops none.
	Removed int64 `json:"removed"`
}
