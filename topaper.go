package arbcut

// This file is the way into package paper.

import (
	"context"
	"fmt"
	"math"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/paper"
)

// A TooLargeError refuses to start one of the paper's enumerations that would
// take more than about five minutes. A context with a deadline lifts the refusal.
type TooLargeError struct {
	// Steps is the number of arc sets to try, and +Inf past the range of float64.
	Steps float64
}

func (e *TooLargeError) Error() string {
	steps := fmt.Sprintf("up to %.3g", e.Steps)
	if math.IsInf(e.Steps, 1) {
		steps = "over 1e+308"
	} else if e.Steps < 1e9 {
		steps = fmt.Sprintf("up to %.0f", e.Steps)
	}
	return fmt.Sprintf("the paper's enumeration would try %s arc sets, which takes more than a few minutes", steps)
}

// affordable returns a *TooLargeError for an enumeration that is too long.
func affordable(ctx context.Context, measure func() (paper.Size, error)) error {
	const mostSeconds = 300
	if _, limited := ctx.Deadline(); limited {
		return nil
	}
	size, err := measure()
	if err == nil && size.Seconds > mostSeconds {
		err = &TooLargeError{Steps: size.Subsets}
	}
	return err
}

// toPaper keeps the numbers of nodes and arcs. A link becomes two arcs.
func toPaper(d *digraph.Digraph, weights []int64) *paper.Digraph {
	arcs := make([]paper.Arc, len(d.Tail))
	for a := range arcs {
		arcs[a] = paper.Arc{Tail: int(d.Tail[a]), Head: int(d.Head[a])}
	}
	return &paper.Digraph{N: d.N, Arcs: arcs, Count: d.Count, Weight: weights}
}
