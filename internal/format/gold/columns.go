package gold

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"example.com/shengci/internal/base/han"
)

// Taggers' training files have a token a line, with its labels after it and an empty line
// after each sentence. A token is a word, or a character with its place in its word:
//
//	网 B      网约车 NN      1 网约车 _ NN
//	约 M      到    VV      2 到    _ VV
//	车 E

// TokenOf returns the token of such a line and the label after it. ok is false for any other line.
func TokenOf(line string) (token, label string, ok bool) {
	const longestToken = 40
	fields := strings.Fields(line)
	if len(fields) == 2 && isPlace(fields[0]) && !isTag(fields[1]) && utf8.RuneCountInString(fields[1]) == 1 {
		return fields[1], fields[0], true // the label comes first
	}
	numbered := len(fields) > 2 && strings.Trim(fields[0], "0123456789.-") == "" && (len(fields) > 5 || !isTag(fields[1]))
	if numbered {
		fields = fields[1:]
	}
	if len(fields) == 0 || utf8.RuneCountInString(fields[0]) > longestToken {
		return "", "", false
	}
	for _, field := range fields[1:] {
		if !numbered && han.Contains(field) && field != fields[0] && !isPlace(field) {
			return "", "", false
		}
		if label == "" && isTag(field) || isPlace(field) && !isPlace(label) {
			label = field
		}
	}
	return fields[0], label, true
}

// isPlace knows a character's place in its word or name, as in B, M-NN or I-地名.
func isPlace(label string) bool {
	return label != "" && strings.IndexByte("BMESIO", label[0]&^0x20) >= 0 &&
		(len(label) == 1 || label[1] == '-' || label[1] == '_' || label == "B2" || label == "B3")
}

// HasTokenALine reports whether a sample of text is in that layout. A word list is not: it has no sentences.
func HasTokenALine(sample string) bool {
	const mostLines, leastLines, longestMean = 400, 3, 2.7
	if looksLikeCoNLLU(sample) {
		return true
	}
	var lines, tokens, labels, places, characters, marks int
	for line := range strings.Lines(sample) {
		if line = strings.TrimSpace(line); line == "" || strings.HasPrefix(line, "# ") {
			continue
		}
		token, label, ok := TokenOf(line)
		if lines++; ok {
			tokens, characters = tokens+1, characters+han.Count(token)
		}
		if label != "" {
			labels++
		}
		if isPlace(label) && label[0] < 'a' {
			places++
		}
		if utf8.RuneCountInString(token) == 1 && strings.ContainsAny(token, "。，！？、；") {
			marks++
		}
		if lines == mostLines || characters > 100*longestMean+3*tokens {
			break
		}
	}
	hasSentences := 50*marks >= lines && (marks > 1 || 2*labels > lines) || 10*places >= 9*lines
	return lines >= leastLines && 10*tokens >= 9*lines && hasSentences && characters > 0 &&
		float64(characters) <= longestMean*float64(tokens)
}

func parseColumns(text string) ([]Sentence, error) {
	var sentences []Sentence
	var labels [][]string
	isOpen := false
	for number, line := range numberedLines(text) {
		if line = strings.TrimSpace(line); line == "" || strings.HasPrefix(line, "# ") && !isOpen {
			isOpen = false
			continue
		}
		token, label, ok := TokenOf(line)
		if !ok {
			return nil, fmt.Errorf("line %d: found %.30q, expected one token and its labels, as on the other lines", number, line)
		}
		if !isOpen {
			sentences, labels, isOpen = append(sentences, Sentence{Line: number}), append(labels, nil), true
		}
		last := len(sentences) - 1
		sentences[last].Words, labels[last] = append(sentences[last].Words, token), append(labels[last], label)
	}
	return joinCharacters(sentences, labels)
}

// joinCharacters makes words of tokens whose labels are their places in words, and leaves other tokens alone.
func joinCharacters(sentences []Sentence, labels [][]string) ([]Sentence, error) {
	var all, places, inner, outside int
	for _, sentence := range labels {
		for _, label := range sentence {
			if all++; !isPlace(label) {
				continue
			}
			places++
			switch label[0] &^ 0x20 {
			case 'M', 'E', 'I':
				inner++
			case 'O':
				outside++
			}
		}
	}
	switch {
	case float64(places) < taggedShare*float64(all) || inner+outside == 0:
		return sentences, nil
	case outside > 0:
		return nil, errors.New("its labels mark names, with O for all else, and do not say where words end: use segmented text")
	}
	for i := range sentences {
		var words []string
		for j, token := range sentences[i].Words {
			label := labels[i][j]
			if !isPlace(label) {
				return nil, fmt.Errorf("line %d: %q has the label %q, expected B, M, E, S or I", sentences[i].Line, token, label)
			}
			starts := label[0]&^0x20 == 'S' || label[0]&^0x20 == 'B' && label != "B2" && label != "B3"
			if starts || len(words) == 0 {
				words = append(words, token)
			} else {
				words[len(words)-1] += token
			}
		}
		sentences[i].Words = words
	}
	return sentences, nil
}
