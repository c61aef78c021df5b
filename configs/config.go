// Package configs holds shengci's settings: the commented defaults, the presets,
// the character tables, and their typed form.
package configs

// Config is every setting. Start from Default; default.toml explains each key.
type Config struct {
	Method     string   `toml:"method" json:"method"`
	Lexicons   []string `toml:"lexicons" json:"lexicons"`
	Passes     int      `toml:"passes" json:"passes"`
	Workers    int      `toml:"workers" json:"-"`
	Memory     string   `toml:"memory" json:"-"`
	Corpus     Corpus   `toml:"corpus" json:"corpus"`
	Segment    Segment  `toml:"segment" json:"segment"`
	Thresholds Limits   `toml:"thresholds" json:"thresholds"`
	Classic    Classic  `toml:"classic" json:"classic"`
	Learned    Learned  `toml:"learned" json:"learned"`
	Terms      Terms    `toml:"terms" json:"terms"`
	Report     Report   `toml:"report" json:"report"`
	// Tables changes the character tables, by name.
	Tables map[string]TableChange `toml:"tables" json:"tables,omitempty"`
}

// The discovery methods.
const (
	MethodLearned = "learned"
	MethodClassic = "classic"
)

// Corpus says how files become text.
type Corpus struct {
	Encoding    string   `toml:"encoding" json:"encoding"`
	TextFields  []string `toml:"text_fields" json:"text_fields"`
	DateField   string   `toml:"date_field" json:"date_field"`
	JoinLines   bool     `toml:"join_lines" json:"join_lines"`
	KeepRepeats bool     `toml:"keep_repeats" json:"keep_repeats"`
	// KeepSocial keeps what posts and chat have that nobody wrote as words.
	KeepSocial bool `toml:"keep_social" json:"keep_social"`
	// KeepVariants counts a word's simplified and traditional spellings apart.
	KeepVariants bool `toml:"keep_variants" json:"keep_variants"`
	// ForgetText keeps the text out of the run folder.
	ForgetText bool `toml:"forget_text" json:"forget_text"`
	Strict     bool `toml:"strict" json:"strict"`
}

// Segment says how text becomes tokens.
type Segment struct {
	Algorithm       string `toml:"algorithm" json:"algorithm"`
	JoinClassifiers bool   `toml:"join_classifiers" json:"join_classifiers"`
	Dates           string `toml:"dates" json:"dates"`
}

// Limits are the thresholds that a candidate must reach.
type Limits struct {
	MinCount         int     `toml:"min_count" json:"min_count"`
	MinProposedCount int     `toml:"min_proposed_count" json:"min_proposed_count"`
	MaxWFP           float64 `toml:"max_wfp" json:"max_wfp"`
	MinConfidence    float64 `toml:"min_confidence" json:"min_confidence"`
	MaxCandidates    int     `toml:"max_candidates" json:"max_candidates"`
}

// Classic holds the settings of the Nie, Hannan and Jin method.
type Classic struct {
	Feedback           string  `toml:"feedback" json:"feedback"`
	DefaultProbability float64 `toml:"default_probability" json:"default_probability"`
	DropPhrases        bool    `toml:"drop_phrases" json:"drop_phrases"`
	DropFragments      bool    `toml:"drop_fragments" json:"drop_fragments"`
}

// Learned holds the settings of the learned method.
type Learned struct {
	Seed int64 `toml:"seed" json:"seed"`
	// Without names feature groups that the model must not use.
	Without []string `toml:"without" json:"without"`
}

// Terms holds the settings of the second list: terms made of several words.
type Terms struct {
	// Find is "auto", "always" or "never".
	Find          string  `toml:"find" json:"find"`
	MinCount      int     `toml:"min_count" json:"min_count"`
	MinConfidence float64 `toml:"min_confidence" json:"min_confidence"`
	InLexicon     bool    `toml:"in_lexicon" json:"in_lexicon"`
}

// Report holds the settings of report.html.
type Report struct {
	Language string `toml:"language" json:"language"`
	MaxRows  int    `toml:"max_rows" json:"max_rows"`
	Examples int    `toml:"examples" json:"examples"`
}

// TableChange replaces a character table, adds to it or removes from it, in that order.
type TableChange struct {
	Replace *[]string `toml:"replace" json:"replace,omitempty"`
	Add     []string  `toml:"add" json:"add,omitempty"`
	Remove  []string  `toml:"remove" json:"remove,omitempty"`
}

// AutomaticPasses, as Config.Passes, leaves their number to the method.
const AutomaticPasses = -1
