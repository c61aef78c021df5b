package drafts

import (
	"math"
	"strings"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/internal/learned/tagger"
)

// A bracket shows where a term ends, but not where it starts. The obvious choice is the longest listed
// string that ends there. But the term may be too rare to be listed, or a known word: its gloss would then
// go to its last word, or to a phrase. So every start competes, listed or not, and only a listed winner gets a draft.

// The evidence for a start is summed in about the units of log odds.
var (
	// byRoleBefore is how surely a word before a term is no part of it.
	byRoleBefore = map[tagger.Role]float64{
		tagger.Punctuation: 3, tagger.Grammar: 2.5, tagger.Quantity: 2, tagger.Locative: 1.5, tagger.Verb: 1.2,
	}
	// introducers are the words that writers bring a term in with, and that never open one.
	introducers = strings.Fields("的 了 是 和 或 与 與 及 在 将 將 把 为 為 作 叫 做 即 于 於 以 用 过 過 个 個 种 種 些 类 類")
	// byRoleInside is how seldom a term has such a word.
	byRoleInside = map[tagger.Role]float64{tagger.Grammar: -2.5, tagger.Quantity: -0.7, tagger.Adverb: -0.7}
)

const (
	perChance               = 2.0
	leastEvidence, leastFit = 1.0, -2.5
	// marked is the evidence of quotation marks.
	marked, tied = 6.0, 1.0
)

// owner returns the span of the term that ends at a place, or -1, with the evidence for it.
// It must have leastLead over the next best. fit is what else speaks for a text.
func (r *Reader) owner(end int, leastLead float64, fit func(term []rune) float64) (span int, evidence float64) {
	end = r.skip(end, -1, han.IsSpace)
	if to := r.skip(end, -1, closingQuotes.Has); to < end {
		from := r.skip(to, -1, isInTerm)
		if !openingQuotes.Has(r.at(from-1)) || from == to || fit(r.Text[from:to]) < -marked {
			return -1, 0
		}
		return r.spanAt(from, to), marked
	}
	clause := max(r.skip(end, -1, isInTerm), end-2*pool.MaxLength)
	if r.marks = r.tagger.AppendMarks(r.marks[:0], r.Text[clause:end], nil); clause == end {
		return -1, 0
	}
	span, evidence = -1, math.Inf(-1)
	inside, next, wordEnd := 0.0, evidence, end
	for from := end - 1; from >= max(clause, end-pool.MaxLength); from-- {
		mark, here := r.marks[from-clause], r.spanAt(from, end)
		startsWord := mark.StartsWord() == 1 || from == clause
		if startsWord {
			inside += byRoleInside[mark.Role]
			if mark.Role == tagger.Verb && wordEnd-from <= 2 && r.before(wordEnd, introducers...) < wordEnd {
				inside += byRoleInside[tagger.Grammar]
			}
			wordEnd = from
		} else if here < 0 {
			continue
		}
		before, length := r.closure(clause, from, end, fit), fit(r.Text[from:end])
		sum := inside + before + length
		if here >= 0 {
			sum += perChance * float64(r.Chance(here))
		}
		if before <= 0 || length < leastFit { // it may win, but the term may well be another
			here = -1
		}
		if next = max(next, min(sum, evidence)); sum > evidence {
			span, evidence = here, sum
		}
	}
	if evidence < leastEvidence || evidence < next+leastLead {
		return -1, 0
	}
	return span, evidence
}

// closure is the evidence that what stands before a start is no part of the term. r.marks has the clause's.
func (r *Reader) closure(clause, from, end int, fit func([]rune) float64) float64 {
	switch {
	case from == clause:
		return byRoleBefore[tagger.Punctuation]
	case !han.Is(r.Text[from-1]): // a letter, a digit or a hyphen ties it to what is before
		return -tied
	}
	start := from - 1
	for start > clause && r.marks[start-clause].StartsWord() == 0 {
		start--
	}
	doubt := min(float64(r.marks[from-clause].Cut[tagger.Fine])/tagger.Nat, 0)
	if r.before(from, introducers...) < from {
		return byRoleBefore[tagger.Grammar] + doubt
	}
	// Any other word may be a modifier, as the verb is in 验证数据集. It likely is if the term fits better with it.
	if fit(r.Text[start:end]) > fit(r.Text[from:end]) {
		return doubt
	}
	return byRoleBefore[r.marks[from-clause-1].Role] + doubt
}

// merit rounds evidence, so that every machine orders it alike.
func merit(evidence float64) int32 { return int32(math.Round(4 * evidence)) }
