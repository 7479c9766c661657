package arbcut

// This file finds strong components, by Tarjan's algorithm without recursion,
// and cores. Each round of either takes linear time.

import (
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

// core returns the nodes that are left after keeping the largest strong
// component and dropping nodes with under degree arcs in or out, in turn until
// nothing changes. Of equally large components, that with the earliest node wins.
func core(d *digraph.Digraph, degree int64) []bool {
	kept := slices.Repeat([]bool{true}, d.N)
	out := groupArcs(d.N, d.Tail)
	var in arcGroups
	if degree > 1 {
		in = groupArcs(d.N, d.Head)
	}
	for {
		component, sizes := strongComponents(d, out, kept)
		largest := digraph.None
		for v, c := range component {
			if kept[v] && (largest == digraph.None || sizes[c] > sizes[largest]) {
				largest = c
			}
		}
		if largest == digraph.None || degree > 0 && sizes[largest] == 1 {
			return make([]bool, d.N)
		}
		for v, c := range component {
			kept[v] = c == largest
		}
		if degree <= 1 || !peel(d, out, in, kept, degree) {
			return kept
		}
	}
}

// arcGroups lists the arcs by one of their ends.
type arcGroups struct{ start, arcs []int32 }

func groupArcs(n int, end []int32) arcGroups {
	start := make([]int32, n+2)
	for _, v := range end {
		start[v+2]++
	}
	for v := range n {
		start[v+2] += start[v+1]
	}
	arcs := make([]int32, len(end))
	for a, v := range end {
		arcs[start[v+1]] = int32(a)
		start[v+1]++
	}
	return arcGroups{start[:n+1], arcs}
}

func (g arcGroups) at(v int32) []int32 { return g.arcs[g.start[v]:g.start[v+1]] }

// strongComponents returns the component of each kept node, None for the
// others, and the size of each component.
func strongComponents(d *digraph.Digraph, out arcGroups, kept []bool) (component, sizes []int32) {
	type frame struct{ node, next, low int32 }
	var (
		path []frame
		open []int32              // visited nodes that have no component yet
		rank = make([]int32, d.N) // place in open, from 1; 0 before the visit
	)
	component = slices.Repeat([]int32{digraph.None}, d.N)
	visit := func(v int32) {
		open = append(open, v)
		rank[v] = int32(len(open))
		path = append(path, frame{v, out.start[v], rank[v]})
	}
	for start := range int32(d.N) {
		if kept[start] && rank[start] == 0 {
			visit(start)
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			if top.next < out.start[top.node+1] {
				v := d.Head[out.arcs[top.next]]
				top.next++
				if kept[v] && rank[v] == 0 {
					visit(v)
				} else if kept[v] && component[v] == digraph.None {
					top.low = min(top.low, rank[v])
				}
				continue
			}
			path = path[:len(path)-1]
			if top.low < rank[top.node] {
				path[len(path)-1].low = min(path[len(path)-1].low, top.low)
				continue
			}
			members := open[top.low-1:]
			for _, v := range members {
				component[v] = int32(len(sizes))
			}
			sizes, open = append(sizes, int32(len(members))), open[:top.low-1]
		}
	}
	return component, sizes
}

// peel drops nodes with under degree arcs in or out until there is none, and
// reports whether it dropped any.
func peel(d *digraph.Digraph, out, in arcGroups, kept []bool, degree int64) bool {
	entering, leaving := make([]int64, d.N), make([]int64, d.N)
	for a, count := range d.Count {
		if kept[d.Tail[a]] && kept[d.Head[a]] {
			leaving[d.Tail[a]] += count
			entering[d.Head[a]] += count
		}
	}
	var dropped []int32
	test := func(v int32) {
		if kept[v] && min(entering[v], leaving[v]) < degree {
			kept[v], dropped = false, append(dropped, v)
		}
	}
	for v := range int32(d.N) {
		test(v)
	}
	for i := 0; i < len(dropped); i++ {
		for _, a := range out.at(dropped[i]) {
			entering[d.Head[a]] -= d.Count[a]
			test(d.Head[a])
		}
		for _, a := range in.at(dropped[i]) {
			leaving[d.Tail[a]] -= d.Count[a]
			test(d.Tail[a])
		}
	}
	return len(dropped) > 0
}

func countDropped(g *Graph, kept []bool) *Dropped {
	dropped := new(Dropped)
	for _, keep := range kept {
		if !keep {
			dropped.Nodes++
		}
	}
	for _, edge := range g.Edges {
		if !kept[edge.From] || !kept[edge.To] {
			dropped.Edges++
		}
	}
	return dropped
}
