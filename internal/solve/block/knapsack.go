package block

// This file picks leaders and shortfalls, depth first. The bound on what is
// still to be picked is a knapsack over the leaders' prices, which is exact but
// for overlaps.

import (
	"cmp"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// A knapsack is a search over one list of leaders.
type knapsack struct {
	*chooser
	leaders []leader
	rest    [][]int64 // rest[i][d] is the least price of a shortfall of d from leaders[i:]
	tries   int64     // how many more members may be tried
}

func (c *chooser) newKnapsack(leaders []leader) *knapsack {
	for i, l := range leaders {
		leaders[i].rate = float64(digraph.Inf)
		for d := int64(1); d <= c.most; d++ {
			leaders[i].rate = min(leaders[i].rate, float64(l.prices[d])/float64(d))
		}
	}
	// The best buys come first and, of equals, the last sinks, whose sets are small.
	slices.SortFunc(leaders, func(a, b leader) int {
		return cmp.Or(cmp.Compare(a.rate, b.rate), cmp.Compare(c.rank[b.node], c.rank[a.node]))
	})
	rest := make([][]int64, len(leaders)+1)
	rest[len(leaders)] = slices.Repeat([]int64{digraph.Inf}, int(c.k+2))
	rest[len(leaders)][0] = 0
	for i, l := range slices.Backward(leaders) {
		rest[i] = slices.Clone(rest[i+1])
		for d := int64(1); d <= c.most; d++ {
			for total := d; total <= c.k+1 && l.prices[d] != digraph.Inf; total++ {
				rest[i][total] = min(rest[i][total], flow.Add(l.prices[d], rest[i+1][total-d]))
			}
		}
	}
	return &knapsack{c, leaders, rest, digraph.Inf}
}

// dive is exhaust with a limited number of tries, which proves nothing.
func (s *knapsack) dive(giant []member, spent, tries int64) {
	s.tries = tries
	s.exhaust(giant, spent, 0)
}

// exhaust tries every way to complete the giant, if any, which costs at least
// spent. No case that is still to come is under later.
func (s *knapsack) exhaust(giant []member, spent, later int64) {
	left := s.k + 1
	if giant != nil {
		left -= giant[0].short
	}
	for i := 0; s.isPromising(i, left, spent); i++ {
		s.raise(min(flow.Add(spent, s.rest[i][left]), later))
		s.pick(i, left, giant, spent)
	}
}

func (s *knapsack) isPromising(i int, left, spent int64) bool {
	return flow.Add(spent, s.rest[i][left]) < s.target() && s.tries > 0 && !s.isOver()
}

// pick adds a member of leaders[i] to those chosen, and goes on from there.
func (s *knapsack) pick(i int, left int64, chosen []member, spent int64) {
	for d := min(left, s.most); d > 0; d-- {
		rest := s.rest[i+1][left-d]
		if flow.Add(flow.Add(spent, s.leaders[i].prices[d]), rest) >= s.target() {
			continue
		}
		s.tries--
		more := s.join(chosen, s.leaders[i].node, d, s.target()-rest)
		switch {
		case more == nil:
		case d == left:
			s.finish(more)
		default:
			apart := s.separate(more, s.target()-rest)
			for next := i + 1; apart != nil && s.isPromising(next, left-d, total(apart)); next++ {
				s.pick(next, left-d, more, total(apart))
			}
		}
	}
}
