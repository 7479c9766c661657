package gonumgraph

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/arbcut/arbcut"
)

// A Node is a node of a converted graph.
type Node struct {
	Index int    // in the Nodes of the arbcut graph
	Name  string // its id there
}

// ID returns the node's index.
func (n Node) ID() int64 { return int64(n.Index) }

// DOTID returns the node's name, for gonum's DOT encoder.
func (n Node) DOTID() string { return n.Name }

// A Line is a line of a converted multigraph.
type Line struct {
	multi.WeightedLine
	Edge int // its index in the Edges of the arbcut graph
}

// ReversedLine returns the line with its ends swapped.
func (l Line) ReversedLine() graph.Line {
	l.F, l.T = l.T, l.F
	return l
}

// ToMultigraph returns g with a [Node] for each node and a [Line] for each copy
// of each edge. Weights become the nearest float64, and costs are left out.
//
// The result is a *[multi.WeightedUndirectedGraph] if g has edges and all are
// links. Else it is a *[multi.WeightedDirectedGraph], with two lines for a link.
// Counts that add up to more than 200 million are an error.
func ToMultigraph(g *arbcut.Graph) (graph.WeightedMultigraph, error) {
	const mostLines = 200_000_000
	if err := check(g); err != nil {
		return nil, err
	}
	left := int64(mostLines)
	for _, count := range g.Counts {
		if left -= count; left < 0 {
			return nil, errors.New("the edges have over 200 million copies, too many for a multigraph")
		}
	}

	var result interface {
		graph.WeightedMultigraph
		graph.WeightedMultigraphBuilder
	} = multi.NewWeightedDirectedGraph()
	if allLinks(g) {
		result = multi.NewWeightedUndirectedGraph()
	}
	var id int64
	walk(g, result, func(from, to graph.Node, edge int, weight float64, count int64) {
		for range count {
			result.SetWeightedLine(Line{multi.WeightedLine{F: from, T: to, W: weight, UID: id}, edge})
			id++
		}
	})
	return result, nil
}

// ToGraph returns g as a simple graph, with a [Node] for each node. Parallel
// edges become one, whose weight is the price of removing them all. Loops and
// costs are left out.
//
// The result is a *[simple.WeightedUndirectedGraph] if g has edges and all are
// links. Else it is a *[simple.WeightedDirectedGraph], with two edges for a link.
func ToGraph(g *arbcut.Graph) (graph.Weighted, error) {
	if err := check(g); err != nil {
		return nil, err
	}
	var result interface {
		graph.Weighted
		graph.WeightedBuilder
	} = simple.NewWeightedDirectedGraph(0, math.Inf(1))
	if allLinks(g) {
		result = simple.NewWeightedUndirectedGraph(0, math.Inf(1))
	}
	walk(g, result, func(from, to graph.Node, _ int, weight float64, count int64) {
		if from.ID() == to.ID() || count == 0 {
			return
		}
		weight *= float64(count)
		if e := result.WeightedEdge(from.ID(), to.ID()); e != nil {
			weight += e.Weight()
		}
		result.SetWeightedEdge(simple.WeightedEdge{F: from, T: to, W: weight})
	})
	return result, nil
}

// check reports a graph that breaks the rules in its documentation.
func check(g *arbcut.Graph) error {
	if _, err := arbcut.Describe(g, arbcut.Options{}); err != nil {
		return fmt.Errorf("cannot convert the graph: %w", err)
	}
	return nil
}

func allLinks(g *arbcut.Graph) bool {
	return len(g.Edges) > 0 && !slices.ContainsFunc(g.Edges, func(e arbcut.Edge) bool { return !e.Undirected })
}

// walk adds the nodes of g to result, and calls visit for each edge it should get.
func walk(g *arbcut.Graph, result graph.NodeAdder, visit func(from, to graph.Node, edge int, weight float64, count int64)) {
	nodes := make([]graph.Node, len(g.Nodes))
	for v, name := range g.Nodes {
		nodes[v] = Node{v, name}
		result.AddNode(nodes[v])
	}
	directed := !allLinks(g)
	for i, e := range g.Edges {
		weight, count := 1.0, int64(1)
		if g.Weights != nil {
			weight = g.Weights[i].Float64()
		}
		if g.Counts != nil {
			count = g.Counts[i]
		}
		visit(nodes[e.From], nodes[e.To], i, weight, count)
		if directed && e.Undirected && e.From != e.To {
			visit(nodes[e.To], nodes[e.From], i, weight, count)
		}
	}
}
