package route

import (
	"cmp"
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/solve/flow"
)

// A Limit is a set without the root that Paths arcs enter, so that none of its nodes has more arc-disjoint paths.
type Limit struct {
	Paths int64
	Nodes []int32
}

// Connectivity returns the number of arc-disjoint paths from root to each node, or k if that is less, and 0 for the
// root. Each other node with under k lies in a limit of its number.
//
// The nodes are taken in random order, and a flow may start at any earlier node that is known to have paths enough, so
// most flows are local. The limits are minimal sets. In an undirected graph those are laminar, and so a node lies in at
// most one for each number of paths.
func (g *Network) Connectivity(ctx context.Context, root int32, k int64) (paths []int64, limits []Limit, err error) {
	d := g.Digraph
	paths = make([]int64, d.N) // 0 until it is known
	most := make([]int64, d.N) // what the lightest set so far allows, or k
	for a, v := range d.Head {
		most[v] = min(k, most[v]+d.Count[a])
	}
	alone := slices.Clone(most)
	var unreached []int32
	for v, distance := range g.With(nil).Distances(root) {
		if distance == Unreached {
			unreached, most[v] = append(unreached, int32(v)), 0
		}
	}
	limits = append(limits, Limit{0, unreached})

	f := flow.New(d.N, d.Tail, d.Head, d.Count)
	f.SetSource(root, true)
	var enough, weakest int64
	f.AlsoSource = func(v int32) bool {
		if paths[v] >= enough {
			weakest = min(weakest, paths[v])
		}
		return paths[v] >= enough
	}
	for _, t := range flow.Shuffled(d.N) {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		if t == root {
			continue
		}
		// With every earlier node as a source, a light set nearby is found without a long search.
		for enough = 1; most[t] > 0; enough = most[t] {
			weakest = most[t]
			if value := f.Max(most[t], t); value < most[t] {
				limits = append(limits, Limit{value, f.Side()})
				for _, v := range limits[len(limits)-1].Nodes {
					most[v] = min(most[v], value)
				}
			}
			if weakest >= most[t] {
				break
			}
		}
		paths[t] = most[t]
	}
	return paths, neededLimits(limits, paths, alone, root, k), nil
}

// neededLimits returns limits that account for every node with under k paths, by rising number of paths. A node whose
// own arcs account for it, alone[v] of them, is a limit by itself unless another holds it.
func neededLimits(found []Limit, paths, alone []int64, root int32, k int64) (limits []Limit) {
	covered := make([]bool, len(paths))
	slices.SortStableFunc(found, func(x, y Limit) int { return len(y.Nodes) - len(x.Nodes) })
	for _, limit := range found {
		needed := false
		for _, v := range limit.Nodes {
			if paths[v] == limit.Paths && !covered[v] {
				needed, covered[v] = true, true
			}
		}
		if needed {
			slices.Sort(limit.Nodes)
			limits = append(limits, limit)
		}
	}
	for v := range int32(len(paths)) {
		if v != root && !covered[v] && paths[v] < k {
			limits = append(limits, Limit{alone[v], []int32{v}})
		}
	}
	slices.SortStableFunc(limits, func(x, y Limit) int { return cmp.Compare(x.Paths, y.Paths) })
	return limits
}
