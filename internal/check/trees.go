package check

import (
	"fmt"
	"math/big"
	"slices"
)

// A Tree is Count copies of an arborescence. Depth and Length may be nil.
type Tree struct {
	Root   string
	Arcs   []Arc
	Count  int64
	Depth  *int
	Length *big.Rat
}

// trees checks that the list is k spanning arborescences that together use arc
// a at most copies[a] times, and returns how often they use each. Errors start
// with the name of the list.
func (n *network) trees(name string, list []Tree, copies []int64) (used []int64, err error) {
	c, missing := n.climber(copies), n.k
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
		if len(tree.Arcs) != n.size-1 {
			return nil, fmt.Errorf("%s[%d]: it has %s, but a tree on %s has %d", name, i, plural(len(tree.Arcs), "arc(s)"), plural(n.size, "node(s)"), n.size-1)
		}
		if err := c.tree(tree); err != nil {
			return nil, fmt.Errorf("%s[%d]: %w", name, i, err)
		}
	}
	if missing > 0 {
		return nil, fmt.Errorf("%s: k is %d, but the number of trees is %d", name, n.k, n.k-missing)
	}
	return c.used, nil
}

// A climber checks one tree after another, each in time proportional to its size.
type climber struct {
	*network
	copies, used []int64
	// nodes lists the nodes of the last tree but its root, and place describes them.
	nodes []int
	place []place
}

// A place is where a node lies in a tree. It is zero outside the tree.
type place struct {
	entered      bool
	parent, edge int
	hops         int // −1 while a climb from the node is under way
	length       *big.Rat
}

func (n *network) climber(copies []int64) *climber {
	return &climber{network: n, copies: copies, used: make([]int64, len(copies)), place: make([]place, len(n.Nodes))}
}

// tree checks one arborescence, which need not span, and adds its arcs to used.
func (c *climber) tree(tree Tree) error {
	root, err := c.node(tree.Root)
	if err != nil {
		return err
	}
	if c.root >= 0 && root != c.root {
		return fmt.Errorf("its root is %q, not %q", tree.Root, c.Nodes[c.root])
	}
	for _, v := range c.nodes {
		c.place[v] = place{}
	}
	c.nodes = c.nodes[:0]
	for _, a := range tree.Arcs {
		if err := c.enter(a, root, tree.Count); err != nil {
			return err
		}
	}
	for _, v := range c.nodes {
		if err := c.climb(v, root); err != nil {
			return err
		}
	}
	return c.depth(tree)
}

func (c *climber) enter(a Arc, root int, count int64) error {
	arc, err := c.arc(a)
	if err != nil {
		return err
	}
	tail, head := c.ends(arc)
	switch {
	case head == root:
		return fmt.Errorf("edge %d points the wrong way at the root %q", a.Edge, c.Nodes[root])
	case c.place[head].entered:
		return fmt.Errorf("edge %d gives node %q a second parent", a.Edge, c.Nodes[head])
	case count > c.copies[arc]-c.used[arc]:
		return fmt.Errorf("edge %d, from %q to %q, is used more often than it is there (%s)", a.Edge, a.From, a.To, plural(c.copies[arc], "time(s)"))
	}
	c.place[head], c.nodes = place{entered: true, parent: tail, edge: a.Edge}, append(c.nodes, head)
	c.used[arc] += count
	return nil
}

// climb goes up from v to the root or to a measured node, and measures the nodes on its way.
func (c *climber) climb(v, root int) error {
	var trail []int
	for ; v != root && c.place[v].hops <= 0; v = c.place[v].parent {
		if !c.place[v].entered {
			return fmt.Errorf("node %q has no parent, and so is cut off from the root %q", c.Nodes[v], c.Nodes[root])
		}
		if c.place[v].hops < 0 {
			return fmt.Errorf("node %q lies on a cycle, cut off from the root %q", c.Nodes[v], c.Nodes[root])
		}
		c.place[v].hops, trail = -1, append(trail, v)
	}
	for _, v := range slices.Backward(trail) {
		p := &c.place[v]
		above := c.place[p.parent]
		if p.hops = above.hops + 1; c.Length != nil {
			if p.length = c.Length(p.edge); above.length != nil {
				p.length = new(big.Rat).Add(p.length, above.length)
			}
		}
	}
	return nil
}

// depth checks the depth and the length of the last tree, where it gives them.
func (c *climber) depth(tree Tree) error {
	depth, length := 0, new(big.Rat)
	for _, v := range c.nodes {
		p := c.place[v]
		if depth = max(depth, p.hops); p.length != nil && p.length.Cmp(length) > 0 {
			length = p.length
		}
	}
	switch {
	case tree.Depth != nil && *tree.Depth != depth:
		return fmt.Errorf("its depth is %d, not %d", depth, *tree.Depth)
	case c.Length == nil:
		return absent("the graph has no lengths", field{"a length", tree.Length != nil})
	case tree.Length != nil && !same(tree.Length, length):
		return fmt.Errorf("its longest path has the length %s, not %s", text(length), text(tree.Length))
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
