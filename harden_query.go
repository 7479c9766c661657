package arbcut

// This file checks a HardenQuery, and puts it in the solver's terms.

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/names"
	"github.com/arbcut/arbcut/internal/solve/harden"
)

// validate reports the first fault of a question, or else returns the parts of g
// that matter to it.
func (q HardenQuery) validate(g *Graph, o Options) (*Graph, error) {
	if err := validate(g, o); err != nil {
		return nil, err
	}
	switch {
	case o.FailNodes || o.Terminals != nil || g.Risks != nil:
		return nil, errors.New("a repair is against the loss of edges, for all nodes: it takes no failing nodes, terminals or shared risks")
	case q.Survive < 0:
		return nil, fmt.Errorf("the number of losses to survive is %d; it cannot be negative", q.Survive)
	case q.Candidates != nil && q.Places != nil:
		return nil, errors.New("the query has both candidates and places; give one or the other")
	case q.Places != nil && len(q.Places) != len(g.Nodes):
		return nil, fmt.Errorf("the graph has %d nodes but the query %d places", len(g.Nodes), len(q.Places))
	}
	for v, p := range q.Places {
		if p.Known && !(math.Abs(p.Latitude) <= 90 && math.Abs(p.Longitude) <= 360) {
			return nil, fmt.Errorf("node %q has the latitude %v and the longitude %v, which are not on the globe", g.Nodes[v], p.Latitude, p.Longitude)
		}
	}
	for i, c := range q.Candidates {
		if c.Price.Sign() < 0 || c.Price.IsInf() {
			return nil, fmt.Errorf("%s has the price %s; a price is finite, and zero or more", c.name(i), c.Price)
		} else if c.Count < 0 {
			return nil, fmt.Errorf("%s has the negative count %d", c.name(i), c.Count)
		}
	}
	return &Graph{Nodes: g.Nodes, Labels: g.Labels, Edges: g.Edges, Counts: g.Counts}, nil
}

func (c Candidate) name(i int) string {
	return fmt.Sprintf("candidate %d (%q to %q)", i, c.From, c.To)
}

// repairProblem returns the problem, and the unit of its prices.
func (in *instance) repairProblem(q HardenQuery) (p harden.Problem, prices scaling, err error) {
	p = harden.Problem{Problem: in.problem(in.o.K), Survive: q.Survive, FailArcs: in.o.FailArcs}
	p.Links = (len(in.g.Edges) > 0 || q.Undirected) && !slices.ContainsFunc(in.g.Edges, func(e Edge) bool { return !e.Undirected })
	const most = digraph.Limit / 16
	if p.K > most || p.Survive > most || !productFits(int64(p.N+1), p.K+2*p.Survive+1, most) {
		return p, prices, errors.New("overflow: k and the losses, times the number of nodes, are too large for 64-bit arithmetic")
	}
	if q.Places != nil {
		p.Places, err = in.places(q.Places)
		if err == nil && !productFits(int64(p.N+1)*(p.K+p.Survive), harden.Farthest, most) {
			err = errors.New("overflow: k and the losses, times the distances, are too large for 64-bit arithmetic")
		}
	} else if q.Candidates != nil {
		if p.Candidates, err = in.candidates(q.Candidates, p.K+p.Survive); err == nil {
			prices, err = scalePrices(p, q.Candidates)
		}
	}
	return p, prices, err
}

// places returns the places of the kept nodes.
func (in *instance) places(all []Place) ([]harden.Place, error) {
	var kept []harden.Place
	var unknown []string
	for v := range in.view.KeptNodes() {
		if kept = append(kept, harden.Place{Latitude: all[v].Latitude, Longitude: all[v].Longitude}); !all[v].Known {
			unknown = append(unknown, in.g.Nodes[v])
			if in.g.Labels != nil && in.g.Labels[v] != "" && in.g.Labels[v] != in.g.Nodes[v] {
				unknown[len(unknown)-1] += " (" + in.g.Labels[v] + ")"
			}
		}
	}
	if unknown != nil {
		return nil, fmt.Errorf("distances need a latitude and a longitude, which %d of the %d nodes lack: %s; add them, or list the candidates with their prices (--candidates)",
			len(unknown), len(kept), names.Quote(unknown))
	}
	return kept, nil
}

// candidates returns those that join two kept nodes, without their prices, and
// with no more copies than can be of use.
func (in *instance) candidates(list []Candidate, most int64) ([]harden.Edge, error) {
	known := names.NewIndex(in.g.Nodes, in.g.Labels)
	edges, room := make([]harden.Edge, 0, len(list)), mostArcs
	for i, c := range list {
		var ends [2]int
		for side, name := range [2]string{c.From, c.To} {
			v, ok := known[name]
			if !ok {
				_, err := in.g.find(name)
				return nil, fmt.Errorf("%s: %w", c.name(i), err)
			}
			if ends[side] = v; in.index != nil {
				ends[side] = int(in.index[v])
			}
		}
		if tail, head := in.view.Orient(ends[0], ends[1]); tail != head && min(tail, head) >= 0 {
			// One copy to spare keeps the dual true of those that are left out.
			edges = append(edges, harden.Edge{Tail: int32(tail), Head: int32(head), Count: min(max(c.Count, 1), most+1), Candidate: int32(i)})
			if room -= edges[len(edges)-1].Count; room < 0 {
				return nil, fmt.Errorf("overflow: with %s the counts add up to over 2^58", c.name(i))
			}
		}
	}
	return edges, nil
}

// scalePrices gives p's candidates their prices. It takes the coarsest unit that
// loses no digit, if their sum is then within the solver's limit, and else the
// finest unit for which it is, and rounds down.
func scalePrices(p harden.Problem, list []Candidate) (scaling, error) {
	finest, coarsest := noPlace, -noPlace
	for _, e := range p.Candidates {
		if price := list[e.Candidate].Price; price.Sign() > 0 {
			low, high := price.places()
			finest, coarsest = min(finest, low), max(coarsest, high)
		}
	}
	if finest == noPlace {
		return scaling{}, nil
	}
	fits := func(place int) bool {
		room := digraph.Limit / (int64(p.N+1) * (p.K + 2*p.Survive + 1))
		for i := range p.Candidates {
			e := &p.Candidates[i]
			if e.Price = list[e.Candidate].Price.floorUnits(place); !productFits(e.Price, e.Count, room) {
				return false
			}
			room -= e.Price * e.Count
		}
		return true
	}
	s := scaling{place: max(finest, coarsest-(len(powersOfTen)-1))}
	for !fits(s.place) {
		s.place++
	}
	const fewestDigits = 6
	if s.rounded = s.place > finest; s.rounded && coarsest-s.place < fewestDigits {
		return s, errors.New("overflow: k times the sum of the candidates' prices is too large for 64-bit arithmetic")
	}
	return s, nil
}
