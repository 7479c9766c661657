package mincost

// The optimal face. By complementary slackness, the cheapest unions are those
// that avoid the arcs dearer than the dual pays for, hold every copy of the arcs
// that are cheaper, enter each set of the dual exactly k times, and start
// only at the nodes that have paid the most.

import (
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

// A Face describes all the cheapest unions, and holds one of them.
type Face struct {
	// Problem has the arcs that the dual allows, with neither costs nor mates.
	// It is always rooted. If the original is not, the root is an added last node,
	// with K protected arcs to each node where a tree may start.
	digraph.Problem
	// Origin holds each arc's number in the original, or None for an added arc.
	Origin []int32
	// Forced marks the arcs of which every cheapest union holds every copy.
	Forced []bool
	// Exit holds the largest set that each arc leaves.
	Exit []int32

	// Sets is a laminar family. It starts with the nodes, lists each set
	// before its parent, and ends with the set of all nodes. A cheapest union
	// enters each set without the root exactly K times.
	Sets []Nest
	// Order lists the nodes so that each set is a run.
	Order []int32

	use   []int64 // the union, until the first call of Limit
	keep  *exchange
	place []int32 // each arc's number in keep
}

// A Nest is a dual set in its place in the family: a node, or two or more.
type Nest struct {
	Parent int32
	// Order[First:End] are the set's nodes.
	First, End int32
	// Arcs are those between different children.
	Children, Arcs []int32
}

// Holds reports whether node v is in set x.
func (f *Face) Holds(x, v int32) bool {
	at := f.Sets[v].First
	return f.Sets[x].First <= at && at < f.Sets[x].End
}

// Nodes returns the nodes of set x.
func (f *Face) Nodes(x int32) []int32 { return f.Order[f.Sets[x].First:f.Sets[x].End] }

// NewFace returns the face of p, given a cheapest union. It takes O(m log n) time.
func NewFace(p digraph.Problem, u *Union) *Face {
	f := &Face{Problem: digraph.Problem{Digraph: &digraph.Digraph{N: p.N}, K: p.K, Root: p.Root, Threads: p.Threads}}
	if p.Root == none {
		f.N, f.Root = p.N+1, int32(p.N)
	}
	dual := dualFamily(f.N, u.Dual, p.Root == none)
	f.arrange(dual.parent)
	paid, exit := dual.sums(), f.exits()
	var owners []int32
	allow := func(origin, tail, head, exit int32, count, weight, use int64, forced bool) {
		f.Tail, f.Head, f.Count, f.Weight = append(f.Tail, tail), append(f.Head, head), append(f.Count, count), append(f.Weight, weight)
		f.Origin, f.Forced, f.Exit, f.use = append(f.Origin, origin), append(f.Forced, forced), append(f.Exit, exit), append(f.use, use)
		owners = append(owners, dual.parent[exit])
	}
	for a, head := range p.Head {
		if !usable(p.Digraph, p.Root, a) || p.Cost[a] > paid[head] {
			continue
		}
		left := exit(p.Tail[a], head)
		if slack := p.Cost[a] - paid[head] + paid[dual.parent[left]]; slack <= 0 {
			allow(int32(a), p.Tail[a], head, left, p.Count[a], p.Weight[a], u.Use[a], slack < 0)
		}
	}
	if p.Root == none {
		most := slices.Max(paid[:p.N])
		for v := range int32(p.N) {
			if paid[v] == most {
				allow(none, f.Root, v, f.Root, p.K, digraph.Inf, u.Roots[v], false)
			}
		}
	}
	arcs := digraph.NewAdjacency(len(f.Sets), owners)
	for x := range f.Sets {
		f.Sets[x].Arcs = arcs.At(int32(x))
	}
	return f
}

// dualFamily returns the family of a dual solution on n nodes, with the set of
// all nodes on top. If the last node is an added root, the rest are a set too.
func dualFamily(n int, dual []Set, addedRoot bool) *family {
	f := newFamily(n)
	below := make([][]int32, len(dual))
	for i, set := range dual {
		children := append(below[i], set.Nodes...)
		x := children[0]
		if len(children) > 1 {
			x = f.add(children...)
		}
		if f.value[x] += set.Value; set.Parent != none {
			below[set.Parent] = append(below[set.Parent], x)
		}
	}
	tops := func(but int32) (tops []int32) {
		for x, parent := range f.parent {
			if parent == none && int32(x) != but {
				tops = append(tops, int32(x))
			}
		}
		return tops
	}
	if rest := tops(int32(n - 1)); addedRoot && len(rest) > 1 {
		f.add(rest...)
	}
	f.add(tops(none)...)
	return f
}

// arrange sets out Sets and Order.
func (f *Face) arrange(parent []int32) {
	top := len(parent) - 1
	children := digraph.NewAdjacency(len(parent), parent[:top])
	f.Sets, f.Order = make([]Nest, len(parent)), make([]int32, f.N)
	for x := range f.Sets {
		m := &f.Sets[x]
		m.Parent, m.Children = parent[x], children.At(int32(x))
		if x < f.N {
			m.End = 1
		}
		if x < top {
			f.Sets[m.Parent].End += m.End // a size, for now
		}
	}
	for x := top; x >= 0; x-- {
		at := f.Sets[x].First
		for _, c := range f.Sets[x].Children {
			f.Sets[c].First, f.Sets[c].End = at, at+f.Sets[c].End
			at = f.Sets[c].End
		}
		if x < f.N {
			f.Order[at] = int32(x)
		}
	}
}

// exits returns a function that finds the largest set with one node and
// without another, in O(log n) steps along skew-binary jump pointers.
func (f *Face) exits() func(tail, head int32) int32 {
	top := int32(len(f.Sets) - 1)
	jump, depth := slices.Repeat([]int32{top}, len(f.Sets)), f.depths()
	for x := top - 1; x >= 0; x-- {
		up := f.Sets[x].Parent
		if jump[x] = up; depth[up]-depth[jump[up]] == depth[jump[up]]-depth[jump[jump[up]]] {
			jump[x] = jump[jump[up]]
		}
	}
	return func(x, head int32) int32 {
		for !f.Holds(f.Sets[x].Parent, head) {
			if f.Holds(jump[x], head) {
				x = f.Sets[x].Parent
			} else {
				x = jump[x]
			}
		}
		return x
	}
}

func (f *Face) depths() []int32 {
	depth := make([]int32, len(f.Sets))
	for x := len(depth) - 2; x >= 0; x-- {
		depth[x] = depth[f.Sets[x].Parent] + 1
	}
	return depth
}

// Use returns the copies of arc a in the union that f holds.
func (f *Face) Use(a int32) int64 {
	if f.keep == nil {
		return f.use[a]
	}
	return f.keep.arcs[f.place[a]].use
}

// Limit leaves count copies of arc a, at most its Count, and mends the union by
// cycles of exchanges. If no cheapest union does with so few, it reports false
// and leaves the fewest that one does with; or else ctx has ended.
func (f *Face) Limit(ctx context.Context, a int32, count int64) bool {
	if f.keep == nil {
		f.startKeeping()
	}
	x, at := f.keep, f.place[a]
	x.ctx, x.err = ctx, nil
	arc := &x.arcs[at]
	for arc.count = count; arc.use > count; {
		if f.Forced[a] || !x.augment(arc.head, arc.use-count, goal{endless, at}) {
			arc.count = arc.use
			return false
		}
	}
	return true
}

// startKeeping gives the arcs costs that put the face in terms of reduced costs alone:
// an arc can replace just those that lie as deep in the family and are not forced.
func (f *Face) startKeeping() {
	d, depth := *f.Digraph, f.depths()
	d.Cost = make([]int64, len(d.Tail))
	for a, exit := range f.Exit {
		if d.Cost[a] = -2 * int64(depth[exit]-1); f.Forced[a] {
			d.Cost[a]--
		}
	}
	f.keep = newExchange(context.Background(), digraph.Problem{Digraph: &d, K: f.K})
	f.place = make([]int32, len(d.Tail))
	for at, a := range f.keep.origin {
		if f.place[a] = int32(at); f.use[a] > 0 {
			f.keep.change(int32(at), f.use[a])
		}
	}
}
