// Package block finds the lightest arcs whose loss leaves a digraph no union.
//
// Every blocker is the arcs that enter an obstruction, less the heaviest ones
// that may stay, so each method here is a search for sets:
//
//	equal weights, or k = 1   a polynomial algorithm of package cut
//	rooted                    one sweep of the probe in probe.go
//	unrooted                  a choice of members, in members.go
//	unrooted, large k         a search by thresholds over all sets, in pooled.go
//	unrooted, links only      a selection from listed sets, in undirected.go
//	unrooted, links and arcs  the methods for arcs, on half weights; see links.go
//
// A member is one set of an obstruction. Its shortfall is k less the copies that
// still enter it, which are said to stay. The price of a set is the least weight
// to remove so that a given number stay. A protected copy cannot be removed. A
// search seeks only what is under its cutoff. A threshold L caps each weight w
// at min(w, L). The pivot stands in for the root where there is none, and a set
// that holds it is central. The first sink of a set is the node of it that a sweep
// comes to first. A listed set is one that may become a member, a cluster is one of
// several nodes, and its surplus is how many more than k copies enter it.
package block

import (
	"context"
	"slices"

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
	in := newInstance(p)
	return in.tidy(in.minimal(ctx, in.newSearch(ctx, cutoff).lightest()))
}

// Quick returns the best blocker of all unions that takes no search.
func Quick(p digraph.Problem) digraph.Blocker {
	over, cancel := context.WithCancel(context.Background())
	cancel()
	p.Progress = nil
	return Solve(over, p)
}

// tidy returns b without the members that are not short, and with its sets, and
// the nodes of each, in rising order.
func (in *instance) tidy(b digraph.Blocker) digraph.Blocker {
	stay := make([]int64, 1+len(b.Sets)) // by 1 + member
	if len(b.Sets) > 2 {
		memberOf := cut.Membership(in.N, b.Sets)
		for a, count := range in.after(b.Remove).Count {
			if i := memberOf[in.Head[a]]; i != memberOf[in.Tail[a]] {
				stay[i] += count
			}
		}
	}
	var sets [][]int32
	for i, set := range b.Sets {
		if stay[1+i] < in.K {
			sets = append(sets, slices.Clone(set))
			slices.Sort(sets[len(sets)-1])
		}
	}
	slices.SortFunc(sets, func(x, y []int32) int { return int(x[0] - y[0]) })
	b.Sets = sets
	return b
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
	case in.Root != digraph.None:
		s.rooted(in.K - 1)
	case in.isUndirected():
		s.undirected()
	case in.Mate == nil && s.required == digraph.None && in.isUniform():
		s.Raise(in.lightestCopy * s.fewest(in, s.Cutoff))
	case in.Mate == nil && s.required == digraph.None && in.K == 1:
		if q, _ := in.byFullPrice().Best(s.Ctx, 0, -s.Cutoff); q.Sets != nil {
			s.offer(q.Sets)
		}
	default:
		s.shrunk(in.K-1, func(s *search) { s.chooseMembers(in.K) })
	}
}

// root returns the root or, if there is none, a node that rooted may avoid.
func (s *search) root() int32 {
	if s.in.Root == digraph.None && s.required != digraph.None {
		return s.in.Tail[s.required]
	}
	return max(s.in.Root, 0)
}

// rooted offers the set without the root that is cheapest to leave entered by
// stay arcs at most. If there are terminals, the set holds one.
func (s *search) rooted(stay int64) {
	var best flow.Cut
	switch in := s.in; {
	case s.required != digraph.None:
		p := newProbe(s.Ctx, newSide(in, in.Tail, in.Head), nil)
		p.flow.SetSource(s.root(), true)
		best = p.through(s.required, stay, s.Cutoff)
	case in.isUniform():
		best, _ = in.network(in.Count).MinAmong(s.Ctx, s.root(), in.Terminals, stay+in.mostCopies(s.Cutoff)+1, stay)
	case stay == 0:
		best, _ = in.byFullPrice().MinAmong(s.Ctx, s.root(), in.Terminals, s.Cutoff, 0)
	case in.Terminals != nil && in.isUndirected():
		// The lightest terminal may be too heavy a cutoff to contract by.
		start, _ := in.byFullPrice().MinAmong(s.Ctx, s.root(), in.Terminals, flow.Unlimited, 0)
		s.offerCut(start.Set)
		s.shrunk(stay, func(s *search) { s.sweep(stay) })
	default:
		s.shrunk(stay, func(s *search) {
			s.boundByFewestArcs(stay)
			s.sweep(stay)
		})
	}
	s.offerCut(best.Set)
}

// boundByFewestArcs gives both bounds of rooted a start.
func (s *search) boundByFewestArcs(stay int64) {
	in := s.in
	fewest, err := in.network(in.copies()).MinAmong(s.Ctx, s.root(), in.Terminals, flow.Unlimited, stay)
	if s.offerCut(fewest.Set); err == nil {
		s.Raise(flow.Times(max(fewest.Value-stay, 0), in.lightestCopy))
	}
}

// sweep is rooted for unequal weights.
func (s *search) sweep(stay int64) {
	if in := s.in; !s.Closed() {
		w := newSweeper(s.Ctx, newSide(in, in.Tail, in.Head), s.root(), in.sinks())
		if s.offerCut(w.lightestNode(stay, s.Cutoff).Set); in.Root == digraph.None {
			s.offerCut([]int32{s.root()})
		}
		if in.Terminals != nil {
			if w.aroundRoot = in.leaving(in.Root); w.aroundRoot.price(stay) < s.Cutoff {
				s.offerCut(cut.Complement(in.N, []int32{in.Root}))
			}
		}
		s.offerCut(w.lightest(stay, s.Cutoff, s.Lower).Set)
	}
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

// offerCut offers a set, if there is one, and without a root its complement too.
func (s *search) offerCut(set []int32) {
	if set != nil && s.in.Root != digraph.None {
		s.offer([][]int32{set})
	} else if set != nil {
		s.offer([][]int32{set, cut.Complement(s.in.N, set)})
	}
}

// offer keeps the best blocker that starves the sets, if it is an improvement.
func (s *search) offer(sets [][]int32) {
	if b := s.in.blocker(sets, s.required); s.Improve(b.Value) {
		s.best = b
	}
}
