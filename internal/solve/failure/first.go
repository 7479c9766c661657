package failure

// This file finds a first blocker without a search, by starving single nodes.

import (
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/block"
	"github.com/arbcut/arbcut/internal/solve/cut"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

func (s *search) offerFirst() {
	find := s.starveByGroups
	if s.Units.Nodes {
		find = s.isolateNode
	}
	if items, sets := find(); sets != nil {
		c := choice{s.blocker(items), items}
		c.Sets = sets
		s.keep(c)
	}
}

// isolateNode removes the neighbours of the node where that looks cheapest. With
// a root, only those that feed it must go.
func (m *model) isolateNode() (items []int32, sets [][]int32) {
	sides := [][2][]int32{{m.Head, m.Tail}}
	if m.Root == digraph.None {
		sides = append(sides, [2][]int32{m.Tail, m.Head})
	}
	price := make([]int64, m.N)
	for _, side := range sides {
		for a, v := range side[0] {
			price[v] = flow.Add(price[v], m.price[side[1][a]])
		}
	}
	best := digraph.None
	for v := range int32(m.N) {
		if v != m.Root && price[v] != digraph.Inf && (best == digraph.None || price[v] < price[best]) && (m.Terminals == nil || v == m.Terminals[0]) {
			best = v
		}
	}
	for _, side := range sides {
		for a, v := range side[0] {
			if v == best {
				items = append(items, side[1][a])
			}
		}
	}
	items = slices.Compact(slices.Sorted(slices.Values(items)))
	switch {
	case best == digraph.None || len(items)+2 > m.N:
		return nil, nil
	case m.Root != digraph.None:
		return items, [][]int32{{best}}
	}
	return items, [][]int32{{best}, cut.Complement(m.N, append(slices.Clone(items), best))}
}

// starveByGroups takes a quick blocker of the strands, each at the price of its
// cheapest item, and then those items.
func (m *model) starveByGroups() (items []int32, sets [][]int32) {
	d := &digraph.Digraph{N: m.N}
	cheapest := slices.Repeat([]int32{digraph.None}, len(m.strands))
	var copies int64
	for _, s := range m.strands {
		copies += s.copies
	}
	heaviest := max(digraph.Limit/(m.K+2)/(copies+2), 1) // keeps the sums within the limit
	for i, s := range m.strands {
		price := digraph.Inf
		for _, j := range m.byStrand.At(int32(i)) {
			if item := m.taker[j]; m.price[item] < price {
				cheapest[i], price = item, m.price[item]
			}
		}
		if price != digraph.Inf {
			price = min((price+s.copies-1)/s.copies, heaviest)
		}
		d.Tail, d.Head, d.Count, d.Weight = append(d.Tail, s.tail), append(d.Head, s.head), append(d.Count, s.copies), append(d.Weight, price)
	}
	b := block.Quick(digraph.Problem{Digraph: d, K: m.K, Root: m.Root, Terminals: m.Terminals, Threads: m.Threads})
	for _, r := range b.Remove {
		if !slices.ContainsFunc(m.byStrand.At(r.Arc), func(j int32) bool { return slices.Contains(items, m.taker[j]) }) {
			items = append(items, cheapest[r.Arc])
		}
	}
	if b.Value == digraph.Inf {
		return nil, nil
	}
	return items, b.Sets
}

// Quick returns the first blocker, which may have items to spare.
func Quick(p digraph.Problem) digraph.Blocker {
	p.Progress = nil
	s := newSearch(context.Background(), p, 0)
	if s.offerFirst(); len(s.found) == 0 {
		return digraph.Blocker{Value: digraph.Inf}
	}
	return s.found[0].Blocker
}
