package flow

import "math"

// A step is a node of the search tree, which grows backward from the sinks.
type step struct {
	node   int32
	parent int32 // index into the queue; a sink is its own parent
	via    int32 // the arc from node to the parent, or ^i for used[i] taken backward
	branch int32 // the ancestor next to a sink, or cutOff
}

// cutOff marks a step whose path to the sinks is full.
const cutOff = -1

// A search of over longSearch steps takes room for every node at once, which
// leaves less garbage than a queue that grows by degrees.
const longSearch = 1 << 12

// A plan says how a search grows its tree.
type plan struct {
	most  int  // it gives up once it has more steps
	aimed bool // see aim.go; otherwise it is breadth-first
}

var unbounded = plan{most: math.MaxInt}

// search grows one tree along arcs with at least half of width
// as room, and sends flow from each source that it meets. It returns the width
// for the next search: 0 if the flow is maximum, and the tree is its cut.
func (f *Network) search(sinks []int32, width int64, plan plan) int64 {
	f.queue = f.queue[:0]
	for _, v := range sinks {
		if f.mark[v]&seen == 0 {
			i := int32(len(f.queue))
			f.mark[v] |= seen
			f.queue = append(f.queue, step{node: v, parent: i, branch: i})
		}
	}
	widest, whole := f.grow(width-width/2, plan)
	for _, s := range f.queue {
		f.mark[s.node] &^= seen
	}
	if whole {
		return widest
	}
	return width
}

// grow returns the most room on an arc that was too narrow, and whether the
// tree is whole: it reached all it could, and none of it was cut off.
func (f *Network) grow(least int64, plan plan) (widest int64, whole bool) {
	mark, queue := f.mark, f.queue
	roots, large := int32(len(queue)), f.Size() > fitsInCache
	// Parts of the tree can be cut off unnoticed, so once some part is, the
	// tree may only grow in proportion to its size at the last success.
	whole, patience, warm := true, int32(0), roots
nodes:
	for turn := int32(0); int(turn) < len(queue); turn++ {
		if len(queue) > plan.most || plan.aimed && !whole {
			whole = false
			break
		}
		i := turn
		if plan.aimed {
			i = f.nearest(queue, turn)
		} else if i == warm && large {
			warm += f.prefetch(queue[i:])
			if len(queue) > longSearch && cap(queue) < len(mark) {
				queue = append(make([]step, 0, len(mark)), queue...)
			}
		}
		s := queue[i]
		if !whole {
			if s.branch == cutOff || queue[s.parent].branch == cutOff || queue[s.branch].branch == cutOff {
				queue[i].branch = cutOff
				continue
			}
			if patience--; patience < 0 {
				break
			}
		}
		if f.price != nil && f.priced[s.node] != f.epoch {
			f.priced[s.node] = f.epoch
			f.price(s.node, f.In(s.node))
		}
		for a, end := f.first[s.node], f.first[s.node+1]; a < end; a++ {
			u, room := f.At(a)
			m := mark[u]
			if m&seen != 0 {
				continue
			}
			if m&sending != 0 {
				room -= f.carried(a)
			}
			if room == 0 {
				continue
			}
			if endless := m&source != 0 || f.AlsoSource != nil && f.AlsoSource(u); endless || m&supplied != 0 {
				if sent := f.augment(queue, i, a, u, room, endless); sent > 0 {
					room -= sent
					patience = int32(min(len(queue), 1<<28))*2 + 8
				}
				if f.need == 0 {
					break nodes
				}
				if queue[i].branch == cutOff {
					whole = false
					continue nodes
				}
			}
			if room < least {
				widest = max(widest, room)
				continue
			}
			mark[u] |= seen
			queue = append(queue, s.child(u, i, a, roots, len(queue)))
		}
		if mark[s.node]&sending == 0 {
			continue
		}
		for next := f.back[s.node]; next != 0; next = f.used[next-1].next {
			switch u := &f.used[next-1]; {
			case mark[u.head]&seen != 0:
			case u.amount < least:
				widest = max(widest, u.amount)
			default:
				mark[u.head] |= seen
				queue = append(queue, s.child(u.head, i, ^(next-1), roots, len(queue)))
			}
		}
	}
	f.queue = queue
	return widest, whole
}

// prefetch is Prefetch for the next few steps, and returns how many.
func (f *Network) prefetch(steps []step) int32 {
	steps = steps[:min(len(steps), 24)]
	sum := int32(0)
	for _, s := range steps {
		sum += f.touch(s.node)
	}
	f.prefetched = sum
	return int32(len(steps))
}

// child returns the step to place at index at, below s, which is at index i.
func (s step) child(node, i, via, roots int32, at int) step {
	if i < roots {
		s.branch = int32(at)
	}
	return step{node: node, parent: i, via: via, branch: s.branch}
}

// augment sends what it can from a node along arc a, which has some room, and
// then from queue[i] up the tree. It cuts off the steps below an arc that is now
// full, and returns the amount.
func (f *Network) augment(queue []step, i, a, from int32, room int64, endless bool) int64 {
	amount := min(f.need, room)
	if !endless {
		amount = min(amount, f.supply[from])
	}
	full := int32(-1) // the step nearest the sink whose arc fills
	for j := i; queue[j].parent != j; j = queue[j].parent {
		if room := f.room(queue[j].via); room <= amount {
			amount, full = room, j
		}
	}
	for j := i; full >= 0 && j >= full; j = queue[j].parent {
		queue[j].branch = cutOff
	}
	if amount == 0 {
		return 0
	}
	f.need -= amount
	if !endless {
		f.drawn = append(f.drawn, draw{from, amount})
		f.SetSupply(from, f.supply[from]-amount)
	}
	for j := i; ; a, from, j = queue[j].via, queue[j].node, queue[j].parent {
		f.send(a, from, queue[j].node, amount)
		if queue[j].parent == j {
			return amount
		}
	}
}
