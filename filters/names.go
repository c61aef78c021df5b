package filters

import (
	"slices"

	"example.com/shengci/internal/base/han"
)

// IsName reports whether text is a surname of one or two characters, and then a
// given name of one or two with no barred character.
func (r *Rules) IsName(text []rune, lengths []int) bool {
	surname := 0
	switch {
	case len(text) >= 3 && r.longSurnames[[2]rune(text)]:
		surname = 2
	case !r.surnames.Has(text[0]) || lengths[0] > 1:
	case len(lengths) == 3:
		surname = 1
	case !r.closedClass.Has(text[0]) && (len(text) == 2 || r.given.Has(text[1]) && r.given.Has(text[2])):
		// 向 and 于 are surnames, but not in 向好; and a known word must look like a given name, as 建国 does.
		surname = 1
	}
	given := text[surname:]
	return surname > 0 && len(given) <= 2 && !slices.ContainsFunc(given, func(c rune) bool {
		return r.barred.Has(c) || !han.Is(c)
	})
}

// isTransliteration reports whether nearly all of text spells by sound.
func (r *Rules) isTransliteration(text []rune, lengths []int) bool {
	others := 0
	for _, c := range text {
		if !r.foreign.Has(c) {
			others++
		}
	}
	if len(text) <= 3 {
		// Many Chinese names are made of the same characters.
		return others == 0 && !r.IsName(text, lengths)
	}
	return others == 0 || others <= (len(text)-1)/4 && !r.IsAffixed(text, lengths)
}
