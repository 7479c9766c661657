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

// holders returns the number of trees that hold each node but the root, and fails unless they are arc-disjoint
// arborescences from it.
func holders(t *testing.T, d *digraph.Digraph, root int32, trees []digraph.Tree) []int64 {
	t.Helper()
	count, room := make([]int64, d.N), slices.Clone(d.Count)
	for _, tree := range trees {
		parent := slices.Repeat([]int32{digraph.None}, d.N)
		for _, a := range tree.Arcs {
			if room[a]--; room[a] < 0 || d.Head[a] == root || parent[d.Head[a]] != digraph.None {
				t.Fatalf("arc %d does not fit in %v of %v", a, trees, d)
			}
			parent[d.Head[a]] = d.Tail[a]
			count[d.Head[a]]++
		}
		for _, a := range tree.Arcs {
			for v, steps := d.Head[a], 0; v != root; v, steps = parent[v], steps+1 {
				if v == digraph.None || steps > d.N {
					t.Fatalf("arc %d is cut off in %v of %v", a, trees, d)
				}
			}
		}
	}
	return count
}

// cycles returns a digraph in which only the root, node 0, has more arcs out than in: a sum of cycles, links among
// them, and of paths from the root. Nodes that are near in number are joined most often, which makes nested cuts.
func cycles(r *rand.Rand, n int) *digraph.Digraph {
	d, longest, reach := &digraph.Digraph{N: n}, 2+3*r.IntN(2), 1+r.IntN(n)
	for range r.IntN(4 * n) {
		walk, copies := []int{r.IntN(n)}, []int64{1, 1, 1, 1, 2, 5}[r.IntN(6)]
		for range 1 + r.IntN(longest-1) {
			walk = append(walk, (walk[len(walk)-1]+1+r.IntN(reach))%n)
		}
		if walk[0] != 0 {
			walk = append(walk, walk[0])
		}
		for i, v := range walk[1:] {
			if walk[i] != v {
				d.Tail, d.Head, d.Count = append(d.Tail, int32(walk[i])), append(d.Head, int32(v)), append(d.Count, copies)
			}
		}
	}
	return d
}

func TestBalancedDigraphsGetEveryRoute(t *testing.T) {
	r := rand.New(rand.NewPCG(11, 11))
	needSplitting := 0
	for i := range testgraph.Rounds(900) {
		d := cycles(r, 2+r.IntN(30))
		g := route.New(d, someLengths(r, d))
		paths, _, _ := g.Connectivity(t.Context(), 0, []int64{2, 4, 1000}[i%3])
		if slices.Max(paths) == 0 {
			continue
		}
		if missing(growPartial(t.Context(), g, 0, paths), paths) > 0 {
			needSplitting++
		}
		trees, _ := Partial(t.Context(), g, 0, paths)
		for _, trees := range [][]digraph.Tree{trees, splitAndRestore(t.Context(), g, 0, paths)} {
			if got := holders(t, d, 0, trees); !slices.Equal(got, paths) {
				t.Fatalf("the nodes lie in %v trees, want %v, in %v", got, paths, d)
			}
		}
	}
	if needSplitting == 0 {
		t.Error("growing the trees always sufficed")
	}
}

func TestOtherDigraphsGetNearlyEveryRoute(t *testing.T) {
	r := rand.New(rand.NewPCG(12, 12))
	var wanted, lacking int64
	for range testgraph.Rounds(900) {
		d := testgraph.Random(r, testgraph.Shape{Nodes: 24, Edges: 80, K: 1, Counts: r.IntN(4) == 0}).Digraph
		g := route.New(d, someLengths(r, d))
		paths, _, _ := g.Connectivity(t.Context(), 0, 1000)
		trees, _ := Partial(t.Context(), g, 0, paths)
		for v, got := range holders(t, d, 0, trees) {
			if got > paths[v] || got == 0 && paths[v] > 0 {
				t.Fatalf("node %d lies in %d trees and has %d paths in %v", v, got, paths[v], d)
			}
		}
		wanted, lacking = wanted+total(paths), lacking+missing(trees, paths)
	}
	if t.Log(lacking, "of", wanted, "routes are missing"); lacking > wanted/200 {
		t.Error("that is too many")
	}
}

func TestPartialStopsAtAnyPoint(t *testing.T) {
	d := linked(900, 1, func(u, v int) bool { return v == u+30 && u%7 != 0 || v == u+1 })
	g := route.New(d, nil)
	paths, _, _ := g.Connectivity(t.Context(), 0, 1000)
	for asks := 0; ; asks += 1 + asks/2 {
		fuse := testgraph.NewFuse(asks)
		trees, err := splitAndRestore(fuse, g, 0, paths), error(nil)
		if trees != nil {
			holders(t, d, 0, trees)
			trees, err = Partial(fuse, g, 0, paths)
		}
		if trees != nil && slices.Equal(holders(t, d, 0, trees), paths) {
			return
		} else if trees != nil || !errors.Is(fuse.Err(), context.Canceled) {
			t.Fatalf("after %d looks at the context: %d trees, and %v", asks, len(trees), err)
		}
	}
}
