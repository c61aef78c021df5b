//go:build !amd64

package tagger

func readOutputs(marks []Mark, all []outputs) { readPlainly(marks, all) }
