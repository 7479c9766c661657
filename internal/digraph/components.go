package digraph

// This file finds strong components, by Tarjan's algorithm without recursion,
// and cores. Each round of either takes linear time.

import (
	"slices"
)

// Core returns the nodes that are left after keeping the largest strong
// component and dropping nodes with under degree arcs in or out, in turn until
// nothing changes. Of equally large components, that with the earliest node wins.
func (d *Digraph) Core(degree int64) []bool {
	kept := slices.Repeat([]bool{true}, d.N)
	out := NewAdjacency(d.N, d.Tail)
	var in Adjacency
	if degree > 1 {
		in = NewAdjacency(d.N, d.Head)
	}
	for {
		component, sizes := strongComponents(d, out, kept)
		largest := None
		for v, c := range component {
			if kept[v] && (largest == None || sizes[c] > sizes[largest]) {
				largest = c
			}
		}
		if largest == None || degree > 0 && sizes[largest] == 1 {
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

// ComponentSizes returns the number of nodes in each strong component.
func (d *Digraph) ComponentSizes() []int32 {
	_, sizes := strongComponents(d, NewAdjacency(d.N, d.Tail), slices.Repeat([]bool{true}, d.N))
	return sizes
}

// strongComponents returns the component of each kept node, None for the
// others, and the size of each component.
func strongComponents(d *Digraph, out Adjacency, kept []bool) (component, sizes []int32) {
	type frame struct{ node, next, low int32 }
	var (
		path []frame
		open []int32              // visited nodes that have no component yet
		rank = make([]int32, d.N) // place in open, from 1; 0 before the visit
	)
	component = slices.Repeat([]int32{None}, d.N)
	visit := func(v int32) {
		open = append(open, v)
		rank[v] = int32(len(open))
		path = append(path, frame{v, out.first[v], rank[v]})
	}
	for start := range int32(d.N) {
		if kept[start] && rank[start] == 0 {
			visit(start)
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			if top.next < out.first[top.node+1] {
				v := d.Head[out.arcs[top.next]]
				top.next++
				if kept[v] && rank[v] == 0 {
					visit(v)
				} else if kept[v] && component[v] == None {
					top.low = min(top.low, rank[v])
				}
				continue
			}
			path = path[:len(path)-1]
			if top.low < rank[top.node] {
				path[len(path)-1].low = min(path[len(path)-1].low, top.low)
				continue
			}
			nodes := open[top.low-1:]
			for _, v := range nodes {
				component[v] = int32(len(sizes))
			}
			sizes, open = append(sizes, int32(len(nodes))), open[:top.low-1]
		}
	}
	return component, sizes
}

// peel drops nodes with under degree arcs in or out until there is none, and
// reports whether it dropped any.
func peel(d *Digraph, out, in Adjacency, kept []bool, degree int64) bool {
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
		for _, a := range out.At(dropped[i]) {
			entering[d.Head[a]] -= d.Count[a]
			test(d.Head[a])
		}
		for _, a := range in.At(dropped[i]) {
			leaving[d.Tail[a]] -= d.Count[a]
			test(d.Tail[a])
		}
	}
	return len(dropped) > 0
}
