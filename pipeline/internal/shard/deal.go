package shard

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"

	"example.com/shengci/corpus"
	"example.com/shengci/internal/base/spill"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/pipeline/internal/scan"
)

func sizeOf(files []corpus.File) (total float64) {
	for _, file := range files {
		total += float64(file.Size + 1)
	}
	return total
}

// shardsFor keeps a task's work worth its start-up, and a large corpus's tasks to some minutes each.
func shardsFor(size float64) int {
	const smallest, usual, fewShards = 8 << 20, 256 << 20, 32
	return int(min(max(size/usual, min(size/smallest, fewShards-1))+1, MostShards))
}

// Open deals the files, in order, into shards of about equal size.
func (l *Leader) Open(text scan.Text) error {
	l.files = slices.Clone(text.Files)
	for i, file := range l.files {
		if hasURI(file) {
			continue
		}
		path, err := filepath.Abs(file.Path)
		if err != nil {
			return err
		}
		l.files[i].Path = path
	}
	if l.mostShards == 0 {
		l.mostShards = shardsFor(sizeOf(l.files))
	}
	l.use(deal(l.files, l.mostShards))
	return nil
}

func (l *Leader) use(inputs []shardInput) {
	l.Close()
	l.inputs, l.drops = inputs, spill.NewBuckets(len(inputs), l.setup.Memory.Text, l.setup.Scratch)
	l.dropper = l.drops.NewWriter()
}

func deal(files []corpus.File, shards int) []shardInput {
	inputs, total, dealt := []shardInput{{}}, sizeOf(files), 0.0
	for _, file := range files {
		last := len(inputs)
		isFull := dealt+float64(file.Size)/2 >= total*float64(last)/float64(shards)
		if isFull && len(inputs[last-1].Files) > 0 && last < shards {
			inputs, last = append(inputs, shardInput{}), last+1
		}
		inputs[last-1].Files, dealt = append(inputs[last-1].Files, file), dealt+float64(file.Size+1)
	}
	return inputs
}

// Divide cuts each file that is too large for one shard at its seams, which a task must first find.
func (l *Leader) Divide(ctx context.Context) error {
	const smallestDivided, tooLarge, seamsPerPiece = 256 << 10, 1.5, 16
	total := sizeOf(l.files)
	isLarge := func(file corpus.File) bool {
		return file.Size > smallestDivided && float64(file.Size) > tooLarge*total/float64(l.mostShards)
	}
	// A group is a large file, or the others between two.
	var groups [][]corpus.File
	var large []shardInput
	for i, file := range l.files {
		if i == 0 || isLarge(file) || isLarge(l.files[i-1]) {
			groups = append(groups, nil)
		}
		if groups[len(groups)-1] = append(groups[len(groups)-1], file); isLarge(file) {
			large = append(large, shardInput{Files: []corpus.File{file}})
		}
	}
	spare := l.mostShards - len(groups)
	if len(large) == 0 || spare <= 0 {
		return nil
	}
	l.use(large)
	seams, err := scan.Seams.Run(ctx, l, nil, int64(seamsPerPiece*l.mostShards))
	if err != nil {
		return err
	}
	var inputs []shardInput
	dealt, given := 0.0, 0
	for _, group := range groups {
		dealt += sizeOf(group)
		extra := int(float64(spare)*dealt/total+0.5) - given
		if given += extra; isLarge(group[0]) {
			inputs, seams = appendPieces(inputs, group[0], seams[0], 1+extra), seams[1:]
		} else {
			inputs = append(inputs, deal(group, 1+extra)...)
		}
	}
	l.use(inputs)
	return nil
}

// appendPieces cuts a file into at most so many pieces, at the seams that make them most alike in size.
func appendPieces(inputs []shardInput, file corpus.File, seams []passages.Seam, pieces int) []shardInput {
	edges := passages.Edges{FirstShard: len(inputs)}
	offset := func(seam int) int64 {
		if seam == len(seams) {
			return file.Size
		}
		return seams[seam].Offset
	}
	// reach is how far a task reads to come to a seam. One inside a frame takes all the frame, which ends by the next.
	reach := func(seam int) int64 { return offset(seam + int(min(seams[seam].Skip, 1))) }
	add := func(end int64) {
		var ranges [][2]int64
		if file.Piece != (corpus.Piece{}) {
			ranges = joined([][2]int64{{0, reach(0)}, {file.Piece.From, end}, {cmp.Or(seams[0].Tail, file.Size), file.Size}})
		}
		inputs = append(inputs, shardInput{Files: []corpus.File{file}, Edges: edges, Ranges: ranges})
	}
	for i, seam := range seams {
		piece, left := &file.Piece, int64(pieces-(len(inputs)-edges.FirstShard))
		if left == 1 || (seam.Offset+offset(i+1))/2 < piece.From+(file.Size-piece.From)/left {
			continue
		}
		piece.Head, piece.HeadSkip = seams[0].Offset, seams[0].Skip
		piece.To, piece.ToSkip, edges.EndsInDocument = seam.Offset, seam.Skip, seam.InDocument
		add(reach(i))
		piece.From, piece.FromSkip, edges.From = seam.Offset, seam.Skip, seam
		piece.To, piece.ToSkip, edges.EndsInDocument = file.Size, 0, false
	}
	add(file.Size)
	return inputs
}

// joined makes one of the ranges that meet, and leaves out the empty ones. They must be in order of their starts.
func joined(ranges [][2]int64) (all [][2]int64) {
	for _, next := range ranges {
		if last := len(all) - 1; last >= 0 && next[0] <= all[last][1] {
			all[last][1] = max(all[last][1], next[1])
		} else if next[0] < next[1] {
			all = append(all, next)
		}
	}
	return all
}
