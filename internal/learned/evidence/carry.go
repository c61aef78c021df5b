package evidence

import "math"

// The obvious way to keep a row's short sums from overflowing is to add them to full ones. But in a corpus
// of gigabytes every row needs that, and full sums are over three times a row's size. So a row first carries only
// whole units, a byte for each signal. The few strings that outgrow those get full sums.

// highSums counts each signal's units: what unitUses occurrences can add to it at most.
type highSums [SignalCount]uint8

const unitUses = mostPending / 2

func unitOf(signal Signal) int64 {
	if signal < flagCount {
		return unitUses
	}
	return unitUses * yes
}

// carried returns the part of a sum that is not in its row.
func (t *Table) carried(r *packedRow, signal Signal) int64 {
	switch {
	case r.carried > 0:
		return int64(t.highs[r.carried-1][signal]) * unitOf(signal)
	case r.carried < 0:
		return t.fulls[-r.carried-1][signal]
	}
	return 0
}

func (t *Table) sumsOf(r *packedRow) (all sums) {
	for signal := range flagCount {
		all[signal] = r.short(signal)
	}
	for i, sum := range r.chances[:SignalCount-flagCount] {
		all[int(flagCount)+i] = int64(sum)
	}
	for signal := Signal(0); r.carried != 0 && signal < SignalCount; signal++ {
		all[signal] += t.carried(r, signal)
	}
	return all
}

// store gives a row the sums of all its uses, and room for more.
func (t *Table) store(r *packedRow, all sums) {
	*r = packedRow{Usage: r.Usage, carried: r.carried, pending: uint16(min(r.Uses, mostPending))}
	switch {
	case r.Uses > math.MaxUint8*unitUses:
		if r.carried >= 0 {
			t.fulls, r.carried = append(t.fulls, sums{}), -int32(len(t.fulls)+1)
		}
		t.fulls[-r.carried-1], r.pending = all, 0
		return
	case r.Uses >= mostPending:
		if r.carried == 0 {
			t.highs, r.carried = append(t.highs, highSums{}), int32(len(t.highs)+1)
		}
		for signal := range SignalCount {
			t.highs[r.carried-1][signal], all[signal] = uint8(all[signal]/unitOf(signal)), all[signal]%unitOf(signal)
		}
		r.pending = unitUses
	}
	for signal, sum := range all[:flagCount] {
		r.flags[signal/8] |= uint64(sum) << (signal % 8 * 8)
	}
	for i, sum := range all[flagCount:] {
		r.chances[i] = uint16(sum)
	}
}
