package check

import (
	"fmt"
	"math/big"
)

// A Tree is Count copies of a spanning arborescence.
type Tree struct {
	Root  string
	Arcs  []Arc
	Count int64
}

// trees checks that the list is k spanning arborescences that together use arc
// a at most copies[a] times, and returns how often they use each. Errors start
// with the name of the list.
func (n *network) trees(name string, list []Tree, copies []int64) (used []int64, err error) {
	used = make([]int64, len(copies))
	missing := n.k
	for i, tree := range list {
		if err := n.ctx.Err(); err != nil {
			return nil, err
		}
		if tree.Count < 1 {
			return nil, fmt.Errorf("%s[%d]: the count is %d", name, i, tree.Count)
		}
		if missing -= tree.Count; missing < 0 {
			return nil, fmt.Errorf("%s: there are more than k = %d trees", name, n.k)
		}
		if err := n.tree(tree, copies, used); err != nil {
			return nil, fmt.Errorf("%s[%d]: %w", name, i, err)
		}
	}
	if missing > 0 {
		return nil, fmt.Errorf("%s: k is %d, but the number of trees is %d", name, n.k, n.k-missing)
	}
	return used, nil
}

// tree checks one spanning arborescence, and adds its arcs to used.
func (n *network) tree(tree Tree, copies, used []int64) error {
	root, err := n.node(tree.Root)
	switch {
	case err != nil:
		return err
	case n.root >= 0 && root != n.root:
		return fmt.Errorf("its root is %q, not %q", tree.Root, n.Nodes[n.root])
	case len(tree.Arcs) != n.size-1:
		return fmt.Errorf("it has %s, but a tree on %s has %d", plural(len(tree.Arcs), "arc(s)"), plural(n.size, "node(s)"), n.size-1)
	}
	parent := make(map[int]int, len(tree.Arcs))
	for _, a := range tree.Arcs {
		arc, err := n.arc(a)
		if err != nil {
			return err
		}
		tail, head := n.ends(arc)
		if head == root {
			return fmt.Errorf("edge %d points the wrong way at the root %q", a.Edge, tree.Root)
		}
		if _, ok := parent[head]; ok {
			return fmt.Errorf("edge %d gives node %q a second parent", a.Edge, n.Nodes[head])
		}
		if tree.Count > copies[arc]-used[arc] {
			return fmt.Errorf("edge %d, from %q to %q, is used more often than it is there (%s)", a.Edge, a.From, a.To, plural(copies[arc], "time(s)"))
		}
		parent[head] = tail
		used[arc] += tree.Count
	}
	// Every node but the root has a parent. Climb from each arc to the root or
	// to a trail: a climb that meets its own trail has gone round a cycle.
	climb := make(map[int]int, len(tree.Arcs))
	for i, a := range tree.Arcs {
		v := n.index[a.To]
		for ; v != root && climb[v] == 0; v = parent[v] {
			climb[v] = i + 1
		}
		if climb[v] == i+1 {
			return fmt.Errorf("node %q lies on a cycle, cut off from the root %q", n.Nodes[v], tree.Root)
		}
	}
	return nil
}

// costs rejects a claim that the used arcs do not add up to.
func (n *network) costs(name string, used []int64, claimed *big.Rat) error {
	sum := new(big.Rat)
	for arc, count := range used {
		if count > 0 {
			sum.Add(sum, times(n.Cost(arc/2), count))
		}
	}
	if !same(sum, claimed) {
		return fmt.Errorf("%s: the trees cost %s, but the least cost is given as %s", name, text(sum), text(claimed))
	}
	return nil
}
