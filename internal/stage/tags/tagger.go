package tags

import (
	"math"
	"sync"

	"example.com/shengci/lexicon"
)

// Tagger gives known words their roles: by the user's lexicon, and where that is silent by the built-in one.
// It is safe for concurrent use.
type Tagger struct {
	own, builtin tagged
	// OwnTags says that the user's lexicon has tags enough to learn from, and is not the built-in one.
	OwnTags bool
}

// tagged is a lexicon with the role of each entry.
type tagged struct {
	words *lexicon.Lexicon
	roles []Role
}

// leastTagged is the fewest tagged words that are worth learning from.
const leastTagged = 500

// builtinTags is read once, as a program may make many runs.
var builtinTags = sync.OnceValues(func() (tagged, error) {
	words, err := lexicon.Load([]string{lexicon.BuiltinName}, nil)
	if err != nil {
		return tagged{}, err
	}
	t, _, _ := readRoles(words)
	return t, nil
})

// NewTagger returns a Tagger for a lexicon.
func NewTagger(words *lexicon.Lexicon) (*Tagger, error) {
	builtin, err := builtinTags()
	if err != nil || words == builtin.words {
		return &Tagger{own: builtin, builtin: builtin}, err
	}
	own, byUser, builtIn := readRoles(words)
	return &Tagger{own: own, builtin: builtin, OwnTags: byUser >= leastTagged && builtIn == 0}, nil
}

func readRoles(words *lexicon.Lexicon) (t tagged, byUser, builtIn int) {
	t = tagged{words, make([]Role, words.Len())}
	known := map[string]Role{}
	for id := range t.roles {
		entry := words.Entry(id)
		role, seen := known[entry.Tag]
		if !seen {
			role = RoleOf(entry.Tag)
			known[entry.Tag] = role
		}
		t.roles[id] = role
		if entry.Origin == lexicon.Builtin {
			builtIn++
		} else if role != Untagged {
			byUser++
		}
	}
	return t, byUser, builtIn
}

func (t tagged) roleOf(word string) Role {
	if id, known := t.words.Find(word); known {
		return t.roles[id]
	}
	return Untagged
}

// Role returns a word's role, or Untagged.
func (t *Tagger) Role(word string) Role {
	if role := t.own.roleOf(word); role != Untagged || t.own.words == t.builtin.words {
		return role
	}
	return t.builtin.roleOf(word)
}

// BuiltinRole returns the role that the built-in lexicon gives a word.
func (t *Tagger) BuiltinRole(word string) Role { return t.builtin.roleOf(word) }

// Teacher returns the lexicon whose tags are to be learned from, and the role of each entry.
func (t *Tagger) Teacher() (*lexicon.Lexicon, []Role) {
	if t.OwnTags {
		return t.own.words, t.own.roles
	}
	return t.builtin.words, t.builtin.roles
}

// Pieces returns the likeliest split of a word into two or more of a lexicon's words and single characters.
func Pieces(words *lexicon.Lexicon, text []rune) (pieces []string) {
	type step struct {
		cost   lexicon.Cost
		length int
	}
	steps := make([]step, len(text)+1)
	var buffer [16]lexicon.Match
	for at := len(text) - 1; at >= 0; at-- {
		steps[at] = step{math.MaxInt32, len(text)}
		for _, m := range words.AppendMatches(buffer[:0], text[at:]) {
			if total := m.Cost + steps[at+int(m.Length)].cost; total <= steps[at].cost && int(m.Length) < len(text) {
				steps[at] = step{total, int(m.Length)}
			}
		}
	}
	for at := 0; at < len(text); at += steps[at].length {
		pieces = append(pieces, string(text[at:at+steps[at].length]))
	}
	return pieces
}
