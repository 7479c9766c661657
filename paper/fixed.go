// Algorithm Best-Fixed-Subpart (Section 6.2.1).

package paper

import (
	"context"
	"fmt"
	"slices"
)

// BestFixedSubpart returns a subpartition with exactly t members that minimizes
// Σρ(X) (Problem 8), with in-solid members. The value is Inf if an arc of
// weight Inf enters every such subpartition. If ctx ends, it returns the best
// subpartition so far together with the error of ctx.
//
// It tries every t − 1 edges of the basic tree, in O(nᵗ·S) time;
// [FixedSubpartSize] says beforehand how many choices that is.
func BestFixedSubpart(ctx context.Context, d *Digraph, t int) (Subpartition, error) {
	if err := d.checkWithT(t); err != nil {
		return Subpartition{}, err
	}
	c := newCuts(ctx, d)
	best := singletons(c.lightestNodes(d.nodes(), t))
	for _, set := range best.Sets {
		best.Value = plus(best.Value, c.inDegree(set))
	}
	if better := c.bestFixedSubpart(d.nodes(), t, best.Value); better.Sets != nil {
		best = better
	}
	return best.inOrder(), c.err()
}

func (d *Digraph) checkWithT(t int) error {
	if err := d.check(); err != nil {
		return err
	}
	if t < 1 || t > d.N {
		return fmt.Errorf("a subpartition of %d nodes cannot have %d members: ask for 1 to %d", d.N, t, d.N)
	}
	return nil
}

func singletons(nodes []int) Subpartition {
	var s Subpartition
	for _, v := range nodes {
		s.Sets = append(s.Sets, []int{v})
	}
	return s
}

// bestFixedSubpart returns no sets unless the minimum is under bound.
func (c *cuts) bestFixedSubpart(nodes []int, t int, bound int64) Subpartition {
	f := fixedSearch{cuts: c, tree: c.orientedBasicTree(nodes), t: t, best: Subpartition{Value: bound}}
	f.below = make([]cut, len(nodes))
	f.tops, f.minimizers = []int{0}, []cut{f.minimizerBelow(0)}
	f.deleteEdges(1, f.minimizers[0].inDegree)
	return f.best
}

// A fixedSearch enumerates the edge sets F. An edge is named by the position of
// its lower end, and F grows in order of position.
type fixedSearch struct {
	*cuts
	tree oriented
	t    int
	best Subpartition
	// Component Zᵢ of T − F starts at position tops[i], and minimizers[i] is
	// its subset of least in-degree.
	tops       []int
	minimizers []cut
	// below remembers the minimizer within each whole subtree.
	below []cut
}

// deleteEdges completes F in every way with edges at position from or later.
// The in-degrees of the minimizers add up to sum, which a further edge can only
// raise.
func (f *fixedSearch) deleteEdges(from int, sum int64) {
	if sum >= f.best.Value || f.err() != nil {
		return
	}
	if len(f.tops) == f.t {
		f.best = Subpartition{Value: sum}
		for _, x := range f.minimizers {
			f.best.Sets = append(f.best.Sets, x.set)
		}
		return
	}
	for e := from; e+f.t-len(f.tops) <= len(f.tree.order) && f.err() == nil; e++ {
		// The edge splits component i, and its whole subtree is the new component.
		i := len(f.tops) - 1
		for f.tree.end[f.tops[i]] <= e {
			i--
		}
		old, lower := f.minimizers[i], f.minimizerBelow(e)
		if plus(sum, lower.inDegree) >= f.best.Value {
			continue
		}
		f.tops, f.minimizers = append(f.tops, e), append(f.minimizers, lower)
		if len(without(old.set, f.tree.subtree(e)...)) < len(old.set) {
			f.minimizers[i] = f.minimalMinimizer(f.component(i))
		}
		f.deleteEdges(e+1, plus(sum-old.inDegree+lower.inDegree, f.minimizers[i].inDegree))
		f.minimizers[i] = old
		f.tops, f.minimizers = f.tops[:len(f.tops)-1], f.minimizers[:len(f.tops)-1]
	}
}

func (f *fixedSearch) minimizerBelow(e int) cut {
	if f.below[e].set == nil {
		f.below[e] = f.minimalMinimizer(f.tree.subtree(e))
	}
	return f.below[e]
}

// component returns the nodes of Zᵢ.
func (f *fixedSearch) component(i int) []int {
	var nodes []int
	for p, top := f.tops[i], f.tops[i]; p < f.tree.end[top]; {
		if _, deleted := slices.BinarySearch(f.tops, p); deleted && p != top {
			p = f.tree.end[p]
		} else {
			nodes, p = append(nodes, f.tree.order[p]), p+1
		}
	}
	return nodes
}
