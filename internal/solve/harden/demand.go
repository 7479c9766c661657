package harden

// This file states what a repair must do.

import (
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
	into  digraph.Adjacency // the old arcs
	order []int32           // of the sweeps
}

func newSeparator(p Problem) *separator {
	return &separator{p, marker{member: make([]int32, p.N+1)}, digraph.NewAdjacency(p.N, p.Head), flow.Shuffled(p.N)}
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
