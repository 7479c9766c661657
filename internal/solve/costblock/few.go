package costblock

// Large counts on few nodes, where branching on copies would never end.
//
// By Rado's theorem, no cheapest union is left exactly if the arcs into some
// node set R cannot give each of its nodes k. The most they can give is the
// least, over all ways to part each dual set's children into blocks, of k for each
// child beyond the first of its block, plus the arcs into R between blocks.
// This file prices every choice of blocks and R, in time that no count affects.

import (
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

// hasFewObstructions reports whether counts are large, and enumerate is in reach.
func (s *search) hasFewObstructions() bool {
	const manyCopies, mostChoices = 4, 2e9
	bell := []float64{1, 1, 2, 5, 15, 52, 203, 877, 4140, 21147, 115975, 678570}
	if s.K <= manyCopies || s.N > 30 || slices.Max(s.left[:len(s.left)-s.addedArcs()]) <= manyCopies {
		return false
	}
	choices := float64(int64(1) << (s.N - 1))
	for _, m := range s.Sets[s.N:] {
		if len(m.Children) >= len(bell) {
			return false
		}
		choices *= bell[len(m.Children)]
	}
	return choices <= mostChoices
}

func (s *search) addedArcs() int {
	if s.original.Root != none {
		return 0
	}
	return len(s.Sets[s.top()].Arcs)
}

// An enumeration holds the blocks chosen so far.
type enumeration struct {
	*search
	// block holds each dual set's block among its siblings, and entry the largest
	// dual set that each arc enters.
	block, entry []int32
	// between holds the arcs into each node that join different blocks.
	between [][]int32
	// With no copy weighed over threshold, arcs cost at least their weight less threshold
	// for each copy that may stay. Node v adds excess[v] to that bound if it joins
	// R, and the nodes from v on add at least rest[v].
	threshold    int64
	excess, rest []int64
}

func (s *search) enumerate() {
	e := &enumeration{
		search: s, block: make([]int32, len(s.Sets)), entry: slices.Clone(s.Head),
		between: make([][]int32, s.N), excess: make([]int64, s.N), rest: make([]int64, s.N+1),
	}
	for a := range e.entry {
		for s.Sets[e.entry[a]].Parent != s.Sets[s.Exit[a]].Parent {
			e.entry[a] = s.Sets[e.entry[a]].Parent
		}
	}
	e.part(int32(s.N), 0, 0, 0)
}

// part chooses blocks from child i of dual set x on, where its earlier children
// are in so many blocks, and the blocks so far can give that much.
func (e *enumeration) part(x int32, i int, blocks int32, given int64) {
	switch {
	case e.Over():
	case x > e.top():
		for v := range e.between {
			e.between[v] = e.between[v][:0]
		}
		for a, head := range e.Head {
			switch isInside := e.block[e.Exit[a]] == e.block[e.entry[a]]; {
			case e.Forced[a] && isInside:
				given -= e.left[a]
			case !e.Forced[a] && !isInside && e.left[a] > 0:
				e.between[head] = append(e.between[head], int32(a))
			}
		}
		e.weighNodes()
		e.starve(0, -given-1, (given+1)*e.threshold, make([]int32, 0, len(e.Head)))
	case i == len(e.Sets[x].Children):
		e.part(x+1, 0, 0, given)
	default:
		child := e.Sets[x].Children[i]
		e.block[child] = blocks
		e.part(x, i+1, blocks+1, given)
		for b := range blocks {
			e.block[child] = b
			e.part(x, i+1, blocks, given+e.K)
		}
	}
}

// weighNodes sets threshold, excess and rest.
func (e *enumeration) weighNodes() {
	plenty := e.K * int64(e.N) // more copies than can ever stay
	if e.threshold = 0; e.best != nil {
		e.threshold = min(e.Weight[e.heaviest(e.best).Arc], digraph.Limit/plenty/int64(len(e.Head)+2))
	}
	for v := e.N - 1; v >= 0; v-- {
		e.excess[v] = -e.threshold * (e.K - e.forced[v])
		for _, a := range e.between[v] {
			e.excess[v] += min(e.left[a], plenty) * min(e.Weight[a], e.threshold)
		}
		if e.rest[v] = e.rest[v+1]; int32(v) != e.Root {
			e.rest[v] += min(e.excess[v], 0)
		}
	}
}

// starve chooses R from node v on. So far, stay copies of the arcs may stay, and
// the bound on their price is least.
func (e *enumeration) starve(v int32, stay, least int64, arcs []int32) {
	switch {
	case stay+e.K*int64(e.N-int(v)) < 0 || least+e.rest[v] >= e.budget()*e.arcsPerPrice():
	case int(v) == e.N:
		if remove := e.allBut(stay, arcs, e.budget()); remove != nil {
			e.offer(remove)
		}
	case v == e.Root:
		e.starve(v+1, stay, least, arcs)
	default:
		e.starve(v+1, stay+e.K-e.forced[v], least+e.excess[v], append(arcs, e.between[v]...))
		if len(e.between[v]) > 0 {
			e.starve(v+1, stay, least, arcs)
		}
	}
}
