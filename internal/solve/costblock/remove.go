package costblock

// Removing arcs and putting them back, while the face holds a cheapest union.

import (
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/bounds"
)

// take removes copies of an edge, and reports whether a cheapest union is
// left. If none is, or the context has ended, it removes nothing.
func (s *search) take(r digraph.Removal) bool {
	before := s.left[r.Arc]
	if !s.leave(r.Arc, before-r.Count) {
		s.leave(r.Arc, before)
		return false
	}
	s.removed, s.spent = append(s.removed, r), s.spent+r.Count*s.Weight[r.Arc]
	return true
}

// restore undoes all removals but the first few.
func (s *search) restore(few int) {
	for _, r := range s.removed[few:] {
		s.leave(r.Arc, s.left[r.Arc]+r.Count)
		s.spent -= r.Count * s.Weight[r.Arc]
	}
	s.removed = s.removed[:few]
}

func (s *search) leave(a int32, count int64) bool {
	b := s.Mate[a]
	if s.left[a] = count; b != none {
		s.left[b] = count
	}
	return s.Limit(s.Ctx, a, count) && (b == none || s.Limit(s.Ctx, b, count))
}

// spare protects the given number of copies of an edge.
func (s *search) spare(a int32, count int64) {
	if s.spared[a] = count; s.Mate[a] != none {
		s.spared[s.Mate[a]] = count
	}
}

// try offers the removals, or as many of them as it takes, if they block. It
// reports whether they do.
func (s *search) try(remove []digraph.Removal) bool {
	defer s.restore(len(s.removed))
	for _, r := range s.byEdge(remove) {
		if !s.take(r) {
			s.offerUnlessEnded(r)
			return true
		}
	}
	return false
}

// trimBest drops the copies that the best blocker does not need.
//
// It takes the removals in order until they block. The last is then needed, and
// those after it are not. With that one in place, it starts again on the others.
func (s *search) trimBest() {
	isFree := func(r digraph.Removal) bool { return s.Weight[r.Arc] == 0 }
	if s.Closed() && !slices.ContainsFunc(s.best, isFree) || len(s.best) == 1 && s.best[0].Count == 1 {
		return
	}
	late, cancel := bounds.WithGrace(s.Ctx, 0)
	defer cancel()
	s.Ctx = late
	s.restore(0)

	open := slices.Clone(s.best)
	for i, r := range open {
		open[i].Arc = s.Edge(r.Arc)
	}
	open = digraph.Sum(open)
	slices.SortStableFunc(open, func(a, b digraph.Removal) int { return s.byWeight(b.Arc, a.Arc) })
	for {
		needed := len(s.removed)
		i := slices.IndexFunc(open, func(r digraph.Removal) bool { return !s.take(r) })
		last := s.fewestCopies(open[i])
		s.restore(needed)
		isEnough := !s.take(last)
		if late.Err() != nil {
			return
		}
		if open = open[:i]; isEnough {
			s.best, s.Best = append(s.removed, last), s.spent+last.Count*s.Weight[last.Arc]
			return
		}
	}
}

// fewestCopies returns the least part of a blocking removal that still blocks.
func (s *search) fewestCopies(r digraph.Removal) digraph.Removal {
	for tooFew := int64(0); tooFew+1 < r.Count; {
		if half := (tooFew + r.Count) / 2; s.take(digraph.Removal{Arc: r.Arc, Count: half}) {
			s.restore(len(s.removed) - 1)
			tooFew = half
		} else {
			r.Count = half
		}
	}
	return r
}
