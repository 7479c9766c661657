package route

// This file holds the moves of the annealer. Each keeps the trees arc-disjoint, and every node in its number of trees
// or more.

import "math"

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
	return s.someTree(v, func(c *cell) bool { return c.entry == a })
}

// someTree returns a random tree in which the cell of v fits, or −1.
func (s *annealer) someTree(v int32, fits func(*cell) bool) int {
	k := len(s.trees)
	for n, j := 0, s.under(k); n < k; n, j = n+1, j+1 {
		if j == k {
			j = 0
		}
		if fits(s.at(j, v)) {
			s.work += int64(n / 32)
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
			if c.depth == 0 {
				return false
			}
			for x := c.child; x != none; x = s.at(tree, x).next {
				if !s.inClosure[x] {
					s.closure, s.inClosure[x] = append(s.closure, x), true
				}
				if len(s.closure) > largestClosure { // before all the children of a hub are listed
					return false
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
