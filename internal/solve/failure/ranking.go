package failure

// This file keeps the lightest blockers that a search meets, and trims them.

import (
	"cmp"
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

// A choice is some items, and the blocker that they make.
type choice struct {
	digraph.Blocker
	items []int32
}

// A ranking holds the lightest blockers so far, in order. A list has one more
// than is wanted, which tells whether ties remain.
type ranking struct {
	wanted int
	found  []choice
	worth  int64 // only a lighter blocker would change the answer
}

// keep ranks a blocker, and returns it as it was ranked: for a list, minimal.
func (s *search) keep(c choice) choice {
	if s.wanted > 0 && s.Ctx.Err() == nil {
		if c = s.minimal(c); s.isStopped() && len(s.found) > 0 {
			return c
		}
	}
	s.Improve(c.Value)
	isSame := func(f choice) bool { return slices.Equal(f.Fail, c.Fail) && slices.Equal(f.Remove, c.Remove) }
	if c.Value >= s.worth || slices.ContainsFunc(s.found, isSame) {
		return c
	}
	i, _ := slices.BinarySearchFunc(s.found, c.Value+1, func(f choice, value int64) int { return cmp.Compare(f.Value, value) })
	s.found = slices.Insert(s.found, i, c)
	if n := s.wanted; len(s.found) > n {
		s.found, s.worth = s.found[:n+1], s.found[n].Value
	}
	if n := s.wanted; n > 0 && len(s.found) >= n {
		s.worth = min(s.worth, s.found[n-1].Value+1)
	}
	return c
}

// minimal returns a part of c that blocks, and has no smaller part that does.
//
// Without a root, two nodes that come back together can block where neither
// does alone, so it takes a search for the fewest nodes among those of c.
func (s *search) minimal(c choice) choice {
	if c = s.trim(s.Ctx, c); !s.Units.Nodes || s.Root != digraph.None || len(c.items) < 2 {
		return c
	}
	p := s.Problem
	p.Progress, p.Units = nil, &digraph.Units{Nodes: true, Weight: slices.Repeat([]int64{digraph.Inf}, s.N)}
	for _, v := range c.items {
		p.Units.Weight[v] = 1
	}
	if fewest := Solve(s.Ctx, p); fewest.Value < int64(len(c.items)) {
		c = choice{s.blocker(fewest.Fail), fewest.Fail}
		c.Sets = fewest.Sets
	}
	return c
}

// trim puts back each item, the dearest first, that c blocks without.
func (s *search) trim(ctx context.Context, c choice) choice {
	if s.Units.Nodes && s.Lower == 0 && len(c.items) > 1 { // they may come back together only
		if _, sets, _ := s.outcome(ctx, digraph.Blocker{}); sets != nil {
			return choice{Blocker: digraph.Blocker{Sets: sets}}
		}
	}
	slices.SortStableFunc(c.items, func(a, b int32) int { return cmp.Compare(s.price[b], s.price[a]) })
	for i := 0; i < len(c.items) && ctx.Err() == nil; i++ {
		if c.Value-s.price[c.items[i]] < s.Lower {
			continue
		}
		rest := slices.Concat(c.items[:i], c.items[i+1:])
		b := s.blocker(rest)
		if _, b.Sets, _ = s.outcome(ctx, b); b.Sets == nil {
			continue
		}
		if c, i = (choice{b, rest}), i-1; s.Units.Nodes {
			i = -1 // the node that came back may be one that the others cut off
		}
	}
	return c
}
