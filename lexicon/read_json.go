package lexicon

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/shengci/internal/base/han"
)

func isJSON(text string) bool {
	text = trim(text)
	if text == "" || text[0] != '{' && text[0] != '[' {
		return false
	}
	// A word list may begin with a bracket, but not with a quotation mark after it.
	rest := strings.TrimLeft(text, "[{ \t\n")
	return len(rest) > 2 && rest[0] == '"' && rest[1] != '\n'
}

// readJSON reads JSON Lines or an array.
func (r *entryReader) readJSON(text string) error {
	decoder := json.NewDecoder(strings.NewReader(text))
	line, counted := 1, 0
	lineNow := func() int {
		line += strings.Count(text[counted:decoder.InputOffset()], "\n")
		counted = int(decoder.InputOffset())
		return line
	}
	for {
		inArray := strings.HasPrefix(trim(text[decoder.InputOffset():]), "[")
		var err error
		if inArray {
			_, err = decoder.Token()
		}
		for more := true; more && err == nil; more = inArray && decoder.More() {
			var value json.RawMessage
			if err = decoder.Decode(&value); err == nil {
				r.readJSONValue(lineNow(), value, 0)
			}
		}
		if inArray && err == nil {
			_, err = decoder.Token()
		}
		if errors.Is(err, io.EOF) && !inArray {
			return nil
		} else if err != nil {
			return fmt.Errorf("bad JSON after line %d: %w", lineNow(), err)
		}
	}
}

// readJSONValue reads a word, ["躺平", 12], {"word": "躺平"}, {"躺平": 12}, or lists of those under any names.
func (r *entryReader) readJSONValue(line int, value json.RawMessage, depth int) {
	const deepest = 8
	if word, isText := jsonText(value); isText {
		r.add(line, Entry{Word: word})
		return
	}
	names, values := jsonMembers(value)
	texts := make([]string, len(values))
	for i := range values {
		texts[i], _ = jsonText(values[i])
	}
	isNested := func(value json.RawMessage) bool { return value[0] == '[' || value[0] == '{' }
	wordAt := headingAt(names, wordHeadings+" "+keywordHeadings)
	switch {
	case wordAt >= 0 && !isNested(values[wordAt]):
		if cellAt(texts, headingAt(names, acceptedHeadings)) != "false" {
			count := r.count(line, cellAt(texts, headingAt(names, countHeadings)))
			r.add(line, Entry{Word: texts[wordAt], Count: count, Tag: cellAt(texts, headingAt(names, tagHeadings))})
		}
	case most(names, han.Contains) && values[0][0] != '[':
		for i, word := range names {
			entry := Entry{Word: word}
			describe(&entry, strings.Fields(texts[i]))
			r.add(line, entry)
		}
	case value[0] == '[' && len(values) > 1 && han.Contains(texts[0]) && (isNumber(texts[1]) || isTag(texts[1])):
		entry := Entry{Word: texts[0]}
		describe(&entry, texts[1:])
		r.add(line, entry)
	case depth < deepest && (value[0] == '[' || slices.ContainsFunc(values, isNested)):
		for _, inner := range values {
			if value[0] == '[' || isNested(inner) {
				r.readJSONValue(line, inner, depth+1)
			}
		}
	default:
		r.skip(line, `found %.30s, expected a word or an object with a "word"`, value)
	}
}

// jsonText returns a string, a number or a boolean as text, and reports whether it was a string.
func jsonText(value json.RawMessage) (text string, isString bool) {
	if value[0] == '"' {
		err := json.Unmarshal(value, &text)
		return text, err == nil
	}
	if strings.IndexByte("[{n", value[0]) >= 0 {
		return "", false
	}
	return string(value), false
}

// jsonMembers returns the parts of a valid object or list, in order.
func jsonMembers(value json.RawMessage) (names []string, values []json.RawMessage) {
	decoder := json.NewDecoder(bytes.NewReader(value))
	opener, _ := decoder.Token()
	for _, isNested := opener.(json.Delim); isNested && decoder.More(); {
		if opener == json.Delim('{') {
			name, _ := decoder.Token()
			names = append(names, fmt.Sprint(name))
		}
		var member json.RawMessage
		if decoder.Decode(&member) != nil {
			return nil, nil
		}
		values = append(values, member)
	}
	return names, values
}
