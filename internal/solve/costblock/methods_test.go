package costblock

import (
	"context"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/block"
	"github.com/arbcut/arbcut/internal/solve/mincost"
	"github.com/arbcut/arbcut/internal/testgraph"
)

// alone returns the value that one method finds with no bound but the forced arcs.
func alone(p digraph.Problem, u *mincost.Union, method func(*search)) int64 {
	s := newSearch(context.Background(), p, u)
	s.nesting = 0 // so that guards decide every branch
	s.cutForced()
	if s.listLight(); s.takeFree() && len(s.light) > 0 {
		method(s)
	}
	return s.Best
}

func byGuards(s *search)    { s.branch(s.newGuards()) }
func byDoubleCut(s *search) { s.doubleCut(inf, s.Cutoff) }

// agree compares Solve and two methods, on problems too large for the definition.
func agree(t *testing.T, rounds uint64, shape func(r *rand.Rand) testgraph.Shape, first, second func(*search)) {
	t.Parallel()
	for seed := range testgraph.Rounds[uint64](rounds) {
		r := rand.New(rand.NewPCG(seed, 5))
		p := nested(r, shape(r))
		u, _ := mincost.Cheapest(t.Context(), p)
		if u == nil {
			continue
		}
		b, _ := Solve(t.Context(), p, u)
		if x, y := alone(p, u, first), alone(p, u, second); x != b.Value || y != b.Value || b.Lower != b.Value {
			t.Fatalf("seed %d: %d and %d alone, but Solve gives %d to %d", seed, x, y, b.Lower, b.Value)
		}
	}
}

func TestGuardsAgreeWithEnumeration(t *testing.T) {
	agree(t, 800, func(r *rand.Rand) testgraph.Shape {
		return testgraph.Shape{Nodes: 8, Edges: 40, K: 4, Weights: r.IntN(4) > 0, Counts: r.IntN(3) == 0, Links: r.IntN(3) == 0}
	}, byGuards, (*search).enumerate)
}

func TestGuardsAgreeWithDoubleCut(t *testing.T) {
	agree(t, 800, func(r *rand.Rand) testgraph.Shape {
		return testgraph.Shape{Nodes: 16, Edges: 90, K: 1, Weights: true}
	}, byGuards, byDoubleCut)
}

// rooted returns the problem with root 0 and arcs given as tail, head, cost,
// weight and count.
func rooted(k int64, arcs ...[5]int64) digraph.Problem {
	d := &digraph.Digraph{}
	for _, a := range arcs {
		d.Tail, d.Head, d.N = append(d.Tail, int32(a[0])), append(d.Head, int32(a[1])), max(d.N, int(a[1])+1)
		d.Cost, d.Weight, d.Count = append(d.Cost, a[2]), append(d.Weight, a[3]), append(d.Count, a[4])
	}
	return digraph.Problem{Digraph: d, K: k}
}

func TestAnchors(t *testing.T) {
	for name, c := range map[string]struct {
		p    digraph.Problem
		want int64
	}{
		"an anchor must move": {rooted(1,
			[5]int64{1, 2, 0, 5, 1}, [5]int64{2, 1, 0, 4, 1}, [5]int64{0, 1, 1, 100, 1}, [5]int64{0, 2, 1, 1, 1},
			[5]int64{1, 3, 0, 100, 1}, [5]int64{2, 3, 0, 100, 1}, [5]int64{3, 2, 1, 100, 1}), 6},
		"two disjoint dual sets need anchors at once": {rooted(1,
			[5]int64{1, 2, 0, 100, 1}, [5]int64{2, 1, 0, 1, 1}, [5]int64{3, 4, 0, 100, 1}, [5]int64{4, 3, 0, 1, 1},
			[5]int64{2, 3, 1, 100, 1}, [5]int64{4, 1, 1, 100, 1}, [5]int64{0, 2, 1, 100, 1}, [5]int64{0, 4, 1, 100, 1}), 2},
	} {
		u, _ := mincost.Cheapest(t.Context(), c.p)
		if got, plain := alone(c.p, u, byDoubleCut), byDefinition(c.p, u.Cost, inf); got != c.want || plain != c.want {
			t.Errorf("%s: %d, and %d by definition, want %d", name, got, plain, c.want)
		}
		alone(c.p, u, func(s *search) {
			gs := s.newGuards()
			for x := gs.first; x < s.top(); x++ {
				gs.of(x).unrooted = s.blockInside(s.flatten(x, gs))
			}
			if s.boundByParts(gs); s.Lower != c.want || s.Best != c.want {
				t.Errorf("%s: the parts give %d to %d, want %d", name, s.Lower, s.Best, c.want)
			}
		})
	}
}

// Multiplying k and all counts by t keeps the face, so the blockers scale too.
func TestMillionsOfTrees(t *testing.T) {
	const times = 1_000_000
	for seed := range testgraph.Rounds[uint64](150) {
		r := rand.New(rand.NewPCG(seed, 6))
		p := nested(r, testgraph.Shape{Nodes: 5, Edges: 20, K: 3, Weights: seed%2 == 0, Links: seed%3 == 0})
		small, _ := mincost.Cheapest(t.Context(), p)
		if small == nil {
			continue
		}
		few, _ := Solve(t.Context(), p, small)
		p.K *= times
		for a := range p.Count {
			p.Count[a] *= times
		}
		u, _ := mincost.Cheapest(t.Context(), p)
		b, _ := Solve(t.Context(), p, u)
		if err := check(p, small.Cost*times, b); err != nil || b.Lower != b.Value || (b.Value == inf) != (few.Value == inf) || few.Value != inf && b.Value > few.Value*times {
			t.Fatalf("seed %d: %+v after %+v: %v", seed, b, few, err)
		}
	}
}

func TestUniformCostsChangeNothing(t *testing.T) {
	for seed := range testgraph.Rounds[uint64](300) {
		p := testgraph.Random(rand.New(rand.NewPCG(seed, 7)), testgraph.Shape{Nodes: 8, Edges: 40, K: 3, Weights: true, Counts: true, Links: seed%3 == 0})
		p.Cost = slices.Repeat([]int64{int64(seed%5) - 2}, len(p.Tail))
		if u, _ := mincost.Cheapest(t.Context(), p); u != nil {
			if b, _ := Solve(t.Context(), p, u); b.Value != block.Solve(t.Context(), p).Value {
				t.Fatalf("seed %d: value %d", seed, b.Value)
			}
		}
	}
}

// The context ends at each report of progress in turn.
func TestStoppingEarly(t *testing.T) {
	unproved := 0
	for seed := range testgraph.Rounds[uint64](300) {
		r := rand.New(rand.NewPCG(seed, 8))
		p := nested(r, testgraph.Shape{Nodes: 9, Edges: 50, K: 3, Weights: true, Counts: seed%2 == 0, Links: seed%3 == 0})
		u, _ := mincost.Cheapest(t.Context(), p)
		if u == nil {
			continue
		}
		want, _ := Solve(t.Context(), p, u)
		if p.Threads = 3; !reflect.DeepEqual(want, must(Solve(t.Context(), p, u))) {
			t.Fatalf("seed %d: the answer depends on the threads", seed)
		}
		for reports := range 4 {
			ctx, cancel := context.WithCancel(t.Context())
			p.Progress = func(_, _ int64) {
				if reports--; reports < 0 {
					cancel()
				}
			}
			b, _ := Solve(ctx, p, u)
			cancel()
			if err := check(p, u.Cost, b); err != nil || b.Lower > want.Value || b.Value < want.Value {
				t.Fatalf("seed %d: %+v, want %d: %v", seed, b, want.Value, err)
			}
			if b.Lower < b.Value {
				unproved++
			}
		}
	}
	if unproved < int(testgraph.Rounds[uint64](80)) {
		t.Errorf("only %d searches were cut short", unproved)
	}
}

func must(b digraph.Blocker, _ error) digraph.Blocker { return b }
