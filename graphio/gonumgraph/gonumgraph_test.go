package gonumgraph_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/graphio/gonumgraph"
)

func ExampleFromGraph() {
	ring := simple.NewWeightedUndirectedGraph(0, math.Inf(1))
	for i, weight := range []float64{0.1, 5, 0.2, 7} {
		ring.SetWeightedEdge(ring.NewWeightedEdge(simple.Node(i), simple.Node((i+1)%4), weight))
	}
	g, edges, err := gonumgraph.FromGraph(ring)
	if err != nil {
		log.Fatal(err)
	}
	result, err := arbcut.Block(context.Background(), g, arbcut.Options{K: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("weight", result.Value)
	for _, r := range result.Remove {
		fmt.Println("cut", edges[r.Edge].From().ID(), edges[r.Edge].To().ID())
	}
	// Output:
	// weight 0.3
	// cut 0 1
	// cut 2 3
}

// sample has parallel edges, a loop, counts of 0 and 2, and an isolated node.
func sample(links int) *arbcut.Graph {
	g := &arbcut.Graph{
		Nodes:   []string{"a", "b", "c", "d"},
		Edges:   []arbcut.Edge{{From: 1, To: 0}, {From: 1, To: 0}, {From: 1, To: 2}, {From: 2, To: 2}, {From: 2, To: 0}},
		Weights: []arbcut.Decimal{arbcut.Int(3), arbcut.Int(4), arbcut.Infinity(), arbcut.Int(1), arbcut.Int(9)},
		Counts:  []int64{1, 2, 1, 1, 0},
	}
	for i := range links {
		g.Edges[i].Undirected = true
	}
	return g
}

func spell(g *arbcut.Graph) string {
	words := []string{strings.Join(g.Labels, "")}
	for i, e := range g.Edges {
		words = append(words, fmt.Sprint(g.Labels[e.From], map[bool]string{false: ">", true: "-"}[e.Undirected], g.Labels[e.To], ":", g.Weights[i]))
	}
	return strings.Join(words, " ")
}

func TestRoundTrips(t *testing.T) {
	for _, c := range []struct {
		links                 int
		multi, edges, through string
	}{
		{0, "abcd b>a:3 b>a:4 b>a:4 b>c:inf c>c:1", "[0 1 1 2 3]", "abcd b>a:11 b>c:inf"},
		{1, "abcd a>b:3 b>a:3 b>a:4 b>a:4 b>c:inf c>c:1", "[0 0 1 1 2 3]", "abcd a>b:3 b>a:11 b>c:inf"},
		{5, "abcd a-b:3 a-b:4 a-b:4 b-c:inf c-c:1", "[0 1 1 2 3]", "abcd a-b:11 b-c:inf"},
	} {
		m, err := gonumgraph.ToMultigraph(sample(c.links))
		if err != nil {
			t.Fatal(err)
		}
		g, lines, err := gonumgraph.FromMultigraph(m)
		if err != nil {
			t.Fatal(err)
		}
		var edges []int
		for _, l := range lines {
			edges = append(edges, l.(gonumgraph.Line).Edge)
		}
		if spell(g) != c.multi || fmt.Sprint(edges) != c.edges {
			t.Errorf("%d links: the multigraph gave %s from edges %v", c.links, spell(g), edges)
		}
		if g, same, err := gonumgraph.FromGraph(m.(graph.Graph)); err != nil || spell(g) != c.multi || len(same) != len(lines) {
			t.Errorf("%d links: FromGraph lost parallel lines: %v, %v", c.links, g, err)
		}

		s, err := gonumgraph.ToGraph(sample(c.links))
		if err != nil {
			t.Fatal(err)
		}
		if g, _, err = gonumgraph.FromGraph(s); err != nil || spell(g) != c.through {
			t.Errorf("%d links: the simple graph gave %v, %v", c.links, g, err)
		}
	}
}

func TestUnweightedGraph(t *testing.T) {
	d := simple.NewDirectedGraph()
	d.SetEdge(d.NewEdge(simple.Node(70), simple.Node(-3)))
	g, _, err := gonumgraph.FromGraph(d)
	if err != nil || fmt.Sprint(g.Nodes, g.Edges) != "[-3 70] [{1 0 false}]" || g.Weights != nil || g.Labels != nil {
		t.Errorf("got %+v, %v", g, err)
	}
}

func TestFaults(t *testing.T) {
	for _, weight := range []float64{-1, math.NaN(), math.Inf(-1)} {
		d := simple.NewWeightedDirectedGraph(0, 0)
		d.SetWeightedEdge(d.NewWeightedEdge(simple.Node(1), simple.Node(2), weight))
		if _, _, err := gonumgraph.FromGraph(d); err == nil {
			t.Errorf("the weight %v was accepted", weight)
		}
	}
	g := sample(0)
	g.Counts[0] = math.MaxInt64 / 4
	if _, err := gonumgraph.ToMultigraph(g); err == nil {
		t.Error("too many copies were accepted")
	}
	g.Edges[0].To = 9
	if _, err := gonumgraph.ToGraph(g); err == nil {
		t.Error("an edge to no node was accepted")
	}
}
