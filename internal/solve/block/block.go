// Package block finds the lightest arcs whose loss leaves a digraph no union.
//
// Every blocker is the arcs that enter an obstruction, less the heaviest ones
// that may stay, so each method here is a search for sets:
//
//	equal weights, or k = 1   a polynomial algorithm of package cut
//	rooted                    one sweep of the probe in probe.go
//	unrooted                  a choice of members, in members.go
//	unrooted, large k         a search by levels over all sets, in pooled.go
//	unrooted with links       either of those on half weights; see links.go
package block

import (
	"context"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/cut"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// Solve returns a lightest blocker from which nothing can be left out. It
// ignores costs. If ctx ends first, it returns the best so far, which is at
// least as good as starving single nodes.
func Solve(ctx context.Context, p digraph.Problem) digraph.Blocker {
	return Below(ctx, p, digraph.Inf)
}

// Below is Solve for blockers lighter than bound. If it proves that there is
// none, Value is Inf and Lower is at least bound.
func Below(ctx context.Context, p digraph.Problem, bound int64) digraph.Blocker {
	p, back := renumbered(p)
	in := newInstance(p)
	return back(in.minimal(ctx, in.newSearch(ctx, bound).lightest()))
}

// A search holds the bounds on the value of an instance as they close.
type search struct {
	ctx context.Context
	in  *instance
	// anchor is None, or an arc that must enter one of the sets.
	anchor int32

	best   digraph.Blocker
	bound  int64 // only lighter blockers are of interest
	lower  int64
	gaveUp bool // some case was neither solved nor ruled out
}

// newSearch returns a search for blockers lighter than bound.
func (in *instance) newSearch(ctx context.Context, bound int64) *search {
	return &search{
		ctx: ctx, in: in, anchor: digraph.None,
		best: digraph.Blocker{Value: digraph.Inf}, bound: min(bound, in.total+1),
	}
}

// lightest runs the search. The blocker may hold needless arcs of weight 0.
func (s *search) lightest() digraph.Blocker {
	if s.in.N > 1 && s.lower < s.bound {
		s.run()
	}
	switch {
	case s.lower < s.bound && (s.ctx.Err() != nil || s.gaveUp):
		s.best.Lower = s.lower
	case s.bound <= s.in.total:
		s.best.Lower = s.bound
	default: // no blocker weighs more than all arcs
		s.best.Lower = digraph.Inf
	}
	return s.best
}

func (s *search) run() {
	in := s.in
	switch {
	case in.Root == digraph.None && in.Mate != nil:
		s.withLinks()
	case in.Root != digraph.None:
		s.rooted(in.Root, in.K-1, func(set []int32) { s.offer([][]int32{set}) })
	case in.isUniform() && s.anchor == digraph.None:
		s.raise(in.lightestCopy * s.fewest(in, s.bound))
	case in.K == 1 && s.anchor == digraph.None:
		if q, _ := in.network(in.fullPrices()).Best(s.ctx, 0, -s.bound); q.Sets != nil {
			s.offer(q.Sets)
		}
	default:
		s.unrooted(relaxation{search: s, arcs: in})
	}
}

// rooted seeks the set without the root that is cheapest to leave entered by
// stay arcs at most, and passes the candidates to offer.
func (s *search) rooted(root int32, stay int64, offer func(set []int32)) {
	in := s.in
	var best flow.Cut
	switch {
	case s.anchor != digraph.None:
		p := newProbe(s.ctx, newSide(in, in.Tail, in.Head), nil)
		p.flow.SetSource(root, true)
		best = p.around([]int32{in.Head[s.anchor]}, []int32{in.Tail[s.anchor]}, stay, s.bound)
	case in.isUniform():
		best, _ = in.network(in.Count).Min(s.ctx, root, stay+in.mostCopies(s.bound)+1, stay)
	case stay == 0:
		best, _ = in.network(in.fullPrices()).Min(s.ctx, root, s.bound, 0)
	default:
		// The fewest arcs that block give both bounds a start.
		fewest, err := in.network(in.copies()).Min(s.ctx, root, flow.Unlimited, stay)
		if offer(fewest.Set); err == nil {
			s.raise(times(max(fewest.Value-stay, 0), in.lightestCopy))
		}
		if s.isOver() && s.ctx.Err() == nil {
			return
		}
		sweep := newSweeper(s.ctx, newSide(in, in.Tail, in.Head), root, flow.Shuffled(in.N))
		if single := sweep.lightestNode(stay, s.bound); single.Set != nil {
			offer(single.Set)
		}
		best = sweep.lightest(stay, s.bound, s.lower)
	}
	if best.Set != nil {
		offer(best.Set)
	}
}

// fewest offers the unrooted obstruction that takes the fewest removals from
// arcs, if that many can weigh under bound. It returns a number of copies that
// no blocker is under.
func (s *search) fewest(arcs *instance, bound int64) int64 {
	q, err := arcs.network(arcs.copies()).Best(s.ctx, arcs.K, arcs.K-arcs.mostCopies(bound))
	if q.Sets != nil {
		s.offer(q.Sets)
	}
	if err != nil {
		return 0
	}
	return max(arcs.K+1-q.Shortfall, 0)
}

func (in *instance) network(capacity []int64) *cut.Network {
	return cut.New(in.N, in.Tail, in.Head, capacity, in.Threads)
}

// offer keeps the best blocker that starves the sets, if it is an improvement.
func (s *search) offer(sets [][]int32) {
	if b := s.in.blocker(sets, s.anchor); b.Value < s.bound {
		s.best, s.bound = b, b.Value
		s.report()
	}
}

// raise records that no blocker of interest is under lower.
func (s *search) raise(lower int64) {
	if lower = min(lower, s.bound); lower > s.lower {
		s.lower = lower
		s.report()
	}
}

func (s *search) report() {
	if s.in.Progress != nil {
		s.in.Progress(s.lower, s.best.Value)
	}
}

func (s *search) isOver() bool { return s.lower >= s.bound || s.ctx.Err() != nil }
