package arbcut

// This file picks the solver for a blocking problem without costs.

import (
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/block"
	"github.com/arbcut/arbcut/internal/solve/failure"
)

func (in *instance) search() search {
	switch {
	case in.o.Method == Paper:
		return searchByPaper
	case in.o.Top == 0:
		return searchLightest
	case in.o.Distinct:
		return in.searchDistinct
	}
	return searchTop
}

func lightest(ctx context.Context, p digraph.Problem) digraph.Blocker {
	if p.Units != nil {
		return failure.Solve(ctx, p)
	}
	return block.Solve(ctx, p)
}

func searchLightest(ctx context.Context, p digraph.Problem, _ int) (answer, error) {
	return single(lightest(ctx, p)), nil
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

// searchDistinct protects each blocker's edges and units before it seeks the next.
func (in *instance) searchDistinct(ctx context.Context, p digraph.Problem, n int) (answer, error) {
	b := lightest(ctx, p)
	a := single(b)
	if !a.finished || len(b.Remove)+len(b.Fail) == 0 {
		return a, nil
	}
	rest := scaling{weights: slices.Clone(p.Weight), units: p.Units}
	if p.Progress = nil; p.Units != nil {
		rest.weights = append(rest.weights, p.Units.Weight...)
	}
	for p = rest.apply(p); ; a.blockers = append(a.blockers, b) {
		for _, u := range b.Fail {
			p.Units.Weight[u] = digraph.Inf
		}
		for _, r := range b.Remove {
			for arc := max(r.Arc-1, 0); arc <= r.Arc+1 && int(arc) < len(in.edge); arc++ {
				if in.edge[arc] == in.edge[r.Arc] {
					p.Weight[arc] = digraph.Inf
				}
			}
		}
		last := b.Value
		if len(a.blockers) == n && p.Units == nil {
			b = block.Below(ctx, p, last+1) // only a tie matters
		} else {
			b = lightest(ctx, p)
		}
		if a.finished = ctx.Err() == nil && (b.Lower == b.Value || len(a.blockers) == n && b.Lower > last); !a.finished || b.Value == digraph.Inf {
			return a, nil
		} else if len(a.blockers) == n {
			a.moreTies = b.Value == last
			return a, nil
		}
	}
}
