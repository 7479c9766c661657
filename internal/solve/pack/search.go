package pack

import "github.com/arbcut/arbcut/internal/digraph"

// This file mends one witness by shortest augmenting paths. Unlike package
// flow, it starts from a flow that is already there, and keeps the result.

// A step is a node of the search tree, which grows backward from queue[0].
type step struct {
	node   int32
	parent int32 // index into the queue
	via    int32 // the arc from node to the parent, or ^a for arc a taken backward
}

// surplus returns what the witness of t leaves at node v beyond its due.
func (w *witnesses) surplus(t, v int32, left int64) int64 {
	switch {
	case v == t && w.demands != nil:
		return left - w.demands[t]
	case v == t:
		return left - w.demand
	case v >= w.n:
		return left + w.supply
	case w.sated[v]:
		return digraph.Limit
	}
	return left
}

// fill makes up what the witness of t lacks at node v. If it cannot, the queue
// holds a set around v that less than the demand enters.
func (w *witnesses) fill(t, v int32) bool {
	for need := -w.surplus(t, v, w.of[t].slot(v).amount); need > 0; {
		w.queue = append(w.queue[:0], step{node: v})
		w.seen[v] = true
		left := w.search(t, need)
		w.setSeen(false)
		w.spend(len(w.queue))
		if left == need || w.stopped {
			return false
		}
		need = left
	}
	return true
}

func (w *witnesses) setSeen(seen bool) {
	for _, s := range w.queue {
		w.seen[s.node] = seen
	}
}

// search grows one breadth-first tree, sends flow from every earlier node and
// surplus that it meets, and returns what is still needed. Once an arc of the
// tree is full, the tree stops growing.
func (w *witnesses) search(t int32, need int64) int64 {
	flow, growing := &w.of[t], true
nodes:
	for i := int32(0); int(i) < len(w.queue) && need > 0; i++ {
		v := w.queue[i].node
		here := *flow.find(v) // empty unless flow has passed v
		if spare := w.surplus(t, v, here.amount); spare > 0 {
			sent := w.augment(t, i, min(spare, need))
			flow.slot(v).amount -= sent
			if need -= sent; sent < spare {
				growing = false
				continue
			}
		}
		for a, end := w.newest[v], w.first[v+1]; a != end && need > 0; a = w.older(a) {
			u, room := w.arcs[a].tail, w.arcs[a].room
			if u >= t && !growing {
				continue nodes
			}
			if room == 0 || u >= t && w.seen[u] {
				continue
			}
			if here.key != 0 {
				if room -= flow.amount(^a); room == 0 {
					continue
				}
			}
			if u >= t {
				w.seen[u] = true
				w.queue = append(w.queue, step{u, i, a})
				if u >= w.n && flow.amount(u)+w.supply >= need {
					if sent := w.augment(t, int32(len(w.queue)-1), need); sent > 0 {
						flow.slot(u).amount -= sent
						return need - sent
					}
				}
				continue
			}
			sent := w.augment(t, i, min(room, need))
			if sent > 0 {
				w.send(t, a, sent)
			}
			if need -= sent; sent < room || i > 0 && need > 0 && w.room(t, i) == 0 {
				growing = false
				continue nodes
			}
		}
		if here.next != 0 && growing && need > 0 {
			w.followFlow(flow, i)
		}
	}
	return need
}

// followFlow queues the nodes that queue[i] sends flow to. A tree node has an
// arc to each node of its tree, so it unlists those that no longer carry any.
func (w *witnesses) followFlow(flow *table, i int32) {
	v := w.queue[i].node
	for last := flow.find(v); last.next != 0; {
		out := flow.find(last.next)
		if out.amount == 0 && v >= w.n {
			last.next, out.next = out.next, unlisted
			continue
		}
		if u := w.head[^out.key]; out.amount > 0 && !w.seen[u] {
			w.seen[u] = true
			w.queue = append(w.queue, step{u, i, out.key})
		}
		last = out
	}
}

// room returns what more the witness of t can send from queue[i] to its parent.
func (w *witnesses) room(t, i int32) int64 {
	via := w.queue[i].via
	if via < 0 {
		return w.of[t].amount(via)
	}
	return w.arcs[via].room - w.of[t].amount(^via)
}

// augment sends what it can, up to amount, from queue[i] to queue[0].
func (w *witnesses) augment(t, i int32, amount int64) int64 {
	for j := i; j != 0; j = w.queue[j].parent {
		if amount = min(amount, w.room(t, j)); amount == 0 {
			return 0
		}
	}
	for j := i; j != 0; j = w.queue[j].parent {
		if s := w.queue[j]; s.via < 0 {
			w.send(t, ^s.via, -amount)
		} else {
			w.send(t, s.via, amount)
		}
	}
	w.of[t].slot(w.queue[0].node).amount += amount
	return amount
}

// send changes the flow on arc a in the witness of t, but not the surpluses.
func (w *witnesses) send(t, a int32, amount int64) {
	flow, arc := &w.of[t], &w.arcs[a]
	s := flow.find(^a)
	if s.key == 0 {
		w.users = append(w.users, user{t, arc.users})
		arc.users = int32(len(w.users) - 1)
	} else if s.next != unlisted {
		s.amount += amount
		return
	}
	var next int32
	if arc.tail >= t { // no search goes on from an earlier node
		tail := flow.slot(arc.tail)
		next, tail.next = tail.next, ^a
	}
	*flow.slot(^a) = slot{^a, next, amount}
}
