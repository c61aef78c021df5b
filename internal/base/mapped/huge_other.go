//go:build !linux

package mapped

// Table makes a large slice.
func Table[T any](length int) []T { return make([]T, length) }
