package drafts

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"example.com/shengci/internal/base/han"
)

// GlossSeparator stands between the names in a gloss, as in "support vector machine, SVM".
const GlossSeparator = ", "

const (
	longestBrackets = 120
	// An acronym says little of a term's length, so its term needs more evidence, and must win by more.
	clearLead, wideLead, leastForAcronym = 0.4, 1.2, 3.2
)

// readBrackets reads 词元（token）, and also SVM（支持向量机）.
func (r *Reader) readBrackets(open int) {
	end := r.skip(open+1, 1, func(c rune) bool { return c != ')' && c != '(' })
	if r.at(end) != ')' || end-open > longestBrackets {
		return
	}
	if span := r.spanAt(open+1, end); span >= 0 && han.Is(r.at(end-1)) {
		name := string(r.Text[r.skip(open, -1, han.IsAlphanumeric):open])
		if fit := fitTo(name)(r.Text[open+1 : end]); IsAcronym(name) && fit > -1 {
			r.emit(span, Draft{Gloss, name, merit(fit)})
		}
		return
	}
	names := namesIn(r.Text[open+1 : end])
	if len(names) == 0 {
		return
	}
	full := names[max(slices.IndexFunc(names, func(name string) bool { return !IsAcronym(name) }), 0)]
	lead := clearLead
	if IsAcronym(full) {
		// With a hyphen it is mostly a compound's or a model's, and the Chinese only says what sort of thing that is.
		if lead = wideLead; strings.Contains(full, "-") {
			return
		}
	}
	if span, evidence := r.owner(open, lead, fitTo(full)); span >= 0 {
		if !IsAcronym(full) {
			evidence += marked * float64(len(names))
		} else if evidence < leastForAcronym {
			return
		}
		r.emit(span, Draft{Gloss, strings.Join(names, GlossSeparator), merit(evidence)})
	}
}

var (
	between = regexp.MustCompile(`\s*(?:[，,;或]\s*)*(?:(?:以下)?[简簡][称稱写寫]|[缩縮][写寫]|英[文语語]名?)[为為]?:?\s*|\s*[，,;或]\s*`)
	// A name has no sign of a formula or a unit, and no number that stands alone.
	latinName = regexp.MustCompile(`^(?:\d{1,2}-?)?[\p{Latin}\p{Greek}][\p{Latin}\p{Greek}\d.'’&-]*(?: +[\p{Latin}\p{Greek}][\p{Latin}\p{Greek}\d.'’&-]*){0,9}$`)
	// These are references, and numbers of parts.
	noName = regexp.MustCompile(`et al|^\d+[a-z]|^[IVX]+$|^[ivx]+$|^.\d*$|^[a-z]{2}$`)
)

// namesIn returns the Latin-script names that a bracket opens with, or nil if it holds anything else in that script.
func namesIn(text []rune) (names []string) {
	if !slices.ContainsFunc(text, han.IsLetter) {
		return nil
	}
	for _, part := range between.Split(string(text), -1) {
		switch part = strings.Trim(part, " “”\"*"); {
		case part == "":
		case han.Contains(part):
			return names
		case !latinName.MatchString(part) || noName.MatchString(part) || len(names) == 2:
			return nil
		default:
			names = append(names, strings.Join(strings.Fields(part), " "))
		}
	}
	if len(names) == 2 && IsAcronym(names[0]) && IsAcronym(names[1]) { // they are examples
		return nil
	}
	return names
}

// IsAcronym reports whether a name is one word with several capitals.
func IsAcronym(name string) bool { return !strings.Contains(name, " ") && capitals(name) >= 2 }

func capitals(name string) (count int) {
	for _, c := range name {
		if unicode.IsUpper(c) {
			count++
		}
	}
	return count
}

var smallWords = strings.Fields("a an the of and or for in on to from with by")

// fitTo returns how well a term's length suits a name. Chinese takes about two characters
// for a word, and more for a long one. An acronym tells less: it has about a letter for each word.
func fitTo(name string) func(term []rune) float64 {
	expected, spread := 0.0, 0.3
	for _, word := range strings.FieldsFunc(name, func(c rune) bool { return c == ' ' || c == '-' }) {
		if IsAcronym(word) {
			expected, spread = expected+1.8*float64(capitals(word))+0.6, 0.4
		} else if !slices.Contains(smallWords, word) {
			expected += max(1.8, float64(len(word))/4)
		}
	}
	return func(term []rune) float64 {
		length := 0.0
		for i, c := range term {
			if han.Is(c) {
				length++
			} else if han.IsAlphanumeric(c) && (i == 0 || !han.IsAlphanumeric(term[i-1])) {
				length += 2
			}
		}
		if !slices.ContainsFunc(term, han.Is) {
			return math.Inf(-1)
		}
		off := math.Log(length/max(expected, 1)) / spread
		return -off * off / 2
	}
}
