package check

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
)

// A Reach says why partial trees hold no more.
type Reach struct {
	Limits []Limit
	Short  []Shortage
}

// A Limit is a set without the root that Paths arcs enter.
type Limit struct {
	Paths int64
	Nodes []string
}

// A Shortage is a node that is admitted to lie in too few trees.
type Shortage struct {
	Node         string
	Trees, Paths int64
}

func (r Reach) fields() []field {
	return []field{{"limits", len(r.Limits) > 0}, {"short", len(r.Short) > 0}}
}

func (n *network) packedPartial(r *PackResult, v *Verdict) error {
	if n.root < 0 || n.Cost != nil {
		return errors.New("the options ask for partial trees, which need a root and take no costs")
	}
	if err := absent("the trees are partial", field{"sets", len(r.Sets) > 0}, field{"min_cost", r.MinCost != nil}, field{"dual", len(r.Dual) > 0}); err != nil {
		return err
	}
	if r.Status == "time_limit" {
		v.notProved("that any trees exist: the run was cut short")
		return cmp.Or(r.withoutTrees("the status is time_limit"), absent("the status is time_limit", r.Reach.fields()...))
	}
	if n.q.K == 0 && n.k != int64(len(r.Trees)) {
		return fmt.Errorf("k is %d, but the number of trees is %d", n.k, len(r.Trees))
	}
	_, in := n.adjacency()
	if err := cmp.Or(finished(r.Status, len(r.Short)), n.partialTrees(r.Trees, r.Reach, in, nil)); err != nil {
		return err
	}
	way := "from"
	if n.q.Reverse {
		way = "toward"
	}
	v.proved("the result holds %s %s %q, which need not span", plural(len(r.Trees), "arc-disjoint arborescence(s)"), way, n.Nodes[n.root])
	n.reachVerdict(v, "each node lies in as many trees", len(r.Short), "node(s)")
	return n.depthBounds(r, v)
}

// finished checks the status of a run that was not cut short.
func finished(status string, short int) error {
	want := "packed"
	if short > 0 {
		want = "incomplete"
	}
	if status != want {
		return fmt.Errorf("the status is %q, but with %d listed as short it is %q", status, short, want)
	}
	return nil
}

func (n *network) reachVerdict(v *Verdict, claim string, short int, noun string) {
	claim += " as it has arc-disjoint paths"
	if n.q.K > 0 {
		claim += fmt.Sprintf(", up to %d", n.q.K)
	}
	if short > 0 {
		claim += fmt.Sprintf(", but for the %s listed as short", plural(short, noun))
		v.notProved("that those listed as short have so many paths, or that no other trees serve them better")
	}
	v.proved("%s", claim)
}

// partialTrees checks trees from n.root, and that each node lies in as many as some limit or k allows, unless it is
// listed as short. It calls measured, if that is not nil, after each tree. The steps into each node are given.
func (n *network) partialTrees(trees []Tree, reach Reach, in [][]step, measured func(tree int, c *climber) error) error {
	if n.q.K > 0 && int64(len(trees)) > n.q.K {
		return fmt.Errorf("trees: there are more than k = %d trees", n.q.K)
	}
	c, holders := n.climber(n.copies), make([]int64, len(n.Nodes))
	for i, tree := range trees {
		if err := n.ctx.Err(); err != nil {
			return err
		}
		if tree.Count != 1 || len(tree.Arcs) == 0 {
			return fmt.Errorf("trees[%d]: it has the count %d and %s, but a partial tree is listed once and is not empty", i, tree.Count, plural(len(tree.Arcs), "arc(s)"))
		}
		err := c.tree(tree)
		if err == nil && measured != nil {
			err = measured(i, c)
		}
		if err != nil {
			return fmt.Errorf("trees[%d]: %w", i, err)
		}
		for _, v := range c.nodes {
			holders[v]++
		}
	}
	most, err := n.limits(reach.Limits, in)
	if err != nil {
		return err
	}
	for i, s := range reach.Short {
		v, err := n.nonRoot(s.Node)
		switch {
		case err != nil:
			return fmt.Errorf("short[%d]: %w", i, err)
		case s.Trees != holders[v] || s.Paths != most[v] || s.Trees >= s.Paths:
			return fmt.Errorf("short[%d]: node %q is not short with %s for %s, or is listed twice", i, s.Node, plural(s.Trees, "tree(s)"), plural(s.Paths, "path(s)"))
		}
		holders[v] = most[v]
	}
	for v, id := range n.Nodes {
		if n.kept[v] && v != n.root && holders[v] != most[v] {
			return fmt.Errorf("node %q lies in %s, and no limit rules out more", id, plural(holders[v], "tree(s)"))
		}
	}
	return nil
}

// limits checks each limit, in time proportional to the arcs into its nodes. It returns the most paths that they and k
// allow each node, or −1 where nothing bounds them.
func (n *network) limits(limits []Limit, in [][]step) (most []int64, err error) {
	most, inside := slices.Repeat([]int64{cmp.Or(n.q.K, -1)}, len(n.Nodes)), make([]int, len(n.Nodes))
	for i, limit := range limits {
		if err := n.ctx.Err(); err != nil {
			return nil, err
		}
		nodes := make([]int, len(limit.Nodes))
		for j, id := range limit.Nodes {
			if nodes[j], err = n.nonRoot(id); err != nil {
				return nil, fmt.Errorf("limits[%d]: %w", i, err)
			}
			if inside[nodes[j]] == i+1 {
				return nil, fmt.Errorf("limits[%d]: node %q is listed twice", i, id)
			}
			inside[nodes[j]] = i + 1
		}
		entering := new(big.Int)
		for _, v := range nodes {
			for _, s := range in[v] {
				if inside[s.to] != i+1 {
					entering.Add(entering, big.NewInt(s.copies))
				}
			}
			if most[v] < 0 || limit.Paths < most[v] {
				most[v] = limit.Paths
			}
		}
		if entering.Cmp(big.NewInt(limit.Paths)) != 0 {
			return nil, fmt.Errorf("limits[%d]: the number of arcs that join the set to the root's side is %s, not %d", i, entering, limit.Paths)
		}
	}
	return most, nil
}
