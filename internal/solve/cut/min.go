package cut

// This file finds a minimum cut: it contracts while that pays, and sweeps what
// is left.

import (
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/solve/flow"
)

// Min returns a set without the root that has the least ρ, if that is under
// bound. It stops at the first whose ρ is enough or less.
func (g *Network) Min(ctx context.Context, root int32, bound, enough int64) (flow.Cut, error) {
	return g.MinAmong(ctx, root, nil, bound, enough)
}

// MinAmong is Min for the sets that hold one of the sinks, which the root is
// not among. Nil stands for all the other nodes.
func (g *Network) MinAmong(ctx context.Context, root int32, sinks []int32, bound, enough int64) (flow.Cut, error) {
	best, q := flow.Cut{Value: bound}, g.whole()
	enough = max(enough, 0)
	adopt := func(c flow.Cut) {
		if c.Set != nil {
			best = flow.Cut{Value: c.Value, Set: q.lift(c.Set)}
		}
	}
	if g.links != nil && g.in == nil && ctx.Err() == nil {
		g.loaded() // a scan will need it, and measure is quicker with it
	}
	for shrunk := true; shrunk; {
		e := q.ends(root, sinks)
		if e.sinks == 0 {
			return best, nil
		}
		if adopt(q.lightestEnd(e, best.Value)); best.Value <= enough {
			return best, nil
		} else if err := ctx.Err(); err != nil {
			return best, err
		}
		var class []int32
		var count int
		if !q.isSymmetric() {
			if q.n > fitsInCache {
				q.in, q.out = nil, nil // what follows can use their space
			}
			class, count = q.heavyClasses(best.Value)
		} else {
			s := q.scan(ctx, e, best.Value)
			if adopt(s.lightest); best.Value <= enough {
				return best, nil
			}
			class, count = s.classes()
			count = q.joinDominated(e, class, count)
		}
		if count > q.n/2 && flow.FewSinks(e.sinks, q.n) { // their flows cost less than contracting
			break
		}
		q, shrunk = q.contract(class, count)
	}
	q = q.local()
	e := q.ends(root, sinks)
	others := slices.DeleteFunc(flow.Shuffled(q.n), func(v int32) bool { return v == e.root })
	order := others
	if e.sinks < len(others) {
		order = slices.DeleteFunc(slices.Clone(others), func(v int32) bool { return !e.isSink(v) })
	}
	f := q.entering(others)
	if flow.FewSinks(e.sinks, q.n) {
		f.Aim()
	}
	c, err := q.sweep(ctx, f, order, flow.Cut{Value: best.Value}, enough)
	adopt(c)
	return best, err
}

// The ends of a question are its root and its sinks.
type ends struct {
	root  int32
	sinks int    // how many
	sink  []bool // nil if all but the root are sinks
}

func (e ends) isSink(v int32) bool { return v != e.root && (e.sink == nil || e.sink[v]) }

// ends returns the classes of a root and of sinks as MinAmong takes them.
func (q quotient) ends(root int32, sinks []int32) ends {
	e := ends{root: q.classOf(root), sinks: q.n - 1}
	if sinks != nil {
		e.sinks, e.sink = 0, make([]bool, q.n)
		for _, v := range sinks {
			if v = q.classOf(v); v != e.root && !e.sink[v] {
				e.sinks, e.sink[v] = e.sinks+1, true
			}
		}
	}
	return e
}

// lightestEnd returns the lightest cut around one end, if that is under bound.
// Of equal sinks it takes the lowest.
func (g *Network) lightestEnd(e ends, bound int64) flow.Cut {
	g.measure()
	best := flow.Cut{Value: bound}
	for v, degree := range g.in {
		if degree < best.Value && e.isSink(int32(v)) {
			best = flow.Cut{Value: degree, Set: append(best.Set[:0], int32(v))}
		}
	}
	if g.out[e.root] < best.Value {
		best = flow.Cut{Value: g.out[e.root], Set: Complement(g.n, []int32{e.root})}
	}
	return best
}

// minWithin returns a subset of the given nodes with the least ρ, if that is
// under bound. No subset is known to be under floor.
func (g *Network) minWithin(ctx context.Context, within []int32, bound, floor int64) (flow.Cut, error) {
	return g.sweep(ctx, g.entering(within), within, lightestNode(within, g.in, bound), floor)
}

// sweep improves best by the cuts of f that hold a sink. It may leave as sources
// some nodes that no lighter cut holds.
func (g *Network) sweep(ctx context.Context, f *flow.Network, sinks []int32, best flow.Cut, enough int64) (flow.Cut, error) {
	if best.Value > enough && ctx.Err() == nil && !f.IsAimed() {
		sinks = f.Spread(sinks, best.Value)
	}
	team := f.Team(min(g.threads, len(sinks)))
	return flow.Sweep(ctx, team, sinks, best, enough, func(w int, t int32, bound int64) flow.Cut {
		return team[w].Lightest(t, bound)
	})
}

// lightestNode returns the node of least degree, if that is under bound. Of
// equals it takes the lowest, which the input names first.
func lightestNode(nodes []int32, degree []int64, bound int64) flow.Cut {
	best := flow.Cut{Value: bound}
	for _, v := range nodes {
		if degree[v] < best.Value || degree[v] == best.Value && best.Set != nil && v < best.Set[0] {
			best = flow.Cut{Value: degree[v], Set: []int32{v}}
		}
	}
	return best
}
