package block

// This file solves the unrooted weighted problem for large k, where counts
// make the shortfalls too many to try. It runs the search of thresholds.go over
// all subpartitions at once: at threshold L, the least value is (k+1)L less the
// greatest shortfall for kL, under the capacities min(w, L).
//
// An arc of a link has half the link's weight while its mate may be in the cut
// too, and the whole weight otherwise.

import (
	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// A pool is the family of all subpartitions with two or more members. An arc
// that is assumed to be in the cut is charged to all of them.
type pool struct {
	relaxation
	assumed []uint8 // by arc
}

func newPool(r relaxation) *pool {
	p := &pool{r, make([]uint8, len(r.arcs.Head))}
	for a, h := range r.arcs.protected {
		if h >= r.arcs.K { // no member of a least obstruction keeps k arcs
			p.assumed[a] = notInCut
		}
	}
	return p
}

func (p *pool) goal() (cutoff, top int64) {
	return p.priceCutoff(), p.arcs.topThreshold(p.priceCutoff())
}

func (p *pool) favourite(bool) int64 { return 0 }

// item returns arc a at its whole weight if it is alone in the cut.
func (p *pool) item(a int32, alone func(mate int32) bool) Item {
	it := p.arcs.item(a)
	if mate := p.arcs.mate(a); mate != digraph.None && alone(mate) {
		it.Weight *= 2
	}
	return it
}

// capacities returns what each arc adds to a cut at the threshold, and what the
// arcs assumed to be in it add.
func (p *pool) capacities(threshold int64) (capacity []int64, charged int64) {
	capacity = make([]int64, len(p.assumed))
	for a := range int32(len(capacity)) {
		switch mate := p.arcs.mate(a); {
		case p.assumed[a] == notInCut:
			capacity[a] = flow.Unlimited
		case p.assumed[a] == inCut:
			charged = flow.Add(charged, p.item(a, func(mate int32) bool { return p.assumed[mate] != inCut }).capacity(threshold))
		case mate != digraph.None && p.assumed[mate] == inCut: // both halves, less what the mate was charged
			half := p.arcs.item(a)
			capacity[a] = flow.Add(half.Count*(2*min(half.Weight, threshold)-min(2*half.Weight, threshold)), flow.Times(half.Protected, threshold))
		default:
			capacity[a] = p.item(a, func(mate int32) bool { return p.assumed[mate] == notInCut }).capacity(threshold)
		}
	}
	return capacity, charged
}

func (p *pool) violated(threshold int64) (boundary, bool) {
	in := p.arcs
	capacity, charged := p.capacities(threshold)
	above := flow.Add(charged, (in.K+1)*threshold) - p.priceCutoff()
	if above > 4*digraph.Limit {
		p.gaveUp = true
		return boundary{}, false
	}
	q, _ := in.network(capacity).Best(p.Ctx, in.K*threshold, above)
	if q.Sets == nil {
		return boundary{}, false
	}
	p.offer(q.Sets)
	w, enters := boundary{stay: in.stay(len(q.Sets))}, in.entering(q.Sets)
	counts := func(a int32) bool { return p.assumed[a] == inCut || enters(a) }
	for a := range int32(len(capacity)) {
		if counts(a) {
			w.arcs = append(w.arcs, p.item(a, func(mate int32) bool {
				return p.assumed[mate] == notInCut || p.assumed[a] == inCut && !counts(mate)
			}))
		}
	}
	w.arcs.sort()
	return w, true
}

func (p *pool) isOpen(arc int32) bool { return p.assumed[arc] == unassumed }

// refine is given a cut that links make dearer than it looks. It prefers the
// open mate of the weightiest arc that is alone in the cut. Otherwise the cut
// only looks cheap by half a link, and any open arc will set others apart.
func (p *pool) refine(w boundary) int32 {
	matters := func(a int32) bool { return p.isOpen(a) && p.arcs.item(a).capacity(flow.Unlimited) > 0 }
	present := make([]bool, len(p.assumed))
	for _, it := range w.arcs {
		present[it.Arc] = true
	}
	arc, most := digraph.None, int64(0)
	for _, it := range w.arcs {
		if mate := p.arcs.mate(it.Arc); mate != digraph.None && !present[mate] && matters(mate) && it.Count*it.Weight > most {
			arc, most = mate, it.Count*it.Weight
		}
	}
	for a := int32(0); arc == digraph.None && int(a) < len(present); a++ {
		if matters(a) {
			arc = a
		}
	}
	if arc == digraph.None {
		p.offerMostMembers()
	}
	return arc
}

// offerMostMembers ends a branch in which the arcs of the cut are settled.
func (p *pool) offerMostMembers() {
	capacity := make([]int64, len(p.assumed))
	for a, state := range p.assumed {
		if state == notInCut {
			capacity[a] = flow.Unlimited
		}
	}
	for g, members := p.arcs.network(capacity), int64(1); ; {
		q, _ := g.Best(p.Ctx, 1, members)
		if q.Sets == nil {
			return
		}
		p.offer(q.Sets)
		members = q.Shortfall
	}
}

func (p *pool) assume(arc int32, isCut bool, search func()) {
	if p.assumed[arc] = notInCut; isCut {
		p.assumed[arc] = inCut
	}
	search()
	p.assumed[arc] = unassumed
}
