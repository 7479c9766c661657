package build

import (
	"cmp"
	"slices"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// A packedEdge has its direction_ in the top bits of from.
type packedEdge struct{ from, to uint32 }

const directionShift = 30

func (e packedEdge) Ends() (from, to int32) {
	return int32(e.from & (1<<directionShift - 1)), int32(e.to)
}

func pack(from, to int32, d Direction) packedEdge {
	return packedEdge{uint32(from) | uint32(d)<<directionShift, uint32(to)}
}

func (e packedEdge) direction() Direction { return Direction(e.from >> directionShift) }

// An edgeList keeps its first edges in the slice that the graph will have, if their
// number could be foreseen, and the rest in a third of the space.
type edgeList struct {
	first []arbcut.Edge // From and To hold the halves of a packedEdge
	rest  chunkList[packedEdge]
	Len   int
}

func (l *edgeList) Push(e packedEdge) {
	if l.Len++; len(l.first) < cap(l.first) {
		l.first = append(l.first, arbcut.Edge{From: int(e.from), To: int(e.to)})
	} else {
		l.rest.Push(e)
	}
}

// All yields the edges with their indices.
func (l *edgeList) All(yield func(int, packedEdge) bool) {
	for i, e := range l.first {
		if !yield(i, packedEdge{uint32(e.From), uint32(e.To)}) {
			return
		}
	}
	for i, e := range l.rest.All {
		if !yield(len(l.first)+i, e) {
			return
		}
	}
}

// ReserveLines is for a format with an edge on most lines, before the first edge. It
// sets aside the graph's slices, so that nothing is copied. Pages that stay empty
// cost nothing.
func (b *Builder) ReserveLines() {
	if b.lines == 0 || b.rows > 0 {
		return
	}
	n := int(min(b.lines+b.lines/16, scan.MaxEdges))
	b.Edges.first = make([]arbcut.Edge, 0, n)
	for _, r := range b.roles {
		switch r {
		case NodeWeight:
		case Risk:
			b.risks.reserve(n)
		case Count:
			b.counts.reserve(n)
		default:
			b.numbers[r].reserve(n)
		}
	}
}

// isLink reports whether an edge that was added with a direction is undirected.
func (b *Builder) isLink(d Direction) bool {
	return cmp.Or(b.Options.Direction, d, b.Direction) == Undirected
}

func (b *Builder) unpackEdges() (edges []arbcut.Edge, anyDirected bool) {
	if edges = slices.Clip(b.Edges.first); len(edges) < b.Edges.Len || edges == nil {
		edges = make([]arbcut.Edge, b.Edges.Len)
	}
	anyDirected = len(edges) == 0 && !b.isLink(AsInFile)
	links := [...]bool{b.isLink(AsInFile), b.isLink(Directed), b.isLink(Undirected)}
	for i, e := range b.Edges.All {
		from, to := e.Ends()
		edges[i] = arbcut.Edge{From: int(from), To: int(to), Undirected: links[e.direction()]}
		anyDirected = anyDirected || !edges[i].Undirected
	}
	b.Edges = edgeList{}
	return edges, anyDirected
}

// Redirect moves the ends of the edges from each node v to target[v], and keeps only
// the nodes in order. It is for a format that learns late what its edges refer to.
func (b *Builder) Redirect(target, order []int32) {
	names, edges, place := newNameTable(), edgeList{}, make([]int32, b.Names.Len())
	for _, v := range order {
		place[v] = names.add(b.Names.Name(v))
	}
	for _, e := range b.Edges.All {
		from, to := e.Ends()
		edges.Push(pack(place[target[from]], place[target[to]], e.direction()))
	}
	b.Names, b.Edges, b.Undeclared = names, edges, nil
	b.labels.move(place)
	b.nodeWeights.move(place)
	b.Geographic.move(place)
	b.Drawn.move(place)
}
