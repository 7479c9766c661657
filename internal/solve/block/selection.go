package block

// This file picks members from a list of sets, by branch and bound.
//
// A branch has chosen some listed sets, dropped some, and left the others open.
// lagrange.go bounds it, and names collections of listed sets that are good for some
// threshold. Each is priced as a blocker, so the best blocker improves from the
// first step. The branch then splits on a listed set on which those differ.

import (
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

// The states of a choice.
const (
	undecided uint8 = iota
	chosen
	dropped
)

// A choice is a listed set in a selection.
type choice struct {
	listedSet
	state   uint8
	surplus int64   // the copies that enter it, less k
	ends    []int32 // its light arcs, as indices of selection.ends, the lightest first
	gaining []int32 // those of them that can gain at the last threshold tried
}

// An end is an arc that is light enough to remove, and enters some listed set.
type end struct {
	Item
	scaled int64 // the weight, in the units of the bound
	mate   int32 // the end of the opposite arc; ends[0] stands for one that enters no listed set
	// So many choices that are not dropped have the end; if one, it is owner.
	choices, owner int32
	share          int64 // of its link's bonus in the last trial, if that flows
	flows          bool
	entersMember   bool // scratch for priceMembers: false between calls
}

// A selection is the state of the branch and bound.
type selection struct {
	*search
	choices []choice
	ends    []end
	members []int32 // the choices that are chosen
	trail   []int32 // those that are decided, in order
	// No blocker under complete has a member that is not among the choices.
	complete int64
	tries    int64 // how many more branches may be bounded
	lagrangian
	alive, trying crowd // the choices that are not dropped; scratch that is empty between calls
	once, twice   tally // scratch for priceMembers
}

// selectFrom offers the best blocker whose members are listed sets, and reports
// whether the tries were enough to be sure of it.
func (s *search) selectFrom(list []listedSet, complete, tries int64) bool {
	sel := s.newSelection(list)
	sel.complete, sel.tries = complete, tries
	all := make([]int32, len(list))
	for i := range all {
		all[i] = int32(i)
	}
	if s.required == digraph.None {
		sel.explore(all, sel.unit, true)
	}
	for x := 0; s.required != digraph.None && x < len(list); x++ {
		if slices.ContainsFunc(list[x].arcs, func(it Item) bool { return it.Arc == s.required }) {
			sel.exploreWith(int32(x), all, sel.unit)
			sel.decide(int32(x), dropped)
		}
	}
	return sel.tries > 0 && s.Ctx.Err() == nil
}

func (s *search) newSelection(list []listedSet) *selection {
	sel := &selection{search: s, choices: make([]choice, len(list)), ends: make([]end, 1)}
	sel.alive.cover, sel.trying.cover = make([]int32, s.in.N), make([]int32, s.in.N)
	endOf := make([]int32, len(s.in.Head))
	for x, c := range list {
		sel.choices[x] = choice{listedSet: c, surplus: c.arcs.size() - s.in.K}
		for _, it := range c.arcs {
			if it.Count == 0 || it.Weight >= s.Cutoff {
				continue
			}
			if endOf[it.Arc] == 0 {
				endOf[it.Arc] = int32(len(sel.ends))
				sel.ends = append(sel.ends, end{Item: Item{Arc: it.Arc, Weight: it.Weight, Count: it.Count}})
			}
			sel.choices[x].ends = append(sel.choices[x].ends, endOf[it.Arc])
		}
		sel.count(int32(x), 1)
	}
	for i := 1; i < len(sel.ends); i++ {
		if mate := s.in.mate(sel.ends[i].Arc); mate != digraph.None {
			sel.ends[i].mate = endOf[mate]
		}
	}
	sel.chooseUnits()
	return sel
}

// count adds choice x to those alive, or takes it away.
func (s *selection) count(x, change int32) {
	s.alive.add(&s.choices[x].listedSet, change)
	for _, a := range s.choices[x].ends {
		s.ends[a].choices += change
		s.ends[a].owner ^= x
	}
}

func (s *selection) decide(x int32, state uint8) {
	s.choices[x].state, s.trail = state, append(s.trail, x)
	if state == chosen {
		s.members = append(s.members, x)
	} else {
		s.count(x, -1)
	}
}

// undo takes back all but the first few decisions.
func (s *selection) undo(few int) {
	for _, x := range s.trail[few:] {
		if s.choices[x].state == chosen {
			s.members = s.members[:len(s.members)-1]
		} else {
			s.count(x, 1)
		}
		s.choices[x].state = undecided
	}
	s.trail = s.trail[:few]
}

func (s *selection) isDecided(x int32) bool { return s.choices[x].state != undecided }

// explore finds the best way to decide the open choices, and leaves them decided.
// The search for a threshold starts at the given one.
func (s *selection) explore(open []int32, threshold int64, isTop bool) {
	for !s.Over() && s.tries > 0 {
		s.tries--
		if open = slices.DeleteFunc(open, s.isDecided); len(open) == 0 {
			s.offerChoices(nil)
			return
		}
		decided := len(s.trail)
		if s.chooseShort(open); len(s.trail) > decided {
			continue
		}
		low, high, bound := s.bound(open, threshold)
		if bound >= s.Cutoff {
			return
		} else if isTop {
			s.Raise(min(bound, s.complete))
		}
		s.offerChoices(low.taken)
		s.offerChoices(high.taken)
		if threshold = high.threshold; len(s.trail) > decided+len(open)/8 {
			continue
		}
		if x := s.branchingChoice(open, low, high); x != digraph.None {
			s.exploreWith(x, open, threshold)
			s.decide(x, dropped)
		}
	}
}

// exploreWith explores the branch that chooses x, and takes it back.
func (s *selection) exploreWith(x int32, open []int32, threshold int64) {
	defer s.undo(len(s.trail))
	s.decide(x, chosen)
	if c := &s.choices[x].listedSet; s.alive.hasRival(c) {
		s.trying.add(c, 1)
		for _, y := range open {
			if !s.isDecided(y) && s.trying.meets(&s.choices[y].listedSet) {
				s.decide(y, dropped)
			}
		}
		s.trying.add(c, -1)
	}
	s.explore(slices.Clone(open), threshold, false)
}

// chooseShort chooses the sets that k copies or fewer enter, and that overlap no
// other. They can only add to the shortfall.
func (s *selection) chooseShort(open []int32) {
	for _, x := range open {
		if c := &s.choices[x]; c.surplus <= 0 && !s.alive.hasRival(&c.listedSet) {
			s.decide(x, chosen)
		}
	}
}

// branchingChoice returns an open choice, or None. It prefers those that mislead
// the bound: by profits that overlap, then by being taken at one threshold only.
// Those with no surplus come last, since chooseShort settles most of them.
func (s *selection) branchingChoice(open []int32, low, high trial) int32 {
	gainful := slices.DeleteFunc(slices.Clone(high.taken), func(x int32) bool { return s.isDecided(x) || s.appeal[x] <= 0 })
	for _, x := range gainful {
		s.trying.add(&s.choices[x].listedSet, 1)
	}
	rank := func(x int32) int {
		_, isLow := slices.BinarySearch(low.taken, x)
		_, isHigh := slices.BinarySearch(high.taken, x)
		switch c := &s.choices[x]; {
		case isHigh && s.appeal[x] > 0 && s.trying.hasRival(&c.listedSet):
			return 4
		case isHigh && !isLow:
			return 3
		case c.surplus <= 0:
			return 0
		case isHigh:
			return 2
		}
		return 1
	}
	best, highest := digraph.None, -1
	for _, x := range open {
		if s.isDecided(x) {
			continue
		}
		if r := rank(x); r > highest || r == highest && s.appeal[x] > s.appeal[best] {
			best, highest = x, r
		}
	}
	for _, x := range gainful {
		s.trying.add(&s.choices[x].listedSet, -1)
	}
	return best
}

// offerChoices offers the members with those among more that overlap none before.
func (s *selection) offerChoices(more []int32) {
	defer s.undo(len(s.trail))
	members := len(s.members)
	for _, x := range more {
		if c := &s.choices[x].listedSet; !s.isDecided(x) && !s.trying.meets(c) {
			s.decide(x, chosen)
			s.trying.add(c, 1)
		}
	}
	for _, x := range s.members[members:] {
		s.trying.add(&s.choices[x].listedSet, -1)
	}
	if s.priceMembers() < s.Cutoff {
		sets := make([][]int32, len(s.members))
		for i, x := range s.members {
			sets[i] = s.choices[x].nodes(s.in.N)
		}
		s.offer(sets)
	}
}

// priceMembers returns the weight that makes the members an obstruction, if that
// is under the cutoff. Unlike instance.blocker, it looks only at their ends.
func (s *selection) priceMembers() int64 {
	for _, x := range s.members {
		for _, a := range s.choices[x].ends {
			s.ends[a].entersMember = true
		}
	}
	s.once, s.twice = s.once[:0], s.twice[:0]
	stay := -(s.in.K + 1) // of the copies of the ends
	for _, x := range s.members {
		stay -= s.choices[x].surplus
		for _, a := range s.choices[x].ends {
			e := &s.ends[a]
			if stay += e.Count; !e.entersMember { // its mate has come first
				s.twice = append(s.twice, e.Item)
			} else if mate := &s.ends[e.mate]; mate.entersMember {
				mate.entersMember = false
			} else {
				s.once = append(s.once, e.Item)
			}
			e.entersMember = false
		}
	}
	_, weight := LightestRemoval(s.once, s.twice, stay)
	return weight
}
