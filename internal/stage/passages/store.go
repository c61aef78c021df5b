package passages

import (
	"context"
	"unicode/utf8"

	"example.com/shengci/corpus"
	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/base/ordered"
	"example.com/shengci/internal/base/spill"
)

// Store is the blocks of a corpus, or of one shard of it.
type Store struct {
	*spill.List
	Shard   int
	Edges   Edges
	Workers int
	// KeepRepeats limits dropping to what an earlier run has read.
	KeepRepeats bool
	// drops has, for each block, a bit for each unit.
	drops [][]uint64
}

type blockJob struct {
	index           int
	documentsBefore int64
	data            []byte
	passages        []Passage
	marks           []Mark
	census          Census
}

// Source emits passages that were cut before. Each is valid until emit returns.
type Source func(emit func(Passage) error) error

// Fill stores the passages of stored, which may be nil, and then the documents that read emits.
// It gives mark each of their units, from one goroutine.
func (s *Store) Fill(ctx context.Context, stored Source,
	read func(context.Context, func(corpus.Document) error) error, mark func(Mark),
) error {
	return ordered.Stages[blockJob]{
		Workers: s.Workers,
		Produce: func(ctx context.Context, next func() (*blockJob, error), send func(*blockJob) error) error {
			blocks := 0
			p := packer{send: func(block []byte, documentsBefore int64) error {
				job, err := next()
				if err != nil {
					return err
				}
				job.index, job.documentsBefore, job.data = blocks, documentsBefore, append(job.data[:0], block...)
				blocks++
				return send(job)
			}}
			p.resume(s.Edges.From)
			if stored != nil {
				if err := stored(p.putWhole); err != nil {
					return err
				}
			}
			if err := read(ctx, p.add); err != nil {
				return err
			}
			if s.Edges.EndsInDocument {
				p.pending = nil
			}
			return p.close()
		},
		NewWorker: func() func(*blockJob) error {
			return func(job *blockJob) error {
				s.markUnits(job)
				return s.Set(job.index, job.data)
			}
		},
		Consume: func(job *blockJob) error {
			for _, m := range job.marks {
				mark(m)
			}
			return nil
		},
	}.Run(ctx)
}

func (s *Store) markUnits(job *blockJob) {
	shard := uint64(s.Shard+1) << shardShift
	place, document := shard|uint64(job.index)<<unitBits, uint64(job.documentsBefore)
	job.passages, job.marks = Parse(job.passages[:0], job.data), job.marks[:0]
	for _, p := range job.passages {
		if p.Opens {
			document++
		}
		id := shard | document<<8
		if s.Edges.SharesDocument() {
			id = uint64(s.Edges.FirstShard+1) << shardShift
		}
		for u := range units(p, !s.KeepRepeats) {
			job.marks = append(job.marks, Mark{u.hash(p.Text), place, id | uint64(p.Lot&63)<<2 | uint64(u.class)})
			place++
		}
	}
}

// Drop marks the unit at a place in this shard for Clean to remove.
func (s *Store) Drop(place uint64) {
	block, unit := int(place&(1<<shardShift-1)>>unitBits), int(place&(1<<unitBits-1))
	s.drops = append(s.drops, make([][]uint64, max(block+1-len(s.drops), 0))...)
	s.drops[block] = append(s.drops[block], make([]uint64, max(unit/64+1-len(s.drops[block]), 0))...)
	s.drops[block][unit/64] |= 1 << (unit % 64)
}

func (s *Store) dropped(block, unit int) bool {
	return block < len(s.drops) && unit/64 < len(s.drops[block]) && s.drops[block][unit/64]>>(unit%64)&1 != 0
}

// Census counts a corpus's Han characters, and the documents that no earlier run has read.
type Census struct {
	Kept, Repeated int64
	Documents      int64
	// Months divides Kept by YYYY-MM, for the documents with a date.
	Months map[string]int64
}

// Merge adds other's counts.
func (c *Census) Merge(other Census) {
	c.Kept, c.Repeated, c.Documents = c.Kept+other.Kept, c.Repeated+other.Repeated, c.Documents+other.Documents
	for month, count := range other.Months {
		c.addMonth(month, count)
	}
}

func (c *Census) addMonth(month string, count int64) {
	if c.Months == nil {
		c.Months = map[string]int64{}
	}
	c.Months[month] += count
}

// Clean removes the dropped units, each of which leaves a line break.
func (s *Store) Clean(ctx context.Context) (census Census, err error) {
	err = ordered.Stages[blockJob]{
		Workers: s.Workers,
		Produce: ordered.Count(s.Len(), func(job *blockJob, i int) { job.index = i }),
		NewWorker: func() func(*blockJob) error {
			var block, text []byte
			return func(job *blockJob) error {
				data, err := s.Get(job.index, &job.data)
				if err != nil {
					return err
				}
				job.passages, job.census, block = Parse(job.passages[:0], data), Census{}, block[:0]
				unit := 0
				for _, p := range job.passages {
					text = s.cleanPassage(job, &p, &unit, text[:0])
					block = Append(block, p)
				}
				return s.Set(job.index, block)
			}
		},
		Consume: func(job *blockJob) error {
			census.Merge(job.census)
			return nil
		},
	}.Run(ctx)
	s.drops = nil
	return census, err
}

// cleanPassage rewrites p's text into buffer, and counts it. unit numbers the block's units.
func (s *Store) cleanPassage(job *blockJob, p *Passage, unit *int, buffer []byte) []byte {
	if p.Opens && !s.dropped(job.index, *unit) {
		job.census.Documents++
	}
	copied := 0
	for u := range units(*p, !s.KeepRepeats) {
		if s.dropped(job.index, *unit) && u.from >= copied {
			job.census.Repeated += countHan(p.Text[max(u.from, p.Lead):min(u.to, len(p.Text)-p.Trail)])
			buffer, copied = append(append(buffer, p.Text[copied:u.from]...), '\n'), u.to
		}
		*unit++
	}
	if copied > 0 {
		buffer = append(buffer, p.Text[copied:]...)
		p.Text, p.Lead, p.Trail = buffer, 0, 0
	}
	kept := countHan(p.Text[p.Lead : len(p.Text)-p.Trail])
	if job.census.Kept += kept; len(p.Date) >= len("YYYY-MM") && kept > 0 {
		job.census.addMonth(string(p.Date[:len("YYYY-MM")]), kept)
	}
	return buffer
}

func countHan(text []byte) (count int64) {
	for at := 0; at < len(text); {
		if lead := text[at]; lead >= 0xE5 && lead <= 0xE9 {
			count, at = count+1, at+3
			continue
		}
		r, size := utf8.DecodeRune(text[at:])
		if at += size; han.Is(r) {
			count++
		}
	}
	return count
}
