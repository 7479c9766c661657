// Package mincost finds a cheapest union of k arborescences, with the laminar
// dual solution that proves it cheapest, and describes all the cheapest unions.
//
// One tree is found by contraction (contract.go). More are found by weighted
// matroid intersection (augment.go), whose dual is read off at the end
// (dual.go). A Face (face.go) keeps a union cheapest while arcs are removed.
package mincost

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

const none = digraph.None

// A Set is a member of a laminar family, in the form of arbcut.DualSet.
type Set struct {
	// Nodes holds the nodes that are in no smaller member.
	Nodes []int32
	// Parent is the smallest member around this one, which comes later, or None.
	Parent int32
	// Value is never 0, and is negative only for a single node.
	Value int64
}

// A Union is a cheapest union.
type Union struct {
	Cost int64
	// Use holds the copies taken of each arc, and Roots the trees that start at each node.
	Use, Roots []int64
	Dual       []Set
}

var (
	errRange = errors.New("the costs overflow: their sizes and differences, summed over the nodes, do not fit in 64 bits; use fewer digits")
	errTotal = errors.New("the costs overflow: the total cost of a cheapest union does not fit in 64 bits; use fewer digits or a smaller k")
)

// Cheapest returns a cheapest union, or nil if there is no union. It fails if
// ctx ends or the costs overflow.
func Cheapest(ctx context.Context, p digraph.Problem) (*Union, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if !pricesFit(p) {
		return nil, errRange
	}
	solve := intersect
	if p.K == 1 {
		solve = contract
	}
	u, err := solve(ctx, p)
	if u == nil || err != nil {
		return nil, err
	}
	var total, use, cost big.Int
	for a, copies := range u.Use {
		if copies > 0 {
			total.Add(&total, use.Mul(use.SetInt64(copies), cost.SetInt64(p.Cost[a])))
		}
	}
	if u.Cost = total.Int64(); !total.IsInt64() || u.Cost == math.MinInt64 {
		return nil, errTotal
	}
	return u, nil
}

// usable reports whether a union can hold arc a.
func usable(p digraph.Problem, a int) bool { return p.Count[a] > 0 && p.Head[a] != p.Root }

// pricesFit reports whether every price and distance stays within int64. Each
// is a sum of a few alternating paths, and such a path holds one cost and at
// most one difference of costs at each node.
func pricesFit(p digraph.Problem) bool {
	if small := digraph.Limit / int64(2*p.N+1); !slices.ContainsFunc(p.Cost, func(c int64) bool { return c > small || c < -small }) {
		return true
	}
	type span struct{ low, high int64 }
	spans := make([]span, p.N)
	for v := range spans {
		spans[v] = span{math.MaxInt64, math.MinInt64}
	}
	var path int64
	for a, cost := range p.Cost {
		if usable(p, a) {
			if cost > digraph.Limit || cost < -digraph.Limit {
				return false
			}
			s := &spans[p.Head[a]]
			s.low, s.high, path = min(s.low, cost), max(s.high, cost), max(path, cost, -cost)
		}
	}
	for _, s := range spans {
		if s.low < s.high {
			if path += s.high - s.low; path > digraph.Limit {
				return false
			}
		}
	}
	return true
}

// A family is a laminar family with values. The first n members are the nodes,
// and each member comes before its parent.
type family struct {
	n      int
	parent []int32
	value  []int64
	// leader leads, by find, to the largest member around each.
	leader []int32
}

func newFamily(n int) *family {
	f := &family{n, make([]int32, 0, 2*n), make([]int64, 0, 2*n), make([]int32, 0, 2*n)}
	for range n {
		f.add(nil)
	}
	return f
}

// add makes a member of value 0 around the given ones, which had no parent.
func (f *family) add(children []int32) int32 {
	x := int32(len(f.parent))
	f.parent, f.value, f.leader = append(f.parent, none), append(f.value, 0), append(f.leader, x)
	for _, c := range children {
		f.parent[c], f.leader[c] = x, x
	}
	return x
}

func (f *family) find(x int32) int32 {
	for f.leader[x] != x {
		f.leader[x] = f.leader[f.leader[x]]
		x = f.leader[x]
	}
	return x
}

// sums returns the total value of each member and those around it.
func (f *family) sums() []int64 {
	sum := make([]int64, len(f.value))
	for x := len(sum) - 1; x >= 0; x-- {
		if sum[x] = f.value[x]; f.parent[x] != none {
			sum[x] += sum[f.parent[x]]
		}
	}
	return sum
}

// sets lists the members whose value is not 0.
func (f *family) sets() []Set {
	home := make([]int32, len(f.value)) // the smallest listed member at or around each
	listed := int32(0)
	for x, value := range f.value {
		if value != 0 {
			home[x] = listed
			listed++
		}
	}
	sets, nodes := make([]Set, listed), make([]int32, f.n)
	for x := len(home) - 1; x >= 0; x-- {
		above := none
		if f.parent[x] != none {
			above = home[f.parent[x]]
		}
		if f.value[x] == 0 {
			home[x] = above
		} else {
			sets[home[x]] = Set{Parent: above, Value: f.value[x]}
		}
	}
	for v := range nodes {
		if nodes[v] = int32(v); f.value[v] != 0 {
			sets[home[v]].Nodes = nodes[v : v+1 : v+1]
		} else if home[v] != none {
			sets[home[v]].Nodes = append(sets[home[v]].Nodes, int32(v))
		}
	}
	return sets
}
