package network

//go:noescape
func applyBlock(j *job)
