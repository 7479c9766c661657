package pack

// This file finds partial trees by splitting off, as in the proof of Bang-Jensen, Frank and Jackson, "Preserving and
// increasing local edge-connectivity in mixed graphs".
//
// To split off a node s is to pair each arc s → v with an arc u → s, and to replace the two by a shortcut u → v, so
// that the other nodes keep their demands. If no node but the root has more arcs out than in, every arc s → v has such
// a partner, whatever pairs were made before. The nodes go by rising demand, until those that are left need every tree.
// Trees that span them exist by Edmonds, and the others are then restored in the opposite order.

import (
	"cmp"
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/route"
)

// A splitter holds a network whose nodes from core on are split off.
type splitter struct {
	*witnesses
	core     int32
	distance []int64 // of each node from the root
	// These hold an entry for each arc. The halves of an original arc are None.
	lengths []int64
	halves  [][2]int32
	copies  []int64 // the room that it had when its head was split off
	// in and out list the arcs at each node. They do not change once it is split off.
	in, out [][]int32
}

// splitAndRestore returns trees that meet every demand, or nil if some arc has no partner or ctx ends.
func splitAndRestore(ctx context.Context, d *route.Network, root int32, paths []int64) []digraph.Tree {
	s := newSplitter(ctx, d, root, paths)
	if !s.build() {
		return nil
	}
	for k := s.demands[1]; s.demands[s.core-1] < k; {
		if s.core--; !s.splitOff(s.core) {
			return nil
		}
	}
	r := s.spanCore()
	if r == nil {
		return nil
	}
	for v := s.core; v < s.n && ctx.Err() == nil; v++ {
		r.restore(v)
	}
	if ctx.Err() != nil {
		return nil
	}
	return newListing(d.Digraph, s.network).partial(root, r.entries)
}

func newSplitter(ctx context.Context, d *route.Network, root int32, paths []int64) *splitter {
	g, demands := demandNetwork(d, root, paths)
	s := &splitter{
		witnesses: newWitnesses(ctx, g), core: g.n, distance: make([]int64, g.n), lengths: g.sortByLength(d.Lengths),
		halves: slices.Repeat([][2]int32{{digraph.None, digraph.None}}, len(g.arcs)),
		copies: make([]int64, len(g.arcs)), in: make([][]int32, g.n), out: make([][]int32, g.n),
	}
	s.demands = demands
	s.allocate(0)
	if s.lengths == nil {
		s.lengths = slices.Repeat([]int64{1}, len(g.arcs))
	}
	for v, distance := range d.Distances(root) {
		s.distance[g.number[v]] = distance
	}
	for a, arc := range g.arcs {
		if s.head[a] > 1 && demands[arc.tail] > 0 { // No route uses the others.
			s.list(int32(a))
		}
	}
	return s
}

func (s *splitter) list(a int32) {
	s.in[s.head[a]], s.out[s.arcs[a].tail] = append(s.in[s.head[a]], a), append(s.out[s.arcs[a].tail], a)
}

// splitOff pairs the arcs out of v, which is the last node that is left. It tries first to join the nodes that are
// nearest the root to the farthest, since routes run that way.
func (s *splitter) splitOff(v int32) bool {
	s.retired[v] = true
	gone := func(a int32) bool { return s.arcs[a].room == 0 || s.head[a] > v }
	s.in[v], s.out[v] = slices.DeleteFunc(s.in[v], gone), slices.DeleteFunc(s.out[v], gone)
	slices.SortStableFunc(s.in[v], func(a, b int32) int {
		return cmp.Compare(s.distance[s.arcs[a].tail]+s.lengths[a], s.distance[s.arcs[b].tail]+s.lengths[b])
	})
	slices.SortStableFunc(s.out[v], func(a, b int32) int {
		return cmp.Compare(s.lengths[a]-s.distance[s.head[a]], s.lengths[b]-s.distance[s.head[b]])
	})
	for _, a := range s.in[v] {
		s.copies[a] = s.arcs[a].room
	}
	for _, b := range s.out[v] {
		for _, loops := range []bool{false, true} {
			for _, a := range s.in[v] {
				if loops == (s.arcs[a].tail == s.head[b]) {
					s.pair(a, b)
				}
			}
		}
		if s.arcs[b].room > 0 || s.stopped {
			return false
		}
	}
	return true
}

// pair replaces as many copies of arcs a and b by shortcuts as the demands allow.
func (s *splitter) pair(a, b int32) {
	tail := s.arcs[a].tail
	for copies := s.arcs[b].room; !s.stopped; {
		if copies = min(copies, s.arcs[a].room, s.arcs[b].room); copies == 0 {
			return
		}
		if !s.replace(tail, copies, exit{s.head[b], b}, exit{s.head[a], a}) {
			copies /= 2
			continue
		}
		shortcut := int32(len(s.arcs) - 1)
		s.lengths = append(s.lengths, make([]int64, len(s.arcs)-len(s.lengths))...)
		s.copies = append(s.copies, make([]int64, len(s.arcs)-len(s.copies))...)
		s.halves = append(s.halves, make([][2]int32, len(s.arcs)-len(s.halves))...)
		s.lengths[shortcut], s.halves[shortcut] = s.lengths[a]+s.lengths[b], [2]int32{a, b}
		if tail == s.head[b] {
			s.arcs[shortcut].room = 0
		} else {
			s.list(shortcut)
		}
	}
}
