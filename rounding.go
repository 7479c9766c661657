package arbcut

// This file runs a blocking search on scaled weights. If they had to be rounded
// down, the search's lower bound still holds and its blocker is priced with the
// true weights, so the gap between the two bounds the error. No weight above
// that price can matter; lowering those makes room for a finer unit, and the
// search runs again. Most wide ranges end in an exact answer that way.

import (
	"context"
	"errors"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

// A search solves a blocking problem as far as ctx allows. It finds one blocker
// or, if top is positive, lists that many.
type search func(ctx context.Context, p digraph.Problem, top int) (answer, error)

// An answer is what a search found, in the units of its problem.
type answer struct {
	// blockers is in order of weight. It is empty if none was found.
	blockers []digraph.Blocker
	lower    int64
	moreTies bool
	finished bool
}

// single is the answer of a search for one blocker.
func single(b digraph.Blocker) answer {
	a := answer{lower: b.Lower, finished: b.Lower == b.Value}
	if b.Value != digraph.Inf {
		a.blockers = []digraph.Blocker{b}
	}
	return a
}

// A finding is an answer under the true weights.
type finding struct {
	blockers []digraph.Blocker
	lower    Decimal
	// errorBound is nil unless some search ran on rounded weights.
	errorBound *Decimal
	moreTies   bool
	finished   bool
}

// weigh runs a search for blockers of k trees at the finest scale that pays.
func (in *instance) weigh(ctx context.Context, k int64, run search) (finding, error) {
	const worthwhile = 3 // digits that another search must gain, if it is not exact
	if total := in.copies(); in.searchProtects() && !productFits(k+1, total+1, digraph.Limit-total) {
		return finding{}, errTooManyCopies
	}
	s := in.scaleWeights(k, noPlace)
	best, err := in.searchAt(ctx, k, s, run)
	for err == nil && best.finished && s.rounded && len(best.blockers) > 0 && (best.errorBound.Sign() > 0 || best.moreTies) {
		ceiling := s.place
		if last := in.weightOf(best.blockers[len(best.blockers)-1]); last.Sign() > 0 {
			_, ceiling = last.places()
		}
		finer := in.scaleWeights(k, ceiling)
		if finer.rounded && finer.place > min(s.place-worthwhile, ceiling) {
			break
		}
		var next finding
		next, err = in.searchAt(ctx, k, finer, run)
		if !next.finished {
			best.finished = false
			break
		}
		if next.errorBound == nil {
			next.errorBound = new(Decimal)
		}
		s, best = finer, next
	}
	switch {
	case err != nil || !best.finished || !s.rounded || len(best.blockers) == 0:
	case best.errorBound.times(1000).Cmp(in.weightOf(best.blockers[len(best.blockers)-1])) > 0:
		// Huge counts have left so few digits that the answer means little.
		return in.weighUnprotected(ctx, k, run)
	case best.moreTies && best.errorBound.Sign() == 0:
		return in.settleTie(ctx, k, s, run, best)
	}
	return best, err
}

// weighUnprotected searches with Infinity lowered to the greatest weight that
// needs no rounding. A blocker that pays no lowered weight is still the lightest.
func (in *instance) weighUnprotected(ctx context.Context, k int64, run search) (finding, error) {
	s := in.scaleWeights(k, noPlace)
	for ceiling := s.place + len(powersOfTen); in.o.Top == 0 && ceiling > s.place-len(powersOfTen); ceiling-- {
		if exact := in.scaleWeights(k, ceiling); !exact.rounded {
			f, err := in.searchAt(ctx, k, exact, run)
			if err != nil || !f.finished || len(f.blockers) > 0 && in.weightOf(f.blockers[0]).Cmp(f.lower) == 0 {
				return f, err
			}
			break
		}
	}
	return finding{}, errTooManyCopies
}

// settleTie finds out whether a blocker that ties with the last of f under the
// rounded weights does so under the true ones, by asking for longer lists. If
// too many tie, it leaves the question open, with an error bound of one unit.
func (in *instance) settleTie(ctx context.Context, k int64, s scaling, run search, f finding) (finding, error) {
	const mostExtra = 256
	n := len(f.blockers)
	last, longer := in.weightOf(f.blockers[n-1]), *in
	for extra := 1; extra <= mostExtra; extra *= 4 {
		longer.o.Top = n + extra
		more, err := longer.searchAt(ctx, k, s, run)
		if f.finished = more.finished; err != nil || !more.finished {
			return f, err
		}
		f.moreTies = len(more.blockers) > n && in.weightOf(more.blockers[n]).Cmp(last) == 0
		isHeavier := func(b digraph.Blocker) bool { return s.decimal(b.Value).Cmp(last) > 0 }
		if f.moreTies || !more.moreTies || slices.ContainsFunc(more.blockers, isHeavier) {
			return f, nil
		}
	}
	f.moreTies, f.errorBound = true, new(s.decimal(1))
	return f, nil
}

var errTooManyCopies = errors.New("overflow: this search needs k times the weight of all copies together, in units of the weights' last digit, to be under 2^60; give smaller counts or weights with fewer digits")

func (in *instance) searchAt(ctx context.Context, k int64, s scaling, run search) (finding, error) {
	p := s.apply(in.problem(k))
	if report := in.o.Progress; report != nil {
		p.Progress = func(lower, upper int64) { report(Progress{K: k, Lower: s.decimal(lower), Upper: s.decimal(upper)}) }
	}
	a, err := run(ctx, p, in.o.Top)
	if err != nil {
		return finding{}, err
	}
	// Once Infinity is lowered, a list of blockers can run on into protected arcs.
	if i := slices.IndexFunc(a.blockers, func(b digraph.Blocker) bool { return in.pays(b, Decimal.IsInf) }); i >= 0 {
		a.blockers, a.moreTies = a.blockers[:i], false
	}
	f := finding{blockers: a.blockers, lower: s.decimal(a.lower), moreTies: a.moreTies, finished: a.finished}
	if ctx.Err() != nil && len(a.blockers) > 0 {
		// Equal bounds do not show that the free arcs of a blocker are needed.
		f.finished = f.finished && !in.pays(a.blockers[0], func(w Decimal) bool { return w.Cmp(s.decimal(1)) < 0 })
	}
	if s.rounded {
		f.blockers = slices.Clone(a.blockers)
		in.sortByWeight(f.blockers)
		// The i-th lightest of all blockers weighs no less than the i-th under s.
		f.errorBound = new(Decimal)
		for i, b := range f.blockers {
			if gap := in.weightOf(b).plus(s.decimal(-a.blockers[i].Value)); gap.Cmp(*f.errorBound) > 0 {
				*f.errorBound = gap
			}
		}
	}
	return f, nil
}

func (in *instance) sortByWeight(blockers []digraph.Blocker) {
	slices.SortStableFunc(blockers, func(x, y digraph.Blocker) int { return in.weightOf(x).Cmp(in.weightOf(y)) })
}
