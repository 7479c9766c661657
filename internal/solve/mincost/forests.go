package mincost

// The first matroid: arcs that split into k forests.
//
// A node that fewer than k used arcs enter has the rest spare, as if that many
// trees started there. The used arcs split into k forests exactly if every node
// can draw a flow of k from the spares, so the forests are never built.
//
// A set is tight if it holds k(|X|−1) used arcs, that is, if its entering arcs
// and spares number only k. An arc can be added unless a tight set holds both
// its ends, and can then replace any used arc of the smallest such set. The
// flows that find those sets are in regions.go.

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

const endless = math.MaxInt64

type arc struct {
	tail, head       int32
	cost, count, use int64
	// shares starts the list of the flows' shares of this arc.
	shares int32
}

// An entry is a used arc in the list of its head.
type entry struct{ tail, arc int32 }

type node struct {
	used  []entry
	spare int64
	// seen is the number of the last search that came here.
	seen int
	// shares and leaving start the lists of the flows' shares of this node's
	// spare, and of the arcs that leave it.
	shares, leaving int32
	// The smallest tight set around this node and the sink of region has been
	// explored with this key or less. The region may be none.
	key    int64
	region int32
	// touched says that the node has a region, or that flow passes it.
	touched bool
}

// A forests holds used arcs that split into k forests.
type forests struct {
	ctx context.Context
	k   int64
	// arcs[first[v]:first[v+1]] enter v, cheapest first; origin holds their
	// numbers in the problem.
	arcs          []arc
	first, origin []int32
	nodes         []node
	price         []int64
	// merged is nil, or leads from each node to the one that it is contracted into.
	merged digraph.UnionFind

	regions []region
	shares  []share
	touched []int32

	queue    []step
	inside   []int32 // the arcs that the last exploration crossed
	searches int
	// err is the context's error, as of some recent search.
	err  error
	work int
}

func newForests(ctx context.Context, p digraph.Problem) *forests {
	f := &forests{ctx: ctx, k: p.K, nodes: make([]node, p.N), price: make([]int64, p.N), arcs: make([]arc, len(p.Tail))}
	f.first, f.origin = digraph.Group(p.N, p.Head, func(a int) int32 { return int32(a) })
	room := make([]entry, len(p.Tail))
	for v := range f.nodes {
		from, to := f.first[v], f.first[v+1]
		slices.SortStableFunc(f.origin[from:to], func(a, b int32) int { return cmp.Compare(p.Cost[a], p.Cost[b]) })
		most := min(int64(to-from), p.K)
		f.nodes[v] = node{used: room[:0:most], spare: p.K, shares: none, leaving: none, region: none}
		room = room[most:]
	}
	for i, a := range f.origin {
		f.arcs[i] = arc{tail: p.Tail[a], head: p.Head[a], cost: p.Cost[a], count: p.Count[a], shares: none}
	}
	return f
}

func (f *forests) reduced(a int32) int64 { return f.arcs[a].cost - f.price[f.arcs[a].head] }

// change uses more copies of arc a, or fewer.
func (f *forests) change(a int32, by int64) {
	x := &f.arcs[a]
	n := &f.nodes[x.head]
	if x.use == 0 {
		n.used = append(n.used, entry{x.tail, a})
	}
	x.use += by
	n.spare -= by
	if x.use == 0 {
		n.used = slices.DeleteFunc(n.used, func(e entry) bool { return e.arc == a })
	}
}

// room returns how many more copies of arc a could be used, up to want.
func (f *forests) room(a int32, want int64) int64 {
	defer f.forget()
	return f.draw(f.open(f.arcs[a].head, region{parent: none}), f.arcs[a].tail, want)
}
