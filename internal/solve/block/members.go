package block

// This file solves the unrooted weighted problem by choosing members.
//
// An obstruction is disjoint sets whose shortfalls, each from 1 to k, add up to
// k+1. At most one member holds the pivot. It is called central, and is found by
// its complement, in the reversed digraph. Every other member is known by its
// first sink. Apart from overlaps, then, an obstruction is a choice of first
// sinks and shortfalls, and its price is the sum of theirs.
//
// The phases of run bound those prices, list the first sinks that the bounds
// leave, and try the choices. The invariant is that every table holds lower
// bounds, so what a phase drops is in no obstruction under the cutoff.
// knapsack.go picks the first sinks, and disjoint.go settles the overlaps.

import (
	"cmp"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/cut"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// fewTrees is a k up to which shortfalls are always tried one by one.
const fewTrees = 64

// hasFewShortfalls reports whether choosing members suits the instance better
// than pooled.go, which gains where k is large only because counts are.
func (in *instance) hasFewShortfalls() bool {
	var copies int64
	for _, c := range in.copies() {
		copies += c
	}
	return in.K <= fewTrees || in.K <= 16*fewTrees && copies <= 4*int64(len(in.Count))
}

// A chooser is the state of the search. Prices are those of its relaxation.
type chooser struct {
	relaxation
	k              int64
	most           int64 // the greatest shortfall of one member
	pivot          int32
	rank           []int32 // the place of each node among the sinks; −1 for the pivot
	inner, outer   *sweeper
	owner          []int32 // scratch for overlap: all 0 between calls
	least, central []int64 // by shortfall: no member, or no central one, is cheaper
	others         []int64 // by shortfall: no members without a central one are cheaper
}

// A firstSink is a node with the least price, by shortfall, of the sets that start at it.
type firstSink struct {
	node   int32
	prices []int64
	rate   float64 // the least price for one arc of shortfall; it only sets the order
}

// chooseMembers solves an instance without a root, through its relaxation. No
// member needs a shortfall over most.
func (s *search) chooseMembers(most int64) {
	r := s.relaxation()
	if s.Lower == 0 { // the fewest arcs that block give both bounds a start
		r.raisePrice(flow.Times(s.fewest(r.arcs, r.priceCutoff()), r.arcs.lightestCopy))
	}
	if s.Closed() {
		return
	}
	c := newChooser(r, most)
	c.offerSingleNodes()
	if !s.Over() && (r.halved || !s.in.hasFewShortfalls()) { // the knapsack's dive will not do
		s.selectFrom(s.singles(newSide(s.in, s.in.Tail, s.in.Head)), 0, diveTries)
	}
	switch {
	case s.Over():
	case s.in.hasFewShortfalls():
		c.run()
	default:
		searchThresholds(newPool(r))
	}
}

func newChooser(r relaxation, most int64) *chooser {
	in := r.arcs
	c := &chooser{relaxation: r, k: in.K, most: most, rank: make([]int32, in.N), owner: make([]int32, in.N)}
	forward, backward, order := newSide(in, in.Tail, in.Head), newSide(in, in.Head, in.Tail), flow.Shuffled(in.N)
	if r.required != digraph.None {
		c.pivot = in.Head[r.required]
	} else {
		// Nodes that nothing enters are a member for free. Unless they hold the
		// pivot, the bounds count on them for every member.
		c.pivot = backward.origin(cut.Pivot(order, func(v int32) int64 {
			return min(forward.into(v).price(c.k/2), backward.into(v).price(c.k/2))
		}))
	}
	c.inner, c.outer = newSweeper(r.Ctx, forward, c.pivot, order), newSweeper(r.Ctx, backward, c.pivot, order)
	c.rank[c.pivot] = -1
	for i, v := range c.inner.order {
		c.rank[v] = int32(i)
	}
	return c
}

// offerSingleNodes offers the best node with all the others, and two cheap nodes.
func (c *chooser) offerSingleNodes() {
	var both tally
	var alone, starved, short int32
	least := [3]int64{digraph.Inf, digraph.Inf, digraph.Inf}
	for v := range int32(c.in.N) {
		both = append(append(both[:0], c.inner.into(v)...), c.outer.into(v)...)
		if price := both.sort().price(c.k - 1); price < least[0] {
			alone, least[0] = v, price
		}
		if price := c.inner.into(v).price(0); price < least[1] {
			starved, least[1] = v, price
		}
	}
	short = (starved + 1) % int32(c.in.N)
	for v := range int32(c.in.N) {
		if price := c.inner.into(v).price(c.k - 1); price < least[2] && v != starved {
			short, least[2] = v, price
		}
	}
	c.offer([][]int32{{starved}, {short}})
	c.offer([][]int32{{alone}, cut.Complement(c.in.N, []int32{alone})})
}

func (c *chooser) run() {
	seeds := c.boundMembers()
	if c.required == digraph.None {
		c.newKnapsack(seeds).dive(nil, 0, 64*c.k)
	}
	c.boundCentral()
	for d := int64(1); d <= c.most && c.required != digraph.None; d++ {
		c.newKnapsack(seeds).dive([]member{c.newCentral(d)}, c.central[d], 2*c.k)
	}
	if !c.Over() {
		c.tryCases(c.listFirstSinks())
	}
}

// boundMembers fills least and others. It returns a few promising first sinks.
func (c *chooser) boundMembers() []firstSink {
	c.least, c.others = make([]int64, c.k+1), make([]int64, c.k+2)
	var nodes []int32
	for d := int64(1); d <= c.most; d++ {
		best := c.inner.lightest(c.k-d, c.priceCutoff(), c.least[d-1])
		if c.least[d] = best.Value; best.Set != nil {
			nodes = append(nodes, slices.MinFunc(best.Set, func(u, v int32) int { return cmp.Compare(c.rank[u], c.rank[v]) }))
			nodes = append(nodes, c.cheapestNodes(c.k-d, int(c.k/d+2))...)
		}
	}
	for total := int64(1); total <= c.k+1; total++ {
		c.others[total] = digraph.Inf
		for d := int64(1); d <= min(total, c.most); d++ {
			c.others[total] = min(c.others[total], flow.Add(c.least[d], c.others[total-d]))
		}
	}
	slices.Sort(nodes)
	var seeds []firstSink
	for _, v := range slices.Compact(nodes) {
		l := firstSink{node: v, prices: make([]int64, c.k+1)}
		for d := int64(1); d <= c.most; d++ {
			l.prices[d] = c.solve(member{inside: []int32{v}, shortfall: d}, c.priceCutoff()).price
		}
		seeds = append(seeds, l)
	}
	return seeds
}

// cheapestNodes returns the n cheapest single nodes other than the pivot.
func (c *chooser) cheapestNodes(stay int64, n int) []int32 {
	var nodes []int32
	var prices []int64
	for v := range int32(c.in.N) {
		price := c.inner.into(v).price(stay)
		if v != c.pivot && (len(nodes) < n || price < prices[n-1]) {
			i, _ := slices.BinarySearch(prices, price)
			nodes, prices = slices.Insert(nodes, i, v), slices.Insert(prices, i, price)
			nodes, prices = nodes[:min(n, len(nodes))], prices[:min(n, len(nodes))]
		}
	}
	return nodes
}

// boundCentral fills central.
func (c *chooser) boundCentral() {
	c.central = make([]int64, c.k+1)
	for d := int64(1); d <= c.most && !c.Over(); d++ {
		cutoff := c.priceCutoff() - min(c.others[c.k+1-d], c.priceCutoff())
		switch {
		case cutoff <= c.central[d-1]:
			c.central[d] = c.central[d-1]
		case c.required != digraph.None:
			c.central[d] = c.solve(c.newCentral(d), cutoff).price
		default:
			c.central[d] = c.outer.lightest(c.k-d, cutoff, c.central[d-1]).Value
		}
	}
}

func (c *chooser) caseBound(d int64) int64 {
	if d == 0 && c.required != digraph.None {
		return digraph.Inf
	}
	return flow.Add(c.central[d], c.others[c.k+1-d])
}

// listFirstSinks returns every first sink that can have a member in a better blocker.
func (c *chooser) listFirstSinks() []firstSink {
	var sinks []firstSink
	place := make([]int32, c.in.N) // 1 + index into first sinks
	for d := int64(1); d <= c.most; d++ {
		rest := c.others[c.k+1-d]
		if c.required != digraph.None {
			rest = digraph.Inf
		}
		for central := int64(1); central <= min(c.k+1-d, c.most); central++ {
			rest = min(rest, flow.Add(c.central[central], c.others[c.k+1-d-central]))
		}
		if flow.Add(rest, c.least[d]) >= c.priceCutoff() {
			continue
		}
		cutoff := c.priceCutoff() - rest
		for v, price := range c.inner.byFirstSink(c.k-d, cutoff) {
			if price == cutoff {
				continue
			}
			if place[v] == 0 {
				sinks = append(sinks, firstSink{node: int32(v), prices: slices.Repeat([]int64{digraph.Inf}, int(c.k+1))})
				place[v] = int32(len(sinks))
			}
			sinks[place[v]-1].prices[d] = price
		}
	}
	return sinks
}

// tryCases runs the knapsack for each case, the most promising first. Case 0 has
// no central member, and case d one that is d short.
func (c *chooser) tryCases(sinks []firstSink) {
	cases := make([]int64, c.most+1)
	for d := range cases {
		cases[d] = int64(d)
	}
	slices.SortStableFunc(cases, func(a, b int64) int { return cmp.Compare(c.caseBound(a), c.caseBound(b)) })
	for i, d := range cases {
		later := digraph.Inf
		if i+1 < len(cases) {
			later = c.caseBound(cases[i+1])
		}
		if c.Ctx.Err() == nil {
			c.raisePrice(c.caseBound(d))
		}
		switch {
		case c.Over() || c.caseBound(d) >= c.priceCutoff():
		case d == 0:
			c.newKnapsack(sinks).exhaust(nil, 0, later)
		default:
			c.outer.confined(c.k-d, c.priceCutoff()-c.others[c.k+1-d], func() {
				near := slices.DeleteFunc(slices.Clone(sinks), func(l firstSink) bool { return c.outer.flow.IsSource(l.node) })
				c.newKnapsack(near).exhaust([]member{c.newCentral(d)}, c.central[d], later)
			})
		}
	}
}
