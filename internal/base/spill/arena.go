package spill

import "example.com/shengci/internal/base/mapped"

// arena hands out memory from slabs. They grow with what is taken, so that
// a little data needs little memory, and a lot gets huge pages, which cost far less to fault in.
type arena struct {
	free  []uint64
	taken int64
}

// take returns so many words. room is about the most bytes that will yet be asked for.
func (a *arena) take(words int, room int64) []uint64 {
	const leastSlab, mostSlab = 64 << 10, 8 << 20
	if len(a.free) < words {
		a.free = mapped.Table[uint64](max(int(max(min(a.taken, room, mostSlab), leastSlab)/8), words))
	}
	taken := a.free[:words:words]
	a.free, a.taken = a.free[words:], a.taken+8*int64(words)
	return taken
}
