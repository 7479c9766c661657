package failure

// This file searches for blockers by branching on demands.
//
// Say that the trees of some union start at y(v) at each node v. Then a blocker
// leaves a set X with y(X) + ρ(X) < k. Order the sinks, and let t be the first
// in X: under k paths reach t from the roots and the sinks before it. That is a
// demand. It is local, so the cheapest items that meet a few demands are a small
// covering problem (meet.go).
//
// A case is the blockers that meet some demands, hold the forced items and avoid
// the protected ones. If the cheapest choice in a case blocks, nothing in the
// case is lighter. If not, it leaves a union, whose y splits the case into one
// part for each sink, and no part holds that choice. With a root y never
// changes, and the search is one sweep.

import (
	"cmp"
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/bounds"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// A demand asks that under k paths reach the sink, which survives, from the
// roots, the sources, and the first few of all the sinks.
type demand struct {
	sink    int32
	roots   []supply
	sources []int32
	few     int32
}

// A search holds the current case. Its Bounds are those of the lightest blocker.
type search struct {
	*model
	bounds.Bounds
	ranking
	stopped bool

	sinks  []int32
	router *router

	demands   []demand
	forced    []int32
	spent     int64   // the price of forced
	protected []int32 // by item: how many reasons keep it from failing
}

// newSearch returns a search for the n lightest blockers, or any lightest if n is 0.
func newSearch(ctx context.Context, p digraph.Problem, n int) *search {
	s := &search{model: newModel(p, n > 0), ranking: ranking{wanted: n}}
	var total int64
	s.protected = make([]int32, len(s.price))
	for item, price := range s.price {
		if price == digraph.Inf {
			s.protected[item] = 1
		} else {
			total += price
		}
	}
	if s.tooFine {
		total = digraph.Limit
	}
	s.Bounds, s.worth = bounds.New(ctx, total+1, p.Progress), total+1
	return s
}

// run searches all cases, and closes the bounds unless it is stopped.
func (s *search) run() {
	s.sinks = flow.ShuffledSinks(s.N, s.Terminals)
	s.router = newRouter(s.model, s.sinks, s.protected)
	if s.explore(demand{}, 0, digraph.Inf); !s.stopped {
		s.Raise(s.Cutoff)
	}
}

// isStopped reports whether the context has ended, and notes that work was left.
func (s *search) isStopped() bool {
	s.stopped = s.stopped || s.Ctx.Err() != nil
	return s.stopped
}

// explore searches the current case, in which nothing is under floor. No case
// that is still to come is under later.
//
// Other cases hold the blockers that leave a set too weak for last.roots with one
// of the first last.few sinks in it.
func (s *search) explore(last demand, floor, later int64) {
	if floor >= s.worth || s.isStopped() {
		return
	}
	s.Raise(min(floor, later))
	items, ok := s.meet(floor)
	if !ok {
		return
	}
	b := s.blocker(items)
	roots, sets, err := s.outcome(s.Ctx, b)
	if b.Sets = sets; err != nil {
		s.stopped = true
	} else if sets != nil {
		s.exclude(s.keep(choice{b, items}), last, b.Value, later)
	} else if roots != nil {
		s.split(roots, last, b.Value, later)
	}
}

// exclude goes on to the other minimal blockers of a case, if a list is wanted.
// Each lacks a first item of the known one, as in Lawler's method.
func (s *search) exclude(known choice, last demand, floor, later int64) {
	if s.wanted == 0 {
		return
	}
	defer s.unforce(len(s.forced))
	for _, item := range known.items {
		if !slices.Contains(s.forced, item) {
			s.protected[item]++
			s.explore(last, max(floor, s.spent), min(floor, later))
			s.protected[item]--
			s.force(item)
		}
	}
}

// split searches the parts of a case whose cheapest choice leaves a union with
// these roots. If nodes fail, the last parts are those that lose a root.
func (s *search) split(roots []supply, last demand, floor, later int64) {
	var mortal []int32
	rootLost := digraph.Inf
	for _, root := range roots {
		if v := root.node; s.Units.Nodes && s.protected[v] == 0 {
			mortal, rootLost = append(mortal, v), min(rootLost, max(floor, s.spent+s.price[v]))
			s.protected[v]++
		}
	}
	parts := s.parts(roots, last, floor)
	for i, part := range parts {
		next := min(later, rootLost)
		if i+1 < len(parts) {
			next = min(next, parts[i+1].floor)
		}
		s.impose(part.demand, func() {
			if part.isSweep {
				s.explore(part.demand, part.floor, next)
			} else {
				s.explore(last, part.floor, next)
			}
		})
	}
	for _, v := range slices.Backward(mortal) {
		s.protected[v]--
		s.force(v)
		s.explore(last, max(floor, s.spent), min(later, rootLost))
		s.unforce(len(s.forced) - 1)
	}
}

// A part is a case with one more demand, and a bound on its blockers.
type part struct {
	demand
	floor   int64
	isSweep bool // all the sinks before it have parts of their own
}

// parts returns the parts that can hold a blocker worth having, the most
// promising first.
//
// A set that is too weak for these roots is so for last.roots too, unless it holds
// a node where fewer trees start than did. So those nodes come first, and the
// sweep then goes on from where it was.
func (s *search) parts(roots []supply, last demand, floor int64) []part {
	var lowered []int32
	for _, old := range last.roots {
		if treesAt(roots, old.node) < old.trees {
			lowered = append(lowered, old.node)
		}
	}
	paid := s.spent
	defer s.router.refund(0)
	for _, d := range s.demands {
		paid += s.router.charge(d, s.worth-paid)
	}
	var parts []part
	try := func(d demand, isSweep bool) {
		if treesAt(roots, d.sink) == s.K || s.Units.Nodes && slices.Contains(s.forced, d.sink) {
			return
		}
		s.impose(d, func() {
			if bound := max(floor, paid+s.router.bound(d, s.worth-paid)); bound < s.worth {
				parts = append(parts, part{d, bound, isSweep})
			}
		})
	}
	for i, v := range lowered {
		try(demand{sink: v, roots: roots, sources: lowered[:i]}, false)
	}
	for i := last.few; int(i) < len(s.sinks) && !s.isStopped(); i++ {
		if !slices.Contains(lowered, s.sinks[i]) {
			try(demand{s.sinks[i], roots, lowered, i}, true)
		}
	}
	// Of equals, the later sinks have the smaller covering problems.
	slices.SortStableFunc(parts, func(a, b part) int { return cmp.Or(cmp.Compare(a.floor, b.floor), cmp.Compare(b.few, a.few)) })
	return parts
}

func treesAt(roots []supply, v int32) int64 {
	if i := slices.IndexFunc(roots, func(r supply) bool { return r.node == v }); i >= 0 {
		return roots[i].trees
	}
	return 0
}

// impose calls do in the case with one more demand.
func (s *search) impose(d demand, do func()) {
	if s.Units.Nodes {
		s.protected[d.sink]++
		defer func() { s.protected[d.sink]-- }()
	}
	s.demands = append(s.demands, d)
	do()
	s.demands = s.demands[:len(s.demands)-1]
}

func (s *search) force(item int32) {
	s.forced, s.spent = append(s.forced, item), s.spent+s.price[item]
	s.router.fail(item, 1)
}

// unforce lets go of all forced items but the first few.
func (s *search) unforce(few int) {
	for _, item := range s.forced[few:] {
		s.spent -= s.price[item]
		s.router.fail(item, -1)
	}
	s.forced = s.forced[:few]
}
