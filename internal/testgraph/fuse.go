package testgraph

import (
	"context"
	"sync/atomic"
)

// A Fuse is a context that ends once it has been asked often enough, so that a
// test can stop a solver at any step, without a clock.
type Fuse struct {
	context.Context
	left   atomic.Int64
	cancel func()
}

// NewFuse returns a fuse whose Err is nil so many times.
func NewFuse(asks int) *Fuse {
	f := new(Fuse)
	f.Context, f.cancel = context.WithCancel(context.Background())
	f.left.Store(int64(asks))
	return f
}

func (f *Fuse) Err() error {
	if f.left.Add(-1) < 0 {
		f.cancel()
	}
	return f.Context.Err()
}

// Blown reports whether the fuse has ended, without asking it.
func (f *Fuse) Blown() bool { return f.left.Load() < 0 }
