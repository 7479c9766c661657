package check

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A network is the graph as one question sees it.
//
// Edge e has arc 2e, and if it is undirected the opposite arc 2e+1. The tail and
// head of an arc are in the direction in which a tree grows.
type network struct {
	*Graph
	ctx   context.Context
	q     Question
	k     int64
	root  int // −1 if any will do
	index map[string]int
	kept  []bool
	size  int // the number of kept nodes
	// copies holds the number of copies of each arc. It is 0 for loops, at
	// dropped nodes, and for the second arc of a directed edge.
	copies []int64
	// terminal is nil unless only some nodes need to be reached.
	terminal []bool
}

// open builds the network, and checks that h is about it.
func open(ctx context.Context, g *Graph, q Question, h Head) (*network, error) {
	n := &network{Graph: g, ctx: ctx, q: q, k: h.K, root: -1, index: make(map[string]int, len(g.Nodes))}
	for v, id := range g.Nodes {
		n.index[id] = v
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if q.K != 0 && q.K != h.K {
		return nil, fmt.Errorf("k is %d, but the options ask for %d", h.K, q.K)
	}
	n.countCopies()
	if err := n.reduce(h.Dropped); err != nil {
		return nil, err
	}
	return n, n.findRoot(h.Root)
}

func (n *network) countCopies() {
	n.copies = make([]int64, 2*len(n.Edges))
	for e, edge := range n.Edges {
		count := int64(1)
		if n.Counts != nil {
			count = n.Counts[e]
		}
		if edge.From != edge.To {
			n.copies[2*e] = count
			if edge.Undirected {
				n.copies[2*e+1] = count
			}
		}
	}
}

func (n *network) ends(arc int) (tail, head int) {
	edge := n.Edges[arc/2]
	if (arc%2 == 1) != n.q.Reverse {
		return edge.To, edge.From
	}
	return edge.From, edge.To
}

func (n *network) findRoot(claimed *string) error {
	switch {
	case n.q.Root == "" && claimed == nil:
		return nil
	case n.q.Root == "":
		return fmt.Errorf("the root is %q, but the options name none", *claimed)
	case claimed == nil:
		return fmt.Errorf("the root is null, but the options name %q", n.q.Root)
	}
	named, err := n.named("root", n.q.Root)
	if err != nil {
		return err
	}
	if *claimed != n.Nodes[named] {
		return fmt.Errorf("the root is %q, but the options name %q", *claimed, n.q.Root)
	}
	if n.root, err = n.node(*claimed); err != nil {
		return fmt.Errorf("root: %w", err)
	}
	return nil
}

// named returns the node that an option names by its id or unique label.
func (n *network) named(role, name string) (int, error) {
	v, ok := n.index[name]
	if !ok {
		if v = slices.Index(n.Labels, name); v < 0 || slices.Contains(n.Labels[v+1:], name) {
			return 0, fmt.Errorf("the options name the %s %q, which is neither an id nor a unique label in the graph", role, name)
		}
	}
	return v, nil
}

// node returns the kept node with the given id.
func (n *network) node(id string) (int, error) {
	v, ok := n.index[id]
	if !ok {
		return 0, fmt.Errorf("the graph has no node %q", id)
	}
	if !n.kept[v] {
		return 0, fmt.Errorf("node %q was dropped", id)
	}
	return v, nil
}

// nonRoot returns a node that a set of a proof may hold.
func (n *network) nonRoot(id string) (int, error) {
	v, err := n.node(id)
	if err == nil && v == n.root {
		err = fmt.Errorf("the set holds the root %q", id)
	}
	return v, err
}

// arc returns the number of an arc that a result names.
func (n *network) arc(a Arc) (int, error) {
	if a.Edge < 0 || a.Edge >= len(n.Edges) {
		return 0, fmt.Errorf("there is no edge %d; the graph has %s", a.Edge, plural(len(n.Edges), "edge(s)"))
	}
	edge, arc := n.Edges[a.Edge], 2*a.Edge
	from, to := n.Nodes[edge.From], n.Nodes[edge.To]
	if edge.Undirected && a.From == to && a.To == from {
		arc++
	} else if a.From != from || a.To != to {
		return 0, fmt.Errorf("edge %d goes from %q to %q, not from %q to %q", a.Edge, from, to, a.From, a.To)
	}
	if n.copies[arc] == 0 {
		return 0, fmt.Errorf("edge %d is a loop, was dropped or has the count 0", a.Edge)
	}
	return arc, nil
}

// union words what the question is about, for k trees.
func (n *network) union(k uint64) string {
	words := fmt.Sprintf("%d arc-disjoint spanning arborescences", k)
	if k == 1 {
		words = "1 spanning arborescence"
	}
	switch {
	case n.terminal != nil && n.q.Reverse:
		return fmt.Sprintf("%s to %q from each terminal", plural(int64(k), "arc-disjoint path(s)"), n.Nodes[n.root])
	case n.terminal != nil:
		return fmt.Sprintf("%s from %q to each terminal", plural(int64(k), "arc-disjoint path(s)"), n.Nodes[n.root])
	case n.root >= 0 && n.q.Reverse:
		return fmt.Sprintf("%s toward %q", words, n.Nodes[n.root])
	case n.root >= 0:
		return fmt.Sprintf("%s from %q", words, n.Nodes[n.root])
	case n.q.Reverse:
		return words + " toward any root"
	}
	return words
}

// noUnion words the absence of k trees.
func (n *network) noUnion(k uint64) string {
	if n.terminal != nil {
		return "fewer than " + strings.Replace(n.union(k), "each terminal", "some terminal", 1)
	}
	if k == 1 {
		return "no" + n.union(k)[1:]
	}
	return "no " + n.union(k)
}

var errNoNodes = errors.New("the graph has no nodes, or none is kept")
