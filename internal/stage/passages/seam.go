package passages

import (
	"slices"

	"example.com/shengci/corpus"
)

// Seam is a place at which one shard can stop reading a file, and the next go on. Where a passage
// ends depends on all of its document before it, so a seam inside one carries the packer's state.
type Seam struct {
	// Offset and Skip are those of a corpus.Document, and Tail is that of a corpus.Index.
	Offset, Skip, Tail int64
	InDocument         bool
	Pending            []byte
	Lead, Cuts         int
	Lot                uint32
	Opens              bool
}

// SeamFinder takes the documents of files, and keeps their seams.
type SeamFinder struct {
	Seams []Seam
	packer
}

// Add takes a document, and keeps the seam before it if there is one.
func (f *SeamFinder) Add(document corpus.Document) error {
	f.send = func([]byte, int64) error { return nil }
	if seam := (Seam{Offset: document.Offset, Skip: document.Skip, InDocument: document.Continued}); seam.Offset > 0 {
		if seam.InDocument {
			seam.Pending, seam.Cuts = slices.Clone(f.pending), f.cutCount
			seam.Lead, seam.Lot, seam.Opens = f.next.Lead, f.next.Lot, f.next.Opens
		}
		f.Seams = append(f.Seams, seam)
	}
	return f.add(document)
}

// Edges says how a shard meets its neighbours. If it shares a document with either, it has no other.
type Edges struct {
	// From is where it starts. EndsInDocument leaves the rest of the last passage to the next shard.
	From           Seam
	EndsInDocument bool
	// FirstShard is the one in which the shared document starts.
	FirstShard int
}

// SharesDocument reports whether the shard's document lies in others too.
func (e Edges) SharesDocument() bool { return e.From.InDocument || e.EndsInDocument }

func (p *packer) resume(s Seam) {
	p.pending, p.cutCount, p.next = slices.Clone(s.Pending), s.Cuts, Passage{Lead: s.Lead, Lot: s.Lot, Opens: s.Opens}
}
