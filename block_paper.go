package arbcut

import (
	"cmp"
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/block"
	"github.com/arbcut/arbcut/paper"
)

// searchByPaper is the search of the method Paper. It takes links only with a
// root, where a cut holds one arc of a link at most.
func searchByPaper(ctx context.Context, p digraph.Problem) (answer, error) {
	found, err := runPaper(ctx, p)
	if err != nil {
		return answer{}, err
	}
	b := fromPaper(p.Digraph, found)
	if b.Lower < b.Value {
		if quick := quickBlocker(p); quick.Value < b.Value {
			quick.Lower = max(quick.Lower, b.Lower)
			b = quick
		}
	}
	if len(b.Remove) > 0 {
		b = block.Minimal(ctx, p, b)
	}
	return single(b), nil
}

// runPaper picks the polynomial algorithm if all arcs weigh the same, and else
// the enumeration.
func runPaper(ctx context.Context, p digraph.Problem) (b paper.Blocker, err error) {
	d, root, rooted := toPaper(p.Digraph, p.Weight), int(p.Root), p.Root != digraph.None
	each := int64(1)
	if len(p.Weight) > 0 {
		each = p.Weight[0]
	}
	equal := each != digraph.Inf && !slices.ContainsFunc(p.Weight, func(w int64) bool { return w != each })
	switch {
	case equal && rooted:
		b, err = paper.BlockingCardinalityRooted(ctx, d, root, p.K)
	case equal:
		if err = affordable(ctx, func() (paper.Size, error) { return paper.ConstrSubpartSize(d) }); err == nil {
			b, err = paper.BlockingCardinality(ctx, d, p.K)
		}
	case rooted:
		if err = affordable(ctx, func() (paper.Size, error) { return paper.RootedUnionsSize(d, p.K) }); err == nil {
			b, err = paper.BlockingRootedUnions(ctx, d, root, p.K)
		}
	default:
		if err = affordable(ctx, func() (paper.Size, error) { return paper.UnionsSize(d, p.K) }); err == nil {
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
		a := int32(r.Arc)
		if d.Mate != nil && d.Mate[a] != digraph.None {
			a = min(a, d.Mate[a])
		}
		b.Remove = append(b.Remove, digraph.Removal{Arc: a, Count: r.Count})
	}
	slices.SortFunc(b.Remove, func(x, y digraph.Removal) int { return cmp.Compare(x.Arc, y.Arc) })
	for _, set := range found.Sets {
		nodes := make([]int32, len(set))
		for i, v := range set {
			nodes[i] = int32(v)
		}
		b.Sets = append(b.Sets, nodes)
	}
	return b
}
