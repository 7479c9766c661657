package block

// This file lists minimal blockers by weight, after Lawler. Any other minimal
// blocker takes fewer copies of some arc than a known one does, and the first
// such arc splits the rest into cases, each of them a blocking problem.

import (
	"cmp"
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

// A scope is the blockers that take at least the copies in paid, and at most
// those in limits.
type scope struct {
	paid, limits []digraph.Removal
	weight       int64 // of paid
	anchor       int32 // the arc that was paid for first
	// No minimal blocker in the scope is under lower. Once it is solved, rest
	// is the lightest addition to paid, and lower the weight of both.
	lower int64
	rest  *digraph.Blocker
}

// Top returns the n lightest minimal blockers, or all if there are fewer, and
// whether another weighs as little as the last. If ctx ends first, complete is
// false, and top is the start of the list, or the answer that Solve would give.
// It is empty if there is no blocker.
func Top(ctx context.Context, p digraph.Problem, n int) (top []digraph.Blocker, moreTies, complete bool) {
	p, back := renumbered(p)
	in := newInstance(p)
	first := in.minimal(ctx, in.lightest(ctx, digraph.Inf, digraph.None))
	if first.Lower < first.Value {
		return []digraph.Blocker{back(first)}, false, false
	} else if first.Value == digraph.Inf {
		return nil, false, true
	}
	in.Progress = nil
	// The queue is in order of promise, the best last.
	for queue := []scope{{lower: first.Value, rest: &first}}; len(queue) > 0; {
		s := queue[len(queue)-1]
		queue = queue[:len(queue)-1]
		bound := digraph.Inf
		if len(top) == n {
			bound = top[n-1].Value + 1
		}
		if s.lower >= bound {
			break
		}
		if s.rest == nil {
			rest := in.within(ctx, s, bound)
			if rest.Lower < min(rest.Value, bound-s.weight) && rest.Lower != digraph.Inf || ctx.Err() != nil {
				return top, false, false
			} else if rest.Value != digraph.Inf {
				s.lower, s.rest = s.weight+rest.Value, &rest
				queue = enqueue(queue, s)
			}
			continue
		}
		whole := digraph.Blocker{Value: s.lower, Lower: s.lower, Remove: merge(s.paid, s.rest.Remove...), Sets: s.rest.Sets}
		isMinimal := s.paid == nil || slices.Equal(whole.Remove, in.trim(ctx, whole, func(digraph.Removal) bool { return true }).Remove)
		switch {
		case ctx.Err() != nil && top != nil:
			return top, false, false
		case isMinimal && len(top) == n:
			return top, true, true
		case isMinimal:
			top = append(top, back(whole))
		}
		for _, r := range s.rest.Remove {
			paid := merge(s.paid, r)
			limit := paid[slices.IndexFunc(paid, func(x digraph.Removal) bool { return x.Arc == r.Arc })]
			limit.Count--
			branch := s
			branch.limits, branch.rest = append(slices.Clip(s.limits), limit), nil
			queue = enqueue(queue, branch)
			if s.paid == nil {
				s.anchor = r.Arc
			}
			s.paid, s.weight = paid, s.weight+r.Count*in.Weight[r.Arc]
		}
	}
	return top, false, true
}

// enqueue inserts s. Among equal bounds, solved scopes come first, and then
// those that have paid for least, which most often hold a minimal blocker.
func enqueue(queue []scope, s scope) []scope {
	unsolved := func(s scope) int {
		if s.rest == nil {
			return 1
		}
		return 0
	}
	i, _ := slices.BinarySearchFunc(queue, s, func(a, b scope) int {
		return cmp.Or(cmp.Compare(b.lower, a.lower), unsolved(b)-unsolved(a), len(b.paid)-len(a.paid))
	})
	return slices.Insert(queue, i, s)
}

// merge returns the sum of two removals, in order of arc.
func merge(remove []digraph.Removal, more ...digraph.Removal) []digraph.Removal {
	sum := slices.Clone(remove)
	for _, r := range more {
		if i := slices.IndexFunc(sum, func(x digraph.Removal) bool { return x.Arc == r.Arc }); i >= 0 {
			sum[i].Count += r.Count
		} else {
			sum = append(sum, r)
		}
	}
	sortByArc(sum)
	return sum
}

// within returns the lightest addition to what s has paid for, if the two are
// under bound. A paid arc must enter the sets, as it does in a minimal blocker:
// otherwise each known blocker would come back with each useless arc.
func (in *instance) within(ctx context.Context, s scope, bound int64) digraph.Blocker {
	left := in.clone()
	for _, r := range s.paid {
		left.shift(r.Arc, r.Count, 0)
	}
	for _, r := range s.limits {
		left.shift(r.Arc, 0, max(in.Count[r.Arc]-left.held[r.Arc]+in.item(r.Arc).held-r.Count, 0))
	}
	left.measure()
	anchors := []int32{digraph.None}
	if len(s.paid) > 0 && (in.Root != digraph.None || left.hasFewShortfalls()) {
		anchors = in.bothWays(s.anchor)
	}
	best := digraph.Blocker{Value: digraph.Inf, Lower: digraph.Inf}
	for _, anchor := range anchors {
		b := left.lightest(ctx, min(bound-s.weight, best.Value), anchor)
		lower := min(best.Lower, b.Lower)
		if b.Value < best.Value {
			best = b
		}
		best.Lower = lower
	}
	return left.minimal(ctx, best)
}
