package check

// This file checks that no union is cheaper than a given one.
//
// A union enters a node set X at least k − r(X) times, where r(X) of its trees
// start in X, and a single node exactly that often. Give each set X of a
// laminar family a value, negative only for single nodes. Let y(a) add up the
// sets that arc a enters, and y(v) those that hold node v. Then the arcs of
// a union have Σy(a) ≥ k·Σvalue − k·max y(v), where v is a possible root, and
// each arc costs y(a), less at most max(0, y(a) − cost(a)).

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
)

// A DualSet is one set of a laminar family.
type DualSet struct {
	Nodes  []string
	Parent int
	Value  *big.Rat
}

// A Cheapest is a union with the dual solution that proves it cheapest.
type Cheapest struct {
	Trees []Tree
	Dual  []DualSet
}

// cheapest checks that c is a cheapest union and has the claimed cost. Errors
// start with prefix.
func (n *network) cheapest(prefix string, c Cheapest, copies []int64, claimed *big.Rat) error {
	used, err := n.trees(prefix+"trees", c.Trees, copies)
	if err != nil {
		return err
	}
	if err := n.costs(prefix+"trees", used, claimed); err != nil {
		return err
	}
	f, err := n.family(c.Dual)
	if err != nil {
		return fmt.Errorf("%s%w", prefix, err)
	}
	bound, err := n.dualBound(f, copies)
	if err == nil && !same(bound, claimed) {
		err = fmt.Errorf("%sdual: it proves only that a union costs at least %s, not %s", prefix, text(bound), text(claimed))
	}
	return err
}

func (n *network) dualBound(f *family, copies []int64) (*big.Rat, error) {
	var atRoot *big.Rat
	for v, kept := range n.kept {
		if y := f.above[f.innermost[v]]; kept && (n.root < 0 || v == n.root) && (atRoot == nil || y.Cmp(atRoot) > 0) {
			atRoot = y
		}
	}
	bound := times(new(big.Rat).Sub(f.total, atRoot), n.k)
	y := new(big.Rat)
	for arc, count := range copies {
		tail, head := n.ends(arc)
		if count == 0 || head == n.root {
			continue
		}
		if err := n.ctx.Err(); err != nil {
			return nil, err
		}
		y.Sub(f.above[f.innermost[head]], f.above[f.around(f.innermost[tail], f.innermost[head])])
		if y.Sub(y, n.Cost(arc/2)).Sign() > 0 {
			bound.Sub(bound, times(y, count))
		}
	}
	return bound, nil
}

// A family is a laminar family as a tree. Its last set is an extra one of
// value 0 around all nodes.
type family struct {
	// innermost holds the smallest set around each node.
	innermost []int
	// above holds the sum of the values of a set and those around it.
	above []*big.Rat
	total *big.Rat
	// jump holds an ancestor, as in Myers's random-access stack: any ancestor
	// is O(log n) jumps and parents away.
	parent, jump, depth []int
}

func (n *network) family(dual []DualSet) (*family, error) {
	top := len(dual)
	f := &family{innermost: slices.Repeat([]int{top}, len(n.Nodes)), total: new(big.Rat), parent: make([]int, top+1)}
	size := make([]int, top+1)
	for i, set := range dual {
		size[i] += len(set.Nodes)
		if err := f.add(n, i, set, size[i]); err != nil {
			return nil, fmt.Errorf("dual[%d]: %w", i, err)
		}
		size[f.parent[i]] += size[i]
	}

	f.above, f.jump, f.depth = make([]*big.Rat, top+1), make([]int, top+1), make([]int, top+1)
	f.above[top], f.jump[top] = new(big.Rat), top
	for i, set := range slices.Backward(dual) {
		p := f.parent[i]
		f.above[i], f.jump[i], f.depth[i] = new(big.Rat).Add(f.above[p], set.Value), p, f.depth[p]+1
		if j := f.jump[p]; f.depth[p]-f.depth[j] == f.depth[j]-f.depth[f.jump[j]] {
			f.jump[i] = f.jump[j]
		}
	}
	return f, nil
}

// add records set i, which holds size nodes in all.
func (f *family) add(n *network, i int, set DualSet, size int) error {
	top := len(f.parent) - 1
	switch {
	case set.Parent != -1 && (set.Parent <= i || set.Parent >= top):
		return fmt.Errorf("the parent %d is neither -1 nor a later set", set.Parent)
	case size == 0:
		return errors.New("the set is empty")
	case size > 1 && set.Value.Sign() < 0:
		return fmt.Errorf("a set of %d nodes has the negative value %s", size, text(set.Value))
	}
	for _, id := range set.Nodes {
		v, err := n.nonRoot(id)
		switch {
		case err != nil:
			return err
		case f.innermost[v] != top:
			return fmt.Errorf("node %q is already listed in dual[%d]", id, f.innermost[v])
		}
		f.innermost[v] = i
	}
	if f.parent[i] = set.Parent; set.Parent == -1 {
		f.parent[i] = top
	}
	f.total.Add(f.total, set.Value)
	return nil
}

// around returns the smallest set around both a and b.
func (f *family) around(a, b int) int {
	if f.depth[a] < f.depth[b] {
		a, b = b, a
	}
	for f.depth[a] > f.depth[b] {
		if f.depth[f.jump[a]] >= f.depth[b] {
			a = f.jump[a]
		} else {
			a = f.parent[a]
		}
	}
	for a != b {
		if f.jump[a] != f.jump[b] {
			a, b = f.jump[a], f.jump[b]
		} else {
			a, b = f.parent[a], f.parent[b]
		}
	}
	return a
}
