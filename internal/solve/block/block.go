// Package block finds the lightest arcs whose loss leaves a digraph no union.
//
// Every blocker is the arcs that enter an obstruction, less the heaviest ones
// that may stay, so each method here is a search for sets:
//
//	equal weights, or k = 1   a polynomial algorithm of package cut
//	rooted                    one sweep of the probe in probe.go
//	unrooted                  a choice of members, in members.go
//	unrooted, large k         a search by thresholds over all sets, in pooled.go
//	unrooted with links       either of those on half weights; see links.go
//
// A member is one set of an obstruction. Its shortfall is k less the copies that
// still enter it, which are said to stay. The price of a set is the least weight
// to remove so that a given number stay. A protected copy cannot be removed. A
// search seeks only what is under its cutoff. A threshold L caps each weight w
// at min(w, L). The pivot stands in for the root where there is none, and the
// first sink of a set is the node of it that a sweep comes to first.
package block

import (
	"context"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/bounds"
	"github.com/arbcut/arbcut/internal/solve/cut"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// Solve returns a lightest blocker from which nothing can be left out. It
// ignores costs. If ctx ends first, it returns the best so far, which is at
// least as good as starving single nodes.
func Solve(ctx context.Context, p digraph.Problem) digraph.Blocker {
	return Below(ctx, p, digraph.Inf)
}

// Below is Solve for blockers lighter than cutoff. If it proves that there is
// none, Value is Inf and Lower is at least cutoff.
func Below(ctx context.Context, p digraph.Problem, cutoff int64) digraph.Blocker {
	p, back := renumbered(p)
	in := newInstance(p)
	return back(in.minimal(ctx, in.newSearch(ctx, cutoff).lightest()))
}

// A search holds the bounds on the value of an instance as they close.
type search struct {
	bounds.Bounds
	in       *instance
	required int32 // None, or an arc that must enter a member
	best     digraph.Blocker
	gaveUp   bool // some case was neither solved nor ruled out
}

// newSearch returns a search for blockers lighter than cutoff.
func (in *instance) newSearch(ctx context.Context, cutoff int64) *search {
	return &search{
		Bounds: bounds.New(ctx, min(cutoff, in.total+1), in.Progress),
		in:     in, required: digraph.None, best: digraph.Blocker{Value: digraph.Inf},
	}
}

// lightest runs the search. The blocker may hold needless arcs of weight 0.
func (s *search) lightest() digraph.Blocker {
	if s.in.N > 1 && !s.Closed() {
		s.run()
	}
	switch {
	case !s.Closed() && (s.Ctx.Err() != nil || s.gaveUp):
		s.best.Lower = s.Lower
	case s.Cutoff <= s.in.total:
		s.best.Lower = s.Cutoff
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
	case in.isUniform() && s.required == digraph.None:
		s.Raise(in.lightestCopy * s.fewest(in, s.Cutoff))
	case in.K == 1 && s.required == digraph.None:
		if q, _ := in.network(in.fullPrices()).Best(s.Ctx, 0, -s.Cutoff); q.Sets != nil {
			s.offer(q.Sets)
		}
	default:
		s.unrooted(relaxation{search: s, arcs: in})
	}
}

// rooted seeks the set without the root that is cheapest to leave entered by
// stay arcs at most, and passes the candidates to offer. If there are terminals,
// the set holds one.
func (s *search) rooted(root int32, stay int64, offer func(set []int32)) {
	in := s.in
	try := func(c flow.Cut, _ error) {
		if c.Set != nil {
			offer(c.Set)
		}
	}
	switch {
	case s.required != digraph.None:
		p := newProbe(s.Ctx, newSide(in, in.Tail, in.Head), nil)
		p.flow.SetSource(root, true)
		try(p.through(s.required, stay, s.Cutoff), nil)
	case in.isUniform():
		try(in.network(in.Count).MinAmong(s.Ctx, root, in.Terminals, stay+in.mostCopies(s.Cutoff)+1, stay))
	case stay == 0:
		try(in.network(in.fullPrices()).MinAmong(s.Ctx, root, in.Terminals, s.Cutoff, 0))
	default:
		// The fewest arcs that block give both bounds a start.
		fewest, err := in.network(in.copies()).MinAmong(s.Ctx, root, in.Terminals, flow.Unlimited, stay)
		if try(fewest, nil); err == nil {
			s.Raise(times(max(fewest.Value-stay, 0), in.lightestCopy))
		}
		if s.Closed() {
			return
		}
		sweep := newSweeper(s.Ctx, newSide(in, in.Tail, in.Head), root, in.sinks())
		try(sweep.lightestNode(stay, s.Cutoff), nil)
		try(sweep.lightest(stay, s.Cutoff, s.Lower), nil)
	}
}

// sinks returns the terminals, or else all nodes, in the order of a sweep.
func (in *instance) sinks() []int32 {
	if in.Terminals == nil {
		return flow.Shuffled(in.N)
	}
	sinks := flow.Shuffled(len(in.Terminals))
	for i, at := range sinks {
		sinks[i] = in.Terminals[at]
	}
	return sinks
}

// fewest offers the unrooted obstruction that takes the fewest removals from
// arcs, if that many can weigh under cutoff. It returns a number of copies that
// no blocker is under.
func (s *search) fewest(arcs *instance, cutoff int64) int64 {
	q, err := arcs.network(arcs.copies()).Best(s.Ctx, arcs.K, arcs.K-arcs.mostCopies(cutoff))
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
	if b := s.in.blocker(sets, s.required); s.Improve(b.Value) {
		s.best = b
	}
}
