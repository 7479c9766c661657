package harden

// This file adds the fewest edges where any pair may be joined, after Frank,
// "Augmenting graphs to meet edge-connectivity requirements".
//
// A cover gives each node a supply y, so that y(X) + ρ(X) ≥ k for every set X.
// A least cover adds up to the greatest shortfall of a subpartition. A new arc
// lessens that by one at most, and a new link by two, so it is enough to turn
// each unit of supply into one end of an edge. Without a root, k units stay, as
// the roots of the trees.

import (
	"math/rand/v2"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/cut"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// bySplitting returns the fewest edges that give k trees.
func (s *solver) bySplitting(k int64) (add []Edge, err error) {
	y, short, err := cut.New(s.N, s.Tail, s.Head, s.Count, s.Threads).Cover(s.Ctx, k, s.Root)
	if err != nil {
		return nil, err
	}
	var roots, slack int64
	if s.Root == digraph.None {
		roots = k
		_, slack = s.trees()
	}
	each := int64(s.arcsEach())
	switch {
	case short.Shortfall <= roots:
	case s.Links && k == 1:
		each = 1
		add = s.arcsFrom(s.Root, y)
	case s.Links:
		sp := newSplitter(s, k, y)
		if s.Root != digraph.None {
			short = sp.coverRoot(short)
		}
		add, err = sp.pairUp(roots)
	case s.Root != digraph.None:
		add = s.arcsFrom(s.Root, y)
	default:
		add = s.placeRoots(k, y)
	}
	// Every price is 1 at least.
	if len(short.Sets) > 1 || s.Root != digraph.None {
		s.Raise((short.Shortfall - slack + each - 1) / each)
	}
	if s.Survive == 0 && s.Places == nil {
		s.best.Sets = short.Sets
	}
	return add, err
}

// pair returns count copies of an edge that any pair offers.
func (s *solver) pair(tail, head int32, count int64) Edge {
	if s.Links && tail > head {
		tail, head = head, tail
	}
	e := Edge{Tail: tail, Head: head, Price: 1, Count: count, Candidate: digraph.None}
	if s.globe != nil {
		e.Price = s.globe.distance(tail, head)
	}
	return e
}

// arcsFrom returns y[v] edges from one node to each v.
func (s *solver) arcsFrom(tail int32, y []int64) (add []Edge) {
	for v, count := range y {
		if count > 0 {
			add = append(add, s.pair(tail, int32(v), count))
		}
	}
	return add
}

// placeRoots returns arcs for all but k units of a cover. The units that stay are
// those of a flow of k to one node, so they cover the sets that hold it. The
// others become arcs from that node, which enter all other sets.
func (s *solver) placeRoots(k int64, y []int64) []Edge {
	hub, source := int32(slices.Index(y, slices.Max(y))), int32(s.N)
	tail, head, capacity := slices.Clip(s.Tail), slices.Clip(s.Head), slices.Clip(s.Count)
	for v, supply := range y {
		if supply > 0 && int32(v) != hub {
			tail, head, capacity = append(tail, source), append(head, int32(v)), append(capacity, supply)
		}
	}
	f := flow.New(s.N+1, tail, head, capacity)
	f.SetSource(source, true)
	left := make([]int64, s.N)
	for pipes := range f.Residual(k-y[hub], hub) {
		for _, pipe := range pipes {
			if pipe.Tail == source {
				left[pipe.Head] = pipe.Capacity
			}
		}
	}
	return s.arcsFrom(hub, left)
}

// A splitter turns pairs of units of supply into links. Its invariant is that y
// covers every set but that of all nodes, in the network with the links so far.
// By the theorems of Lovász and Mader, some pair keeps it so if k ≥ 2.
type splitter struct {
	*solver
	k, total int64
	y        []int64
	// supplied lists the nodes with y > 0, and perhaps some that had.
	supplied []int32
	add      []Edge
	// f may lack the latest links, which only makes it refuse more pairs.
	f *flow.Network
}

func newSplitter(s *solver, k int64, y []int64) *splitter {
	sp := &splitter{solver: s, k: k, y: y}
	for v, supply := range y {
		if sp.total += supply; supply > 0 {
			sp.supplied = append(sp.supplied, int32(v))
		}
	}
	sp.rebuild()
	return sp
}

func (sp *splitter) rebuild() {
	d := sp.with(sp.add)
	sp.f = flow.New(d.N, d.Tail, d.Head, d.Count)
	sp.supplied = slices.DeleteFunc(sp.supplied, func(v int32) bool { return sp.y[v] == 0 })
	for _, v := range sp.supplied {
		sp.f.SetSupply(v, sp.y[v])
	}
}

func (sp *splitter) supply(v int32, more int64) {
	if sp.y[v] == 0 {
		sp.supplied = append(sp.supplied, v)
	}
	sp.y[v], sp.total = sp.y[v]+more, sp.total+more
	sp.f.SetSupply(v, sp.y[v])
}

// weakest returns the least y(X) + ρ(X), if that is under limit, among the sets
// that hold the sinks. It may skip those that hold all the supply: the rest of
// the nodes is covered with none, so k links cross.
func (sp *splitter) weakest(limit int64, sinks ...int32) flow.Cut {
	best, own := flow.Cut{Value: limit}, int64(0)
	for _, v := range sinks {
		own += sp.y[v]
	}
	probe := func() {
		if best.Value > own {
			if value := own + sp.f.Max(best.Value-own, sinks...); value < best.Value {
				best = flow.Cut{Value: value, Set: sp.f.Side()}
			}
		}
	}
	if sp.total >= limit {
		probe()
		return best
	}
	for _, w := range sp.supplied {
		if sp.y[w] > 0 && !slices.Contains(sinks, w) {
			sp.f.SetSource(w, true)
			probe()
			sp.f.SetSource(w, false)
		}
	}
	return best
}

// coverRoot extends a least cover of the sets without the root, and its
// subpartition, to all sets but that of all nodes.
func (sp *splitter) coverRoot(short cut.Subpartition) cut.Subpartition {
	tight := sp.weakest(sp.k, sp.Root)
	if tight.Set == nil {
		return short
	}
	sp.supply(sp.Root, sp.k-tight.Value)
	all := cut.Subpartition{Shortfall: sp.total}
	inside := make([]bool, sp.N)
	for _, v := range tight.Set {
		inside[v] = true
	}
	for _, set := range short.Sets {
		beyond := slices.DeleteFunc(slices.Clone(set), func(v int32) bool { return inside[v] })
		switch {
		case len(beyond) == len(set):
			all.Sets = append(all.Sets, set)
		case len(tight.Set)+len(beyond) < sp.N:
			tight.Set = append(tight.Set, beyond...)
		default: // The complements are disjoint, and fall as short.
			all.Sets = [][]int32{beyond, cut.Complement(sp.N, set)}
			return all
		}
	}
	all.Sets = append(all.Sets, tight.Set)
	return all
}

// pairUp returns links for all but so many units. It joins nodes in a random
// order, since a set that holds both ends of a link is then rare. Each round
// takes a fair share of what is left, so there are few rounds.
func (sp *splitter) pairUp(stay int64) ([]Edge, error) {
	if (sp.total-stay)%2 == 1 {
		sp.supply(sp.supplied[0], 1)
	}
	for tries := 1; ; {
		before, nodes := sp.total, scattered(sp.supplied)
		for i, u := range nodes {
			for step := 1; step <= min(tries, len(nodes)-1) && sp.y[u] > 0; step++ {
				if err := sp.Ctx.Err(); err != nil {
					return nil, err
				}
				// A link beside an old one is poor advice, so that is the last resort.
				v := nodes[(i+step)%len(nodes)]
				if sp.y[v] > 0 && (tries > 2*len(nodes) || roomFrom(sp.f, u, v) == nil) {
					sp.split(u, v, min(sp.y[u], sp.y[v], (sp.total-stay)/2))
				}
				if sp.total == stay {
					return merged(sp.add), nil
				}
			}
		}
		if sp.total == before {
			tries = min(4*tries, 3*len(nodes))
		} else {
			sp.rebuild()
		}
	}
}

// split joins u and v by as many links as it can, up to most.
func (sp *splitter) split(u, v int32, most int64) {
	if count := (sp.weakest(sp.k+2*most, u, v).Value - sp.k) / 2; count > 0 {
		sp.supply(u, -count)
		sp.supply(v, -count)
		sp.add = append(sp.add, sp.pair(u, v, count))
	}
}

// scattered returns nodes in an order that looks random, and depends on them alone.
func scattered(nodes []int32) []int32 {
	nodes = slices.Clone(nodes)
	rand.New(rand.NewPCG(uint64(len(nodes)), 0)).Shuffle(len(nodes), func(i, j int) { nodes[i], nodes[j] = nodes[j], nodes[i] })
	return nodes
}

// merged returns the edges with one entry for each pair or candidate.
func merged(add []Edge) (sum []Edge) {
	place := make(map[Edge]int, len(add))
	for _, e := range add {
		key := e
		key.Count = 0
		if place[key] == 0 {
			sum = append(sum, key)
			place[key] = len(sum)
		}
		sum[place[key]-1].Count += e.Count
	}
	return sum
}
