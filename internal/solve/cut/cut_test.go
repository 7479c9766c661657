package cut

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/testgraph"
)

// mirrored returns a symmetric problem made of half the arcs of p and their
// opposites, which stand side by side or, one time in three, anywhere.
func mirrored(r *rand.Rand, p digraph.Problem) digraph.Problem {
	d, order := &digraph.Digraph{N: p.N}, r.Perm(len(p.Tail)&^1)
	if r.IntN(3) > 0 {
		slices.Sort(order)
	}
	for _, a := range order {
		ends := [2]int32{p.Tail[a/2], p.Head[a/2]}
		d.Tail, d.Head = append(d.Tail, ends[a%2]), append(d.Head, ends[1-a%2])
		d.Count, d.Weight = append(d.Count, p.Count[a/2]), append(d.Weight, p.Weight[a/2])
	}
	p.Digraph = d
	return p
}

func TestRootsAndMostTreesMatchBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for round := range testgraph.Rounds(3000) {
		p := testgraph.Random(r, testgraph.Shape{Nodes: 7, Edges: 30, K: 6, Counts: round%2 == 0})
		if round%3 == 0 {
			p = mirrored(r, p)
		}
		roots, sets, _ := Roots(t.Context(), p)
		if want := testgraph.HasUnion(p, p.Count); (roots != nil) != want {
			t.Fatalf("round %d: roots %v, but a union exists: %v", round, roots, want)
		}
		if roots == nil {
			if err := testgraph.CheckSets(p, p.Count, sets); err != nil {
				t.Fatalf("round %d: %v", round, err)
			}
		}
		for set := 1; roots != nil && set < 1<<p.N; set++ {
			have := testgraph.InDegree(p.Digraph, p.Count, set)
			for v, y := range roots {
				have += y * int64(set>>v&1)
			}
			if have < p.K || set == 1<<p.N-1 && have != p.K {
				t.Fatalf("round %d: roots %v give set %b %d trees", round, roots, set, have)
			}
		}
		p.K, sets, _ = MostTrees(t.Context(), p)
		if !testgraph.HasUnion(p, p.Count) {
			t.Fatalf("round %d: %d trees do not exist", round, p.K)
		}
		p.K++
		if err := testgraph.CheckSets(p, p.Count, sets); err != nil {
			t.Fatalf("round %d: %v", round, err)
		}
	}
}

// With the most trees that exist, many sets fall short at once.
func TestBestMatchesBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	threeOrMore := 0
	for round := range testgraph.Rounds(6000) {
		p := testgraph.Random(r, testgraph.Shape{Nodes: 8, Edges: 16 + round%30, K: 1, Counts: round%4 > 0})
		if p.Root = digraph.None; round%5 == 0 {
			p = mirrored(r, p)
		}
		most, _, _ := MostTrees(t.Context(), p)
		if p.K = most - int64(round%3/2)*r.Int64N(most+1); p.K == 0 {
			continue
		}
		q, _ := New(p.N, p.Tail, p.Head, p.Count, 1).Best(t.Context(), p.K, -1000)
		if want := p.K + 1 - testgraph.Lightest(p); q.Shortfall != want {
			t.Fatalf("round %d: shortfall %d, want %d", round, q.Shortfall, want)
		}
		shortfall, covered := int64(0), 0
		for _, set := range q.Sets {
			mask := maskOf(set)
			if mask&covered != 0 || mask == 0 {
				t.Fatalf("round %d: %v is no subpartition", round, q.Sets)
			}
			covered |= mask
			shortfall += p.K - testgraph.InDegree(p.Digraph, p.Count, mask)
		}
		if shortfall != q.Shortfall || len(q.Sets) < 2 {
			t.Fatalf("round %d: %v falls short by %d, not %d", round, q.Sets, shortfall, q.Shortfall)
		}
		if len(q.Sets) > 2 {
			threeOrMore++
		}
	}
	if threeOrMore < testgraph.Rounds(500) {
		t.Errorf("only %d cases needed three members", threeOrMore)
	}
}

func TestTerminalsMatchBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for round := range testgraph.Rounds(1000) {
		p := testgraph.Random(r, testgraph.Shape{Nodes: 8, Edges: 30, K: 6, Counts: round%2 == 0})
		if round%3 == 0 {
			p = mirrored(r, p)
		}
		order, terminals := r.Perm(p.N), 0
		p.Root = int32(order[0])
		for _, v := range order[1 : 2+r.IntN(p.N-1)] {
			p.Terminals, terminals = append(p.Terminals, int32(v)), terminals|1<<v
		}
		separates := func(set int) bool { return set&terminals != 0 && set>>p.Root&1 == 0 }
		want := digraph.Inf
		for set := range 1 << p.N {
			if separates(set) {
				want = min(want, testgraph.InDegree(p.Digraph, p.Count, set))
			}
		}
		most, sets, _ := MostTrees(t.Context(), p)
		if set := maskOf(sets[0]); most != want || !separates(set) || testgraph.InDegree(p.Digraph, p.Count, set) != want {
			t.Fatalf("round %d: %d paths into %v, want %d", round, most, sets, want)
		}
		roots, sets, _ := Roots(t.Context(), p)
		if (roots != nil) != (want >= p.K) {
			t.Fatalf("round %d: roots %v for k = %d and %d paths", round, roots, p.K, want)
		}
		if roots == nil && (!separates(maskOf(sets[0])) || testgraph.InDegree(p.Digraph, p.Count, maskOf(sets[0])) >= p.K) {
			t.Fatalf("round %d: %v is no obstruction", round, sets)
		}
	}
}

func maskOf(set []int32) (mask int) {
	for _, v := range set {
		mask |= 1 << v
	}
	return mask
}
