package arbcut

import (
	"context"
	"fmt"
	"math"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/bypaper"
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

// searchByPaper is the search of the method Paper.
func searchByPaper(ctx context.Context, p digraph.Problem, _ int) (answer, error) {
	const mostSeconds = 300
	b, err := bypaper.Block(ctx, p, func(measure func() (paper.Size, error)) error {
		if _, limited := ctx.Deadline(); limited {
			return nil
		}
		size, err := measure()
		if err == nil && size.Seconds > mostSeconds {
			err = &TooLargeError{Steps: size.Subsets}
		}
		return err
	})
	return single(b), err
}
