// Package failure finds the lightest blockers where arcs fail together: with a
// node, or with a shared-risk group. Either is a unit (see digraph.Units).
//
//	nodes, with a root      package block, on the digraph with each node split (split.go)
//	few groups in reach     package block, after each choice of them (subsets.go)
//	the rest, and lists     a search over demands, each a covering problem (search.go)
//
// An item is what the search may take: a unit, or some copies of an edge. A
// strand is the copies of an arc that the same items take away (model.go).
package failure

import (
	"context"
	"errors"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/bounds"
)

// Solve is block.Solve for a problem with units.
func Solve(ctx context.Context, p digraph.Problem) digraph.Blocker {
	s := newSearch(ctx, p, 0)
	if p.Units.Nodes && p.Root != digraph.None && s.bySplitting() {
		return s.result()
	}
	s.offerFirst()
	if !p.Units.Nodes && (s.tooFine || s.hasFewSubsets()) {
		return s.bySubsets()
	}
	s.run()
	return s.result()
}

// ErrTooManyCopies refuses a list for which each of too many copies is an item.
var ErrTooManyCopies = errors.New("with shared risks, k and the counts are too large to list several blockers; ask for one, or for distinct ones")

// Top is block.Top for a problem with units. If ctx ends first, top holds the
// lightest that were met, and the first has a valid Lower.
func Top(ctx context.Context, p digraph.Problem, n int) (top []digraph.Blocker, moreTies, complete bool, err error) {
	s := newSearch(ctx, p, n)
	if s.tooFine {
		return nil, false, false, ErrTooManyCopies
	}
	if s.run(); s.stopped && len(s.found) == 0 {
		s.offerFirst()
	}
	for _, f := range s.found[:min(n, len(s.found))] {
		top = append(top, f.Blocker)
	}
	if len(top) > 0 {
		top[0].Lower = s.Lower
	}
	return top, len(s.found) > n && s.found[n].Value == top[n-1].Value, !s.stopped, nil
}

// result returns the one blocker of a search, with nothing to spare.
func (s *search) result() digraph.Blocker {
	if len(s.found) == 0 {
		if s.Closed() {
			return digraph.Blocker{Value: digraph.Inf, Lower: digraph.Inf}
		}
		return digraph.Blocker{Value: digraph.Inf, Lower: s.Lower}
	}
	late, cancel := bounds.WithGrace(s.Ctx, 0)
	defer cancel()
	b := s.trim(late, s.found[0]).Blocker
	b.Lower = min(s.Lower, b.Value)
	return b
}
