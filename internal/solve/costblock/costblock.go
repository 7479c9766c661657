// Package costblock finds the lightest set of arcs that meets every cheapest union.
//
// It works on the optimal face (see mincost.Face): the allowed arcs, and the
// laminar dual sets, each of which must be entered exactly k times.
//
//	anchor  the node of a dual set from which its leaving arcs are taken to start
//	pinned  of a dual set: bound to the arcs that enter it in one cheapest union
//	flat    the inside of a dual set as a digraph without costs
//	guard   a question about one flat; while all guards hold, a cheapest union is left
//	breach  removals that break a guard; the margin is a weight that none is under
//	part    an unpinned dual set that only the set of all nodes is around
//	spared  of a copy: protected in the current branch
//
// The phases run until the bounds meet:
//
//	costs that only rule arcs out   package block, on the allowed arcs
//	one arc or one node             the first bounds, in first.go
//	k = 1 without links             a polynomial algorithm, in double.go
//	dense dual sets                 a bound by parts, in parts.go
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
	"github.com/arbcut/arbcut/internal/solve/bounds"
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
	bounds.Bounds
	original digraph.Problem
	// links says that some allowed arcs are mates. Mates agree in left and spared.
	links bool
	// forced holds the forced copies that enter each node.
	forced []int64
	into   digraph.Adjacency
	// light lists the arcs under the first bound, lightest first.
	light []int32
	// nesting is the total size of the dual sets that are not nodes.
	nesting float64
	// listed, once and twice are scratch space for allBut.
	listed      []bool
	once, twice []block.Item

	// left holds the copies not removed, and spared those of them that may not be.
	left, spared []int64
	removed      []digraph.Removal
	spent        int64

	best []digraph.Removal // nil until a blocker is found
}

func newSearch(ctx context.Context, p digraph.Problem, cheapest *mincost.Union) *search {
	f := mincost.NewFace(p, cheapest)
	s := &search{
		Face: f, Bounds: bounds.New(ctx, 1, p.Progress), original: p, into: digraph.NewAdjacency(f.N, f.Head),
		forced: make([]int64, f.N), left: slices.Clone(f.Count), spared: make([]int64, len(f.Tail)),
		listed: make([]bool, len(f.Tail)),
	}
	f.Mate = slices.Repeat([]int32{none}, len(f.Tail))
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
				s.Mate[a], s.Mate[b], s.links = int32(b), int32(a), true
			}
		}
		if s.Edge(int32(a)) == int32(a) {
			s.Cutoff += f.Count[a] * f.Weight[a]
		}
	}
	for _, m := range f.Sets[f.N:] {
		s.nesting += float64(m.End - m.First)
	}
	return s
}

func (s *search) top() int32 { return int32(len(s.Sets) - 1) }

// isWhole reports whether dual set x is all the nodes of a problem with no root.
func (s *search) isWhole(x int32) bool { return s.original.Root == none && x == s.top()-1 }

// isPlain reports whether every union of allowed arcs is cheapest.
func (s *search) isPlain() bool {
	if slices.Contains(s.Forced, true) {
		return false
	}
	if s.original.Root != none {
		return len(s.Sets) == s.N+1
	}
	return len(s.Sets) == s.N+2 && len(s.Sets[s.top()].Arcs) == s.original.N
}

func (s *search) solvePlain() digraph.Blocker {
	g := s.flatten(int32(s.N), s.newGuards())
	p, _ := g.withLinks(none)
	if p.Progress = s.original.Progress; s.original.Root != none {
		p.Root = g.node(s.Root)
	}
	b := block.Solve(s.Ctx, p)
	return digraph.Blocker{Value: b.Value, Lower: b.Lower, Remove: s.inOriginal(g.inFace(b.Remove))}
}

func (s *search) run() {
	s.cutForced()
	s.starveNodes()
	if s.listLight(); s.Over() || !s.takeFree() {
		return
	}
	s.trySingles()
	switch {
	case s.Over():
	case s.isNarrow():
		s.branch(nil)
	case s.K == 1 && !s.links:
		s.doubleCut(inf, s.Cutoff)
	default:
		gs := s.newGuards()
		if s.Raise(s.weakest(gs).margin); !s.Over() {
			s.boundByParts(gs)
		}
		if !s.Over() {
			s.boundByDoubleCut()
		}
		if s.hasFewObstructions() {
			s.enumerate()
		} else {
			s.branch(gs)
		}
	}
	if s.Ctx.Err() == nil {
		s.Raise(s.Cutoff)
	}
}

// offer keeps the current removals with some more, which together block, if
// they are an improvement.
func (s *search) offer(more []digraph.Removal) {
	if s.Improve(s.spent + s.WeightOf(more)) {
		s.best = slices.Concat(s.removed, more)
	}
}

// offerUnlessEnded offers a removal that take has just refused.
func (s *search) offerUnlessEnded(r digraph.Removal) {
	if s.Ctx.Err() == nil {
		s.offer([]digraph.Removal{r})
	}
}

func (s *search) result() digraph.Blocker {
	if s.best != nil {
		s.trimBest()
	} else if s.Closed() {
		s.Lower = inf
	}
	return digraph.Blocker{Value: s.Best, Lower: s.Lower, Remove: s.inOriginal(s.best)}
}
