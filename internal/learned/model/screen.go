package model

import (
	"context"
	"slices"

	"example.com/shengci/internal/learned/features"
	"example.com/shengci/internal/learned/network"
)

// screen returns the places of the strings that are wanted anyway, and of those to which a glance gives at least some chance.
// Measuring a string in full takes twenty times as long, and most are plainly no word.
func screen(ctx context.Context, survey *features.Survey, options Options, least float64, isWanted func(int) bool) ([]int, error) {
	passes, leastOutput := make([]bool, survey.Table.Len()), int16(logit(least)*network.One)
	err := inBatches(ctx, survey, options, len(passes), func(r *reader, first int) {
		batch := passes[first:min(first+batchSize, len(passes))]
		r.variants = r.variants[:0]
		for i := range batch {
			r.variants = r.subjects[0].AppendGlance(r.variants, first+i)
		}
		outputs := r.Screen.Apply(r.variants, features.GlanceSize, &r.scratch)
		for i := range batch {
			guess := outputs[i*network.Block+termOutput]
			if int(survey.Table.Uses(first+i)) < options.LeastTermUses {
				guess = outputs[i*network.Block+wordOutput]
			}
			// The screen cannot do without a family.
			batch[i] = guess >= leastOutput || len(r.without) > 0 || isWanted(first+i)
		}
	})
	places := slices.Grow([]int(nil), len(passes)/2)
	for place, passed := range passes {
		if passed {
			places = append(places, place)
		}
	}
	return places, err
}
