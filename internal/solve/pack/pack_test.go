package pack

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/cut"
	"github.com/arbcut/arbcut/internal/testgraph"
)

// check reports a fault unless trees are distinct, arc-disjoint spanning
// arborescences with the given roots.
func check(d *digraph.Digraph, roots []int64, trees []digraph.Tree) error {
	count, roots := slices.Clone(d.Count), slices.Clone(roots)
	for i, tree := range trees {
		if tree.Count <= 0 || len(tree.Arcs) != d.N-1 {
			return fmt.Errorf("tree %d has %d copies and %d arcs", i, tree.Count, len(tree.Arcs))
		}
		if slices.ContainsFunc(trees[:i], func(t digraph.Tree) bool { return slices.Equal(t.Arcs, tree.Arcs) }) {
			return fmt.Errorf("tree %d is listed twice", i)
		}
		roots[tree.Root] -= tree.Count
		children := make([][]int32, d.N)
		for _, a := range tree.Arcs {
			if count[a] -= tree.Count; count[a] < 0 {
				return fmt.Errorf("arc %d is used too often", a)
			}
			children[d.Tail[a]] = append(children[d.Tail[a]], d.Head[a])
		}
		reached, seen := []int32{tree.Root}, make([]bool, d.N)
		for j := 0; j < len(reached); j++ {
			if seen[reached[j]] {
				return fmt.Errorf("tree %d enters node %d twice", i, reached[j])
			}
			seen[reached[j]] = true
			reached = append(reached, children[reached[j]]...)
		}
		if len(reached) != d.N {
			return fmt.Errorf("tree %d reaches %d of %d nodes", i, len(reached), d.N)
		}
	}
	if v := slices.IndexFunc(roots, func(r int64) bool { return r != 0 }); v >= 0 {
		return fmt.Errorf("node %d lacks %d trees", v, roots[v])
	}
	return nil
}

func mustPack(t testing.TB, d *digraph.Digraph, roots []int64) []digraph.Tree {
	t.Helper()
	return mustPackBy(t, Trees, d, roots)
}

type method func(context.Context, *digraph.Digraph, []int64) ([]digraph.Tree, error)

func mustPackBy(t testing.TB, pack method, d *digraph.Digraph, roots []int64) []digraph.Tree {
	t.Helper()
	trees, err := pack(context.Background(), d, roots)
	if err == nil {
		err = check(d, roots, trees)
	}
	if err != nil {
		t.Fatalf("%v\nroots %.200s\ndigraph %.2000s", err, fmt.Sprint(roots), fmt.Sprint(d))
	}
	return trees
}

// union returns k random trees laid over each other, each in up to most copies.
// A node's parent is among the reach nodes before it in an order that differs
// only locally between trees, so a small reach gives many nested tight sets.
func union(r *rand.Rand, n, k, reach int, most int64, rooted bool) (*digraph.Digraph, []int64) {
	d, roots := &digraph.Digraph{N: n}, make([]int64, n)
	merged := map[[2]int32]int{}
	for range k {
		order := make([]int32, n)
		for v := range order {
			order[v] = int32(v)
		}
		free := order
		if rooted {
			free = order[1:]
		}
		if r.IntN(2) == 0 {
			slices.Reverse(free)
		}
		for block := range slices.Chunk(free, 1+r.IntN(2*reach)) {
			r.Shuffle(len(block), func(i, j int) { block[i], block[j] = block[j], block[i] })
		}
		copies := 1 + r.Int64N(most)
		roots[order[0]] += copies
		for i := 1; i < n; i++ {
			ends := [2]int32{order[i-1-r.IntN(min(i, reach))], order[i]}
			if most > 1 {
				if a, ok := merged[ends]; ok && r.IntN(8) > 0 {
					d.Count[a] += copies
					continue
				}
				merged[ends] = len(d.Tail)
			}
			d.Tail, d.Head, d.Count = append(d.Tail, ends[0]), append(d.Head, ends[1]), append(d.Count, copies)
		}
	}
	r.Shuffle(len(d.Tail), func(a, b int) {
		d.Tail[a], d.Tail[b] = d.Tail[b], d.Tail[a]
		d.Head[a], d.Head[b] = d.Head[b], d.Head[a]
		d.Count[a], d.Count[b] = d.Count[b], d.Count[a]
	})
	return d, roots
}

func TestPacksExactlyWhenEdmondsAllows(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	packed := 0
	for i := range testgraph.Rounds(20000) {
		p := testgraph.Random(r, testgraph.Shape{Nodes: 8, Edges: 50, K: 7, Counts: r.IntN(2) == 0})
		roots, spread := make([]int64, p.N), 1+r.IntN(p.N)
		for range p.K {
			roots[r.IntN(spread)]++
		}
		exists := true
		for set := 1; set < 1<<p.N; set++ {
			entering := testgraph.InDegree(p.Digraph, p.Count, set)
			for v, trees := range roots {
				entering += trees * int64(set>>v&1)
			}
			exists = exists && entering >= p.K
		}
		if exists {
			packed++
		}
		for _, pack := range []method{Trees, together}[:1+i%8/7] {
			if exists {
				mustPackBy(t, pack, p.Digraph, roots)
			} else if _, err := pack(t.Context(), p.Digraph, roots); !errors.Is(err, errNoPacking) {
				t.Fatalf("got %v for roots %v in %v, which has no packing", err, roots, p.Digraph)
			}
		}
	}
	if packed < testgraph.Rounds(5000) {
		t.Errorf("only %d cases had a packing", packed)
	}
}

func TestOneArcIntoEachNode(t *testing.T) {
	// Cayley: 4^2 of the choices of a parent for nodes 1 to 3 make a tree from 0.
	packed := 0
	for choice := range int32(27) {
		d := &digraph.Digraph{N: 4, Head: []int32{1, 2, 3}, Count: []int64{1, 1, 1}}
		d.Tail = []int32{(2 + choice%3) % 4, (3 + choice/3%3) % 4, choice / 9}
		roots := []int64{1, 0, 0, 0}
		if _, err := Trees(t.Context(), d, roots); err == nil {
			mustPack(t, d, roots)
			packed++
		}
	}
	if packed != 16 {
		t.Errorf("%d trees, want 16", packed)
	}
}

func TestSplitsUnions(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for i := range testgraph.Rounds(1500) {
		n := 1 + r.IntN(80)
		d, roots := union(r, n, 1+r.IntN(9), 1+r.IntN(1+r.IntN(n)), []int64{1, 1, 5, 1000}[i%4], i%3 == 0)
		mustPack(t, d, roots)
	}
}

func TestPacksAsManyAsExist(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range testgraph.Rounds(500) {
		p := testgraph.Random(r, testgraph.Shape{Nodes: 64, Edges: 700, K: 1, Counts: r.IntN(2) == 0})
		if p.K, _, _ = cut.MostTrees(t.Context(), p); p.K > 0 {
			roots, _, _ := cut.Roots(t.Context(), p)
			mustPack(t, p.Digraph, roots)
		}
	}
}

func TestHugeCountsGiveFewTrees(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for i := range testgraph.Rounds(200) {
		n := 2 + r.IntN(14)
		d, roots := union(r, n, 1+r.IntN(12), 1+r.IntN(n), 1e15, i%2 == 0)
		if trees := mustPack(t, d, roots); len(trees) > 50*len(d.Tail) {
			t.Fatalf("%d trees for %d arcs", len(trees), len(d.Tail))
		}
	}
}

func TestLongUnionWithHugeCountsGivesFewerTreesThanArcs(t *testing.T) {
	d, roots := union(rand.New(rand.NewPCG(7, 7)), 200, 10, 5, 1e12, true)
	if trees := mustPack(t, d, roots); len(trees) > len(d.Tail)/2 {
		t.Errorf("%d trees for %d arcs", len(trees), len(d.Tail))
	}
}

func TestTriangleOfAMillion(t *testing.T) {
	d := &digraph.Digraph{
		N: 3, Tail: []int32{0, 0, 1, 2}, Head: []int32{1, 2, 2, 1},
		Count: []int64{500000, 500000, 500000, 500000},
	}
	if trees := mustPack(t, d, []int64{1000000, 0, 0}); len(trees) != 2 {
		t.Errorf("got %v, want two trees", trees)
	}
}

func TestNoTrees(t *testing.T) {
	mustPack(t, &digraph.Digraph{N: 2}, []int64{0, 0})
	mustPack(t, &digraph.Digraph{}, nil)
}

func TestSameAnswerAndInputUntouched(t *testing.T) {
	build := func() (*digraph.Digraph, []int64) { return union(rand.New(rand.NewPCG(5, 5)), 500, 6, 4, 9, false) }
	d, roots := build()
	if !reflect.DeepEqual(mustPack(t, d, roots), mustPack(t, d, roots)) {
		t.Error("two runs differ")
	}
	if fresh, freshRoots := build(); !reflect.DeepEqual(d, fresh) || !slices.Equal(roots, freshRoots) {
		t.Error("the input changed")
	}
}

func TestStopsAtAnyPoint(t *testing.T) {
	d, roots := union(rand.New(rand.NewPCG(6, 6)), 600, 3, 20, 2, true)
	for asks := 0; ; asks += 1 + asks/8 {
		trees, err := Trees(testgraph.NewFuse(asks), d, roots)
		if err == nil {
			if err := check(d, roots, trees); err != nil || asks < 10 {
				t.Fatalf("finished after %d looks at the context, with fault %v", asks, err)
			}
			return
		}
		if !errors.Is(err, context.Canceled) {
			t.Fatalf("after %d looks at the context: %v", asks, err)
		}
	}
}

func BenchmarkUnion(b *testing.B) {
	for _, c := range []struct {
		n, k, reach int
		most        int64
	}{
		{1000000, 1, 1000, 1}, {200000, 2, 2, 1}, {200000, 5, 1, 1}, {200000, 5, 3, 1}, {200000, 5, 30, 1},
		{200000, 5, 200000, 1}, {20000, 50, 100, 1}, {1000, 1000, 1000, 1}, {5000, 10, 5, 1000}, {5000, 10, 5000, 1000},
	} {
		b.Run(fmt.Sprintf("n=%d,k=%d,reach=%d,copies=%d", c.n, c.k, c.reach, c.most), func(b *testing.B) {
			d, roots := union(rand.New(rand.NewPCG(7, 7)), c.n, c.k, c.reach, c.most, true)
			for b.Loop() {
				trees, err := Trees(b.Context(), d, roots)
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(len(trees)), "trees")
			}
		})
	}
}
