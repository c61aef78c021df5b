package history

import (
	"encoding/json"
	"fmt"
	"reflect"
	"strings"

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
		{"corpus.keep_variants", was.Corpus.KeepVariants, now.Corpus.KeepVariants, false},
		{"classic.feedback", was.Classic.Feedback, now.Classic.Feedback, true},
		{"thresholds", was.Thresholds, now.Thresholds, false},
	} {
		change := strings.Join(changes(setting.name, reflect.ValueOf(setting.was),
			reflect.ValueOf(setting.now), h.run.Dir), ", and ")
		switch {
		case change == "":
		case setting.binding:
			return fmt.Errorf("%s, so its counts cannot go on: change it back, or make a full run", change)
		case h.adds:
			warn(change + "; words already accepted stay so until a run with --exact")
		}
	}
	if was.Corpus.KeepSocial != now.Corpus.KeepSocial {
		warn(fmt.Sprintf("the setting corpus.keep_social was %v in %s and is now %v; "+
			"what was read before stays as it is until a full run", was.Corpus.KeepSocial, h.run.Dir, now.Corpus.KeepSocial))
	}
	return nil
}

// changes describes each difference in a setting or a section, in the terms of the settings file.
func changes(name string, was, now reflect.Value, dir string) (all []string) {
	if was.Kind() == reflect.Struct {
		for i := range was.NumField() {
			all = append(all, changes(name+"."+was.Type().Field(i).Tag.Get("toml"), was.Field(i), now.Field(i), dir)...)
		}
		return all
	}
	if before, after := settingText(was), settingText(now); before != after {
		all = append(all, fmt.Sprintf("the setting %s was %s in %s and is now %s", name, before, dir, after))
	}
	return all
}

// settingText is the same for an empty list and a missing one.
func settingText(value reflect.Value) string {
	if (value.Kind() == reflect.Map || value.Kind() == reflect.Slice) && value.Len() == 0 {
		return "[]"
	}
	text, _ := json.Marshal(value.Interface())
	return string(text)
}
