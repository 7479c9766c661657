package block

import (
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// A side lists the arcs of an instance by head or, reversed, by tail.
type side struct {
	in         *instance
	tail, head []int32
	flow       *flow.Network
	// The arcs into v are items[first[v]:first[v+1]], and items[i] adds to
	// entry slot[i] of flow.In(v).
	first, slot []int32
	items       tally
}

func newSide(in *instance, tail, head []int32) *side {
	s := &side{in: in, tail: tail, head: head, flow: flow.New(in.N, tail, head, nil)}
	s.first, s.items = digraph.Group(in.N, head, func(a int) Item { return in.item(int32(a)) })
	s.slot = make([]int32, len(head))
	slotOf := make([]int32, in.N)
	for v := range int32(in.N) {
		for i, arc := range s.flow.In(v) {
			slotOf[arc.Tail] = int32(i)
		}
		for i, it := range s.into(v).sort() {
			s.slot[int(s.first[v])+i] = slotOf[tail[it.Arc]]
		}
	}
	return s
}

func (s *side) into(v int32) tally { return s.items[s.first[v]:s.first[v+1]] }

// place returns the index of an arc in items.
func (s *side) place(arc int32) int {
	i, _ := slices.BinarySearchFunc(s.into(s.head[arc]), s.in.item(arc), lighterFirst)
	return int(s.first[s.head[arc]]) + i
}

// origin returns, for a reversed side, a node that reaches all others if there
// is one. It prefers first.
func (s *side) origin(first int32) int32 {
	seen, last := make([]bool, s.in.N), first
	var stack []int32
	for i := int32(-1); int(i) < s.in.N; i++ {
		start := i
		if i < 0 {
			start = first
		}
		if seen[start] {
			continue
		}
		for last, stack, seen[start] = start, append(stack, start), true; len(stack) > 0; {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for _, arc := range s.flow.In(v) {
				if !seen[arc.Tail] {
					stack, seen[arc.Tail] = append(stack, arc.Tail), true
				}
			}
		}
	}
	return last
}
