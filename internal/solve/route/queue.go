package route

// A Number is a length.
type Number interface{ int64 | float64 }

// A Queue gives out items by rising key. Its zero value is an empty binary heap.
type Queue[K Number, T any] struct {
	// InOrder promises that the keys are pushed in rising order, which makes the heap a plain list.
	InOrder bool
	items   []keyed[K, T]
}

type keyed[K Number, T any] struct {
	key  K
	item T
}

// Len returns the number of items.
func (q *Queue[K, T]) Len() int { return len(q.items) }

// Push adds an item.
func (q *Queue[K, T]) Push(key K, item T) {
	i := len(q.items)
	q.items = append(q.items, keyed[K, T]{})
	for ; !q.InOrder && i > 0 && q.items[(i-1)/2].key > key; i = (i - 1) / 2 {
		q.items[i] = q.items[(i-1)/2]
	}
	q.items[i] = keyed[K, T]{key, item}
}

// First returns the item that Pop would, and leaves it in the queue.
func (q *Queue[K, T]) First() (key K, item *T) { return q.items[0].key, &q.items[0].item }

// Pop removes an item of least key.
func (q *Queue[K, T]) Pop() (key K, item T) {
	first, n := q.items[0], len(q.items)-1
	if q.InOrder {
		q.items = q.items[1:]
		return first.key, first.item
	}
	last, i := q.items[n], 0
	for child := 1; child < n; i, child = child, 2*child+1 {
		if child+1 < n && q.items[child+1].key < q.items[child].key {
			child++
		}
		if q.items[child].key >= last.key {
			break
		}
		q.items[i] = q.items[child]
	}
	q.items[i] = last
	q.items = q.items[:n]
	return first.key, first.item
}
