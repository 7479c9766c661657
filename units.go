package arbcut

// This file says what fails together: nodes, or shared-risk groups. The solvers
// call either a unit, and scale.go scales their weights along with the arcs'.

import (
	"fmt"
	"maps"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

// validateFailures reports the first way in which the nodes' weights or the
// groups of g break their documentation.
func (g *Graph) validateFailures() error {
	switch {
	case g.NodeWeights != nil && len(g.NodeWeights) != len(g.Nodes):
		return fmt.Errorf("the graph has %d nodes but %d node weights", len(g.Nodes), len(g.NodeWeights))
	case g.Risks != nil && len(g.Risks) != len(g.Edges):
		return fmt.Errorf("the graph has %d edges but %d lists of groups", len(g.Edges), len(g.Risks))
	}
	if v := slices.IndexFunc(g.NodeWeights, isNegative); v >= 0 {
		return fmt.Errorf("node %q has the negative weight %s", g.Nodes[v], g.NodeWeights[v])
	}
	for _, name := range slices.Sorted(maps.Keys(g.RiskWeights)) {
		if isNegative(g.RiskWeights[name]) {
			return fmt.Errorf("group %q has the negative weight %s", name, g.RiskWeights[name])
		}
	}
	return nil
}

func isNegative(d Decimal) bool { return d.Sign() < 0 }

func (g *Graph) riskWeight(group string) Decimal {
	if weight, given := g.RiskWeights[group]; given {
		return weight
	}
	return Int(1)
}

// addUnits gives the instance its nodes or groups as units, if they can fail.
func (in *instance) addUnits() {
	g := in.g
	switch {
	case in.o.FailNodes:
		in.units, in.unitNames = &digraph.Units{Nodes: true}, in.ids
		in.weights = make([]Decimal, len(g.Edges)) // edges play no part
		for v := range in.view.KeptNodes() {
			in.weights = append(in.weights, entryOrOne(g.NodeWeights, v))
		}
	case g.Risks != nil:
		in.units, in.weights = new(digraph.Units), make([]Decimal, len(g.Edges))
		for e := range g.Edges {
			in.weights[e] = g.weight(e)
		}
		in.groupArcs()
	default:
		return
	}
	in.priced = slices.Clone(in.edge)
	for u := range in.unitNames {
		in.priced = append(in.priced, int32(len(g.Edges)+u))
	}
}

// groupArcs numbers the groups in the order of their first arcs.
func (in *instance) groupArcs() {
	number := make(map[string]int)
	for a, e := range in.edge {
		for _, name := range in.g.Risks[e] {
			u, known := number[name]
			if !known {
				u, number[name] = len(number), len(number)
				in.unitNames, in.weights, in.units.Groups = append(in.unitNames, name), append(in.weights, in.g.riskWeight(name)), append(in.units.Groups, nil)
			}
			if arcs := in.units.Groups[u]; len(arcs) == 0 || arcs[len(arcs)-1] != int32(a) {
				in.units.Groups[u] = append(arcs, int32(a))
			}
		}
	}
}

func (in *instance) unitWeight(u int32) Decimal { return in.weights[len(in.g.Edges)+int(u)] }

// nameFailures returns nil for no units.
func (in *instance) nameFailures(units []int32) (named []Failure) {
	if len(units) == 0 {
		return nil
	}
	kind, arcs := "group", in.units.Groups
	if in.units.Nodes {
		kind, arcs = "node", make([][]int32, in.d.N)
		failed := make([]bool, in.d.N)
		for _, v := range units {
			failed[v] = true
		}
		for a := range int32(len(in.edge)) {
			for _, v := range [2]int32{in.d.Tail[a], in.d.Head[a]} {
				if failed[v] {
					arcs[v] = append(arcs[v], a)
				}
			}
		}
	}
	for _, u := range units {
		edges := make([]int, len(arcs[u]))
		for i, a := range arcs[u] {
			edges[i] = int(in.edge[a])
		}
		named = append(named, Failure{Kind: kind, Name: in.unitNames[u], Weight: in.unitWeight(u), Edges: slices.Compact(edges)})
	}
	return named
}
