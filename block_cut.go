package arbcut

// This file answers, for a large graph, the questions that are one call of
// package cut: k = 1, or equal weights. That package reads the edges where they
// lie, and only those that enter the obstruction become arcs. A full instance
// would take about as much time and memory as the cut itself.

import (
	"cmp"
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/cut"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// manyEdges is the size from which Block tries blockByCut.
const manyEdges = 1 << 16

// A plainCut is an instance that has no arcs yet.
type plainCut struct {
	*instance
	links int  // how many edges are links
	equal bool // all weights are the same, and finite
	place int  // of the unit of capacity, unless the weights are equal
}

// blockByCut returns the result of Block, or nil if the question is another kind
// or is faulty, or if no blocker is found. If ctx ends, it has the best cut so far.
func blockByCut(ctx context.Context, g *Graph, o Options) *BlockResult {
	c := newPlainCut(g, o)
	if c == nil {
		return nil
	}
	sets, err := c.obstruction(ctx)
	if sets == nil {
		return nil
	}
	b := c.starve(sets)
	value := c.weightOf(b)
	f := finding{blockers: []digraph.Blocker{b}, finished: err == nil}
	if f.finished {
		f.lower = value
	}
	if o.Progress != nil {
		o.Progress(Progress{K: o.K, Lower: f.lower, Upper: value})
	}
	return c.result(o.K, f)
}

func newPlainCut(g *Graph, o Options) *plainCut {
	if o.K < 1 || o.K > manyEdges || o.Method != Fast || o.Top != 0 || o.LargestSCC || o.Core != 0 || o.FailNodes ||
		len(g.Nodes) < 2 || g.Costs != nil || g.Counts != nil || g.Risks != nil {
		return nil
	}
	c := &plainCut{instance: newInstance(g, o)}
	for _, e := range g.Edges {
		if e.Undirected {
			c.links++
		}
	}
	if c.failTogether() && (o.K > 1 || c.links < len(g.Edges)) || !c.scaleExactly() || validate(g, o) != nil {
		return nil
	}
	if o.Root != "" {
		var err error
		if c.root, err = c.node(o.Root); err != nil {
			return nil
		}
	}
	if c.addTerminals() != nil {
		return nil
	}
	return c
}

// failTogether reports whether the two arcs of a link can enter two members, and
// be removed for one weight.
func (c *plainCut) failTogether() bool { return c.links > 0 && c.o.Root == "" && !c.o.FailArcs }

// scaleExactly sets equal and place. It reports whether the weights can serve as
// capacities, unrounded. Zeros cannot, since a lightest cut may not need them all.
func (c *plainCut) scaleExactly() bool {
	weights := c.g.Weights
	c.equal = true
	if len(weights) == 0 {
		return true
	}
	var integers int64 // has every bit of the weights that have no form
	coarsest := 0
	for _, w := range weights {
		if c.equal = c.equal && w == weights[0] && !w.IsInf(); w.Sign() <= 0 || !c.equal && c.o.K > 1 {
			return false
		} else if w.form == nil {
			integers |= w.coef
		} else if !w.IsInf() {
			low, high := w.places()
			c.place, coarsest = min(c.place, low), max(coarsest, high)
		}
	}
	_, high := Int(integers | 1).places()
	digits := max(coarsest, high) - c.place
	return c.equal || digits < len(powersOfTen) && productFits(powersOfTen[digits], int64(2*len(weights)), digraph.Limit/4)
}

func (c *plainCut) network() *cut.Network {
	edges, weights, allLinks := c.g.Edges, c.g.Weights, c.links == len(c.g.Edges)
	pipes := flow.Batches(len(edges), func(batch []flow.Pipe, from, to int) []flow.Pipe {
		for e := from; e < to; e++ {
			tail, head := c.view.Orient(edges[e].From, edges[e].To)
			if tail == head {
				continue
			}
			capacity := int64(1)
			switch {
			case c.equal:
			case weights[e].form == nil && c.place == 0:
				capacity = weights[e].coef
			case weights[e].IsInf():
				capacity = flow.Unlimited
			default:
				capacity = weights[e].floorUnits(c.place)
			}
			batch = append(batch, flow.Pipe{Tail: int32(tail), Head: int32(head), Capacity: capacity})
			if !allLinks && edges[e].Undirected {
				batch = append(batch, flow.Pipe{Tail: int32(head), Head: int32(tail), Capacity: capacity})
			}
		}
		return batch
	})
	if allLinks {
		return cut.OfLinks(len(c.ids), pipes, c.o.Threads)
	}
	return cut.OfArcs(len(c.ids), pipes, c.o.Threads)
}

// obstruction returns the sets that are cheapest to starve, if any can be.
func (c *plainCut) obstruction(ctx context.Context) ([][]int32, error) {
	if c.root != digraph.None {
		least, err := c.network().MinAmong(ctx, c.root, c.terminals, flow.Unlimited, c.o.K-1)
		if least.Set == nil {
			return nil, err
		}
		return [][]int32{least.Set}, err
	}
	if c.failTogether() { // the links of one cut are all that enter either side
		least, err := c.network().Min(ctx, 0, flow.Unlimited, 0)
		if least.Set == nil {
			return nil, err
		}
		return [][]int32{least.Set, cut.Complement(len(c.ids), least.Set)}, err
	}
	k := int64(0) // two sets of least weight
	if c.equal {
		k = c.o.K
	}
	best, err := c.network().Best(ctx, k, -digraph.Limit)
	return best.Sets, err
}

// starve gives the instance the arcs that enter the sets, one for each link, and
// returns the blocker that removes all but those that may stay. It sorts the sets.
func (c *plainCut) starve(sets [][]int32) digraph.Blocker {
	member := cut.Membership(len(c.ids), sets)
	c.d = &digraph.Digraph{N: len(c.ids)}
	add := func(e, tail, head int) {
		c.d.Tail, c.d.Head, c.edge = append(c.d.Tail, int32(tail)), append(c.d.Head, int32(head)), append(c.edge, int32(e))
	}
	for e, edge := range c.g.Edges {
		if member[edge.From] == member[edge.To] {
			continue
		}
		tail, head := c.view.Orient(edge.From, edge.To)
		if member[head] != 0 || edge.Undirected && !c.o.FailArcs {
			add(e, tail, head)
		}
		if member[tail] != 0 && edge.Undirected && c.o.FailArcs {
			add(e, head, tail)
		}
	}
	stay := c.o.K*int64(max(len(sets)-1, 1)) - 1
	b := digraph.Blocker{Sets: sets}
	for a := range int64(len(c.edge)) - stay {
		b.Remove = append(b.Remove, digraph.Removal{Arc: int32(a), Count: 1})
	}
	for i := range sets {
		sets[i] = sets[i][:0]
	}
	for v, i := range member {
		if i != 0 {
			sets[i-1] = append(sets[i-1], int32(v))
		}
	}
	slices.SortFunc(sets, func(x, y []int32) int { return cmp.Compare(x[0], y[0]) })
	return b
}
