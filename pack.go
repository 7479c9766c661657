package arbcut

import (
	"context"
	"errors"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/cut"
	"github.com/arbcut/arbcut/internal/solve/mincost"
	"github.com/arbcut/arbcut/internal/solve/pack"
)

// Pack finds o.K arc-disjoint spanning arborescences, or the node sets that
// prove there are none. If o.K is 0 it finds as many as exist, which may be
// none, and the sets that rule out one more. If g has costs, the trees are a
// cheapest union. Weights play no part, and two trees may use a link in
// opposite directions.
//
// The trees are shallow, in arcs or by g.Lengths, unless o.Quick is set. One tree
// alone, without costs, is a shortest-path tree. For several the least depth is
// NP-hard to find, and the result gives a lower bound.
//
// With o.Partial the trees need not span, and each node lies in as many as it has
// arc-disjoint paths from o.Root, or in o.K if that is positive and less. That is
// certain if no node but the root has more arcs out than in, as in an undirected
// graph. Otherwise the status may be [Incomplete].
//
// If ctx ends first, the result has the status [TimeLimit] and no trees. If it
// ends while they are being shortened, they are returned as they are.
func Pack(ctx context.Context, g *Graph, o Options) (*PackResult, error) {
	in, err := prepare(g, o)
	if err != nil {
		return nil, err
	}
	r := &PackResult{K: o.K, Root: in.rootID(), Status: Packed, Trees: []Tree{}, Sets: [][]string{}, Dropped: in.dropped}
	switch {
	case o.Partial:
		err = in.packPartial(ctx, r)
	case in.d.N == 1:
		err = in.packOneNode(r)
	default:
		err = in.pack(ctx, r)
	}
	if ended(ctx, err) {
		r.Status = TimeLimit
	} else if err != nil {
		return nil, err
	}
	return r, nil
}

func (in *instance) pack(ctx context.Context, r *PackResult) error {
	if r.K == 0 {
		k, sets, err := cut.MostTrees(ctx, in.problem(0))
		if err != nil {
			return err
		}
		if r.K, r.Sets = k, nameSets(in.ids, sets); k == 0 {
			return nil
		}
	}
	var err error
	sets := in.beyondSolvers(r.K)
	if sets == nil && in.d.Cost != nil {
		sets, err = in.packCheapest(ctx, r)
	} else if sets == nil {
		sets, err = in.packAny(ctx, r)
	}
	if err == nil && sets != nil {
		r.Status, r.Sets = Infeasible, nameSets(in.ids, sets)
	}
	return err
}

// packAny adds r.K trees to r, or returns the sets that rule them out.
func (in *instance) packAny(ctx context.Context, r *PackResult) ([][]int32, error) {
	roots, sets, err := in.roots(ctx, r.K)
	if err != nil || roots == nil {
		return sets, err
	}
	return nil, in.split(ctx, r, in.d, roots)
}

// split adds to r the trees with the given roots in d, which has the arcs of in.d.
func (in *instance) split(ctx context.Context, r *PackResult, d *digraph.Digraph, roots []int64) (err error) {
	var trees []digraph.Tree
	net := in.measure(d, int64(d.N))
	if in.o.Quick && r.K > 1 {
		trees, err = pack.Trees(ctx, d, roots)
	} else {
		trees, err = pack.Shallow(ctx, net.Network, roots)
	}
	if err == nil {
		r.Trees = in.measuredTrees(trees, r.K)
		r.DepthBound, r.LengthBound = net.bounds(trees)
	}
	return err
}

// roots is cut.Roots, without the search if the answer is known.
func (in *instance) roots(ctx context.Context, k int64) (roots []int64, sets [][]int32, err error) {
	if in.o.K != 0 || in.root == digraph.None {
		return cut.Roots(ctx, in.problem(k))
	}
	roots = make([]int64, in.d.N)
	roots[in.root] = k
	return roots, nil, nil
}

// packCheapest is packAny for a graph with costs.
func (in *instance) packCheapest(ctx context.Context, r *PackResult) ([][]int32, error) {
	p := in.problem(r.K)
	union, sets, err := cheapestUnion(ctx, p)
	if union == nil {
		return sets, err
	}
	dual := aside(in.o.Threads, func() []DualSet { return in.nameDual(union.Dual) })
	if r.K > 1 {
		err = in.split(ctx, r, withCounts(p, union.Use).Digraph, union.Roots)
	} else {
		r.setOnlyTrees(in.measuredTrees([]digraph.Tree{union.Tree}, 1))
	}
	if named := dual(); err == nil {
		r.MinCost, r.Dual = in.nameCost(union.Cost), named
	}
	return nil, err
}

// cheapestUnion returns a cheapest union, or else the sets that rule out any.
func cheapestUnion(ctx context.Context, p digraph.Problem) (*mincost.Union, [][]int32, error) {
	union, err := mincost.Cheapest(ctx, p)
	if err != nil {
		return nil, nil, err
	} else if union != nil {
		return union, nil, nil
	}
	roots, sets, err := cut.Roots(ctx, p)
	if roots != nil {
		err = errSolversDisagree
	}
	return nil, sets, err
}

// setOnlyTrees sets trees that are all alike, and that leave no choice of paths.
func (r *PackResult) setOnlyTrees(trees []Tree) {
	r.Trees, r.DepthBound, r.LengthBound = trees, new(*trees[0].Depth), trees[0].Length
}

func (in *instance) packOneNode(r *PackResult) error {
	if r.K == 0 && len(in.g.Nodes) > 1 {
		return errors.New("the largest strong component has one node, so any number of trees exist in it; give k, or keep the whole graph")
	}
	if r.K == 0 {
		return errors.New("the graph has one node, so any number of trees exist; give k")
	}
	r.setOnlyTrees(in.measuredTrees([]digraph.Tree{{Count: r.K}}, r.K))
	if in.d.Cost != nil {
		r.MinCost = new(Decimal)
	}
	return nil
}

func (in *instance) oneNodeTrees(k int64) []Tree {
	return in.nameTrees([]digraph.Tree{{Count: k}}, k)
}
