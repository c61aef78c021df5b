// Package lexicon holds known words and candidate words, reads and writes their
// files, and matches words against text.
package lexicon

// Origin says how a word came into a lexicon.
type Origin string

// The origins of an entry.
const (
	Builtin    Origin = "builtin"    // the built-in lexicon
	User       Origin = "user"       // a file given by the user
	Discovered Origin = "discovered" // accepted by a run
	Reviewed   Origin = "reviewed"   // accepted by a person
	Removed    Origin = "removed"    // in no lexicon: the entry takes its word out; see New
)

// Entry is one word of a lexicon.
type Entry struct {
	Word string
	// Count is the word's frequency in its source, or 0 if that is unknown.
	Count int64
	// Weight is the word's probability when segmenting. At 0 it follows from
	// Count, and a word with neither outweighs its own pieces.
	Weight float64
	// Tag is the part of speech in the source's own tag set, if any.
	Tag    string
	Origin Origin
	// FirstSeen is the date of the earliest document with a discovered word, if known.
	FirstSeen string
	// Run is the number of the run that added the word, from 1; 0 for a given word.
	Run int
}
