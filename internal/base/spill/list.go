package spill

import (
	"slices"
	"sync"

	"example.com/shengci/internal/base/mapped"
)

// List is a numbered series of byte strings. It is safe for concurrent use.
type List struct {
	file *File

	mutex sync.Mutex
	items []item
	arena arena
	room  int64
}

type item struct {
	held    []byte
	spilled Extent
}

// NewList returns a List that holds up to budget bytes in memory, and the rest in a file in folder.
func NewList(budget int64, folder string) *List { return &List{file: NewFile(folder), room: budget} }

// Len returns one more than the highest index that was set.
func (l *List) Len() int {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return len(l.items)
}

// Set stores a copy of data, in place of whatever the index held.
func (l *List) Set(index int, data []byte) (err error) {
	l.mutex.Lock()
	l.items = append(l.items, make([]item, max(index+1-len(l.items), 0))...)
	l.room += int64(len(l.items[index].held))
	var stored item
	if int64(len(data)) <= l.room {
		stored.held = mapped.Cast[byte](l.arena.take((len(data)+7)/8, l.room))[:len(data)]
		l.room -= int64(len(data))
	}
	l.mutex.Unlock()

	if copy(stored.held, data) < len(data) {
		stored.spilled, err = l.file.Append(data)
	}
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.items[index] = stored
	return err
}

// Get returns the data at index, which the caller must not change. It reads into
// buffer if the data is on disk.
func (l *List) Get(index int, buffer *[]byte) ([]byte, error) {
	l.mutex.Lock()
	stored := l.items[index]
	l.mutex.Unlock()
	if stored.spilled.Size == 0 {
		return stored.held, nil
	}
	*buffer = slices.Grow((*buffer)[:0], stored.spilled.Size)[:stored.spilled.Size]
	return *buffer, l.file.Read(stored.spilled, *buffer)
}

// Snapshot returns a List to read the present data from, whatever is set later. It lasts until l is closed.
func (l *List) Snapshot() *List {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return &List{file: l.file, items: slices.Clone(l.items)}
}

// Each passes visit all the data, in order.
func (l *List) Each(visit func([]byte) error) error {
	var buffer []byte
	for i := range l.Len() {
		data, err := l.Get(i, &buffer)
		if err == nil {
			err = visit(data)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Close frees the memory and removes the file.
func (l *List) Close() {
	l.items, l.arena = nil, arena{}
	l.file.Close()
}
