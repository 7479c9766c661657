package costblock

// Members as digraphs without costs.
//
// A union that enters a member k times stays a union if the arcs that leave the
// member are moved to leave from one node of it, its anchor: the forests inside
// the member and those around it are independent. So whatever blocks all unions
// in the digraph with moved tails blocks the cheapest. The converse holds as
// long as k trees inside each member can start at its anchor, since the arcs
// that enter the member then need only reach the anchor by disjoint paths.
//
// A member may be pinned instead: it must be entered by the very arcs that enter
// it in one given union, and is then a single node to those around it. That
// leaves out some unions, but needs no anchor.

import (
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

// A flat is the inside of one member, with the members within it anchored or
// pinned. Until the next flatten, search.index holds its nodes' numbers.
type flat struct {
	digraph.Digraph
	s *search
	// origin holds the face's number for each arc, or none.
	origin []int32
	// pinned marks the nodes that stand for a pinned member.
	pinned []bool
	// gate holds, for a node with forced arcs, the node that its other arcs enter.
	gate []int32
}

func (s *search) flatten(x int32, gs *guards) *flat {
	g := &flat{s: s}
	open := []int32{x}
	for i := 0; i < len(open); i++ {
		for _, c := range s.Members[open[i]].Children {
			if isSet := int(c) >= s.N; isSet && !gs.of(c).pinned {
				open = append(open, c)
			} else {
				id := g.addNode(isSet)
				for _, v := range s.Nodes(c) {
					s.index[v] = id
				}
			}
		}
	}
	for _, x := range open {
		for _, a := range s.Members[x].Arcs {
			g.admit(a, s.index[gs.anchor(s.Exit[a])], gs.base, false)
		}
	}
	return g
}

func (g *flat) addNode(pinned bool) int32 {
	g.N, g.pinned, g.gate = g.N+1, append(g.pinned, pinned), append(g.gate, none)
	return int32(g.N - 1)
}

// admit adds the face's arc a from the given tail. If it is pinned, it has just
// the copies that base uses. Removing those, or forced ones, is weighed elsewhere.
func (g *flat) admit(a, tail int32, base []int64, pinned bool) {
	s := g.s
	v := s.Head[a]
	head := s.index[v]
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

// problem returns the problem on a copy of g's header, without mates.
func (g *flat) problem(k int64, root int32) digraph.Problem {
	d := g.Digraph
	return digraph.Problem{Digraph: &d, K: k, Root: root, Threads: g.s.Threads}
}

// mates pairs the removable arcs of each link, or returns nil if there are no
// such pairs. It reports false if moved tails keep a pair from being opposite.
func (g *flat) mates() ([]int32, bool) {
	if !g.s.links {
		return nil, true
	}
	var mate []int32
	waiting := map[int32]int32{}
	for a, origin := range g.origin {
		if g.Weight[a] == inf || g.s.twin[origin] == none {
			continue
		}
		b, found := waiting[g.s.twin[origin]]
		if waiting[origin] = int32(a); !found {
			continue
		}
		if g.Tail[a] != g.Head[b] || g.Head[a] != g.Tail[b] {
			return nil, false
		}
		if mate == nil {
			mate = slices.Repeat([]int32{none}, len(g.origin))
		}
		mate[a], mate[b] = b, int32(a)
	}
	return mate, true
}

// inFace gives removals in g the face's numbers.
func (g *flat) inFace(remove []digraph.Removal) []digraph.Removal {
	for i, r := range remove {
		remove[i].Arc = g.origin[r.Arc]
	}
	return remove
}

// marks returns which nodes of g are in the set.
func (g *flat) marks(set []int32) []bool {
	in := make([]bool, g.N)
	for _, v := range set {
		in[v] = true
	}
	return in
}
