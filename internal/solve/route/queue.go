package route

// A Number is a length.
type Number interface{ int64 | float64 }

// A Queue gives out items by rising key, and equal ones in the order they came. Its zero value is an empty binary heap.
type Queue[K Number, T any] struct {
	// inOrder promises that the keys are pushed in rising order, which makes the heap a plain list.
	inOrder bool
	pushed  uint32
	items   []keyed[K, T]
}

type keyed[K Number, T any] struct {
	key  K
	turn uint32
	item T
}

func (x *keyed[K, T]) before(y *keyed[K, T]) bool {
	return x.key < y.key || x.key == y.key && x.turn < y.turn
}

// Len returns the number of items.
func (q *Queue[K, T]) Len() int { return len(q.items) }

// Push adds an item.
func (q *Queue[K, T]) Push(key K, item T) {
	i, x := len(q.items), keyed[K, T]{key, q.pushed, item}
	q.items, q.pushed = append(q.items, x), q.pushed+1
	for ; !q.inOrder && i > 0 && key < q.items[(i-1)/2].key; i = (i - 1) / 2 {
		q.items[i] = q.items[(i-1)/2]
	}
	q.items[i] = x
}

// First returns the item that Pop would, and leaves it in the queue.
func (q *Queue[K, T]) First() (key K, item *T) { return q.items[0].key, &q.items[0].item }

// Pop removes the first item.
func (q *Queue[K, T]) Pop() (key K, item T) {
	first, n := q.items[0], len(q.items)-1
	if q.inOrder {
		q.items = q.items[1:]
		return first.key, first.item
	}
	last, i := &q.items[n], 0
	for child := 1; child < n; i, child = child, 2*child+1 {
		if child+1 < n && q.items[child+1].before(&q.items[child]) {
			child++
		}
		if last.before(&q.items[child]) {
			break
		}
		q.items[i] = q.items[child]
	}
	q.items[i] = *last
	q.items = q.items[:n]
	return first.key, first.item
}
