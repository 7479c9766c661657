// Package costblock finds the lightest set of arcs that meets every cheapest union.
//
// It works on the optimal face (see mincost.Face): the allowed arcs, and a
// laminar family whose members must be entered exactly k times. The phases run
// until the bounds meet:
//
//	costs that only rule arcs out   package block, on the allowed arcs
//	one arc or one node             the first bounds, in first.go
//	k = 1 without links             a polynomial algorithm, in double.go
//	k > 1                           bounds from the same double cut
//	large counts on few nodes       every obstruction, in few.go
//	the rest                        branch and bound, in branch.go and guard.go
package costblock

import (
	"cmp"
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/block"
	"github.com/arbcut/arbcut/internal/solve/mincost"
)

const none, inf = digraph.None, digraph.Inf

// Solve returns a lightest blocker of the cheapest unions, given one of them.
// Nothing can be left out of it, and it has no Sets. If ctx ends first, Solve
// returns the best so far. The search protects arcs; see digraph.Problem.
func Solve(ctx context.Context, p digraph.Problem, cheapest *mincost.Union) (digraph.Blocker, error) {
	if p.N < 2 {
		return digraph.Blocker{Value: inf, Lower: inf}, nil
	}
	if p.K == 1 && p.Root != none && p.Mate != nil && !slices.Contains(p.Mate, none) {
		// A spanning tree of links costs the same from any root, and the face
		// without a root is symmetric, which spares the search all branching.
		free := p
		free.Root = none
		if u, err := mincost.Cheapest(ctx, free); err == nil {
			p, cheapest = free, u
		}
	}
	s := newSearch(ctx, p, cheapest)
	if s.isPlain() {
		return s.solvePlain(), nil
	}
	s.run()
	return s.result(), nil
}

// A search holds the bounds on a problem, and the choices that lead to the
// current branch. Arcs have the face's numbers.
type search struct {
	*mincost.Face
	ctx      context.Context
	original digraph.Problem
	// twin holds the other allowed arc of each link, or none. Twins agree in
	// left and spared.
	twin  []int32
	links bool
	// forced holds the forced copies that enter each node.
	forced []int64
	// entering[firstIn[v]:firstIn[v+1]] are the arcs into v.
	firstIn, entering []int32
	// light lists the arcs under the first bound, lightest first.
	light []int32
	// nesting is the total size of the members that are not nodes.
	nesting float64
	// index is scratch space for flatten.
	index []int32

	// left holds the copies not removed, and spared those of them that may not be.
	left, spared []int64
	removed      []digraph.Removal
	spent        int64

	best []digraph.Removal // nil until a blocker is found
	// Only blockers under bound are of interest, and none is under lower.
	bound, lower int64
}

func newSearch(ctx context.Context, p digraph.Problem, cheapest *mincost.Union) *search {
	f := mincost.NewFace(p, cheapest)
	s := &search{
		Face: f, ctx: ctx, original: p, bound: 1,
		twin: slices.Repeat([]int32{none}, len(f.Tail)), forced: make([]int64, f.N), index: make([]int32, f.N),
		left: slices.Clone(f.Count), spared: make([]int64, len(f.Tail)),
	}
	s.firstIn, s.entering = digraph.Group(f.N, f.Head, func(a int) int32 { return int32(a) })
	for a, origin := range f.Origin {
		if f.Forced[a] {
			s.forced[f.Head[a]] += f.Count[a]
		}
		if f.Weight[a] == inf {
			s.spared[a] = f.Count[a]
			continue
		}
		if p.Mate != nil && p.Mate[origin] > origin {
			// Origin rises, but for the added arcs at its end.
			if b, found := slices.BinarySearchFunc(f.Origin, p.Mate[origin], func(x, y int32) int { return cmp.Compare(uint32(x), uint32(y)) }); found {
				s.twin[a], s.twin[b], s.links = int32(b), int32(a), true
			}
		}
		if s.twin[a] == none || s.twin[a] > int32(a) {
			s.bound += f.Count[a] * f.Weight[a]
		}
	}
	for _, m := range f.Members[f.N:] {
		s.nesting += float64(m.End - m.First)
	}
	return s
}

func (s *search) top() int32 { return int32(len(s.Members) - 1) }

// isWhole reports whether member x is all the nodes of a problem with no root.
func (s *search) isWhole(x int32) bool { return s.original.Root == none && x == s.top()-1 }

// isPlain reports whether every union of allowed arcs is cheapest.
func (s *search) isPlain() bool {
	if slices.Contains(s.Forced, true) {
		return false
	}
	if s.original.Root != none {
		return len(s.Members) == s.N+1
	}
	return len(s.Members) == s.N+2 && len(s.Members[s.top()].Arcs) == s.original.N
}

func (s *search) solvePlain() digraph.Blocker {
	g := s.flatten(int32(s.N), s.newGuards())
	p := g.problem(s.K, none)
	if p.Progress = s.original.Progress; s.original.Root != none {
		p.Root = s.index[s.Root]
	}
	p.Mate, _ = g.mates()
	b := block.Solve(s.ctx, p)
	return digraph.Blocker{Value: b.Value, Lower: b.Lower, Remove: s.inOriginal(g.inFace(b.Remove))}
}

func (s *search) run() {
	s.cutForced()
	s.starveNodes()
	if s.listLight(); s.isOver() || !s.takeFree() {
		return
	}
	s.trySingles()
	switch {
	case s.isOver():
	case s.isNarrow():
		s.branch(nil)
	case s.K == 1 && !s.links:
		s.doubleCut(inf, s.bound)
	default:
		gs := s.newGuards()
		if !s.raise(s.weakest(gs).margin) {
			s.boundByDoubleCut()
		}
		if s.hasFewObstructions() {
			s.enumerate()
		} else {
			s.branch(gs)
		}
	}
	if s.ctx.Err() == nil {
		s.raise(s.bound)
	}
}

func (s *search) into(v int32) []int32 { return s.entering[s.firstIn[v]:s.firstIn[v+1]] }

// offer keeps the current removals with some more, which together block, if
// they are an improvement.
func (s *search) offer(more []digraph.Removal) {
	if value := s.spent + s.price(more); value < s.bound {
		s.best, s.bound = slices.Concat(s.removed, more), value
		s.report()
	}
}

// offerUnlessEnded offers a removal that take has just refused.
func (s *search) offerUnlessEnded(r digraph.Removal) {
	if s.ctx.Err() == nil {
		s.offer([]digraph.Removal{r})
	}
}

// raise records that no blocker of interest is under lower, and reports
// whether the search is over.
func (s *search) raise(lower int64) bool {
	if lower = min(lower, s.bound); lower > s.lower {
		s.lower = lower
		s.report()
	}
	return s.isOver()
}

func (s *search) isOver() bool { return s.lower >= s.bound || s.ctx.Err() != nil }

func (s *search) bounds() (lower, upper int64) {
	switch {
	case s.best != nil:
		return s.lower, s.bound
	case s.lower >= s.bound:
		return inf, inf
	}
	return s.lower, inf
}

func (s *search) report() {
	if s.original.Progress != nil {
		s.original.Progress(s.bounds())
	}
}

func (s *search) result() digraph.Blocker {
	if s.best != nil {
		s.trimBest()
	}
	lower, value := s.bounds()
	return digraph.Blocker{Value: value, Lower: lower, Remove: s.inOriginal(s.best)}
}
