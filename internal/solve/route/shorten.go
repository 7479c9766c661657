package route

// This file shortens trees by simulated annealing. The least depth and the least total length are both NP-hard to
// find. Each move keeps the trees valid, and the effort is counted in steps, never in time.

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/arbcut/arbcut/internal/digraph"
)

// A Goal says which trees are better.
type Goal struct {
	// deepestFirst ranks by the longest route, and then by the total length. Otherwise only the total counts.
	deepestFirst bool
	// grows lets nodes join further trees, and ranks by the number of routes before all else.
	grows bool
	// steepness is the logarithm of the ratio between the energies of the longest route and an empty one.
	steepness float64
	// heat is the first temperature, in mean arc lengths of a route of mean energy.
	heat float64
	// sweeps is the most steps for each route, and steps the most in all.
	sweeps, steps int64
}

var (
	// Shallow trees have a short longest route.
	Shallow = Goal{deepestFirst: true, steepness: 12, heat: 1, sweeps: 500, steps: 20e6}
	// Short trees have short routes on average.
	Short = Goal{steepness: 0.25, heat: 3, sweeps: 600, steps: 250e3}
	// Large trees hold as many nodes as they can.
	Large = Goal{grows: true, steepness: 0.25, heat: 30, sweeps: 200, steps: 250e3}
)

func (goal Goal) prefers(s, t score) bool {
	if s.routes != t.routes {
		return s.routes > t.routes
	}
	if goal.deepestFirst && s.deepest != t.deepest {
		return s.deepest < t.deepest
	}
	return s.total < t.total
}

// An annealer moves the subtrees of a forest at random.
type annealer struct {
	*forest
	in                      digraph.Adjacency
	random                  rand.PCG
	goal                    Goal
	temperature, meanEnergy float64
	closure                 []int32
	inClosure               []bool
	hung                    []hanging
}

// Shorten returns trees with the same roots and counts, and with each node in as many or more, that are no worse for the goal.
// If ctx ends, it returns the best so far. It may change the given list.
func (g *Network) Shorten(ctx context.Context, trees []digraph.Tree, goal Goal) []digraph.Tree {
	if g.straighten(trees); len(trees) < 2 {
		return trees
	}
	s := &annealer{forest: newForest(g, trees), goal: goal, in: digraph.NewAdjacency(g.N, g.Head), inClosure: make([]bool, g.N)}
	best := s.measure()
	if best.routes == 0 {
		return trees
	}
	routes := int64(best.routes)
	steps := min(min(goal.sweeps, 8*routes)*routes, max(goal.steps, 16*routes))
	arcLength := g.meanLength(trees)
	s.top, s.rate = best.deepest, goal.steepness/float64(best.deepest)
	for now := s.measure(); s.work < steps && ctx.Err() == nil; {
		cooling := max(0, 1-1.1*float64(s.work)/float64(steps))
		s.meanEnergy = now.energy / float64(routes)
		s.temperature = goal.heat * cooling * arcLength * s.rate * s.meanEnergy
		s.sweep(ctx, min(steps, s.work+max(8*routes, steps/64)))
		if now = s.measure(); goal.prefers(now, best) {
			best, trees = now, s.save()
		}
	}
	g.straighten(trees)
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
				if s.work++; s.under(4) == 0 {
					s.tryExchange(i, s.under(len(s.trees)), v)
				} else {
					s.tryArc(i, v, in[s.under(len(in))], in)
				}
			}
		}
	}
}

// tries says how many moves to try for a cell. Where the longest route counts, they go to the cells that lead to long
// ones, and only now and then to the others.
func (s *annealer) tries(c *cell, arcs int) int {
	const rarely = 8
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

// price returns the energy that the subtree in c would gain by hanging on arc a in a tree, or +Inf if the tail of a
// is not in that tree.
func (s *annealer) price(c *cell, tree int, a int32) float64 {
	depth := s.at(tree, s.Tail[a]).depth
	if depth == Unreached {
		return math.Inf(1)
	}
	return c.energy * (math.Exp(s.rate*float64(depth+s.Length(a)-c.depth)) - 1)
}

// tryArc tries to enter v by arc a in tree i. If a has no room, a tree that uses it moves too: to the arc that
// i gives up, or to an unused one.
func (s *annealer) tryArc(i int, v, a int32, in []int32) {
	c := s.at(i, v)
	if a == c.entry {
		return
	}
	change, copies := s.price(c, i, a), s.trees[i].Count
	if s.room[a] >= copies {
		if s.accepts(change) && !s.below(i, s.Tail[a], v) {
			s.detach(i, v)
			s.attach(i, v, a)
		}
		return
	}
	j := s.user(v, a)
	if j < 0 || s.room[a]+s.trees[j].Count < copies {
		return
	}
	b, other := none, math.Inf(1)
	if s.room[c.entry]+copies >= s.trees[j].Count {
		b, other = c.entry, s.price(s.at(j, v), j, c.entry)
	}
	if spare := in[s.under(len(in))]; spare != a && s.room[spare] >= s.trees[j].Count {
		if price := s.price(s.at(j, v), j, spare); price < other {
			b, other = spare, price
		}
	}
	if s.accepts(change+other) && !s.below(i, s.Tail[a], v) && !s.below(j, s.Tail[b], v) {
		s.detach(i, v)
		s.detach(j, v)
		s.attach(i, v, a)
		s.attach(j, v, b)
	}
}

// tryJoin tries to add v to tree i by arc a. If a has no room, a tree that uses it moves to the spare arc.
func (s *annealer) tryJoin(i int, v, a, spare int32) {
	if s.work++; s.at(i, s.Tail[a]).depth == Unreached {
		return
	}
	if s.room[a] < s.trees[i].Count {
		j := s.user(v, a)
		if j < 0 || s.trees[j].Count < s.trees[i].Count || s.room[spare] < s.trees[j].Count || s.at(j, s.Tail[spare]).depth == Unreached || s.below(j, s.Tail[spare], v) {
			return
		}
		s.detach(j, v)
		s.attach(j, v, spare)
	}
	s.attach(i, v, a)
}

// user returns a tree that enters v by arc a, or −1.
func (s *annealer) user(v, a int32) int {
	k := len(s.trees)
	s.work += int64(k / 16)
	for n, j := 0, s.under(k); n < k; n, j = n+1, j+1 {
		if j == k {
			j = 0
		}
		if s.at(j, v).entry == a {
			return j
		}
	}
	return -1
}

// A hanging is a subtree by its top node, its tree and its entry.
type hanging struct {
	tree      int
	node, arc int32
}

// tryExchange tries to let trees i and j change places on v and all that lies below it in either. The arcs stay in
// use, and no cycle can form, since no route to another node passes through that closure. This moves whole chains
// of nodes that have no arc to spare, and takes nodes into trees that lack them.
func (s *annealer) tryExchange(i, j int, v int32) {
	if i == j || s.trees[i].Count != s.trees[j].Count {
		return
	}
	if s.close(i, j, v) && s.accepts(s.priceExchange(i, j)) {
		for _, h := range s.hung {
			s.detach(h.tree, h.node)
		}
		for _, x := range s.closure {
			*s.at(i, x), *s.at(j, x) = *s.at(j, x), *s.at(i, x)
		}
		for _, h := range s.hung {
			s.attach(i+j-h.tree, h.node, h.arc)
		}
	}
	for _, x := range s.closure {
		s.inClosure[x] = false
	}
	s.work += int64(len(s.closure))
}

// largestClosure bounds the nodes that change trees in one move.
const largestClosure = 64

// close finds the closure of v, and reports whether it is small and holds neither root.
func (s *annealer) close(i, j int, v int32) bool {
	s.closure, s.inClosure[v] = append(s.closure[:0], v), true
	for n := 0; n < len(s.closure); n++ {
		for _, tree := range [2]int{i, j} {
			c := s.at(tree, s.closure[n])
			if c.depth == 0 || len(s.closure) > largestClosure {
				return false
			}
			for x := c.child; x != none; x = s.at(tree, x).next {
				if !s.inClosure[x] {
					s.closure, s.inClosure[x] = append(s.closure, x), true
				}
			}
		}
	}
	return true
}

// priceExchange lists the subtrees that make up the closure, and prices their move to the other tree.
func (s *annealer) priceExchange(i, j int) (change float64) {
	s.hung = s.hung[:0]
	for _, x := range s.closure {
		for _, tree := range [2]int{i, j} {
			if c := s.at(tree, x); c.entry != none && !s.inClosure[c.parent] {
				s.hung = append(s.hung, hanging{tree, x, c.entry})
				change += s.price(c, i+j-tree, c.entry)
			}
		}
	}
	return change
}
