package cut

import "math/bits"

// A queue holds the nodes under n by their keys, from 0 to top, which only rise.
// Of the nodes with the greatest key, the first to have had it comes out first.
type queue struct {
	n, top int32
	// Entry n+key heads the circular list of the nodes with that key, if over 0.
	entries []entry
	filled  []uint64 // has the bit of each list that is not empty, and maybe more
	high    int32    // no later word of filled has a bit
	fresh   int32    // all nodes before it are taken
}

// An entry's key is complemented once its node is taken.
type entry struct{ key, previous, next int32 }

func newQueue(n int, top int32) queue {
	q := queue{n: int32(n), top: top, entries: make([]entry, n+int(top)+1), filled: make([]uint64, top/64+1)}
	for head := q.n; head <= q.n+top; head++ {
		q.entries[head].previous, q.entries[head].next = head, head
	}
	return q
}

// raise gives v a greater key.
func (q *queue) raise(v, key int32) {
	q.unlink(v)
	head := q.n + key
	last := q.entries[head].previous
	q.entries[v] = entry{key, last, head}
	q.entries[last].next, q.entries[head].previous = v, v
	q.filled[key>>6] |= 1 << (key & 63)
	q.high = max(q.high, key>>6)
}

func (q *queue) unlink(v int32) {
	if e := q.entries[v]; e.key > 0 {
		q.entries[e.previous].next, q.entries[e.next].previous = e.next, e.previous
	}
}

// pop returns the node to take next. One must be left.
func (q *queue) pop() int32 {
	for ; ; q.high-- {
		for word := &q.filled[q.high]; *word != 0; {
			bit := int32(bits.Len64(*word) - 1)
			if v := q.entries[q.n+q.high<<6+bit].next; v < q.n {
				return v
			}
			*word &^= 1 << bit
		}
		if q.high == 0 {
			break
		}
	}
	for q.entries[q.fresh].key < 0 {
		q.fresh++
	}
	return q.fresh
}

// take removes v from the queue, and returns its key.
func (q *queue) take(v int32) int32 {
	q.unlink(v)
	key := q.entries[v].key
	q.entries[v].key = ^key
	return key
}
