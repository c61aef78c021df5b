package judge

import (
	"cmp"
	"fmt"
	"math"

	"example.com/shengci/configs"
	"example.com/shengci/internal/run/runs"
)

// Thresholds works out the automatic ones for a corpus of so many characters.
// Every string that occurred leastKept times or more is still at hand.
func Thresholds(config configs.Config, characters, leastKept int64, warn func(string)) runs.Thresholds {
	// Chance repeats grow with the corpus, and so must the count that rules them out.
	size, given := float64(characters), config.Thresholds
	automatic := max(math.Round(4*math.Sqrt(size/790_000)), 2)
	if config.Method == configs.MethodLearned {
		automatic = max(math.Floor(2*math.Sqrt(size/1_500_000)), 1)
	}
	limits := runs.Thresholds{
		MinCount: cmp.Or(given.MinCount, int(automatic)), MaxWFP: given.MaxWFP, MinConfidence: given.MinConfidence,
	}
	limits.MinProposedCount = cmp.Or(given.MinProposedCount, limits.MinCount)
	// Strings somewhat below the thresholds are listed, so that tuning can lower them.
	limits.ListedCount = min(limits.MinCount, int(automatic))
	if config.Method == configs.MethodClassic {
		lowest := min(limits.MinCount, limits.MinProposedCount)
		limits.ListedCount = min(max(lowest/2, 2), lowest)
	} else if leastKept == 2 {
		leastKept = 1 // the ranker takes in strings seen once by itself
	}
	if int64(limits.ListedCount) < leastKept {
		limits.ListedCount = int(leastKept)
		if given.MinCount != 0 && given.MinCount < limits.ListedCount {
			warn(fmt.Sprintf("only strings seen %d times or more fit in thresholds.max_candidates; "+
				"raise it to weigh rarer ones", leastKept))
		}
		limits.MinCount = max(limits.MinCount, limits.ListedCount)
		limits.MinProposedCount = max(limits.MinProposedCount, limits.ListedCount)
	}
	return limits
}
