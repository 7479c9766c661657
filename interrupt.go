package arbcut

import (
	"context"
	"errors"
	"time"
)

// ended reports whether err is the end of ctx.
func ended(ctx context.Context, err error) bool { return err != nil && errors.Is(err, ctx.Err()) }

// withGrace returns a context that outlasts ctx by half a second and extra. It
// is for the proof of an answer that is already known.
func withGrace(ctx context.Context, extra time.Duration) (context.Context, context.CancelFunc) {
	late, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(500*time.Millisecond+extra, cancel) })
	return late, func() {
		stop()
		cancel()
	}
}
