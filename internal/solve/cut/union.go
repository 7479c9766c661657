package cut

// This file says whether a digraph has a union, and for how large a k.

import (
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// Roots returns how many arborescences of some union start at each node. If
// there is no union it returns nil and the obstruction of Edmonds or Frank.
// With terminals it asks only for K paths from the root to each of them.
func Roots(ctx context.Context, p digraph.Problem) (roots []int64, sets [][]int32, err error) {
	if p.N == 1 {
		return []int64{p.K}, nil, nil
	}
	g := New(p.N, p.Tail, p.Head, p.Count, p.Threads)
	if p.Root != digraph.None {
		c, err := g.MinAmong(ctx, p.Root, p.Terminals, p.K, p.K-1)
		if c.Set != nil {
			return nil, sorted(c.Set), nil
		} else if err != nil {
			return nil, nil, err
		}
		roots = make([]int64, p.N)
		roots[p.Root] = p.K
		return roots, nil, nil
	}
	if two := g.singlePair(p.K); two.sets != nil {
		return nil, sorted(two.sets...), nil
	}
	q := g.within(ctx, p.K).local()
	c, err := q.leastCover(ctx, p.K, p.K)
	if err != nil {
		return nil, nil, err
	} else if c.Shortfall > p.K {
		return nil, q.liftAll(c.Sets), nil
	}
	roots = make([]int64, p.N)
	for v := range roots { // any node of a class will do
		class := q.classOf(int32(v))
		roots[v], c.y[class] = c.y[class], 0
	}
	return roots, nil, nil
}

// MostTrees returns the largest k for which a digraph of two or more nodes has
// a union, and the obstruction for k+1. With terminals, k is the most paths
// that each of them has. It ignores p.K.
func MostTrees(ctx context.Context, p digraph.Problem) (k int64, sets [][]int32, err error) {
	g := New(p.N, p.Tail, p.Head, p.Count, p.Threads)
	if p.Root != digraph.None {
		c, err := g.MinAmong(ctx, p.Root, p.Terminals, flow.Unlimited, 0)
		return c.Value, sorted(c.Set), err
	}
	two := g.singlePair(flow.Unlimited)
	k, sets = two.value, sorted(two.sets...)
	var total int64
	for _, c := range g.in {
		total += c
	}
	// Newton's method: t sets that ρ enters in all allow ρ/(t−1) trees at most.
	// The first try is one over what the single nodes allow, so it fails.
	try := min(k, total/int64(p.N-1)+1)
	for q := g.within(ctx, try).local(); try > 0; try = k {
		c, err := q.leastCover(ctx, try, flow.Unlimited)
		if err != nil || c.Shortfall == try {
			return k, sets, err
		}
		t := int64(len(c.Sets))
		k, sets = (t*try-c.Shortfall)/(t-1), q.liftAll(c.Sets)
	}
	return k, sets, nil
}

func sorted(sets ...[]int32) [][]int32 {
	for _, set := range sets {
		slices.Sort(set)
	}
	return sets
}
