package paper_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/block"
	"github.com/arbcut/arbcut/internal/testgraph"
	"github.com/arbcut/arbcut/paper"
)

func blockWeighted(ctx context.Context, p digraph.Problem, d *paper.Digraph) paper.Blocker {
	if p.Root == digraph.None {
		return must(paper.BlockingUnions(ctx, d, p.K))
	}
	return must(paper.BlockingRootedUnions(ctx, d, int(p.Root), p.K))
}

func blockCardinality(ctx context.Context, p digraph.Problem, d *paper.Digraph) paper.Blocker {
	if p.Root == digraph.None {
		return must(paper.BlockingCardinality(ctx, d, p.K))
	}
	return must(paper.BlockingCardinalityRooted(ctx, d, int(p.Root), p.K))
}

// checkBlocks checks that h weighs its value and leaves its obstruction.
func checkBlocks(t *testing.T, p digraph.Problem, h paper.Blocker) {
	t.Helper()
	if h.Value == paper.Inf {
		return
	}
	left, weight := slices.Clone(p.Count), int64(0)
	for _, r := range h.Remove {
		left[r.Arc] -= r.Count
		weight += r.Count * p.Weight[r.Arc]
	}
	sets := make([][]int32, len(h.Sets))
	for i, set := range h.Sets {
		for _, v := range set {
			sets[i] = append(sets[i], int32(v))
		}
	}
	if err := testgraph.CheckSets(p, left, sets); err != nil || weight != h.Value || slices.Min(left) < 0 {
		t.Errorf("%+v weighs %d: %v", h, weight, err)
	}
}

// checkOptimal compares h with brute force and with the fast method.
func checkOptimal(t *testing.T, p digraph.Problem, h paper.Blocker) {
	t.Helper()
	checkBlocks(t, p, h)
	brute, fast := testgraph.Lightest(p), block.Solve(t.Context(), p).Value
	if h.Value != brute || h.Lower != brute || fast != brute {
		t.Errorf("the paper gives %+v, the fast method %d, brute force %d", h, fast, brute)
	}
	if h.Remove != nil && !testgraph.HasUnion(p, p.Count) {
		t.Errorf("%v is removed from a digraph with no union", h.Remove)
	}
}

func TestCardinalityAgreesWithTheFastMethodAndBruteForce(t *testing.T) {
	shape := testgraph.Shape{Nodes: 8, Edges: 40, K: 6, Counts: true}
	forRandom(t, 1500, shape, func(_ *rand.Rand, p digraph.Problem, d *paper.Digraph) {
		d.Weight = slices.Repeat([]int64{5}, len(d.Arcs)) // to be ignored
		checkOptimal(t, p, blockCardinality(t.Context(), p, d))
	})
}

func TestWeightedAgreesWithTheFastMethodAndBruteForce(t *testing.T) {
	many := 0
	for _, shape := range []testgraph.Shape{
		{Nodes: 8, Edges: 30, K: 1, Weights: true, Counts: true},
		{Nodes: 6, Edges: 16, K: 2, Weights: true, Counts: true},
		{Nodes: 3, Edges: 7, K: 5, Weights: true, Counts: true},
	} {
		forRandom(t, 1000, shape, func(_ *rand.Rand, p digraph.Problem, d *paper.Digraph) {
			for p.K = shape.K; p.K > 1 && !testgraph.HasUnion(p, p.Count); {
				p.K-- // the hardest k is the largest that has a union
			}
			h := blockWeighted(t.Context(), p, d)
			checkOptimal(t, p, h)
			if len(h.Sets) > 2 && h.Remove != nil {
				many++
			}
		})
	}
	covers(t, many, 50, "blockers starve three sets")
}

func TestAnEndedContextLeavesValidBounds(t *testing.T) {
	open := 0
	shape := testgraph.Shape{Nodes: 6, Edges: 20, K: 2, Weights: true, Counts: true}
	forRandom(t, 1500, shape, func(r *rand.Rand, p digraph.Problem, d *paper.Digraph) {
		calls := r.IntN(1 << r.IntN(11))
		h, want := blockWeighted(testgraph.NewFuse(calls), p, d), testgraph.Lightest(p)
		checkBlocks(t, p, h)
		if h.Lower > want || h.Value < want || h.Value == paper.Inf && !slices.Contains(p.Weight, paper.Inf) {
			t.Errorf("after %d calls: %+v, and the optimum is %d", calls, h, want)
		}
		if h.Lower < h.Value {
			open++
		}

		rho := inDegrees(d)
		fixed, err := paper.BestFixedSubpart(testgraph.NewFuse(calls), d, 2)
		if len(fixed.Sets) != 2 || maskOf(fixed.Sets[0])&maskOf(fixed.Sets[1]) != 0 ||
			fixed.Value != add(rho[maskOf(fixed.Sets[0])], rho[maskOf(fixed.Sets[1])]) ||
			err == nil && fixed.Value != leastSums(rho, len(rho)-1)[2] {
			t.Errorf("after %d calls: %+v, %v", calls, fixed, err)
		}
	})
	covers(t, open, 300, "searches were cut short")
}

func TestOneNodeCannotBeBlocked(t *testing.T) {
	d := &paper.Digraph{N: 1, Arcs: []paper.Arc{{0, 0}}}
	for _, p := range []digraph.Problem{{K: 2, Root: 0}, {K: 2, Root: digraph.None}} {
		for _, h := range []paper.Blocker{blockWeighted(t.Context(), p, d), blockCardinality(t.Context(), p, d)} {
			if h.Value != paper.Inf || h.Lower != paper.Inf {
				t.Errorf("root %d: %+v", p.Root, h)
			}
		}
	}
}

func TestMultiplicitiesStayNumbers(t *testing.T) {
	const million = 1_000_000
	if h := must(paper.BlockingCardinality(t.Context(), triangle(million), million)); h.Value != million+1 {
		t.Errorf("got %+v", h)
	}
}
