package explain

import (
	"math/big"
	"slices"

	"github.com/arbcut/arbcut"
)

// Reason says in one sentence why the answer of Block holds. It is empty if
// the result has no answer.
func (x *Network) Reason(r *arbcut.BlockResult) string {
	switch {
	case r.Status == arbcut.Unblockable && x.View.Size() == 1:
		return "A tree on one node needs no arc."
	case r.Status == arbcut.Unblockable && x.options.FailNodes:
		return "The nodes that are left are always joined well enough, directly or through nodes that cannot fail."
	case r.Status == arbcut.Unblockable && x.graph.Risks != nil:
		return "The arcs that can fail neither alone nor with a group are enough by themselves."
	case r.Status == arbcut.Unblockable && x.graph.Costs != nil:
		return "That cost can be reached with protected arcs alone, those of weight inf."
	case r.Status == arbcut.Unblockable:
		return "Its protected arcs, those of weight inf, are enough by themselves."
	case r.Value == nil:
		return ""
	case len(r.Sets) > 0:
		return x.BlockerReason(r.K, r.Blocker)
	}
	union, removed := "tree", Kind(x.Entries(r.Blocker))
	if r.K > 1 {
		union = x.sprintf("choice of %d trees", r.K)
	}
	if len(r.Remove) == 1 && r.Remove[0].Count == 1 {
		return x.sprintf("Every cheapest %s uses this %s.", union, removed)
	}
	return x.sprintf("Every cheapest %s uses at least one of these %ss.", union, removed)
}

// BlockerReason says why no k trees survive b: too few arcs enter its sets.
// It is empty if b has no sets.
func (x *Network) BlockerReason(k int64, b arbcut.Blocker) string {
	if len(b.Sets) == 0 {
		return ""
	}
	rooted := len(b.Sets) == 1
	arcs, links, onlyLinks := x.entering(b)

	if onlyLinks && len(b.Sets) == 2 && len(b.Sets[0])+len(b.Sets[1]) == x.View.Size()-len(FailedNodes(b)) {
		return x.splitReason(k, b, links)
	}

	supply := "Only " + x.Count(arcs, "arc")
	switch {
	case arcs == 0 && onlyLinks:
		supply = "No link"
	case arcs == 0:
		supply = "No arc"
	case onlyLinks && rooted:
		supply = "Only " + x.Count(links, "link")
	case onlyLinks:
		supply += " (on " + x.Count(links, "link") + ")"
	}
	verb := conjugate(x.enter(), arcs, b)
	user := "tree"
	if x.options.Terminals != nil {
		user = "path"
	}
	demand := "a " + user + " needs"
	if k > 1 {
		demand = x.Count(k, user) + " need"
	}
	if rooted {
		return x.sprintf("%s %s %s, and %s %d.", supply, verb, x.Set(b.Sets[0]), demand, k)
	}

	need := new(big.Int).Mul(big.NewInt(k), big.NewInt(int64(len(b.Sets)-1)))
	return x.sprintf("%s %s %s, and %s %v: a tree must %s every set but the one that holds its root.",
		supply, verb, x.sets(b.Sets), demand, need, x.enter())
}

// splitReason is for two sets that share out the nodes, with only links between.
func (x *Network) splitReason(k int64, b arbcut.Blocker, links int64) string {
	side := x.Set(slices.MinFunc(b.Sets, bySize))
	if links == 0 {
		return x.sprintf("No link %s %s to the rest.", conjugate("join", 0, b), side)
	}
	return x.sprintf("Only %s %s %s to the rest; a link carries one tree each way, and %d trees must cross.",
		x.Count(links, "link"), conjugate("join", links, b), side, k)
}

// conjugate fits a verb to n arcs that remain after b.
func conjugate(verb string, n int64, b arbcut.Blocker) string {
	switch {
	case len(b.Remove)+len(b.Fail) > 0:
		return "would still " + verb
	case n <= 1:
		return verb + "s"
	}
	return verb
}

// enter is what a tree must do to a set of nodes that lacks its root.
func (x *Network) enter() string {
	if x.options.Reverse {
		return "leave"
	}
	return "enter"
}

// entering counts the arcs that would still enter b's sets and the links that
// they lie on, and reports whether the network has links only.
func (x *Network) entering(b arbcut.Blocker) (arcs, links int64, onlyLinks bool) {
	member := x.View.Members(b.Sets)
	enters := func(tail, head int) bool { return member[head] != 0 && member[head] != member[tail] }

	type edgeInto struct{ edge, head int }
	removed := make(map[edgeInto]int64)
	for _, r := range x.Lost(b) {
		tail, head := x.View.Orient(x.View.Find(r.From), x.View.Find(r.To))
		removed[edgeInto{r.Edge, head}] += r.Count
		if r.Link {
			removed[edgeInto{r.Edge, tail}] += r.Count
		}
	}

	onlyLinks = !x.options.FailArcs
	counted := -1 // the last edge in links
	for a := range x.View.Arcs() {
		onlyLinks = onlyLinks && x.graph.Edges[a.Edge].Undirected
		if !enters(a.Tail, a.Head) {
			continue
		}
		left := a.Count - removed[edgeInto{a.Edge, a.Head}]
		arcs += left
		if a.Edge != counted {
			links, counted = links+left, a.Edge
		}
	}
	return arcs, links, onlyLinks && len(x.graph.Edges) > 0
}
