package build

import "slices"

// A chunkList is a list that grows without copying, so that a long one leaves no
// garbage behind.
type chunkList[T any] struct {
	full [][]T
	last []T
	Len  int
}

// reserve makes the first chunk of an empty list. If that proves enough, drain copies nothing.
func (c *chunkList[T]) reserve(n int) { c.last = make([]T, 0, n) }

func (c *chunkList[T]) Push(x T) {
	if len(c.last) == cap(c.last) {
		if len(c.last) > 0 {
			c.full = append(c.full, c.last)
		}
		c.last = make([]T, 0, min(max(c.Len, 64), 1<<16))
	}
	c.last = append(c.last, x)
	c.Len++
}

// All yields the items with their indices.
func (c *chunkList[T]) All(yield func(int, T) bool) {
	i := 0
	for _, chunk := range append(c.full, c.last) {
		for _, x := range chunk {
			if !yield(i, x) {
				return
			}
			i++
		}
	}
}

// drain empties the list into a slice, which is nil if there is nothing.
func (c *chunkList[T]) drain() []T {
	defer func() { *c = chunkList[T]{} }()
	if c.full == nil && c.Len > 0 {
		return slices.Clip(c.last)
	}
	return slices.Concat(append(c.full, c.last)...)
}
