package history

import (
	"encoding/json"
	"fmt"
	"reflect"

	"example.com/shengci/configs"
)

// compareSettings refuses a change that would make the old counts mean something else.
func (h *History) compareSettings(now configs.Config, warn func(string)) error {
	was := h.Record.Settings
	for _, setting := range []struct {
		name     string
		was, now any
		binding  bool
	}{
		{"method", was.Method, now.Method, true},
		{"lexicons", was.Lexicons, now.Lexicons, true},
		{"segment", was.Segment, now.Segment, true},
		{"tables", was.Tables, now.Tables, true},
		{"learned", was.Learned, now.Learned, true},
		{"corpus.keep_repeats", was.Corpus.KeepRepeats, now.Corpus.KeepRepeats, true},
		{"classic.feedback", was.Classic.Feedback, now.Classic.Feedback, true},
		{"thresholds", was.Thresholds, now.Thresholds, false},
	} {
		before, after := settingText(setting.was), settingText(setting.now)
		if before == after {
			continue
		}
		change := fmt.Sprintf("the setting %s was %s in %s and is now %s", setting.name, before, h.run.Dir, after)
		if setting.binding {
			return fmt.Errorf("%s, so its counts cannot go on: change it back, or make a full run", change)
		}
		if h.adds {
			warn(change + "; words already accepted stay so until a run with --exact")
		}
	}
	return nil
}

// settingText is the same for an empty list and a missing one.
func settingText(value any) string {
	if v := reflect.ValueOf(value); v.Kind() == reflect.Map && v.Len() > 0 {
		text, _ := json.Marshal(value) // tables hold pointers, which %v would print
		return string(text)
	}
	return fmt.Sprintf("%+v", value)
}
