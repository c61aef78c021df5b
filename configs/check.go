package configs

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/shengci/internal/base/machine"
	"example.com/shengci/internal/format/charset"
)

// Check returns an error that names the first setting with an impossible value.
func (c Config) Check() error {
	_, tablesErr := c.CharacterTables()
	_, encodingErr := charset.Lookup(c.Corpus.Encoding)
	var memoryErr error
	if _, err := machine.ParseSize(c.Memory); err != nil && c.Memory != "auto" {
		memoryErr = fmt.Errorf("memory: %w", err)
	}
	var groupErr error
	for _, group := range c.Learned.Without {
		groupErr = cmp.Or(groupErr,
			oneOf("learned.without", group, "spelling", "cohesion", "neighbours", "rivals", "rules", "builtin",
				"tagger", "form", "marks", "coverage"))
	}
	return cmp.Or(
		oneOf("method", c.Method, MethodLearned, MethodClassic),
		within("passes", c.Passes, AutomaticPasses, 1000),
		within("workers", c.Workers, 0, 1024),
		oneOf("segment.dates", c.Segment.Dates, "auto", "join", "split"),
		within("thresholds.min_count", c.Thresholds.MinCount, 0, math.MaxInt32),
		within("thresholds.min_proposed_count", c.Thresholds.MinProposedCount, 0, math.MaxInt32),
		within("thresholds.max_wfp", c.Thresholds.MaxWFP, 0, 1),
		within("thresholds.min_confidence", c.Thresholds.MinConfidence, 0, 1),
		within("thresholds.max_candidates", c.Thresholds.MaxCandidates, 1, 100_000_000),
		oneOf("classic.feedback", c.Classic.Feedback, "plain", "prob1", "prob2"),
		within("classic.default_probability", c.Classic.DefaultProbability, 1e-12, 1),
		oneOf("terms.find", cmp.Or(c.Terms.Find, "auto"), "auto", "always", "never"),
		within("terms.min_count", c.Terms.MinCount, 0, math.MaxInt32),
		within("terms.min_confidence", c.Terms.MinConfidence, 0, 1),
		oneOf("report.language", c.Report.Language, "auto", "en", "zh"),
		within("report.max_rows", c.Report.MaxRows, 1, 1_000_000),
		within("report.examples", c.Report.Examples, 0, 100),
		groupErr, tablesErr, encodingErr, memoryErr,
	)
}

func oneOf(key, value string, allowed ...string) error {
	if slices.Contains(allowed, value) {
		return nil
	}
	return fmt.Errorf("%s is %q, but must be one of %s", key, value, strings.Join(allowed, ", "))
}

func within[T int | float64](key string, value, least, most T) error {
	if value >= least && value <= most {
		return nil
	}
	return fmt.Errorf("%s is %v, but must be from %v to %v", key, value, least, most)
}
