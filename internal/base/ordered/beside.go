package ordered

import (
	"runtime"
	"sync"
)

// Beside runs functions side by side, and returns when all have.
func Beside(functions ...func()) {
	var group sync.WaitGroup
	for _, function := range functions {
		group.Go(function)
	}
	group.Wait()
}

// InRanges divides the numbers below count among the cores.
func InRanges(count int, work func(from, to int)) {
	const least = 1000 // fewer are not worth a goroutine
	size := max(count/runtime.GOMAXPROCS(0)/8, least)
	var group sync.WaitGroup
	for from := 0; from < count; from += size {
		group.Go(func() { work(from, min(from+size, count)) })
	}
	group.Wait()
}
