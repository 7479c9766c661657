package failure

// This file makes every kind of failure an item that takes whole strands away.
//
// A node takes the arcs that leave it, which cuts every path through it. A
// minimal blocker leaves an edge whole or with under k copies, so an edge of c
// copies is min(k, c) − 1 items of one copy and an item of the rest.

import (
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/cut"
)

type strand struct {
	tail, head int32
	copies     int64
}

// A model is a problem in terms of items. The units come first, by their numbers.
type model struct {
	digraph.Problem
	price []int64           // by item; Inf if it cannot fail
	part  []digraph.Removal // what each item after the units removes
	// tooFine reports that the edges have no items, as they would be too many.
	tooFine bool

	strands []strand
	into    digraph.Adjacency // strands by head
	// Item taker[i] takes strand taken[i]. The two lists index those pairs.
	taker, taken     []int32
	byItem, byStrand digraph.Adjacency
}

// newModel leaves out an edge's items if a group does as much for no more,
// unless every minimal blocker matters.
func newModel(p digraph.Problem, everyBlocker bool) *model {
	m := &model{Problem: p, price: slices.Clone(p.Units.Weight)}
	if p.Units.Nodes && p.Root != digraph.None {
		m.price[p.Root] = digraph.Inf
	}
	groups := m.groupsByArc()
	var pieces int64
	for a, c := range p.Count {
		if m.failsAlone(int32(a)) {
			pieces += min(p.K, c)
		}
	}
	m.tooFine = pieces > 8*int64(len(p.Count))+4096

	firstItem := make([]int32, len(p.Count)) // of the arc's edge
	for a := range int32(len(p.Count)) {
		units := groups(a)
		if p.Units.Nodes {
			units = p.Tail[a : a+1]
		}
		undercuts := func(g int32) bool { return !everyBlocker && m.price[g] <= p.Weight[a] }
		if m.tooFine || !m.failsAlone(a) || slices.ContainsFunc(units, undercuts) {
			m.addStrand(a, p.Count[a], units)
			continue
		}
		firstItem[a] = int32(len(m.price))
		singles := min(p.K, p.Count[a]) - 1
		for i := range singles + 1 {
			piece := digraph.Removal{Arc: a, Count: 1}
			if i == singles {
				piece.Count = p.Count[a] - singles
			}
			if p.Edge(a) == a {
				m.price, m.part = append(m.price, piece.Count*p.Weight[a]), append(m.part, piece)
			}
			m.addStrand(a, piece.Count, append(slices.Clip(units), firstItem[p.Edge(a)]+int32(i)))
		}
	}
	heads := make([]int32, len(m.strands))
	for i, s := range m.strands {
		heads[i] = s.head
	}
	m.into = digraph.NewAdjacency(p.N, heads)
	m.byItem, m.byStrand = digraph.NewAdjacency(len(m.price), m.taker), digraph.NewAdjacency(len(m.strands), m.taken)
	return m
}

func (m *model) failsAlone(a int32) bool { return !m.Units.Nodes && m.Weight[a] != digraph.Inf }

// groupsByArc returns a function that lists the groups of an arc.
func (m *model) groupsByArc() func(a int32) []int32 {
	var arcs, groups []int32
	for g, list := range m.Units.Groups {
		arcs, groups = append(arcs, list...), append(groups, slices.Repeat([]int32{int32(g)}, len(list))...)
	}
	first, sorted := digraph.Group(len(m.Count), arcs, func(i int) int32 { return groups[i] })
	return func(a int32) []int32 { return sorted[first[a]:first[a+1]] }
}

func (m *model) addStrand(a int32, copies int64, items []int32) {
	if copies == 0 {
		return
	}
	for _, item := range items {
		m.taker, m.taken = append(m.taker, item), append(m.taken, int32(len(m.strands)))
	}
	m.strands = append(m.strands, strand{m.Tail[a], m.Head[a], copies})
}

// blocker returns what some items remove, without sets.
func (m *model) blocker(items []int32) digraph.Blocker {
	var b digraph.Blocker
	for _, item := range items {
		if b.Value += m.price[item]; int(item) < len(m.Units.Weight) {
			b.Fail = append(b.Fail, item)
		} else {
			b.Remove = append(b.Remove, m.part[int(item)-len(m.Units.Weight)])
		}
	}
	slices.Sort(b.Fail)
	b.Remove = digraph.Sum(b.Remove)
	return b
}

// without returns the problem that is left when the groups and copies of b are gone.
func (m *model) without(b digraph.Blocker) digraph.Problem {
	p, d := m.Problem, *m.Digraph
	p.Digraph, p.Units, p.Progress, d.Count = &d, nil, nil, slices.Clone(d.Count)
	for _, r := range b.Remove {
		if d.Count[r.Arc] -= r.Count; d.Mate != nil && d.Mate[r.Arc] != digraph.None {
			d.Count[d.Mate[r.Arc]] -= r.Count
		}
	}
	for _, g := range b.Fail {
		for _, a := range m.Units.Groups[g] {
			d.Count[a] = 0
		}
	}
	return p
}

// A supply is a node where some trees start.
type supply struct {
	node  int32
	trees int64
}

// outcome returns where the trees of some union start after b, or else an
// obstruction. It returns neither if no node that matters survives.
func (m *model) outcome(ctx context.Context, b digraph.Blocker) (roots []supply, sets [][]int32, err error) {
	var p digraph.Problem
	original := func(v int32) int32 { return v }
	if m.Units.Nodes {
		var survivors []int32
		if p, survivors = m.among(b.Fail); p.N == 0 || m.Terminals != nil && p.Terminals == nil {
			return nil, nil, nil
		}
		original = func(v int32) int32 { return survivors[v] }
	} else {
		p = m.without(b)
	}
	trees, sets, err := cut.Roots(ctx, p)
	for v, n := range trees {
		if n > 0 {
			roots = append(roots, supply{original(int32(v)), n})
		}
	}
	for _, set := range sets {
		for i, v := range set {
			set[i] = original(v)
		}
	}
	return roots, sets, err
}

// among returns the problem on the nodes that have not failed, and lists them.
func (m *model) among(failed []int32) (p digraph.Problem, survivors []int32) {
	number := make([]int32, m.N)
	for _, v := range failed {
		number[v] = digraph.None
	}
	for v := range int32(m.N) {
		if number[v] != digraph.None {
			number[v], survivors = int32(len(survivors)), append(survivors, v)
		}
	}
	d := &digraph.Digraph{N: len(survivors)}
	for a, c := range m.Count {
		if u, v := number[m.Tail[a]], number[m.Head[a]]; u != digraph.None && v != digraph.None {
			d.Tail, d.Head, d.Count = append(d.Tail, u), append(d.Head, v), append(d.Count, c)
		}
	}
	p = digraph.Problem{Digraph: d, K: m.K, Root: m.Root, Threads: m.Threads}
	if m.Root != digraph.None {
		p.Root = number[m.Root]
	}
	for _, t := range m.Terminals {
		if number[t] != digraph.None {
			p.Terminals = append(p.Terminals, number[t])
		}
	}
	return p, survivors
}
