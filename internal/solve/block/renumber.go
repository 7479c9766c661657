package block

// This file numbers the nodes so that neighbours lie close in memory, which is
// what a search through a large mesh, ring or road map spends its time on.

import (
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

// renumbered returns p with its nodes in breadth-first order, if that is
// likely to pay, and a function that takes a blocker of it back to p.
func renumbered(p digraph.Problem) (digraph.Problem, func(digraph.Blocker) digraph.Blocker) {
	const fitsInCache = 1 << 16 // arcs
	var order []int32
	if len(p.Head) > fitsInCache && !mixesQuickly(p.Digraph) {
		var number []int32
		order, number = breadthFirst(p.Digraph)
		d := *p.Digraph
		d.Tail, d.Head = make([]int32, len(p.Tail)), make([]int32, len(p.Head))
		for a := range d.Tail {
			d.Tail[a], d.Head[a] = number[p.Tail[a]], number[p.Head[a]]
		}
		if p.Digraph = &d; p.Root != digraph.None {
			p.Root = number[p.Root]
		}
		p.Terminals = slices.Clone(p.Terminals)
		for i, v := range p.Terminals {
			p.Terminals[i] = number[v]
		}
	}
	return p, func(b digraph.Blocker) digraph.Blocker {
		b.Sets = slices.Clone(b.Sets)
		for i, set := range b.Sets {
			set = slices.Clone(set)
			for j := 0; order != nil && j < len(set); j++ {
				set[j] = order[set[j]]
			}
			slices.Sort(set)
			b.Sets[i] = set
		}
		slices.SortFunc(b.Sets, func(x, y []int32) int { return int(x[0] - y[0]) })
		return b
	}
}

// mixesQuickly reports whether three passes over the arcs carry a mark from one
// node to many. Then the digraph is in a good order already, or has none.
func mixesQuickly(d *digraph.Digraph) bool {
	marked, count := make([]bool, d.N), 0
	marked[d.Tail[0]] = true
	for range 3 {
		for a, u := range d.Tail {
			if v := d.Head[a]; marked[u] != marked[v] {
				marked[u], marked[v] = true, true
				if count++; count > d.N/16 {
					return true
				}
			}
		}
	}
	return false
}

// breadthFirst returns the nodes in the order of a backward search, and the
// place of each in that order.
func breadthFirst(d *digraph.Digraph) (order, number []int32) {
	first, tails := digraph.Group(d.N, d.Head, func(a int) int32 { return d.Tail[a] })
	order, number = make([]int32, 0, d.N), make([]int32, d.N)
	seen := make([]bool, d.N)
	for start := range int32(d.N) {
		if seen[start] {
			continue
		}
		order, seen[start] = append(order, start), true
		for i := len(order) - 1; i < len(order); i++ {
			v := order[i]
			number[v] = int32(i)
			for _, u := range tails[first[v]:first[v+1]] {
				if !seen[u] {
					order, seen[u] = append(order, u), true
				}
			}
		}
	}
	return order, number
}
