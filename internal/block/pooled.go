package block

// This file solves the unrooted weighted problem for large k, where counts
// make the shortfalls too many to try. It runs the search of levels.go over
// all subpartitions at once: at level L, the least value is (k+1)L less the
// greatest shortfall for kL, under the capacities min(w, L).

import (
	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/flow"
)

// A pool is the family of all subpartitions with two or more members. An arc
// that is assumed to be in the cut is charged to all of them.
type pool struct {
	*search
	assumed []uint8 // by arc
}

func (p *pool) goal() (bound, top int64) {
	if p.isOver() {
		return 0, 0
	}
	return p.bound, p.in.topLevel(p.bound)
}

func (p *pool) violated(level int64) (witness, bool) {
	in := p.in
	capacity, charged := make([]int64, len(in.Head)), (in.K+1)*level
	for a := range capacity {
		switch it := in.item(int32(a)); {
		case p.assumed[a] == notInCut || it.held >= in.K:
			capacity[a] = flow.Unlimited
		case p.assumed[a] == inCut:
			charged = flow.Add(charged, it.capacity(level))
		default:
			capacity[a] = it.capacity(level)
		}
	}
	if charged-p.bound > 4*digraph.Limit {
		p.gaveUp = true
		return witness{}, false
	}
	q, _ := in.network(capacity).Best(p.ctx, in.K*level, charged-p.bound)
	if q.Sets == nil {
		return witness{}, false
	}
	p.offer(q.Sets)
	w, enters := witness{stay: in.stay(len(q.Sets))}, in.entering(q.Sets)
	for a := range int32(len(capacity)) {
		if p.assumed[a] == inCut || enters(a) {
			w.arcs = append(w.arcs, in.item(a))
		}
	}
	w.arcs.sort()
	return w, true
}

func (p *pool) isOpen(arc int32) bool { return p.assumed[arc] == open }

func (p *pool) assume(arc int32, isCut bool, search func()) {
	if p.assumed[arc] = notInCut; isCut {
		p.assumed[arc] = inCut
	}
	search()
	p.assumed[arc] = open
}
