package check

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
)

// A Blocker is a removal with its weight and proof.
type Blocker struct {
	Value  *big.Rat
	Remove []Removal
	Sets   [][]string
}

// A Removal takes Count copies of an edge away. Weight is nil for infinity.
type Removal struct {
	Arc
	Weight *big.Rat
	Count  int64
	Link   bool
}

// A loss is the network after a removal.
type loss struct {
	left []int64
	// arcs holds the one or two arcs that each entry takes.
	arcs [][]int
}

// remove checks each entry of b and their sum.
func (n *network) remove(b Blocker) (*loss, error) {
	l, sum := &loss{left: slices.Clone(n.copies)}, new(big.Rat)
	for i, r := range b.Remove {
		if err := l.take(n, r); err != nil {
			return nil, fmt.Errorf("remove[%d]: %w", i, err)
		}
		sum.Add(sum, times(r.Weight, r.Count))
	}
	if !same(sum, b.Value) {
		return nil, fmt.Errorf("the value is %s, but the removed edges weigh %s", text(b.Value), text(sum))
	}
	return l, nil
}

func (l *loss) take(n *network, r Removal) error {
	arc, err := n.arc(r.Arc)
	if err != nil {
		return err
	}
	weight, link := n.weight(r.Edge), n.Edges[r.Edge].Undirected && !n.q.FailArcs
	switch {
	case weight == nil:
		return fmt.Errorf("edge %d has infinite weight and cannot be removed", r.Edge)
	case r.Weight == nil:
		return fmt.Errorf("edge %d weighs %s, not inf", r.Edge, text(weight))
	case !same(weight, r.Weight):
		return fmt.Errorf("edge %d weighs %s, not %s", r.Edge, text(weight), text(r.Weight))
	case link != r.Link:
		return fmt.Errorf("link is %t, but for edge %d under these options it is %t", r.Link, r.Edge, link)
	case link && arc%2 == 1:
		return fmt.Errorf("edge %d is written from %q to %q in the graph", r.Edge, r.To, r.From)
	case l.left[arc] != n.copies[arc]:
		return fmt.Errorf("edge %d is listed twice", r.Edge)
	case r.Count < 1 || r.Count > n.copies[arc]:
		return fmt.Errorf("the count is %d, but edge %d is there %s", r.Count, r.Edge, plural(n.copies[arc], "time(s)"))
	}
	arcs := []int{arc}
	if link {
		arcs = append(arcs, arc+1)
	}
	for _, a := range arcs {
		l.left[a] -= r.Count
	}
	l.arcs = append(l.arcs, arcs)
	return nil
}

func (n *network) weight(edge int) *big.Rat {
	if n.Weight == nil {
		return big.NewRat(1, 1)
	}
	return n.Weight(edge)
}

// blocksAll checks that b leaves no union. If b is claimed to be minimal, its
// own sets must not show otherwise.
func (n *network) blocksAll(b Blocker, minimal bool) (*obstruction, error) {
	if len(b.Remove) == 0 {
		return nil, errors.New("nothing is removed")
	}
	l, err := n.remove(b)
	if err != nil {
		return nil, err
	}
	o, err := n.obstruction(b.Sets, l.left, uint64(n.k))
	if err != nil {
		return nil, fmt.Errorf("after the removal, %w", err)
	}
	for i, arcs := range l.arcs {
		if minimal && o.survives(n, arcs) {
			return nil, fmt.Errorf("remove[%d]: the blocker is not minimal: the sets still block with a copy of edge %d put back", i, b.Remove[i].Edge)
		}
	}
	return o, nil
}

// identity returns a text that is the same for equal removals, in any order.
func (b Blocker) identity() string {
	entries := make([]string, len(b.Remove))
	for i, r := range b.Remove {
		entries[i] = fmt.Sprintf("%d %q %d", r.Edge, r.From, r.Count)
	}
	slices.Sort(entries)
	return fmt.Sprint(entries)
}
