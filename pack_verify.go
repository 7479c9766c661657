package arbcut

import (
	"context"

	"github.com/arbcut/arbcut/internal/check"
)

// VerifyPack is [VerifyBlock] for a result of [Pack]. It proves all that a
// finished result claims: that the trees are spanning and arc-disjoint, that
// none are cheaper, and that the sets rule out k trees, or one more.
func VerifyPack(ctx context.Context, g *Graph, o Options, r *PackResult) (*Verdict, error) {
	if r == nil {
		return nil, errNilResult
	}
	var c converter
	claim := &check.PackResult{
		Head:     check.Head{K: r.K, Root: r.Root, Status: string(r.Status), Dropped: (*check.Dropped)(r.Dropped)},
		Cheapest: *c.cheapest(&CheapestUnion{Trees: r.Trees, Dual: r.Dual}),
		Sets:     r.Sets,
		MinCost:  c.finite("min_cost", r.MinCost),
	}
	return verify(ctx, g, o, c.err, claim, check.Pack)
}

func convertTree(t Tree) check.Tree {
	return check.Tree{Root: t.Root, Arcs: convertAll(t.Arcs, func(a Arc) check.Arc { return check.Arc(a) }), Count: t.Count}
}
