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

// A flows finds flows in a network. Pipe 2a is arc a, and pipe 2a+1 undoes it.
type flows struct {
	*network
	room   []int64
	tail   []int32
	into   [][]int32 // the pipes into each node
	order  []int
	supply []int64
	// onward holds the pipe by which a node of the search leads to the sink, and
	// seen the last search that reached it.
	onward      []int32
	seen, queue []int
	searches    int
	steps       int
}

func newFlows(n *network) *flows {
	size := len(n.Nodes)
	f := &flows{network: n, room: make([]int64, 2*len(n.copies)), tail: make([]int32, 2*len(n.copies)), into: make([][]int32, size),
		order: rand.New(rand.NewPCG(1, 1)).Perm(size), supply: make([]int64, size), onward: make([]int32, size), seen: make([]int, size)}
	for arc, copies := range n.copies {
		if tail, head := n.ends(arc); copies > 0 {
			f.room[2*arc], f.tail[2*arc], f.tail[2*arc+1] = copies, int32(tail), int32(head)
			f.into[head], f.into[tail] = append(f.into[head], int32(2*arc)), append(f.into[tail], int32(2*arc+1))
		}
	}
	return f
}

// hasTrees reports whether there are k trees from the root, or with any roots if
// that is −1. It reports false if the context ends.
func (f *flows) hasTrees(k int64, root int) bool {
	for v := range f.supply {
		f.supply[v] = k
	}
	roots := k
	if root >= 0 {
		roots = 0
	}
	for _, v := range f.order {
		if v != root && f.kept[v] {
			f.supply[v] = 0
			f.supply[v] = f.lack(v, k)
			if roots -= f.supply[v]; roots < 0 || f.ctx.Err() != nil {
				return false
			}
		}
	}
	return true
}

// lack returns what the greatest flow from the supplies to a sink lacks of k.
func (f *flows) lack(sink int, k int64) int64 {
	type change struct {
		of *int64
		by int64
	}
	var changes []change
	for k > 0 {
		source := f.search(sink)
		if source < 0 {
			break
		}
		amount := min(k, f.supply[source])
		for v := source; v != sink; v = int(f.tail[f.onward[v]^1]) {
			amount = min(amount, f.room[f.onward[v]])
		}
		from := len(changes)
		changes = append(changes, change{&f.supply[source], -amount})
		for v := source; v != sink; v = int(f.tail[f.onward[v]^1]) {
			changes = append(changes, change{&f.room[f.onward[v]], -amount}, change{&f.room[f.onward[v]^1], amount})
		}
		for _, c := range changes[from:] {
			*c.of += c.by
		}
		k -= amount
	}
	for _, c := range changes {
		*c.of -= c.by
	}
	return k
}

// search returns the nearest node with a supply and a way to the sink, or −1.
func (f *flows) search(sink int) int {
	f.searches++
	f.queue, f.seen[sink] = append(f.queue[:0], sink), f.searches
	for i := 0; i < len(f.queue); i++ {
		f.steps += 1 + len(f.into[f.queue[i]])
		for _, pipe := range f.into[f.queue[i]] {
			if u := int(f.tail[pipe]); f.room[pipe] > 0 && f.seen[u] != f.searches {
				if f.onward[u], f.seen[u], f.queue = pipe, f.searches, append(f.queue, u); f.supply[u] > 0 {
					return u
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
		if f.room[2*arc] == 0 || link && arc%2 == 1 {
			continue
		}
		lose := func(copies int64) {
			if f.room[2*arc] -= copies; link {
				f.room[2*arc+2] -= copies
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
