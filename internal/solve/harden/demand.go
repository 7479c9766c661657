package harden

// This file states what a repair must do, and finds what a choice leaves undone.

import (
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/cut"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// A demand asks for need new edges into disjoint sets.
type demand struct {
	sets [][]int32
	need int64
	// An edge into a set counts once, and a link between two of them between,
	// which is at most twice that.
	once, between int64
	// roots says that a tree's root in the set counts as an edge.
	roots bool
}

// counts returns what an edge counts, given the numbers of the sets that hold
// its ends, from 1, or 0.
func (d *demand) counts(tail, head int32, link bool) int64 {
	switch {
	case tail == head || head == 0 && !link:
		return 0
	case link && tail != 0 && head != 0:
		return d.between
	}
	return d.once
}

// A marker numbers the sets of one demand at a time.
type marker struct {
	member []int32
	sets   [][]int32
}

func (m *marker) mark(sets [][]int32) []int32 {
	for _, set := range m.sets {
		for _, v := range set {
			m.member[v] = 0
		}
	}
	for i, set := range sets {
		for _, v := range set {
			m.member[v] = int32(i + 1)
		}
	}
	m.sets = sets
	return m.member
}

// A separator finds demands.
type separator struct {
	Problem
	marker
	into digraph.Adjacency // the old arcs
}

func newSeparator(p Problem) *separator {
	return &separator{p, marker{member: make([]int32, p.N+1)}, digraph.NewAdjacency(p.N, p.Head)}
}

// entering counts the old arcs that enter sets, and the links among them that enter two.
func (s *separator) entering(sets [][]int32) (arcs, twice int64) {
	member := s.mark(sets)
	for _, set := range sets {
		for _, v := range set {
			for _, a := range s.into.At(v) {
				if from := member[s.Tail[a]]; from != member[v] {
					if arcs += s.Count[a]; from != 0 && s.Mate != nil && s.Mate[a] > a {
						twice += s.Count[a]
					}
				}
			}
		}
	}
	return arcs, twice
}

// ofCut returns the demand that k arcs enter a set.
func (s *separator) ofCut(set []int32, k int64, roots bool) demand {
	if s.Links && !roots && 2*len(set) > s.N {
		set = cut.Complement(s.N, set)
	}
	arcs, _ := s.entering([][]int32{set})
	return demand{sets: [][]int32{set}, need: k - arcs, once: 1, between: 1, roots: roots}
}

// ofSubpartition returns the demand that two or more sets be no obstruction after
// the losses, which fall first on the old links that enter two of them.
//
// If those links are too few, losses also fall on new links that enter two. A
// repair must then meet one of two stronger demands, which are returned too:
// enough that every loss may count twice, or enough with no new link counting
// twice. No single row says that, so the demand is the convex hull of the two.
func (s *separator) ofSubpartition(sets [][]int32) (d demand, either []demand) {
	arcs, twice := s.entering(sets)
	t, size := int64(len(sets)), 0
	trees, slack := s.trees()
	need := s.K*(t-1) + s.Survive + min(twice, s.Survive) - arcs
	need, ifTwice := max(need, trees*t-slack-arcs), need
	if s.Links && !s.FailArcs {
		ifTwice += max(s.Survive-twice, 0)
	}
	for _, set := range sets {
		size += len(set)
	}
	d = demand{sets: sets, need: need, once: 1, between: 2}
	switch {
	case s.Links && size == s.N: // every link counts twice
		d.need, d.between = min((max(need, ifTwice)+1)/2, need), 1
	case 2*need <= ifTwice || need == 1:
		d.between = 1
	case need < ifTwice:
		either = []demand{{sets: sets, need: ifTwice, once: 1, between: 2}, {sets: sets, need: need, once: 1, between: 1}}
		if 2*ifTwice <= largestCoefficient {
			d.need, d.once, d.between = need*ifTwice, ifTwice, 2*need
		}
	}
	return d, either
}

const largestCoefficient = 1 << 12

// A trial is the network with a choice or a point added. Its capacities are
// multiplied by one. Node N is a source, with an arc for each root that is placed.
type trial struct {
	tail, head []int32
	capacity   []int64
	one        int64
}

func (t *trial) add(tail, head int32, capacity int64) {
	t.tail, t.head, t.capacity = append(t.tail, tail), append(t.head, head), append(t.capacity, capacity)
}

// newTrial returns the trial with the given capacity for each item.
func (s *separator) newTrial(items []Edge, one int64, capacity func(item int) int64) *trial {
	t := &trial{slices.Clip(s.Tail), slices.Clip(s.Head), make([]int64, len(s.Count), len(s.Count)+2*s.N), one}
	for a, count := range s.Count {
		t.capacity[a] = min(count, s.K+s.Survive) * one
	}
	for j, e := range items {
		if c := capacity(j); c > 0 {
			if t.add(e.Tail, e.Head, c); s.Links && int(e.Tail) < s.N {
				t.add(e.Head, e.Tail, c)
			}
		}
	}
	return t
}

// cuts returns the demands of single sets that a trial does not meet. It finds
// one at least, unless the trial has its trees.
func (s *separator) cuts(t *trial) (found []demand) {
	f := flow.New(s.N+1, t.tail, t.head, t.capacity)
	order := flow.Shuffled(s.N)
	sweep := func(root int32, k int64, roots bool) {
		f.Only(order)
		f.SetSource(int32(s.N), roots)
		f.SetSource(root, true)
		// Sets are kept until they have many times the nodes in all.
		limit, room := k*t.one-t.one>>10, 64*s.N
		for _, v := range order {
			if room > 0 && !f.IsSource(v) && f.Max(limit, v) < limit {
				if set := slices.DeleteFunc(f.Side(), func(v int32) bool { return int(v) == s.N }); len(set) < s.N {
					found, room = append(found, s.ofCut(set, k, roots)), room-len(set)
				}
			}
			f.SetSource(v, true)
		}
	}
	if s.Root != digraph.None {
		sweep(s.Root, s.K, false)
		return found
	}
	trees, _ := s.trees()
	if sweep(int32(s.N), trees, true); s.Links {
		sweep(order[0], s.leastCut(), false)
	}
	return found
}

// subpartitions returns demands of several sets that a trial may not meet. It
// takes the sets that fall most short, and adds neighbours that nearly do, since
// the loss of an old link between two sets counts twice.
func (s *separator) subpartitions(ctx context.Context, t *trial) (found []demand, err error) {
	arcs := len(t.tail)
	for arcs > 0 && int(t.tail[arcs-1]) == s.N { // the roots' arcs come last
		arcs--
	}
	trees, slack := s.trees()
	if s.Mate != nil && trees == s.K {
		slack -= s.Survive
	}
	tail, head, capacity := t.tail[:arcs], t.head[:arcs], t.capacity[:arcs]
	short, err := cut.New(s.N, tail, head, capacity, 1).Best(ctx, trees*t.one, slack*t.one+t.one>>6)
	if err != nil || short.Sets == nil {
		return nil, err
	}
	d, _ := s.ofSubpartition(short.Sets)
	if found = []demand{d}; s.Mate == nil {
		return found, nil
	}
	f := flow.New(s.N, tail, head, capacity)
	if s.Links {
		// New links count twice too, so it may pay to add every node with none to spare.
		sets, member := slices.Clip(short.Sets), s.mark(short.Sets)
		for v := range int32(s.N) {
			var degree int64
			for _, arc := range f.In(v) {
				degree += arc.Room
			}
			if member[v] == 0 && degree <= s.K*t.one+t.one>>6 {
				sets = append(sets, []int32{v})
			}
		}
		d, _ := s.ofSubpartition(sets)
		found = append(found, d)
	}
	for sets := short.Sets; ctx.Err() == nil; {
		if _, twice := s.entering(sets); twice >= s.Survive {
			break
		}
		members := slices.Concat(sets...)
		for _, v := range members {
			f.SetSource(v, true)
		}
		limit := (s.K+1)*t.one - t.one>>6
		best := flow.Cut{Value: limit}
		for _, v := range members {
			for _, a := range s.into.At(v) {
				if s.Mate[a] == digraph.None || s.Count[a] == 0 || f.IsSource(s.Tail[a]) || len(found) > 32 {
					continue
				}
				if c := f.Lightest(s.Tail[a], limit); c.Set != nil {
					d, _ := s.ofSubpartition(append(slices.Clip(sets), c.Set))
					if found = append(found, d); c.Value < best.Value {
						best = c
					}
				}
			}
		}
		if best.Set == nil {
			break
		}
		sets = append(slices.Clip(sets), best.Set)
	}
	return found, nil
}
