// The minimum cut computations, which the paper takes as given.

package paper

import (
	"cmp"
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/solve/flow"
)

// A cut is a node set with its in-degree. A nil set means that none was found.
type cut struct {
	set      []int
	inDegree int64
}

// cuts finds sets of least in-degree in one digraph. A set may hold only the
// nodes that are allowed, and between operations none is. Once the context has
// ended the answers mean nothing, so callers consult err before they keep one.
type cuts struct {
	ctx     context.Context
	n       int
	network *flow.Network
	arcs    []Arc
	// capacity is what each arc adds to the in-degree of a set that it enters.
	capacity []int64
	into     [][]int // the arcs into each node, without loops
	degree   []int64 // the in-degree of each node
	inside   []bool  // scratch; all false between operations
}

func newCuts(ctx context.Context, d *Digraph) *cuts {
	c := &cuts{
		ctx: ctx, n: d.N, arcs: d.Arcs, capacity: make([]int64, len(d.Arcs)),
		into: make([][]int, d.N), degree: make([]int64, d.N), inside: make([]bool, d.N),
	}
	var tail, head []int32
	var capacity []int64
	for _, a := range d.usable() {
		v := d.Arcs[a].Head
		c.capacity[a] = times(d.count(a), d.weight(a))
		c.into[v], c.degree[v] = append(c.into[v], a), plus(c.degree[v], c.capacity[a])
		tail, head = append(tail, int32(d.Arcs[a].Tail)), append(head, int32(v))
		capacity = append(capacity, c.capacity[a])
	}
	c.network = flow.New(d.N, tail, head, capacity)
	c.network.Only(nil)
	return c
}

func (c *cuts) err() error { return c.ctx.Err() }

func (c *cuts) allow(nodes []int) {
	for _, v := range nodes {
		c.network.SetSource(int32(v), false)
	}
}

func (c *cuts) forbid(nodes []int) {
	for _, v := range nodes {
		c.network.SetSource(int32(v), true)
	}
}

func (c *cuts) allowed(v int) bool { return !c.network.IsSource(int32(v)) }

// setSupply makes around charge y for holding v, as if a new node had an arc of
// that multiplicity to v.
func (c *cuts) setSupply(v int, y int64) { c.network.SetSupply(int32(v), y) }

func (c *cuts) setCapacity(a int, capacity int64) {
	c.capacity[a] = capacity
	arc := c.arcs[a]
	var degree, parallel int64
	for _, b := range c.into[arc.Head] {
		degree = plus(degree, c.capacity[b])
		if c.arcs[b] == arc {
			parallel = plus(parallel, c.capacity[b])
		}
	}
	c.degree[arc.Head] = degree
	in := c.network.In(int32(arc.Head))
	in[slices.IndexFunc(in, func(b flow.Arc) bool { return int(b.Tail) == arc.Tail })].Room = parallel
}

// around returns the smallest minimizer of ρ among the allowed sets that hold
// v, if its in-degree is under bound.
func (c *cuts) around(v int, bound int64) cut {
	if c.err() != nil {
		return cut{}
	}
	found := c.network.Lightest(int32(v), min(bound, plus(c.degree[v], 1)))
	x := cut{inDegree: found.Value}
	for _, u := range found.Set {
		x.set = append(x.set, int(u))
	}
	return x
}

// minimizer returns a non-empty subset of within with the least in-degree, if
// that is under bound. If the context ends, it is the least so far.
func (c *cuts) minimizer(within []int, bound int64) cut {
	best := cut{inDegree: bound}
	for i, v := range within {
		if c.degree[v] < best.inDegree {
			best = cut{within[i : i+1 : i+1], c.degree[v]}
		}
	}
	if len(within) == 1 {
		return best
	}
	// Each set is seen once, at the first of its nodes in a random order.
	order := c.shuffled(within)
	c.allow(order)
	for i, v := range order {
		if z := c.around(v, best.inDegree); z.set != nil {
			best = z
		}
		c.forbid(order[i : i+1])
	}
	return best
}

func (c *cuts) inDegree(set []int) int64 {
	for _, v := range set {
		c.inside[v] = true
	}
	var sum int64
	for _, v := range set {
		for _, a := range c.into[v] {
			if !c.inside[c.arcs[a].Tail] {
				sum = plus(sum, c.capacity[a])
			}
		}
	}
	for _, v := range set {
		c.inside[v] = false
	}
	return sum
}

// lightestNodes returns the t nodes of least in-degree in within.
func (c *cuts) lightestNodes(within []int, t int) []int {
	return slices.SortedStableFunc(slices.Values(within), func(u, v int) int {
		return cmp.Compare(c.degree[u], c.degree[v])
	})[:t:t]
}

// shuffled returns the nodes in a fixed random order. When nodes are forbidden
// in such an order, each search soon meets one, and stays small.
func (c *cuts) shuffled(nodes []int) []int {
	order := make([]int, len(nodes))
	for i, j := range flow.Shuffled(len(nodes)) {
		order[i] = nodes[j]
	}
	return order
}
