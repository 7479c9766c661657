package route

import (
	"context"
	"math"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

const none = digraph.None

// A forest holds arc-disjoint trees in a form that lets subtrees move.
//
// A route of length x has the energy exp(rate·(x − top)). The sum over all routes is close to their total length, but
// for constants, if the rate is small, and is ruled by the longest if it is large. Moving a subtree multiplies its
// energy by one factor, so a move is priced in constant time.
type forest struct {
	*Network
	trees []digraph.Tree // for their roots and counts
	cells []cell         // by node, then by tree
	room  []int64        // the copies of each arc that no tree uses
	rate  float64
	top   int64
	work  int64 // cells visited
	stack []int32
}

// A cell is one node in one tree.
type cell struct {
	depth  int64   // Unreached outside the tree
	energy float64 // of the routes to the node and to all below it
	entry  int32
	// parent, first child and siblings are nodes, or none.
	parent, child, next, previous int32
}

var outside = cell{depth: Unreached, entry: none, parent: none, child: none, next: none, previous: none}

// newForest leaves the depths and energies to measure.
func newForest(g *Network, trees []digraph.Tree) *forest {
	f := &forest{Network: g, trees: trees, cells: slices.Repeat([]cell{outside}, g.N*len(trees)), room: slices.Clone(g.Count)}
	for i, t := range trees {
		f.at(i, t.Root).depth = 0
		for _, a := range t.Arcs {
			f.link(i, f.Head[a], a)
		}
	}
	return f
}

func (f *forest) at(tree int, v int32) *cell { return &f.cells[int(v)*len(f.trees)+tree] }

// save returns the trees as they are, with their arcs in order of head.
func (f *forest) save() []digraph.Tree {
	trees := slices.Clone(f.trees)
	for i := range trees {
		trees[i].Arcs = make([]int32, 0, len(trees[i].Arcs))
	}
	for v := range int32(f.N) {
		for i := range trees {
			if a := f.at(i, v).entry; a != none {
				trees[i].Arcs = append(trees[i].Arcs, a)
			}
		}
	}
	return trees
}

// link makes a the entry of v, which has none.
func (f *forest) link(tree int, v, a int32) {
	c, parent := f.at(tree, v), f.at(tree, f.Tail[a])
	c.entry, c.parent, c.next, c.previous = a, f.Tail[a], parent.child, none
	if parent.child != none {
		f.at(tree, parent.child).previous = v
	}
	parent.child = v
	f.room[a] -= f.trees[tree].Count
}

// unlink takes the entry of v away.
func (f *forest) unlink(tree int, v int32) {
	c := f.at(tree, v)
	if c.previous == none {
		f.at(tree, c.parent).child = c.next
	} else {
		f.at(tree, c.previous).next = c.next
	}
	if c.next != none {
		f.at(tree, c.next).previous = c.previous
	}
	f.room[c.entry] += f.trees[tree].Count
	c.entry, c.parent = none, none
}

// subtree lists v and the nodes below it, parents first. The list lasts until the next call.
func (f *forest) subtree(tree int, v int32) []int32 {
	nodes := append(f.stack[:0], v)
	for i := 0; i < len(nodes); i++ {
		for x := f.at(tree, nodes[i]).child; x != none; x = f.at(tree, x).next {
			nodes = append(nodes, x)
		}
	}
	f.stack = nodes
	f.work += int64(len(nodes))
	return nodes
}

// A score describes the routes of a forest, without those of the roots.
type score struct {
	deepest       int64
	total, energy float64
	routes        int
}

// measure computes every depth and energy afresh.
func (f *forest) measure() (s score) {
	for i, t := range f.trees {
		nodes := f.subtree(i, t.Root)
		f.at(i, t.Root).energy = 0
		for _, v := range nodes[1:] {
			c := f.at(i, v)
			c.depth = f.at(i, c.parent).depth + f.Length(c.entry)
			c.energy = math.Exp(f.rate * float64(c.depth-f.top))
			s.deepest, s.total = max(s.deepest, c.depth), s.total+float64(c.depth)
		}
		for _, v := range slices.Backward(nodes[1:]) {
			c := f.at(i, v)
			f.at(i, c.parent).energy += c.energy
		}
		s.energy, s.routes = s.energy+f.at(i, t.Root).energy, s.routes+len(nodes)-1
	}
	return s
}

// below reports whether u is v or lies below it.
func (f *forest) below(tree int, u, v int32) bool {
	for depth := f.at(tree, v).depth; f.at(tree, u).depth > depth; f.work++ {
		u = f.at(tree, u).parent
	}
	return u == v
}

// detach cuts the subtree of v off its tree.
func (f *forest) detach(tree int, v int32) {
	c := f.at(tree, v)
	f.addEnergy(tree, c.parent, -c.energy)
	f.unlink(tree, v)
}

// attach hangs the detached subtree of v on arc a.
func (f *forest) attach(tree int, v, a int32) {
	f.link(tree, v, a)
	c := f.at(tree, v)
	if shift := f.at(tree, c.parent).depth + f.Length(a) - c.depth; shift != 0 {
		factor := math.Exp(f.rate * float64(shift))
		for _, x := range f.subtree(tree, v) {
			c := f.at(tree, x)
			c.depth, c.energy = c.depth+shift, c.energy*factor
		}
	}
	f.addEnergy(tree, c.parent, c.energy)
}

// addEnergy tells v and the nodes above it of a change below, as far up as it matters. The rest waits for measure.
func (f *forest) addEnergy(tree int, v int32, energy float64) {
	const negligible = 32
	for ; v != none; f.work++ {
		c := f.at(tree, v)
		if c.energy > negligible*math.Abs(energy) {
			return
		}
		c.energy, v = max(0, c.energy+energy), c.parent
	}
}

// straighten rebuilds each tree in turn as a shortest-path tree on its own nodes, over its own arcs and the unused
// ones. No route gets longer. If ctx ends, the other trees stay as they are.
func (g *Network) straighten(ctx context.Context, trees []digraph.Tree) { g.rebuild(ctx, trees, false) }

// Extend is straighten, but each tree also takes every further node that it can reach.
func (g *Network) Extend(ctx context.Context, trees []digraph.Tree) { g.rebuild(ctx, trees, true) }

func (g *Network) rebuild(ctx context.Context, trees []digraph.Tree, extend bool) {
	room, inside := slices.Clone(g.Count), make([]bool, g.N)
	use := func(t digraph.Tree, copies int64) {
		for _, a := range t.Arcs {
			room[a] -= copies
			inside[g.Head[a]] = copies < 0
		}
	}
	for _, t := range trees {
		use(t, t.Count)
	}
	for i, t := range trees {
		if ctx.Err() != nil {
			return
		}
		use(t, -t.Count)
		entry, _ := shortestPaths(g, g.Lengths, t.Root, func(e exit) bool { return room[e.arc] >= t.Count && (extend || inside[e.head]) })
		trees[i] = treeOf(t.Root, entry, t.Count)
		use(trees[i], t.Count)
	}
}
