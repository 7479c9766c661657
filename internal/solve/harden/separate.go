package harden

import (
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/cut"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// This file finds the demands that a choice or a point does not meet.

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

// slight returns the part of an edge by which a demand may be missed and not be worth a row.
func (t *trial) slight() int64 { return t.one >> 10 }

// weakSets calls found with sets that under limit enters, and that hold no source
// of f. It finds one if there is any, and stops once they have many times the
// nodes in all. It leaves all nodes as sources.
func (s *separator) weakSets(f *flow.Network, limit int64, found func(set []int32)) {
	room := 64 * s.N
	for _, v := range s.order {
		if room > 0 && !f.IsSource(v) && f.Max(limit, v) < limit {
			if set := slices.DeleteFunc(f.Side(), func(v int32) bool { return int(v) == s.N }); len(set) < s.N {
				room -= len(set)
				found(set)
			}
		}
		f.SetSource(v, true)
	}
}

// cuts returns demands of single sets that a trial does not meet. With a root, it
// finds one if there is any.
func (s *separator) cuts(t *trial) (found []demand) {
	f := flow.New(s.N+1, t.tail, t.head, t.capacity)
	sweep := func(root int32, k int64, roots bool) {
		f.Only(s.order)
		f.SetSource(int32(s.N), roots)
		f.SetSource(root, true)
		s.weakSets(f, k*t.one-t.slight(), func(set []int32) { found = append(found, s.ofCut(set, k, roots)) })
	}
	if s.Root != digraph.None {
		sweep(s.Root, s.K, false)
		return found
	}
	trees, _ := s.trees()
	if sweep(int32(s.N), trees, true); s.Links {
		sweep(s.order[0], s.leastCut(), false)
	}
	return found
}

// subpartitions returns demands of several sets that a trial may not meet. It
// starts from the sets that fall most short.
func (s *separator) subpartitions(ctx context.Context, whole *trial) (found []demand, err error) {
	arcs := len(whole.tail)
	for arcs > 0 && int(whole.tail[arcs-1]) == s.N { // the roots' arcs come last
		arcs--
	}
	t := &trial{whole.tail[:arcs], whole.head[:arcs], whole.capacity[:arcs], whole.one}
	trees, slack := s.trees()
	if s.Mate != nil && trees == s.K {
		slack -= s.Survive
	}
	short, err := cut.New(s.N, t.tail, t.head, t.capacity, 1).Best(ctx, trees*t.one, slack*t.one+t.slight())
	if err != nil || short.Sets == nil {
		return nil, err
	}
	offer := func(sets [][]int32) {
		d, _ := s.ofSubpartition(sets)
		found = append(found, d)
	}
	offer(short.Sets)
	f := flow.New(s.N, t.tail, t.head, t.capacity)
	if s.Links {
		offer(s.withTightNodes(f, t, short.Sets))
	} else {
		s.besideWeakest(f, t, short.Sets, offer)
	}
	if s.Mate != nil {
		s.withNeighbours(f, t, short.Sets, offer)
	}
	return found, nil
}

// besideWeakest offers the weakest of some sets with each other set that is too
// weak beside it: any two need K+Survive arcs.
func (s *separator) besideWeakest(f *flow.Network, t *trial, sets [][]int32, offer func([][]int32)) {
	member, entering := s.mark(sets), make([]int64, len(sets)+1)
	for a, c := range t.capacity {
		if member[t.tail[a]] != member[t.head[a]] {
			entering[member[t.head[a]]] += c
		}
	}
	least := slices.Min(entering[1:])
	weakest := sets[slices.Index(entering[1:], least)]
	for _, v := range weakest {
		f.SetSource(v, true)
	}
	if limit := (s.K+s.Survive)*t.one - least - t.slight(); limit > 0 {
		s.weakSets(f, limit, func(set []int32) { offer([][]int32{weakest, set}) })
	}
}

// withTightNodes adds to some sets each other node that has no arc to spare, so
// that more links lie between two sets.
func (s *separator) withTightNodes(f *flow.Network, t *trial, sets [][]int32) [][]int32 {
	member := s.mark(sets)
	sets = slices.Clip(sets)
	for v := range int32(s.N) {
		var degree int64
		for _, arc := range f.In(v) {
			degree += arc.Room
		}
		if member[v] == 0 && degree <= s.K*t.one+t.slight() {
			sets = append(sets, []int32{v})
		}
	}
	return sets
}

// withNeighbours offers some sets with further ones that have under one arc to
// spare and an old link to them, since the loss of that link counts twice.
func (s *separator) withNeighbours(f *flow.Network, t *trial, sets [][]int32, offer func([][]int32)) {
	f.Only(s.order)
	limit := (s.K+1)*t.one - t.slight()
	for room := 32; ; {
		if _, twice := s.entering(sets); twice >= s.Survive {
			return
		}
		members, best := slices.Concat(sets...), flow.Cut{Value: limit}
		for _, v := range members {
			f.SetSource(v, true)
		}
		for _, v := range members {
			for _, a := range s.into.At(v) {
				if s.Mate[a] == digraph.None || s.Count[a] == 0 || f.IsSource(s.Tail[a]) || room == 0 {
					continue
				}
				if c := f.Lightest(s.Tail[a], limit); c.Set != nil {
					offer(append(slices.Clip(sets), c.Set))
					if room--; c.Value < best.Value {
						best = c
					}
				}
			}
		}
		if best.Set == nil {
			return
		}
		sets = append(slices.Clip(sets), best.Set)
	}
}
