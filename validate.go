package arbcut

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/arbcut/arbcut/internal/names"
)

// validate reports the first way in which g or o breaks its documentation.
func validate(g *Graph, o Options) error {
	if err := o.validate(); err != nil {
		return err
	}
	return g.validate()
}

func (o Options) validate() error {
	switch {
	case o.K < 0:
		return fmt.Errorf("k is %d; it cannot be negative", o.K)
	case o.Core < 0:
		return fmt.Errorf("the core's degree is %d; it cannot be negative", o.Core)
	case o.Top < 0:
		return fmt.Errorf("the number of blockers to list is %d; it cannot be negative", o.Top)
	case o.Threads < 0:
		return fmt.Errorf("the number of threads is %d; it cannot be negative", o.Threads)
	case o.Method != Fast && o.Method != Paper:
		return fmt.Errorf("there is no method %d", o.Method)
	}
	return nil
}

func (g *Graph) validate() error {
	// The solvers number nodes and arcs with int32, and may double both.
	const mostNodes, mostEdges = math.MaxInt32 / 8, math.MaxInt32 / 8
	if g == nil {
		return errors.New("the graph is nil")
	}
	n, m := len(g.Nodes), len(g.Edges)
	switch {
	case n > mostNodes || m > mostEdges:
		return fmt.Errorf("the graph has %d nodes and %d edges; the limits are %d and %d", n, m, mostNodes, mostEdges)
	case g.Labels != nil && len(g.Labels) != n:
		return fmt.Errorf("the graph has %d nodes but %d labels", n, len(g.Labels))
	case g.Weights != nil && len(g.Weights) != m:
		return fmt.Errorf("the graph has %d edges but %d weights", m, len(g.Weights))
	case g.Costs != nil && len(g.Costs) != m:
		return fmt.Errorf("the graph has %d edges but %d costs", m, len(g.Costs))
	case g.Lengths != nil && len(g.Lengths) != m:
		return fmt.Errorf("the graph has %d edges but %d lengths", m, len(g.Lengths))
	case g.Counts != nil && len(g.Counts) != m:
		return fmt.Errorf("the graph has %d edges but %d counts", m, len(g.Counts))
	}
	for e, edge := range g.Edges {
		switch {
		case uint(edge.From) >= uint(n) || uint(edge.To) >= uint(n):
			return fmt.Errorf("edge %d joins nodes %d and %d, but the graph has %d nodes, numbered from 0", e, edge.From, edge.To, n)
		case g.Weights != nil && g.Weights[e].Sign() < 0:
			return fmt.Errorf("%s has the negative weight %s", g.edgeName(e), g.Weights[e])
		case g.Costs != nil && g.Costs[e].IsInf():
			return fmt.Errorf("%s has an infinite cost; leave out an edge that no tree may use", g.edgeName(e))
		case g.Lengths != nil && (g.Lengths[e].IsInf() || g.Lengths[e].Sign() < 0):
			return fmt.Errorf("%s has the length %s; a length is finite, and zero or more", g.edgeName(e), g.Lengths[e])
		case g.count(e) < 0:
			return fmt.Errorf("%s has the negative count %d", g.edgeName(e), g.count(e))
		}
	}
	return cmp.Or(g.validateFailures(), names.CheckDistinct(g.Nodes))
}

func (g *Graph) count(e int) int64 {
	if g.Counts == nil {
		return 1
	}
	return g.Counts[e]
}

func (g *Graph) weight(e int) Decimal { return entryOrOne(g.Weights, e) }

func entryOrOne(weights []Decimal, i int) Decimal {
	if weights == nil {
		return Int(1)
	}
	return weights[i]
}

func (g *Graph) edgeName(e int) string {
	return fmt.Sprintf("edge %d (%q to %q)", e, g.Nodes[g.Edges[e].From], g.Nodes[g.Edges[e].To])
}
