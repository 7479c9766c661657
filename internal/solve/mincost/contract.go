package mincost

// A cheapest arborescence, by the method of Chu, Liu and Edmonds, along one path
// as Tarjan arranged it. It takes O(m log n + n log² n) time.
//
// The last set on the path takes its cheapest entering arc. What is left to pay
// for that arc is added to the set's value, and so is paid for its other arcs too.
// If the arc leaves a new node, the path grows. If it leaves a set on the path,
// the cycle becomes a new set. Otherwise the whole path is settled.
//
// Nodes are ranked as they join the path, so each set on it is a run of ranks,
// and a tail's rank says where it lies. Each node has a heap of its arcs. The
// nodes whose cheapest arc is paid in full are on a stack, again in runs, and
// the others wait in their set's heap. Where costs tie, that is seldom needed.

import (
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

// An offer is an arc in the heap of its head.
type offer struct {
	cost      int64
	tail, arc int32
}

// A span is the heap offers[first:end] of one node, which is not empty.
type span struct{ first, end int32 }

// A stage is a set on the path. Its ranks and its paid nodes start at rank and
// paid, and end where those of the next stage start.
type stage struct {
	set, rank, paid int32
	waiting         *waiting // nil until a node has to wait
}

// A start is what a node brings to the path: its heap, and the tail of the
// cheapest arc there, or none.
type start struct {
	heap span
	from int32
}

type contraction struct {
	*family
	offers []offer
	starts []start
	// taken holds each set's chosen arc.
	taken []int32
	// rank counts from 1, and is 0 for a node that has not joined the path.
	rank   []int32
	ranked int32

	path  []stage
	paid  []span
	spare []*waiting // empty heaps, for reuse
	// fetched keeps the early read in extend from being optimised away.
	fetched int32
}

func contract(ctx context.Context, p digraph.Problem) (*Union, error) {
	c := newContraction(p)
	source := p.Root // the set that nothing enters
	if source != none {
		c.rank[source], c.ranked = 1, 1
	}
	for v, steps := int32(0), 0; int(v) < p.N; v++ {
		for tail := v; c.rank[tail] == 0 || len(c.path) > 0 && c.rank[tail] >= c.path[0].rank; steps++ {
			if steps%4096 == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			if c.rank[tail] == 0 {
				tail = c.extend(tail)
			} else {
				c.closeCycle(c.rank[tail])
				tail = c.choose()
			}
			if tail == none && source != none {
				return nil, nil
			} else if tail == none {
				source = c.path[len(c.path)-1].set
				break
			}
		}
		c.settle()
	}
	root := p.Root
	if root == none {
		root = c.bestRoot(source)
	}
	u := new(Union)
	both(p, func() { c.expand(p, root, u) }, func() { u.Dual = c.sets() })
	return u, nil
}

// newContraction lets each node take its cheapest arc.
func newContraction(p digraph.Problem) *contraction {
	c := &contraction{
		family: newFamily(p.N), starts: make([]start, p.N), taken: make([]int32, p.N, 2*p.N), rank: make([]int32, p.N),
	}
	first, offers := digraph.Group(p.N, p.Head, func(a int) offer {
		if !usable(p.Digraph, p.Root, a) {
			return offer{arc: none}
		}
		return offer{p.Cost[a], p.Tail[a], int32(a)}
	})
	c.offers = offers
	half := p.N / 2
	both(p, func() { c.takeCheapest(first, 0, half) }, func() { c.takeCheapest(first, half, p.N) })
	return c
}

// takeCheapest starts a range of nodes, where offers[first[v]:first[v+1]] enter v.
func (c *contraction) takeCheapest(first []int32, from, to int) {
	for v := from; v < to; v++ {
		own := slices.DeleteFunc(c.offers[first[v]:first[v+1]], func(o offer) bool { return o.arc == none })
		for i := len(own)/2 - 1; i >= 0; i-- {
			siftOffer(own, i)
		}
		if c.starts[v].from = none; len(own) > 0 {
			c.starts[v] = start{span{first[v], first[v] + int32(len(own))}, own[0].tail}
			c.taken[v], c.value[v] = own[0].arc, own[0].cost
		}
	}
}

// extend adds node v to the path, and returns the tail of its arc, or none.
func (c *contraction) extend(v int32) int32 {
	s := c.starts[v]
	c.ranked++
	c.rank[v] = c.ranked
	c.path, c.paid = append(c.path, stage{set: v, rank: c.ranked, paid: int32(len(c.paid))}), append(c.paid, s.heap)
	if s.from != none { // the heap loads while the path grows
		c.fetched += c.offers[s.heap.first].tail + c.offers[s.heap.end-1].tail
	}
	return s.from
}

// closeCycle makes one set of the stages from that of the given rank on.
func (c *contraction) closeCycle(rank int32) {
	x, all := c.add(), (*waiting)(nil)
	c.taken = append(c.taken, none)
	for i := len(c.path) - 1; ; i-- {
		s := &c.path[i]
		if c.parent[s.set] = x; all == nil {
			all = s.waiting
		} else if s.waiting != nil {
			if len(all.heap) < len(s.waiting.heap) {
				all, s.waiting = s.waiting, all
			}
			all.absorb(s.waiting)
			c.release(s.waiting)
		}
		if s.rank <= rank {
			s.set, s.waiting, c.path = x, all, c.path[:i+1]
			return
		}
	}
}

// choose gives the last set its cheapest entering arc, and returns the tail, or
// none if no arc enters.
func (c *contraction) choose() int32 {
	s := &c.path[len(c.path)-1]
	for {
		if len(c.paid) == int(s.paid) {
			if s.waiting == nil || len(s.waiting.heap) == 0 {
				return none
			}
			next, price := s.waiting.pay()
			c.paid, c.value[s.set] = append(c.paid, next), c.value[s.set]+price
		}
		last := &c.paid[len(c.paid)-1]
		own := c.offers[last.first:last.end]
		paid := own[0].cost
		for len(own) > 0 && c.rank[own[0].tail] >= s.rank { // the arc lies inside
			own[0] = own[len(own)-1]
			own = own[:len(own)-1]
			siftOffer(own, 0)
		}
		if last.end = last.first + int32(len(own)); len(own) > 0 && own[0].cost == paid {
			c.taken[s.set] = own[0].arc
			return own[0].tail
		}
		if c.paid = c.paid[:len(c.paid)-1]; len(own) > 0 {
			if s.waiting == nil {
				s.waiting = c.emptyHeap()
			}
			s.waiting.add(*last, own[0].cost-paid)
		}
	}
}

// settle ends the path. Its sets keep their arcs.
func (c *contraction) settle() {
	for _, s := range c.path {
		if s.waiting != nil {
			c.release(s.waiting)
		}
	}
	c.path, c.paid = c.path[:0], c.paid[:0]
}

func (c *contraction) release(w *waiting) {
	w.heap, w.paid = w.heap[:0], 0
	c.spare = append(c.spare, w)
}

func (c *contraction) emptyHeap() *waiting {
	if len(c.spare) == 0 {
		return new(waiting)
	}
	w := c.spare[len(c.spare)-1]
	c.spare = c.spare[:len(c.spare)-1]
	return w
}

// bestRoot returns the node of the source set that has paid the most, and
// raises the set's value until no other node has paid more.
func (c *contraction) bestRoot(source int32) int32 {
	c.value[source] = 0
	inside := make([]bool, source+1)
	for x := source; x >= 0; x-- {
		inside[x] = x == source || c.parent[x] != none && c.parent[x] <= source && inside[c.parent[x]]
	}
	paid, root := c.sums()[:c.n], none
	for v := range min(int32(c.n), source+1) {
		if inside[v] && (root == none || paid[v] > paid[root]) {
			root = v
		}
	}
	c.value[source] = slices.Max(paid) - paid[root]
	return root
}

// expand gives u the tree in which each set keeps its chosen arc, unless it
// holds the root or a larger set's arc enters it.
func (c *contraction) expand(p digraph.Problem, root int32, u *Union) {
	entered := make([]bool, len(c.parent))
	enter := func(x int32) {
		for ; x != none && !entered[x]; x = c.parent[x] {
			entered[x] = true
		}
	}
	enter(root)
	for x := len(entered) - 1; x >= c.n; x-- {
		if !entered[x] {
			head := p.Head[c.taken[x]]
			c.taken[head] = c.taken[x]
			enter(head)
		}
	}
	u.Tree = digraph.Tree{Root: root, Arcs: slices.Delete(c.taken[:c.n], int(root), int(root)+1), Count: 1}
	u.Use, u.Roots = make([]int64, len(p.Tail)), make([]int64, p.N)
	u.Roots[root] = 1
	for _, a := range u.Tree.Arcs {
		u.Use[a] = 1
	}
}
