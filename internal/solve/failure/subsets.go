package failure

// This file tries each set of groups that is light enough, and leaves the edges
// that fail alone to package block, which is far better at them than a search
// over items, and takes any counts.

import (
	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/block"
)

// eachSubset visits the sets of groups under the cutoff, each after all its
// subsets, until visit returns false. The sets extend b by groups under n.
func (s *search) eachSubset(b digraph.Blocker, n int32, visit func(digraph.Blocker) bool) bool {
	if !visit(b) {
		return false
	}
	for g := range n {
		if s.price[g] < s.Cutoff-b.Value {
			more := digraph.Blocker{Value: b.Value + s.price[g], Fail: append([]int32{g}, b.Fail...)}
			if !s.eachSubset(more, g, visit) {
				return false
			}
		}
	}
	return true
}

func (s *search) hasFewSubsets() bool {
	const fewSolves, fewArcs = 16, 1 << 19 // in all the solves together
	left := max(fewSolves, fewArcs/(len(s.Count)+256))
	return s.eachSubset(digraph.Blocker{}, int32(len(s.Units.Groups)), func(digraph.Blocker) bool {
		left--
		return left >= 0
	})
}

// bySubsets returns a lightest blocker. It needs each of its groups, or a subset
// of them would have done as well before.
func (s *search) bySubsets() digraph.Blocker {
	best := digraph.Blocker{Value: digraph.Inf}
	if len(s.found) > 0 {
		s.Cutoff++ // the first blocker may have items to spare, so it is to be found again
	}
	complete := s.eachSubset(digraph.Blocker{}, int32(len(s.Units.Groups)), func(b digraph.Blocker) bool {
		rest := block.Below(s.Ctx, s.without(b), s.Cutoff-b.Value)
		proved := rest.Lower >= min(rest.Value, s.Cutoff-b.Value) && s.Ctx.Err() == nil
		if rest.Value != digraph.Inf && s.Improve(b.Value+rest.Value) {
			best = digraph.Blocker{Value: s.Best, Fail: b.Fail, Remove: rest.Remove, Sets: rest.Sets}
		}
		if b.Fail == nil {
			lower := min(rest.Lower, s.Best)
			for _, price := range s.Units.Weight {
				lower = min(lower, price)
			}
			s.Raise(lower)
		}
		return proved
	})
	if complete {
		s.Raise(s.Cutoff)
	}
	if best.Value == digraph.Inf {
		return s.result()
	}
	best.Lower = s.Lower
	return best
}
