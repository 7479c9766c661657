package paper

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

// Inf is the weight of an arc that cannot be removed, and the in-degree of a
// set that such an arc enters.
const Inf int64 = math.MaxInt64

// ErrOverflow is wrapped by the error for numbers that are too large to add up
// exactly. Sums may reach 2⁶⁰.
var ErrOverflow = errors.New("too large for exact arithmetic")

// A Digraph has the nodes 0..N-1, one at least. Parallel arcs are distinct;
// loops are allowed and never matter.
type Digraph struct {
	N    int
	Arcs []Arc
	// Count is nil, or holds the multiplicity of each arc, zero or more. Nil
	// means 1 throughout.
	Count []int64
	// Weight is nil, or holds w for one copy of each arc: zero or more, or Inf.
	// Nil means 1 throughout.
	Weight []int64
	// Cost is nil, or holds c for one copy of each arc, of any sign. Nil means
	// 0 throughout. Only the reductions of Theorem 1 read it.
	Cost []int64
}

// An Arc leads from Tail to Head.
type Arc struct{ Tail, Head int }

// InDegree returns ρ(set).
func InDegree(d *Digraph, set []int) (int64, error) {
	if err := d.checkWithSet(set); err != nil {
		return 0, err
	}
	var sum int64
	for _, a := range d.entering([][]int{set}) {
		sum = plus(sum, times(d.count(a), d.weight(a)))
	}
	return sum, nil
}

func (d *Digraph) count(a int) int64 {
	if d.Count == nil {
		return 1
	}
	return d.Count[a]
}

func (d *Digraph) weight(a int) int64 {
	if d.Weight == nil {
		return 1
	}
	return d.Weight[a]
}

// unweighted returns d with w ≡ 1.
func (d *Digraph) unweighted() *Digraph {
	if d == nil {
		return nil
	}
	return &Digraph{N: d.N, Arcs: d.Arcs, Count: d.Count}
}

// nodes returns V.
func (d *Digraph) nodes() []int {
	all := make([]int, d.N)
	for v := range all {
		all[v] = v
	}
	return all
}

// usable returns the arcs that an arborescence could hold.
func (d *Digraph) usable() []int {
	var arcs []int
	for a, arc := range d.Arcs {
		if arc.Tail != arc.Head && d.count(a) > 0 {
			arcs = append(arcs, a)
		}
	}
	return arcs
}

// entering returns the arcs that enter a member of a subpartition.
func (d *Digraph) entering(sets [][]int) []int {
	member := make([]int, d.N)
	for i, set := range sets {
		for _, v := range set {
			member[v] = i + 1
		}
	}
	var arcs []int
	for a, arc := range d.Arcs {
		if member[arc.Head] != 0 && member[arc.Head] != member[arc.Tail] && d.count(a) > 0 {
			arcs = append(arcs, a)
		}
	}
	return arcs
}

// check reports the first fault of d. If there is none, the number of arcs and
// their total finite weight are within digraph.Limit.
func (d *Digraph) check() error {
	switch {
	case d == nil || d.N < 1:
		return errors.New("the digraph has no nodes")
	case d.N > math.MaxInt32/2 || len(d.Arcs) > math.MaxInt32/2:
		return fmt.Errorf("a digraph may have %d nodes and as many arcs at most", math.MaxInt32/2)
	}
	for i, values := range [][]int64{d.Count, d.Weight, d.Cost} {
		if values != nil && len(values) != len(d.Arcs) {
			return fmt.Errorf("%d %s for %d arcs", len(values), []string{"counts", "weights", "costs"}[i], len(d.Arcs))
		}
	}
	var copies, weight int64
	for a, arc := range d.Arcs {
		switch {
		case min(arc.Tail, arc.Head) < 0 || max(arc.Tail, arc.Head) >= d.N:
			return fmt.Errorf("arc %d leads from %d to %d, but the nodes are 0..%d", a, arc.Tail, arc.Head, d.N-1)
		case d.count(a) < 0:
			return fmt.Errorf("arc %d has the negative count %d", a, d.count(a))
		case d.weight(a) < 0:
			return fmt.Errorf("arc %d has the negative weight %d", a, d.weight(a))
		}
		copies = plus(copies, d.count(a))
		if d.weight(a) != Inf {
			weight = plus(weight, times(d.count(a), d.weight(a)))
		}
	}
	if copies > digraph.Limit {
		return fmt.Errorf("the sum of the counts is %w", ErrOverflow)
	}
	if weight > digraph.Limit {
		return fmt.Errorf("the sum of the weights is %w", ErrOverflow)
	}
	return nil
}

func (d *Digraph) checkWithSet(set []int) error {
	if err := d.check(); err != nil {
		return err
	}
	return checkSet(d.N, set)
}

func (d *Digraph) checkWithK(k int64) error {
	if err := d.check(); err != nil {
		return err
	}
	if k < 1 {
		return fmt.Errorf("k is %d, and must be 1 at least", k)
	}
	if times(int64(d.N)+1, plus(k, 1)) > digraph.Limit {
		return fmt.Errorf("k = %d on %d nodes is %w", k, d.N, ErrOverflow)
	}
	return nil
}

func (d *Digraph) checkWithRoot(root int, k int64) error {
	if err := d.checkWithK(k); err != nil {
		return err
	}
	if root < 0 || root >= d.N {
		return fmt.Errorf("the root is %d, but the nodes are 0..%d", root, d.N-1)
	}
	return nil
}

// checkSet reports a fault unless set is a non-empty subset of 0..n-1.
func checkSet(n int, set []int) error {
	if len(set) == 0 {
		return errors.New("the set is empty")
	}
	set = sorted(set)
	for i, v := range set {
		if v < 0 || v >= n {
			return fmt.Errorf("the set holds %d, but the nodes are 0..%d", v, n-1)
		}
		if i > 0 && v == set[i-1] {
			return fmt.Errorf("the set holds node %d twice", v)
		}
	}
	return nil
}

// plus adds two non-negative numbers, and gives Inf where the sum does not fit.
func plus(a, b int64) int64 {
	if a > Inf-b {
		return Inf
	}
	return a + b
}

// times multiplies two non-negative numbers, and gives Inf where the product
// does not fit.
func times(a, b int64) int64 {
	if a != 0 && b > Inf/a {
		return Inf
	}
	return a * b
}

// sorted returns a sorted copy of set.
func sorted(set []int) []int {
	set = slices.Clone(set)
	slices.Sort(set)
	return set
}

// inOrder returns a copy of a subpartition with each member sorted, and the
// members in order of their first nodes.
func inOrder(sets [][]int) [][]int {
	out := make([][]int, len(sets))
	for i, set := range sets {
		out[i] = sorted(set)
	}
	slices.SortFunc(out, func(a, b []int) int { return a[0] - b[0] })
	return out
}

// without returns a copy of set less the nodes of drop.
func without(set []int, drop ...int) []int {
	drop = sorted(drop)
	return slices.DeleteFunc(slices.Clone(set), func(v int) bool {
		_, found := slices.BinarySearch(drop, v)
		return found
	})
}
