package costblock

// The lightest tight double cut, after Bernáth and Pap, "Blocking optimal
// arborescences". For k = 1 it is the answer.
//
// Within a dual set, let f(Z) be the weight of the arcs that enter Z and leave no
// smaller dual set that Z meets. A tight double cut is two disjoint sets in one
// dual set, and weighs the sum of their f. It is an ordinary double cut in the
// flat digraph (see flat.go), given an anchor in Z for each dual set that Z meets.
//
// Going up the family, a dual set without a double cut under the bound has a node
// that lies in every set under half the bound, by the Helly property of
// in-solid sets. That node is its anchor. A double cut under the bound can then
// miss the anchors of only one chain of dual sets, which share a node of the cut,
// so it is enough to try each node as the anchor of all the dual sets around it.
// That makes O(n²) minimum cuts and double cuts; a flow rules out most.

import (
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/cut"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// A doubleCutter weighs each copy as at most threshold.
type doubleCutter struct {
	*search
	gs        *guards
	threshold int64
	// least is the lightest double cut so far, or the bound that was given.
	least int64
	// loose holds, for each dual set, some anchors of its children. Every set under
	// the bound that misses its own anchor, and holds a child's, holds one of these.
	loose [][]int32
}

// boundByDoubleCut bounds the value for any k, following Bernáth and Király,
// "Blocking optimal k-arborescences". With no copy weighed over L, let Θ be the
// lightest tight double cut. If Θ ≥ 2kL − 1, only one of any two disjoint sets is
// short of kL, so a third set never pays and no blocker is under Θ − (k−1)L. With
// equal weights, that is what the double cut weighs without k−1 of its arcs.
func (s *search) boundByDoubleCut() {
	if s.best == nil || slices.Contains(s.Forced, true) {
		return
	}
	arcs := s.arcsPerPrice()
	for threshold, ceiling := int64(0), digraph.Limit/s.K; !s.Over(); {
		need := arcs*(s.Cutoff-1) + 1
		next := min(s.Weight[s.heaviest(s.best).Arc], (need+1)/(s.K+1), ceiling)
		if next = max(next, s.Weight[s.light[0]]); next == threshold || next > digraph.Limit/s.K {
			return
		}
		threshold = next
		switch least := s.doubleCut(threshold, max(need+(s.K-1)*threshold, 2*s.K*threshold-1)); {
		case least < 2*s.K*threshold-1:
			ceiling = min(least/(2*s.K), threshold-threshold/8)
		case s.Ctx.Err() == nil:
			s.Raise((least - (s.K-1)*threshold + arcs - 1) / arcs)
		}
	}
}

// doubleCut returns the weight of the lightest tight double cut, or bound if
// that is less, and offers the blockers that it comes upon.
func (s *search) doubleCut(threshold, bound int64) int64 {
	d := &doubleCutter{s, s.newGuards(), threshold, bound, make([][]int32, len(s.Sets))}
	for x := int32(s.N); x <= s.top() && !s.Over(); x++ {
		d.visit(x)
	}
	return d.least
}

// visit records the double cuts in x, given that those within it are recorded
// and that the dual sets within it have their anchors and loose nodes.
func (d *doubleCutter) visit(x int32) {
	g, anchor := d.flatten(x, d.gs), &d.gs.of(x).anchor
	capacity := d.capacities(g)
	network := cut.New(g.N, g.Tail, g.Head, capacity, d.Threads)
	if x != d.top() {
		*anchor = d.pivot(d.anchors(x, d.gs))
	}
	// One set of a double cut avoids the anchor.
	switch lightest, _ := network.Min(d.Ctx, g.node(*anchor), d.least, -1); {
	case lightest.Set == nil:
	case x == d.top():
		d.record(g, lightest.Value, [][]int32{lightest.Set})
	default:
		d.solve(g, network)
		d.centreAnchor(x, g, network, lightest)
		if !d.isWhole(x) {
			d.findLoose(x, g, capacity)
		}
	}
	d.moveAnchors(x, g, capacity)
}

// centreAnchor moves the anchor of x into every set under half the bound, given
// the lightest set that avoids it.
func (d *doubleCutter) centreAnchor(x int32, g *flat, network *cut.Network, lightest flow.Cut) {
	choices, anchor := d.anchors(x, d.gs), &d.gs.of(x).anchor
	for lightest.Set != nil && lightest.Value < d.half() && d.Ctx.Err() == nil {
		choices = g.within(choices, lightest.Set)
		*anchor = d.pivot(choices)
		lightest, _ = network.Min(d.Ctx, g.node(*anchor), d.half(), -1)
	}
}

func (d *doubleCutter) half() int64 { return (d.least + 1) / 2 }

func (d *doubleCutter) capacities(g *flat) []int64 {
	capacity := make([]int64, len(g.Tail))
	for a, count := range g.Count {
		if w := min(g.Weight[a], d.threshold); g.Weight[a] == inf && count >= d.K || count > d.least/w {
			capacity[a] = flow.Unlimited
		} else {
			capacity[a] = count * w
		}
	}
	return capacity
}

// solve records the lightest double cut in a flat, if it is under the bound.
func (d *doubleCutter) solve(g *flat, network *cut.Network) {
	if q, _ := network.Best(d.Ctx, 0, -d.least); q.Sets != nil {
		d.record(g, -q.Shortfall, q.Sets[:2])
	}
}

// record offers all but k−1 of the arcs that enter the sets.
func (d *doubleCutter) record(g *flat, value int64, sets [][]int32) {
	d.least = value
	var arcs []int32
	for _, set := range sets {
		in := g.marks(set)
		for a, origin := range g.origin {
			if in[g.Head[a]] && !in[g.Tail[a]] {
				arcs = append(arcs, origin)
			}
		}
	}
	if remove := d.allBut(d.K-1, arcs, d.budget()); remove != nil {
		d.offer(remove)
	}
}

// findLoose sweeps the anchors of the children of x for the loose ones.
func (d *doubleCutter) findLoose(x int32, g *flat, capacity []int64) {
	network, anchors := flow.New(g.N, g.Tail, g.Head, capacity), d.anchors(x, d.gs)
	network.SetSource(g.node(d.gs.anchor(x)), true)
	for _, i := range flow.Shuffled(len(anchors)) {
		if v := g.node(anchors[i]); !network.IsSource(v) && d.Ctx.Err() == nil {
			if network.Max(d.least, v) < d.least {
				d.loose[x] = append(d.loose[x], anchors[i])
			}
			network.SetSource(v, true)
		}
	}
}

// moveAnchors tries each loose node within x as the anchor of the dual sets around
// it. Its set is the heavy one, so the other holds the anchor of x, and no dual set
// within x meets both.
func (d *doubleCutter) moveAnchors(x int32, g *flat, capacity []int64) {
	anchor := d.gs.anchor(x)
	open := slices.DeleteFunc(slices.Clone(d.Sets[x].Children), func(c int32) bool { return d.Holds(c, anchor) })
	var owners []int32
	for i := 0; i < len(open); i++ {
		if open = append(open, d.Sets[open[i]].Children...); len(d.loose[open[i]]) > 0 {
			owners = append(owners, open[i])
		}
	}
	if len(owners) == 0 {
		return
	}
	light, _ := cut.New(g.N, g.Head, g.Tail, capacity, d.Threads).Min(d.Ctx, g.node(anchor), d.half(), 0)
	if light.Set == nil {
		return
	}
	m := d.newMover(x, g, capacity)
	for _, owner := range owners {
		m.tryLoose(owner, light.Value)
	}
}

// A mover finds flows to a node that has become the anchor of a chain of
// dual sets. The arcs that leave those dual sets are of no use to such a flow.
type mover struct {
	*doubleCutter
	x        int32
	g        *flat
	capacity []int64
	network  *flow.Network
	sample   []int32 // the nodes of g in random order
	// Of each node of g: the face's node, the capacities that enter it, and the
	// smallest dual set of the chain whose anchor it was, or none.
	node  []int32
	rooms [][]flow.Arc
	chain []int32
}

func (d *doubleCutter) newMover(x int32, g *flat, capacity []int64) *mover {
	m := &mover{
		doubleCutter: d, x: x, g: g, capacity: capacity, network: flow.New(g.N, g.Tail, g.Head, capacity), sample: flow.Shuffled(g.N),
		node: make([]int32, g.N), rooms: make([][]flow.Arc, g.N), chain: slices.Repeat([]int32{none}, g.N),
	}
	for _, v := range d.Nodes(x) {
		m.node[g.node(v)], m.rooms[g.node(v)] = v, slices.Clone(m.network.In(g.node(v)))
	}
	m.network.SetSource(g.node(d.gs.anchor(x)), true)
	return m
}

// tryLoose tries the loose nodes of one dual set, given the least that the other
// set of a double cut can weigh.
func (m *mover) tryLoose(owner int32, other int64) {
	var chain []int32
	for c := owner; c != m.x; c = m.Sets[c].Parent {
		chain = append(chain, c)
	}
	for _, c := range slices.Backward(chain) {
		m.chain[m.g.node(m.gs.anchor(c))] = c
	}
	m.network.Reprice(func(v int32, in []flow.Arc) {
		for i, arc := range m.rooms[v] {
			if c := m.chain[arc.Tail]; c != none && !m.Holds(c, m.node[v]) {
				arc.Room = 0
			}
			in[i].Room = arc.Room
		}
	})
	var sources []int32
	for i, v := range m.loose[owner] {
		limit := m.least - other
		if limit <= m.half() || m.Over() {
			break
		}
		// The heavy set pays half the bound inside the chain, so it cannot hold a
		// well-fed node outside. Each such node shortens the flows that follow.
		u := m.sample[i]
		if !m.Holds(chain[len(chain)-1], m.node[u]) && !m.network.IsSource(u) && m.network.Max(limit-m.half(), u) == limit-m.half() {
			m.network.SetSource(u, true)
			sources = append(sources, u)
		}
		if m.network.Max(limit, m.g.node(v)) < limit {
			m.solveAround(v)
		}
		m.network.SetSource(m.g.node(v), true)
		sources = append(sources, m.g.node(v))
	}
	for _, u := range sources {
		m.network.SetSource(u, false)
	}
	for _, c := range chain {
		m.chain[m.g.node(m.gs.anchor(c))] = none
	}
}

// solveAround seeks a double cut with v as the anchor of the dual sets around it.
func (m *mover) solveAround(v int32) {
	moved := *m.g
	moved.Tail = slices.Clone(moved.Tail)
	for a, origin := range moved.origin {
		if m.Holds(m.Exit[origin], v) {
			moved.Tail[a] = m.g.node(v)
		}
	}
	m.solve(&moved, cut.New(moved.N, moved.Tail, moved.Head, m.capacity, m.Threads))
}
