package drafts

import (
	"math"
	"slices"

	"example.com/shengci/internal/base/han"
)

// readShortForm reads 环境影响评价（以下简称“环评”） and 环境影响评价，简称环评, from the place of their 称.
func (r *Reader) readShortForm(at int) {
	cue := r.before(at, "简", "簡", "略", "下")
	if cue == at {
		return
	}
	from := r.after(r.after(at+1, "为", "為", "作"), ":")
	quoted := r.skip(from, 1, openingQuotes.Has)
	short, end := r.Text[quoted:r.skip(quoted, 1, isInTerm)], r.termEnd(cue)
	// In running text, only the term's own characters tell where an unquoted form ends.
	isClosed := quoted > from || r.at(from+len(short)) == ')'
	formOf := func(term []rune) []rune {
		if isClosed {
			return short
		}
		return short[:takenFrom(term, short)]
	}
	span, evidence := r.owner(end, clearLead, func(term []rune) float64 { return fitOfShortForm(term, formOf(term)) })
	if span >= 0 {
		r.emit(span, Draft{Abbreviation, string(formOf(r.Text[r.Spans[span].First:r.Spans[span].End])), merit(evidence)})
	}
}

// termEnd goes back from a cue over what may lie between it and its term: 以下, a comma, a gloss, an opening bracket.
func (r *Reader) termEnd(cue int) int {
	for start := -1; start != cue; {
		start, cue = cue, r.before(cue, "以下", "下文", "后文", "後文", "本文", "中文", "通常", "一般", "以", "下", "常", "或", "又", "也", "可", "被")
	}
	end := r.skip(cue, -1, func(c rune) bool { return commas.Has(c) || han.IsSpace(c) })
	inside := end
	if r.at(end-1) == ')' {
		inside--
	}
	if open := r.skip(inside, -1, func(c rune) bool { return c != '(' && !han.Is(c) }); r.at(open-1) == '(' {
		return open - 1
	}
	return end
}

// takenFrom returns the number of characters at the start of short that the term has, in their order.
func takenFrom(term, short []rune) (count int) {
	for _, c := range term {
		if count < len(short) && c == short[count] {
			count++
		}
	}
	return count
}

func fitOfShortForm(term, short []rune) (fit float64) {
	if len(short) < 2 || len(short) >= len(term) || !slices.ContainsFunc(short, han.Is) {
		return math.Inf(-1)
	}
	for _, c := range short {
		if !slices.Contains(term, c) {
			fit -= 2.5
		}
	}
	if slices.Contains(term[:2], short[0]) {
		fit++
	}
	return fit
}
