// Package bounds holds what every exact search shares: the two bounds on the
// optimum as they close, and the rules for stopping early.
package bounds

import (
	"context"
	"time"

	"github.com/arbcut/arbcut/internal/digraph"
)

// Bounds is the state of a search for the least value under a cutoff.
type Bounds struct {
	Ctx context.Context
	// No solution is under Lower, and only those under Cutoff are of interest.
	Lower, Cutoff int64
	// Best is the value of the best solution so far, or digraph.Inf.
	Best int64
	// Progress, if not nil, hears of each change to Lower or Best.
	Progress func(lower, best int64)
}

// New returns the bounds of a search that knows nothing yet.
func New(ctx context.Context, cutoff int64, progress func(lower, best int64)) Bounds {
	return Bounds{Ctx: ctx, Cutoff: cutoff, Best: digraph.Inf, Progress: progress}
}

// Improve takes the value of a solution, and reports whether it is the best so
// far, which the caller should then keep.
func (b *Bounds) Improve(value int64) bool {
	if value >= b.Cutoff {
		return false
	}
	b.Best, b.Cutoff = value, value
	b.report()
	return true
}

// Raise records that no solution of interest is under lower.
func (b *Bounds) Raise(lower int64) {
	if lower = min(lower, b.Cutoff); lower > b.Lower {
		b.Lower = lower
		b.report()
	}
}

// Closed reports whether the bounds have met.
func (b *Bounds) Closed() bool { return b.Lower >= b.Cutoff }

// Over reports whether the bounds have met or the context has ended.
func (b *Bounds) Over() bool { return b.Closed() || b.Ctx.Err() != nil }

func (b *Bounds) report() {
	if b.Progress != nil {
		b.Progress(b.Lower, b.Best)
	}
}

// WithGrace returns a context that outlasts ctx by half a second and extra. It
// is for tidying or proving an answer that is already known.
func WithGrace(ctx context.Context, extra time.Duration) (context.Context, context.CancelFunc) {
	late, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(500*time.Millisecond+extra, cancel) })
	return late, func() {
		stop()
		cancel()
	}
}
