package graphio

import (
	"bytes"
	"math"
	"strconv"
)

type placement struct {
	node int32
	x, y float64
}

// A point is a pair of coordinates that arrive one by one.
type point struct {
	at    [2]float64
	known [2]bool
}

// set takes a coordinate, 0 for x and 1 for y. One that is no number is left
// out, as it cannot change an answer.
func (p *point) set(axis int, text []byte) {
	x, err := strconv.ParseFloat(string(trim(text)), 64)
	p.at[axis], p.known[axis] = x, err == nil && math.Abs(x) < 1e100
}

// setPair takes a text such as "1.5,2" or "(1.5, 2)".
func (p *point) setPair(text []byte) {
	x, rest, _ := bytes.Cut(bytes.Trim(text, "([ !])"), []byte(","))
	y, _, _ := bytes.Cut(rest, []byte(","))
	p.set(0, x)
	p.set(1, y)
}

// flipped returns a point of a screen, where y points down, with y pointing up.
func (p point) flipped() point {
	p.at[1] = -p.at[1]
	return p
}

// A nodeData gathers what a file says of one node, beyond its id.
type nodeData struct {
	label, name       []byte
	geographic, drawn point
	screen            point
}

func (n *nodeData) reset() { *n = nodeData{label: n.label[:0], name: n.name[:0]} }

// set takes an attribute of the node, if it is one of the usual names for a
// label or a coordinate.
func (n *nodeData) set(key, value []byte) {
	switch {
	case isAny(key, "label"):
		n.label = append(n.label[:0], value...)
	case isAny(key, "name"):
		n.name = append(n.name[:0], value...)
	case isAny(key, "longitude", "lon", "long", "lng"):
		n.geographic.set(0, value)
	case isAny(key, "latitude", "lat"):
		n.geographic.set(1, value)
	case isAny(key, "pos"):
		n.geographic.setPair(value)
	case isAny(key, "x"):
		n.drawn.set(0, value)
	case isAny(key, "y"):
		n.drawn.set(1, value)
	case isAny(key, "graphics.x"):
		n.screen.set(0, value)
	case isAny(key, "graphics.y"):
		n.screen.set(1, value)
	}
}

// describe gives v the label and the position in n.
func (b *builder) describe(v int32, n *nodeData) {
	b.label(v, n.name)
	b.label(v, n.label)
	place(&b.geographic, v, n.geographic)
	place(&b.drawn, v, n.screen.flipped())
	place(&b.drawn, v, n.drawn)
}

func place(list *pile[placement], v int32, p point) {
	if p.known[0] && p.known[1] {
		list.push(placement{v, p.at[0], p.at[1]})
	}
}

// positions prefers places on the globe to those in a drawing. Some files give
// pixels for degrees, which their range betrays.
func (b *builder) positions(nodes int) (positions []Position, geographic bool) {
	list, geographic := &b.geographic, true
	if list.len == 0 {
		list, geographic = &b.drawn, false
	}
	if list.len == 0 {
		return nil, false
	}
	positions = make([]Position, nodes)
	for _, p := range list.all {
		positions[p.node] = Position{p.x, p.y, true}
		geographic = geographic && math.Abs(p.x) <= 360 && math.Abs(p.y) <= 90
	}
	return positions, geographic
}
