package check

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
)

// A Blocker is a removal with its weight and proof.
type Blocker struct {
	Value  *big.Rat
	Remove []Removal
	Fail   []Failure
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
	left    []int64
	entries []entry
}

// An entry is a part of a loss, and the copies of each arc that would be back
// if the least bit of it were undone.
type entry struct {
	place, bit string
	back       map[int]int64
}

func (b Blocker) isEmpty() bool { return len(b.Remove)+len(b.Fail) == 0 }

// remove checks each entry of b and their sum.
func (n *network) remove(b Blocker) (*loss, error) {
	l, sum := &loss{left: slices.Clone(n.copies)}, new(big.Rat)
	for i, r := range b.Remove {
		if err := l.take(n, r); err != nil {
			return nil, fmt.Errorf("remove[%d]: %w", i, err)
		}
		sum.Add(sum, times(r.Weight, r.Count))
	}
	if err := l.fail(n, b.Fail, sum); err != nil {
		return nil, err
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
	case n.q.FailNodes:
		return fmt.Errorf("edge %d cannot fail alone where nodes fail", r.Edge)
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
	back := map[int]int64{arc: 1}
	if link {
		back[arc+1] = 1
	}
	for a := range back {
		l.left[a] -= r.Count
	}
	l.entries = append(l.entries, entry{fmt.Sprintf("remove[%d]", len(l.entries)), fmt.Sprintf("a copy of edge %d", r.Edge), back})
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
	if b.isEmpty() {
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
	if err := n.survivors(o, b.Fail); err != nil {
		return nil, err
	}
	for _, e := range l.entries {
		if minimal && o.survives(n, e.back) {
			return nil, fmt.Errorf("%s: the blocker is not minimal: the sets still block with %s put back", e.place, e.bit)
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
	for _, f := range b.Fail {
		entries = append(entries, strconv.Quote(f.Name))
	}
	slices.Sort(entries)
	return fmt.Sprint(entries)
}

// parts names the edges, nodes and groups that b pays for.
func (b Blocker) parts() (parts []string) {
	for _, r := range b.Remove {
		parts = append(parts, fmt.Sprint("edge ", r.Edge))
	}
	for _, f := range b.Fail {
		parts = append(parts, fmt.Sprintf("%s %q", f.Kind, f.Name))
	}
	return parts
}
