package costblock

// The lightest tight double cut, after Bernáth and Pap, "Blocking optimal
// arborescences". For k = 1 it is the answer.
//
// Within a member, let f(Z) be the weight of the arcs that enter Z and leave no
// smaller member that Z meets. A tight double cut is two disjoint sets in one
// member, and weighs the sum of their f. It is an ordinary double cut in the
// flat digraph (see flat.go), given an anchor in Z for each member that Z meets.
//
// Going up the family, a member without a double cut under the bound has a node
// that lies in every set under half the bound, by the Helly property of
// in-solid sets. That node is its anchor. A double cut under the bound can then
// miss the anchors of only one chain of members, which share a node of the cut,
// so it is enough to try each node as the anchor of all the members around it.
// That makes O(n²) minimum cuts and double cuts; a flow rules out most.

import (
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/cut"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// A doubleCutter weighs each copy as at most level.
type doubleCutter struct {
	*search
	gs    *guards
	level int64
	// least is the lightest double cut so far, or the bound that was given.
	least int64
	// loose holds, for each member, some anchors of its children. Every set under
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
	for level, ceiling := int64(0), digraph.Limit/s.K; !s.isOver(); {
		need := arcs*(s.bound-1) + 1
		next := min(s.Weight[s.heaviest(s.best).Arc], (need+1)/(s.K+1), ceiling)
		if next = max(next, s.Weight[s.light[0]]); next == level || next > digraph.Limit/s.K {
			return
		}
		level = next
		switch least := s.doubleCut(level, max(need+(s.K-1)*level, 2*s.K*level-1)); {
		case least < 2*s.K*level-1:
			ceiling = min(least/(2*s.K), level-level/8)
		case s.ctx.Err() == nil:
			s.raise((least - (s.K-1)*level + arcs - 1) / arcs)
		}
	}
}

// doubleCut returns the weight of the lightest tight double cut, or bound if
// that is less, and offers the blockers that it comes upon.
func (s *search) doubleCut(level, bound int64) int64 {
	d := &doubleCutter{s, s.newGuards(), level, bound, make([][]int32, len(s.Members))}
	for x := int32(s.N); x <= s.top() && !s.isOver(); x++ {
		d.visit(x)
	}
	return d.least
}

func (d *doubleCutter) visit(x int32) {
	g, anchor := d.flatten(x, d.gs), &d.gs.of(x).anchor
	capacity := d.capacities(g)
	network := cut.New(g.N, g.Tail, g.Head, capacity, d.Threads)
	hopefuls := d.anchors(x, d.gs)
	if x != d.top() {
		*anchor = d.pivot(hopefuls)
	}
	// One set of a double cut avoids the anchor.
	lightest, _ := network.Min(d.ctx, d.index[*anchor], d.least, -1)
	switch {
	case lightest.Set == nil:
	case x == d.top():
		d.record(g, lightest.Value, [][]int32{lightest.Set})
	default:
		d.solve(g, network)
		for lightest.Set != nil && lightest.Value < d.half() && d.ctx.Err() == nil {
			hopefuls = d.within(hopefuls, g, lightest.Set)
			*anchor = d.pivot(hopefuls)
			lightest, _ = network.Min(d.ctx, d.index[*anchor], d.half(), -1)
		}
		if !d.isWhole(x) {
			d.findLoose(x, g, capacity)
		}
	}
	d.moveAnchors(x, g, capacity)
}

func (d *doubleCutter) half() int64 { return (d.least + 1) / 2 }

func (d *doubleCutter) capacities(g *flat) []int64 {
	capacity := make([]int64, len(g.Tail))
	for a, count := range g.Count {
		if w := min(g.Weight[a], d.level); g.Weight[a] == inf && count >= d.K || count > d.least/w {
			capacity[a] = flow.Unlimited
		} else {
			capacity[a] = count * w
		}
	}
	return capacity
}

func (d *doubleCutter) solve(g *flat, network *cut.Network) {
	if q, _ := network.Best(d.ctx, 0, -d.least); q.Sets != nil {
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
	if remove, price := d.allBut(d.K-1, arcs, nil); price != inf {
		d.offer(d.byEdge(remove))
	}
}

func (d *doubleCutter) findLoose(x int32, g *flat, capacity []int64) {
	network, anchors := flow.New(g.N, g.Tail, g.Head, capacity), d.anchors(x, d.gs)
	network.SetSource(d.index[d.gs.anchor(x)], true)
	for _, i := range flow.Shuffled(len(anchors)) {
		if v := d.index[anchors[i]]; !network.IsSource(v) && d.ctx.Err() == nil {
			if network.Max(d.least, v) < d.least {
				d.loose[x] = append(d.loose[x], anchors[i])
			}
			network.SetSource(v, true)
		}
	}
}

// moveAnchors tries each loose node within x as the anchor of the members around
// it. Its set is the heavy one, so the other holds the anchor of x, and no member
// within x meets both.
func (d *doubleCutter) moveAnchors(x int32, g *flat, capacity []int64) {
	anchor := d.gs.anchor(x)
	open := slices.DeleteFunc(slices.Clone(d.Members[x].Children), func(c int32) bool { return d.Holds(c, anchor) })
	var homes []int32
	for i := 0; i < len(open); i++ {
		if open = append(open, d.Members[open[i]].Children...); len(d.loose[open[i]]) > 0 {
			homes = append(homes, open[i])
		}
	}
	if len(homes) == 0 {
		return
	}
	light, _ := cut.New(g.N, g.Head, g.Tail, capacity, d.Threads).Min(d.ctx, d.index[anchor], d.half(), 0)
	if light.Set == nil {
		return
	}
	m := d.newMover(x, g, capacity)
	for _, home := range homes {
		m.sweep(home, light.Value)
	}
}

// A mover finds flows to a node that has become the anchor of a chain of
// members. The arcs that leave those members are of no use to such a flow.
type mover struct {
	*doubleCutter
	x        int32
	g        *flat
	capacity []int64
	network  *flow.Network
	sample   []int32 // the nodes of g in random order
	// Of each node of g: the face's node, the capacities that enter it, and the
	// smallest member of the chain whose anchor it was, or none.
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
		m.node[d.index[v]], m.rooms[d.index[v]] = v, slices.Clone(m.network.In(d.index[v]))
	}
	m.network.SetSource(d.index[d.gs.anchor(x)], true)
	return m
}

// sweep tries the loose nodes of one member, given the least that the other
// set of a double cut can weigh.
func (m *mover) sweep(home int32, other int64) {
	var chain []int32
	for c := home; c != m.x; c = m.Members[c].Parent {
		chain = append(chain, c)
	}
	for _, c := range slices.Backward(chain) {
		m.chain[m.index[m.gs.anchor(c)]] = c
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
	for i, v := range m.loose[home] {
		limit := m.least - other
		if limit <= m.half() || m.isOver() {
			break
		}
		// The heavy set pays half the bound inside the chain, so it cannot hold a
		// well-fed node outside. Each such node shortens the flows that follow.
		u := m.sample[i]
		if !m.Holds(chain[len(chain)-1], m.node[u]) && !m.network.IsSource(u) && m.network.Max(limit-m.half(), u) == limit-m.half() {
			m.network.SetSource(u, true)
			sources = append(sources, u)
		}
		if m.network.Max(limit, m.index[v]) < limit {
			m.solveAround(v)
		}
		m.network.SetSource(m.index[v], true)
		sources = append(sources, m.index[v])
	}
	for _, u := range sources {
		m.network.SetSource(u, false)
	}
	for _, c := range chain {
		m.chain[m.index[m.gs.anchor(c)]] = none
	}
}

// solveAround seeks a double cut with v as the anchor of the members around it.
func (m *mover) solveAround(v int32) {
	moved := *m.g
	moved.Tail = slices.Clone(moved.Tail)
	for a, origin := range moved.origin {
		if m.Holds(m.Exit[origin], v) {
			moved.Tail[a] = m.index[v]
		}
	}
	m.solve(&moved, cut.New(moved.N, moved.Tail, moved.Head, m.capacity, m.Threads))
}
