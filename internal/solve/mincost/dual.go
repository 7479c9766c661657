package mincost

// The laminar dual of a cheapest union, from the prices of its nodes.
//
// An arc of negative reduced cost with unused copies lies in a tight set of used
// arcs that are no dearer. Taking such arcs from the lowest up, as Kruskal's
// algorithm would, and contracting each set gives a laminar family. A set's value
// is the ceiling of its parent less its own, and a node's is the rest of its price.

import (
	"cmp"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

// dual returns the dual solution. It leaves the nodes contracted.
func (f *forests) dual() []Set {
	n := len(f.nodes)
	dual := newFamily(n)
	f.merged = make(digraph.UnionFind, 2*n)
	ceilings := make([]int64, n, 2*n)
	for v, price := range f.price {
		ceilings[v] = -price
	}
	closeRegion := func() {
		if len(f.regions) > 0 {
			ceilings = append(ceilings, f.regions[0].ceiling)
			dual.add(f.contractRegion()...)
		}
	}
	for _, a := range f.lowArcs() {
		if len(f.regions) > 0 && f.regions[0].ceiling != f.reduced(a) {
			closeRegion()
		}
		// One flow serves all the arcs of a tight set, so try the open region first.
		for f.err == nil {
			u, v := f.merged.Find(f.arcs[a].tail), f.merged.Find(f.arcs[a].head)
			if u == v || len(f.regions) > 0 && f.explore(0, 0, u, v) {
				break
			}
			if len(f.regions) > 0 {
				closeRegion()
			} else {
				f.open(v, region{ceiling: f.reduced(a), parent: none})
			}
		}
	}
	closeRegion()
	for x, parent := range dual.parent {
		if dual.value[x] = -ceilings[x]; parent != none {
			dual.value[x] += ceilings[parent]
		}
	}
	return dual.sets()
}

// lowArcs returns the arcs of negative reduced cost with unused copies, lowest
// first. Those that tie follow a depth-first walk over the negative used arcs,
// which keeps the arcs of a tight set together.
func (f *forests) lowArcs() []int32 {
	var low, stack []int32
	seen := make([]bool, len(f.nodes))
	for start := range f.nodes {
		for stack = append(stack, int32(start)); len(stack) > 0; {
			v := stack[len(stack)-1]
			if stack = stack[:len(stack)-1]; seen[v] {
				continue
			}
			seen[v] = true
			for a := f.first[v]; a < f.first[v+1] && f.reduced(a) < 0; a++ {
				if f.arcs[a].use < f.arcs[a].count {
					low = append(low, a)
				}
				if f.arcs[a].use > 0 {
					stack = append(stack, f.arcs[a].tail)
				}
			}
		}
	}
	slices.SortStableFunc(low, func(a, b int32) int { return cmp.Compare(f.reduced(a), f.reduced(b)) })
	return low
}

// contractRegion makes a single node of the only region, and returns what it holds.
func (f *forests) contractRegion() (children []int32) {
	for _, v := range f.touched {
		if f.nodes[v].region != none {
			children = append(children, v)
		}
	}
	f.forget()
	x, whole := int32(len(f.nodes)), node{shares: none, leaving: none, region: none}
	for _, v := range children {
		f.merged.Link(v, x)
	}
	for _, v := range children {
		whole.spare += f.nodes[v].spare
		for _, e := range f.nodes[v].used {
			if f.merged.Find(e.tail) != x {
				whole.used = append(whole.used, e)
			}
		}
	}
	f.nodes = append(f.nodes, whole)
	return children
}
