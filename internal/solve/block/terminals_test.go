package block

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/flow"
	"github.com/arbcut/arbcut/internal/testgraph"
)

func holdsTerminal(p digraph.Problem, set int) bool {
	return slices.ContainsFunc(p.Terminals, func(v int32) bool { return set>>v&1 == 1 })
}

// checkBlocker is testgraph.CheckBlocker, which also knows of terminals.
func checkBlocker(p digraph.Problem, b digraph.Blocker) error {
	if p.Terminals == nil || b.Value == digraph.Inf {
		return testgraph.CheckBlocker(p, b)
	}
	if !slices.ContainsFunc(p.Terminals, func(v int32) bool { return slices.Contains(b.Sets[0], v) }) {
		return fmt.Errorf("%v holds none of %v", b.Sets, p.Terminals)
	} else if p.WeightOf(b.Remove) != b.Value {
		return fmt.Errorf("%v does not weigh %d", b.Remove, b.Value)
	}
	for _, r := range b.Remove {
		if p.N <= 12 && blocks(p, append(slices.Clip(b.Remove), digraph.Removal{Arc: r.Arc, Count: -1})) {
			return fmt.Errorf("%v is not needed in %v", r, b.Remove)
		}
	}
	return testgraph.CheckSets(p, testgraph.Left(p.Digraph, b.Remove), b.Sets)
}

func withTerminals(r *rand.Rand, p digraph.Problem) digraph.Problem {
	nodes := r.Perm(p.N)
	p.Root = int32(nodes[0])
	for _, v := range nodes[1 : 2+r.IntN(min(p.N-1, 3))] {
		p.Terminals = append(p.Terminals, int32(v))
	}
	return p
}

// lightestAroundTerminals prices every set, by keeping its heaviest copies.
func lightestAroundTerminals(p digraph.Problem) int64 {
	best := digraph.Inf
	for set := range 1 << p.N {
		if set>>p.Root&1 == 1 || !holdsTerminal(p, set) {
			continue
		}
		var weights []int64
		for a, w := range p.Weight {
			if set>>p.Head[a]&1 == 1 && set>>p.Tail[a]&1 == 0 {
				weights = append(weights, slices.Repeat([]int64{w}, int(p.Count[a]))...)
			}
		}
		slices.Sort(weights)
		if weights = weights[:max(len(weights)-int(p.K-1), 0)]; !slices.Contains(weights, digraph.Inf) {
			var price int64
			for _, w := range weights {
				price += w
			}
			best = min(best, price)
		}
	}
	return best
}

func TestTerminalsMatchBruteForce(t *testing.T) {
	defer func(nodes int) { flow.NodesPerSink = nodes }(flow.NodesPerSink)
	flow.NodesPerSink = 3 // so that some terminals are few
	for _, shape := range shapes {
		r := rand.New(rand.NewPCG(2, 2))
		forProblems(t, 150, shape, func(p digraph.Problem) error {
			p = withTerminals(r, p)
			want := lightestAroundTerminals(p)
			early := newInstance(p).newSearch(testgraph.NewFuse(r.IntN(6)), digraph.Inf).lightest()
			if early.Lower > want || early.Value < want {
				return fmt.Errorf("cut short, %d to %d, want %d", early.Lower, early.Value, want)
			}
			return cmp.Or(matches(p, Solve(t.Context(), p), want), checkBlocker(p, Minimal(t.Context(), p, early)))
		})
	}
}

func TestTopWithTerminals(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for _, shape := range []testgraph.Shape{
		{Nodes: 5, Edges: 10, K: 2, Weights: true},
		{Nodes: 5, Edges: 6, K: 3, Weights: true, Counts: true, Links: true},
	} {
		forProblems(t, 100, shape, func(p digraph.Problem) error { return checkTop(t.Context(), withTerminals(r, p), 1+r.IntN(12)) })
	}
}

// The ring is large enough to be renumbered.
func TestTerminalsOfLargeRing(t *testing.T) {
	p := digraph.Problem{Digraph: ringOfCliques(rand.New(rand.NewPCG(5, 5)), 2100, 1), K: 2, Terminals: []int32{77, 5000}}
	if err := matches(p, Solve(t.Context(), p), 6); err != nil {
		t.Error(err)
	}
}
