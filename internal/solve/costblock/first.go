package costblock

// The first bounds, from single arcs and single nodes. They settle most problems
// whose costs seldom tie.

import (
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

// cutForced offers one copy of the lightest forced arc. No lighter blocker
// touches a forced arc, which the later phases rely on.
func (s *search) cutForced() {
	lightest := none
	for a, forced := range s.Forced {
		if forced && s.Weight[a] != inf && (lightest == none || s.Weight[a] < s.Weight[lightest]) {
			lightest = int32(a)
		}
	}
	if lightest != none {
		s.offer([]digraph.Removal{{Arc: lightest, Count: 1}})
	}
}

// starveNodes offers all but the k−1 heaviest arcs into the weakest node.
func (s *search) starveNodes() {
	best, bound := []digraph.Removal(nil), s.Cutoff
	for v := range int32(s.N) {
		if remove := s.allBut(s.K-1, s.into.At(v), bound); remove != nil {
			best, bound = remove, s.WeightOf(remove)
		}
	}
	if best != nil {
		s.offer(best)
	}
}

func (s *search) listLight() {
	for a, w := range s.Weight {
		if w < s.Cutoff {
			s.light = append(s.light, int32(a))
		}
	}
	slices.SortFunc(s.light, s.byWeight)
}

// takeFree removes the arcs of weight 0, and reports whether a union is left.
func (s *search) takeFree() bool {
	for ; len(s.light) > 0 && s.Weight[s.light[0]] == 0; s.light = s.light[1:] {
		if r := (digraph.Removal{Arc: s.light[0], Count: s.left[s.light[0]]}); r.Count > 0 && !s.take(r) {
			s.offerUnlessEnded(r)
			return false
		}
	}
	return true
}

// trySingles tries the lightest arcs of the union alone. One often blocks, and a
// low bound makes every later phase cheaper.
func (s *search) trySingles() {
	candidates, least := s.candidates()
	s.Raise(least)
	for _, r := range candidates[:min(len(candidates), int(s.mendsPerRound()/4))] {
		if !s.Over() && r.Count*s.Weight[r.Arc] < s.Cutoff {
			s.try([]digraph.Removal{r})
		}
	}
}
