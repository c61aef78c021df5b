//go:build !linux

package mapped

// Table makes a slice for reading at random.
func Table[T any](length int) []T { return make([]T, length) }
