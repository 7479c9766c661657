package block

// This file lists minimal blockers by weight, after Lawler. Any other minimal
// blocker takes fewer copies of some arc than a known one does, and the first
// such arc splits the rest into cases, each of them a blocking problem.

import (
	"cmp"
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/cut"
)

// A scope is the blockers that take at least the copies in paid, and at most
// those in limits.
type scope struct {
	paid, limits []digraph.Removal
	weight       int64 // of paid
	required     int32 // the arc that was paid for first
	// No minimal blocker in the scope is under lower.
	lower int64
	// Once the scope is solved, rest is the lightest addition to paid, and
	// lower the weight of both. Until then it is that of the parent scope.
	rest              digraph.Blocker
	solved, isMinimal bool
}

func (s scope) whole() digraph.Blocker {
	return digraph.Blocker{Value: s.lower, Lower: s.lower, Remove: digraph.Sum(s.paid, s.rest.Remove), Sets: s.rest.Sets}
}

// Top returns the n lightest minimal blockers, or all if there are fewer, and
// whether another weighs as little as the last. If ctx ends first, complete is
// false, and top is the start of the list, or the answer that Solve would give.
// It is empty if there is no blocker.
func Top(ctx context.Context, p digraph.Problem, n int) (top []digraph.Blocker, moreTies, complete bool) {
	in := newInstance(p)
	first := in.minimal(ctx, in.newSearch(ctx, digraph.Inf).lightest())
	if first.Lower < first.Value {
		return []digraph.Blocker{in.tidy(first)}, false, false
	} else if first.Value == digraph.Inf {
		return nil, false, true
	}
	in.Progress = nil
	known := []int64{first.Value} // the weights of the minimal blockers met so far, in order
	// The queue is in order of promise, the best last.
	for queue := []scope{{lower: first.Value, rest: first, solved: true, isMinimal: true}}; len(queue) > 0; {
		s := queue[len(queue)-1]
		queue = queue[:len(queue)-1]
		cutoff := digraph.Inf
		if len(known) >= n {
			cutoff = known[n-1] + 1
		}
		switch {
		case s.lower >= cutoff:
			return top, false, true
		case !s.solved:
			s.rest, s.solved = in.within(ctx, s, cutoff), true
			if s.rest.Lower < min(s.rest.Value, cutoff-s.weight) || ctx.Err() != nil {
				return top, false, false
			} else if s.rest.Value == digraph.Inf {
				continue
			}
			s.lower = s.weight + s.rest.Value
			if s.isMinimal = in.isMinimal(ctx, s.whole(), first.Value); ctx.Err() != nil {
				return top, false, false
			} else if s.isMinimal {
				i, _ := slices.BinarySearch(known, s.lower)
				known = slices.Insert(known, i, s.lower)
			}
			queue = enqueue(queue, s)
		case s.isMinimal && len(top) == n:
			return top, true, true
		default:
			if s.isMinimal {
				top = append(top, in.tidy(s.whole()))
			}
			queue = in.split(queue, s)
		}
	}
	return top, false, true
}

// isMinimal reports whether b needs all of its copies, given the least weight
// of a blocker.
func (in *instance) isMinimal(ctx context.Context, b digraph.Blocker, least int64) bool {
	return !slices.ContainsFunc(b.Remove, func(r digraph.Removal) bool {
		if b.Value-in.Weight[r.Arc] < least {
			return false
		}
		_, sets, _ := cut.Roots(ctx, in.after(append(slices.Clip(b.Remove), digraph.Removal{Arc: r.Arc, Count: -1})))
		return sets != nil
	})
}

// split adds to the queue the parts of a solved scope that lack some of its answer.
func (in *instance) split(queue []scope, s scope) []scope {
	s.solved, s.isMinimal = false, false
	for _, r := range s.rest.Remove {
		paid := digraph.Sum(s.paid, []digraph.Removal{r})
		limit := paid[slices.IndexFunc(paid, func(x digraph.Removal) bool { return x.Arc == r.Arc })]
		limit.Count--
		part := s
		part.limits = append(slices.Clip(s.limits), limit)
		queue = enqueue(queue, part)
		if s.paid == nil {
			s.required = r.Arc
		}
		s.paid, s.weight = paid, s.weight+r.Count*in.Weight[r.Arc]
	}
	return queue
}

// enqueue inserts s. Among equal bounds, solved scopes come first, and then
// those that have paid for least, which most often hold a minimal blocker.
func enqueue(queue []scope, s scope) []scope {
	unsolved := func(s scope) int {
		if s.solved {
			return 0
		}
		return 1
	}
	i, _ := slices.BinarySearchFunc(queue, s, func(a, b scope) int {
		return cmp.Or(cmp.Compare(b.lower, a.lower), unsolved(b)-unsolved(a), len(b.paid)-len(a.paid))
	})
	return slices.Insert(queue, i, s)
}

// within returns the lightest addition to what s has paid for, if the two are
// under cutoff. A paid arc must enter the sets, as it does in a minimal blocker:
// otherwise each known blocker would come back with each useless arc.
func (in *instance) within(ctx context.Context, s scope, cutoff int64) digraph.Blocker {
	left := in.clone()
	for _, r := range s.paid {
		left.shift(r.Arc, r.Count, 0)
	}
	for _, r := range s.limits {
		left.shift(r.Arc, 0, max(in.Count[r.Arc]-left.protected[r.Arc]+in.item(r.Arc).Protected-r.Count, 0))
	}
	left.measure()
	choices := []int32{digraph.None}
	if len(s.paid) > 0 && (in.Root != digraph.None || left.hasFewShortfalls()) {
		choices = in.bothWays(s.required)
	}
	best := digraph.Blocker{Value: digraph.Inf, Lower: digraph.Inf}
	for _, required := range choices {
		search := left.newSearch(ctx, min(cutoff-s.weight, best.Value))
		search.required, search.Lower = required, s.lower-s.weight
		search.offer(s.rest.Sets) // other arcs into the same sets often do as well
		b := search.lightest()
		lower := min(best.Lower, b.Lower)
		if b.Value < best.Value {
			best = b
		}
		best.Lower = lower
	}
	return left.minimal(ctx, best)
}
