package harden

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/testgraph"
)

// random returns a problem with any pair on offer: a digraph, a graph of links, or a mixture.
func random(r *rand.Rand, nodes, edges int, k, survive int64) Problem {
	kind := r.IntN(5)
	p := Problem{Problem: testgraph.Random(r, testgraph.Shape{Nodes: nodes, Edges: edges, K: k, Counts: r.IntN(3) == 0, Links: kind == 0})}
	if p.Survive = r.Int64N(survive + 1); kind > 2 {
		links := Problem{Problem: p.Problem, Links: true, FailArcs: r.IntN(5) == 0}
		links.Digraph = &digraph.Digraph{N: p.N}
		var old []Edge
		for a := range len(p.Tail) * 2 / 3 {
			old = append(old, Edge{Tail: p.Tail[a], Head: p.Head[a], Count: p.Count[a]})
		}
		links.Problem, links.Survive = links.with(old), p.Survive
		return links
	}
	return p
}

func randomPlaces(r *rand.Rand, n int) []Place {
	places, spread := make([]Place, n), []float64{0.03, 5, 170}[r.IntN(3)]
	for v := range places {
		places[v] = Place{(r.Float64() - 0.5) * spread, (r.Float64()-0.5)*2*spread + 180}
	}
	return places
}

// allPairs lists what any pair offers.
func allPairs(p Problem) (pairs []Edge) {
	for u := range int32(p.N) {
		for v := range int32(p.N) {
			if u < v || u > v && !p.Links {
				e := Edge{u, v, 1, p.K + p.Survive, int32(len(pairs))}
				if p.Places != nil {
					e.Price = newGlobe(p.Places).distance(u, v)
				}
				pairs = append(pairs, e)
			}
		}
	}
	return pairs
}

// holds tries every subpartition.
func holds(p Problem, add []Edge) bool { return testgraph.Lightest(p.with(add)) > p.Survive }

// cheaper reports whether some choice from the offer, with add, holds for under a price.
func cheaper(p Problem, add, offer []Edge, price int64) bool {
	affordable := slices.Clone(add)
	for _, e := range offer {
		if e.Price > 0 {
			e.Count = min(e.Count, (price-1)/e.Price)
		}
		affordable = append(affordable, e)
	}
	if price <= 0 || !holds(p, affordable) {
		return false
	} else if len(offer) == 0 {
		return true
	}
	for e := offer[0]; e.Count >= 0; e.Count-- {
		if cheaper(p, append(slices.Clip(add), e), offer[1:], price-e.Count*e.Price) {
			return true
		}
	}
	return false
}

// checkRepair checks that a repair is on offer, has its price and holds.
func checkRepair(p Problem, offer []Edge, r Repair, holds func(Problem, []Edge) bool) error {
	var price int64
	for _, e := range r.Add {
		if price += e.Price * e.Count; !slices.ContainsFunc(offer, func(o Edge) bool {
			return o.Tail == e.Tail && o.Head == e.Head && o.Price == e.Price && (p.Candidates == nil || o.Candidate == e.Candidate && e.Count <= o.Count)
		}) {
			return fmt.Errorf("%v is not on offer", e)
		}
	}
	if price != r.Value || !holds(p, r.Add) {
		return fmt.Errorf("%v has the price %d, not %d, or does not hold", r.Add, price, r.Value)
	}
	return nil
}

func checkByBruteForce(p Problem, offer []Edge) error {
	r, err := Solve(context.Background(), p)
	switch {
	case err != nil || !r.Proved || r.Lower != r.Value:
		return fmt.Errorf("%v, with the bounds %d and %d", err, r.Lower, r.Value)
	case r.Value == digraph.Inf && holds(p, offer):
		return fmt.Errorf("the whole offer holds")
	case r.Value == digraph.Inf:
		return nil
	case cheaper(p, nil, offer, r.Value):
		return fmt.Errorf("a repair is cheaper than %v", r.Add)
	}
	for i := range r.Add {
		less := slices.Clone(r.Add)
		if less[i].Count--; holds(p, less) {
			return fmt.Errorf("%v is spare", r.Add[i])
		}
	}
	return checkRepair(p, offer, r, holds)
}

func TestCandidatesAgreeWithBruteForce(t *testing.T) {
	for seed := range testgraph.Rounds(400) {
		r := rand.New(rand.NewPCG(uint64(seed), 1))
		p := random(r, 5, 12, 5, 2)
		pairs, dearest := allPairs(p), []int64{2, 4, 100}[r.IntN(3)]
		p.Candidates = []Edge{}
		for i := range r.Int32N(11) {
			e := pairs[r.IntN(len(pairs))]
			p.Candidates = append(p.Candidates, Edge{e.Tail, e.Head, r.Int64N(dearest), 1 + r.Int64N(3), i})
		}
		if err := checkByBruteForce(p, p.Candidates); err != nil {
			t.Fatalf("seed %d: %v\n%+v %+v", seed, err, p, *p.Digraph)
		}
	}
}

func TestAnyPairAgreesWithBruteForce(t *testing.T) {
	for seed := range testgraph.Rounds(200) {
		r := rand.New(rand.NewPCG(uint64(seed), 2))
		p := random(r, 4, 10, 2, 1)
		if p.Links || p.N < 4 {
			p.K += r.Int64N(3)
		}
		if seed%2 == 0 {
			p.Places = randomPlaces(r, p.N)
		}
		if err := checkByBruteForce(p, allPairs(p)); err != nil {
			t.Fatalf("seed %d: %v\n%+v %+v", seed, err, p, *p.Digraph)
		}
	}
}

func holdsByBlocking(p Problem, add []Edge) bool {
	b, err := p.blocker(context.Background(), add)
	return err == nil && b.Sets == nil
}

// Listing every pair as a candidate takes other methods to the same price.
func TestAnyPairAgreesWithAllPairs(t *testing.T) {
	for seed := range testgraph.Rounds(120) {
		r := rand.New(rand.NewPCG(uint64(seed), 3))
		p := random(r, 12, 30, 4, 1)
		if seed%6 == 0 { // enough nodes for most pairs to stay unlisted
			p = random(r, 30, 60, 4, 0)
		}
		if seed%2 == 0 {
			p.Places = randomPlaces(r, p.N)
		}
		listed := p
		listed.Candidates, listed.Places = allPairs(p), nil
		got, err := Solve(t.Context(), p)
		want, _ := Solve(t.Context(), listed)
		if err == nil {
			err = checkRepair(p, listed.Candidates, got, holdsByBlocking)
		}
		if err != nil || !got.Proved || got.Value != want.Value {
			t.Fatalf("seed %d: %v, price %d, want %d\n%+v %+v", seed, err, got.Value, want.Value, p, *p.Digraph)
		}
	}
}

func TestSplittingMeetsItsBound(t *testing.T) {
	for seed := range testgraph.Rounds(600) {
		r := rand.New(rand.NewPCG(uint64(seed), 4))
		p := random(r, 60, 1+r.IntN(200), []int64{3, 8, 1e9}[seed%3], 0)
		got, err := Solve(testgraph.NewFuse(1e5), p)
		if sets, _ := p.obstruction(t.Context(), got.Add); err != nil || !got.Proved || sets != nil || got.Value > 0 && got.Sets == nil {
			t.Fatalf("seed %d: %v with the bounds %d and %d\n%+v %+v", seed, err, got.Lower, got.Value, p, *p.Digraph)
		}
	}
}

func TestStoppedAnywhere(t *testing.T) {
	for seed := range testgraph.Rounds(24) {
		r := rand.New(rand.NewPCG(uint64(seed), 5))
		p := random(r, 10, 20, 4, 1)
		p.Places = randomPlaces(r, p.N)
		whole, _ := Solve(t.Context(), p)
		for asks := 0; ; asks += 1 + asks/2 {
			got, err := Solve(testgraph.NewFuse(asks), p)
			if err == nil && got.Value != digraph.Inf {
				err = checkRepair(p, allPairs(p), got, holdsByBlocking)
			}
			if err != nil || got.Lower > whole.Value || got.Proved && got.Value != whole.Value {
				t.Fatalf("seed %d, %d asks: %v with the bounds %d and %d, want %d", seed, asks, err, got.Lower, got.Value, whole.Value)
			} else if got.Proved {
				break
			}
		}
	}
}

// star returns a problem without a root in which no old link joins two weak nodes.
func star(seed int) Problem {
	r := rand.New(rand.NewPCG(uint64(seed), 6))
	p := Problem{Problem: digraph.Problem{Digraph: &digraph.Digraph{N: 6 + r.IntN(2)}, Root: digraph.None}, Links: true, Survive: 1 + r.Int64N(4)/3}
	p.K = 2*p.Survive + 2 + r.Int64N(3)
	var old []Edge
	for v := range int32(p.N - 1) {
		old = append(old, Edge{Tail: 0, Head: v + 1, Count: p.K - r.Int64N(3)})
	}
	p.Problem = p.with(old)
	pairs := allPairs(p)
	for i, at := range r.Perm(len(pairs))[:10] {
		p.Candidates = append(p.Candidates, Edge{pairs[at].Tail, pairs[at].Head, 1 + r.Int64N(20), 1, int32(i)})
	}
	return p
}

// The loss of a new link may then count twice, which no single row can say.
func TestLinksThatAreLostTwice(t *testing.T) {
	const needsBothDemands = 307
	for seed := range testgraph.Rounds(4)/2 + 1 {
		p := star(needsBothDemands + seed)
		if err := checkByBruteForce(p, p.Candidates); err != nil {
			t.Fatalf("seed %d: %v\n%+v %+v", seed, err, p, *p.Digraph)
		}
	}
}
