package machine

import (
	"fmt"
	"math"
	"os"

	"golang.org/x/sys/unix"
)

func physicalMemory() int64 {
	var info unix.Sysinfo_t
	if unix.Sysinfo(&info) != nil {
		return assumedMemory
	}
	return int64(info.Totalram) * int64(info.Unit)
}

func addressLimits() (limits []limit) {
	var size, data, other int64
	statm, _ := os.ReadFile("/proc/self/statm")
	_, _ = fmt.Sscan(string(statm), &size, &other, &other, &other, &other, &data) // with no /proc, nothing counts as used
	add := func(flag string, resource int, pages int64) {
		var allowed unix.Rlimit
		if used := pages * int64(os.Getpagesize()); unix.Getrlimit(resource, &allowed) == nil && allowed.Cur < math.MaxInt64 {
			limits = append(limits, limit{flag, used, int64(allowed.Cur) - used})
		}
	}
	add("-v", unix.RLIMIT_AS, size)
	add("-d", unix.RLIMIT_DATA, data)
	return limits
}
