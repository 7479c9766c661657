package paper_test

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/testgraph"
	"github.com/arbcut/arbcut/paper"
)

// forRandom calls test with seeded hard problems, in both digraph types.
func forRandom(t *testing.T, rounds int, shape testgraph.Shape, test func(r *rand.Rand, p digraph.Problem, d *paper.Digraph)) {
	t.Helper()
	for seed := range uint64(testgraph.Rounds(rounds)) {
		r := rand.New(rand.NewPCG(seed, 7))
		s := shape
		s.Weights, s.Counts = s.Weights && seed%4 != 0, s.Counts && seed%3 != 0
		p := testgraph.Random(r, s)
		d := &paper.Digraph{N: p.N, Count: p.Count, Weight: p.Weight, Cost: p.Cost}
		for a := range p.Tail {
			d.Arcs = append(d.Arcs, paper.Arc{Tail: int(p.Tail[a]), Head: int(p.Head[a])})
		}
		if test(r, p, d); t.Failed() {
			t.Fatalf("seed %d: k = %d, root %d, %+v", seed, p.K, p.Root, *d)
		}
	}
}

// covers fails unless a full run met a hard kind of case often enough.
func covers(t *testing.T, got, want int, kind string) {
	t.Helper()
	if got < want && testgraph.Thorough() {
		t.Errorf("only %d %s", got, kind)
	}
}

// must returns the value of a call that cannot fail.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func add(a, b int64) int64 {
	if a == paper.Inf || b == paper.Inf {
		return paper.Inf
	}
	return a + b
}

// Node sets are bit masks in the oracles.
func maskOf(set []int) (mask int) {
	for _, v := range set {
		mask |= 1 << v
	}
	return mask
}

func setOf(mask int) (set []int) {
	for ; mask > 0; mask &= mask - 1 {
		set = append(set, bits.TrailingZeros(uint(mask)))
	}
	return set
}

// inDegrees returns ρ of every set.
func inDegrees(d *paper.Digraph) []int64 {
	rho := make([]int64, 1<<d.N)
	for set := range rho {
		for a, arc := range d.Arcs {
			if set>>arc.Head&1 == 1 && set>>arc.Tail&1 == 0 {
				for range d.Count[a] {
					rho[set] = add(rho[set], d.Weight[a])
				}
			}
		}
	}
	return rho
}

func inSolid(rho []int64, set int) bool {
	for part := (set - 1) & set; part > 0; part = (part - 1) & set {
		if rho[part] <= rho[set] {
			return false
		}
	}
	return true
}

// leastSums returns, for each t, the least Σρ over the subpartitions of within
// that have t members.
func leastSums(rho []int64, within int) []int64 {
	size := bits.OnesCount(uint(within))
	least := make([][]int64, within+1)
	least[0] = append([]int64{0}, slices.Repeat([]int64{paper.Inf}, size)...)
	for set := 1; set <= within; set++ {
		if set&^within != 0 {
			continue
		}
		least[set] = slices.Clone(least[set&(set-1)])
		for part := set; part > 0; part = (part - 1) & set {
			for t := 1; t <= size && part&set&-set != 0; t++ {
				least[set][t] = min(least[set][t], add(rho[part], least[set^part][t-1]))
			}
		}
	}
	return least[within]
}

// sumOver checks that sets is an in-solid subpartition of within, and returns Σρ.
func sumOver(t *testing.T, rho []int64, within int, sets [][]int) (sum int64) {
	t.Helper()
	for _, set := range sets {
		mask := maskOf(set)
		if mask == 0 || mask&^within != 0 || !slices.IsSorted(set) || !inSolid(rho, mask) {
			t.Errorf("%v is no in-solid subpartition in order", sets)
		}
		within &^= mask
		sum = add(sum, rho[mask])
	}
	return sum
}
