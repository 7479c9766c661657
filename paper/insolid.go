// In-solid sets (Section 4) and their basic tree (Theorem 5).
//
// The paper takes the basic tree from Bárász, Becker and Frank, "An algorithm
// for source location in directed graphs". Two facts give it. In-solid sets
// that meet have an in-solid union, so the maximal in-solid subsets of any set
// partition it. And a tree is basic as soon as, for every node s, each maximal
// in-solid subset of V − s induces a subtree.

package paper

import (
	"context"
	"slices"
)

// IsInSolid reports whether every non-empty proper subset of set has a larger
// in-degree than set has (Definition 1). It takes O(|set|·S) time.
func IsInSolid(ctx context.Context, d *Digraph, set []int) (bool, error) {
	if err := d.checkWithSet(set); err != nil {
		return false, err
	}
	c := newCuts(ctx, d)
	solid := c.split(set) == nil
	return solid && c.err() == nil, c.err()
}

// InSolidSubset returns an in-solid subset of set whose in-degree is no larger
// than that of set (Claim 1), and that in-degree. It is an inclusionwise
// minimal minimizer of ρ among the non-empty subsets. It takes O(|set|²·S) time
// at worst, and usually O(|set|·S).
func InSolidSubset(ctx context.Context, d *Digraph, set []int) (subset []int, inDegree int64, err error) {
	if err := d.checkWithSet(set); err != nil {
		return nil, 0, err
	}
	c := newCuts(ctx, d)
	x := c.minimalMinimizer(sorted(set))
	if c.err() != nil {
		return nil, 0, c.err()
	}
	return sorted(x.set), x.inDegree, nil
}

// BasicTree returns a tree on the nodes of d in which every in-solid set
// induces a subtree (Theorem 5). It takes O(n³·S) time at worst, and usually
// O(n·S), and O(n²) memory at worst.
func BasicTree(ctx context.Context, d *Digraph) (Tree, error) {
	if err := d.check(); err != nil {
		return nil, err
	}
	c := newCuts(ctx, d)
	tree := c.basicTree(d.nodes())
	if c.err() != nil {
		return nil, c.err()
	}
	return tree, nil
}

// minimalMinimizer returns an inclusionwise minimal minimizer of ρ among the
// non-empty subsets of within.
func (c *cuts) minimalMinimizer(within []int) cut {
	x := c.minimizer(within, Inf)
	if x.set == nil {
		return cut{within[:1], Inf}
	}
	// The subsets of x that are as light as x include a maximal in-solid one.
	for _, part := range c.maximalInSolid(x.set) {
		if c.inDegree(part) == x.inDegree {
			return cut{part, x.inDegree}
		}
	}
	return x // the context has ended
}

// split returns nil if set is in-solid. Otherwise it returns a proper subset Z
// such that every in-solid subset of set lies within Z or avoids it.
//
// The smallest minimizer Z of ρ among the subsets around one node will do,
// unless it is the whole: if an in-solid X crossed Z, then ρ(X ∩ Z) > ρ(X), and
// submodularity would give ρ(X ∪ Z) < ρ(Z).
func (c *cuts) split(set []int) []int {
	if len(set) == 1 {
		return nil
	}
	order := c.shuffled(set)
	c.allow(order)
	defer c.forbid(order)
	whole := c.around(order[0], Inf)
	if whole.set == nil {
		return order[:1] // the only in-solid set of infinite in-degree is a single node
	}
	if len(whole.set) < len(set) {
		return whole.set
	}
	for i := 1; i < len(order); i++ {
		// Every proper subset that holds one of order[:i] is heavier than set.
		c.forbid(order[i-1 : i])
		if z := c.around(order[i], whole.inDegree+1); z.set != nil {
			return z.set
		}
	}
	return nil
}

// maximalInSolid partitions within into its maximal in-solid subsets.
func (c *cuts) maximalInSolid(within []int) [][]int {
	var parts [][]int
	for todo := [][]int{within}; len(todo) > 0 && c.err() == nil; {
		set := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if z := c.split(set); z == nil {
			parts = append(parts, set)
		} else {
			todo = append(append(todo, z), c.peel(without(set, z...))...)
		}
	}
	return parts
}

// peel partitions set so that no in-solid subset meets two parts. It takes
// away one smallest minimizer after another, as split does.
func (c *cuts) peel(set []int) [][]int {
	var parts [][]int
	c.allow(set)
	for _, v := range c.shuffled(set) {
		if c.allowed(v) {
			z := c.around(v, Inf).set
			if z == nil {
				z = []int{v}
			}
			c.forbid(z)
			parts = append(parts, z)
		}
	}
	return parts
}

// basicTree returns a basic tree, on the nodes of within, for the in-solid
// subsets of within.
//
// It needs the maximal in-solid subsets of U − s for each s in U = within. Fix
// a node p. Those that avoid p too are maximal in U − p, or else in P − s for
// the member P of that partition that holds s: so the same question is asked of
// each P. That leaves one set for each s, the one that holds p.
func (c *cuts) basicTree(within []int) Tree {
	var family [][]int
	for todo := [][]int{within}; len(todo) > 0 && c.err() == nil; {
		u := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		// Few in-solid sets hold the node of least in-degree.
		p := c.lightestNodes(u, 1)[0]
		family = append(family, c.maximalInSolidAround(p, u)...)
		for _, part := range c.peelInSolid(without(u, p)) {
			family, todo = append(family, part), append(todo, part)
		}
	}
	return representativeTree(c.n, within, family)
}

// peelInSolid returns the maximal in-solid subsets of set with two nodes or more.
func (c *cuts) peelInSolid(set []int) [][]int {
	if len(set) < 2 {
		return nil
	}
	return slices.DeleteFunc(c.maximalInSolid(set), func(part []int) bool { return len(part) == 1 })
}

// maximalInSolidAround returns, for each other node s of u, the maximal
// in-solid subset of u − s that holds p, unless that is p alone.
func (c *cuts) maximalInSolidAround(p int, u []int) [][]int {
	var family [][]int
	alone := c.inDegree([]int{p})
	c.allow(u)
	defer c.forbid(u)
	for i, s := range u {
		if s == p {
			continue
		}
		c.forbid(u[i : i+1])
		z := c.around(p, alone).set
		if z == nil {
			c.allow(u[i : i+1])
			continue
		}
		c.forbid(u)
		for _, part := range c.peelInSolid(z) {
			if slices.Contains(part, p) {
				family = append(family, part)
			}
		}
		c.allow(u)
	}
	return family
}
