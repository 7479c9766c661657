package build

import (
	"bytes"
	"math"
	"strconv"

	"github.com/arbcut/arbcut"

	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// A nodeValues lists what some nodes have. A later entry for a node counts.
type nodeValues[T any] struct{ chunkList[nodeValue[T]] }

type nodeValue[T any] struct {
	node  int32
	value T
}

func (l *nodeValues[T]) set(v int32, value T) { l.Push(nodeValue[T]{v, value}) }

// move gives the values of each node v to place[v].
func (l *nodeValues[T]) move(place []int32) {
	for _, entry := range l.drain() {
		l.set(place[entry.node], entry.value)
	}
}

// A Point is a pair of coordinates that arrive one by one.
type Point struct {
	at    [2]float64
	known [2]bool
}

// Set takes a coordinate, 0 for x and 1 for y. One that is no number is left
// out, as it cannot change an answer.
func (p *Point) Set(axis int, text []byte) {
	x, err := strconv.ParseFloat(string(scan.Trim(text)), 64)
	p.at[axis], p.known[axis] = x, err == nil && math.Abs(x) < 1e100
}

// SetPair takes a text such as "1.5,2" or "(1.5, 2)".
func (p *Point) SetPair(text []byte) {
	x, rest, _ := bytes.Cut(bytes.Trim(text, "([ !])"), []byte(","))
	y, _, _ := bytes.Cut(rest, []byte(","))
	p.Set(0, x)
	p.Set(1, y)
}

// flipped returns a point of a screen, where y points down, with y pointing up.
func (p Point) flipped() Point {
	p.at[1] = -p.at[1]
	return p
}

// A NodeData gathers what a file says of one node, beyond its id.
type NodeData struct {
	Label, Name       []byte
	Geographic, Drawn Point
	Screen            Point
	Row               Row
}

// Reset empties n, and keeps its storage.
func (n *NodeData) Reset() {
	n.Label, n.Name = n.Label[:0], n.Name[:0]
	n.Geographic, n.Drawn, n.Screen = Point{}, Point{}, Point{}
	n.Row.Clear()
}

// SetNode takes an attribute of a node.
func (b *Builder) SetNode(n *NodeData, key, value []byte) {
	b.Assign(&n.Row, b.NodeAttribute(key), value)
	n.Set(key, value)
}

// Set takes an attribute of the node, if it is one of the usual names for a
// label or a coordinate.
func (n *NodeData) Set(key, value []byte) {
	switch {
	case scan.IsAny(key, "label"):
		n.Label = append(n.Label[:0], value...)
	case scan.IsAny(key, "name"):
		n.Name = append(n.Name[:0], value...)
	case scan.IsAny(key, "longitude", "lon", "long", "lng"):
		n.Geographic.Set(0, value)
	case scan.IsAny(key, "latitude", "lat"):
		n.Geographic.Set(1, value)
	case scan.IsAny(key, "pos"):
		n.Geographic.SetPair(value)
	case scan.IsAny(key, "x"):
		n.Drawn.Set(0, value)
	case scan.IsAny(key, "y"):
		n.Drawn.Set(1, value)
	case scan.IsAny(key, "graphics.x"):
		n.Screen.Set(0, value)
	case scan.IsAny(key, "graphics.y"):
		n.Screen.Set(1, value)
	}
}

// Describe gives v the label, the position and the weight in n.
func (b *Builder) Describe(v int32, n *NodeData) {
	b.Weigh(v, &n.Row)
	b.label(v, n.Name)
	b.label(v, n.Label)
	Place(&b.Geographic, v, n.Geographic)
	Place(&b.Drawn, v, n.Screen.flipped())
	Place(&b.Drawn, v, n.Drawn)
}

// Place gives v a position, if both coordinates of p are known.
func Place(list *nodeValues[[2]float64], v int32, p Point) {
	if p.known[0] && p.known[1] {
		list.set(v, p.at)
	}
}

// Positions prefers places on the globe to those in a drawing. Some files give
// pixels for degrees, which their range betrays.
func Positions[P ~struct {
	X, Y  float64
	Known bool
}](b *Builder, nodes int) (all []P, geographic bool) {
	list, geographic := &b.Geographic, true
	if list.Len == 0 {
		list, geographic = &b.Drawn, false
	}
	if list.Len == 0 {
		return nil, false
	}
	all = make([]P, nodes)
	for _, p := range list.All {
		all[p.node] = P{p.value[0], p.value[1], true}
		geographic = geographic && math.Abs(p.value[0]) <= 360 && math.Abs(p.value[1]) <= 90
	}
	return all, geographic
}

// Weigh gives v the weight in a row, if there is one, over an earlier one.
func (b *Builder) Weigh(v int32, r *Row) {
	if w := &r[NodeWeight]; w.of != nil && len(w.text) > 0 {
		w.of.supplied[NodeWeight] = true
		b.nodeWeights.set(v, b.Parse(NodeWeight, w.of.Name, w.text, w.line))
	}
}

// WeighAs gives v a value for an attribute.
func (b *Builder) WeighAs(v int32, a *Attribute, text []byte) {
	var r Row
	b.Assign(&r, a, text)
	b.Weigh(v, &r)
}

// weighNodes returns the weights of the nodes, or nil if no option asks for them.
func (b *Builder) weighNodes(ids []string) []arbcut.Decimal {
	asked := b.Options.Asked[NodeWeight]
	if asked == "" {
		return nil
	}
	weights, given := make([]arbcut.Decimal, len(ids)), make([]bool, len(ids))
	for _, w := range b.nodeWeights.All {
		weights[w.node], given[w.node] = w.value, true
	}
	for v, id := range ids {
		if given[v] {
			continue
		}
		if b.Options.DefaultWeight == nil {
			b.FailAt(0, "the weight is missing: the node %s has no value for %s; add one, or give --default-weight", scan.Quote(id), scan.Quote(asked))
		}
		weights[v] = *b.Options.DefaultWeight
	}
	return weights
}
