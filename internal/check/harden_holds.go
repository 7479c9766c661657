package check

// This file checks that a repaired network has its trees, by flows.
//
// Let each node supply k, and lower each supply in turn as far as leaves every
// node a flow of k. By Edmonds, k trees then exist with the supplies as their
// roots, and by Frank no smaller total would do. In a random order, most flows
// find a supply nearby.

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
)

// mostSteps bounds the work of trying losses one by one.
const mostSteps = 1 << 28

var errTooManyLosses = errors.New("too many losses to try")

// holds checks that the network with the added edges survives its losses.
func (h *repair) holds(added []newEdge, v *Verdict) error {
	n := h.with(added)
	f := newFlows(n)
	subject := "the repaired graph"
	if len(added) == 0 {
		subject = "the graph"
	}
	k, root, enough := h.demand()
	survived, ok := h.Survive, f.hasTrees(k, root)
	var err error
	if ok && !enough {
		f.steps, survived = 0, 0
		// Without a root, links that give every node k trees have room for all the losses.
		if h.links && f.hasTrees(k, h.firstNode()) || f.hasSpareTrees(h.Survive) {
			survived = h.Survive
		}
		for ok && survived < h.Survive {
			if ok, err = f.survives(survived+1, 0); ok {
				survived++
			}
		}
	}
	switch trees := n.union(uint64(n.k)); {
	case n.ctx.Err() != nil:
		return n.ctx.Err()
	case !ok && err == nil && h.Survive == 0:
		return fmt.Errorf("%s has %s", subject, n.noUnion(uint64(n.k)))
	case !ok && err == nil:
		return fmt.Errorf("some loss of at most %s leaves %s with %s", plural(h.Survive, "edge(s)"), subject, n.noUnion(uint64(n.k)))
	case survived == 0:
		v.proved("%s has %s", subject, trees)
	default:
		v.proved("%s keeps %s after the loss of any %s", subject, trees, plural(survived, "edge(s)"))
	}
	if survived < h.Survive {
		v.notProved("that it survives the loss of any %s: there are too many to try; block can confirm it", plural(h.Survive, "edge(s)"))
	}
	return nil
}

// A flows finds flows in a network.
type flows struct {
	*network
	// The pipes into node v are pipes[first[v]:first[v+1]]. Each arc with copies has
	// one, at pipeOf, and an opposite one that undoes it.
	pipes         []pipe
	first, pipeOf []int32
	stops         []stop
	order         []int
	queue         []int32
	// steps counts the pipes that the searches have looked at.
	steps int
}

type pipe struct {
	tail, opposite int32
	room           int64
}

// A stop is a node. If a search has seen it, onward is the pipe that leads on to the sink.
type stop struct {
	supply int64
	onward int32
	seen   bool
}

func newFlows(n *network) *flows {
	size := len(n.Nodes)
	f := &flows{network: n, first: make([]int32, size+1), pipeOf: make([]int32, len(n.copies)), stops: make([]stop, size),
		order: rand.New(rand.NewPCG(1, 1)).Perm(size)}
	for arc, copies := range n.copies {
		if tail, head := n.ends(arc); copies > 0 {
			f.first[tail]++
			f.first[head]++
		}
	}
	for v := range size {
		f.first[v+1] += f.first[v]
	}
	f.pipes = make([]pipe, f.first[size])
	for arc, copies := range n.copies {
		if tail, head := n.ends(arc); copies > 0 {
			f.first[tail]--
			f.first[head]--
			along, against := f.first[head], f.first[tail]
			f.pipeOf[arc], f.pipes[along], f.pipes[against] = along, pipe{int32(tail), against, copies}, pipe{int32(head), along, 0}
		}
	}
	return f
}

// hasTrees reports whether there are k trees from the root, or with any roots if
// that is −1. It reports false if the context ends.
func (f *flows) hasTrees(k int64, root int) bool {
	for v := range f.stops {
		f.stops[v].supply = k
	}
	roots := k
	if root >= 0 {
		roots = 0
	}
	for _, v := range f.order {
		if v != root && f.kept[v] {
			f.stops[v].supply = 0
			f.stops[v].supply = f.lack(int32(v), k)
			if roots -= f.stops[v].supply; roots < 0 || f.ctx.Err() != nil {
				return false
			}
		}
	}
	return true
}

// lack returns what the greatest flow from the supplies to a sink lacks of k.
func (f *flows) lack(sink int32, k int64) int64 {
	type change struct {
		of *int64
		by int64
	}
	changes := make([]change, 0, 64)
	for k > 0 {
		source := f.search(sink)
		if source < 0 {
			break
		}
		start, amount := len(changes), min(k, f.stops[source].supply)
		changes = append(changes, change{&f.stops[source].supply, -1})
		for v := source; v != sink; {
			along := &f.pipes[f.stops[v].onward]
			against := &f.pipes[along.opposite]
			changes, amount, v = append(changes, change{&along.room, -1}, change{&against.room, 1}), min(amount, along.room), against.tail
		}
		for i := start; i < len(changes); i++ {
			changes[i].by *= amount
			*changes[i].of += changes[i].by
		}
		k -= amount
	}
	for _, c := range changes {
		*c.of -= c.by
	}
	return k
}

// search returns the nearest node with a supply and a way to the sink, or −1.
func (f *flows) search(sink int32) int32 {
	f.queue, f.stops[sink].seen = append(f.queue[:0], sink), true
	defer func() {
		for _, v := range f.queue {
			f.stops[v].seen = false
		}
	}()
	for i := 0; i < len(f.queue); i++ {
		v := f.queue[i]
		for at := f.first[v]; at < f.first[v+1]; at++ {
			f.steps++
			if p := f.pipes[at]; p.room > 0 && !f.stops[p.tail].seen {
				s := &f.stops[p.tail]
				if s.onward, s.seen, f.queue = at, true, append(f.queue, p.tail); s.supply > 0 {
					return p.tail
				}
			}
		}
	}
	return -1
}

// hasSpareTrees reports whether there are k trees beside all that the losses can break.
func (f *flows) hasSpareTrees(losses int64) bool {
	if !f.q.FailArcs && slices.ContainsFunc(f.Edges, func(e Edge) bool { return e.Undirected }) {
		losses *= 2
	}
	return f.hasTrees(f.k+losses, -1)
}

// survives reports whether k trees with any roots are left after each loss of so
// many edges among the arcs from first on.
func (f *flows) survives(losses int64, first int) (bool, error) {
	if f.steps > mostSteps || losses > 1<<10 {
		return false, errTooManyLosses
	} else if spare := f.hasSpareTrees(losses); spare || losses == 0 {
		return spare, nil
	}
	for arc := first; arc < len(f.copies); arc++ {
		link := f.Edges[arc/2].Undirected && !f.q.FailArcs
		if f.copies[arc] == 0 || f.pipes[f.pipeOf[arc]].room == 0 || link && arc%2 == 1 {
			continue
		}
		lose := func(copies int64) {
			if f.pipes[f.pipeOf[arc]].room -= copies; link {
				f.pipes[f.pipeOf[arc+1]].room -= copies
			}
		}
		lose(1)
		ok, err := f.survives(losses-1, arc)
		if lose(-1); !ok {
			return false, err
		}
	}
	return true, nil
}
