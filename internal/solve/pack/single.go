package pack

import (
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

// asTree returns the arcs of a digraph that is itself one spanning arborescence
// from root, as a cheapest union is for k = 1. It needs no network.
func asTree(d *digraph.Digraph, root int32) (arcs []int32, ok bool) {
	entry := slices.Repeat([]int32{digraph.None}, d.N)
	for a, c := range d.Count {
		if c > 0 {
			if entry[d.Head[a]] != digraph.None {
				return nil, false
			}
			entry[d.Head[a]] = int32(a)
		}
	}
	// Each walk toward the root must end on a node that an earlier one reached.
	walk := make([]int32, d.N)
	walk[root] = -1
	for start := range int32(d.N) {
		v := start
		for ; walk[v] == 0 && entry[v] != digraph.None; v = d.Tail[entry[v]] {
			walk[v] = start + 1
		}
		if walk[v] == 0 || walk[v] == start+1 {
			return nil, false
		}
	}
	return slices.Delete(entry, int(root), int(root)+1), true
}
