package explain

// This file describes what a blocker takes, whether arcs, links, nodes or groups.

import (
	"cmp"
	"slices"
	"strings"

	"github.com/arbcut/arbcut"
)

// An Entry is one thing that a blocker pays for.
type Entry struct {
	Kind, Name string // Kind is "arc", "link", "node" or "group"
	Weight     arbcut.Decimal
	Count      int64
	// Takes lists the edges that go: the entry itself if it is an arc or a link.
	Takes []arbcut.Removal
}

// IsEdge reports whether the entry is an arc or a link.
func (e Entry) IsEdge() bool { return e.Kind == "arc" || e.Kind == "link" }

// Entries lists the nodes or groups of b, and then its edges.
func (x *Network) Entries(b arbcut.Blocker) (entries []Entry) {
	for _, f := range b.Fail {
		entry := Entry{Kind: f.Kind, Name: Clean(f.Name), Weight: f.Weight, Count: 1}
		if f.Kind == "node" {
			entry.Name = x.Node(f.Name)
		}
		for _, e := range f.Edges {
			edge := x.graph.Edges[e]
			arc := arbcut.Arc{Edge: e, From: x.graph.Nodes[edge.From], To: x.graph.Nodes[edge.To]}
			entry.Takes = append(entry.Takes, arbcut.Removal{Arc: arc, Count: x.View.Count(e), Link: edge.Undirected})
		}
		entries = append(entries, entry)
	}
	for i, r := range b.Remove {
		entry := Entry{Kind: "arc", Name: x.Arc(r.Arc, r.Link), Weight: r.Weight, Count: r.Count, Takes: b.Remove[i : i+1]}
		if r.Link {
			entry.Kind = "link"
		}
		entries = append(entries, entry)
	}
	return entries
}

// Lost lists every edge that b takes, and no copy twice.
func (x *Network) Lost(b arbcut.Blocker) (lost []arbcut.Removal) {
	whole := map[int]bool{}
	for _, entry := range x.Entries(b) {
		for _, r := range entry.Takes {
			if !whole[r.Edge] {
				lost, whole[r.Edge] = append(lost, r), !entry.IsEdge()
			}
		}
	}
	return lost
}

// FailedNodes returns the ids of the nodes that b takes.
func FailedNodes(b arbcut.Blocker) (ids []string) {
	for _, f := range b.Fail {
		if f.Kind == "node" {
			ids = append(ids, f.Name)
		}
	}
	return ids
}

// Weighted reports whether anything that can fail has a weight of its own.
func (x *Network) Weighted() bool {
	if x.options.FailNodes {
		return x.graph.NodeWeights != nil
	}
	return x.graph.Weights != nil || x.graph.Risks != nil && x.graph.RiskWeights != nil
}

// Amount counts the entries of b by kind: "1 group and 2 links".
func (x *Network) Amount(b arbcut.Blocker) (amount string, total int64) {
	counts := map[string]int64{}
	for _, entry := range x.Entries(b) {
		counts[entry.Kind] += entry.Count
		total += entry.Count
	}
	var parts []string
	for _, kind := range []string{"node", "group", "link", "arc"} {
		if counts[kind] > 0 {
			parts = append(parts, x.Count(counts[kind], kind))
		}
	}
	return cmp.Or(strings.Join(parts, " and "), "0 arcs"), total
}

// Loss says how much a blocker removes: "2 links of total weight 300".
func (x *Network) Loss(b arbcut.Blocker) string {
	switch amount, total := x.Amount(b); {
	case !x.Weighted():
		return amount
	case total == 1:
		return x.sprintf("%s of weight %v", amount, b.Value)
	default:
		return x.sprintf("%s of total weight %v", amount, b.Value)
	}
}

// Removals names the first few of the things that a blocker removes.
func (x *Network) Removals(b arbcut.Blocker) string {
	const most = 3
	var names []string
	entries := x.Entries(b)
	for i, entry := range entries {
		if len(entries) > most && i == most-1 {
			return x.sprintf("%s and %d more", strings.Join(names, "; "), len(entries)-i)
		}
		if entry.Count > 1 {
			entry.Name += x.sprintf(" (%d copies)", entry.Count)
		}
		names = append(names, entry.Name)
	}
	return strings.Join(names, "; ")
}

// Kind is the kind that some entries share. For links beside arcs it is "arc".
func Kind(entries []Entry) string {
	if len(entries) == 0 || slices.ContainsFunc(entries, func(e Entry) bool { return e.Kind != entries[0].Kind }) {
		return "arc"
	}
	return entries[0].Kind
}
