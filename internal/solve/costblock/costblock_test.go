package costblock

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/mincost"
	"github.com/arbcut/arbcut/internal/testgraph"
)

// survivor returns a union of the given cost on count copies of each arc, or
// nil. It solves from scratch, and the tests of mincost prove such answers.
func survivor(p digraph.Problem, count []int64, cost int64) *mincost.Union {
	d := *p.Digraph
	d.Count, p.Digraph = count, &d
	if u, _ := mincost.Cheapest(context.Background(), p); u != nil && u.Cost == cost {
		return u
	}
	return nil
}

// byDefinition returns the blocking value, if it is under best, by meeting one
// cheapest union after another in every way.
func byDefinition(p digraph.Problem, cost, best int64) int64 {
	left, spared := slices.Clone(p.Count), make([]int64, len(p.Count))
	set := func(list []int64, a int, to int64) {
		if list[a] = to; p.Mate != nil && p.Mate[a] != none {
			list[p.Mate[a]] = to
		}
	}
	var meet func(spent int64)
	meet = func(spent int64) {
		u := survivor(p, left, cost)
		if u == nil {
			best = spent
			return
		}
		defer copy(spared, slices.Clone(spared))
		for a, use := range u.Use {
			if count := left[a]; use > spared[a] && p.Weight[a] != inf {
				if price := spent + (count-use+1)*p.Weight[a]; price < best {
					set(left, a, use-1)
					meet(price)
					set(left, a, count)
				}
				set(spared, a, use)
			}
		}
	}
	if best > 0 {
		meet(0)
	}
	return best
}

// check reports a fault unless b is a minimal blocker that weighs its Value.
func check(p digraph.Problem, cost int64, b digraph.Blocker) error {
	if b.Value == inf {
		return nil
	}
	left, weight := testgraph.Left(p.Digraph, b.Remove), int64(0)
	if slices.Min(left) < 0 || survivor(p, left, cost) != nil {
		return fmt.Errorf("%v does not block", b.Remove)
	}
	for i, r := range b.Remove {
		if r.Count <= 0 || i > 0 && b.Remove[i-1].Arc >= r.Arc || p.Mate != nil && p.Mate[r.Arc] != none && p.Mate[r.Arc] < r.Arc {
			return fmt.Errorf("malformed removal %v", b.Remove)
		}
		fewer := slices.Clone(b.Remove)
		if fewer[i].Count--; survivor(p, testgraph.Left(p.Digraph, fewer), cost) == nil {
			return fmt.Errorf("%v is not needed in %v", r, b.Remove)
		}
		weight += r.Count * p.Weight[r.Arc]
	}
	if weight != b.Value {
		return fmt.Errorf("%v weighs %d, not %d", b.Remove, weight, b.Value)
	}
	return nil
}

// nested returns a problem whose costs follow a random laminar family, so that
// nearly all arcs tie and the lightest blocker has several.
func nested(r *rand.Rand, s testgraph.Shape) digraph.Problem {
	s.Costs = true
	p := testgraph.Random(r, s)
	if r.IntN(5) == 0 {
		return p
	}
	clear(p.Cost)
	var split func(nodes []int)
	split = func(nodes []int) {
		for len(nodes) > 2 {
			size := 1 + r.IntN(min(len(nodes)-1, 2+s.Nodes/2))
			for a := range p.Cost {
				in, out := slices.Contains(nodes[:size], int(p.Head[a])), slices.Contains(nodes[:size], int(p.Tail[a]))
				if size > 1 && in != out && (in || s.Links) {
					p.Cost[a]++
				}
			}
			split(nodes[:size])
			nodes = nodes[size:]
		}
	}
	split(r.Perm(p.N))
	return p
}

// compare checks Solve against the definition.
func compare(t *testing.T, rounds uint64, shape func(r *rand.Rand) testgraph.Shape, change func(*rand.Rand, *digraph.Problem)) {
	t.Parallel()
	several, rounds := uint64(0), testgraph.Rounds[uint64](rounds)
	for seed := range rounds {
		r := rand.New(rand.NewPCG(seed, 4))
		p := nested(r, shape(r))
		if change != nil {
			change(r, &p)
		}
		u, _ := mincost.Cheapest(t.Context(), p)
		if u == nil {
			continue
		}
		var lower, upper int64 = 0, inf
		p.Progress = func(l, u int64) {
			if l < lower || u > upper || l > u {
				t.Errorf("seed %d: bounds went from %d, %d to %d, %d", seed, lower, upper, l, u)
			}
			lower, upper = l, u
		}
		b, _ := Solve(t.Context(), p, u)
		if err := check(p, u.Cost, b); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if want := byDefinition(p, u.Cost, b.Value); b.Value != want || b.Lower != want {
			t.Fatalf("seed %d: value %d, lower bound %d, want %d", seed, b.Value, b.Lower, want)
		}
		if len(b.Remove) > 1 {
			several++
		}
	}
	if several < rounds/10 {
		t.Errorf("only %d of %d blockers have several arcs", several, rounds)
	}
}

func TestOneTree(t *testing.T) {
	compare(t, 1000, func(r *rand.Rand) testgraph.Shape {
		return testgraph.Shape{Nodes: 9, Edges: 45, K: 1, Weights: r.IntN(5) > 0, Counts: r.IntN(4) == 0}
	}, nil)
}

func TestSeveralTrees(t *testing.T) {
	compare(t, 600, func(r *rand.Rand) testgraph.Shape {
		return testgraph.Shape{Nodes: 6, Edges: 28, K: 3, Weights: r.IntN(4) > 0, Counts: r.IntN(3) == 0}
	}, nil)
}

func TestLinks(t *testing.T) {
	compare(t, 600, func(r *rand.Rand) testgraph.Shape {
		return testgraph.Shape{Nodes: 7, Edges: 24, K: 3, Links: true, Weights: r.IntN(4) > 0, Counts: r.IntN(3) == 0}
	}, nil)
}

func TestManyCopies(t *testing.T) {
	compare(t, 200, func(r *rand.Rand) testgraph.Shape {
		return testgraph.Shape{Nodes: 5, Edges: 14, K: 3, Links: r.IntN(2) == 0, Weights: r.IntN(4) > 0, Counts: true}
	}, func(r *rand.Rand, p *digraph.Problem) {
		p.K += 4
		for a := range p.Count {
			p.Count[a] *= 2
		}
	})
}
