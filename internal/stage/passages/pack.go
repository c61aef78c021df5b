package passages

import (
	"bytes"
	"unicode/utf8"

	"github.com/zeebo/xxh3"

	"example.com/shengci/corpus"
)

// Sizes in bytes.
const (
	shortestCut = 3000
	longestCut  = 7000
	// margin is the overlap at a cut with no punctuation in reach. It is long enough
	// for both sides to agree on the tokens at the cut.
	margin    = 192
	blockSize = 96 << 10
	lotLength = 4 // passages
)

// packer cuts documents into passages, and those into blocks.
type packer struct {
	// send takes a full block, and the number of documents opened before it.
	send func(block []byte, documentsBefore int64) error

	block                      []byte
	documents, documentsBefore int64
	next                       Passage // all but its text
	pending                    []byte
	cutCount                   int
}

// Cut gives the passages of the documents that read emits, as they come.
func Cut(read func(emit func(corpus.Document) error) error) Source {
	return func(emit func(Passage) error) error {
		var passages []Passage
		p := packer{send: func(block []byte, _ int64) (err error) {
			passages = Parse(passages[:0], block)
			for i := 0; i < len(passages) && err == nil; i++ {
				err = emit(passages[i])
			}
			return err
		}}
		if err := read(p.add); err != nil {
			return err
		}
		return p.close()
	}
}

func (p *packer) add(document corpus.Document) error {
	if !document.Continued {
		if err := p.endDocument(); err != nil {
			return err
		}
		p.next, p.cutCount = Passage{Source: p.next.Source, Date: p.next.Date, Opens: true}, 0
	}
	p.next.Source, p.next.Date = append(p.next.Source[:0], document.Source...), append(p.next.Date[:0], document.Date...)
	p.pending = append(p.pending, document.Text...)
	rest := p.pending
	for len(rest) > longestCut+2*margin {
		end, clean := cutPoint(rest)
		from, to := end, end
		if !clean {
			from, to = characterStart(rest, end-margin), characterStart(rest, end+margin)
		}
		if err := p.put(rest[:to], to-end); err != nil {
			return err
		}
		p.next.Lead, rest = end-from, rest[from:]
	}
	p.pending = p.pending[:copy(p.pending, rest)]
	return nil
}

// cutPoint prefers the end of a line, then of a sentence, then of a clause.
func cutPoint(text []byte) (end int, clean bool) {
	for _, mark := range []string{"\n", "。", "！", "？", "；", "，"} {
		if at := bytes.LastIndex(text[shortestCut:longestCut], []byte(mark)); at >= 0 {
			return shortestCut + at + len(mark), true
		}
	}
	return characterStart(text, longestCut), false
}

func characterStart(text []byte, at int) int {
	for !utf8.RuneStart(text[at]) {
		at--
	}
	return at
}

func (p *packer) put(text []byte, trail int) error {
	if p.cutCount%lotLength == 0 {
		p.next.Lot = uint32(xxh3.Hash(text))
	}
	p.next.Text, p.next.Trail = text, trail
	passage := p.next
	p.next.Opens, p.cutCount = false, p.cutCount+1
	return p.putWhole(passage)
}

func (p *packer) putWhole(passage Passage) error {
	if passage.Opens {
		p.documents++
	}
	p.block = Append(p.block, passage)
	if len(p.block) < blockSize {
		return nil
	}
	return p.sendBlock()
}

func (p *packer) endDocument() error {
	text := p.pending
	if p.pending = p.pending[:0]; len(text) == 0 {
		return nil
	}
	return p.put(text, 0)
}

func (p *packer) sendBlock() error {
	err := p.send(p.block, p.documentsBefore)
	p.block, p.documentsBefore = p.block[:0], p.documents
	return err
}

func (p *packer) close() error {
	if err := p.endDocument(); err != nil || len(p.block) == 0 {
		return err
	}
	return p.sendBlock()
}
