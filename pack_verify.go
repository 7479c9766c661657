package arbcut

import (
	"context"
	"math/big"

	"github.com/arbcut/arbcut/internal/check"
)

// VerifyPack is [VerifyBlock] for a result of [Pack]. It proves all that a
// finished result claims: that the trees are spanning and arc-disjoint, that
// none are cheaper, and that the sets rule out k trees, or one more. It checks
// the depths that are given, but not that they are least. For partial trees it
// proves that no node can lie in more, but for those listed as short.
func VerifyPack(ctx context.Context, g *Graph, o Options, r *PackResult) (*Verdict, error) {
	if r == nil {
		return nil, errNilResult
	}
	var c converter
	claim := &check.PackResult{
		Head:       convertHead(r.K, r.Root, r.Status, r.Dropped),
		Cheapest:   *c.cheapest(&CheapestUnion{Trees: r.Trees, Dual: r.Dual}),
		Sets:       r.Sets,
		MinCost:    c.finite("min_cost", r.MinCost),
		DepthBound: r.DepthBound, LengthBound: c.finite("length_bound", r.LengthBound),
		Reach: convertReach(r.Limits, r.Short),
	}
	return verify(ctx, g, o, c.err, claim, check.Pack)
}

func convertTree(t Tree) check.Tree {
	arcs := convertAll(t.Arcs, func(a Arc) check.Arc { return check.Arc(a) })
	return check.Tree{Root: t.Root, Arcs: arcs, Count: t.Count, Depth: t.Depth, Length: convertLength(t.Length)}
}

// convertLength returns nil for no length, and for an infinite one −1, which no path has.
func convertLength(d *Decimal) *big.Rat {
	switch {
	case d == nil:
		return nil
	case d.IsInf():
		return big.NewRat(-1, 1)
	}
	return rational(*d)
}

func convertReach(limits []Limit, short []Shortage) check.Reach {
	return check.Reach{
		Limits: convertAll(limits, func(l Limit) check.Limit { return check.Limit(l) }),
		Short:  convertAll(short, func(s Shortage) check.Shortage { return check.Shortage(s) }),
	}
}

// VerifyRoutes is [VerifyPack] for a result of [Routes] that holds its tables. It
// checks each table as partial trees, each route's hops and length, and the summary.
func VerifyRoutes(ctx context.Context, g *Graph, o Options, r *RoutesResult) (*Verdict, error) {
	if r == nil {
		return nil, errNilResult
	}
	claim := &check.RoutesResult{
		Head:         convertHead(r.K, r.Root, r.Status, r.Dropped),
		Tables:       convertAll(r.Tables, convertTable),
		Destinations: r.Destinations, Routes: r.Routes, Pairs: r.Pairs, ShortPairs: r.ShortPairs,
		Hops: check.RouteLengths(r.Hops), Length: (*check.RouteLengths)(r.Length),
	}
	return verify(ctx, g, o, nil, claim, check.Routes)
}

func convertTable(t RouteTable) check.RouteTable {
	routes := convertAll(t.Routes, func(r Route) check.Route {
		return check.Route{Tree: r.Tree, Arc: check.Arc{Edge: r.Edge, From: r.Node, To: r.NextHop}, Hops: r.Hops, Length: convertLength(r.Length)}
	})
	return check.RouteTable{Destination: t.Destination, Routes: routes, Reach: convertReach(t.Limits, t.Short)}
}
