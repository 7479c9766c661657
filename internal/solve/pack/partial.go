package pack

// This file packs trees that need not span. A node's demand is its number of arc-disjoint paths from the root, and it
// is to lie in that many trees. The nodes are numbered by falling demand, so that the first node of a set has the
// greatest, and its witness still vouches for the set.

import (
	"cmp"
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/route"
)

// Partial returns arc-disjoint trees from root, each in one copy. Node v lies in at most paths[v] of
// them, which must be as route.Connectivity gives it. It lies in exactly so many if no node but the root has more arcs
// out than in, as Bang-Jensen, Frank and Jackson prove possible. In other digraphs that may be impossible, and is not
// always found where it is possible. The only error is that of ctx.
func Partial(ctx context.Context, d *route.Network, root int32, paths []int64) ([]digraph.Tree, error) {
	if slices.Max(paths) == 0 {
		return nil, ctx.Err()
	}
	trees := growPartial(ctx, d, root, paths)
	if missing(trees, paths) > 0 {
		if split := splitAndRestore(ctx, d, root, paths); split != nil {
			trees = split
		} else {
			d.Extend(ctx, trees)
			trees = d.Shorten(ctx, trees, route.Large)
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return trees, nil
}

// missing returns the number of routes that the trees lack.
func missing(trees []digraph.Tree, paths []int64) int64 {
	routes := total(paths)
	for _, t := range trees {
		routes -= int64(len(t.Arcs))
	}
	return routes
}

// demandNetwork returns the network of d with its nodes by falling demand, and the demand of each.
func demandNetwork(d *route.Network, root int32, paths []int64) (*network, []int64) {
	roots := make([]int64, d.N)
	roots[root] = slices.Max(paths)
	order := outwardOrder(d, root)
	slices.SortStableFunc(order, func(u, v int32) int { return cmp.Compare(paths[v]+roots[v], paths[u]+roots[u]) })
	g := newNetwork(d.Digraph, roots, numbering(order, root))
	demands := make([]int64, g.n)
	for v, number := range g.number {
		demands[number] = paths[v] + roots[v]
	}
	return g, demands
}

// growPartial grows the trees together, and keeps every demand within reach of a flow. Unlike for spanning trees that
// is not enough to finish them, but it seldom falls far short, whatever the digraph. It gives up if mending gets dear,
// as it does between hubs with hundreds of paths.
func growPartial(ctx context.Context, d *route.Network, root int32, paths []int64) []digraph.Tree {
	const freeWork, workPerRoute = 2e7, 100
	g, demands := demandNetwork(d, root, paths)
	b := newBatch(ctx, g, g.sortByLength(d.Lengths), slices.Repeat([]exit{g.widestRoot()}, int(slices.Max(paths))), 1)
	if b.demands = demands; !b.grow(freeWork + workPerRoute*total(paths)) {
		return nil
	}
	entries := make([][]int32, len(b.trees))
	for i, tree := range b.trees {
		entries[i] = tree.entry
	}
	return newListing(d.Digraph, g).partial(root, entries)
}
