package shard

import (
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

// Divide cuts each file that is too large for one shard at its seams, which one task must first read it for.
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

func appendPieces(inputs []shardInput, file corpus.File, seams []passages.Seam, pieces int) []shardInput {
	edges := passages.Edges{FirstShard: len(inputs)}
	for _, seam := range seams {
		made := len(inputs) - edges.FirstShard
		if made+1 == pieces || seam.Offset < file.Size/int64(pieces)*int64(made+1) {
			continue
		}
		file.Piece.To, file.Piece.Head, edges.EndsInDocument = seam.Offset, seams[0].Offset, seam.InDocument
		inputs = append(inputs, shardInput{Files: []corpus.File{file}, Edges: edges})
		file.Piece.From, file.Piece.To, edges.From, edges.EndsInDocument = seam.Offset, file.Size, seam, false
	}
	return append(inputs, shardInput{Files: []corpus.File{file}, Edges: edges})
}
