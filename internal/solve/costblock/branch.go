package costblock

// Branch and bound. A branch either removes some copies of an edge, or promises
// to remove fewer. The union is mended after a removal, never found afresh.
//
// The edge comes from the lightest breach of a guard (see guard.go), and the
// branch ends once no guard can be broken within the budget. Where few arcs are
// light enough to matter, it is quicker to go through those of the union, one
// of which every blocker must take.

import (
	"math"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

// budget returns the weight that further removals must stay under.
func (s *search) budget() int64 { return s.Cutoff - s.spent }

// branch finds the lightest blocker that holds the removals so far and no
// spared copy. Without guards it goes by the union alone.
func (s *search) branch(gs *guards) {
	var promises []digraph.Removal // the arcs spared here, with their old counts
	defer func() {
		for _, p := range slices.Backward(promises) {
			s.spare(p.Arc, p.Count)
		}
	}()
	split := func(r digraph.Removal) {
		if r.Count > s.left[r.Arc]-s.spared[r.Arc] || s.Over() {
			return
		}
		if r.Count*s.Weight[r.Arc] < s.budget() {
			s.descend(r, gs)
		}
		promises = append(promises, digraph.Removal{Arc: r.Arc, Count: s.spared[r.Arc]})
		s.spare(r.Arc, s.left[r.Arc]-r.Count+1)
	}
	for gs != nil && !s.Over() && !s.isNarrow() {
		g := s.weakest(gs)
		if s.spent == 0 {
			s.Raise(g.margin)
		}
		if g.margin >= s.budget() {
			return
		}
		if g.remove == nil {
			break
		}
		r := s.heaviest(g.remove)
		split(r)
		s.aroundEdge(r.Arc, func(x int32) {
			if g := gs.of(x); slices.ContainsFunc(g.remove, func(b digraph.Removal) bool { return s.Edge(b.Arc) == s.Edge(r.Arc) }) {
				g.remove = nil
			}
		})
	}
	gs = nil
	candidates, _ := s.candidates()
	for _, r := range candidates {
		split(r)
	}
}

func (s *search) descend(r digraph.Removal, gs *guards) {
	if !s.take(r) {
		s.offerUnlessEnded(r)
		return
	}
	if s.Weight[s.light[0]] < s.budget() {
		s.branch(s.after(r, gs))
	}
	s.restore(len(s.removed) - 1)
}

// candidates returns the removals within the budget that just meet the union,
// and the least of their prices.
func (s *search) candidates() (list []digraph.Removal, least int64) {
	least = inf
	for _, a := range s.light {
		if s.Weight[a] >= s.budget() {
			break
		}
		if r, price := s.touch(a, s.Use(a)); price < s.budget() {
			list, least = append(list, r), min(least, price)
		}
	}
	return list, least
}

// touch returns the removal that leaves fewer than use copies of a, and its
// price, which is inf if it may not be made.
func (s *search) touch(a int32, use int64) (digraph.Removal, int64) {
	if use <= s.spared[a] {
		return digraph.Removal{}, inf
	}
	r := digraph.Removal{Arc: a, Count: s.left[a] - use + 1}
	return r, r.Count * s.Weight[a]
}

// mendsPerRound estimates how often the union can be mended in the time that it
// takes to inspect every dual set.
func (s *search) mendsPerRound() float64 { return 32 * s.nesting / float64(s.N) }

// isNarrow reports whether branching on the union alone takes no longer, at
// worst, than a round of guards.
func (s *search) isNarrow() bool {
	affordable := math.Log(s.mendsPerRound())
	candidates, _ := s.candidates()
	if len(candidates) == 0 {
		return true
	}
	// The branches are at most the sets of light arcs, and at most the candidates
	// to the power of the depth.
	subsets, depth := 0.0, 0.0
	for _, a := range s.light {
		if s.Weight[a] >= s.budget() || subsets > affordable {
			break
		}
		if free := s.left[a] - s.spared[a]; free > 0 {
			subsets += math.Log(float64(min(free, s.K) + 1))
			depth = max(depth, float64((s.budget()-1)/s.Weight[a]))
		}
	}
	return subsets <= affordable || depth == 1 && math.Log(float64(len(candidates))) <= affordable
}
