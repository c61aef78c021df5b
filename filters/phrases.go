package filters

// isPhrase reports whether one of the string's tokens is a character that goes
// its own way: it often stands alone, and mostly elsewhere. WFP misses these, as
// 上, 新 and 称 also form many words. alone is Power.Alone by character.
func isPhrase(s *String, text []rune, alone map[rune]int64) bool {
	edges := s.edges(len(text))
	for i, c := range text {
		if edges>>i&3 == 3 && alone[c] > 4*s.RawCount {
			return true
		}
	}
	return false
}
