package failure

// This file sends flow to the sink of a demand, along shortest paths that are
// sought backward from it. Unlike package flow, it says which strands it used.
//
// Paths also give a lower bound. Let each carry some amount, such that no item
// lies on more than its price and no copy of an arc carries more than a threshold
// L. Items that meet the demand leave a cut of k − 1 copies at most, so they lie
// on all but (k − 1)L of the total, and cost at least that. Demands that share out
// the items' prices have bounds that add up.

import (
	"math"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/covering"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

type router struct {
	*model
	rank      []int32 // the place of each node among the sinks
	protected []int32 // that of the search
	down      []int32 // by strand: how many of its items have failed

	// slack is the price of each item that no path has taken, and charges the
	// way back to the whole prices.
	slack      []int64
	charges    []covering.Term
	thresholds []int64 // the last that was enough comes first

	// The current flow: all 0 or empty between flows.
	carried []int64 // by strand
	used    []int32 // the strands that have carried some
	usedOut map[int32][]int32
	supply  []int64 // by node

	queue []step
	seen  []bool
	load  []int64 // scratch, by item: all 0 between calls
}

// A step is a node of the search tree, which grows backward from the sink.
type step struct {
	node, parent int32 // parent is an index into the queue
	via          int32 // the strand to the parent, or its complement if taken backward
}

func newRouter(m *model, sinks, protected []int32) *router {
	r := &router{
		model: m, protected: protected, rank: slices.Repeat([]int32{math.MaxInt32}, m.N), down: make([]int32, len(m.strands)),
		slack: slices.Clone(m.price), load: make([]int64, len(m.price)),
		carried: make([]int64, len(m.strands)), usedOut: map[int32][]int32{}, supply: make([]int64, m.N), seen: make([]bool, m.N),
	}
	for i, v := range sinks {
		r.rank[v] = int32(i)
	}
	prices := slices.DeleteFunc(slices.Clone(m.price), func(price int64) bool { return price == 0 || price == digraph.Inf })
	slices.Sort(prices)
	for quarter := 0; quarter <= 4 && len(prices) > 0 && m.K > 1; quarter++ {
		r.thresholds = append(r.thresholds, prices[(len(prices)-1)*quarter/4])
	}
	if r.thresholds = slices.Compact(r.thresholds); r.thresholds == nil {
		r.thresholds = []int64{digraph.Inf}
	}
	return r
}

// fail takes an item's strands down if by is 1, and undoes that if it is −1.
func (r *router) fail(item, by int32) {
	for _, i := range r.byItem.At(item) {
		r.down[r.taken[i]] += by
	}
}

// row returns the row of a flow of at most limit. Its Need is under 1 if the
// demand is met.
func (r *router) row(d demand, limit int64) covering.Row {
	row := covering.Row{Need: r.send(d, 1, limit, false) - r.K + 1}
	for _, s := range r.used {
		for _, i := range r.byStrand.At(s) {
			if item := r.taker[i]; r.carried[s] > 0 && r.protected[item] == 0 {
				if r.load[item] == 0 {
					row.Terms = append(row.Terms, covering.Term{Item: item})
				}
				r.load[item] += r.carried[s]
			}
		}
		r.carried[s] = 0
	}
	for i, term := range row.Terms {
		row.Terms[i].Coef, r.load[term.Item] = min(r.load[term.Item], row.Need), 0
	}
	r.clear()
	return row
}

// bound returns a price, up to enough, that the slack of any items that meet d reaches.
func (r *router) bound(d demand, enough int64) int64 {
	best, _ := r.bestThreshold(d, enough)
	return best
}

// charge is bound, but takes the paths' amounts out of the slack.
func (r *router) charge(d demand, enough int64) int64 {
	if best, threshold := r.bestThreshold(d, enough); best > 0 {
		return r.pack(d, threshold, enough)
	}
	return 0
}

// refund undoes all charges but the first few.
func (r *router) refund(few int) {
	for _, c := range r.charges[few:] {
		r.slack[c.Item] += c.Coef
	}
	r.charges = r.charges[:few]
}

func (r *router) bestThreshold(d demand, enough int64) (best, threshold int64) {
	for i := 0; i < len(r.thresholds) && best < enough; i++ {
		before := len(r.charges)
		if bound := r.pack(d, r.thresholds[i], enough); bound > best {
			best, threshold = bound, r.thresholds[i]
		}
		if r.refund(before); best == enough {
			r.thresholds[0], r.thresholds[i] = r.thresholds[i], r.thresholds[0]
		}
	}
	return best, threshold
}

// pack returns the bound of greedy paths under one threshold, and charges them.
func (r *router) pack(d demand, threshold, enough int64) int64 {
	threshold = min(threshold, enough)
	stay := (r.K - 1) * threshold
	total := r.send(d, threshold, enough+stay, true)
	r.clear()
	return total - stay
}

func (r *router) clear() {
	for _, s := range r.used {
		r.carried[s] = 0
	}
	r.used = r.used[:0]
	clear(r.usedOut)
}

// send returns the value of a flow, up to limit, in which a copy carries each at
// most. If priced, it is greedy and stays within the slack; otherwise it is maximum.
func (r *router) send(d demand, each, limit int64, priced bool) int64 {
	for _, root := range d.roots {
		if r.supply[root.node] = root.trees * each; root.trees == r.K {
			r.supply[root.node] = digraph.Inf // no weak set holds it
		}
	}
	for _, v := range d.sources {
		r.supply[v] = digraph.Inf
	}
	total := min(r.supply[d.sink], limit)
	for total < limit && r.search(d, each, priced) {
		total += r.augment(d, each, limit-total, priced)
	}
	for _, root := range d.roots {
		r.supply[root.node] = 0
	}
	for _, v := range d.sources {
		r.supply[v] = 0
	}
	return total
}

// search reports whether some path is left. The queue then ends with its start.
func (r *router) search(d demand, each int64, priced bool) bool {
	r.queue = append(r.queue[:0], step{node: d.sink})
	r.seen[d.sink] = true
	defer func() {
		for _, s := range r.queue {
			r.seen[s.node] = false
		}
	}()
	isStart := func(v, parent, via int32) bool {
		r.seen[v], r.queue = true, append(r.queue, step{v, parent, via})
		return r.rank[v] < d.few || r.supply[v] > 0
	}
	for i := int32(0); int(i) < len(r.queue); i++ {
		v := r.queue[i].node
		for _, s := range r.into.At(v) {
			u := r.strands[s].tail
			if !r.seen[u] && r.down[s] == 0 && r.room(s, each) > 0 && (!priced || r.hasSlack(s)) && isStart(u, i, s) {
				return true
			}
		}
		if priced {
			continue
		}
		for _, s := range r.usedOut[v] {
			if u := r.strands[s].head; !r.seen[u] && r.carried[s] > 0 && isStart(u, i, ^s) {
				return true
			}
		}
	}
	return false
}

func (r *router) room(via int32, each int64) int64 {
	if via < 0 {
		return r.carried[^via]
	}
	return flow.Times(r.strands[via].copies, each) - r.carried[via]
}

func (r *router) hasSlack(s int32) bool {
	for _, i := range r.byStrand.At(s) {
		if item := r.taker[i]; r.slack[item] == 0 && r.protected[item] == 0 {
			return false
		}
	}
	return true
}

// augment sends what it can, up to amount, along the path that search found.
func (r *router) augment(d demand, each, amount int64, priced bool) int64 {
	last := int32(len(r.queue) - 1)
	start, before := r.queue[last].node, len(r.charges)
	isFinite := r.rank[start] >= d.few && r.supply[start] != digraph.Inf
	if isFinite {
		amount = min(amount, r.supply[start])
	}
	for i := last; i > 0; i = r.queue[i].parent {
		via := r.queue[i].via
		if amount = min(amount, r.room(via, each)); !priced {
			continue
		}
		for _, j := range r.byStrand.At(via) {
			if item := r.taker[j]; r.protected[item] == 0 && r.load[item] == 0 { // a path pays an item once
				r.load[item], r.charges, amount = 1, append(r.charges, covering.Term{Item: item}), min(amount, r.slack[item])
			}
		}
	}
	for i, c := range r.charges[before:] {
		r.load[c.Item], r.charges[before+i].Coef = 0, amount
		r.slack[c.Item] -= amount
	}
	if isFinite {
		r.supply[start] -= amount
	}
	for i := last; i > 0; i = r.queue[i].parent {
		s := r.queue[i].via
		if s < 0 {
			r.carried[^s] -= amount
			continue
		}
		if r.carried[s] == 0 {
			if r.used = append(r.used, s); !priced {
				r.usedOut[r.strands[s].tail] = append(r.usedOut[r.strands[s].tail], s)
			}
		}
		r.carried[s] += amount
	}
	return amount
}
