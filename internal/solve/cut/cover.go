package cut

import (
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// Cover returns a least y ≥ 0 with y(X) + ρ(X) ≥ k for every set X without the
// root, which may be None, and a subpartition of such sets with the shortfall y(V).
func (g *Network) Cover(ctx context.Context, k int64, root int32) ([]int64, Subpartition, error) {
	if root == digraph.None {
		c, err := g.leastCover(ctx, k, flow.Unlimited)
		return c.y, c.Subpartition, err
	}
	c := &cover{y: make([]int64, g.n), tight: map[int32][]int32{}}
	others := without(g.nodes(), root)
	weak := slices.Clone(g.entering(others).Spread(others, k))
	slices.Reverse(weak)
	f := g.entering(nil)
	err := c.lower(ctx, f, k, weak, flow.Unlimited, func(v int32) { f.SetSource(v, false) })
	return c.y, c.Subpartition, err
}
