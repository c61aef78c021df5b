package filters

import "strings"

// IsNumber reports whether text is only a number or a number phrase, such as
// 三百多, 第五届 or 两年. Those are never candidates.
func (r *Rules) IsNumber(text []rune) bool {
	if r.ordinals.Has(text[0]) {
		text = text[1:]
	}
	numerals := 0
	for i, c := range text {
		switch {
		case r.numerals.Has(c):
			numerals++
		case strings.ContainsRune("几幾数數多余餘点點分之半", c):
		case i < len(text)-1 || !r.classifiers.Has(c):
			return false
		}
	}
	return numerals > 0
}
