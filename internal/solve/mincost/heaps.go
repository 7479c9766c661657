package mincost

// The heaps of contract.go, written out because they are its inner loops.

// A waiting is a four-way heap of nodes, by what is left to pay for their
// cheapest arcs. That is a node's due less paid.
type waiting struct {
	heap []waiter
	paid int64
}

type waiter struct {
	due int64
	span
}

// add takes a node with so much left to pay.
func (w *waiting) add(node span, left int64) {
	x, i := waiter{w.paid + left, node}, len(w.heap)
	w.heap = append(w.heap, x)
	for ; i > 0 && x.due < w.heap[(i-1)/4].due; i = (i - 1) / 4 {
		w.heap[i] = w.heap[(i-1)/4]
	}
	w.heap[i] = x
}

func (w *waiting) absorb(other *waiting) {
	for _, x := range other.heap {
		w.add(x.span, x.due-other.paid)
	}
}

// pay takes out the node with the least left to pay, and pays that for all.
func (w *waiting) pay() (node span, price int64) {
	top, last, heap := w.heap[0], w.heap[len(w.heap)-1], w.heap[:len(w.heap)-1]
	i := 0
	for first := 1; first < len(heap); first = 4*i + 1 {
		least, due := first, heap[first].due
		for j := first + 1; j < min(first+4, len(heap)); j++ {
			if d := heap[j].due; d < due {
				least, due = j, d
			}
		}
		if last.due <= due {
			break
		}
		heap[i], i = heap[least], least
	}
	w.heap[i] = last
	w.heap, w.paid, price = heap, top.due, top.due-w.paid
	return top.span, price
}

func siftOffer(heap []offer, i int) {
	for child := 2*i + 1; child < len(heap); i, child = child, 2*child+1 {
		if child+1 < len(heap) && heap[child+1].cost < heap[child].cost {
			child++
		}
		if heap[i].cost <= heap[child].cost {
			return
		}
		heap[i], heap[child] = heap[child], heap[i]
	}
}
