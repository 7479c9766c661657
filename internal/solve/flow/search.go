package flow

// A step is a node of the search tree, which grows backward from the sinks.
type step struct {
	node   int32
	parent int32 // index into the queue; a sink is its own parent
	via    int32 // the arc from node to the parent, or ^i for used[i] taken backward
	branch int32 // the ancestor next to a sink, or cutOff
}

// cutOff marks a step whose path to the sinks is full.
const cutOff = -1

// A use records the flow on an arc.
type use struct {
	arc, head int32
	next      int32 // 1 + index of the previous used arc with the same tail
	amount    int64
}

// A draw records what was taken from a finite supply.
type draw struct {
	node   int32
	amount int64
}

// search grows one breadth-first tree along arcs with at least half of width
// as room, and sends flow from each source that it meets. It returns the width
// for the next search: 0 if the flow is maximum, and the tree is its cut.
func (f *Network) search(sinks []int32, width int64) int64 {
	f.queue = f.queue[:0]
	for _, v := range sinks {
		if f.mark[v]&seen == 0 {
			i := int32(len(f.queue))
			f.mark[v] |= seen
			f.queue = append(f.queue, step{node: v, parent: i, branch: i})
		}
	}
	widest, whole := f.grow(width - width/2)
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
func (f *Network) grow(least int64) (widest int64, whole bool) {
	mark, arcs, queue := f.mark, f.arcs, f.queue
	roots := int32(len(queue))
	// Parts of the tree can be cut off unnoticed, so once some part is, the
	// tree may only grow in proportion to its size at the last success.
	whole, patience, warm := true, int32(0), roots
nodes:
	for i := int32(0); int(i) < len(queue); i++ {
		if i == warm {
			warm += f.prefetch(queue[i:])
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
			arc := &arcs[a]
			u := arc.Tail
			m := mark[u]
			if m&seen != 0 || arc.Room == 0 {
				continue
			}
			if endless := m&source != 0 || f.AlsoSource != nil && f.AlsoSource(u); endless || m&supplied != 0 {
				if f.augment(queue, i, a, endless) {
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
			if arc.Room < least {
				widest = max(widest, arc.Room)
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

// prefetch reads the arcs of the next few steps, and returns how many steps.
// The search waits on memory more than on anything, and these reads, unlike its
// own, can all be under way at once.
func (f *Network) prefetch(steps []step) int32 {
	steps = steps[:min(len(steps), 24)]
	first, arcs, sum := f.first, f.arcs[:len(f.arcs)+1], int32(0)
	for _, s := range steps {
		from, to := first[s.node], first[s.node+1]
		sum += arcs[from].Tail + arcs[max(from, to-1)].Tail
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

// augment sends what it can along arc a and then from queue[i] up the tree,
// and cuts off the steps below an arc that is now full. It reports whether it
// sent anything.
func (f *Network) augment(queue []step, i, a int32, endless bool) bool {
	from := f.arcs[a].Tail
	amount := min(f.need, f.arcs[a].Room)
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
		return false
	}
	f.need -= amount
	if !endless {
		f.drawn = append(f.drawn, draw{from, amount})
		f.SetSupply(from, f.supply[from]-amount)
	}
	for j := i; ; a, j = queue[j].via, queue[j].parent {
		f.send(a, queue[j].node, amount)
		if queue[j].parent == j {
			return true
		}
	}
}

func (f *Network) room(via int32) int64 {
	if via < 0 {
		return f.used[^via].amount
	}
	return f.arcs[via].Room
}

func (f *Network) send(via, head int32, amount int64) {
	if via < 0 {
		via, amount = f.used[^via].arc, -amount
	}
	arc := &f.arcs[via]
	if arc.use == 0 {
		u := use{arc: via, head: head}
		if f.mark[arc.Tail]&source == 0 { // no search goes on from a source
			if f.mark[arc.Tail]&sending != 0 {
				u.next = f.back[arc.Tail]
			}
			f.mark[arc.Tail] |= sending
			f.back[arc.Tail] = int32(len(f.used)) + 1
		}
		f.used = append(f.used, u)
		arc.use = int32(len(f.used))
	}
	arc.Room -= amount
	f.used[arc.use-1].amount += amount
}

func (f *Network) undo() {
	for _, u := range f.used {
		arc := &f.arcs[u.arc]
		arc.Room += u.amount
		arc.use = 0
		f.mark[arc.Tail] &^= sending
	}
	for _, d := range f.drawn {
		f.SetSupply(d.node, f.supply[d.node]+d.amount)
	}
	f.used, f.drawn = f.used[:0], f.drawn[:0]
}
