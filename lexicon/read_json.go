package lexicon

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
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

// readJSON reads JSON Lines or an array, of words or of objects with a "word".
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
				r.readJSONValue(lineNow(), value)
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

func (r *entryReader) readJSONValue(line int, value json.RawMessage) {
	var record struct {
		Word, Tag string
		Count     json.Number
		Accepted  *bool
	}
	if json.Unmarshal(value, &record.Word) != nil && (json.Unmarshal(value, &record) != nil || record.Word == "") {
		r.skip(line, `found %.30s, expected a word or an object with a "word"`, value)
	} else if record.Accepted == nil || *record.Accepted {
		r.add(line, Entry{Word: record.Word, Count: r.count(line, record.Count.String()), Tag: record.Tag})
	}
}
