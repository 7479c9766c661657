package check

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
)

// A RoutesResult is a saved set of next-hop tables, with their summary.
type RoutesResult struct {
	Head
	Tables             []RouteTable
	Destinations       int
	Routes, ShortPairs int64
	Pairs              []int64
	Hops               RouteLengths
	Length             *RouteLengths
}

// A RouteTable holds the routes toward one destination.
type RouteTable struct {
	Destination string
	Routes      []Route
	Reach
}

// A Route starts with an arc of a tree, which is numbered from 1.
type Route struct {
	Tree int
	Arc
	Hops   int
	Length *big.Rat
}

// RouteLengths summarises routes in one measure.
type RouteLengths struct{ Mean, Most, Stretch, BestMean, BestStretch float64 }

// Routes returns what r proves about g, or an error that names its first fault.
func Routes(ctx context.Context, g *Graph, q Question, r *RoutesResult) (*Verdict, error) {
	q.Reverse = true
	n, err := open(ctx, g, q, r.Head)
	switch {
	case err != nil:
		return nil, err
	case r.K != q.K:
		return nil, fmt.Errorf("k is %d, but the options give none", r.K)
	case g.Cost != nil:
		return nil, errors.New("routes take no costs")
	}
	var destinations []int
	for v, kept := range n.kept {
		if kept && (n.root < 0 || v == n.root) {
			destinations = append(destinations, v)
		}
	}
	stopped := r.Status == "time_limit"
	if len(r.Tables) > len(destinations) || len(r.Tables) < len(destinations) && !stopped {
		return nil, fmt.Errorf("the result has %s for %s", plural(len(r.Tables), "table(s)"), plural(len(destinations), "destination(s)"))
	}
	a := &audit{paths: n.newPaths(n.copies)}
	_, a.in = n.adjacency()
	for i, table := range r.Tables {
		n.root = destinations[i]
		if err := a.table(table); err != nil {
			return nil, fmt.Errorf("tables[%d]: %w", i, err)
		}
	}
	if err := a.summary(r); err != nil {
		return nil, err
	}
	v := new(Verdict)
	if stopped {
		v.notProved("anything of the other %s: the run was cut short", plural(len(destinations)-len(r.Tables), "destination(s)"))
	} else if err := finished(r.Status, a.short); err != nil {
		return nil, err
	}
	if len(r.Tables) > 0 {
		v.proved("the result holds %s toward %s, in arc-disjoint trees for each, and they are as long as it says",
			plural(a.routes, "route(s)"), plural(len(r.Tables), "destination(s)"))
		n.reachVerdict(v, "each node has as many routes to each of those", a.short, "pair(s)")
	}
	return v, nil
}

// An audit checks tables, and adds them up.
type audit struct {
	paths
	in                [][]step
	short             int
	routes            int64
	pairs             []int64
	inHops, inLengths tally
}

// A tally adds up routes in one measure, and the shortest paths between their ends.
type tally struct{ most, all, allShortest, best, bestShortest, pairs float64 }

// add takes the routes of one pair.
func (t *tally) add(routes []float64, shortest float64) {
	for _, x := range routes {
		t.most, t.all, t.allShortest = max(t.most, x), t.all+x, t.allShortest+shortest
	}
	t.best, t.bestShortest, t.pairs = t.best+slices.Min(routes), t.bestShortest+shortest, t.pairs+1
}

func (a *audit) table(table RouteTable) error {
	if table.Destination != a.Nodes[a.root] {
		return fmt.Errorf("the destination is %q, but %q comes next", table.Destination, a.Nodes[a.root])
	}
	var trees []Tree
	var rows [][]Route
	for i, r := range table.Routes {
		if r.Tree == len(trees)+1 {
			trees, rows = append(trees, Tree{Root: table.Destination, Count: 1}), append(rows, nil)
		} else if r.Tree < 1 || r.Tree > len(trees) {
			return fmt.Errorf("routes[%d]: it is in tree %d, but trees are numbered 1, 2 and so on", i, r.Tree)
		}
		trees[r.Tree-1].Arcs, rows[r.Tree-1] = append(trees[r.Tree-1].Arcs, r.Arc), append(rows[r.Tree-1], r)
	}
	hops, lengths := make([][]float64, len(a.Nodes)), make([][]float64, len(a.Nodes))
	err := a.partialTrees(trees, table.Reach, a.in, func(tree int, c *climber) error {
		for i, v := range c.nodes {
			claimed, p := rows[tree][i], c.place[v]
			if claimed.Hops != p.hops || !same(claimed.Length, p.length) {
				return fmt.Errorf("the route of %q has %s and the length %s, not %d and %s", a.Nodes[v], plural(p.hops, "hop(s)"), text(p.length), claimed.Hops, text(claimed.Length))
			}
			hops[v], lengths[v] = append(hops[v], float64(p.hops)), append(lengths[v], rounded(p.length))
		}
		return nil
	})
	if err == nil {
		a.short, a.routes = a.short+len(table.Short), a.routes+int64(len(table.Routes))
		a.addPairs(hops, lengths)
	}
	return err
}

// addPairs adds the routes of each node to the sums.
func (a *audit) addPairs(hops, lengths [][]float64) {
	fewest, shortest := a.hops(a.root), make([]*big.Rat, len(a.Nodes))
	if a.Length != nil {
		shortest = a.lengths(a.root)
	}
	for v, routes := range hops {
		if !a.kept[v] || v == a.root {
			continue
		}
		a.pairs = append(a.pairs, make([]int64, max(0, len(routes)+1-len(a.pairs)))...)
		if a.pairs[len(routes)]++; len(routes) > 0 {
			a.inHops.add(routes, float64(fewest[v]))
			a.inLengths.add(lengths[v], rounded(shortest[v]))
		}
	}
}

// rounded returns the nearest float, or 0 for nil.
func rounded(x *big.Rat) float64 {
	if x == nil {
		return 0
	}
	f, _ := x.Float64()
	return f
}

func (a *audit) summary(r *RoutesResult) error {
	switch {
	case r.Destinations != len(r.Tables) || r.Routes != a.routes || r.ShortPairs != int64(a.short):
		return fmt.Errorf("destinations, routes and short_pairs are %d, %d and %d, not %d, %d and %d", len(r.Tables), a.routes, a.short, r.Destinations, r.Routes, r.ShortPairs)
	case !slices.Equal(r.Pairs, a.pairs):
		return fmt.Errorf("pairs is %v, not %v", a.pairs, r.Pairs)
	case (r.Length != nil) != (a.Length != nil):
		return errors.New("the summary has a length exactly if the graph has lengths")
	case r.Length != nil:
		if err := a.inLengths.check("length", *r.Length, a.routes); err != nil {
			return err
		}
	}
	return a.inHops.check("hops", r.Hops, a.routes)
}

// check compares a summary with the sums, to nine digits.
func (t tally) check(name string, claimed RouteLengths, routes int64) error {
	for _, f := range []struct {
		name              string
		claimed, sum, per float64
	}{
		{"mean", claimed.Mean, t.all, float64(routes)}, {"most", claimed.Most, t.most, 1}, {"stretch", claimed.Stretch, t.all, t.allShortest},
		{"best_mean", claimed.BestMean, t.best, t.pairs}, {"best_stretch", claimed.BestStretch, t.best, t.bestShortest},
	} {
		var want float64
		if f.per > 0 {
			want = min(f.sum/f.per, math.MaxFloat64)
		}
		if !(math.Abs(f.claimed-want) <= 1e-9*want) {
			return fmt.Errorf("%s: %s is %v, not %v", name, f.name, want, f.claimed)
		}
	}
	return nil
}
