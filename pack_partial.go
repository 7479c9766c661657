package arbcut

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/pack"
	"github.com/arbcut/arbcut/internal/solve/route"
)

// mostPartialCells bounds the number of partial trees times that of nodes. The solvers keep some 50 bytes for each.
const mostPartialCells = 1 << 27

// A reach is partial trees from one root, and the proof that they cannot hold more.
type reach struct {
	trees  []digraph.Tree
	limits []Limit
	short  []Shortage
}

func (in *instance) packPartial(ctx context.Context, r *PackResult) error {
	if in.root == digraph.None {
		return errors.New("partial trees need a root")
	}
	net, err := in.measureForPartial()
	if err != nil {
		return err
	}
	found, err := in.reachFrom(ctx, net, in.root)
	if err != nil {
		return err
	}
	r.K, r.Trees = cmp.Or(r.K, int64(len(found.trees))), in.measuredTrees(found.trees, 1)
	if r.Limits, r.Short = found.limits, found.short; r.Short != nil {
		r.Status = Incomplete
	}
	if len(found.trees) > 0 {
		r.DepthBound, r.LengthBound = net.bounds(found.trees)
	}
	return nil
}

// measureForPartial leaves room for walks through every copy that a tree could use, since splitting off forms those.
func (in *instance) measureForPartial() (measured, error) {
	if in.g.Costs != nil {
		return measured{}, errors.New("partial trees and routes take no costs; give lengths to keep their paths short")
	}
	var arcs int64
	for _, count := range in.d.Count {
		arcs += min(count, mostTreesListed)
	}
	return in.measure(in.d, arcs), nil
}

// reachFrom packs partial trees. The largest come first, and of equally large ones the shortest.
func (in *instance) reachFrom(ctx context.Context, net measured, root int32) (found reach, err error) {
	paths, limits, err := net.Connectivity(ctx, root, cmp.Or(min(in.o.K, mostArcs), mostArcs))
	if err != nil {
		return found, err
	}
	if k, most := slices.Max(paths), min(mostTreesListed, max(1, mostPartialCells/int64(in.d.N))); k > most {
		return found, fmt.Errorf("nodes %q and %q would lie in %d partial trees together, which are too many to list; give a k of %d or less",
			in.ids[root], in.ids[slices.Index(paths, k)], k, most)
	}
	if found.trees, err = pack.Partial(ctx, net.Network, root, paths); err != nil {
		return found, err
	}
	if !in.o.Quick {
		found.trees = net.Shorten(ctx, found.trees, route.Short)
	}
	found.trees = net.Ranked(found.trees)

	holders := make([]int64, in.d.N)
	for _, t := range found.trees {
		for _, a := range t.Arcs {
			holders[in.d.Head[a]]++
		}
	}
	for v, trees := range holders {
		if trees < paths[v] {
			found.short = append(found.short, Shortage{in.ids[v], trees, paths[v]})
		}
	}
	for _, limit := range limits {
		found.limits = append(found.limits, Limit{limit.Paths, nameNodes(in.ids, limit.Nodes)})
	}
	return found, nil
}
