package build

import (
	"bytes"
	"math"
	"strconv"

	"github.com/arbcut/arbcut/graphio/internal/scan"
)

type placement struct {
	node int32
	x, y float64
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
}

func (n *NodeData) Reset() { *n = NodeData{Label: n.Label[:0], Name: n.Name[:0]} }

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

// Describe gives v the label and the position in n.
func (b *Builder) Describe(v int32, n *NodeData) {
	b.label(v, n.Name)
	b.label(v, n.Label)
	Place(&b.Geographic, v, n.Geographic)
	Place(&b.Drawn, v, n.Screen.flipped())
	Place(&b.Drawn, v, n.Drawn)
}

func Place(list *chunkList[placement], v int32, p Point) {
	if p.known[0] && p.known[1] {
		list.push(placement{v, p.at[0], p.at[1]})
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
		all[p.node] = P{p.x, p.y, true}
		geographic = geographic && math.Abs(p.x) <= 360 && math.Abs(p.y) <= 90
	}
	return all, geographic
}
