// Package testgraph gives the tests hard random problems and slow, plain
// oracles for them. It shares no code with the solvers.
package testgraph

import (
	"math/rand/v2"

	"github.com/arbcut/arbcut/internal/digraph"
)

// A Shape says what Random may produce.
type Shape struct {
	// Nodes and Edges are upper limits; there are two nodes at least. A link
	// is one edge.
	Nodes, Edges int
	// K is the largest k.
	K int64
	// Weights allows weights other than 1, with ties, zeros and Inf. Counts
	// allows counts other than 1. Costs gives small costs with many ties.
	// Links makes most edges links.
	Weights, Counts, Costs, Links bool
}

var palettes = [][]int64{
	{1, 2, 3, 4, 5, 6, 7, 8, 9},
	{100, 101},
	{1, 2, 50, 51},
	{0, 1, 5, 9, digraph.Inf},
	{0, 0, 3},
	{1, 1, 1, digraph.Inf},
	{1, 30, 1000, 40000, 1000000000},
	{7},
	{10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 25},
}

// Random returns a problem, rooted one time in three, whose nodes form nested
// groups that are denser inside than between.
func Random(r *rand.Rand, s Shape) digraph.Problem {
	n := max(2, s.Nodes-r.IntN(s.Nodes)*r.IntN(s.Nodes)/s.Nodes)
	d := &digraph.Digraph{N: n}
	names := r.Perm(n)
	palette := palettes[r.IntN(len(palettes))]
	group, nesting, linkShare := 2+r.IntN(3), r.IntN(4), 2+r.IntN(6)
	for e := range s.Edges - r.IntN(s.Edges/2+1) {
		width := n
		for level := group; level < n && width == n; level *= 2 {
			if r.IntN(4) < nesting {
				width = level
			}
		}
		v := e % n
		u := (v/width*width + r.IntN(width)) % n
		if u == v {
			u = (v + 1) % n
		}
		count, weight, cost := int64(1), int64(1), int64(r.IntN(3)/2-r.IntN(8)/7)
		if s.Counts {
			count = []int64{0, 1, 1, 1, 2, 2, 3, 4}[r.IntN(8)]
		}
		if s.Weights {
			weight = palette[r.IntN(len(palette))]
		}
		if u/group != v/group && nesting > 0 {
			cost++
		}
		add := func(u, v int, mate int32) {
			d.Tail, d.Head = append(d.Tail, int32(names[u])), append(d.Head, int32(names[v]))
			d.Count, d.Weight = append(d.Count, count), append(d.Weight, weight)
			if s.Costs {
				d.Cost = append(d.Cost, cost)
			}
			if s.Links {
				d.Mate = append(d.Mate, mate)
			}
		}
		if a := int32(len(d.Tail)); s.Links && r.IntN(4) < linkShare {
			add(u, v, a+1)
			add(v, u, a)
		} else {
			add(u, v, digraph.None)
		}
	}
	p := digraph.Problem{Digraph: d, K: 1 + r.Int64N(s.K), Root: digraph.None}
	if r.IntN(3) == 0 {
		p.Root = r.Int32N(int32(n))
	}
	return p
}
