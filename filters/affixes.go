package filters

import "example.com/shengci/internal/base/han"

// IsAffixed reports whether text is a prefix and a known word, or a known word
// and a suffix, where the word has two characters or more.
func (r *Rules) IsAffixed(text []rune, lengths []int) bool {
	if len(lengths) != 2 || len(text) < 3 {
		return false
	}
	return lengths[0] == 1 && r.prefixes.Has(text[0]) && r.isStem(text[1:]) ||
		lengths[1] == 1 && r.suffixes.Has(text[len(text)-1]) && r.isStem(text[:len(text)-1])
}

func (r *Rules) isStem(word []rune) bool { return han.Is(word[0]) && !r.IsNumber(word) }
