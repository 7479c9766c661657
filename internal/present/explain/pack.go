package explain

import (
	"fmt"

	"github.com/arbcut/arbcut"
)

// PackAnswer gives the outcome of Pack in one sentence.
func (x *Network) PackAnswer(r *arbcut.PackResult) string {
	switch {
	case r.Status == arbcut.TimeLimit:
		return "Stopped before the trees were found."
	case r.Status == arbcut.Infeasible || r.K == 0:
		return fmt.Sprintf("The network has %s.", x.tooFew(max(r.K, 1), r.Root))
	}
	answer := "The network has " + x.trees(r.K, r.Root)
	switch {
	case len(r.Sets) > 0 && r.K == 1:
		answer += ", but no 2 that are arc-disjoint"
	case len(r.Sets) > 0:
		answer += ", and no more"
	}
	switch {
	case r.MinCost != nil && r.K == 1:
		answer += fmt.Sprintf("; the cheapest costs %v", r.MinCost)
	case r.MinCost != nil:
		answer += fmt.Sprintf("; the cheapest %d cost %v in all", r.K, r.MinCost)
	}
	return answer + "."
}

// PackReason says why there are not more trees, or is empty if the result
// does not show that.
func (x *Network) PackReason(r *arbcut.PackResult) string {
	k := r.K
	if r.Status == arbcut.Packed {
		k++
	}
	return x.BlockerReason(k, arbcut.Blocker{Sets: r.Sets})
}
