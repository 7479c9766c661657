package mincost

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/cut"
	"github.com/arbcut/arbcut/internal/testgraph"
)

// prove reports a fault unless u is a union whose dual has the same value,
// which by weak duality makes it cheapest.
func prove(p digraph.Problem, u *Union) error {
	entering, cost := slices.Clone(u.Roots), int64(0)
	for a, use := range u.Use {
		if use < 0 || use > p.Count[a] {
			return fmt.Errorf("arc %d is used %d times", a, use)
		}
		entering[p.Head[a]] += use
		cost += use * p.Cost[a]
	}
	used := p
	used.Digraph = &digraph.Digraph{N: p.N, Tail: p.Tail, Head: p.Head, Count: u.Use, Weight: p.Weight}
	roots, _, _ := cut.Roots(context.Background(), used)
	if slices.Min(entering) != p.K || slices.Max(entering) != p.K || !slices.Equal(roots, u.Roots) || cost != u.Cost {
		return fmt.Errorf("not a union of cost %d: %v", u.Cost, u.Use)
	}

	if p.K == 1 && (len(u.Tree.Arcs) != p.N-1 || u.Roots[u.Tree.Root] != 1 || !slices.IsSortedFunc(u.Tree.Arcs, func(a, b int32) int { return int(p.Head[a] - p.Head[b]) }) ||
		slices.ContainsFunc(u.Tree.Arcs, func(a int32) bool { return u.Use[a] != 1 })) {
		return fmt.Errorf("the tree %v is not the union", u.Tree)
	}

	around, size, bound := make([][]int32, p.N), make([]int, len(u.Dual)), int64(0)
	paid := make([]int64, p.N)
	for i, set := range u.Dual {
		bound += p.K * set.Value
		for _, v := range set.Nodes {
			for x := int32(i); x != none; x = u.Dual[x].Parent {
				around[v] = append(around[v], x)
				paid[v] += u.Dual[x].Value
				size[x]++
			}
		}
	}
	for i, set := range u.Dual {
		if set.Value == 0 || set.Value < 0 && size[i] > 1 || size[i] == 0 || set.Parent != none && int(set.Parent) <= i {
			return fmt.Errorf("bad set %d of %v", i, u.Dual)
		}
	}
	for a, head := range p.Head {
		excess := -p.Cost[a]
		for _, x := range around[head] {
			if !slices.Contains(around[p.Tail[a]], x) {
				excess += u.Dual[x].Value
			}
		}
		if head != p.Root {
			bound -= p.Count[a] * max(excess, 0)
		}
	}
	if p.Root == none {
		bound -= p.K * slices.Max(paid)
	} else if around[p.Root] != nil {
		return errors.New("a set holds the root")
	}
	if bound != u.Cost {
		return fmt.Errorf("the dual gives %d, not %d", bound, u.Cost)
	}
	return nil
}

// randomProblem varies the spread of the costs, and the size of k and the counts.
func randomProblem(r *rand.Rand, nodes int) digraph.Problem {
	p := testgraph.Random(r, testgraph.Shape{Nodes: nodes, Edges: nodes * (2 + r.IntN(7)), K: 4, Costs: true, Counts: r.IntN(2) == 0, Links: r.IntN(4) == 0})
	p.Mate = nil
	if spread := []int64{0, 0, 3, 1000}[r.IntN(4)]; spread > 0 {
		for a := range p.Cost {
			p.Cost[a] = p.Cost[a]*spread - r.Int64N(2*spread)
		}
	}
	if r.IntN(5) == 0 {
		p.K = p.K*1_000_000 - r.Int64N(500_000)
		for a := range p.Count {
			p.Count[a] = p.Count[a]*500_000 + r.Int64N(1_000_000)
		}
	}
	return p
}

func TestDualProvesEveryUnion(t *testing.T) {
	rounds := uint64(4000)
	if testing.Short() {
		rounds /= 4
	}
	for seed := range rounds {
		r := rand.New(rand.NewPCG(seed, 1))
		p := randomProblem(r, []int{4, 7, 12, 40}[seed%4])
		if seed%100 == 0 { // one tree, with heaps of some depth
			p = randomProblem(r, 300)
			p.K, p.Threads = 1, 2
		}
		u, err := Cheapest(t.Context(), p)
		if roots, _, _ := cut.Roots(t.Context(), p); err != nil || (roots == nil) != (u == nil) {
			t.Fatalf("seed %d: union %v, error %v, roots %v", seed, u, err, roots)
		}
		if u != nil {
			if err := prove(p, u); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
		}
	}
}

func TestOneNode(t *testing.T) {
	for _, p := range []digraph.Problem{{K: 1, Root: none}, {K: 3, Root: none}, {K: 1}, {K: 3}} {
		p.Digraph = &digraph.Digraph{N: 1, Cost: []int64{}}
		if u, err := Cheapest(t.Context(), p); err != nil || u == nil || u.Cost != 0 || u.Roots[0] != p.K {
			t.Errorf("k %d, root %d: %v, %v", p.K, p.Root, u, err)
		}
	}
}

func TestOverflow(t *testing.T) {
	for _, c := range []struct {
		k, first, second int64
		want             error
	}{
		{1, digraph.Limit, digraph.Limit, nil},
		{7, digraph.Limit, digraph.Limit, nil},
		{8, digraph.Limit, digraph.Limit, errTotal},
		{7, -digraph.Limit, -digraph.Limit, nil},
		{8, -digraph.Limit, -digraph.Limit, errTotal},
		{16, digraph.Limit, digraph.Limit, errTotal},
		{16, -digraph.Limit, -digraph.Limit, errTotal},
		{1, digraph.Limit + 1, 0, errRange},
		{2, digraph.Limit / 2, -digraph.Limit / 2, errRange},
	} {
		d := &digraph.Digraph{N: 2, Tail: []int32{0, 0}, Head: []int32{1, 1}, Count: []int64{9, 9}, Cost: []int64{c.first, c.second}}
		if _, err := Cheapest(t.Context(), digraph.Problem{Digraph: d, K: c.k}); err != c.want {
			t.Errorf("%+v: %v", c, err)
		}
	}
}

func TestContextEnds(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Cheapest(ctx, randomProblem(rand.New(rand.NewPCG(1, 1)), 9)); !errors.Is(err, context.Canceled) {
		t.Errorf("error %v", err)
	}
}
