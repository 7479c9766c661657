package explain

import (
	"fmt"

	"github.com/arbcut/arbcut"
)

// RoutesAnswer gives the outcome of Routes in two sentences.
func (x *Network) RoutesAnswer(r *arbcut.RoutesResult) string {
	if r.Destinations == 0 {
		return "Stopped before any routes were found."
	}
	goal := Count(r.Destinations, "destination")
	if r.Root != nil {
		goal = x.Node(*r.Root)
	}
	answer := fmt.Sprintf("The network has %s toward %s. ", Count(r.Routes, "route"), goal)
	if r.Status == arbcut.TimeLimit {
		answer = fmt.Sprintf("Stopped after %s toward %s of %d. ", Count(r.Routes, "route"), goal, x.View.Size())
	}
	return answer + x.reached("Each node has as many as it has disjoint paths", r.ShortPairs, "pair")
}
