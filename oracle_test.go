package arbcut_test

// This file answers questions about tiny graphs from the definitions.

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/testgraph"
)

var (
	plainWeights = [][]string{nil, {"1", "2", "3"}, {"0.1", "0.2", "0.3", "1e-1"}, {"0", "1", "inf", "2.5"}, {"inf", "inf", "7"}, {"5e30", "1e31"}, {"0"}, {"4"}}
	wideWeights  = [][]string{
		{"1e-30", "2e-30", "1", "1e30"},
		{"1e-300", "3e-200", "5e100", "inf", "0"},
		{"1", "1.00000000000000000000001", "1.00000000000000000000002", "2"},
		{"0.12345678901234567", "0.9876543210987654", "1.2345678901234567e-05", "inf"},
		{"9223372036854775807", "9223372036854775806", "3"},
	}
	someCosts = [][]string{{"0"}, {"0", "0", "1"}, {"-0.5", "0", "0.5"}, {"100", "100", "300"}}
)

// randomQuestion returns a tiny graph with every feature, and options for it.
func randomQuestion(r *rand.Rand, weights [][]string, costs bool) (*arbcut.Graph, arbcut.Options) {
	n := 2 + r.IntN(4)
	g := new(arbcut.Graph)
	for v := range n {
		g.Nodes = append(g.Nodes, fmt.Sprint("v", v))
	}
	o := arbcut.Options{K: 1 + r.Int64N(2) + r.Int64N(5)/4, Reverse: r.IntN(3) == 0, FailArcs: r.IntN(3) == 0, LargestSCC: r.IntN(5) == 0, Threads: r.IntN(3)}
	if r.IntN(5) == 0 {
		o.Core = 1 + r.Int64N(2)
	}
	if r.IntN(2) == 0 {
		o.Root = g.Nodes[r.IntN(n)]
	}
	palette, prices := weights[r.IntN(len(weights))], someCosts[r.IntN(len(someCosts))]
	counts, linkShare := r.IntN(2) == 0, r.IntN(3)
	for choices := int64(1); choices < 700; {
		edge := arbcut.Edge{From: r.IntN(n), To: len(g.Edges) % n, Undirected: r.IntN(2) < linkShare}
		g.Edges = append(g.Edges, edge)
		count := int64(1)
		if counts {
			count = []int64{0, 1, 2, 2, 3}[r.IntN(5)]
			g.Counts = append(g.Counts, count)
		}
		if palette != nil {
			g.Weights = append(g.Weights, number(palette[r.IntN(len(palette))]))
		}
		if costs {
			g.Costs = append(g.Costs, number(prices[r.IntN(len(prices))]))
		}
		if edge.From != edge.To {
			if choices *= count + 1; edge.Undirected {
				choices *= count + 1
			}
		}
	}
	return g, o
}

func countOf(g *arbcut.Graph, e int) int64 {
	if g.Counts == nil {
		return 1
	}
	return g.Counts[e]
}

// keptNodes applies LargestSCC and Core, with a transitive closure.
func keptNodes(g *arbcut.Graph, o arbcut.Options) []int {
	var kept []int
	arcs := make(map[[2]int]int64)
	for v := range g.Nodes {
		kept = append(kept, v)
	}
	for e, edge := range g.Edges {
		if edge.From != edge.To {
			if arcs[[2]int{edge.From, edge.To}] += countOf(g, e); edge.Undirected {
				arcs[[2]int{edge.To, edge.From}] += countOf(g, e)
			}
		}
	}
	for before := -1; (o.LargestSCC || o.Core > 0) && len(kept) != before; {
		before = len(kept)
		kept = largestComponent(kept, arcs)
		thin := func(v int) bool {
			var in, out int64
			for _, u := range kept {
				in, out = in+arcs[[2]int{u, v}], out+arcs[[2]int{v, u}]
			}
			return min(in, out) < o.Core
		}
		for i := slices.IndexFunc(kept, thin); i >= 0; i = slices.IndexFunc(kept, thin) {
			kept = slices.Delete(kept, i, i+1)
		}
	}
	return kept
}

func largestComponent(nodes []int, arcs map[[2]int]int64) (largest []int) {
	reach := make(map[[2]int]bool)
	reaches := func(u, v int) bool { return u == v || arcs[[2]int{u, v}] > 0 || reach[[2]int{u, v}] }
	for _, via := range nodes {
		for _, u := range nodes {
			for _, v := range nodes {
				reach[[2]int{u, v}] = reaches(u, v) || reaches(u, via) && reaches(via, v)
			}
		}
	}
	for _, u := range nodes {
		component := slices.DeleteFunc(slices.Clone(nodes), func(v int) bool { return !reaches(u, v) || !reaches(v, u) })
		if len(component) > len(largest) {
			largest = component
		}
	}
	return largest
}

// An oracle knows every cheapest union.
type oracle struct {
	digraph.Problem
	// A part is what fails as one: an arc, or both arcs of a link.
	partOf  []int
	weights []*big.Rat // of each part; nil for infinity
	counts  []int64
	// unions holds, for each cheapest union, the copies that it needs of each part.
	unions  [][]int64
	minCost *big.Rat
}

// newOracle returns nil if no node or not the root is kept.
func newOracle(g *arbcut.Graph, o arbcut.Options) *oracle {
	kept := keptNodes(g, o)
	root := slices.Index(kept, slices.Index(g.Nodes, o.Root))
	if len(kept) == 0 || o.Root != "" && root < 0 {
		return nil
	}
	d := &digraph.Digraph{N: len(kept)}
	or := &oracle{Problem: digraph.Problem{Digraph: d, K: o.K, Root: int32(root)}}
	var costs []*big.Rat
	for e, edge := range g.Edges {
		u, v := int32(slices.Index(kept, edge.From)), int32(slices.Index(kept, edge.To))
		if o.Reverse {
			u, v = v, u
		}
		weight, cost := big.NewRat(1, 1), new(big.Rat)
		if g.Weights != nil {
			weight = rat(&g.Weights[e])
		}
		if g.Costs != nil {
			cost = rat(&g.Costs[e])
		}
		for i := 0; u != v && min(u, v) >= 0 && (i == 0 || i == 1 && edge.Undirected); i++ {
			if i == 0 || o.FailArcs {
				or.weights, or.counts = append(or.weights, weight), append(or.counts, countOf(g, e))
			}
			d.Tail, d.Head, d.Count = append(d.Tail, u), append(d.Head, v), append(d.Count, countOf(g, e))
			or.partOf, costs = append(or.partOf, len(or.counts)-1), append(costs, cost)
			u, v = v, u
		}
	}
	eachVector(d.Count, func(use []int64) { or.tryUnion(use, costs) })
	return or
}

func (or *oracle) tryUnion(use []int64, costs []*big.Rat) {
	var size int64
	for _, x := range use {
		size += x
	}
	if size != or.K*int64(or.N-1) || !testgraph.HasUnion(or.Problem, use) {
		return
	}
	need, cost := make([]int64, len(or.counts)), dot(use, costs)
	for a, x := range use {
		need[or.partOf[a]] = max(need[or.partOf[a]], x)
	}
	if or.minCost == nil || cost.Cmp(or.minCost) < 0 {
		or.minCost, or.unions = cost, nil
	}
	if cost.Cmp(or.minCost) == 0 {
		or.unions = append(or.unions, need)
	}
}

func (or *oracle) blocks(remove []int64) bool {
	return !slices.ContainsFunc(or.unions, func(need []int64) bool {
		for part, x := range need {
			if x+remove[part] > or.counts[part] {
				return false
			}
		}
		return true
	})
}

// minimalBlockers returns the weights of all minimal blockers, in order.
func (or *oracle) minimalBlockers() (values []*big.Rat) {
	most := slices.Clone(or.counts)
	for part, weight := range or.weights {
		if weight == nil {
			most[part] = 0
		}
	}
	eachVector(most, func(remove []int64) {
		minimal := or.blocks(remove)
		for part := 0; minimal && part < len(remove); part++ {
			remove[part]--
			minimal = remove[part] < 0 || !or.blocks(remove)
			remove[part]++
		}
		if minimal {
			values = append(values, dot(remove, or.weights))
		}
	})
	slices.SortFunc(values, (*big.Rat).Cmp)
	return values
}

func dot(counts []int64, prices []*big.Rat) *big.Rat {
	sum := new(big.Rat)
	for i, count := range counts {
		if count > 0 {
			sum.Add(sum, new(big.Rat).Mul(prices[i], big.NewRat(count, 1)))
		}
	}
	return sum
}

// eachVector visits every x with 0 ≤ x ≤ most.
func eachVector(most []int64, visit func(x []int64)) {
	x := make([]int64, len(most))
	for {
		visit(x)
		i := 0
		for ; i < len(x) && x[i] == most[i]; i++ {
			x[i] = 0
		}
		if i == len(x) {
			return
		}
		x[i]++
	}
}
