package pack

import (
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/route"
)

// A restorer holds trees on the nodes that are not split off, and puts the others back.
type restorer struct {
	*splitter
	// These are by tree, then by node. A depth is an upper bound, and is over the parent's by the entry's length or more.
	entries [][]int32
	depths  [][]int64
}

// spanCore packs trees that span the nodes that are left. It returns nil if the context ends.
func (s *splitter) spanCore() *restorer {
	d := &digraph.Digraph{N: int(s.core) - 1}
	var arcs []int32
	var lengths []int64
	for _, a := range slices.Concat(s.in[:s.core]...) {
		if arc := s.arcs[a]; arc.room > 0 {
			d.Tail, d.Head, d.Count = append(d.Tail, arc.tail-1), append(d.Head, s.head[a]-1), append(d.Count, arc.room)
			arcs, lengths = append(arcs, a), append(lengths, s.lengths[a])
		}
	}
	roots := make([]int64, d.N)
	roots[0] = s.demands[1]
	trees, err := growTogether(s.ctx, route.New(d, lengths), roots)
	if err != nil {
		return nil
	}
	r := &restorer{splitter: s}
	for _, tree := range trees {
		for range tree.Count {
			entry, depth := slices.Repeat([]int32{digraph.None}, int(s.n)), slices.Repeat([]int64{route.Unreached}, int(s.n))
			depth[1] = 0
			route.Descend(d, tree, func(a, tail, head int32) { entry[head+1], depth[head+1] = arcs[a], depth[tail+1]+lengths[a] })
			r.entries, r.depths = append(r.entries, entry), append(r.depths, depth)
		}
	}
	return r
}

// restore puts v back, into as many trees as it demands.
//
// A tree that uses shortcuts through v enters it by the first half that is nearest the root, which cannot lie below
// any of them. Then, while v is in too few trees, it has an unused arc, since it kept its demand until it was split
// off. The tail of that arc has no smaller demand, and so lies in a tree that lacks v.
func (r *restorer) restore(v int32) {
	for _, a := range r.in[v] {
		r.arcs[a].room = r.copies[a]
	}
	lacking := r.demands[v]
	for i, entry := range r.entries {
		nearest := digraph.None
		for _, b := range r.out[v] {
			if shortcut := entry[r.head[b]]; shortcut != digraph.None && r.halves[shortcut][1] == b {
				entry[r.head[b]] = b
				if a := r.halves[shortcut][0]; nearest == digraph.None || r.depthBy(i, a) < r.depthBy(i, nearest) {
					nearest = a
				}
			}
		}
		if nearest != digraph.None {
			r.enter(i, nearest)
			lacking--
		}
	}
	r.enterByUnused(v, lacking)
}

// enterByUnused adds v to so many further trees, by the unused arcs that give it the shortest routes.
func (r *restorer) enterByUnused(v int32, trees int64) {
	type choice struct {
		tree int
		arc  int32
	}
	var choices route.Queue[int64, choice]
	for i, entry := range r.entries {
		for _, a := range r.in[v] {
			if entry[v] == digraph.None && r.arcs[a].room > 0 && r.depths[i][r.arcs[a].tail] != route.Unreached {
				choices.Push(r.depthBy(i, a), choice{i, a})
			}
		}
	}
	for trees > 0 {
		if _, c := choices.Pop(); r.entries[c.tree][v] == digraph.None && r.arcs[c.arc].room > 0 {
			r.enter(c.tree, c.arc)
			trees--
		}
	}
}

// depthBy returns the depth that arc a would give its head in a tree.
func (r *restorer) depthBy(tree int, a int32) int64 {
	return r.depths[tree][r.arcs[a].tail] + r.lengths[a]
}

func (r *restorer) enter(tree int, a int32) {
	r.entries[tree][r.head[a]], r.depths[tree][r.head[a]] = a, r.depthBy(tree, a)
	r.arcs[a].room--
}
