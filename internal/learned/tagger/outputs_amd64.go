package tagger

import "golang.org/x/sys/cpu"

func readOutputs(marks []Mark, all []outputs) {
	if cpu.X86.HasAVX2 && len(marks) > 0 {
		readAVX2(marks, all[:len(marks)])
	} else {
		readPlainly(marks, all)
	}
}

//go:noescape
func readAVX2(marks []Mark, all []outputs)
