package block

// This file picks first sinks and shortfalls, depth first. The bound on what is
// still to be picked is a knapsack over the first sinks' prices, which is exact but
// for overlaps.

import (
	"cmp"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// A knapsack is a search over one list of first sinks.
type knapsack struct {
	*chooser
	sinks []firstSink
	rest  [][]int64 // rest[i][d] is the least price of a shortfall of d from sinks[i:]
	tries int64     // how many more members may be tried
}

func (c *chooser) newKnapsack(sinks []firstSink) *knapsack {
	for i, l := range sinks {
		sinks[i].rate = float64(digraph.Inf)
		for d := int64(1); d <= c.most; d++ {
			sinks[i].rate = min(sinks[i].rate, float64(l.prices[d])/float64(d))
		}
	}
	// The best buys come first and, of equals, the last sinks, whose sets are small.
	slices.SortFunc(sinks, func(a, b firstSink) int {
		return cmp.Or(cmp.Compare(a.rate, b.rate), cmp.Compare(c.rank[b.node], c.rank[a.node]))
	})
	rest := make([][]int64, len(sinks)+1)
	rest[len(sinks)] = slices.Repeat([]int64{digraph.Inf}, int(c.k+2))
	rest[len(sinks)][0] = 0
	for i, l := range slices.Backward(sinks) {
		rest[i] = slices.Clone(rest[i+1])
		for d := int64(1); d <= c.most; d++ {
			for total := d; total <= c.k+1 && l.prices[d] != digraph.Inf; total++ {
				rest[i][total] = min(rest[i][total], flow.Add(l.prices[d], rest[i+1][total-d]))
			}
		}
	}
	return &knapsack{c, sinks, rest, digraph.Inf}
}

// dive is exhaust with a limited number of tries, which proves nothing.
func (s *knapsack) dive(central []member, spent, tries int64) {
	s.tries = tries
	s.exhaust(central, spent, 0)
}

// exhaust tries every way to complete the central member, if any, which costs at least
// spent. No case that is still to come is under later.
func (s *knapsack) exhaust(central []member, spent, later int64) {
	left := s.k + 1
	if central != nil {
		left -= central[0].shortfall
	}
	for i := 0; s.isPromising(i, left, spent); i++ {
		s.raisePrice(min(flow.Add(spent, s.rest[i][left]), later))
		s.pick(i, left, central, spent)
	}
}

func (s *knapsack) isPromising(i int, left, spent int64) bool {
	return flow.Add(spent, s.rest[i][left]) < s.priceCutoff() && s.tries > 0 && !s.Over()
}

// pick adds a member of sinks[i] to those chosen, and goes on from there.
func (s *knapsack) pick(i int, left int64, chosen []member, spent int64) {
	for d := min(left, s.most); d > 0; d-- {
		rest := s.rest[i+1][left-d]
		if flow.Add(flow.Add(spent, s.sinks[i].prices[d]), rest) >= s.priceCutoff() {
			continue
		}
		s.tries--
		more := s.join(chosen, s.sinks[i].node, d, s.priceCutoff()-rest)
		switch {
		case more == nil:
		case d == left:
			s.finish(more)
		default:
			apart := s.separate(more, s.priceCutoff()-rest)
			for next := i + 1; apart != nil && s.isPromising(next, left-d, total(apart)); next++ {
				s.pick(next, left-d, more, total(apart))
			}
		}
	}
}
