package phrases

import (
	"fmt"
)

// Grouped writes a number with commas.
func Grouped(number int64) string {
	if number < 1000 {
		return fmt.Sprint(number)
	}
	return fmt.Sprintf("%s,%03d", Grouped(number/1000), number%1000)
}

// Counted writes a number with an English noun, plural unless there is one.
func Counted(count int64, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return Grouped(count) + " " + noun
}

// FirstOf names the first of some names, and says how many more there are.
func FirstOf(names []string) string {
	if len(names) == 1 {
		return names[0]
	}
	return fmt.Sprintf("%s and %d more", names[0], len(names)-1)
}
