package check

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
)

// A HardenQuery says what may be added, and how many edges may then be lost.
type HardenQuery struct {
	Survive    int64
	Candidates []Candidate
	Places     []Place
	Undirected bool
}

// A Candidate is Count copies of an edge on offer, one or more.
type Candidate struct {
	From, To string
	Price    *big.Rat
	Count    int64
}

// An Addition is Count copies of a new edge.
type Addition struct {
	From, To  string
	Price     *big.Rat
	Count     int64
	Candidate *int
	Mends     [][]string
}

// A HardenResult is a saved repair.
type HardenResult struct {
	Head
	Value, LowerBound, ErrorBound *big.Rat
	Add                           []Addition
	Links                         bool
	Loss                          []Removal
	Sets                          [][]string
	Dual                          []DualSet
	Candidates                    []Candidate
}

// A repair is a question about adding edges to a network.
type repair struct {
	*network
	HardenQuery
	links bool
	// offer holds the candidates by their nodes.
	offer []newEdge
}

// A newEdge is count copies of an edge that the graph lacks.
type newEdge struct {
	from, to int
	price    *big.Rat
	count    int64
}

// Harden returns what r proves about g, or an error that names its first fault.
// It takes a flow to each node, and time for each pair of nodes to check a dual
// against distances.
func (hq HardenQuery) Harden(ctx context.Context, g *Graph, q Question, r *HardenResult) (*Verdict, error) {
	n, err := open(ctx, g, q, r.Head)
	if err != nil {
		return nil, err
	}
	h := &repair{network: n, HardenQuery: hq}
	h.links = (len(g.Edges) > 0 || hq.Undirected) && !slices.ContainsFunc(g.Edges, func(e Edge) bool { return !e.Undirected })
	if err := h.readOffer(r.Candidates); err != nil {
		return nil, err
	}
	const most = 1 << 58
	v := new(Verdict)
	switch {
	case r.K < 1 || r.K > most || hq.Survive > most:
		err = fmt.Errorf("k is %d, and the losses are %d", r.K, hq.Survive)
	case r.Links && !h.links:
		err = errors.New("links is true, but the graph is directed")
	case r.Status == "infeasible":
		err = h.hopeless(r, v)
	case r.Status == "optimal" || r.Status == "time_limit":
		err = h.repaired(r, v)
	default:
		err = fmt.Errorf("%q is not a status of harden", r.Status)
	}
	if err != nil {
		return nil, err
	}
	return v, nil
}

// with returns the network with further edges, which alone have a cost.
func (h *repair) with(edges []newEdge) *network {
	n, g, old, free := *h.network, *h.Graph, len(h.Edges), new(big.Rat)
	g.Edges, n.copies = slices.Clip(g.Edges), slices.Clip(n.copies)
	for _, e := range edges {
		var copies [2]int64
		if e.from != e.to && n.kept[e.from] && n.kept[e.to] {
			if copies[0] = e.count; h.links {
				copies[1] = e.count
			}
		}
		g.Edges, n.copies = append(g.Edges, Edge{e.from, e.to, h.links}), append(n.copies, copies[:]...)
	}
	g.Cost = func(e int) *big.Rat {
		if e < old {
			return free
		}
		return edges[e-old].price
	}
	n.Graph = &g
	return &n
}

func (h *repair) hopeless(r *HardenResult, v *Verdict) error {
	if h.Candidates == nil {
		return errors.New("the status is infeasible, but any pair may be joined")
	}
	if err := absent("the status is infeasible", field{"value", r.Value != nil}, field{"lower_bound", r.LowerBound != nil},
		field{"error_bound", r.ErrorBound != nil}, field{"add", len(r.Add) > 0}, field{"dual", len(r.Dual) > 0}); err != nil {
		return err
	}
	n := h.with(h.offer)
	l, lost := &loss{left: slices.Clone(n.copies)}, int64(0)
	for i, removal := range r.Loss {
		if err := l.take(n, removal); err != nil {
			return fmt.Errorf("loss[%d]: %w", i, err)
		} else if removal.Count > h.Survive-lost {
			return fmt.Errorf("the loss is more than the %s to survive", plural(h.Survive, "edge(s)"))
		}
		lost += removal.Count
	}
	o, err := n.obstruction(r.Sets, l.left, uint64(n.k))
	if err == nil {
		v.proved("with all the candidates, and %s lost, the graph has %s: %s", plural(lost, "edge(s)"), n.noUnion(uint64(n.k)), o.describe(n))
	}
	return err
}

func (h *repair) repaired(r *HardenResult, v *Verdict) error {
	if err := h.bounds(r); err != nil {
		return err
	}
	if r.Value == nil {
		v.notProved("that any repair exists: the run was cut short")
	} else {
		added, err := h.additions(r)
		if err != nil {
			return err
		}
		if len(added) > 0 {
			v.proved("the new edges are on offer, and cost %s", text(r.Value))
		}
		if err := h.holds(added, v); err != nil {
			return err
		}
	}
	return h.lowerBound(r, v)
}

// bounds checks that the numbers of a result agree with each other.
func (h *repair) bounds(r *HardenResult) error {
	if err := absent("the status is "+r.Status, field{"loss", len(r.Loss) > 0},
		field{"error_bound", r.ErrorBound != nil && r.Status != "optimal"}); err != nil {
		return err
	}
	switch {
	case r.LowerBound == nil || r.LowerBound.Sign() < 0:
		return fmt.Errorf("the lower bound is %s", text(r.LowerBound))
	case r.Value == nil && r.Status == "optimal":
		return errors.New("the status is optimal, but the value is null")
	case r.Value == nil:
		return absent("the value is null", field{"add", len(r.Add) > 0})
	}
	gap := new(big.Rat).Sub(r.Value, r.LowerBound)
	switch {
	case gap.Sign() < 0:
		return fmt.Errorf("the lower bound %s is over the value %s", text(r.LowerBound), text(r.Value))
	case r.ErrorBound != nil && gap.Cmp(r.ErrorBound) > 0 || r.ErrorBound == nil && r.Status == "optimal" && gap.Sign() > 0:
		return fmt.Errorf("the status is optimal, but the lower bound %s is under the value %s", text(r.LowerBound), text(r.Value))
	}
	return nil
}

// additions checks each new edge and their sum.
func (h *repair) additions(r *HardenResult) ([]newEdge, error) {
	added, sum, stock := make([]newEdge, len(r.Add)), new(big.Rat), h.newStock()
	_, in := h.adjacency()
	for i, a := range r.Add {
		from, err := h.node(a.From)
		to, errTo := h.node(a.To)
		added[i] = newEdge{from, to, a.Price, a.Count}
		if err = cmp.Or(err, errTo); err == nil {
			err = cmp.Or(h.take(stock, added[i], a.Candidate), h.mends(added[i], a.Mends, in))
		}
		if err != nil {
			return nil, fmt.Errorf("add[%d]: %w", i, err)
		}
		sum.Add(sum, times(a.Price, a.Count))
	}
	if !same(sum, r.Value) {
		return nil, fmt.Errorf("the value is %s, but the new edges cost %s", text(r.Value), text(sum))
	}
	return added, nil
}

// mends checks that e enters each set, and that few old arcs do.
func (h *repair) mends(e newEdge, sets [][]string, in [][]step) error {
	for i, set := range sets {
		inside := make(map[int]bool, len(set))
		for _, id := range set {
			v, err := h.node(id)
			if err != nil {
				return fmt.Errorf("mends[%d]: %w", i, err)
			}
			inside[v] = true
		}
		lack := h.k + h.Survive
		for v := range inside {
			for _, s := range in[v] {
				if !inside[s.to] {
					lack -= min(s.copies, lack)
				}
			}
		}
		if inside[e.from] == inside[e.to] || !h.links && inside[e.from] != h.q.Reverse || lack == 0 {
			return fmt.Errorf("mends[%d]: the set is not weak, or the edge does not enter it", i)
		}
	}
	return nil
}
