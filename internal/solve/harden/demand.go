package harden

// This file states what a repair must do, and finds what a choice leaves undone.

import (
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/cut"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// A demand asks for need new edges into disjoint sets.
type demand struct {
	sets [][]int32
	need int64
	// between is what a link between two of the sets counts: 1 or 2.
	between int64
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
	return 1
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
	return demand{sets: [][]int32{set}, need: k - arcs, between: 1, roots: roots}
}

// ofSubpartition returns the demand that two or more sets be no obstruction after
// the losses, which fall first on the old links that enter two of them.
//
// If those links are too few, losses also fall on new links that enter two. A
// repair must then meet one of two stronger demands, which are returned too:
// enough that every loss may count twice, or enough with no new link counting
// twice. No single row says that.
func (s *separator) ofSubpartition(sets [][]int32) (d demand, either []demand) {
	arcs, twice := s.entering(sets)
	t, size := int64(len(sets)), 0
	trees, slack := s.trees()
	need := s.K*(t-1) + s.Survive + min(twice, s.Survive) - arcs
	d = demand{sets: sets, need: max(need, trees*t-slack-arcs), between: 2}
	if s.Links && !s.FailArcs && twice < s.Survive {
		either = []demand{{sets: sets, need: need + s.Survive - twice, between: 2}, {sets: sets, need: need, between: 1}}
	}
	for _, set := range sets {
		size += len(set)
	}
	if s.Links && size == s.N { // every link counts twice
		if either != nil {
			d.need = max(d.need, either[0].need)
		}
		return demand{sets: sets, need: (d.need + 1) / 2, between: 1}, nil
	} else if d.need == 1 {
		d.between = 1
	}
	return d, either
}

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
