package arbcut

import (
	"math/rand/v2"
	"strconv"
	"testing"
)

// millionArcs returns five random cycles through 200,000 nodes.
func millionArcs(r *rand.Rand) *Graph {
	const n = 200_000
	g := new(Graph)
	for v := range n {
		g.Nodes = append(g.Nodes, strconv.Itoa(v))
	}
	for range 5 {
		order := r.Perm(n)
		for i, v := range order {
			g.Edges = append(g.Edges, Edge{From: v, To: order[(i+1)%n]})
		}
	}
	return g
}

func numbers(g *Graph, draw func() string) []Decimal {
	list := make([]Decimal, len(g.Edges))
	for e := range list {
		list[e], _ = ParseDecimal(draw())
	}
	return list
}

// BenchmarkPrepare measures the work between a Graph and a solver.
func BenchmarkPrepare(b *testing.B) {
	r := rand.New(rand.NewPCG(1, 2))
	g := millionArcs(r)
	for _, c := range []struct {
		name    string
		weights []Decimal
		options Options
	}{
		{"unit", nil, Options{}},
		{"integers", numbers(g, func() string { return strconv.Itoa(1 + r.IntN(100)) }), Options{}},
		{"rounded", numbers(g, func() string { return strconv.FormatFloat(r.Float64(), 'g', -1, 64) }), Options{}},
		{"core", nil, Options{Core: 3}},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			g.Weights = c.weights
			for b.Loop() {
				in, err := prepare(g, c.options)
				if err != nil {
					b.Fatal(err)
				}
				in.scaleWeights(2, noPlace)
			}
		})
	}
}

func BenchmarkVerifyBlock(b *testing.B) {
	r := rand.New(rand.NewPCG(1, 2))
	g := millionArcs(r)
	for _, c := range []struct {
		name    string
		costs   []Decimal
		options Options
	}{
		{"unit", nil, Options{K: 2}},
		{"core", nil, Options{K: 2, Core: 3}},
		{"costs", numbers(g, func() string { return strconv.Itoa(r.IntN(100)) + "e-1" }), Options{K: 1}},
	} {
		b.Run(c.name, func(b *testing.B) {
			g.Costs = c.costs
			result, err := Block(b.Context(), g, c.options)
			for err == nil && b.Loop() {
				_, err = VerifyBlock(b.Context(), g, c.options, result)
			}
			if err != nil {
				b.Fatal(err)
			}
		})
	}
}
