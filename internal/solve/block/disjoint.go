package block

// This file finds the cheapest disjoint sets for chosen leaders and shortfalls.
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
	giant bool
	short int64
	// The set holds inside, whose first node is the leader or the pivot, and
	// avoids outside.
	inside, outside []int32
	// Cut is the set or, for a giant, its complement. Its Set is nil if none
	// is cheap enough, or if the member has not been solved.
	flow.Cut
}

func (m member) price() int64 {
	if m.Set == nil {
		return digraph.Inf
	}
	return m.Value
}

func total(members []member) int64 {
	var sum int64
	for _, m := range members {
		sum = flow.Add(sum, m.price())
	}
	return sum
}

func (c *chooser) newGiant(short int64) member {
	m := member{giant: true, short: short, inside: []int32{c.pivot}}
	if c.anchor != digraph.None {
		m.outside = []int32{c.in.Tail[c.anchor]}
	}
	return m
}

// solve finds the member's set, if one is under bound.
func (c *chooser) solve(m member, bound int64) member {
	if m.giant {
		m.Cut = c.outer.around(m.outside, m.inside, c.k-m.short, bound)
		return m
	}
	rank := c.rank[m.inside[0]]
	c.inner.flow.AlsoSource = func(v int32) bool { return c.rank[v] < rank }
	m.Cut = c.inner.around(m.inside, m.outside, c.k-m.short, bound)
	c.inner.flow.AlsoSource = nil
	return m
}

// without returns m with v kept out, unsolved if its set held v.
func (m member) without(v int32) member {
	if slices.Contains(m.Set, v) != m.giant {
		m.Set = nil
	}
	m.outside = append(slices.Clip(m.outside), v)
	return m
}

// solveAll solves the unsolved members in place, and reports whether they are
// under bound together. Their former values are lower bounds.
func (c *chooser) solveAll(members []member, bound int64) bool {
	for _, m := range members {
		bound -= min(m.Value, bound)
	}
	for i, m := range slices.Backward(members) {
		if m.Set == nil && bound > 0 {
			members[i] = c.solve(m, bound+m.Value)
			bound -= members[i].Value - m.Value
		}
	}
	return bound > 0
}

// join returns the members and a new one, solved alone but clear of each
// other's leaders, or nil if they are not under bound together.
func (c *chooser) join(members []member, leader int32, short, bound int64) []member {
	joined := member{short: short, inside: []int32{leader}}
	more := make([]member, 0, len(members)+1)
	for _, m := range members {
		joined.outside = append(joined.outside, m.inside[0])
		more = append(more, m.without(leader))
	}
	if more = append(more, joined); !c.solveAll(more, bound) {
		return nil
	}
	return more
}

// separate returns the cheapest disjoint sets for solved members, or nil if
// they are not under bound.
func (c *chooser) separate(members []member, bound int64) []member {
	if c.ctx.Err() != nil {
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
		if !c.solveAll(branch, bound) {
			continue
		}
		if apart := c.separate(branch, bound); apart != nil {
			best, bound = apart, total(apart)
		}
	}
	return best
}

// overlap returns two members and the middle one of the nodes that they share,
// or None. A giant can only be the first member.
func (c *chooser) overlap(members []member) (i, j int, v int32) {
	defer func() {
		for _, m := range members {
			for _, v := range m.Set {
				c.owner[v] = 0
			}
		}
	}()
	const free = -1 // outside the giant, and in no member yet
	for i, m := range members {
		var shared []int32
		for _, v := range m.Set {
			switch {
			case m.giant:
				c.owner[v] = free
			case c.owner[v] > 0 || c.owner[v] == 0 && members[0].giant:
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
	} else if apart := c.separate(members, c.target()); apart != nil {
		c.offer(c.sets(apart))
	}
}

func (c *chooser) sets(members []member) [][]int32 {
	sets := make([][]int32, len(members))
	for i, m := range members {
		if sets[i] = m.Set; m.giant {
			sets[i] = cut.Complement(c.in.N, m.Set)
		}
	}
	return sets
}
