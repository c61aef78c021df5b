package filters

// isPhrase reports whether the string is a known word with a character that goes
// its own way, or nothing but such characters. One of those often stands alone, and
// mostly elsewhere. WFP misses them, as 上, 新 and 称 also form many words. alone is
// Power.Alone by character.
func isPhrase(s *String, text []rune, alone map[rune]int64) bool {
	edges, singles, loose := s.edges(len(text)), 0, 0
	for i, c := range text {
		if edges>>i&3 == 3 {
			if singles++; alone[c] > 4*s.RawCount {
				loose++
			}
		}
	}
	return loose == len(text) || loose > 0 && singles < len(text)
}
