package network

import "golang.org/x/sys/cpu"

func applyBlock(j *job) {
	if cpu.X86.HasAVX2 {
		applyAVX2(j)
	} else {
		applyPlainly(j)
	}
}

//go:noescape
func applyAVX2(j *job)
