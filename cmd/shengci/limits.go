package main

import (
	"runtime"
	"runtime/debug"

	"example.com/shengci/configs"
	"example.com/shengci/pipeline"
)

// limitCores holds the whole process to so many cores, or leaves it alone for 0. It returns the number in force.
func limitCores(workers int) int {
	runtime.GOMAXPROCS(workers)
	return runtime.GOMAXPROCS(0)
}

// limitProcess holds the garbage collector and every other goroutine to the settings too.
func limitProcess(config configs.Config) error {
	limit, err := pipeline.MemoryLimit(config)
	if err != nil {
		return usageError{err}
	}
	// The mapped lexicon and the program itself lie outside the collector's view.
	const outsideHeap = 74 << 20
	debug.SetMemoryLimit(max(limit-outsideHeap, outsideHeap))
	limitCores(config.Workers)
	return nil
}
