package cut

// This file finds nodes of any network that no light cut separates.
//
// Call an arc heavy if its capacity reaches the bound. Some heavy arc enters every
// set that parts a strong component of the heavy arcs, so those are classes.

import "github.com/arbcut/arbcut/internal/solve/flow"

// heavyClasses returns the class of each node, and their number. It returns nil
// if the heavy arcs seem too few to join many nodes.
func (g *Network) heavyClasses(bound int64) (class []int32, count int) {
	f := g.loaded()
	heavy, _, nodes := sample(g.n, f, func(_, _ int32, capacity int64) bool { return capacity >= bound })
	if heavy < nodes+nodes/4 {
		return nil, g.n
	}
	return heavyComponents(g.n, f, bound)
}

// sample counts the arcs into some evenly spaced nodes: those that pass a test,
// all of them, and the nodes.
func sample(n int, f *flow.Network, test func(tail, head int32, capacity int64) bool) (passed, arcs, nodes int) {
	for v := int32(0); int(v) < n; v += int32(1 + n/1024) {
		for a, end := f.Entering(v); a < end; a++ {
			if u, capacity := f.At(a); test(u, v, capacity) {
				passed++
			}
			arcs++
		}
		nodes++
	}
	return passed, arcs, nodes
}

// heavyComponents follows Pearce, "A space-efficient algorithm for finding strongly
// connected components". It reads f in place, and takes three numbers a node.
func heavyComponents(n int, f *flow.Network, bound int64) (class []int32, count int) {
	// low is 0 before a node's visit, then the least rank that it is known to reach,
	// and at last the complement of its class.
	low, rank := make([]int32, n), int32(0)
	// The path of the search is nodes[:depth], with a node complemented once its low
	// has fallen. Nodes that have left it and have no class yet are nodes[open:].
	nodes, nextArc, depth, open := make([]int32, n), make([]int32, n), 0, n
	visit := func(v int32) {
		rank++
		low[v], nodes[depth] = rank, v
		nextArc[depth], _ = f.Entering(v)
		depth++
	}
	for start := range int32(n) {
		if low[start] == 0 {
			visit(start)
		}
	search:
		for depth > 0 {
			top := depth - 1
			v := max(nodes[top], ^nodes[top])
			_, end := f.Entering(v)
			for a := nextArc[top]; a < end; a++ {
				switch u, capacity := f.At(a); {
				case capacity < bound:
				case low[u] == 0:
					nextArc[top] = a
					visit(u)
					continue search
				case low[u] > 0 && low[u] < low[v]:
					low[v], nodes[top] = low[u], ^v
				}
			}
			if depth--; nodes[top] < 0 {
				open--
				nodes[open] = v
				continue
			}
			for ; open < n && low[nodes[open]] >= low[v]; open++ {
				low[nodes[open]] = ^int32(count)
			}
			low[v] = ^int32(count)
			count++
		}
	}
	for v := range low {
		low[v] = ^low[v]
	}
	return low, count
}
