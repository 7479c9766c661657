package arbcut

import (
	"context"

	"github.com/arbcut/arbcut/internal/solve/bypaper"
	"github.com/arbcut/arbcut/paper"
)

// A SolidResult is the answer of Solid.
type SolidResult struct {
	// Tree lists the edges of a basic tree. It is nil if a set was given.
	Tree [][2]string `json:"tree,omitzero"`
	// Set is an in-solid subset of the given set, and InDegree its in-degree.
	Set      []string `json:"set,omitempty"`
	InDegree *Decimal `json:"in_degree,omitempty"`
	// ErrorBound is set only if the weights had to be rounded down. The result
	// is then for the rounded weights, and no in-degree is off by more than this.
	ErrorBound *Decimal `json:"error_bound,omitempty"`
	Dropped    *Dropped `json:"dropped,omitempty"`
}

// Solid describes the in-solid sets of g: the node sets whose every non-empty
// proper subset has a larger in-degree. The in-degree of a set is the weight of
// the arcs that enter it, or with o.Reverse leave it. A link is two arcs.
//
// If set is nil, Solid returns a basic tree, in which every in-solid set is
// connected. Otherwise it returns an in-solid subset of set whose in-degree is
// no larger. Nodes are named by id or unique label. Of o, only Reverse,
// LargestSCC and Core apply. If ctx ends, Solid returns its error.
func Solid(ctx context.Context, g *Graph, o Options, set []string) (*SolidResult, error) {
	in, err := prepareGraph(g, o)
	if err != nil {
		return nil, err
	}
	nodes, err := in.nodeSet(set)
	if err != nil {
		return nil, err
	}
	s := in.scaleWeights(0, noPlace)
	d, r := bypaper.Digraph(in.d, s.weights), &SolidResult{ErrorBound: in.roundedAway(s), Dropped: in.dropped}
	if nodes != nil {
		subset, inDegree, err := paper.InSolidSubset(ctx, d, nodes)
		if err != nil {
			return nil, err
		}
		r.Set, r.InDegree = nameNodes(in.ids, subset), new(s.decimal(inDegree))
		return r, nil
	}
	tree, err := paper.BasicTree(ctx, d)
	if err != nil {
		return nil, err
	}
	r.Tree = make([][2]string, len(tree))
	for i, edge := range tree {
		r.Tree[i] = [2]string{in.ids[edge[0]], in.ids[edge[1]]}
	}
	return r, nil
}

// roundedAway bounds the weight that s takes from all arcs together. It is nil
// if s is exact.
func (in *instance) roundedAway(s scaling) *Decimal {
	if !s.rounded {
		return nil
	}
	return new(s.decimal(in.copies()))
}
