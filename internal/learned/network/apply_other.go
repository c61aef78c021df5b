//go:build !amd64 && !arm64

package network

func applyBlock(j *job) { applyPlainly(j) }
