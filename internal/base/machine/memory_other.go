//go:build !linux && !darwin

package machine

import "math"

func physicalMemory() int64 { return assumedMemory }

func unusedAddresses() int64 { return math.MaxInt64 }
