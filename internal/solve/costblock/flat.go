package costblock

// Dual sets as digraphs without costs.
//
// A union that enters a dual set k times stays a union if the arcs that leave the
// dual set are moved to leave from one node of it, its anchor: the forests inside
// the dual set and those around it are independent. So whatever blocks all unions
// in the digraph with moved tails blocks the cheapest. The converse holds as
// long as k trees inside each dual set can start at its anchor, since the arcs
// that enter the dual set then need only reach the anchor by disjoint paths.
//
// A dual set may be pinned instead: it must be entered by the very arcs that enter
// it in one given union, and is then a single node to those around it. That
// leaves out some unions, but needs no anchor.

import (
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

// A flat is the inside of one dual set, with the dual sets within it anchored or
// pinned.
type flat struct {
	digraph.Digraph
	s *search
	// number holds the node of the flat for each of Order[first:], up to the set's end.
	number []int32
	first  int32
	// origin holds the face's number for each arc, or none.
	origin []int32
	// pinned marks the nodes that stand for a pinned dual set.
	pinned []bool
	// gate holds, for a node with forced arcs, the node that its other arcs enter.
	gate []int32
}

func (s *search) flatten(x int32, gs *guards) *flat {
	g := &flat{s: s, number: make([]int32, len(s.Nodes(x))), first: s.Sets[x].First}
	open := []int32{x}
	for i := 0; i < len(open); i++ {
		for _, c := range s.Sets[open[i]].Children {
			if isSet := int(c) >= s.N; isSet && !gs.of(c).pinned {
				open = append(open, c)
			} else {
				id := g.addNode(isSet)
				for at := s.Sets[c].First; at < s.Sets[c].End; at++ {
					g.number[at-g.first] = id
				}
			}
		}
	}
	for _, x := range open {
		for _, a := range s.Sets[x].Arcs {
			g.admit(a, g.node(gs.anchor(s.Exit[a])), gs.base, false)
		}
	}
	return g
}

// node returns the node of g that stands for the face's node v.
func (g *flat) node(v int32) int32 { return g.number[g.s.Sets[v].First-g.first] }

func (g *flat) addNode(pinned bool) int32 {
	g.N, g.pinned, g.gate = g.N+1, append(g.pinned, pinned), append(g.gate, none)
	return int32(g.N - 1)
}

// admit adds the face's arc a from the given tail. If it is pinned, it has just
// the copies that base uses. Removing those, or forced ones, is weighed elsewhere.
func (g *flat) admit(a, tail int32, base []int64, pinned bool) {
	s := g.s
	v := s.Head[a]
	head := g.node(v)
	if s.forced[v] > 0 && !s.Forced[a] && !g.pinned[head] {
		// The forced arcs leave room for only so many others.
		if g.gate[head] == none {
			gate := g.addNode(false)
			g.gate[head] = gate
			g.addArc(none, gate, head, s.K-s.forced[v], inf)
			g.addArc(none, head, gate, s.K, inf)
		}
		head = g.gate[head]
	}
	switch {
	case pinned || g.pinned[head]:
		g.addArc(a, tail, head, base[a], inf)
	case s.Forced[a]:
		g.addArc(a, tail, head, s.left[a], inf)
	default:
		g.addArc(a, tail, head, s.spared[a], inf)
		g.addArc(a, tail, head, s.left[a]-s.spared[a], s.Weight[a])
	}
}

func (g *flat) addArc(origin, tail, head int32, count, weight int64) {
	if count > 0 {
		g.origin, g.Tail, g.Head = append(g.origin, origin), append(g.Tail, tail), append(g.Head, head)
		g.Count, g.Weight = append(g.Count, count), append(g.Weight, weight)
	}
}

// quotient returns some arcs of g on n nodes, where rename gives each end its new
// number, or none to drop the arc. The result has no numbers for the face's nodes.
func (g *flat) quotient(n int, arcs []int32, rename func(v int32) int32) *flat {
	h := &flat{Digraph: digraph.Digraph{N: n}, s: g.s}
	for _, a := range arcs {
		if tail, head := rename(g.Tail[a]), rename(g.Head[a]); tail != none && head != none && tail != head {
			h.addArc(g.origin[a], tail, head, g.Count[a], g.Weight[a])
		}
	}
	return h
}

// clone returns a copy to which nodes and arcs may be added.
func (g *flat) clone() *flat {
	h := *g
	h.Tail, h.Head, h.Count, h.Weight = slices.Clip(h.Tail), slices.Clip(h.Head), slices.Clip(h.Count), slices.Clip(h.Weight)
	h.origin, h.pinned, h.gate = slices.Clip(h.origin), slices.Clip(h.pinned), slices.Clone(h.gate)
	return &h
}

func (g *flat) reversed() *flat {
	h := *g
	h.Tail, h.Head = g.Head, g.Tail
	return &h
}

// problem returns the problem on a copy of g's header, without mates.
func (g *flat) problem(root int32) digraph.Problem {
	d := g.Digraph
	return digraph.Problem{Digraph: &d, K: g.s.K, Root: root, Threads: g.s.Threads}
}

// withLinks returns the problem with the removable arcs of each link as mates,
// or without mates and false if moved tails keep a pair from being opposite.
func (g *flat) withLinks(root int32) (digraph.Problem, bool) {
	p, waiting := g.problem(root), map[int32]int32{}
	for a, origin := range g.origin {
		if g.Weight[a] == inf || g.s.Mate[origin] == none {
			continue
		}
		b, found := waiting[g.s.Mate[origin]]
		if waiting[origin] = int32(a); !found {
			continue
		}
		if g.Tail[a] != g.Head[b] || g.Head[a] != g.Tail[b] {
			return g.problem(root), false
		}
		if p.Mate == nil {
			p.Mate = slices.Repeat([]int32{none}, len(g.origin))
		}
		p.Mate[a], p.Mate[b] = b, int32(a)
	}
	return p, true
}

// inFace gives removals in g the face's numbers.
func (g *flat) inFace(remove []digraph.Removal) []digraph.Removal {
	for i, r := range remove {
		remove[i].Arc = g.origin[r.Arc]
	}
	return remove
}

// within keeps the face's nodes that are in a set of g.
func (g *flat) within(nodes, set []int32) []int32 {
	in := g.marks(set)
	return slices.DeleteFunc(nodes, func(v int32) bool { return !in[g.node(v)] })
}

// marks returns which nodes of g are in the set.
func (g *flat) marks(set []int32) []bool {
	in := make([]bool, g.N)
	for _, v := range set {
		in[v] = true
	}
	return in
}
