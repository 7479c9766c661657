package block

// This file finds the cheapest set around given sinks, when some of the arcs
// that enter it may stay: the search of thresholds.go, on one flow network.

import (
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// The things that a probe may assume of an arc.
const (
	unassumed uint8 = iota
	inCut
	notInCut
)

// A probe is a family: the sets that hold some sinks and avoid the sources of
// its network. Each goroutine needs its own.
type probe struct {
	*side
	ctx  context.Context
	flow *flow.Network

	sinks     []int32
	stay      int64
	best      flow.Cut
	anyWillDo bool // stop at the first set under the cutoff

	// aroundSources is nil, or the arcs that leave the sources, whose price must be
	// at least the cutoff. A flow would search every node to find that cut.
	aroundSources tally

	threshold int64   // that of the network's capacities, or 0 if they are stale
	assumed   []uint8 // by index into items
	inside    []bool  // scratch: all false between calls
	pricer    func(v int32, in []flow.Arc)
}

// newProbe returns a probe on a copy of the side's network or, if nil, on that.
func newProbe(ctx context.Context, s *side, network *flow.Network) *probe {
	p := &probe{side: s, ctx: ctx, flow: network, assumed: make([]uint8, len(s.items)), inside: make([]bool, s.in.N)}
	if network == nil {
		p.flow = s.flow
	}
	p.pricer = p.price
	return p
}

// around returns the cheapest set, if it is under cutoff, that holds the sinks
// and avoids both the given nodes and the sources.
func (p *probe) around(sinks, avoid []int32, stay, cutoff int64) flow.Cut {
	p.best = flow.Cut{Value: cutoff}
	p.avoiding(avoid, func() {
		if slices.ContainsFunc(sinks, p.flow.IsSource) {
			return
		}
		p.sinks, p.stay = append(p.sinks[:0], sinks...), stay
		hint := boundary{p.into(sinks[0]), stay}
		if len(sinks) > 1 {
			hint.arcs = p.cutOf(slices.Compact(slices.Sorted(slices.Values(sinks))))
		}
		if price := hint.arcs.price(stay); price < cutoff {
			p.best = flow.Cut{Value: price, Set: slices.Compact(slices.Sorted(slices.Values(sinks)))}
		}
		if p.aroundSources != nil {
			searchThresholds(p, hint, boundary{p.aroundSources, stay})
		} else {
			searchThresholds(p, hint)
		}
	})
	return p.best
}

// through returns the cheapest set, if it is under the cutoff, that the arc enters
// and that holds a terminal, if there are any.
func (p *probe) through(arc int32, stay, cutoff int64) flow.Cut {
	head, tail := p.head[arc], p.tail[arc]
	floor := p.around([]int32{head}, []int32{tail}, stay, cutoff)
	if floor.Set == nil || p.in.Terminals == nil || slices.Contains(p.in.Terminals, head) {
		return floor
	}
	best, _ := flow.Sweep(p.ctx, []*flow.Network{p.flow}, p.in.sinks(), flow.Cut{Value: cutoff}, floor.Value,
		func(_ int, t int32, cutoff int64) flow.Cut {
			return p.around([]int32{t, head}, []int32{tail}, stay, cutoff)
		})
	return best
}

// avoiding runs search with the nodes as sources.
func (p *probe) avoiding(nodes []int32, search func()) {
	var added []int32
	for _, v := range nodes {
		if !p.flow.IsSource(v) {
			p.flow.SetSource(v, true)
			added = append(added, v)
		}
	}
	search()
	for _, v := range added {
		p.flow.SetSource(v, false)
	}
}

func (p *probe) Over() bool { return p.best.Value <= 0 || p.anyWillDo && p.best.Set != nil }

func (p *probe) goal() (cutoff, top int64) {
	return p.best.Value, p.in.topThreshold(p.best.Value)
}

// favourite is the last threshold, for which the network is priced already. With
// a hint and no protected copies, the top does better.
func (p *probe) favourite(hinted bool) int64 {
	if hinted && p.in.protected == nil {
		return 0
	}
	return p.threshold
}

func (p *probe) violated(threshold int64) (boundary, bool) {
	if threshold != p.threshold {
		p.threshold = threshold
		p.flow.Reprice(p.pricer)
	}
	if limit := p.best.Value + p.stay*threshold; p.flow.Max(limit, p.sinks...) == limit || p.ctx.Err() != nil {
		return boundary{}, false
	}
	set := p.flow.Side()
	w := boundary{p.cutOf(set), p.stay}
	if price := w.arcs.price(p.stay); price < p.best.Value {
		p.best = flow.Cut{Value: price, Set: set}
	}
	return w, true
}

func (p *probe) price(v int32, in []flow.Arc) {
	for i := range in {
		in[i].Room = 0
	}
	for i := p.first[v]; i < p.first[v+1]; i++ {
		room := &in[p.slot[i]].Room
		if *room = flow.Add(*room, p.items[i].capacity(p.threshold)); p.assumed[i] == notInCut {
			*room = flow.Unlimited
		}
	}
}

// cutOf returns the arcs that enter a set.
func (p *probe) cutOf(set []int32) tally {
	for _, v := range set {
		p.inside[v] = true
	}
	arcs := tally{}
	for _, v := range set {
		in := p.flow.In(v)
		for i := p.first[v]; i < p.first[v+1]; i++ {
			if !p.inside[in[p.slot[i]].Tail] {
				arcs = append(arcs, p.items[i])
			}
		}
	}
	for _, v := range set {
		p.inside[v] = false
	}
	return arcs.sort()
}

func (p *probe) isOpen(arc int32) bool { return p.assumed[p.place(arc)] == unassumed }

// refine is never needed: a probe's cuts cost what their arcs do.
func (p *probe) refine(boundary) int32 { return digraph.None }

func (p *probe) assume(arc int32, isCut bool, search func()) {
	i, head, tail := p.place(arc), p.head[arc], p.tail[arc]
	switch {
	case isCut:
		p.assumed[i] = inCut
		p.holding([]int32{head}, func() { p.avoiding([]int32{tail}, search) })
	case slices.Contains(p.sinks, head): // which spares pricing the network again
		p.holding([]int32{tail}, search)
	default:
		p.assumed[i], p.threshold = notInCut, 0
		search()
		p.threshold = 0
	}
	p.assumed[i] = unassumed
}

// holding runs search with the nodes as sinks too, unless one is a source.
func (p *probe) holding(nodes []int32, search func()) {
	if before := len(p.sinks); !slices.ContainsFunc(nodes, p.flow.IsSource) {
		for _, v := range nodes {
			if !slices.Contains(p.sinks, v) {
				p.sinks = append(p.sinks, v)
			}
		}
		search()
		p.sinks = p.sinks[:before]
	}
}
