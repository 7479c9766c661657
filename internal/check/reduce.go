package check

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
)

// reduce drops what the question leaves out, and compares that with the claim.
func (n *network) reduce(claimed *Dropped) error {
	n.kept, n.size = slices.Repeat([]bool{true}, len(n.Nodes)), len(n.Nodes)
	asked := n.q.LargestSCC || n.q.Core > 0
	if asked {
		out, in := n.adjacency()
		for before := -1; n.size != before; {
			if err := n.ctx.Err(); err != nil {
				return err
			}
			before = n.size
			n.keepLargestComponent(out, in)
			n.dropThinNodes(out, in)
		}
	}
	actual := Dropped{Nodes: len(n.Nodes) - n.size}
	for e, edge := range n.Edges {
		if !n.kept[edge.From] || !n.kept[edge.To] {
			actual.Edges++
			n.copies[2*e], n.copies[2*e+1] = 0, 0
		}
	}
	switch {
	case n.size == 0:
		return errNoNodes
	case !asked:
		return absent("the options drop nothing", field{"dropped", claimed != nil})
	case claimed == nil:
		return errors.New("the options keep only a strong component or core, but the result does not say what was dropped")
	case *claimed != actual:
		return fmt.Errorf("the options drop %s and %s, not %d and %d", plural(actual.Nodes, "node(s)"), plural(actual.Edges, "edge(s)"), claimed.Nodes, claimed.Edges)
	}
	return nil
}

// A step is the copies of an arc, seen from one end.
type step struct {
	to     int
	copies int64
}

func (n *network) adjacency() (out, in [][]step) {
	out, in = make([][]step, len(n.Nodes)), make([][]step, len(n.Nodes))
	for arc, copies := range n.copies {
		if tail, head := n.ends(arc); copies > 0 {
			out[tail], in[head] = append(out[tail], step{head, copies}), append(in[head], step{tail, copies})
		}
	}
	return out, in
}

// keepLargestComponent uses the algorithm of Kosaraju and Sharir: search
// forward, then backward in the reverse order of finishing.
func (n *network) keepLargestComponent(out, in [][]step) {
	var finished, largest []int
	unseen := slices.Clone(n.kept)
	for v := range n.Nodes {
		finished = append(finished, search(v, out, unseen)...)
	}
	copy(unseen, n.kept)
	earliest := 0
	for _, v := range slices.Backward(finished) {
		component := search(v, in, unseen)
		if len(component) == 0 || len(component) < len(largest) {
			continue
		}
		if first := slices.Min(component); len(component) > len(largest) || first < earliest {
			largest, earliest = component, first
		}
	}
	clear(n.kept)
	for _, v := range largest {
		n.kept[v] = true
	}
	n.size = len(largest)
}

// search goes depth first from start through unseen nodes, and returns them in
// the order in which they finish.
func search(start int, steps [][]step, unseen []bool) (finished []int) {
	if !unseen[start] {
		return nil
	}
	unseen[start] = false
	type visit struct{ node, next int }
	for path := []visit{{start, 0}}; len(path) > 0; {
		top := &path[len(path)-1]
		if top.next == len(steps[top.node]) {
			finished, path = append(finished, top.node), path[:len(path)-1]
			continue
		}
		v := steps[top.node][top.next].to
		if top.next++; unseen[v] {
			unseen[v], path = false, append(path, visit{v, 0})
		}
	}
	return finished
}

// dropThinNodes drops nodes with too few arcs in or out until there is none.
func (n *network) dropThinNodes(out, in [][]step) {
	sides := [2][][]step{out, in}
	// spare[v][side] is how many arcs v has on that side beyond those it needs.
	spare := make([][2]big.Int, len(n.Nodes))
	var pending []int
	for v := range n.Nodes {
		for side, steps := range sides {
			spare[v][side].SetInt64(-n.q.Core)
			for _, s := range steps[v] {
				if n.kept[s.to] {
					spare[v][side].Add(&spare[v][side], big.NewInt(s.copies))
				}
			}
		}
		pending = append(pending, v)
	}
	for len(pending) > 0 {
		v := pending[0]
		if pending = pending[1:]; !n.kept[v] || spare[v][0].Sign() >= 0 && spare[v][1].Sign() >= 0 {
			continue
		}
		n.kept[v], n.size = false, n.size-1
		for side, steps := range sides {
			for _, s := range steps[v] {
				spare[s.to][1-side].Sub(&spare[s.to][1-side], big.NewInt(s.copies))
				pending = append(pending, s.to)
			}
		}
	}
}
