package mincost

// A cheapest arborescence, by the method of Chu, Liu and Edmonds as Tarjan
// arranged it, in O(m log n) time.
//
// Each member of the family takes its cheapest entering arc, and the cost of
// that arc becomes its dual value and is taken off the others. A cycle of such
// arcs becomes a new member. A member's arcs are in two levels of heap: a
// binary heap for each node, and a skew heap of the nodes by their cheapest
// arcs. Only the second is ever merged.

import (
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/flow"
)

// An offer is an arc in the heap of its head.
type offer struct {
	cost      int64
	tail, arc int32
}

// A buyer is a node in a skew heap.
type buyer struct {
	// key is the reduced cost of the node's cheapest offer, and owed is still
	// to be taken off the keys below it.
	key, owed   int64
	left, right int32
	// offers[first:end] is the node's heap.
	first, end int32
}

type contraction struct {
	*family
	offers []offer
	buyers []buyer
	// heap and taken hold each member's skew heap and chosen arc.
	heap, taken []int32
}

func contract(ctx context.Context, p digraph.Problem) (*Union, error) {
	c := newContraction(p)
	const unseen, onPath, settled = 0, 1, 2
	state := make([]byte, 2*p.N)
	source := p.Root // the member that nothing enters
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
		family: newFamily(p.N),
		buyers: make([]buyer, p.N),
		heap:   slices.Repeat([]int32{none}, 2*p.N),
		taken:  slices.Repeat([]int32{none}, 2*p.N),
	}
	first, offers := flow.Group(p.N, p.Head, func(a int) offer {
		if !usable(p, a) {
			return offer{arc: none}
		}
		return offer{p.Cost[a], p.Tail[a], int32(a)}
	})
	c.offers = offers
	for v := range c.buyers {
		own := slices.DeleteFunc(offers[first[v]:first[v+1]], func(o offer) bool { return o.arc == none })
		for i := len(own)/2 - 1; i >= 0; i-- {
			siftOffer(own, i)
		}
		if len(own) > 0 {
			c.buyers[v] = buyer{key: own[0].cost, left: none, right: none, first: first[v], end: first[v] + int32(len(own))}
			c.heap[v] = int32(v)
		}
	}
	return c
}

// choose gives member x its cheapest entering arc, and returns the member that
// the arc leaves, or none if no arc enters x.
func (c *contraction) choose(x int32) int32 {
	for c.heap[x] != none {
		v := c.heap[x]
		b := &c.buyers[v]
		best := c.offers[b.first]
		if from := c.find(best.tail); from != x {
			c.taken[x], c.value[x] = best.arc, b.key
			b.owed += b.key
			b.key = 0
			return from
		}
		// The arc lies inside x. Pass on to the next one that enters.
		own := c.offers[b.first:b.end]
		for inside := true; inside; inside = len(own) > 0 && c.find(own[0].tail) == x {
			own[0] = own[len(own)-1]
			own = own[:len(own)-1]
			siftOffer(own, 0)
		}
		b.end = b.first + int32(len(own))
		if len(own) > 0 && own[0].cost == best.cost {
			continue
		}
		c.settle(b)
		c.heap[x] = c.meld(b.left, b.right)
		if len(own) > 0 {
			b.key, b.left, b.right = b.key+own[0].cost-best.cost, none, none
			c.heap[x] = c.meld(c.heap[x], v)
		}
	}
	return none
}

// merge contracts a cycle of members.
func (c *contraction) merge(cycle []int32) int32 {
	x := c.add(cycle)
	for _, child := range cycle {
		c.heap[x] = c.meld(c.heap[x], c.heap[child])
	}
	return x
}

// bestRoot returns the node of the source member that has paid the most, and
// raises the member's value until no other node has paid more.
func (c *contraction) bestRoot(source int32) int32 {
	paid, root := c.sums()[:c.n], none
	for v := range int32(c.n) {
		if (root == none || paid[v] > paid[root]) && c.find(v) == source {
			root = v
		}
	}
	c.value[source] = slices.Max(paid) - paid[root]
	return root
}

// expand returns the tree in which each member keeps its chosen arc, unless it
// holds the root or a larger member's arc enters it.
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

// settle hands what b's subheap owes down one level.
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
