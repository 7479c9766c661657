package route

// This file shortens trees by simulated annealing. The least depth and the least total length are both NP-hard to
// find. Each move keeps the trees valid, and the effort is counted in steps, never in time.

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/arbcut/arbcut/internal/digraph"
)

// A Goal says which trees are better, and how hard to look for them.
type Goal struct {
	// deepestFirst ranks by the longest route, and then by the total length. Otherwise only the total counts.
	deepestFirst bool
	// grows lets nodes join further trees. More routes are always better.
	grows bool
	// heat is the first temperature, in mean arc lengths of a route of mean energy.
	heat float64
	// perRoute is the most steps for each route, and steps the most in all, unless that is very few for each.
	perRoute, steps int64
}

var (
	// Shallow trees have a short longest route.
	Shallow = Goal{deepestFirst: true, heat: 1, perRoute: 500, steps: 8e6}
	// Short trees have short routes on average.
	Short = Goal{heat: 3, perRoute: 600, steps: 250e3}
	// Large trees hold as many nodes as they can.
	Large = Goal{grows: true, heat: 30, perRoute: 200, steps: 250e3}
)

func (goal Goal) prefers(s, t score) bool {
	switch {
	case s.routes != t.routes:
		return s.routes > t.routes
	case goal.deepestFirst && s.deepest != t.deepest:
		return s.deepest < t.deepest
	}
	return s.total < t.total
}

// steepness returns the logarithm of the ratio between the energies of the longest route and an empty one, where the
// longest has so many arcs. Deep trees need a steeper one, to single out their few longest routes.
func (goal Goal) steepness(hops float64) float64 {
	if goal.deepestFirst {
		return min(max(12, 2*math.Sqrt(hops)), 60)
	}
	return 0.25
}

// An annealer moves the subtrees of a forest at random.
type annealer struct {
	*forest
	goal                    Goal
	in                      digraph.Adjacency
	random                  rand.PCG
	temperature, meanEnergy float64
	// These describe the exchange at hand.
	closure   []int32
	inClosure []bool
	hung      []hanging
}

// Shorten returns trees with the same roots and counts, and with each node in as many or more, that are no worse for
// the goal. If ctx ends, it returns the best so far. It may change the given list.
func (g *Network) Shorten(ctx context.Context, trees []digraph.Tree, goal Goal) []digraph.Tree {
	if g.straighten(ctx, trees); len(trees) > 1 && ctx.Err() == nil {
		s := &annealer{forest: newForest(g, trees), goal: goal, in: digraph.NewAdjacency(g.N, g.Head), inClosure: make([]bool, g.N)}
		trees = s.anneal(ctx)
		g.straighten(ctx, trees)
	}
	return trees
}

// anneal works in rounds at falling temperatures, and returns the best trees that a round ended with. With few steps
// for each route there is no time to cool, so it only descends, and stops when two rounds have gained little.
func (s *annealer) anneal(ctx context.Context) []digraph.Tree {
	const fewest, few, rounds, little = 16, 64, 64, 0.995
	trees, best := s.trees, s.measure()
	routes := int64(best.routes)
	if routes == 0 {
		return trees
	}
	wanted := min(s.goal.perRoute, 8*routes) * routes
	steps := min(wanted, max(s.goal.steps, fewest*routes))
	hurried, arcLength := steps < min(wanted, few*routes), s.meanLength(trees)
	s.top, s.rate = best.deepest, s.goal.steepness(float64(best.deepest)/arcLength)/float64(best.deepest)

	for now, idle := s.measure(), 0; s.work < steps && idle < 2 && ctx.Err() == nil; {
		s.meanEnergy = now.energy / float64(now.routes)
		if cooling := 1 - 1.1*float64(s.work)/float64(steps); !hurried {
			s.temperature = s.goal.heat * max(0, cooling) * arcLength * s.rate * s.meanEnergy
		}
		s.sweep(ctx, min(steps, s.work+max(3*routes, steps/rounds)))
		now = s.measure()
		if gained := now.routes > best.routes || float64(now.deepest) < little*float64(best.deepest) || now.total < little*best.total; gained {
			idle = 0
		} else if hurried {
			idle++
		}
		if s.goal.prefers(now, best) {
			best, trees = now, s.save()
		}
	}
	return trees
}

func (g *Network) meanLength(trees []digraph.Tree) float64 {
	var sum, arcs float64
	for _, t := range trees {
		for _, a := range t.Arcs {
			sum, arcs = sum+float64(g.Length(a)), arcs+1
		}
	}
	return sum / arcs
}

// sweep tries moves at one node after another, from a random one on, until the work is done.
func (s *annealer) sweep(ctx context.Context, until int64) {
	for v := int32(s.under(s.N)); s.work < until && (v%1024 != 1023 || ctx.Err() == nil); v = (v + 1) % int32(s.N) {
		in := s.in.At(v)
		for i := range s.trees {
			if s.goal.grows && len(in) > 0 && s.at(i, v).depth == Unreached {
				s.tryJoin(i, v, in[s.under(len(in))], in[s.under(len(in))])
			}
			for tries := s.tries(s.at(i, v), len(in)); tries > 0 && s.at(i, v).entry != none; tries-- {
				s.work++
				if a := in[s.under(len(in))]; s.under(4) > 0 && s.at(i, s.Tail[a]).depth != Unreached {
					s.tryArc(i, v, a, in)
				} else {
					s.tryExchange(i, s.someTree(s.at(i, v).parent, func(c *cell) bool { return c.depth != Unreached }), v)
				}
			}
		}
	}
}

// tries says how many moves to try for a cell. Where the longest route counts, they go to the cells that lead to long
// ones, and only now and then to the others.
func (s *annealer) tries(c *cell, arcs int) int {
	const rarely = 32
	switch share := c.energy / s.meanEnergy; {
	case c.entry == none:
		return 0
	case !s.goal.deepestFirst:
		return 1
	case share >= 1:
		return int(min(max(1, share/2), float64(arcs)))
	case s.under(rarely) == 0:
		return 1
	}
	return 0
}

// under returns a random number under n.
func (s *annealer) under(n int) int { return int(s.random.Uint64() >> 32 * uint64(n) >> 32) }

// accepts decides on a move that adds the given energy.
func (s *annealer) accepts(change float64) bool {
	const hopeless = 12 // temperatures
	if change <= 0 || change > hopeless*s.temperature {
		return change <= 0
	}
	return float64(s.random.Uint64()>>11)/(1<<53) < math.Exp(-change/s.temperature)
}
