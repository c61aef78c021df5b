package terms

import (
	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/base/mapped"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/internal/stage/tags"
	"example.com/shengci/ngram"
)

const left, right = 0, 1

// What can stand at a side of a run.
const (
	byBreak = iota
	byGrammar
	byVerb
	byNoun
	byOther
	companies
)

func companyOf(u *unit) uint8 {
	switch {
	case u.isBreak:
		return byBreak
	case u.role == tags.Grammar || u.role == tags.Locative || u.role == tags.Adverb:
		return byGrammar
	case u.role == tags.Verb:
		return byVerb
	case u.role == tags.Quantity || u.role == tags.Time || u.role == tags.Adjective:
		return byOther
	}
	return byNoun
}

// The marks that can be around a run.
const (
	unmarked = iota
	quoted
	titled
	// labelled is a run that opens a line and ends it or stands before a colon, as bylines and headings do.
	labelled
	afterDigits
	markings
)

func markingOf(text []rune, from, to int32) uint8 {
	before, after := '\n', '\n'
	if from > 0 {
		before = text[from-1]
	}
	if int(to) < len(text) {
		after = text[to]
	}
	switch {
	case before == '“' && after == '”' || before == '「' && after == '」' || before == '"' && after == '"':
		return quoted
	case before == '《' && after == '》' || before == '〈' && after == '〉':
		return titled
	case (before == '\n' || before == '【') && (after == '\n' || after == ':' || after == '：' || after == '】'):
		return labelled
	case han.IsDigit(before):
		return afterDigits
	}
	return unmarked
}

// evidence sums the sightings of a run. It is all whole numbers, so the sums are the same however the corpus was divided.
type evidence struct {
	// Seen has a bit for each neighbouring word, by hash.
	Seen           [2]uint64
	Uses, Passages uint32
	Company        [2][companies]uint32
	Marks          [markings]uint32
	lastPassage    uint32
}

// form is a run's text and words, as first seen.
type form struct {
	Text [MaxLength]rune
	// Lengths and Roles are those of its words; the lengths end in zeros.
	Lengths [mostUnits + 1]uint8
	Roles   [mostUnits + 1]tags.Role
}

// Row is all that is known of one run. Runs store it as it lies in memory, so its layout is fixed.
type Row struct {
	Key      uint64
	Evidence evidence
	Form     form
}

// Table gathers evidence on the frequent runs.
type Table struct {
	keys     []ngram.Key
	index    *ngram.Index
	evidence []evidence
	forms    []form
	passages uint32
}

// NewTable returns an empty Table for the given runs.
func NewTable(counted []ngram.Counted) *Table {
	t := &Table{keys: make([]ngram.Key, len(counted)), evidence: mapped.Table[evidence](len(counted)),
		forms: make([]form, len(counted))}
	for i, item := range counted {
		t.keys[i] = item.Key
	}
	t.index = ngram.NewIndex(t.keys)
	return t
}

type sighting struct {
	place, passage, from int32
	marking              uint8
	company, neighbours  [2]uint8
	lengths              [mostUnits + 1]uint8
	roles                [mostUnits + 1]tags.Role
}

// Sightings are the occurrences in one block of passages.
type Sightings struct {
	all    []sighting
	places []int32
}

// Observe replaces into with the block's occurrences of the table's runs.
func (r *Reader) Observe(t *Table, block []passages.Segmented, into *Sightings) {
	into.all = into.all[:0]
	for i := range block {
		p := &block[i].Passage
		into.places = t.index.AppendPlaces(into.places[:0], r.Spans(p))
		for j, place := range into.places {
			if place < 0 {
				continue
			}
			first, end := r.runs[j][0], r.runs[j][1]
			from, to := r.units[first].from, r.units[end].from
			s := sighting{place: place, passage: int32(i), from: from, marking: markingOf(p.Text, from, to)}
			for side, at := range [2]int32{first - 1, end} {
				u := &r.units[at]
				s.company[side] = companyOf(u)
				s.neighbours[side] = uint8(r.hash(u.from, min(r.units[at+1].from, u.from+MaxLength)) >> 58)
			}
			for k := range end - first {
				u := &r.units[first+k]
				s.lengths[k], s.roles[k] = uint8(r.units[first+k+1].from-u.from), u.role
			}
			into.all = append(into.all, s)
		}
	}
}

// Add sums a block's sightings. Blocks must come in the corpus's order.
func (t *Table) Add(block []passages.Segmented, sightings *Sightings) {
	for i := range sightings.all {
		s := &sightings.all[i]
		e := &t.evidence[s.place]
		if e.Uses == 0 {
			f := &t.forms[s.place]
			f.Lengths, f.Roles = s.lengths, s.roles
			copy(f.Text[:f.length()], block[s.passage].Text[s.from:])
		}
		if passage := t.passages + uint32(s.passage) + 1; e.lastPassage != passage {
			e.Passages, e.lastPassage = e.Passages+1, passage
		}
		e.Uses++
		e.Marks[s.marking]++
		for side, company := range s.company {
			e.Company[side][company]++
			if company != byBreak {
				e.Seen[side] |= 1 << s.neighbours[side]
			}
		}
	}
	t.passages += uint32(len(block))
}

func (f *form) length() (sum int) {
	for _, length := range f.Lengths {
		sum += int(length)
	}
	return sum
}

// Rows passes emit the runs that were seen, a batch at a time.
func (t *Table) Rows(emit func([]Row)) {
	const batchSize = 4096
	var batch []Row
	for place, e := range t.evidence {
		if e.Uses > 0 {
			e.lastPassage = 0
			batch = append(batch, Row{t.keys[place].Low, e, t.forms[place]})
		}
		if len(batch) == batchSize || place == len(t.evidence)-1 {
			emit(batch)
			batch = batch[:0]
		}
	}
}

// Merge adds a row from another stretch of text. A run that the table lacks is passed over.
func (t *Table) Merge(row Row) {
	place := t.index.Find(ngram.Key{Low: row.Key})
	if place < 0 {
		return
	}
	e, other := &t.evidence[place], &row.Evidence
	if e.Uses == 0 {
		t.forms[place] = row.Form
	}
	e.Uses, e.Passages = e.Uses+other.Uses, e.Passages+other.Passages
	for marking, uses := range other.Marks {
		e.Marks[marking] += uses
	}
	for side := range e.Seen {
		e.Seen[side] |= other.Seen[side]
		for company, uses := range other.Company[side] {
			e.Company[side][company] += uses
		}
	}
}
