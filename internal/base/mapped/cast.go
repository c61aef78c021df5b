// Package mapped maps files into memory and views bytes as flat values.
package mapped

import "unsafe"

// Cast views a slice as one of another type. Neither type may hold pointers,
// and the data must be aligned for To.
func Cast[To, From any](from []From) []To {
	var f From
	var t To
	size := uintptr(len(from)) * unsafe.Sizeof(f) / unsafe.Sizeof(t)
	if size == 0 {
		return nil
	}
	return unsafe.Slice((*To)(unsafe.Pointer(unsafe.SliceData(from))), size)
}
