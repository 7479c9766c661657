package check

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
)

// An obstruction is a list of node sets that too few arcs enter. Each tree
// enters every set that does not hold its root. So k trees enter a set without
// the common root k times, and t disjoint sets k(t−1) times in all.
type obstruction struct {
	// member holds the number of each node's set, from 1, or 0.
	member         []int
	entering, need *big.Int
}

// obstruction checks that sets rule out k trees, where arc a has copies[a] copies.
func (n *network) obstruction(sets [][]string, copies []int64, k uint64) (*obstruction, error) {
	switch {
	case len(sets) == 0:
		return nil, errors.New("there are no sets to prove that the trees do not exist")
	case n.root >= 0 && len(sets) != 1:
		return nil, fmt.Errorf("there are %d sets, but with a root the proof is one", len(sets))
	case n.root < 0 && len(sets) == 1:
		return nil, errors.New("there is one set, but without a root the proof needs two or more")
	}
	o := &obstruction{member: make([]int, len(n.Nodes)), entering: new(big.Int), need: new(big.Int).SetUint64(k)}
	for i, set := range sets {
		if err := o.add(n, set, i+1); err != nil {
			return nil, fmt.Errorf("sets[%d]: %w", i, err)
		}
	}
	if n.terminal != nil && !slices.ContainsFunc(sets[0], func(id string) bool { return n.terminal[n.index[id]] }) {
		return nil, errors.New("the set holds no terminal")
	}
	if n.root < 0 {
		o.need.Mul(o.need, big.NewInt(int64(len(sets)-1)))
	}
	for arc, c := range copies {
		if o.enters(n, arc) {
			o.entering.Add(o.entering, big.NewInt(c))
		}
	}
	if o.entering.Cmp(o.need) >= 0 {
		return nil, fmt.Errorf("the sets prove nothing: %s", o.describe(n))
	}
	return o, nil
}

func (o *obstruction) add(n *network, set []string, number int) error {
	if len(set) == 0 {
		return errors.New("the set is empty")
	}
	for _, id := range set {
		v, err := n.nonRoot(id)
		switch {
		case err != nil:
			return err
		case o.member[v] != 0:
			return fmt.Errorf("node %q is already in sets[%d]", id, o.member[v]-1)
		}
		o.member[v] = number
	}
	return nil
}

func (o *obstruction) enters(n *network, arc int) bool {
	tail, head := n.ends(arc)
	return o.member[head] != 0 && o.member[head] != o.member[tail]
}

// survives reports whether the sets still obstruct with more copies of some arcs.
func (o *obstruction) survives(n *network, more map[int]int64) bool {
	entering := new(big.Int).Set(o.entering)
	for arc, copies := range more {
		if o.enters(n, arc) {
			entering.Add(entering, big.NewInt(copies))
		}
	}
	return entering.Cmp(o.need) < 0
}

func (o *obstruction) describe(n *network) string {
	way, sets := "into", "sets"
	if n.q.Reverse {
		way = "out of"
	}
	if n.root >= 0 {
		sets = "set"
	}
	users := "trees"
	if n.terminal != nil {
		users = "paths"
	}
	return fmt.Sprintf("the number of arcs %s the %s is %s, and the %s need %s", way, sets, o.entering, users, o.need)
}
