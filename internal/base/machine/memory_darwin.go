package machine

import (
	"math"

	"golang.org/x/sys/unix"
)

func physicalMemory() int64 {
	size, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		return assumedMemory
	}
	return int64(size)
}

// macOS does not enforce such limits.
func unusedAddresses() int64 { return math.MaxInt64 }
