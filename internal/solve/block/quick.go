package block

import (
	"context"

	"github.com/arbcut/arbcut/internal/digraph"
)

// Quick returns the best blocker of all unions that takes no search.
func Quick(p digraph.Problem) digraph.Blocker {
	over, cancel := context.WithCancel(context.Background())
	cancel()
	p.Progress = nil
	return Solve(over, p)
}
