package mapped

import (
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

// Table makes a large slice. It asks for huge pages, without which filling
// it takes a fault for each page, and most reads at random miss the processor's cache of addresses.
func Table[T any](length int) []T {
	table := make([]T, length)
	if data := Cast[byte](table); len(data) >= 2<<20 {
		toPage := -int(uintptr(unsafe.Pointer(&data[0]))) & (os.Getpagesize() - 1)
		_ = unix.Madvise(data[toPage:], unix.MADV_HUGEPAGE) // only a hint
	}
	return table
}
