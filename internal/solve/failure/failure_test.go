package failure

import (
	"math/rand/v2"
	"testing"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/block"
	"github.com/arbcut/arbcut/internal/testgraph"
)

// The root package tries every loss on tiny graphs. Here the search over demands
// meets the other methods, on graphs too large for that.
func eachProblem(t *testing.T, n int, check func(r *rand.Rand, p digraph.Problem) (got, want digraph.Blocker)) {
	t.Parallel()
	for seed := range uint64(testgraph.Rounds(n)) {
		r := rand.New(rand.NewPCG(seed, uint64(len(t.Name()))))
		p := testgraph.Random(r, testgraph.Shape{Nodes: 10, Edges: 26, K: 3, Weights: true, Counts: seed%3 == 0, Links: seed%2 == 0})
		if p.Root != digraph.None && seed%4 < 2 {
			p.Terminals = []int32{(p.Root + 1) % int32(p.N)}
		}
		if got, want := check(r, p); got.Value != want.Value || got.Lower != got.Value || want.Lower != want.Value {
			t.Fatalf("seed %d: got %+v, want %+v", seed, got, want)
		}
	}
}

func byDemands(t *testing.T, p digraph.Problem) digraph.Blocker {
	s := newSearch(t.Context(), p, 0)
	s.run()
	return s.result()
}

// someWeights draws from the weights of the arcs.
func someWeights(r *rand.Rand, p digraph.Problem, n int) (weights []int64) {
	for range n {
		weights = append(weights, p.Weight[r.IntN(len(p.Weight))])
	}
	return weights
}

func TestEdgesAloneAsInPackageBlock(t *testing.T) {
	eachProblem(t, 450, func(_ *rand.Rand, p digraph.Problem) (got, want digraph.Blocker) {
		want, p.Units = block.Solve(t.Context(), p), new(digraph.Units)
		return byDemands(t, p), want
	})
}

func TestGroupsAsBySubsets(t *testing.T) {
	eachProblem(t, 450, func(r *rand.Rand, p digraph.Problem) (got, want digraph.Blocker) {
		p.Units = &digraph.Units{Groups: make([][]int32, 8), Weight: someWeights(r, p, 8)}
		for a := range int32(len(p.Head)) {
			for _, g := range r.Perm(8)[:r.IntN(3)] {
				if p.Edge(a) == a {
					if p.Units.Groups[g] = append(p.Units.Groups[g], a); p.Mate != nil && p.Mate[a] != digraph.None {
						p.Units.Groups[g] = append(p.Units.Groups[g], p.Mate[a])
					}
				}
			}
		}
		return byDemands(t, p), newSearch(t.Context(), p, 0).bySubsets()
	})
}

func TestNodesAsBySplitting(t *testing.T) {
	eachProblem(t, 900, func(r *rand.Rand, p digraph.Problem) (got, want digraph.Blocker) {
		p.Root, p.Units = max(p.Root, 0), &digraph.Units{Nodes: true, Weight: someWeights(r, p, p.N)}
		return byDemands(t, p), Solve(t.Context(), p)
	})
}

func TestManyCopies(t *testing.T) {
	const many = 1_000_000
	p := digraph.Problem{K: many, Root: digraph.None, Digraph: &digraph.Digraph{
		N: 2, Tail: []int32{0, 0, 1}, Head: []int32{1, 1, 0}, Count: []int64{many, many, 5}, Weight: []int64{1, 1, 2},
	}, Units: &digraph.Units{Groups: [][]int32{{0}}, Weight: []int64{7}}}
	if b := Solve(t.Context(), p); b.Value != 7+6 || b.Lower != b.Value {
		t.Errorf("got %+v", b)
	}
	if _, _, _, err := Top(t.Context(), p, 2); err != ErrTooManyCopies {
		t.Errorf("got %v", err)
	}
}
