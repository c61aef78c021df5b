package configs

import (
	"fmt"
	"reflect"
	"strings"
)

// advise says what to write in place of the last of some lines, which could not be read.
func advise(lines []string, cause error) string {
	line, _, _ := strings.Cut(lines[len(lines)-1], "#")
	for _, slip := range [...]struct{ typed, meant string }{
		{"“”‘’「」＂", `straight quotes, "`}, {"＝", "="}, {"，、", "a comma, ,"},
		{"［］【】", "square brackets, [ ]"}, {"\u3000\u00A0", "a plain space"},
	} {
		if at := strings.IndexAny(withoutStrings(line), slip.typed); at >= 0 {
			return fmt.Sprintf("found %.1q, as an input method types it: write %s", withoutStrings(line)[at:], slip.meant)
		}
	}
	key, value, _ := strings.Cut(strings.NewReplacer("：", "=", ": ", "=").Replace(line), "=")
	key, value = strings.Trim(key, " \t\n[]"), strings.Trim(value, " \t\n\"'[]")
	name := key
	for _, above := range lines[:len(lines)-1] {
		above, _, _ = strings.Cut(strings.TrimSpace(above), "#")
		if strings.HasPrefix(above, "[") && !strings.HasPrefix(strings.TrimSpace(line), "[") {
			name = strings.Trim(above, " []") + "." + key
		}
	}
	reason := strings.TrimPrefix(cause.Error(), "toml: ")
	setting := settingAt(reflect.ValueOf(Default()), name)
	switch {
	case strings.Contains(reason, "escape"):
		return `a backslash in double quotes starts an escape: write a path in single quotes, or with /`
	case !setting.IsValid() || strings.Contains(reason, "already"):
		return reason
	}
	switch setting.Kind() {
	case reflect.String:
		return fmt.Sprintf("%s takes one text in quotes: write, for instance, %s = %q", name, key, setting.String())
	case reflect.Slice, reflect.Pointer:
		return fmt.Sprintf("%s takes a list of texts in quotes: write %s = [%q]", name, key, value)
	case reflect.Bool:
		return fmt.Sprintf("%s is on or off: write %s = true or %[2]s = false", name, key)
	case reflect.Float64:
		return fmt.Sprintf("%s takes a number: write, for instance, %s = %v", name, key, setting)
	case reflect.Int, reflect.Int64:
		return fmt.Sprintf("%s takes a whole number: write, for instance, %s = %v", name, key, setting)
	}
	return fmt.Sprintf("%s is a section: write [%[1]s] on a line of its own, and its settings below", name)
}

func withoutStrings(line string) string {
	parts := strings.Split(line, `"`)
	for i := 1; i < len(parts)-1; i += 2 {
		parts[i] = ""
	}
	return strings.Join(parts, `"`)
}

// settingAt returns the setting with a dotted name, or the zero Value.
func settingAt(value reflect.Value, name string) reflect.Value {
	for key := range strings.SplitSeq(name, ".") {
		inner := reflect.Value{}
		if value.Kind() == reflect.Map {
			inner = reflect.Zero(value.Type().Elem())
		}
		for i := 0; value.Kind() == reflect.Struct && i < value.NumField(); i++ {
			if value.Type().Field(i).Tag.Get("toml") == key {
				inner = value.Field(i)
			}
		}
		value = inner
	}
	return value
}
