package failure

// This file blocks by nodes from a root, with each node v split into an arc from
// v, where its arcs arrive, to N+v, where they leave. All other arcs are
// protected, and the nodes that matter are terminals at their first halves.
//
// Up to k − 1 arcs may stay, and that must not make a node cheaper. So the arc of
// a node has more copies than any k − 1 copies weigh: a lightest blocker is then
// lightest in whole nodes too.

import (
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/block"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// bySplitting solves the problem, unless the copies would overflow.
func (s *search) bySplitting() bool {
	var heaviest int64
	for _, w := range s.price {
		if w != digraph.Inf {
			heaviest = max(heaviest, w)
		}
	}
	copies := max(s.K, (s.K-1)*heaviest+1)
	if flow.Times(copies, s.Cutoff+int64(s.N)) > digraph.Limit/(s.K+3) {
		return false
	}
	inNodes := func(weight int64) int64 {
		if weight == digraph.Inf {
			return weight
		}
		return (weight + copies - 1) / copies
	}
	p := s.splitNodes(copies)
	if report := s.Problem.Progress; report != nil {
		p.Progress = func(lower, upper int64) { report(inNodes(lower), inNodes(upper)) }
	}
	b := block.Solve(s.Ctx, p)
	if b.Value != digraph.Inf {
		var failed []int32
		for _, r := range b.Remove {
			failed = append(failed, r.Arc)
		}
		c := choice{s.blocker(failed), failed}
		c.Sets = [][]int32{slices.DeleteFunc(b.Sets[0], func(v int32) bool { return int(v) >= s.N || v == s.Root })}
		s.keep(c)
	}
	s.Raise(inNodes(b.Lower))
	return true
}

// splitNodes returns the split problem, in which arc v is that of node v.
func (m *model) splitNodes(copies int64) digraph.Problem {
	n := int32(m.N)
	d := &digraph.Digraph{
		N: 2 * m.N, Tail: make([]int32, n, m.N+len(m.Tail)), Head: make([]int32, n),
		Count:  slices.Concat(slices.Repeat([]int64{copies}, m.N), m.Count),
		Weight: slices.Concat(m.price, slices.Repeat([]int64{digraph.Inf}, len(m.Tail))),
	}
	p := digraph.Problem{Digraph: d, K: m.K, Root: n + m.Root, Terminals: m.Terminals, Threads: m.Threads}
	for v := range n {
		if d.Tail[v], d.Head[v] = v, n+v; m.Terminals == nil && v != m.Root {
			p.Terminals = append(p.Terminals, v)
		}
	}
	for _, u := range m.Tail {
		d.Tail = append(d.Tail, n+u)
	}
	d.Head = append(d.Head, m.Head...)
	return p
}
