// Package pack splits a digraph into arc-disjoint arborescences: any that span
// it, shallow ones, or partial ones, which need not span.
//
// By Edmonds, k spanning ones exist exactly if k arcs enter every node set, where
// a root counts as an arc from outside. As in Lovász's proof, a tree takes an arc
// only if every set is still entered often enough for the rest. That test is the
// whole cost, and it is made without a new flow.
//
// Number the nodes at random. Each node t keeps a witness: a flow into t from the
// nodes before it, of the amount that is its demand. The first node of a set then
// vouches for that set. Taking an arc breaks only the witnesses that use it, and
// each is mended by a search for a detour. If there is none, the search has found
// a set that has no arc to spare, and the arc is refused. Early nodes have the
// large witnesses, so trees put off the arcs that those use; without that,
// mending would dominate.
//
// The same witnesses serve three orders of work: one tree at a time in grow.go,
// all trees together in together.go, and splitting off nodes in split.go.
//
// Trees grows one at a time, depth first, against a demand of k−1, and the
// witnesses carry over from one tree to the next.
//
// Counts stay numbers, as in Gabow and Manu, "Packing algorithms for
// arborescences (and spanning trees) in capacitated graphs": a tree is grown in
// c copies at once, against witnesses of k−c. Here c is a guess, halved
// whenever the tree gets stuck; a single copy never does. So the number of
// distinct trees grows with log k in practice, though only k bounds it; unlike
// Gabow and Manu's, this method does not promise m at most.
//
// The i-th witness meets an earlier node among about n/i nodes, so an arc is in
// few witnesses, most detours are short, and a tree takes near-linear time in
// practice. With unit counts the worst case is O(nm²) a tree: one search for
// each arc and witness.
package pack

import (
	"context"
	"errors"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

var errNoPacking = errors.New("the digraph does not hold the arborescences asked for")

// Trees returns arc-disjoint spanning arborescences, roots[v] of them from each
// node v. Equal trees are listed once, and a tree's arcs are in order of head.
// It returns an error if there are no such trees, or if ctx ends.
func Trees(ctx context.Context, d *digraph.Digraph, roots []int64) ([]digraph.Tree, error) {
	k := total(roots)
	if k == 0 {
		return nil, nil
	}
	g := newNetwork(d, roots, numbering(flow.Shuffled(d.N), firstRoot(roots)))
	grower, trees := newGrower(ctx, g), newListing(d, g)
	for copies := k; k > 0; k -= copies {
		copies = g.widest(min(k, 2*copies))
		for copies > 0 && !grower.grow(copies, k-copies) && ctx.Err() == nil {
			copies /= 2
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if copies == 0 {
			return nil, errNoPacking
		}
		if err := trees.add(ctx, grower.entry, copies); err != nil {
			return nil, err
		}
	}
	return trees.list, nil
}
