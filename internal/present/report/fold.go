package report

// This file draws the neighbourhood of a weak place, and folds the rest.

import (
	"slices"

	"github.com/arbcut/arbcut"
)

// The limits of a readable neighbourhood.
const (
	mostMarked     = 200 // removed or entering edges with a row
	mostFoldedRows = 300 // before the other edges are bundled
	mostDrawn      = 56  // nodes
	smallSet       = 22  // nodes of a set that is drawn whole
	enoughDrawn    = 22  // past this, no mere neighbours are added
	enoughLines    = 30  // nor past this many pairs of drawn neighbours
	mostStarted    = 4   // large sets that are drawn even if no marked edge reaches them
)

// neighbourhood returns the scene around some nodes, the lost edges and the sets.
func (n *network) neighbourhood(focus []int, remove []arbcut.Removal, member []int32) *scene {
	var marked []int32
	isRemoved := map[int32]bool{}
	for _, r := range remove {
		if e := int32(r.Edge); !isRemoved[e] && len(marked) < mostMarked {
			marked, isRemoved[e] = append(marked, e), true
		}
	}
	for _, e := range n.edges {
		if edge := n.Edges[e]; len(marked) < mostMarked && n.Enters(member, edge.From, edge.To, edge.Undirected) && !isRemoved[e] {
			marked = append(marked, e)
		}
	}
	v := n.newScene()
	for _, u := range focus[:min(len(focus), mostDrawn/2)] {
		v.draw(u)
	}
	v.chooseNodes(marked, member)
	v.addNeighbours()
	v.addRows(marked, v.fold(member))
	v.layOut(v.members(member))
	return v
}

// chooseNodes draws the root, the ends of the marked edges, the small sets or
// the few nodes in no set.
func (v *scene) chooseNodes(marked []int32, member []int32) {
	n := v.net
	if n.root >= 0 {
		v.draw(n.root)
	}
	for _, e := range marked {
		if len(v.drawn)+2 <= mostDrawn-smallSet/2 {
			v.draw(n.Edges[e].From)
			v.draw(n.Edges[e].To)
		}
	}
	classes := make([][]int, slices.Max(member)+1)
	for u := range n.KeptNodes() {
		classes[member[u]] = append(classes[member[u]], u)
	}
	for _, class := range classes {
		if len(class) <= smallSet && len(v.drawn)+len(class) <= mostDrawn {
			for _, u := range class {
				v.draw(u)
			}
		}
	}
	// A set that nothing enters has no marked edge to start from. The largest
	// sets come last.
	for _, class := range classes[max(len(classes)-mostStarted, 0):] {
		if len(class) > 0 && len(v.drawn) < mostDrawn && !slices.ContainsFunc(class, v.has) {
			v.draw(class[0])
		}
	}
}

// addNeighbours gives a sparse picture some surroundings.
func (v *scene) addNeighbours() {
	n := v.net
	lines := map[[2]int]bool{}
	join := func(u int) {
		for w := range n.neighbours(u) {
			if v.has(w) {
				lines[[2]int{min(u, w), max(u, w)}] = true
			}
		}
	}
	for _, u := range v.drawn {
		join(u)
	}
	// Each drawn node in turn brings one neighbour, so that no hub brings all.
	for turns := slices.Clone(v.drawn); len(turns) > 0 && len(v.drawn) < enoughDrawn && len(lines) < enoughLines; turns = turns[1:] {
		for w := range n.neighbours(turns[0]) {
			if !v.has(w) {
				v.draw(w)
				join(w)
				turns = append(turns, turns[0], w)
				break
			}
		}
	}
}

// fold adds a node for the rest of each set that is partly drawn, and one for
// all other undrawn nodes. It returns the scene's node for each node of the network.
func (v *scene) fold(member []int32) []int32 {
	n := v.net
	place := slices.Repeat([]int32{-1}, len(n.Nodes))
	begun := map[int32]bool{}
	for i, u := range v.drawn {
		place[u], begun[member[u]] = int32(i), true
	}
	for u := range n.KeptNodes() {
		if place[u] >= 0 {
			continue
		}
		set := member[u]
		if !begun[set] {
			set = 0
		}
		i := slices.Index(v.folds, set)
		if i < 0 {
			i, v.folds, v.Nodes = len(v.folds), append(v.folds, set), append(v.Nodes, node{})
		}
		place[u] = int32(len(v.drawn) + i)
		v.Nodes[place[u]].Folded++
	}
	return place
}

// addRows gives the marked edges a row each, and so the edges between drawn
// nodes while there is room. It bundles the others, but for those within a fold.
func (v *scene) addRows(marked []int32, place []int32) {
	n := v.net
	for _, e := range marked {
		v.addEdge(e, int(place[n.Edges[e].From]), int(place[n.Edges[e].To]))
	}
	type bundle struct {
		from, to int
		link     bool
	}
	bundles := map[bundle]int32{}
	for _, e := range n.edges {
		edge := n.Edges[e]
		from, to := int(place[edge.From]), int(place[edge.To])
		switch {
		case from == to || v.rowOf[e] != 0:
		case max(from, to) < len(v.drawn) && len(v.Rows) < mostFoldedRows:
			v.addEdge(e, from, to)
		default:
			key := bundle{from, to, edge.Undirected}
			if bundles[key] == 0 {
				bundles[key] = v.addRow(row{Edge: -1, From: from, To: to, Link: edge.Undirected})
			}
			v.rowOf[e] = bundles[key]
			v.Rows[v.rowOf[e]-1].Count += n.Count(int(e))
			if v.split(edge) {
				v.Rows[v.rowOf[e]].Count += n.Count(int(e))
			}
		}
	}
}
