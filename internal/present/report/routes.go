package report

// This file gives the page each node's routes, as its parents in the trees.

import (
	"slices"

	"github.com/arbcut/arbcut"
)

// partialKey is the key of the partial trees. That of another packing is its k.
const partialKey = -1

// routing returns the packing that gives the routes of a question, or nil.
func (b *builder) routing(r *arbcut.BlockResult) *arbcut.PackResult {
	if b.partial != nil {
		return b.partial
	}
	return b.packings[r.K]
}

func (b *builder) addRoutes() {
	room, complete := routeBytes, true
	for _, r := range b.inOrderOfImportance() {
		key, packing := b.Questions[slices.Index(b.questions, r)].RoutesKey, b.routing(r)
		if packing == nil || b.Parents[key] != nil {
			continue
		}
		trees := packing.Trees[:min(len(packing.Trees), mostQuestions)]
		if room -= len(trees) * b.net.size * len("12345,"); room < 0 || b.options.Quick || b.whole == nil && b.Names == nil {
			complete = false
			continue
		}
		for _, tree := range trees {
			b.Parents[key] = append(b.Parents[key], b.net.parents(tree))
		}
	}
	if !complete {
		b.note("The network is too large to list every node's routes here; arbcut pack and arbcut routes give them.")
	}
}

// parents numbers the nodes by their places among the kept ones.
func (n *network) parents(tree arbcut.Tree) []int32 {
	parents := slices.Repeat([]int32{-2}, n.size)
	parents[n.place[n.Find(tree.Root)]] = -1
	for _, arc := range tree.Arcs {
		tail, head := n.Orient(n.Find(arc.From), n.Find(arc.To))
		parents[n.place[head]] = n.place[tail]
	}
	return parents
}
