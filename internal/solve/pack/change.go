package pack

// This file lets the network gain arcs under its witnesses. Both growing trees together and splitting off replace some
// copies of arcs by one new arc, and take the change back if a witness cannot be mended.

import "slices"

// allocate makes room for the witnesses, and for tree nodes numbered from n on.
func (w *witnesses) allocate(treeNodes int) {
	w.of, w.retired, w.seen = make([]table, w.n), make([]bool, w.n), make([]bool, int(w.n)+treeNodes)
	w.sated = make([]bool, w.n)
	w.head, w.fixed = w.heads(), w.first[w.n]
	w.first = append(w.first[:w.n+1], slices.Repeat([]int32{w.fixed}, treeNodes)...)
	w.newest = slices.Clone(w.first)
}

// older returns the arc after a in the list of arcs into its head.
func (w *witnesses) older(a int32) int32 {
	if a < w.fixed {
		return a + 1
	}
	return w.link[a-w.fixed]
}

// add makes a new arc.
func (w *witnesses) add(tail, head int32, room int64) exit {
	if len(w.link) == 0 { // The number fixed ends a list, and names no arc.
		w.arcs, w.head, w.link = append(w.arcs, arc{}), append(w.head, origin), append(w.link, 0)
	}
	a := int32(len(w.arcs))
	w.arcs, w.head = append(w.arcs, arc{tail: tail, room: room}), append(w.head, head)
	w.link, w.newest[head] = append(w.link, w.newest[head]), a
	return exit{head, a}
}

// replace takes copies of each old arc, and adds a last arc with as many from tail to the head of the first. If the
// witnesses cannot be mended it returns false, and the network is as it was.
func (w *witnesses) replace(tail int32, copies int64, old ...exit) bool {
	added := w.add(tail, old[0].head, copies)
	for i, e := range old {
		w.arcs[e.arc].room -= copies
		t := w.vacate(e)
		if t == 0 {
			continue
		}
		for _, e := range old[:i+1] {
			w.arcs[e.arc].room += copies
		}
		w.fill(t, e.head)
		w.arcs[added.arc].room, w.newest[added.head] = 0, w.older(added.arc)
		w.vacate(added)
		return false
	}
	return true
}
