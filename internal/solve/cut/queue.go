package cut

import "math/bits"

// A queue is an array of buckets, one for each key. It may hold a node under
// several keys, of which all but the node's present one are stale.
type queue struct {
	last    []int32 // 1 + index of the last entry of each bucket
	entries []entry
	filled  []uint64 // has the bit of each bucket that is not empty
	high    int      // no later word of filled has a bit
}

type entry struct{ node, earlier int32 }

func newQueue(keys int) queue {
	return queue{last: make([]int32, keys), filled: make([]uint64, keys/64+1)}
}

func (q *queue) clear() {
	clear(q.last)
	clear(q.filled)
	q.entries = q.entries[:0]
}

func (q *queue) push(v int32, key int16) {
	q.entries = append(q.entries, entry{v, q.last[key]})
	q.last[key] = int32(len(q.entries))
	q.filled[key>>6] |= 1 << (key & 63)
	q.high = max(q.high, int(key>>6))
}

// pop removes a node of the greatest present key, if there is one.
func (q *queue) pop(present []int16) (v int32, ok bool) {
	for {
		for ; q.filled[q.high] == 0; q.high-- {
			if q.high == 0 {
				return 0, false
			}
		}
		key := q.high<<6 + bits.Len64(q.filled[q.high]) - 1
		e := q.entries[q.last[key]-1]
		if q.last[key] = e.earlier; e.earlier == 0 {
			q.filled[q.high] &^= 1 << (key & 63)
		}
		if int(present[e.node]) == key {
			return e.node, true
		}
	}
}
