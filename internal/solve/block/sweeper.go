package block

import (
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/solve/flow"
)

// A sweeper runs probes over all the sets that avoid a root. The first node of
// a set in the order of the sinks is its leader.
type sweeper struct {
	*probe // the first of probes
	probes []*probe
	team   []*flow.Network
	sinks  []int32
}

func newSweeper(ctx context.Context, s *side, root int32, order []int32) *sweeper {
	w := &sweeper{sinks: slices.DeleteFunc(slices.Clone(order), func(v int32) bool { return v == root })}
	s.flow.SetSource(root, true)
	w.team = s.flow.Team(s.in.Threads)
	for _, network := range w.team {
		w.probes = append(w.probes, newProbe(ctx, s, network))
	}
	w.probe = w.probes[0]
	return w
}

// lightestNode returns the cheapest single node, if it is under bound.
func (w *sweeper) lightestNode(stay, bound int64) flow.Cut {
	best := flow.Cut{Value: bound}
	for v := range int32(w.in.N) {
		if price := w.into(v).price(stay); price < best.Value && !w.flow.IsSource(v) {
			best = flow.Cut{Value: price, Set: []int32{v}}
		}
	}
	return best
}

// lightest returns the cheapest set, if it is under bound. None is under floor.
func (w *sweeper) lightest(stay, bound, floor int64) flow.Cut {
	best, _ := flow.Sweep(w.ctx, w.team, w.sinks, w.lightestNode(stay, bound), floor, func(worker int, t int32, bound int64) flow.Cut {
		return w.probes[worker].around([]int32{t}, nil, stay, bound)
	})
	return best
}

// byLeader returns for each node the least price of the sets that it leads, or
// bound if that is less.
func (w *sweeper) byLeader(stay, bound int64) []int64 {
	prices := slices.Repeat([]int64{bound}, w.in.N)
	flow.Sweep(w.ctx, w.team, w.sinks, flow.Cut{Value: bound}, 0, func(worker int, t int32, _ int64) flow.Cut {
		prices[t] = w.probes[worker].around([]int32{t}, nil, stay, bound).Value
		return flow.Cut{}
	})
	return prices
}

// confined runs search with the nodes that no set under bound holds as sources.
func (w *sweeper) confined(stay, bound int64, search func()) {
	w.anyWillDo = true
	_, err := w.flow.Confine(w.ctx, w.sinks, bound, func(_ int, t int32, bound int64) flow.Cut {
		return w.around([]int32{t}, nil, stay, bound)
	})
	if w.anyWillDo = false; err == nil {
		search()
	}
	w.flow.Only(w.sinks)
}

// update takes in a change to the counts of an arc.
func (w *sweeper) update(arc int32) {
	w.items[w.place(arc)] = w.in.item(arc)
	for _, p := range w.probes {
		p.level = 0
	}
}
