package block

// This file finds the cheapest disjoint sets for chosen first sinks and shortfalls.
// Each member is solved alone. Where two overlap, the search branches on
// whether the first holds a shared node.

import (
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/cut"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// A member is a set to be found, and the cheapest one that fits.
type member struct {
	isCentral bool
	shortfall int64
	// The set holds inside, whose first node is its first sink or the pivot, and
	// avoids outside.
	inside, outside []int32
	// far is the side of the member's cut that lacks the pivot. While it is nil,
	// the member is unsolved, and price is a lower bound.
	far   []int32
	price int64
}

func total(members []member) (sum int64) {
	for _, m := range members {
		sum = flow.Add(sum, m.price)
	}
	return sum
}

func (c *chooser) newCentral(shortfall int64) member {
	m := member{isCentral: true, shortfall: shortfall, inside: []int32{c.pivot}}
	if c.required != digraph.None {
		m.outside = []int32{c.in.Tail[c.required]}
	}
	return m
}

// solve finds the member's set, if one is under the cutoff.
func (c *chooser) solve(m member, cutoff int64) member {
	var best flow.Cut
	if m.isCentral {
		best = c.outer.around(m.outside, m.inside, c.k-m.shortfall, cutoff)
	} else {
		rank := c.rank[m.inside[0]]
		c.inner.flow.AlsoSource = func(v int32) bool { return c.rank[v] < rank }
		best = c.inner.around(m.inside, m.outside, c.k-m.shortfall, cutoff)
		c.inner.flow.AlsoSource = nil
	}
	m.far, m.price = best.Set, best.Value
	return m
}

// without returns m with v kept out, unsolved if its set held v.
func (m member) without(v int32) member {
	if slices.Contains(m.far, v) != m.isCentral {
		m.far = nil
	}
	m.outside = append(slices.Clip(m.outside), v)
	return m
}

// solveAll solves the unsolved members in place, and reports whether they are
// under the cutoff together. Their former prices are lower bounds.
func (c *chooser) solveAll(members []member, cutoff int64) bool {
	for _, m := range members {
		cutoff -= min(m.price, cutoff)
	}
	for i, m := range slices.Backward(members) {
		if m.far == nil && cutoff > 0 {
			members[i] = c.solve(m, cutoff+m.price)
			cutoff -= members[i].price - m.price
		}
	}
	return cutoff > 0
}

// join returns the members and a new one, solved alone but clear of each
// other's first sinks, or nil if they are not under the cutoff together.
func (c *chooser) join(members []member, first int32, shortfall, cutoff int64) []member {
	joined := member{shortfall: shortfall, inside: []int32{first}}
	more := make([]member, 0, len(members)+1)
	for _, m := range members {
		joined.outside = append(joined.outside, m.inside[0])
		more = append(more, m.without(first))
	}
	if more = append(more, joined); !c.solveAll(more, cutoff) {
		return nil
	}
	return more
}

// separate returns the cheapest disjoint sets for solved members, or nil if
// they are not under cutoff.
func (c *chooser) separate(members []member, cutoff int64) []member {
	if c.Ctx.Err() != nil {
		return nil
	}
	i, j, v := c.overlap(members)
	if v == digraph.None {
		return members
	}
	var best []member
	for _, keeps := range []bool{false, true} {
		branch := slices.Clone(members)
		if keeps {
			branch[i].inside, branch[j] = append(slices.Clip(members[i].inside), v), members[j].without(v)
		} else {
			branch[i] = members[i].without(v)
		}
		if !c.solveAll(branch, cutoff) {
			continue
		}
		if apart := c.separate(branch, cutoff); apart != nil {
			best, cutoff = apart, total(apart)
		}
	}
	return best
}

// overlap returns two members and the middle one of the nodes that they share,
// or None. The central member can only be the first member.
func (c *chooser) overlap(members []member) (i, j int, v int32) {
	defer func() {
		for _, m := range members {
			for _, v := range m.far {
				c.owner[v] = 0
			}
		}
	}()
	const free = -1 // outside the central member, and in no member yet
	for i, m := range members {
		var shared []int32
		for _, v := range m.far {
			switch {
			case m.isCentral:
				c.owner[v] = free
			case c.owner[v] > 0 || c.owner[v] == 0 && members[0].isCentral:
				shared = append(shared, v)
			default:
				c.owner[v] = int32(i + 1)
			}
		}
		if shared != nil {
			v = shared[len(shared)/2]
			return i, max(int(c.owner[v])-1, 0), v
		}
	}
	return 0, 0, digraph.None
}

// finish offers the best blocker for members whose shortfalls add up to k+1.
func (c *chooser) finish(members []member) {
	if c.halved {
		c.settleLinks(members, 0)
	} else if apart := c.separate(members, c.priceCutoff()); apart != nil {
		c.offer(c.sets(apart))
	}
}

func (c *chooser) sets(members []member) [][]int32 {
	sets := make([][]int32, len(members))
	for i, m := range members {
		if sets[i] = m.far; m.isCentral {
			sets[i] = cut.Complement(c.in.N, m.far)
		}
	}
	return sets
}
