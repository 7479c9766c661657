package arbcut

// This file picks the solver for a blocking problem without costs.

import (
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/block"
	"github.com/arbcut/arbcut/internal/solve/failure"
)

func (in *instance) find(ctx context.Context, k int64) (finding, error) {
	switch {
	case in.o.Method == Paper:
		return in.weigh(ctx, k, searchByPaper)
	case in.o.Top == 0:
		return in.weigh(ctx, k, searchLightest)
	case in.o.Distinct:
		return in.weighDistinct(ctx, k)
	}
	return in.weigh(ctx, k, searchTop)
}

func searchLightest(ctx context.Context, p digraph.Problem, _ int) (answer, error) {
	if p.Units != nil {
		return single(failure.Solve(ctx, p)), nil
	}
	return single(block.Solve(ctx, p)), nil
}

// quickest returns the best blocker of all unions that takes no search.
func quickest(p digraph.Problem) digraph.Blocker {
	if p.Units != nil {
		return failure.Quick(p)
	}
	return block.Quick(p)
}

func searchTop(ctx context.Context, p digraph.Problem, n int) (a answer, err error) {
	if p.Units != nil {
		a.blockers, a.moreTies, a.finished, err = failure.Top(ctx, p, n)
	} else {
		a.blockers, a.moreTies, a.finished = block.Top(ctx, p, n)
	}
	a.blockers = slices.DeleteFunc(a.blockers, func(b digraph.Blocker) bool { return b.Value == digraph.Inf })
	switch {
	case len(a.blockers) > 0:
		a.lower = a.blockers[0].Lower
	case a.finished:
		a.lower = digraph.Inf
	case err == nil:
		a = single(quickest(p))
		a.finished = false
	}
	return a, err
}

// weighDistinct protects each blocker's edges and units before it seeks the next.
func (in *instance) weighDistinct(ctx context.Context, k int64) (finding, error) {
	rest := *in
	rest.o.Top = 0
	f, err := rest.weigh(ctx, k, searchLightest)
	if err != nil || len(f.blockers) == 0 {
		return f, err
	}
	if rest.o.Progress, rest.weights = nil, slices.Clone(in.weights); in.weights == nil {
		rest.weights = slices.Repeat([]Decimal{Int(1)}, len(in.g.Edges))
	}
	for last := f.blockers[0]; f.finished && len(last.Remove)+len(last.Fail) > 0; {
		for _, r := range last.Remove {
			rest.weights[in.edge[r.Arc]] = Infinity()
		}
		for _, u := range last.Fail {
			rest.weights[len(in.g.Edges)+int(u)] = Infinity()
		}
		next, err := rest.weigh(ctx, k, searchLightest)
		if err != nil {
			return f, err
		}
		if f.finished = next.finished; !next.finished || len(next.blockers) == 0 {
			break
		}
		if len(f.blockers) == in.o.Top {
			f.moreTies = in.weightOf(next.blockers[0]).Cmp(in.weightOf(last)) <= 0
			break
		}
		if next.errorBound != nil && (f.errorBound == nil || next.errorBound.Cmp(*f.errorBound) > 0) {
			f.errorBound = next.errorBound
		}
		last, f.blockers = next.blockers[0], append(f.blockers, next.blockers[0])
	}
	in.sortByWeight(f.blockers) // which only rounding can have upset
	return f, nil
}
