package arbcut

import (
	"context"
	"errors"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/cut"
	"github.com/arbcut/arbcut/internal/solve/pack"
)

// Pack finds o.K arc-disjoint spanning arborescences, or the node sets that
// prove there are none. If o.K is 0 it finds as many as exist, which may be
// none, and the sets that rule out one more. If g has costs, the trees are a
// cheapest union. Weights play no part, and two trees may use a link in
// opposite directions.
//
// If ctx ends first, the result has the status [TimeLimit] and no trees.
func Pack(ctx context.Context, g *Graph, o Options) (*PackResult, error) {
	in, err := prepare(g, o)
	if err != nil {
		return nil, err
	}
	r := &PackResult{K: o.K, Root: in.rootID(), Status: Packed, Trees: []Tree{}, Sets: [][]string{}, Dropped: in.dropped}
	if in.d.N == 1 {
		err = in.packOneNode(r)
	} else {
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
	trees, err := pack.Trees(ctx, in.d, roots)
	if err == nil {
		r.Trees = in.nameTrees(trees, r.K)
	}
	return nil, err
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
	least, err := in.cheapest(ctx, in.problem(r.K))
	if least.union != nil {
		r.Trees, r.MinCost, r.Dual = least.proof.Trees, least.cost, least.proof.Dual
	}
	return least.sets, err
}

func (in *instance) packOneNode(r *PackResult) error {
	if r.K == 0 && len(in.g.Nodes) > 1 {
		return errors.New("the largest strong component has one node, so any number of trees exist in it; give k, or keep the whole graph")
	}
	if r.K == 0 {
		return errors.New("the graph has one node, so any number of trees exist; give k")
	}
	r.Trees = in.oneNodeTrees(r.K)
	if in.d.Cost != nil {
		r.MinCost = new(Decimal)
	}
	return nil
}

func (in *instance) oneNodeTrees(k int64) []Tree {
	return in.nameTrees([]digraph.Tree{{Count: k}}, k)
}
