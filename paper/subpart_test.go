package paper_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/testgraph"
	"github.com/arbcut/arbcut/paper"
)

var subpartShape = testgraph.Shape{Nodes: 8, Edges: 30, K: 12, Weights: true, Counts: true}

// shortfall returns Σ(k − ρ) for t members whose in-degrees add up to sum.
func shortfall(k int64, t int, sum int64) int64 {
	if sum == paper.Inf {
		return -paper.Inf
	}
	return k*int64(t) - sum
}

// randomWithin returns V, as nil, or one of its subsets.
func randomWithin(r *rand.Rand, n int) (within []int, mask int) {
	if mask = r.IntN(1<<n) | r.IntN(1<<n); mask == 0 || r.IntN(2) == 0 {
		return nil, 1<<n - 1
	}
	return setOf(mask), mask
}

func TestBestSubpartMeetsItsDual(t *testing.T) {
	forRandom(t, 2000, subpartShape, func(r *rand.Rand, p digraph.Problem, d *paper.Digraph) {
		within, mask := randomWithin(r, d.N)
		got, rho := must(paper.BestSubpart(t.Context(), d, p.K, within)), inDegrees(d)
		if shortfall(p.K, len(got.Sets), sumOver(t, rho, mask, got.Sets)) != got.Value ||
			slices.Min(got.Dual) < 0 || sumOf(got.Dual, setOf(len(rho)-1)) != got.Value {
			t.Errorf("within %v: %+v", within, got)
		}
		for set := mask; set > 0; set = (set - 1) & mask {
			if add(sumOf(got.Dual, setOf(set)), rho[set]) < p.K {
				t.Errorf("the dual %v does not cover %v", got.Dual, setOf(set))
			}
		}
	})
}

func TestBestConstrSubpartAgainstBruteForce(t *testing.T) {
	many := 0
	forRandom(t, 3000, subpartShape, func(r *rand.Rand, p digraph.Problem, d *paper.Digraph) {
		within, mask := randomWithin(r, d.N)
		if len(within) == 1 {
			return
		}
		rho := inDegrees(d)
		sums, want := leastSums(rho, mask), -paper.Inf
		if r.IntN(3) > 0 { // the hardest k is the largest that has a union
			p.K = 1 << 40
			for members := 2; members < len(sums); members++ {
				p.K = max(1, min(p.K, sums[members]/int64(members-1)))
			}
		}
		got := must(paper.BestConstrSubpart(t.Context(), d, p.K, within))
		for members := 2; members < len(sums); members++ {
			want = max(want, shortfall(p.K, members, sums[members]))
		}
		if len(got.Sets) < 2 || got.Value != want || shortfall(p.K, len(got.Sets), sumOver(t, rho, mask, got.Sets)) != want {
			t.Errorf("within %v: %+v, want %d", within, got, want)
		}
		if want <= p.K && want > shortfall(p.K, 2, sums[2]) {
			many++
		}
	})
	covers(t, many, 50, "cases needed a candidate with three members")
}

func TestBestFixedSubpartAgainstBruteForce(t *testing.T) {
	forRandom(t, 1500, subpartShape, func(_ *rand.Rand, _ digraph.Problem, d *paper.Digraph) {
		rho := inDegrees(d)
		sums := leastSums(rho, len(rho)-1)
		for members := 1; members <= d.N; members++ {
			got := must(paper.BestFixedSubpart(t.Context(), d, members))
			if len(got.Sets) != members || got.Value != sums[members] || sumOver(t, rho, len(rho)-1, got.Sets) != got.Value {
				t.Errorf("%d members: %+v, want %d", members, got, sums[members])
			}
		}
	})
}
