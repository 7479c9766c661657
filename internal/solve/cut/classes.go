package cut

// This file contracts a blocking problem.
//
// A blocker under a cutoff leaves each member of its obstruction entered by k−1
// copies at most. So for any threshold L, with min(w, L) as the capacity of a
// copy of weight w, less than cutoff + (k−1)·L enters the member.

import (
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// Classes returns for each node a class, under count. If a blocker is lighter
// than cutoff, no set that it leaves entered by under K copies parts a class. So
// contracting the classes keeps all such blockers. Only links and opposite arcs
// that stand side by side join nodes. If too few do, class is nil.
func Classes(ctx context.Context, p digraph.Problem, cutoff int64) (class []int32, count int) {
	if cutoff <= 0 || cutoff > digraph.Limit || p.N < 2 {
		return nil, p.N
	}
	threshold, bound := bestThreshold(p, cutoff)
	if threshold == 0 {
		return nil, p.N
	}
	links := flow.Batches(len(p.Tail), func(batch []flow.Pipe, from, to int) []flow.Pipe {
		for a := int32(from); int(a) < to; a++ {
			if b := opposite(p.Digraph, a); b > a {
				capacity := min(capped(p.Digraph, a, threshold), capped(p.Digraph, b, threshold))
				batch = append(batch, flow.Pipe{Tail: p.Tail[a], Head: p.Head[a], Capacity: capacity})
			}
		}
		return batch
	})
	q := OfLinks(p.N, links, p.Threads).within(ctx, bound)
	return q.class, q.n
}

// opposite returns the arc that is paired with a and runs against it, or None.
func opposite(d *digraph.Digraph, a int32) int32 {
	if d.Mate != nil {
		return d.Mate[a]
	}
	if b := a ^ 1; int(b) < len(d.Tail) && d.Tail[a] == d.Head[b] && d.Head[a] == d.Tail[b] {
		return b
	}
	return digraph.None
}

func capped(d *digraph.Digraph, a int32, threshold int64) int64 {
	return flow.Times(d.Count[a], min(d.Weight[a], threshold))
}

// bestThreshold returns the threshold, and its bound, under which a sample of
// the links is largest beside that bound. It is 0 if the sample has no link.
func bestThreshold(p digraph.Problem, cutoff int64) (threshold, bound int64) {
	const samples = 128
	var sample []int32
	var thresholds []int64
	for a := 0; a < len(p.Tail); a += 1 + len(p.Tail)/samples {
		if opposite(p.Digraph, int32(a)) != digraph.None {
			sample, thresholds = append(sample, int32(a)), append(thresholds, min(p.Weight[a], cutoff))
		}
	}
	slices.Sort(thresholds)
	most := 0.0
	for _, l := range slices.Compact(thresholds) {
		sum, b := int64(0), flow.Add(cutoff, flow.Times(p.K-1, l))
		for _, a := range sample {
			sum = flow.Add(sum, min(capped(p.Digraph, a, l), b))
		}
		if share := float64(sum) / float64(b); share > most && b != flow.Unlimited {
			most, threshold, bound = share, l, b
		}
	}
	return threshold, bound
}
