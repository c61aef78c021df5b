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

func unusedAddresses() int64 {
	var size, data, other int64
	statm, _ := os.ReadFile("/proc/self/statm")
	_, _ = fmt.Sscan(string(statm), &size, &other, &other, &other, &other, &data) // with no /proc, nothing counts as used
	unused := int64(math.MaxInt64)
	for resource, pages := range map[int]int64{unix.RLIMIT_AS: size, unix.RLIMIT_DATA: data} {
		var limit unix.Rlimit
		if unix.Getrlimit(resource, &limit) == nil && limit.Cur < math.MaxInt64 {
			unused = min(unused, int64(limit.Cur)-pages*int64(os.Getpagesize()))
		}
	}
	return unused
}
