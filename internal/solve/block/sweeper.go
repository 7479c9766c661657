package block

import (
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/solve/flow"
)

// A sweeper runs probes over all the sets that avoid a root.
type sweeper struct {
	*probe // the first of probes
	probes []*probe
	team   []*flow.Network
	order  []int32 // of the sinks
	// aroundRoot is nil, or aroundSources for the first sink of lightest.
	aroundRoot tally
}

func newSweeper(ctx context.Context, s *side, root int32, order []int32) *sweeper {
	w := &sweeper{order: slices.DeleteFunc(slices.Clone(order), func(v int32) bool { return v == root })}
	s.flow.SetSource(root, true)
	if flow.FewSinks(len(order), s.in.N) {
		s.flow.Aim()
	}
	w.team = s.flow.Team(s.in.Threads)
	for _, network := range w.team {
		w.probes = append(w.probes, newProbe(ctx, s, network))
	}
	w.probe = w.probes[0]
	return w
}

// lightestNode returns the cheapest single sink, if it is under the cutoff. Of
// equals it takes the lowest.
func (w *sweeper) lightestNode(stay, cutoff int64) flow.Cut {
	best := flow.Cut{Value: cutoff}
	for _, v := range w.order {
		if price := w.into(v).price(stay); price < best.Value || price == best.Value && best.Set != nil && v < best.Set[0] {
			best = flow.Cut{Value: price, Set: []int32{v}}
		}
	}
	return best
}

// lightest returns the cheapest set, if it is under cutoff. None is under floor.
func (w *sweeper) lightest(stay, cutoff, floor int64) flow.Cut {
	best, _ := flow.Sweep(w.ctx, w.team, w.order, w.lightestNode(stay, cutoff), floor, func(worker int, t int32, cutoff int64) flow.Cut {
		p := w.probes[worker]
		if t == w.order[0] {
			p.aroundSources = w.aroundRoot
			defer func() { p.aroundSources = nil }()
		}
		return p.around([]int32{t}, nil, stay, cutoff)
	})
	return best
}

// byFirstSink returns for each node the least price of the sets whose first sink
// it is, or the cutoff if that is less.
func (w *sweeper) byFirstSink(stay, cutoff int64) []int64 {
	prices := slices.Repeat([]int64{cutoff}, w.in.N)
	flow.Sweep(w.ctx, w.team, w.order, flow.Cut{Value: cutoff}, 0, func(worker int, t int32, _ int64) flow.Cut {
		prices[t] = w.probes[worker].around([]int32{t}, nil, stay, cutoff).Value
		return flow.Cut{}
	})
	return prices
}

// confined runs search with the nodes that no set under the cutoff holds as sources.
func (w *sweeper) confined(stay, cutoff int64, search func()) {
	w.anyWillDo = true
	_, err := w.flow.Confine(w.ctx, w.order, cutoff, func(_ int, t int32, cutoff int64) flow.Cut {
		return w.around([]int32{t}, nil, stay, cutoff)
	})
	if w.anyWillDo = false; err == nil {
		search()
	}
	w.flow.Only(w.order)
}

// update takes in a change to the counts of an arc.
func (w *sweeper) update(arc int32) {
	w.items[w.place(arc)] = w.in.item(arc)
	for _, p := range w.probes {
		p.threshold = 0
	}
}
