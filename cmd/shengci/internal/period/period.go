// Package period reads the flags --since and --until.
package period

import (
	"cmp"
	"fmt"
	"strings"
	"time"
)

// Period has ends that are a year, a month, a day or empty. Both are included.
type Period struct{ Since, Until string }

// Check finds a mistake in the ends.
func (p Period) Check() error {
	if err := cmp.Or(checkDate("--since", p.Since), checkDate("--until", p.Until)); err != nil {
		return err
	}
	if compare(p.Since, p.Until) > 0 {
		return fmt.Errorf("--since %s is after --until %s", p.Since, p.Until)
	}
	return nil
}

func checkDate(flag, date string) error {
	for _, layout := range []string{"", "2006", "2006-01", time.DateOnly} {
		if _, err := time.Parse(layout, date); err == nil {
			return nil
		}
	}
	return fmt.Errorf("%s is %q: write a date as 2025, 2025-03 or 2025-03-14", flag, date)
}

// Holds reports whether a date is in the period. An empty one is only in a period with no ends.
func (p Period) Holds(date string) bool {
	return p == Period{} || date != "" && compare(date, p.Since) >= 0 && compare(date, p.Until) <= 0
}

// compare goes by the coarser of two dates, so that a day is in its month.
func compare(a, b string) int {
	shared := min(len(a), len(b))
	return strings.Compare(a[:shared], b[:shared])
}
