package gold

import "strings"

// Tagged text, as in the People's Daily corpus:
//
//	19980101-01-001-002/m  [中央/n  电台/n]nt  的{de5}/u  节目/n
//
// The line's id, the readings in braces and the brackets round a compound are
// not text. A compound's parts stay separate words, as in the SIGHAN bakeoffs.
// Later editions close a compound with ]/nt, and treebanks write 节目_NN.

// taggedShare is the share of tokens with a tag from which a file counts as
// tagged. Plain text has the odd km/h, and tagged corpora the odd slip.
const taggedShare = 0.8

// tagSeparator returns the character that most often sets off a tag, and the share of tokens that have it.
func tagSeparator(sentences []Sentence) (separator byte, share float64) {
	separator = '/'
	for _, mark := range [...]byte{'/', '_', '#'} {
		var tagged, tokens float64
		for _, sentence := range sentences {
			for _, token := range sentence.Words {
				if _, ok := untag(token, mark); ok {
					tagged++
				}
				tokens++
			}
		}
		if tagged > share*tokens {
			separator, share = mark, tagged/tokens
		}
	}
	return separator, share
}

func removeTags(sentences []Sentence, separator byte, options Options) ([]Sentence, error) {
	kept := sentences[:0]
	var labels [][]string
	untagged, firstLine, first := 0, 0, ""
	for _, sentence := range sentences {
		words := sentence.Words[:0]
		var tags []string
		for i, token := range sentence.Words {
			word, ok := untag(token, separator)
			if i == 0 && isLineID(word) {
				continue
			}
			if !ok {
				if untagged++; untagged == 1 {
					firstLine, first = sentence.Line, token
				}
			}
			words, tags = append(words, word), append(tags, token[strings.LastIndexByte(token, separator)+1:])
		}
		if len(words) > 0 {
			kept, labels = append(kept, Sentence{words, sentence.Line}), append(labels, tags)
		}
	}
	if untagged > 0 {
		options.warnf("tokens without a tag are taken as they stand: %d, first %q on line %d", untagged, first, firstLine)
	}
	return joinCharacters(kept, labels)
}

// untag returns a tagged token's word, or else the token and false.
func untag(token string, separator byte) (string, bool) {
	rest := token
	for { // compounds nest
		end := strings.LastIndexByte(rest, ']')
		if end < 0 {
			break
		}
		tag := strings.TrimPrefix(rest[end+1:], string(separator))
		if tag != "" && !isTag(tag) || strings.LastIndexByte(rest[:end], separator) < 1 {
			break
		}
		rest = rest[:end]
	}
	end := strings.LastIndexByte(rest, separator)
	if end < 1 || !isTag(rest[end+1:]) {
		return token, false
	}
	word := rest[:end]
	for len(word) > 1 && word[0] == '[' {
		word = word[1:]
	}
	if brace := strings.LastIndexByte(word, '{'); brace > 0 && word[len(word)-1] == '}' && isTag(word[brace+1:len(word)-1]) {
		word = word[:brace]
	}
	return word, true
}

func isTag(s string) bool {
	for i, c := range []byte(s) {
		letter := c|0x20 >= 'a' && c|0x20 <= 'z'
		if !letter && (i == 0 || c != '-' && (c < '0' || c > '9')) {
			return false
		}
	}
	return s != ""
}

// isLineID reports whether word is a date, page, article and paragraph, such as 19980101-01-001-002.
func isLineID(word string) bool {
	return len(word) >= 17 && strings.IndexByte(word, '-') == 8 && strings.Count(word, "-") == 3 &&
		strings.Trim(word, "0123456789-") == ""
}
