// Package bypaper puts the solvers' problems to the algorithms of package paper.
package bypaper

import (
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/block"
	"github.com/arbcut/arbcut/paper"
)

// Block is block.Solve by the paper's algorithms. It takes links only with a
// root, where a cut holds one arc of a link at most. Before an enumeration it
// calls allow, and stops at its error.
func Block(ctx context.Context, p digraph.Problem, allow func(measure func() (paper.Size, error)) error) (digraph.Blocker, error) {
	found, err := run(ctx, p, allow)
	if err != nil {
		return digraph.Blocker{}, err
	}
	b := fromPaper(p.Digraph, found)
	if b.Lower < b.Value {
		if quick := block.Quick(p); quick.Value < b.Value {
			quick.Lower = max(quick.Lower, b.Lower)
			b = quick
		}
	}
	if len(b.Remove) > 0 {
		b = block.Minimal(ctx, p, b)
	}
	return b, nil
}

// run picks the polynomial algorithm if all arcs weigh the same, and else
// the enumeration.
func run(ctx context.Context, p digraph.Problem, allow func(func() (paper.Size, error)) error) (b paper.Blocker, err error) {
	d, root, rooted := Digraph(p.Digraph, p.Weight), int(p.Root), p.Root != digraph.None
	each := int64(1)
	if len(p.Weight) > 0 {
		each = p.Weight[0]
	}
	equal := each != digraph.Inf && !slices.ContainsFunc(p.Weight, func(w int64) bool { return w != each })
	switch {
	case equal && rooted:
		b, err = paper.BlockingCardinalityRooted(ctx, d, root, p.K)
	case equal:
		if err = allow(func() (paper.Size, error) { return paper.ConstrSubpartSize(d) }); err == nil {
			b, err = paper.BlockingCardinality(ctx, d, p.K)
		}
	case rooted:
		if err = allow(func() (paper.Size, error) { return paper.RootedUnionsSize(d, p.K) }); err == nil {
			b, err = paper.BlockingRootedUnions(ctx, d, root, p.K)
		}
	default:
		if err = allow(func() (paper.Size, error) { return paper.UnionsSize(d, p.K) }); err == nil {
			b, err = paper.BlockingUnions(ctx, d, p.K)
		}
	}
	if equal {
		b.Lower *= each
		if b.Value != paper.Inf {
			b.Value *= each
		}
	}
	return b, err
}

func fromPaper(d *digraph.Digraph, found paper.Blocker) digraph.Blocker {
	b := digraph.Blocker{Value: found.Value, Lower: found.Lower}
	for _, r := range found.Remove {
		b.Remove = append(b.Remove, digraph.Removal{Arc: d.Edge(int32(r.Arc)), Count: r.Count})
	}
	b.Remove = digraph.Sum(b.Remove)
	for _, set := range found.Sets {
		nodes := make([]int32, len(set))
		for i, v := range set {
			nodes[i] = int32(v)
		}
		b.Sets = append(b.Sets, nodes)
	}
	return b
}

// Digraph keeps the numbers of nodes and arcs. A link becomes two arcs.
func Digraph(d *digraph.Digraph, weights []int64) *paper.Digraph {
	arcs := make([]paper.Arc, len(d.Tail))
	for a := range arcs {
		arcs[a] = paper.Arc{Tail: int(d.Tail[a]), Head: int(d.Head[a])}
	}
	return &paper.Digraph{N: d.N, Arcs: arcs, Count: d.Count, Weight: weights}
}
