package network

import "golang.org/x/sys/cpu"

// wideWindows is the number that applyVNNI takes at once.
const wideWindows = 4

var hasVNNI = cpu.X86.HasAVX512VNNI && cpu.X86.HasAVX512BW

func applyBlock(j *job) {
	switch {
	case hasVNNI && j.windows >= wideWindows:
		applyVNNI(j)
	case cpu.X86.HasAVX2:
		applyAVX2(j)
	default:
		applyPlainly(j)
	}
}

//go:noescape
func applyAVX2(j *job)

//go:noescape
func applyVNNI(j *job)
