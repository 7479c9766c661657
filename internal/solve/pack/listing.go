package pack

import (
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

// A listing turns trees of the network into distinct trees of the digraph.
type listing struct {
	*network
	count []int64
	// taken[a] copies are gone from parts[firstPart[a]], which moves on when it
	// has no more.
	taken  []int64
	list   []digraph.Tree
	byHash map[uint64][]int
}

func newListing(d *digraph.Digraph, g *network) *listing {
	return &listing{network: g, count: d.Count, taken: make([]int64, len(g.arcs))}
}

// add lists copies of the tree that enters each node by its entry. They become
// several trees if one of some parallel arcs runs out.
func (l *listing) add(ctx context.Context, entry []int32, copies int64) error {
	for copies > 0 && ctx.Err() == nil {
		tree := digraph.Tree{Arcs: make([]int32, 0, len(l.number)-1), Count: copies}
		for _, v := range l.number {
			a := entry[v]
			if part := l.parts[l.firstPart[a]]; part < 0 {
				tree.Root = ^part
			} else {
				tree.Arcs = append(tree.Arcs, part)
				tree.Count = min(tree.Count, l.count[part]-l.taken[a])
			}
		}
		for _, a := range entry[origin+1:] {
			l.take(a, tree.Count)
		}
		l.merge(tree)
		copies -= tree.Count
	}
	return ctx.Err()
}

// merge appends a tree, or adds its count to an equal one.
func (l *listing) merge(tree digraph.Tree) {
	var hash uint64
	for _, a := range tree.Arcs {
		hash = (hash ^ uint64(a)) * 0x100000001b3
	}
	for _, i := range l.byHash[hash] {
		if slices.Equal(l.list[i].Arcs, tree.Arcs) {
			l.list[i].Count += tree.Count
			return
		}
	}
	if l.byHash == nil {
		l.byHash = map[uint64][]int{}
	}
	l.byHash[hash] = append(l.byHash[hash], len(l.list))
	l.list = append(l.list, tree)
}

// partial returns one copy of each tree from root that enters the nodes by the given entries, or None.
func (l *listing) partial(root int32, entries [][]int32) []digraph.Tree {
	trees := make([]digraph.Tree, len(entries))
	for i, entry := range entries {
		trees[i] = digraph.Tree{Root: root, Count: 1}
		for v, number := range l.number {
			if a := entry[number]; a != digraph.None && int32(v) != root {
				trees[i].Arcs = append(trees[i].Arcs, l.parts[l.firstPart[a]])
				l.take(a, 1)
			}
		}
	}
	return trees
}

// take uses up copies of the current part of arc a.
func (l *listing) take(a int32, copies int64) {
	l.taken[a] += copies
	if part := l.parts[l.firstPart[a]]; part >= 0 && l.taken[a] == l.count[part] {
		l.firstPart[a]++
		l.taken[a] = 0
	}
}
