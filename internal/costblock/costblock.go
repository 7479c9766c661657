// Package costblock finds the lightest set of arcs that meets every cheapest union.
package costblock

import (
	"context"
	"errors"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/mincost"
)

// Solve returns a lightest minimal blocker of the cheapest unions, given one of them.
func Solve(ctx context.Context, p digraph.Problem, cheapest *mincost.Union) (digraph.Blocker, error) {
	return digraph.Blocker{}, errors.ErrUnsupported
}
