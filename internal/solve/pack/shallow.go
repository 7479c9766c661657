package pack

import (
	"context"
	"math"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/flow"
	"github.com/arbcut/arbcut/internal/solve/route"
)

// Shallow is Trees, but keeps the longest path from a root short. One tree alone is a shortest-path tree. If ctx ends
// when the trees are found and are being shortened, it returns them as they are.
func Shallow(ctx context.Context, d *route.Network, roots []int64) ([]digraph.Tree, error) {
	trees, err := growTogether(ctx, d, roots)
	if err != nil || len(trees) == 1 && trees[0].Count == 1 {
		return trees, err
	}
	var distinct listing
	for _, tree := range d.Shorten(ctx, trees, route.Shallow) {
		distinct.merge(tree)
	}
	return distinct.list, nil
}

// growTogether packs the trees in one batch if they are few, as they are without counts. Otherwise each batch takes
// a large part of what is left, in trees of many copies. Those can get stuck, and then give their arcs back.
func growTogether(ctx context.Context, d *route.Network, roots []int64) ([]digraph.Tree, error) {
	k := total(roots)
	if k == 0 {
		return nil, nil
	}
	if k == 1 {
		tree := d.ShortestTree(int32(slices.Index(roots, 1)))
		if len(tree.Arcs) < d.N-1 {
			return nil, errNoPacking
		}
		return []digraph.Tree{tree}, ctx.Err()
	}
	g := newNetwork(d.Digraph, roots, numbering(outwardOrder(d, firstRoot(roots)), firstRoot(roots)))
	lengths, trees := g.sortByLength(d.Lengths), newListing(d.Digraph, g)
	// A batch has up to width trees of up to most copies. Both fall while every tree gets stuck, which one tree with the
	// common divisor as its copies never does. Without counts or parallel arcs, k is under fullWidth.
	fullWidth := max(32, 2*int64(len(g.arcs))/int64(d.N))
	for width, most := fullWidth, k; k > 0; {
		unit := g.commonDivisor()
		copies := unit * max(1, min((k/unit+fullWidth-1)/fullWidth, g.widest(most)/unit))
		starts := g.roots(copies, width)
		b := newBatch(ctx, g, lengths, starts, copies)
		if b.demand = k; !b.grow(math.MaxInt64) {
			return nil, failure(ctx)
		}
		before := k
		for _, tree := range b.trees {
			if tree.size < g.n-1 {
				g.giveBack(tree.entry, copies)
			} else if err := trees.add(ctx, tree.entry, copies); err != nil {
				return nil, err
			} else {
				k -= copies
			}
		}
		switch {
		case k < before:
			width, most = min(fullWidth, 2*width), min(k, 2*copies)
		case len(starts) > 1:
			width = int64(len(starts)) / 2
		default:
			most = copies / 2
		}
	}
	return trees.list, nil
}

// outwardOrder is flow.Shuffled, but each of its samples runs outward from the root. Nodes that the trees reach at
// about the same time then lie together in memory.
func outwardOrder(d *route.Network, root int32) []int32 {
	hops := make([]int32, d.N)
	for v, distance := range d.With(nil).Distances(root) {
		hops[v] = int32(distance - route.Unreached)
	}
	_, outward := digraph.Group(d.N+1, hops, func(v int) int32 { return int32(v) })
	order := flow.Shuffled(d.N)
	for i, place := range order {
		order[i] = outward[place]
	}
	return order
}

// commonDivisor returns the greatest number that divides the room of every arc.
func (g *network) commonDivisor() (divisor int64) {
	for a := 0; a < len(g.arcs) && divisor != 1; a++ {
		divisor = digraph.GCD(divisor, g.arcs[a].room)
	}
	return divisor
}

// roots returns the roots of up to limit trees with so many copies, and of no more than can enter each node.
func (g *network) roots(copies, limit int64) (roots []exit) {
	for v := int32(1); v < g.n; v++ {
		var fit int64
		for a := g.first[v]; a < g.first[v+1] && fit < limit; a++ {
			fit += g.arcs[a].room / copies
		}
		limit = max(1, min(limit, fit))
	}
	for _, e := range g.exits[:g.firstExit[origin+1]] {
		roots = append(roots, slices.Repeat([]exit{e}, int(min(g.arcs[e.arc].room/copies, limit-int64(len(roots)))))...)
	}
	return roots
}

// giveBack returns the arcs of an unfinished tree.
func (g *network) giveBack(entry []int32, copies int64) {
	for _, a := range entry {
		if a != digraph.None {
			g.arcs[a].room += copies
		}
	}
}

func total(roots []int64) (k int64) {
	for _, r := range roots {
		k += r
	}
	return k
}

// failure says why witnesses could not be found.
func failure(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	return errNoPacking
}
