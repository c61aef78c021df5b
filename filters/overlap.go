package filters

import (
	"example.com/shengci/ngram"
)

// subtractOverlaps takes the count of each surviving, frequent string off the
// strings inside it. Going longest first, with the counts that are left by then,
// takes each occurrence off once: 戈巴乔夫 empties 戈巴乔 and 巴乔夫, which then have
// nothing to take off 巴乔.
func subtractOverlaps(all []String, limits Limits) {
	keys := make([]ngram.Key, len(all))
	var byLength [ngram.MaxLength + 1][]int32
	var text []rune
	for i := range all {
		keys[i] = all[i].Key
		if all[i].survives() {
			text = all[i].Key.AppendTo(text[:0])
			byLength[len(text)] = append(byLength[len(text)], int32(i))
		}
	}
	index := ngram.NewIndex(keys)
	for length := ngram.MaxLength; length > 2; length-- {
		for _, i := range byLength[length] {
			longer := &all[i]
			if longer.Count < limits.Least(longer) {
				continue
			}
			text = longer.Key.AppendTo(text[:0])
			// Only parts that end where tokens do were counted in these occurrences.
			edges := longer.edges(length)
			for from := range length {
				for to := from + 2; to <= length && to-from < length; to++ {
					key, _ := ngram.KeyOf(text[from:to])
					if inner := index.Find(key); inner >= 0 && edges>>from&1 != 0 && edges>>to&1 != 0 {
						all[inner].Count = max(all[inner].Count-longer.Count, 0)
					}
				}
			}
		}
	}
}
