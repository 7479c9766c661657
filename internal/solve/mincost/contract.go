package mincost

// A cheapest arborescence, by the method of Chu, Liu and Edmonds as Tarjan
// arranged it, in O(m log n) time.
//
// Each set of the family takes its cheapest entering arc, and the cost of
// that arc becomes its dual value and is taken off the others. A cycle of such
// arcs becomes a new set. A set's arcs are in two tiers of heap: a
// binary heap for each node, and a skew heap of the nodes by their cheapest
// arcs. Only the second is ever merged, and only when the set has no node
// left with an arc that is paid in full. Where costs tie, that is seldom.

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

// A buyer is a node, in a ring or in a skew heap whose top is in a ring.
type buyer struct {
	// key is what is left to pay for the node's cheapest offer, and owed is still
	// to be taken off the keys below it.
	key, owed         int64
	left, right, next int32
	// offers[first:end] is the node's heap.
	first, end int32
}

// A market holds a set's buyers, in two rings that are named by their last.
type market struct {
	paid    int32 // of buyers with nothing left to pay
	waiting int32 // of skew heaps
}

type contraction struct {
	*family
	offers  []offer
	buyers  []buyer
	markets []market
	// taken holds each set's chosen arc, and from each node's chosen tail.
	taken, from []int32
}

func contract(ctx context.Context, p digraph.Problem) (*Union, error) {
	c := newContraction(p)
	const unseen, onPath, settled = 0, 1, 2
	state := make([]byte, 2*p.N)
	source := p.Root // the set that nothing enters
	if source != none {
		state[source] = settled
	}
	var path []int32
	for start, steps := int32(0), 0; int(start) < p.N; start++ {
		for x := start; state[x] == unseen; steps++ {
			if steps%4096 == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			state[x], path = onPath, append(path, x)
			from := c.choose(x)
			switch {
			case from == none && source != none:
				return nil, nil
			case from == none:
				source = x
			case state[from] == onPath:
				i := len(path) - 1
				for path[i] != from {
					i--
				}
				x, path = c.merge(path[i:]), path[:i]
			default:
				x = from
			}
		}
		for _, x := range path {
			state[x] = settled
		}
		path = path[:0]
	}
	root := p.Root
	if root == none {
		root = c.bestRoot(source)
	}
	return c.expand(p, root), nil
}

func newContraction(p digraph.Problem) *contraction {
	c := &contraction{
		family:  newFamily(p.N),
		buyers:  make([]buyer, p.N),
		markets: make([]market, p.N, 2*p.N),
		taken:   slices.Repeat([]int32{none}, 2*p.N),
		from:    slices.Repeat([]int32{none}, p.N),
	}
	first, offers := digraph.Group(p.N, p.Head, func(a int) offer {
		if !usable(p, a) {
			return offer{arc: none}
		}
		return offer{p.Cost[a], p.Tail[a], int32(a)}
	})
	c.offers = offers
	for v := range int32(p.N) {
		own := slices.DeleteFunc(offers[first[v]:first[v+1]], func(o offer) bool { return o.arc == none })
		for i := len(own)/2 - 1; i >= 0; i-- {
			siftOffer(own, i)
		}
		if len(own) > 0 {
			c.buyers[v] = buyer{next: v, first: first[v], end: first[v] + int32(len(own))}
			c.markets[v], c.taken[v], c.from[v], c.value[v] = market{v, none}, own[0].arc, own[0].tail, own[0].cost
		}
	}
	return c
}

// choose gives set x its cheapest entering arc, and returns the set that
// the arc leaves, or none if no arc enters x.
func (c *contraction) choose(x int32) int32 {
	if int(x) < c.n {
		if c.from[x] == none {
			return none
		}
		return c.Find(c.from[x])
	}
	m := &c.markets[x]
	for m.paid != none || m.waiting != none {
		if m.paid == none {
			c.value[x] += c.pay(m)
		}
		v := c.buyers[m.paid].next
		b := &c.buyers[v]
		own := c.offers[b.first:b.end]
		paid := own[0].cost
		for len(own) > 0 && c.Find(own[0].tail) == x { // the arc lies inside x
			own[0] = own[len(own)-1]
			own = own[:len(own)-1]
			siftOffer(own, 0)
		}
		if b.end = b.first + int32(len(own)); len(own) > 0 && own[0].cost == paid {
			c.taken[x] = own[0].arc
			return c.Find(own[0].tail)
		}
		if c.shift(&m.paid); len(own) > 0 {
			b.key, b.owed, b.left, b.right = own[0].cost-paid, 0, none, none
			m.waiting = c.join(m.waiting, v)
		}
	}
	return none
}

// pay takes the least key off all the waiting buyers of a market, and returns it.
func (c *contraction) pay(m *market) int64 {
	for c.buyers[m.waiting].next != m.waiting {
		v := c.meld(c.shift(&m.waiting), c.shift(&m.waiting))
		c.buyers[v].next = v
		m.waiting = c.join(m.waiting, v)
	}
	b := &c.buyers[m.waiting]
	b.owed += b.key
	c.settle(b)
	if m.paid, m.waiting = m.waiting, c.meld(b.left, b.right); m.waiting != none {
		c.buyers[m.waiting].next = m.waiting
	}
	return b.key
}

// merge contracts a cycle of sets.
func (c *contraction) merge(cycle []int32) int32 {
	all := market{none, none}
	for _, child := range cycle {
		all = market{c.join(c.markets[child].paid, all.paid), c.join(all.waiting, c.markets[child].waiting)}
	}
	c.markets = append(c.markets, all)
	return c.add(cycle)
}

// join returns one ring after another.
func (c *contraction) join(v, w int32) int32 {
	if v == none || w == none {
		return max(v, w)
	}
	c.buyers[v].next, c.buyers[w].next = c.buyers[w].next, c.buyers[v].next
	return w
}

// shift takes the first buyer off a ring, and returns it as a ring of its own.
func (c *contraction) shift(ring *int32) int32 {
	last := &c.buyers[*ring]
	v := last.next
	if v == *ring {
		*ring = none
	}
	last.next, c.buyers[v].next = c.buyers[v].next, v
	return v
}

// bestRoot returns the node of the source set that has paid the most, and
// raises the set's value until no other node has paid more.
func (c *contraction) bestRoot(source int32) int32 {
	c.value[source] = 0
	paid, root := c.sums()[:c.n], none
	for v := range int32(c.n) {
		if (root == none || paid[v] > paid[root]) && c.Find(v) == source {
			root = v
		}
	}
	c.value[source] = slices.Max(paid) - paid[root]
	return root
}

// expand returns the tree in which each set keeps its chosen arc, unless it
// holds the root or a larger set's arc enters it.
func (c *contraction) expand(p digraph.Problem, root int32) *Union {
	u := &Union{Use: make([]int64, len(p.Tail)), Roots: make([]int64, p.N), Dual: c.sets()}
	entered := make([]bool, len(c.parent))
	enter := func(x int32) {
		for ; x != none && !entered[x]; x = c.parent[x] {
			entered[x] = true
		}
	}
	u.Roots[root] = 1
	enter(root)
	for x := len(entered) - 1; x >= 0; x-- {
		if !entered[x] {
			u.Use[c.taken[x]] = 1
			enter(p.Head[c.taken[x]])
		}
	}
	return u
}

// meld joins two skew heaps.
func (c *contraction) meld(v, w int32) int32 {
	top := none
	link := &top
	for v != none && w != none {
		if c.buyers[w].key < c.buyers[v].key {
			v, w = w, v
		}
		b := &c.buyers[v]
		c.settle(b)
		*link, link = v, &b.left
		v, b.right = b.right, b.left
	}
	*link = max(v, w)
	return top
}

// settle hands what b's subheap owes to its children.
func (c *contraction) settle(b *buyer) {
	if b.owed == 0 {
		return
	}
	for _, child := range [2]int32{b.left, b.right} {
		if child != none {
			c.buyers[child].key -= b.owed
			c.buyers[child].owed += b.owed
		}
	}
	b.owed = 0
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
