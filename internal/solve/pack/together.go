package pack

// This file grows several trees at once, each breadth first, so that none is left with the arcs that the others spurned.
//
// By the strong form of Edmonds' theorem they can be finished exactly if, for every set, the unused arcs that enter it
// and the trees that meet it are k together. So each tree gets a tree node, which supplies its copies to the witnesses
// and has an arc to every node of the tree. That sum never rises, so an arc refused to a tree stays refused.

import (
	"cmp"
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/route"
)

// A batch is some trees that grow together, in the same number of copies.
type batch struct {
	*witnesses
	lengths []int64 // of the arcs, or nil
	trees   []sapling
	holders []int32 // the number of trees that hold each node
	whole   bool    // no trees come after these
}

// A sapling is a growing tree.
type sapling struct {
	entry []int32 // of each node, or None
	size  int32
	// frontier holds the nodes that have exits left to try, by the depth that the next one leads to.
	frontier route.Queue[int64, visit]
	// putOff holds arcs by the depth at which they are due.
	putOff route.Queue[int64, offer]
}

// An offer is an arc from a tree, and the depth that it leads to.
type offer struct {
	exit
	depth int64
}

// newBatch starts copies of a tree at each of the roots, which are exits of the origin.
func newBatch(ctx context.Context, g *network, lengths []int64, roots []exit, copies int64) *batch {
	b := &batch{witnesses: newWitnesses(ctx, g), lengths: lengths, trees: make([]sapling, len(roots)), holders: make([]int32, g.n)}
	b.supply = copies
	b.allocate(len(roots))
	for _, root := range roots {
		b.arcs[root.arc].room -= copies
	}
	b.whole = b.arcs[g.widestRoot().arc].room == 0
	for i, root := range roots {
		b.trees[i] = sapling{entry: slices.Repeat([]int32{digraph.None}, int(g.n))}
		b.add(g.n+int32(i), root.head, copies)
		b.enter(&b.trees[i], root, 0)
	}
	return b
}

// grow lets the trees take one arc each in turn, until none can or the work passes the limit. It returns false if the network does not meet the
// demand, or if the context ends.
func (b *batch) grow(limit int64) bool {
	defer func() { b.arcs = b.arcs[:b.fixed] }()
	if !b.build() {
		return false
	}
	growing := make([]int32, len(b.trees))
	for i := range growing {
		growing[i] = int32(i)
	}
	for len(growing) > 0 && !b.stopped && b.spent <= limit {
		growing = slices.DeleteFunc(growing, func(i int32) bool { return !b.extend(i) })
	}
	return !b.stopped
}

// extend gives tree i the nearest node that it may take, if there is one.
func (b *batch) extend(i int32) bool {
	tree := &b.trees[i]
	for tree.size < b.n-1 && tree.frontier.Len()+tree.putOff.Len() > 0 && !b.stopped {
		o, fresh := b.nextOffer(tree)
		if b.spend(0); tree.entry[o.head] != digraph.None || b.arcs[o.arc].room < b.supply || fresh && b.putsOff(tree, o) {
			continue
		}
		if b.replace(b.n+i, b.supply, o.exit) {
			b.enter(tree, o.exit, o.depth)
			return true
		}
	}
	return false
}

// putsOff lets an arc wait some levels if large witnesses use it. The tree then tends to go round their paths, which
// saves mending and costs a little depth. So it is done only while mending is dear, and only by a tree whose frontier
// is wide enough to offer other ways.
func (b *batch) putsOff(tree *sapling, o offer) bool {
	const freeWork, workPerArc, wide, levelsPerTier = 5e6, 25, 100, 3
	if b.spent < freeWork+workPerArc*int64(len(b.link)) || tree.frontier.Len() < wide {
		return false
	}
	levels := int64(levelsPerTier * b.tier(o.exit, b.supply))
	if levels > 0 {
		tree.putOff.Push(o.depth+levels*b.length(o.exit), o)
	}
	return levels > 0
}

// nextOffer takes an arc that was put off and is due, or else a fresh one from the frontier.
func (b *batch) nextOffer(tree *sapling) (o offer, fresh bool) {
	if tree.due() {
		_, o = tree.putOff.Pop()
		return o, false
	}
	depth, at := tree.frontier.First()
	e := b.exits[at.next]
	if at.next++; at.next == b.firstExit[at.node+1] {
		tree.frontier.Pop()
	} else if more := b.length(b.exits[at.next]) - b.length(e); more > 0 {
		_, later := tree.frontier.Pop()
		tree.frontier.Push(depth+more, later)
	}
	return offer{e, depth}, true
}

func (tree *sapling) due() bool {
	if tree.putOff.Len() == 0 || tree.frontier.Len() == 0 {
		return tree.putOff.Len() > 0
	}
	due, _ := tree.putOff.First()
	next, _ := tree.frontier.First()
	return due < next
}

func (b *batch) length(e exit) int64 {
	if b.lengths == nil {
		return 1
	}
	return b.lengths[e.arc]
}

func (b *batch) enter(tree *sapling, e exit, depth int64) {
	v := e.head
	tree.entry[v] = e.arc
	tree.size++
	if first := b.firstExit[v]; first < b.firstExit[v+1] {
		tree.frontier.Push(depth+b.length(b.exits[first]), visit{v, first})
	}
	b.holders[v]++
	b.retired[v] = b.whole && int(b.holders[v]) == len(b.trees)
	b.sated[v] = b.retired[v]
}

// sortByLength puts the parts of each arc and the exits of each node in order of length, and returns the length of
// each arc's shortest part.
func (g *network) sortByLength(lengths []int64) []int64 {
	if lengths == nil {
		return nil
	}
	shortest, end := make([]int64, len(g.arcs)), int32(len(g.parts))
	for a, start := range slices.Backward(g.firstPart) {
		if parts := g.parts[start:end]; parts[0] >= 0 {
			slices.SortStableFunc(parts, func(p, q int32) int { return cmp.Compare(lengths[p], lengths[q]) })
			shortest[a] = lengths[parts[0]]
		}
		end = start
	}
	for v := range g.n {
		slices.SortStableFunc(g.exits[g.firstExit[v]:g.firstExit[v+1]], func(e, f exit) int { return cmp.Compare(shortest[e.arc], shortest[f.arc]) })
	}
	return shortest
}
