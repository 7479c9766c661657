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
	// putOff holds arcs by the tier they had; those under lowest are empty.
	putOff [32 + scrapTiers][]exit
	lowest int
}

// A visit is a node of the tree whose exits from next on are yet to be tried.
type visit struct{ node, next int32 }

func newGrower(ctx context.Context, g *network) *grower {
	return &grower{network: g, witnesses: newWitnesses(ctx, g), entry: make([]int32, g.n), firstLive: slices.Clone(g.firstExit)}
}

// grow takes copies of one tree, and leaves room for rest more trees. If it
// gets stuck it takes nothing, and returns false.
func (g *grower) grow(copies, rest int64) bool {
	for v := range g.entry {
		g.entry[v] = digraph.None
	}
	for tier := range g.putOff {
		g.putOff[tier] = g.putOff[tier][:0]
	}
	g.stack, g.lowest = g.stack[:0], 0
	root := g.widestRoot()
	g.arcs[root.arc].room -= copies
	g.enter(root)
	if g.witnesses.require(rest, root) && g.span(copies) {
		return true
	}
	g.giveBack(g.entry, copies)
	return false
}

func (g *grower) enter(e exit) {
	g.entry[e.head] = e.arc
	g.stack = append(g.stack, visit{e.head, g.firstLive[e.head]})
}

// span extends the tree from its root to every node, by arcs of low tier first.
func (g *grower) span(copies int64) bool {
	for missing := g.n - 2; missing > 0; {
		e, tier, ok := g.candidate(copies)
		if g.witnesses.spend(0); !ok || g.witnesses.stopped {
			return false
		}
		if now := g.tier(e, copies); now > tier {
			g.putOff[now] = append(g.putOff[now], e)
			g.lowest = min(g.lowest, now)
		} else if g.witnesses.take(e, copies) {
			g.enter(e)
			missing--
		}
	}
	return true
}

// scrapTiers is added to the tier of an arc that would be left with fewer
// copies than the tree has. Such scraps force later trees to have few copies.
const scrapTiers = 8

// tier says how unwelcome an arc is. It bears on speed and on the number of
// distinct trees, never on whether the arc may be taken.
func (g *grower) tier(e exit, copies int64) int {
	tier := g.witnesses.tier(e, copies)
	if left := g.arcs[e.arc].room - copies; 0 < left && left < copies {
		tier += scrapTiers
	}
	return tier
}

// candidate returns an arc from the tree to a new node, with room for copies:
// the next in depth-first order, or else one put off at the lowest tier.
func (g *grower) candidate(copies int64) (e exit, tier int, ok bool) {
	for ; len(g.stack) > 0; g.stack = g.stack[:len(g.stack)-1] {
		at := &g.stack[len(g.stack)-1]
		for end := g.firstExit[at.node+1]; at.next < end; {
			e := g.exits[at.next]
			at.next++
			if g.entry[e.head] != digraph.None {
				continue
			}
			if room := g.arcs[e.arc].room; room >= copies {
				return e, 0, true
			} else if room == 0 {
				live := &g.firstLive[at.node]
				g.exits[at.next-1], g.exits[*live] = g.exits[*live], e
				*live++
			}
		}
	}
	for ; g.lowest < len(g.putOff); g.lowest++ {
		for list := &g.putOff[g.lowest]; len(*list) > 0; {
			e, *list = (*list)[len(*list)-1], (*list)[:len(*list)-1]
			if g.entry[e.head] == digraph.None {
				return e, g.lowest, true
			}
		}
	}
	return exit{}, 0, false
}
