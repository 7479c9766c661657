package check

// This file checks what fails together, and the terminals.

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
)

// A Failure is a node or a group, with its edges. Weight is nil for infinity.
type Failure struct {
	Kind, Name string
	Weight     *big.Rat
	Edges      []int
}

// findTerminals also rejects the options that no run could have had.
func (n *network) findTerminals() error {
	switch {
	case n.Cost != nil && (n.q.FailNodes || n.Risks != nil || n.q.Terminals != nil), n.q.FailNodes && (n.q.FailArcs || n.Risks != nil):
		return errors.New("the options ask for kinds of failure that do not go together")
	case n.q.Terminals == nil:
		return nil
	case n.root < 0:
		return errors.New("the options name terminals, but no root")
	}
	n.terminal = make([]bool, len(n.Nodes))
	for _, name := range n.q.Terminals {
		v, err := n.named("terminal", name)
		if err != nil {
			return err
		}
		n.terminal[v] = true
	}
	return nil
}

// units returns the names of the nodes or groups that edge e fails with.
func (n *network) units(e int) []string {
	switch {
	case n.q.FailNodes:
		return []string{n.Nodes[n.Edges[e].From], n.Nodes[n.Edges[e].To]}
	case n.Risks != nil:
		return n.Risks[e]
	}
	return nil
}

// unitWeight returns the weight of a failure, if the question allows it.
func (n *network) unitWeight(f Failure) (*big.Rat, error) {
	switch {
	case f.Kind == "group" && n.Risks != nil:
		return n.RiskWeight(f.Name), nil
	case f.Kind != "node" || !n.q.FailNodes:
		return nil, fmt.Errorf("under these options nothing of the kind %q fails", f.Kind)
	}
	v, err := n.node(f.Name)
	switch {
	case err != nil:
		return nil, err
	case v == n.root:
		return nil, fmt.Errorf("the root %q cannot fail", f.Name)
	case n.NodeWeight == nil:
		return big.NewRat(1, 1), nil
	}
	return n.NodeWeight(v), nil
}

// fail checks each failure, takes its edges away, and adds its weight to sum.
func (l *loss) fail(n *network, failures []Failure, sum *big.Rat) error {
	if len(failures) == 0 {
		return nil
	}
	edges := make(map[string][]int, len(failures))
	for i, f := range failures {
		if _, twice := edges[f.Name]; twice {
			return fmt.Errorf("fail[%d]: %s %q is listed twice", i, f.Kind, f.Name)
		}
		edges[f.Name] = nil
	}
	causes := make([]int, len(n.Edges))
	for e := range n.Edges {
		for _, name := range n.units(e) {
			if list, failed := edges[name]; failed && n.copies[2*e] > 0 && (len(list) == 0 || list[len(list)-1] != e) {
				edges[name] = append(list, e)
				causes[e]++
			}
		}
	}
	for i, f := range failures {
		switch weight, err := n.unitWeight(f); {
		case err != nil:
			return fmt.Errorf("fail[%d]: %w", i, err)
		case weight == nil:
			return fmt.Errorf("fail[%d]: %s %q has infinite weight and cannot fail", i, f.Kind, f.Name)
		case !same(weight, f.Weight):
			return fmt.Errorf("fail[%d]: %s %q weighs %s, not %s", i, f.Kind, f.Name, text(weight), text(f.Weight))
		case f.Kind == "group" && len(edges[f.Name]) == 0:
			return fmt.Errorf("fail[%d]: no edge lies in group %q", i, f.Name)
		case !slices.Equal(f.Edges, edges[f.Name]):
			return fmt.Errorf("fail[%d]: the edges are not those of %s %q", i, f.Kind, f.Name)
		}
		sum.Add(sum, f.Weight)
		back := map[int]int64{}
		for _, e := range f.Edges {
			if causes[e] == 1 {
				back[2*e], back[2*e+1] = l.left[2*e], l.left[2*e+1]
			}
			l.left[2*e], l.left[2*e+1] = 0, 0
		}
		l.entries = append(l.entries, entry{fmt.Sprintf("fail[%d]", i), fmt.Sprintf("%s %q", f.Kind, f.Name), back})
	}
	return nil
}

// survivors rejects sets that hold a node that failed.
func (n *network) survivors(o *obstruction, failures []Failure) error {
	for _, f := range failures {
		if n.q.FailNodes && o.member[n.index[f.Name]] != 0 {
			return fmt.Errorf("sets[%d]: node %q has failed, and so need not be reached", o.member[n.index[f.Name]]-1, f.Name)
		}
	}
	return nil
}
