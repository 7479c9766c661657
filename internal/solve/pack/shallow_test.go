package pack

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/route"
	"github.com/arbcut/arbcut/internal/testgraph"
)

func together(ctx context.Context, d *digraph.Digraph, roots []int64) ([]digraph.Tree, error) {
	return growTogether(ctx, route.New(d, nil), roots)
}

// shallowBy returns Shallow for the given lengths.
func shallowBy(lengths []int64) method {
	return func(ctx context.Context, d *digraph.Digraph, roots []int64) ([]digraph.Tree, error) {
		return Shallow(ctx, route.New(d, lengths), roots)
	}
}

// someLengths returns nil, or lengths with many ties, or lengths that lie far apart.
func someLengths(r *rand.Rand, d *digraph.Digraph) (lengths []int64) {
	if most := []int64{0, 3, 1e12}[r.IntN(3)]; most > 0 {
		for range d.Tail {
			lengths = append(lengths, 1+r.Int64N(most)>>r.IntN(2))
		}
	}
	return lengths
}

func TestShallowSplitsUnions(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 8))
	for i := range testgraph.Rounds(150) {
		n := 1 + r.IntN(24)
		d, roots := union(r, n, 1+r.IntN(7), 1+r.IntN(n), []int64{1, 1, 1, 5}[i%4], i%3 == 0)
		mustPackBy(t, shallowBy(someLengths(r, d)), d, roots)
	}
}

func TestGrowsNestedTightSetsTogether(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 9))
	for i := range testgraph.Rounds(200) {
		n := 1 + r.IntN(80)
		d, roots := union(r, n, 1+r.IntN(9), 1+r.IntN(1+r.IntN(n)), []int64{1, 1, 1, 30}[i%4], i%3 == 0)
		mustPackBy(t, together, d, roots)
	}
}

func TestHugeCountsGiveFewShallowTrees(t *testing.T) {
	r := rand.New(rand.NewPCG(10, 10))
	for i := range testgraph.Rounds(9) {
		n := 2 + r.IntN(10)
		d, roots := union(r, n, 1+r.IntN(8), 1+r.IntN(n), 1e15, i%2 == 0)
		if trees := mustPackBy(t, shallowBy(nil), d, roots); len(trees) > 50*len(d.Tail) {
			t.Fatalf("%d trees for %d arcs", len(trees), len(d.Tail))
		}
	}
}

// linked returns the graph with count links between each two nodes that are joined.
func linked(n int, count int64, joined func(u, v int) bool) *digraph.Digraph {
	d := &digraph.Digraph{N: n}
	for u := range n {
		for v := range n {
			if u != v && (joined(u, v) || joined(v, u)) {
				d.Tail, d.Head, d.Count = append(d.Tail, int32(u)), append(d.Head, int32(v)), append(d.Count, count)
			}
		}
	}
	return d
}

func TestDepths(t *testing.T) {
	all := func(u, v int) bool { return true }
	for _, c := range []struct {
		name  string
		d     *digraph.Digraph
		k     int64
		depth int32
	}{
		{"complete", linked(16, 1, all), 15, 2},
		{"complete, with counts", linked(16, 1e6, all), 15e6, 2},
		{"bipartite", linked(42, 1, func(u, v int) bool { return u < 12 && v >= 12 }), 12, 3},
		{"hypercube", linked(256, 1, func(u, v int) bool { return (u^v)&(u^v-1) == 0 }), 8, 10},
		{"torus", linked(576, 1, func(u, v int) bool { return v == (u+24)%576 || v == u-u%24+(u+1)%24 }), 4, 32},
	} {
		roots := make([]int64, c.d.N)
		roots[0] = c.k
		for _, tree := range mustPackBy(t, shallowBy(nil), c.d, roots) {
			hops := make([]int32, c.d.N)
			route.Descend(c.d, tree, func(_, tail, head int32) { hops[head] = hops[tail] + 1 })
			if depth := slices.Max(hops); depth > c.depth {
				t.Errorf("%s: a tree has the depth %d, want %d at most", c.name, depth, c.depth)
			}
		}
	}
}

func TestShallowStopsAtAnyPoint(t *testing.T) {
	d, roots := union(rand.New(rand.NewPCG(6, 6)), 600, 4, 20, 1, true)
	stopped, packed := 0, 0
	for asks := 0; packed < 3; asks++ {
		trees, err := shallowBy(nil)(testgraph.NewFuse(asks), d, roots)
		if errors.Is(err, context.Canceled) {
			stopped++
		} else if packed++; err != nil || check(d, roots, trees) != nil {
			t.Fatalf("after %d looks at the context: %v, %v", asks, err, check(d, roots, trees))
		}
	}
	if stopped < 3 {
		t.Errorf("stopped only %d times", stopped)
	}
}
