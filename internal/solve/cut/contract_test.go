package cut

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/flow"
	"github.com/arbcut/arbcut/internal/testgraph"
)

type pipeList []flow.Pipe

func (l pipeList) pipes() flow.Pipes {
	return flow.Batches(len(l), func(batch []flow.Pipe, from, to int) []flow.Pipe { return append(batch, l[from:to]...) })
}

// randomLinks returns anything from a ring to a dense graph, in two groups, with
// ties, zeros, and capacities that are large or unlimited.
func randomLinks(r *rand.Rand, n int) (links pipeList) {
	top, reach := []int64{1, 2, 5, 100, 1 << 31, 1 << 55}[r.IntN(6)], 1+r.IntN(min(n-1, 12))
	name, border, odd := r.Perm(n), r.IntN(n), r.IntN(3) == 0
	for i := range n + r.IntN(1+n*r.IntN(7)) {
		u := i % n
		v := (u + 1 + r.IntN(reach)) % n
		c := 1 + r.Int64N(top)
		if odd && r.IntN(8) == 0 {
			c = []int64{0, flow.Unlimited}[r.IntN(2)]
		}
		if (u < border) == (v < border) || i < n || r.IntN(3) == 0 {
			if r.IntN(2) == 0 {
				u, v = v, u
			}
			links = append(links, flow.Pipe{Tail: int32(name[u]), Head: int32(name[v]), Capacity: c})
		}
	}
	return links
}

func entered(arcs flow.Pipes, holds func(v int32) bool) (sum int64) {
	for batch := range arcs {
		for _, p := range batch {
			if holds(p.Head) && !holds(p.Tail) {
				sum = flow.Add(sum, p.Capacity)
			}
		}
	}
	return sum
}

// randomEnds returns a root, and nil or some sinks.
func randomEnds(r *rand.Rand, n int) (root int32, sinks []int32) {
	order := r.Perm(n)
	for _, v := range order[1 : 1+r.IntN(2)*(1+r.IntN(n-1))] {
		sinks = append(sinks, int32(v))
	}
	return int32(order[0]), sinks
}

// isCut reports whether c has its value, holds a sink, and avoids the root.
func isCut(g *Network, c flow.Cut, root int32, sinks []int32) bool {
	member := make([]bool, g.n)
	for _, v := range c.Set {
		member[v] = true
	}
	holds := func(v int32) bool { return member[v] }
	return len(c.Set) > 0 && !holds(root) && (sinks == nil || slices.ContainsFunc(sinks, holds)) && entered(g.arcs, holds) == c.Value
}

func TestContractionMatchesBruteForce(t *testing.T) {
	r, contracted := rand.New(rand.NewPCG(4, 4)), 0
	for round := range testgraph.Rounds(3000) {
		n := 2 + r.IntN(8)
		g := []func(int, flow.Pipes, int) *Network{OfLinks, OfArcs}[round%2](n, randomLinks(r, n).pipes(), 1)
		root, sinks := randomEnds(r, n)
		value, want := make([]int64, 1<<n), flow.Unlimited
		for set := 1; set < len(value); set++ {
			value[set] = entered(g.arcs, func(v int32) bool { return set>>v&1 == 1 })
			if set>>root&1 == 0 && (sinks == nil || set&maskOf(sinks) != 0) {
				want = min(want, value[set])
			}
		}
		bound := []int64{flow.Unlimited, flow.Add(want, 1), want}[round%3]
		c, _ := g.MinAmong(t.Context(), root, sinks, bound, 0)
		if c.Value != want || want < bound && !isCut(g, c, root, sinks) || want == bound && c.Set != nil {
			t.Fatalf("round %d: %v under %d, want %d", round, c, bound, want)
		}

		bound = flow.Add(value[r.IntN(len(value))], 1)
		q := g.within(t.Context(), bound)
		contracted += n - q.n
		for set := range value {
			if value[set] < bound && parts(q.class, set) {
				t.Fatalf("round %d: set %b is under %d and parts the classes %v", round, set, bound, q.class)
			}
		}
	}
	if contracted < testgraph.Rounds(1000) {
		t.Errorf("only %d nodes were contracted", contracted)
	}
}

// parts reports whether a set holds some of a class but not all.
func parts(class []int32, set int) bool {
	var sides [2]int
	for v, c := range class {
		sides[set>>v&1] |= 1 << c
	}
	return sides[0]&sides[1] != 0
}

func TestMinMatchesPlainSweep(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	for round := range testgraph.Rounds(200) {
		n := 2 + r.IntN(200)
		links := randomLinks(r, n)
		arcs := links.pipes().BothWays()
		if round%3 == 1 {
			arcs = flow.Joined(links.pipes(), randomLinks(r, n).pipes().Reversed())
		} else if round%4 == 2 { // nearly symmetric: a triangle leaves every degree balanced
			arcs = flow.Joined(arcs, pipeList{{Tail: 0, Head: 1, Capacity: 1}, {Tail: 1, Head: int32(n), Capacity: 1}, {Tail: int32(n), Capacity: 1}}.pipes())
			n++
		}
		root, sinks := randomEnds(r, n)
		plain := OfArcs(n, arcs, 1)
		others := without(plain.nodes(), root)
		order := sinks
		if sinks == nil {
			order = others
		}
		want, _ := plain.sweep(t.Context(), plain.entering(others), order, flow.Cut{Value: flow.Unlimited}, 0)
		got, _ := plain.MinAmong(t.Context(), root, sinks, flow.Unlimited, 0)
		if got.Value != want.Value || want.Set != nil && !isCut(plain, got, root, sinks) {
			t.Fatalf("round %d: %d, want %d", round, got.Value, want.Value)
		}
		stopped, err := OfArcs(n, arcs, 1).MinAmong(testgraph.NewFuse(r.IntN(6)), root, sinks, flow.Unlimited, 0)
		if err == nil && stopped.Value != want.Value || stopped.Set != nil && !isCut(plain, stopped, root, sinks) {
			t.Fatalf("round %d: stopped with %d and %v, want %d", round, stopped.Value, err, want.Value)
		}
	}
}

// The torus makes a scan give up, and is renumbered and shared by a team. Only
// three links lead to each of its three cliques.
func TestLargeMeshWithWeakGroups(t *testing.T) {
	const side, mesh, clique = 130, 130 * 130, 6
	r := rand.New(rand.NewPCG(7, 7))
	d := &digraph.Digraph{N: mesh + 3*clique}
	name := r.Perm(d.N)
	arc := func(u, v int) {
		d.Tail, d.Head, d.Count = append(d.Tail, int32(name[u])), append(d.Head, int32(name[v])), append(d.Count, 1)
	}
	link := func(u, v int) { arc(u, v); arc(v, u) }
	for v := range mesh {
		link(v, (v+1)%mesh)
		link(v, (v+side)%mesh)
	}
	for v := mesh; v < d.N; v++ {
		for u := v - (v-mesh)%clique; u < v; u++ {
			link(u, v)
		}
		if v%2 == 0 {
			link(v, r.IntN(mesh))
		}
	}
	for range 2 {
		p := digraph.Problem{Digraph: d, Root: int32(name[0]), Threads: 3}
		most, sets, _ := MostTrees(t.Context(), p)
		alone, _ := New(d.N, d.Tail, d.Head, d.Count, 1).Min(t.Context(), p.Root, flow.Unlimited, 0)
		if p.K = 4; most != 3 || testgraph.CheckSets(p, d.Count, sets) != nil || !slices.Equal(sets[0], slices.Sorted(slices.Values(alone.Set))) {
			t.Fatalf("%d trees, for %v; one thread finds %v", most, sets, alone)
		}
		if !testing.Short() {
			q, _ := New(d.N, d.Tail, d.Head, d.Count, 3).Best(t.Context(), 4, 0)
			if q.Shortfall != 3 || len(q.Sets) < 3 {
				t.Fatalf("%d sets fall short by %d, want the cliques", len(q.Sets), q.Shortfall)
			}
		}
		arc(1, side*7) // no longer symmetric
	}
}

func TestClassesKeepEveryLightObstruction(t *testing.T) {
	r, contracted := rand.New(rand.NewPCG(6, 6)), 0
	for round := range testgraph.Rounds(1500) {
		p := testgraph.Random(r, testgraph.Shape{Nodes: 7, Edges: 30, K: 6, Weights: true, Counts: round%2 == 0, Links: round%3 > 0})
		if round%3 == 0 {
			p = mirrored(r, p)
		}
		price := make([]int64, 1<<p.N) // of leaving K−1 copies at most
		for set := range price {
			var weights []int64
			for a, w := range p.Weight {
				if set>>p.Head[a]&1 == 1 && set>>p.Tail[a]&1 == 0 {
					weights = append(weights, slices.Repeat([]int64{w}, int(p.Count[a]))...)
				}
			}
			slices.Sort(weights)
			for _, w := range weights[:max(0, len(weights)-int(p.K-1))] {
				price[set] = flow.Add(price[set], w)
			}
		}
		cutoff := min(price[r.IntN(len(price))], digraph.Limit-1) + 1
		class, count := Classes(t.Context(), p, cutoff)
		contracted += p.N - count
		for set := range price {
			if price[set] < cutoff && parts(class, set) {
				t.Fatalf("round %d: set %b is under %d and parts the classes %v", round, set, cutoff, class)
			}
		}
	}
	if contracted < testgraph.Rounds(500) {
		t.Errorf("only %d nodes were contracted", contracted)
	}
}
