// Package harden finds the cheapest edges to add to a digraph, so that it keeps
// a union whichever few edges it then loses.
//
// A repair is such a set of edges, and a network holds if it needs none. The
// offer is what may be added: a list of candidates, or any pair of nodes at price
// 1 or at its distance. A demand is a row of the covering problem, stated by the
// node sets that the new edges must enter.
//
// With a root, k trees outlast F losses exactly if there are k+F trees, so only
// questions without a root keep their losses. The methods are:
//
//	price 1, no losses           a least cover, split off into edges; splitting.go
//	arcs or one tree, no losses  a cheapest union; union.go
//	the rest, which is NP-hard   a covering search; search.go, separate.go, pricing.go
package harden

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/block"
	"github.com/arbcut/arbcut/internal/solve/bounds"
	"github.com/arbcut/arbcut/internal/solve/covering"
	"github.com/arbcut/arbcut/internal/solve/cut"
	"github.com/arbcut/arbcut/internal/solve/mincost"
)

// An Edge is Count copies of a new arc or link, for Price each.
type Edge struct {
	Tail, Head   int32
	Price, Count int64
	// Candidate is the caller's number for a candidate, and None for any pair.
	Candidate int32
}

// A Problem asks for a repair of a digraph, whose weights and costs are ignored.
//
// The caller keeps (N+1)·(K+2·Survive+1) within digraph.Limit/16, and the
// candidates' total price within digraph.Limit divided by that.
type Problem struct {
	digraph.Problem
	// Survive is the number of edges that may be lost.
	Survive int64
	// Links makes the new edges links, and says that the old ones all are.
	// FailArcs lets the two arcs of a new link fail apart.
	Links, FailArcs bool
	// Candidates, if not nil, is the offer. Else it is any pair, at its distance
	// if Places is not nil.
	Candidates []Edge
	Places     []Place
}

// A Repair is the answer to a Problem.
type Repair struct {
	// Value is the price of Add, or Inf if no repair was found. No repair is
	// under Lower. Proved says that they are equal and that no edge is spare.
	Value, Lower int64
	Proved       bool
	Add          []Edge
	// Mends holds, for the edges of Add, weak sets that they enter; see mends.
	Mends [][][]int32
	// In the polynomial cases, Sets or Dual proves Lower. If no repair exists, Sets
	// is the obstruction that the loss of LostOld and LostNew leaves.
	Sets    [][]int32
	Dual    []mincost.Set
	LostOld []digraph.Removal
	LostNew []Edge
}

// A solver holds a problem in its simplest form, and the best repair so far.
type solver struct {
	Problem
	bounds.Bounds
	best Repair
	// items holds the candidates, or the pairs that are listed so far.
	items  []Edge
	listed map[[2]int32]bool
	globe  *globe
	// separator is nil until the polynomial methods have left a gap.
	separator *separator
}

var errOverflow = errors.New("overflow: k, the losses and the counts are too large for this search in 64-bit arithmetic")

// Solve returns a cheapest repair. If ctx ends first, or the search outgrows its
// memory, it returns the best so far.
func Solve(ctx context.Context, p Problem) (Repair, error) {
	s := &solver{Problem: p.simplest(), Bounds: bounds.New(ctx, digraph.Inf, p.Progress), items: p.Candidates}
	err := s.run(p)
	if err != nil && ctx.Err() == nil && !errors.Is(err, covering.ErrTooLarge) {
		return Repair{}, err
	}
	r := s.best
	r.Value, r.Lower, r.Proved = s.Best, s.Lower, s.Closed()
	late, cancel := bounds.WithGrace(ctx, 0)
	defer cancel()
	if r.Add, err = s.trim(late, r.Add, 0); err != nil {
		r.Proved = false
	}
	slices.SortStableFunc(r.Add, func(a, b Edge) int {
		return cmp.Or(cmp.Compare(a.Candidate, b.Candidate), cmp.Compare(a.Tail, b.Tail), cmp.Compare(a.Head, b.Head))
	})
	r.Mends = s.mends(late, r.Add)
	return r, nil
}

// simplest returns a problem with the same repairs, rooted and without losses
// if there is one.
func (p Problem) simplest() Problem {
	switch {
	case p.Root != digraph.None:
		p.K, p.Survive = p.K+p.Survive, 0
	case p.Links && p.leastCut() >= p.K:
		// Any t sets are then entered t·K times, which leaves room for the losses.
		p.K, p.Survive, p.Root = p.leastCut(), 0, 0
	}
	return p
}

// leastCut returns the links that must cross every cut, where there is no root.
func (p Problem) leastCut() int64 {
	if p.FailArcs {
		return (p.K + p.Survive + 1) / 2
	}
	return (p.K+1)/2 + p.Survive
}

// trees returns a number of trees that every repair gives. Any two or more
// disjoint sets then fall short of that many arcs each by at most slack, in all.
// Where the losses outnumber K, that is because any two have K+Survive arcs.
func (p Problem) trees() (trees, slack int64) {
	if p.Survive <= p.K {
		return p.K, p.K - p.Survive
	}
	return (p.K + p.Survive + 1) / 2, (p.K + p.Survive) % 2
}

func (s *solver) run(asked Problem) error {
	if sets, err := s.obstruction(s.Ctx, nil); err != nil {
		return err
	} else if sets == nil {
		s.keep(nil)
		return nil
	}
	if s.Candidates != nil {
		if sets, err := s.obstruction(s.Ctx, s.Candidates); err != nil {
			return err
		} else if sets != nil {
			return s.proveInfeasible(asked)
		}
	}
	first, err := s.withoutLosses()
	if err != nil {
		return err
	}
	if s.Survive == 0 {
		if s.keep(first); s.Closed() {
			return nil
		}
	}
	s.separator = newSeparator(s.Problem)
	slices.SortStableFunc(first, func(a, b Edge) int { return cmp.Compare(b.Price, a.Price) })
	if err := s.finish(first); err != nil {
		return err
	}
	return s.search()
}

// withoutLosses returns edges that give the trees that every repair gives, and
// raises the lower bound. In the polynomial cases it records their proof.
func (s *solver) withoutLosses() ([]Edge, error) {
	k, _ := s.trees()
	if s.Candidates != nil {
		return s.byUnion(k)
	}
	s.listed = map[[2]int32]bool{}
	add, err := s.bySplitting(k)
	if err != nil || s.Places == nil {
		return add, err
	}
	s.globe = newGlobe(s.Places)
	for _, e := range add {
		s.list(e.Tail, e.Head)
	}
	return s.byUnion(k)
}

// keep takes a repair if it is the best so far.
func (s *solver) keep(add []Edge) {
	var price int64
	for _, e := range add {
		price += e.Count * e.Price
	}
	if s.Improve(price) {
		s.best.Add = add
	}
}

// with returns the digraph with further edges, whose arcs come last, and unit weights.
func (p Problem) with(add []Edge) digraph.Problem {
	d := &digraph.Digraph{N: p.N, Tail: slices.Clip(p.Tail), Head: slices.Clip(p.Head), Count: slices.Clip(p.Count), Mate: slices.Clip(p.Mate)}
	mates := p.Links && !p.FailArcs
	for _, e := range add {
		a := int32(len(d.Tail))
		d.Tail, d.Head, d.Count = append(d.Tail, e.Tail), append(d.Head, e.Head), append(d.Count, e.Count)
		if p.Links {
			d.Tail, d.Head, d.Count = append(d.Tail, e.Head), append(d.Head, e.Tail), append(d.Count, e.Count)
		}
		if mates {
			d.Mate = append(d.Mate, a+1, a)
		} else if p.Mate != nil {
			d.Mate = append(d.Mate, digraph.None)
		}
	}
	d.Weight = slices.Repeat([]int64{1}, len(d.Tail))
	return digraph.Problem{Digraph: d, K: p.K, Root: p.Root, Threads: p.Threads}
}

// arcsEach returns the number of arcs that a new edge has.
func (p Problem) arcsEach() int {
	if p.Links {
		return 2
	}
	return 1
}

// obstruction returns sets that some losses make an obstruction, with the given
// edges added, or nil if the network then holds.
func (p Problem) obstruction(ctx context.Context, add []Edge) ([][]int32, error) {
	if p.Survive == 0 || p.N == 1 {
		_, sets, err := cut.Roots(ctx, p.with(add))
		return sets, err
	}
	if q := p.with(add); q.Mate != nil {
		// Each loss takes one arc or two. Only where that matters is there a search.
		short, err := cut.New(q.N, q.Tail, q.Head, q.Count, q.Threads).Best(ctx, p.K, p.K-2*p.Survive)
		if err != nil || short.Sets == nil || short.Shortfall > p.K-p.Survive {
			return short.Sets, err
		}
	}
	b, err := p.blocker(ctx, add)
	return b.Sets, err
}

// blocker returns the fewest losses that block, if the network does not survive them.
func (p Problem) blocker(ctx context.Context, add []Edge) (digraph.Blocker, error) {
	q := p.with(add)
	var copies float64
	for _, c := range q.Count {
		copies += float64(c)
	}
	if q.Mate != nil && q.Root == digraph.None && (copies+1)*float64(q.K+2) > float64(digraph.Limit) {
		return digraph.Blocker{}, errOverflow
	}
	b := block.Below(ctx, q, p.Survive+1)
	if b.Value == digraph.Inf && b.Lower <= p.Survive {
		return b, cmp.Or(ctx.Err(), errOverflow)
	}
	return b, nil
}

// proveInfeasible records the losses that no choice of candidates outlasts.
func (s *solver) proveInfeasible(asked Problem) error {
	b, err := asked.blocker(s.Ctx, asked.Candidates)
	if err != nil {
		return err
	}
	s.best.Sets = b.Sets
	for _, r := range b.Remove {
		if a := int(r.Arc) - len(s.Tail); a < 0 {
			s.best.LostOld = append(s.best.LostOld, r)
		} else {
			e := s.Candidates[a/s.arcsEach()]
			if e.Count = r.Count; a%s.arcsEach() == 1 {
				e.Tail, e.Head = e.Head, e.Tail
			}
			s.best.LostNew = append(s.best.LostNew, e)
		}
	}
	s.Raise(digraph.Inf)
	return nil
}
