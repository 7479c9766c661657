// Package mincost finds a cheapest union of k arborescences, with the laminar
// dual solution that proves it cheapest, and describes all the cheapest unions.
//
// A dual set is a set of nodes with a value. Dual sets are laminar: of any two,
// one holds the other or they are disjoint. An arc is paid the values of the
// dual sets that it enters, and the price of a node is the sum over those that
// hold it. The reduced cost of an arc is its cost less the price of its head.
//
// One tree is found by contraction (contract.go). More are found by weighted
// matroid intersection (augment.go, forests.go and regions.go), whose dual is
// read off at the end (dual.go). A Face (face.go) describes all the cheapest
// unions, and keeps one while arcs are removed.
package mincost

import (
	"context"
	"errors"
	"math"
	"math/bits"
	"slices"
	"sync"

	"github.com/arbcut/arbcut/internal/digraph"
)

const none = digraph.None

// A Set is a dual set, in the form of arbcut.DualSet.
type Set struct {
	// Nodes holds the nodes that are in no smaller set, in rising order.
	Nodes []int32
	// Parent is the smallest set around this one, which comes later, or None.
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
	// Tree is the union itself if k is 1, with its arcs in order of head.
	Tree digraph.Tree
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
	var high int64 // the total takes 128 bits at most
	var low uint64
	for a, copies := range u.Use {
		over, product := bits.Mul64(uint64(copies), uint64(p.Cost[a]))
		sum, carry := bits.Add64(low, product, 0)
		if high, low = high+int64(over+carry), sum; p.Cost[a] < 0 {
			high -= copies
		}
	}
	if u.Cost = int64(low); high != u.Cost>>63 || u.Cost == math.MinInt64 {
		return nil, errTotal
	}
	return u, nil
}

// both calls two functions, side by side if p has the threads.
func both(p digraph.Problem, one, other func()) {
	var wg sync.WaitGroup
	if p.Threads > 1 {
		wg.Go(one)
	} else {
		one()
	}
	other()
	wg.Wait()
}

// usable reports whether a union can hold arc a.
func usable(d *digraph.Digraph, root int32, a int) bool { return d.Count[a] > 0 && d.Head[a] != root }

// pricesFit reports whether every price and distance stays within int64. Each
// is a sum of a few alternating paths, and such a path holds one cost and at
// most one difference of costs at each node.
func pricesFit(p digraph.Problem) bool {
	if small := digraph.Limit / int64(2*p.N+1); !slices.ContainsFunc(p.Cost, func(c int64) bool { return c > small || c < -small }) {
		return true
	}
	type spread struct{ low, high int64 }
	spreads := make([]spread, p.N)
	for v := range spreads {
		spreads[v] = spread{math.MaxInt64, math.MinInt64}
	}
	var path int64
	for a, cost := range p.Cost {
		if usable(p.Digraph, p.Root, a) {
			if cost > digraph.Limit || cost < -digraph.Limit {
				return false
			}
			s := &spreads[p.Head[a]]
			s.low, s.high, path = min(s.low, cost), max(s.high, cost), max(path, cost, -cost)
		}
	}
	for _, s := range spreads {
		if s.low < s.high {
			if path += s.high - s.low; path > digraph.Limit {
				return false
			}
		}
	}
	return true
}

// A family is a laminar family with values. The first n sets are the nodes,
// and each set comes before its parent.
type family struct {
	n      int
	parent []int32
	value  []int64
}

func newFamily(n int) *family {
	f := &family{n, make([]int32, n, 2*n), make([]int64, n, 2*n)}
	for v := range f.parent {
		f.parent[v] = none
	}
	return f
}

// add makes a set of value 0 around the given ones, which had no parent.
func (f *family) add(children ...int32) int32 {
	x := int32(len(f.parent))
	f.parent, f.value = append(f.parent, none), append(f.value, 0)
	for _, c := range children {
		f.parent[c] = x
	}
	return x
}

// sums returns the total value of each set and those around it.
func (f *family) sums() []int64 {
	sum := make([]int64, len(f.value))
	for x := len(sum) - 1; x >= 0; x-- {
		if sum[x] = f.value[x]; f.parent[x] != none {
			sum[x] += sum[f.parent[x]]
		}
	}
	return sum
}

// sets lists the sets whose value is not 0.
func (f *family) sets() []Set {
	nearest := make([]int32, len(f.value)) // the smallest listed set at or around each
	listed := int32(0)
	for x, value := range f.value {
		if value != 0 {
			nearest[x] = listed
			listed++
		}
	}
	sets, nodes := make([]Set, listed), make([]int32, f.n)
	for x := len(nearest) - 1; x >= 0; x-- {
		above := none
		if f.parent[x] != none {
			above = nearest[f.parent[x]]
		}
		if f.value[x] == 0 {
			nearest[x] = above
		} else {
			sets[nearest[x]] = Set{Parent: above, Value: f.value[x]}
		}
	}
	for v := range nodes {
		if nodes[v] = int32(v); f.value[v] != 0 {
			sets[nearest[v]].Nodes = nodes[v : v+1 : v+1]
		} else if nearest[v] != none {
			sets[nearest[v]].Nodes = append(sets[nearest[v]].Nodes, int32(v))
		}
	}
	return sets
}
