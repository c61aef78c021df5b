package drafts

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/shengci/internal/base/han"
)

// The merits of the shapes, surest first. Within a shape, a sentence nearer bestLength is better.
const (
	meaning, kindOf, naming          = 900, 600, 300
	bestLength, longestDefinition    = 50, 160
	shortestPredicate, shortestNamed = 5, 6
)

var (
	fullStops = han.NewSet("。!?")
	afterName = han.NewSet("。.!，,;:、)或\n")
	pointers  = han.NewSet("这這该該它此其那之")
)

// readStatement reads 所谓X，是指… and X是一种…, from the place of their verb.
func (r *Reader) readStatement(at int) {
	shape, rest := meaning, r.after(at, "是指", "指的是", "指的就是")
	if rest == at+len([]rune("是指")) && !r.endsWord(at, rest) { // as in 是指导
		return
	}
	if rest == at {
		shape, rest = kindOf, r.after(at, "是一种", "是一種", "是一类", "是一類", "是一门研究", "是一門研究")
	}
	to := r.before(at, "就", "则", "則", "通常", "一般", "主要")
	if rest == at && to == at && !commas.Has(r.at(at-1)) {
		return
	}
	to = r.skip(to, -1, func(c rune) bool { return commas.Has(c) || han.IsSpace(c) })
	if open := r.skip(to, -1, func(c rune) bool { return c != '(' && !fullStops.Has(c) }); r.at(to-1) == ')' {
		if inside := r.Text[open:to]; len(inside) < len([]rune("简称环评")) && !slices.ContainsFunc(inside, han.IsLetter) {
			return // it supplies a rare character, which is part of the term
		}
		to = open - 1
	}
	to = r.skip(to, -1, func(c rune) bool { return closingQuotes.Has(c) || han.IsSpace(c) })
	from := r.skip(to, -1, isInTerm)
	// The term is all of the clause, or all that follows 所谓.
	isAnnounced := r.before(r.skip(from, -1, openingQuotes.Has), "所谓", "所謂", "所谓的", "所謂的") < from-2
	for place := from; place < to; place++ {
		if end := r.after(place, "所谓的", "所謂的", "所谓", "所謂"); end > place {
			from, isAnnounced = end, true
		}
	}
	if isAnnounced {
		shape, rest = meaning, max(rest, at+1)
	}
	span := r.spanAt(from, to)
	if span < 0 || rest == at || !isAnnounced && !r.opensClause(from) {
		return
	}
	start, end := r.sentence(from, rest)
	if r.at(end-1) != '?' && end-rest > shortestPredicate && (shape == meaning || !praise.MatchString(string(r.Text[rest:end]))) {
		r.define(span, shape, start, end)
	}
}

// endsWord reports whether the tagger cuts at a place, in the text that goes on from another.
func (r *Reader) endsWord(from, place int) bool {
	const reach = 6
	start := max(from-reach, 0)
	r.marks = r.tagger.AppendMarks(r.marks[:0], r.Text[start:min(place+reach, len(r.Text))], nil)
	return place-start < len(r.marks) && r.marks[place-start].StartsWord() == 1
}

// opensClause is false after 的 and a quotation mark, and in a list: the term is then only a part of the subject.
func (r *Reader) opensClause(from int) bool {
	c := r.at(r.skip(from, -1, func(c rune) bool { return openingQuotes.Has(c) || han.IsSpace(c) }) - 1)
	return !isInTerm(c) && c != '、' && c != '/' && c != ')' && !closingQuotes.Has(c)
}

// praise matches 安全有效的方法, which judges a thing and does not say what it is.
var praise = regexp.MustCompile(`^(?:[较較很更最好而且又、,，]|非常|比[较較]|十分|良好|有效|可行|可靠|理想|安全|重要|[实實]用|[简簡][便单單]|行之|值得..)+(?:的|方法)`)

// readNaming reads …称为X, from the place of its verb.
func (r *Reader) readNaming(at int) {
	from := r.after(at, "称为", "稱為", "称之为", "稱之為", "称作", "稱作", "叫做", "叫作")
	// These give another name, and say nothing of the thing.
	if from == at || r.before(r.before(at, "被"), "简", "簡", "又", "也", "亦", "或", "名", "改", "誉", "譽") < r.before(at, "被") {
		return
	}
	quoted := r.skip(from, 1, openingQuotes.Has)
	to := r.skip(quoted, 1, isInTerm)
	after := r.skip(to, 1, closingQuotes.Has)
	if r.at(after) == '(' {
		after = r.skip(after, 1, func(c rune) bool { return c != ')' }) + 1
	}
	span := r.spanAt(quoted, to)
	if next := r.at(r.skip(after, 1, han.IsSpace)); span < 0 || !afterName.Has(next) {
		return
	}
	start, end := r.sentence(at, min(after, len(r.Text)))
	// 这种现象称为X leans on the sentence before.
	subject := r.Text[start:from]
	if len(subject) < 3*shortestNamed && slices.ContainsFunc(subject, pointers.Has) && r.at(start-1) != '\n' {
		start, _ = r.sentence(r.skip(start, -1, han.IsSpace)-1, start)
	}
	if describes(string(r.Text[start:at]), string(r.Text[quoted:to])) {
		r.define(span, naming, start, end)
	}
}

var (
	// setting matches what stands before 称为 and is no description: where it is so called, by whom and how often.
	setting = regexp.MustCompile(`(?:^|[，,:])在[^，,]*[中上里裡](?:[，,]|被?$)|(?:[我人][们們]|通常|一般|有[时時]|常常?|可以|就|被|..地)+$`)
	// noSubject matches an end that leaves the thing out, or only gives its other name: in quotation marks, in letters, or
	// before an open bracket. It also matches a list, a reason for the name, and a gap,
	// where a formula or a reference was lost.
	noSubject = regexp.MustCompile(`[将將把”」A-Za-z]$|分[别別]$|[为為]什[么麼]|\([^)]*$|[^!-~] +\p{Han}`)
)

// describes reports whether the text before 称为 says what the term stands for.
func describes(text, term string) bool {
	text = setting.ReplaceAllString(text, "")
	return utf8.RuneCountInString(text) >= shortestNamed && !noSubject.MatchString(text) && !strings.HasSuffix(text, term)
}

// sentence widens a stretch to the sentence that holds it.
func (r *Reader) sentence(from, to int) (start, end int) {
	for start = from; r.at(start-1) != '\n' && !r.isStop(start-1); {
		start--
	}
	for end = to; r.at(end) != '\n' && !r.isStop(end); {
		end++
	}
	start = r.skip(start, 1, func(c rune) bool { return han.IsSpace(c) || c == '”' || c == '」' })
	if r.at(end) != '\n' {
		end = r.skip(end+1, 1, func(c rune) bool { return c == '”' || c == '」' })
	}
	return start, end
}

// isStop also knows the full stop that journals print as a dot.
func (r *Reader) isStop(place int) bool {
	c := r.at(place)
	next := r.at(place + 1)
	return fullStops.Has(c) || c == '.' && (!han.IsAlphanumeric(r.at(place-1)) || han.Is(next) || next == '\n')
}

func (r *Reader) define(span, shape, start, end int) {
	if length := end - start; length <= longestDefinition {
		text := strings.TrimSpace(r.typed(start, end))
		r.emit(span, Draft{Definition, text, int32(shape - max(length-bestLength, bestLength-length))})
	}
}

// typed returns some characters as they were typed.
func (r *Reader) typed(from, to int) string {
	start, count := len(r.Typed), 0
	for at := range string(r.Typed) {
		if count == from {
			start = at
		}
		if count == to {
			return string(r.Typed[start:at])
		}
		count++
	}
	return string(r.Typed[start:])
}
