package graphio

// A pile is a list that grows without copying, so that a long one leaves no
// garbage behind.
type pile[T any] struct {
	full [][]T
	last []T
	len  int
}

func (p *pile[T]) push(x T) {
	if len(p.last) == cap(p.last) {
		p.full = append(p.full, p.last)
		p.last = make([]T, 0, min(max(p.len, 64), 1<<16))
	}
	p.last = append(p.last, x)
	p.len++
}

// all yields the items with their indices.
func (p *pile[T]) all(yield func(int, T) bool) {
	i := 0
	for _, chunk := range append(p.full, p.last) {
		for _, x := range chunk {
			if !yield(i, x) {
				return
			}
			i++
		}
	}
}

// drain empties the pile into a slice, which is nil if there is nothing.
func (p *pile[T]) drain() []T {
	if p.len == 0 {
		return nil
	}
	items := make([]T, 0, p.len)
	for _, chunk := range append(p.full, p.last) {
		items = append(items, chunk...)
	}
	*p = pile[T]{}
	return items
}
