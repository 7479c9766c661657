package check

// This file checks that new edges are on offer.

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
)

// A Place is where a node lies on the globe, in degrees, if that is Known.
type Place struct {
	Latitude, Longitude float64
	Known               bool
}

const earthRadius = 6371

// distance returns the kilometres between two nodes by the haversine formula, and 1 at least.
func (h *repair) distance(u, v int) float64 {
	const degree = math.Pi / 180
	a, b := h.Places[u], h.Places[v]
	across, along := math.Sin((a.Latitude-b.Latitude)*degree/2), math.Sin((a.Longitude-b.Longitude)*degree/2)
	x := min(across*across+math.Cos(a.Latitude*degree)*math.Cos(b.Latitude*degree)*along*along, 1)
	return max(2*earthRadius*math.Asin(math.Sqrt(x)), 1)
}

// roundingError is how near a half a distance may be and round either way.
const roundingError = 1e-6

// readOffer finds the candidates' nodes, and checks that a result repeats the candidates.
func (h *repair) readOffer(repeated []Candidate) error {
	for v, p := range h.Places {
		if h.kept[v] && !p.Known {
			return fmt.Errorf("the prices are distances, but node %q has no coordinates", h.Nodes[v])
		}
	}
	if len(repeated) > 0 && !slices.EqualFunc(repeated, h.Candidates, func(a, b Candidate) bool {
		return a.From == b.From && a.To == b.To && a.Count == b.Count && same(a.Price, b.Price)
	}) {
		return errors.New("the result's candidates are not those of the question")
	}
	labelled := map[string][]int{}
	for v, label := range h.Labels {
		if label != "" && h.Candidates != nil {
			labelled[label] = append(labelled[label], v)
		}
	}
	for i, c := range h.Candidates {
		var ends [2]int
		for side, name := range [2]string{c.From, c.To} {
			v, ok := h.index[name]
			if !ok && len(labelled[name]) != 1 {
				return fmt.Errorf("candidates[%d]: %q is neither an id nor a unique label in the graph", i, name)
			} else if !ok {
				v = labelled[name][0]
			}
			ends[side] = v
		}
		h.offer = append(h.offer, newEdge{ends[0], ends[1], c.Price, c.Count})
	}
	return nil
}

// A stock holds the copies that are left of each candidate, and finds candidates by kind.
type stock struct {
	left   []int64
	byKind map[kind][]int
}

// A kind is what equal edges share.
type kind struct {
	from, to int
	price    string
}

func (h *repair) kind(e newEdge) kind {
	if h.links && e.from > e.to {
		e.from, e.to = e.to, e.from
	}
	return kind{e.from, e.to, e.price.RatString()}
}

func (h *repair) newStock() stock {
	s := stock{make([]int64, len(h.offer)), map[kind][]int{}}
	for i, e := range h.offer {
		k := h.kind(e)
		s.left[i], s.byKind[k] = e.count, append(s.byKind[k], i)
	}
	return s
}

// take checks that e is on offer, as the given candidate unless that is nil.
func (h *repair) take(s stock, e newEdge, candidate *int) error {
	switch {
	case e.count < 1:
		return fmt.Errorf("the count is %d", e.count)
	case e.from == e.to:
		return errors.New("the edge is a loop")
	case h.Candidates == nil && candidate != nil:
		return errors.New("it names a candidate, but there are none")
	case h.Places != nil:
		price, _ := e.price.Float64()
		if d := h.distance(e.from, e.to); !e.price.IsInt() || math.Abs(price-d) > 0.5+roundingError {
			return fmt.Errorf("the price is %s, but the distance is %.0f", text(e.price), d)
		}
		return nil
	case h.Candidates == nil && !same(e.price, big.NewRat(1, 1)):
		return fmt.Errorf("the price is %s, not 1", text(e.price))
	case h.Candidates == nil:
		return nil
	}
	for _, i := range s.byKind[h.kind(e)] {
		if candidate == nil || *candidate == i {
			taken := min(s.left[i], e.count)
			s.left[i], e.count = s.left[i]-taken, e.count-taken
		}
	}
	if e.count > 0 {
		return fmt.Errorf("the candidates do not offer the edge from %q to %q at the price %s, or not so often", h.Nodes[e.from], h.Nodes[e.to], text(e.price))
	}
	return nil
}
