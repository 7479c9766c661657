package pack

import (
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

// A grower takes one tree after another out of a network.
type grower struct {
	*network
	witnesses *witnesses
	// entry holds the arc of the tree into each node, or None.
	entry []int32
	// The exits of v before firstLive[v] have no room left.
	firstLive []int32
	stack     []visit
}

// A visit is a node of the tree whose exits from next on are yet to be tried.
type visit struct{ node, next int32 }

func newGrower(ctx context.Context, g *network) *grower {
	return &grower{network: g, witnesses: newWitnesses(ctx, g), entry: make([]int32, g.n), firstLive: slices.Clone(g.firstExit)}
}

// grow takes copies of one tree, and leaves room for rest more trees. If it
// gets stuck it takes nothing, and returns false.
//
// It goes depth first, which tends to finish a set before entering it again.
func (g *grower) grow(copies, rest int64) bool {
	for v := range g.entry {
		g.entry[v] = digraph.None
	}
	root := g.widestRoot()
	g.arcs[root.arc].room -= copies
	g.entry[root.head] = root.arc
	missing := g.n - 2
	if g.witnesses.require(rest, root) {
		g.stack = append(g.stack[:0], visit{root.head, g.firstLive[root.head]})
		for missing > 0 && len(g.stack) > 0 && !g.witnesses.stopped {
			if e, ok := g.extend(&g.stack[len(g.stack)-1], copies); ok {
				g.entry[e.head] = e.arc
				g.stack = append(g.stack, visit{e.head, g.firstLive[e.head]})
				missing--
			} else {
				g.stack = g.stack[:len(g.stack)-1]
			}
		}
		if missing == 0 {
			return true
		}
	}
	for _, a := range g.entry {
		if a != digraph.None {
			g.arcs[a].room += copies
		}
	}
	return false
}

// extend takes copies of the next arc from the visit's node to a new node that
// can be spared.
func (g *grower) extend(at *visit, copies int64) (exit, bool) {
	for end := g.firstExit[at.node+1]; at.next < end; {
		e := g.exits[at.next]
		at.next++
		if g.entry[e.head] != digraph.None {
			continue
		}
		if room := g.arcs[e.arc].room; room == 0 {
			live := &g.firstLive[at.node]
			g.exits[at.next-1], g.exits[*live] = g.exits[*live], e
			*live++
		} else if room >= copies && g.witnesses.take(e, copies) {
			return e, true
		}
	}
	return exit{}, false
}
