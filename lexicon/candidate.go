package lexicon

// Kind is the sort of word that a candidate seems to be.
type Kind string

// The kinds of candidate.
const (
	Person          Kind = "person"
	Transliteration Kind = "transliteration"
	Affixed         Kind = "affixed"
	Compound        Kind = "compound"
	Other           Kind = "other"
)

// Class is what a word stands for, or its part of speech.
type Class string

// The classes.
const (
	PersonClass       Class = "person"
	PlaceClass        Class = "place"
	OrganisationClass Class = "organisation"
	NameClass         Class = "name" // any other proper name
	NounClass         Class = "noun"
	VerbClass         Class = "verb"
	AdjectiveClass    Class = "adjective"
	IdiomClass        Class = "idiom"
	OtherClass        Class = "other"
)

// Rule names what settled a candidate's verdict.
type Rule string

// The rules behind a verdict.
const (
	ByCount             Rule = "count"              // reached, or fell short of, the minimum count
	ByProposal          Rule = "proposal"           // a name or affixed word, held to their own threshold
	ByFunctionCharacter Rule = "function-character" // dropped for a function character
	ByPhrase            Rule = "phrase"             // dropped for a character that is a common word by itself
	ByOverlap           Rule = "overlap"            // its occurrences belong to other strings
	ByConfidence        Rule = "confidence"         // reached, or fell short of, the confidence cut-off
	ByDecision          Rule = "decision"           // a person's verdict
)

// Candidate is a string that a run weighed as a new word. A run lists its
// candidates best first, the accepted before the rest.
type Candidate struct {
	Word string
	// Split is how the word was segmented before, with a space between tokens.
	Split string
	Kind  Kind
	// Class is empty far down a classic run's list, and in a run made before there were classes.
	Class Class
	// RawCount is the number of occurrences before overlaps were subtracted, and Count after.
	RawCount, Count int64
	// Documents is the number of documents with the word.
	Documents int64
	// Confidence is the estimated chance that this is a word; for a term, that it is either.
	Confidence float64
	// Score orders the list: how much the word matters.
	Score float64
	// Weight is its probability in the grown lexicon, if the run accepted it.
	Weight float64
	// Pass is the pass that gave the verdict, and Run the run, both from 1.
	Pass, Run int
	Accepted  bool
	Rule      Rule
	// Reasons are codes for the strongest evidence, strongest first.
	Reasons []string
	// Grounds gives the same reasons with their numbers. It is empty for the classic method.
	Grounds []Ground
	// FirstSeen is the earliest document date, as YYYY-MM-DD or YYYY-MM, or empty.
	FirstSeen string
	// Rise is the month, as YYYY-MM, from which its rate rose, or empty if it did not.
	// Novelty grows with how sharp and sure that rise is, and with Stayed: from 0 to 1, how steadily it has been used since.
	Rise            string
	Novelty, Stayed float64
	// Variants are the other script's spellings that were counted with this one.
	Variants []string
	// Gloss is the Latin-script equivalent or acronym that the corpus gives, Abbreviation the short
	// Chinese form, and Definition its own sentence that defines the word. Each is empty if it gives none.
	Gloss, Abbreviation, Definition string

	// The fields below are filled for the head of the list only.

	// Months counts occurrences by YYYY-MM, in order of time.
	Months []Tally
	// Left and Right are the commonest neighbouring tokens, commonest first.
	Left, Right []Tally
	// Collocates are the typical neighbours: those on the left and then those on the right, each most typical first.
	Collocates []Collocate
	// Examples are sentences from different documents where they can be, best first. The earliest use is among them.
	Examples []Example
}

// Ground is one kind of evidence on a candidate, with what was measured.
type Ground struct {
	// Reason is the evidence's name, and + or - for the way that it points.
	Reason string
	// Effect is what it added to the log odds, against a string at the cut-off.
	Effect float32
	// Figures depend on the evidence:
	//
	//	spelling    log2 of how much likelier the characters are as one word than apart
	//	cohesion    log2 of its count over that by chance; its share of its rarer end's uses
	//	neighbours  the estimated number of different ones to its left, and to its right
	//	rules       the number of its tokens, and of function characters among them
	//	builtin     1 if the built-in lexicon lists it
	//	tagger      the character tagger's chance that it is one word, and that a word ends at its weaker edge
	//	marks       the shares of its uses in quotation marks, and in those of a title
	//	nested      the share of its uses inside one longer string, on each side
	//	form        the number of its words
	//	coverage    the corpus's known words of its pattern, and an estimate of the unknown ones
	//	overlap     the share of its occurrences that overlapping strings take
	//
	// Runs of formats 1 and 2 may also have:
	//
	//	rivals      as overlap; log2 of how much better it is spelled with a neighbour than alone
	//	parts       the chance that each side of a name's dot is a name, the lower first
	//	edges       for a term, the shares of its uses that start a phrase and that end one
	Figures [2]float32
}

// Tally is how often something occurred.
type Tally struct {
	Text  string
	Count int64
}

// Collocate is a token that stands beside a candidate more than its own frequency explains.
type Collocate struct {
	Text  string
	Count int64
	// LogDice is 14 + log2(2 × Count / the sum of both counts), so 14 if neither occurs without the other.
	LogDice float32
	// After is true on the right of the candidate.
	After bool
}

// Example is one occurrence of a candidate: the text on either side, and its place.
type Example struct {
	Before, After string
	Source, Date  string
}
