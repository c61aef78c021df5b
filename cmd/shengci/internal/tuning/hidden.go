package tuning

// With no labels, the model's confidence stands in for them: it is a calibrated chance, so each string
// counts as that much of a word. That gives precision, but cannot tell how many words were never listed.
// Known words show that: a scratch run is denied some of them, and fails to list a share.

// weighByConfidence makes the measure of a run's list. Its strings count for the confidence that they have in
// judged, which is a list of the learned method. Strings with fewer than least uses are left out.
func weighByConfidence(tuned, judged, scratch *list, hidden map[string]int64, least int64) *measure {
	confidence, listedWords := map[string]float64{}, 0.0
	for _, c := range judged.candidates {
		if hidden[c.Word] == 0 && c.RawCount >= least {
			confidence[c.Word], listedWords = c.Confidence, listedWords+c.Confidence
		}
	}
	listedHidden := 0
	for _, c := range scratch.candidates {
		if hidden[c.Word] > 0 {
			listedHidden++
		}
	}
	wanted := listedWords * float64(len(hidden)) / float64(max(listedHidden, 1))
	return newMeasure(tuned, wanted, leastHidden, func(i int) worth {
		return worth{judged: 1, right: confidence[tuned.candidates[i].Word], labelled: 1}
	})
}
