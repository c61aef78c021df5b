// Package machine tells what one machine has: how much memory, and only its own files.
package machine

import (
	"fmt"
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// Memory returns the bytes that this process may use: the least of the machine's, its container's and AddressRoom.
func Memory() int64 {
	total := min(physicalMemory(), AddressRoom())
	for _, path := range []string{"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"} {
		text, _ := os.ReadFile(path)
		if limit, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil {
			total = min(total, limit)
		}
	}
	return total
}

// AddressRoom returns the bytes that ulimit -v and -d leave for use, or a huge number. Go reserves over a
// gigabyte of addresses at its start, and never gives back those of memory that it has freed.
var AddressRoom = sync.OnceValue(func() int64 { return max(tightestLimit().unused, 0) / 3 * 2 })

// limit is what one flag of ulimit allows, in bytes.
type limit struct {
	flag         string
	used, unused int64
}

var tightestLimit = sync.OnceValue(func() limit {
	tightest := limit{unused: math.MaxInt64}
	for _, l := range addressLimits() {
		if l.unused < tightest.unused {
			tightest = l
		}
	}
	return tightest
})

// AdviseLimit says how to let the process have so many bytes.
func AdviseLimit(needed int64) string {
	if AddressRoom() >= needed {
		return "give it more memory"
	}
	// What is used at the start differs between runs by a few of the heap's arenas.
	const slack, step = 192 << 20, 100_000
	l := tightestLimit()
	// AddressRoom is two thirds of what is unused, and a run takes half of that unless it is told otherwise.
	kibibytes := (l.used + 3*needed + slack) >> 10
	return fmt.Sprintf("raise ulimit %s to %d", l.flag, (kibibytes/step+1)*step)
}

// assumedMemory stands in where the system does not say.
const assumedMemory = 4 << 30

// ParseSize reads a size such as 512MiB, 1.5GB or 2g. A bare letter is a power of 1024.
func ParseSize(text string) (int64, error) {
	parts := regexp.MustCompile(`^(?i)(\d{1,15}(?:\.\d+)?) ?([kmgt]?)(i?b?)$`).FindStringSubmatch(strings.TrimSpace(text))
	if parts == nil {
		return 0, fmt.Errorf("%q is not a size such as 512MiB or 2GB", text)
	}
	size, _ := strconv.ParseFloat(parts[1], 64)
	base := 1024.0
	if strings.EqualFold(parts[3], "b") {
		base = 1000
	}
	if parts[2] != "" {
		for range strings.Index("kmgt", strings.ToLower(parts[2])) + 1 {
			size *= base
		}
	}
	return int64(min(size, 1<<60)), nil
}
