package configs

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"
)

// Tables are the character tables, in both scripts. An item is one character,
// except that a surname may be two.
type Tables struct {
	Function, Surnames, Barred, Prefixes, Suffixes []string
	Numerals, Ordinals, Determiners, Classifiers   []string
	Given, Transliteration                         []string
}

func (t *Tables) byName() map[string]*[]string {
	return map[string]*[]string{
		"function": &t.Function, "surnames": &t.Surnames, "barred": &t.Barred,
		"prefixes": &t.Prefixes, "suffixes": &t.Suffixes, "numerals": &t.Numerals,
		"ordinals": &t.Ordinals, "determiners": &t.Determiners, "classifiers": &t.Classifiers,
		"given": &t.Given, "transliteration": &t.Transliteration,
	}
}

// Table returns the table that the settings call name.
func (t *Tables) Table(name string) ([]string, error) {
	tables := t.byName()
	if table, known := tables[name]; known {
		return *table, nil
	}
	return nil, fmt.Errorf("unknown table %q: use %s", name, strings.Join(slices.Sorted(maps.Keys(tables)), ", "))
}

// DefaultTables returns the tables as shipped.
func DefaultTables() *Tables {
	tables := new(Tables)
	for name, table := range tables.byName() {
		text, err := files.ReadFile("tables/" + name + ".txt")
		if err != nil {
			panic(err) // the files are embedded and tested
		}
		for line := range strings.Lines(string(text)) {
			if !strings.HasPrefix(line, "#") {
				*table = append(*table, strings.Fields(line)...)
			}
		}
	}
	return tables
}

// CharacterTables returns the tables with the changes in c.Tables made.
func (c Config) CharacterTables() (*Tables, error) {
	tables := DefaultTables()
	for _, name := range slices.Sorted(maps.Keys(c.Tables)) {
		table, err := tables.Table(name)
		if err != nil {
			return nil, err
		}
		change := c.Tables[name]
		if change.Replace != nil {
			table = *change.Replace
		}
		table = slices.Concat(table, change.Add)
		for _, item := range slices.Concat(table, change.Remove) {
			if length := utf8.RuneCountInString(item); length != 1 && (length != 2 || name != "surnames") {
				return nil, fmt.Errorf("tables.%s has %q, but an item is one character, or two for a surname", name, item)
			}
		}
		*tables.byName()[name] = slices.DeleteFunc(table, func(item string) bool { return slices.Contains(change.Remove, item) })
	}
	return tables, nil
}
