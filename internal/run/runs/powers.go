package runs

import (
	"unicode/utf8"

	"example.com/shengci/filters"
)

// Powers returns recorded characters in the form that the classic rules take.
func Powers(characters []Character) []filters.Power {
	powers := make([]filters.Power, len(characters))
	for i, c := range characters {
		character, _ := utf8.DecodeRuneInString(c.Character)
		powers[i] = filters.Power{Character: character, Words: c.Words, Occurrences: c.Occurrences,
			Alone: c.Alone, WFP: c.WFP, ClosedClass: c.ClosedClass}
	}
	return powers
}
