package pack

import (
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

// origin is the extra node that has an arc to each root.
const origin = 0

// An arc stands for all the parallel arcs between two nodes.
type arc struct {
	tail  int32
	users int32 // the first of the witnesses that use it, in witnesses.users
	room  int64 // copies that no tree has taken
}

// A network is the digraph with its nodes renumbered from 1 in the order of the
// witnesses, its parallel arcs merged, and the origin added.
type network struct {
	n      int32   // nodes, with the origin
	number []int32 // of each node of the digraph
	first  []int32 // the arcs into v are arcs[first[v]:first[v+1]], by tail
	arcs   []arc
	// The arcs out of v are exits[firstExit[v]:firstExit[v+1]].
	firstExit []int32
	exits     []exit
	// Arc a stands for the arcs of the digraph from parts[firstPart[a]] on. The
	// part of an arc from the origin is ^root.
	firstPart, parts []int32
}

// An exit is an arc seen from its tail.
type exit struct{ head, arc int32 }

func newNetwork(d *digraph.Digraph, roots []int64, number []int32) *network {
	g := &network{n: int32(d.N) + 1, number: number}
	byTail, firstOfTail := g.sortByTail(d, roots)
	g.mergeByHead(byTail, firstOfTail, func(part int32) int64 {
		if part < 0 {
			return roots[^part]
		}
		return d.Count[part]
	})
	return g
}

// firstRoot returns the root of most trees.
func firstRoot(roots []int64) int32 { return int32(slices.Index(roots, slices.Max(roots))) }

// numbering follows the given order, except that root comes first.
func numbering(order []int32, root int32) []int32 {
	top := slices.Index(order, root)
	order[0], order[top] = order[top], order[0]
	number := make([]int32, len(order))
	for i, v := range order {
		number[v] = int32(i) + 1
	}
	return number
}

// sortByTail lists the parts that have copies, grouped by tail.
func (g *network) sortByTail(d *digraph.Digraph, roots []int64) (list []exit, first []int32) {
	var starts []exit
	for v, r := range roots {
		if r > 0 {
			starts = append(starts, exit{g.number[v], ^int32(v)})
		}
	}
	tail := slices.Repeat([]int32{origin}, len(starts)+len(d.Count))
	for a, c := range d.Count {
		if tail[len(starts)+a] = g.n; c > 0 {
			tail[len(starts)+a] = g.number[d.Tail[a]]
		}
	}
	first, list = digraph.Group(int(g.n)+1, tail, func(i int) exit {
		if a := i - len(starts); a >= 0 {
			return exit{g.number[d.Head[a]], int32(a)}
		}
		return starts[i]
	})
	return list[:first[g.n]], first[:g.n+1]
}

// mergeByHead builds the arcs, and turns the list of parts into the exits.
func (g *network) mergeByHead(list []exit, firstOfTail []int32, count func(part int32) int64) {
	type cursor struct{ arc, part, tail int32 } // tail is 1 + the last one seen
	next := make([]cursor, g.n+1)
	for u := range g.n {
		for _, e := range list[firstOfTail[u]:firstOfTail[u+1]] {
			c := &next[e.head]
			if c.part++; c.tail != u+1 {
				c.arc, c.tail = c.arc+1, u+1
			}
		}
	}
	g.first = make([]int32, g.n+1)
	var sum cursor
	for v, c := range next {
		next[v], g.first[v] = sum, sum.arc
		sum.arc, sum.part = sum.arc+c.arc, sum.part+c.part
	}
	g.arcs, g.firstPart, g.parts = make([]arc, sum.arc), make([]int32, sum.arc), make([]int32, sum.part)
	g.exits, g.firstExit = list[:0], make([]int32, g.n+1)
	for u := range g.n {
		for _, e := range list[firstOfTail[u]:firstOfTail[u+1]] {
			c := &next[e.head]
			if c.tail != u+1 {
				g.arcs[c.arc], g.firstPart[c.arc] = arc{tail: u, room: count(e.arc)}, c.part
				g.exits = append(g.exits, exit{e.head, c.arc})
				c.arc, c.tail = c.arc+1, u+1
			} else {
				g.arcs[c.arc-1].room += count(e.arc)
			}
			g.parts[c.part] = e.arc
			c.part++
		}
		g.firstExit[u+1] = int32(len(g.exits))
	}
}

// heads returns the head of each arc.
func (g *network) heads() []int32 {
	head := make([]int32, g.first[g.n])
	for v := range g.n {
		for a := g.first[v]; a < g.first[v+1]; a++ {
			head[a] = v
		}
	}
	return head
}

// widestRoot returns the arc from the origin that has the most room.
func (g *network) widestRoot() exit {
	best := g.exits[0]
	for _, e := range g.exits[:g.firstExit[origin+1]] {
		if g.arcs[e.arc].room > g.arcs[best.arc].room {
			best = e
		}
	}
	return best
}

// widest returns the most copies, up to limit, that a root and some arc into
// each other node have room for. It takes one copy for granted.
func (g *network) widest(limit int64) int64 {
	root := g.widestRoot()
	limit = min(limit, g.arcs[root.arc].room)
	for v := int32(1); v < g.n && limit > 1; v++ {
		var most int64
		for a := g.first[v]; a < g.first[v+1] && most < limit; a++ {
			most = max(most, g.arcs[a].room)
		}
		limit = min(limit, most)
	}
	return limit
}
