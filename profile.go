package arbcut

import (
	"context"
	"fmt"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/arbcut/arbcut/internal/solve/cut"
)

const (
	// mostRows bounds a profile. Counts let a tiny graph pack billions of trees.
	mostRows = 100_000
	// mostArcsSideBySide bounds the graphs whose rows are solved at the same
	// time. Larger ones give all threads to one row, which spares memory.
	mostArcsSideBySide = 100_000
	// mostLateArcs bounds the arcs scanned for blockers once ctx has ended.
	mostLateArcs = 5_000_000
)

// Profile returns the result of [Block] for each k from 1 to the most trees
// that g packs, or to o.K if that is positive and less. It returns no result if
// g has no spanning arborescence, and one if g has a single node. More than
// 100,000 results are an error.
//
// If ctx ends, the unfinished results have the status [TimeLimit]. If it ends
// before the number of trees is known, there is only a result for k = 1.
func Profile(ctx context.Context, g *Graph, o Options) ([]*BlockResult, error) {
	in, err := prepareToBlock(g, o)
	if err != nil {
		return nil, err
	}
	if in.d.N == 1 {
		return []*BlockResult{in.blockOneNode(1)}, nil
	}
	last, _, err := cut.MostTrees(ctx, in.problem(0))
	if err != nil {
		return []*BlockResult{in.blockAllQuickly(1, Decimal{})}, nil
	}
	if o.K > 0 {
		last = min(last, o.K)
	}
	if last > mostRows {
		return nil, fmt.Errorf("the profile would have %d rows, and the limit is %d; give a smaller k to stop at", last, mostRows)
	}
	return in.profile(ctx, int(last))
}

func (in *instance) profile(ctx context.Context, last int) ([]*BlockResult, error) {
	workers := 1
	if len(in.edge) <= mostArcsSideBySide {
		workers = max(1, min(in.o.Threads, last))
	}
	in.o.Threads /= workers
	in.o.Progress = oneAtATime(in.o.Progress)

	var (
		rows, errs = make([]*BlockResult, last), make([]error, last)
		failed     atomic.Bool
		lateArcs   atomic.Int64
		group      errgroup.Group
	)
	group.SetLimit(workers)
	// Rows begin in order and run to their end, so the first error is always the same.
	for i := 0; i < last && !failed.Load(); i++ {
		group.Go(func() error {
			switch k := int64(i + 1); {
			case ctx.Err() == nil:
				rows[i], errs[i] = in.block(ctx, k)
			case lateArcs.Add(int64(len(in.edge))) <= mostLateArcs:
				rows[i] = in.blockAllQuickly(k, Decimal{})
			default:
				rows[i] = in.result(k, finding{})
			}
			if errs[i] != nil {
				failed.Store(true)
			}
			return nil
		})
	}
	group.Wait()
	for i, err := range errs {
		if err != nil {
			return nil, fmt.Errorf("k = %d: %w", i+1, err)
		}
	}
	return rows, nil
}

func oneAtATime(report func(Progress)) func(Progress) {
	if report == nil {
		return nil
	}
	var mu sync.Mutex
	return func(p Progress) {
		mu.Lock()
		defer mu.Unlock()
		report(p)
	}
}
