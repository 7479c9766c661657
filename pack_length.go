package arbcut

import (
	"math"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/route"
)

// A measured network has the graph's lengths in the solvers' terms.
type measured struct {
	// Network's lengths are positive. Each is a multiple of its units, plus 1, so
	// that of two equally long paths the one with fewer arcs is shorter.
	*route.Network
	// units holds each length in whole units of 10^place, rounded down. It is nil
	// if the graph has no lengths.
	units []int64
	place int
}

// measure gives lengths to d, which has the arcs of in.d. It keeps the digits that let
// any walk of so many arcs stay within digraph.Limit.
func (in *instance) measure(d *digraph.Digraph, arcs int64) measured {
	if in.g.Lengths == nil {
		return measured{Network: route.New(d, nil)}
	}
	finest, coarsest := noPlace, -noPlace
	for _, e := range in.edge {
		if length := in.g.Lengths[e]; length.Sign() != 0 {
			low, high := length.places()
			finest, coarsest = min(finest, low), max(coarsest, high)
		}
	}
	room := digraph.Limit / max(arcs, 1)
	m := measured{units: make([]int64, len(in.edge))}
	if finest != noPlace {
		m.place = max(finest, coarsest-int(math.Log10(float64(room))))
	}
	var longest int64
	for a, e := range in.edge {
		m.units[a] = in.g.Lengths[e].floorUnits(m.place)
		longest = max(longest, m.units[a])
	}
	multiple, lengths := max(1, min(int64(d.N), room/(longest+1))), make([]int64, len(in.edge))
	for a, units := range m.units {
		lengths[a] = units*multiple + 1
	}
	m.Network = route.New(d, lengths)
	return m
}

// bounds returns PackResult.DepthBound and LengthBound.
func (m measured) bounds(trees []digraph.Tree) (depth *int, length *Decimal) {
	if m.units != nil {
		length = new(newDecimal(m.With(m.units).Farthest(trees), m.place))
	}
	return new(int(m.With(nil).Farthest(trees))), length
}
