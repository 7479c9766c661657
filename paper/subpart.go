// BestSubpart (Section 5.1) and Algorithm BestConstrSubpart (Section 5.2).

package paper

import (
	"context"
	"errors"
	"fmt"
	"slices"
)

// BestSubpart returns a subpartition of within that maximizes Σ(k − ρ(X))
// (Problem 7), with in-solid members and its dual solution. A nil within stands
// for V. The subpartition is empty if every subset has ρ ≥ k. Without weights,
// d has a union exactly if the value for V is k, the least it can be.
//
// It takes O(n·S) time after the basic tree.
func BestSubpart(ctx context.Context, d *Digraph, k int64, within []int) (Subpartition, error) {
	within, err := d.checkSubpart(k, within)
	if err != nil {
		return Subpartition{}, err
	}
	c := newCuts(ctx, d)
	best := c.bestSubpart(k, c.orientedBasicTree(within))
	if c.err() != nil {
		return Subpartition{}, c.err()
	}
	return best.inOrder(), nil
}

// BestConstrSubpart returns a subpartition of within with two members or more
// that maximizes Σ(k − ρ(X)) (Problem 6), with in-solid members. A nil within
// stands for V. The value is −Inf if an arc of weight Inf enters every such
// subpartition.
//
// It takes O(n²·S) time after the basic tree.
func BestConstrSubpart(ctx context.Context, d *Digraph, k int64, within []int) (Subpartition, error) {
	within, err := d.checkSubpart(k, within)
	if err != nil {
		return Subpartition{}, err
	}
	if len(within) < 2 {
		return Subpartition{}, errors.New("a subpartition with two members needs two nodes")
	}
	c := newCuts(ctx, d)
	best := c.bestConstrSubpart(k, within)
	if c.err() != nil {
		return Subpartition{}, c.err()
	}
	return best.inOrder(), nil
}

// checkSubpart checks the arguments, and returns within in order.
func (d *Digraph) checkSubpart(k int64, within []int) ([]int, error) {
	if err := d.checkWithK(k); err != nil {
		return nil, err
	}
	if within == nil {
		return d.nodes(), nil
	}
	if err := checkSet(d.N, within); err != nil {
		return nil, fmt.Errorf("within: %w", err)
	}
	return sorted(within), nil
}

func (c *cuts) orientedBasicTree(within []int) oriented {
	return c.basicTree(within).orient(c.n, within[0])
}

// bestSubpart runs MaxWeightMatching on the in-solid sets within t, a subtree
// of the basic tree, with val = k − ρ.
func (c *cuts) bestSubpart(k int64, t oriented) Subpartition {
	// "Oracles for insolid sets": a new node s has an arc of multiplicity y(v)
	// to each v, so a set Z has the in-degree ρ(Z) + y(Z). The smallest
	// minimizer around v is in-solid whenever that is under k.
	oracle := func(v int, subtree []int, y []int64) (Hyperedge, error) {
		c.allow(subtree)
		z := c.around(v, k)
		c.forbid(subtree)
		if z.set == nil {
			return Hyperedge{}, c.err()
		}
		val := k - z.inDegree
		c.setSupply(v, val) // the y(v) to come
		for _, u := range z.set {
			val += y[u]
		}
		return Hyperedge{z.set, val}, nil
	}
	best, _ := maxWeightMatching(c.n, t, oracle) // only the context can fail, and c.err says so
	for _, v := range t.order {
		c.setSupply(v, 0)
	}
	return best
}

// bestConstrSubpart returns the best candidate so far if the context ends.
func (c *cuts) bestConstrSubpart(k int64, within []int) Subpartition {
	tree := c.orientedBasicTree(within)
	if best := c.bestSubpart(k, tree); len(best.Sets) >= 2 && c.err() == nil {
		return Subpartition{Sets: best.Sets, Value: best.Value}
	}

	best := Subpartition{Value: -Inf}
	// consider takes p ∪ {x} as a candidate.
	consider := func(p Subpartition, x cut) {
		value := -Inf
		if p.Value != -Inf && x.inDegree != Inf {
			value = p.Value + k - x.inDegree
		}
		if len(p.Sets) >= 1 && (value > best.Value || best.Sets == nil) && c.err() == nil {
			best = Subpartition{Sets: append(slices.Clone(p.Sets), x.set), Value: value}
		}
	}
	for e := 1; e < len(within) && c.err() == nil; e++ {
		v1, v2 := tree.sides(e)
		x1, x2 := c.minimalMinimizer(v1.order), c.minimalMinimizer(v2.order)
		consider(x1.alone(k), x2) // Candidate 0
		// By Claim 2, BestSubpart(Vᵢ) is empty unless ρ(Xᵢ) < k.
		if x1.inDegree < k {
			consider(c.bestSubpart(k, v1), x2) // Candidate 1
		}
		if x2.inDegree < k {
			consider(c.bestSubpart(k, v2), x1) // Candidate 2
		}
	}
	return best
}

// alone returns the subpartition whose only member is x.
func (x cut) alone(k int64) Subpartition {
	if x.inDegree == Inf {
		return Subpartition{Sets: [][]int{x.set}, Value: -Inf}
	}
	return Subpartition{Sets: [][]int{x.set}, Value: k - x.inDegree}
}
