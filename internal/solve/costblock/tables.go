package costblock

// The tables of parts.go, each entry of which is a problem without costs.

import (
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

// A table holds, for each slack under k, a price that no removal which leaves so
// little is under. Prices fall as the slack grows.
type table []breach

// lower takes the lesser price of two tables for each slack.
func (t table) lower(other table) {
	for slack, b := range other {
		if b.margin < t[slack].margin {
			t[slack] = b
		}
	}
}

// join returns the table of two parts that share the slack.
func (t table) join(other table) table {
	both := make(table, len(t))
	for slack := range both {
		best := 0
		for i := range slack + 1 {
			if t[i].margin+other[slack-i].margin < t[best].margin+other[slack-best].margin {
				best = i
			}
		}
		one, two := t[best], other[slack-best]
		both[slack] = breach{min(one.margin+two.margin, digraph.Limit), slices.Concat(one.remove, two.remove)}
	}
	return both
}

// splitTable returns the table of a split part. Its sets either avoid the part's
// first node, or one of them is the complement of a set that does.
func (sp *splitter) splitTable(part int32) table {
	if sp.tables[part] != nil {
		return sp.tables[part]
	}
	g := sp.barePart(part)
	avoiding, holding := sp.tabulate(g, sp.avoid), sp.tabulate(g.reversed(), sp.starve)
	t := make(table, sp.K)
	for slack := range t {
		t[slack].margin = min(avoiding[slack].margin, holding[slack].margin)
		for i := slack + 1; i < len(t); i++ {
			one, two := avoiding[i].margin, holding[len(t)+slack-i].margin
			if sp.links { // one link may enter both
				one, two = max(one, two), 0
			}
			t[slack].margin = min(t[slack].margin, one+two)
		}
	}
	sp.tables[part] = t
	return t
}

// intactTable returns the table of the intact children and any open ones, which
// only the arcs from the other unsplit children enter. Some child must be intact or
// outside, and the table assumes some of each.
func (sp *splitter) intactTable() table {
	near, far := outside, intact
	if !slices.Contains(sp.roles, near) {
		near, far = far, near
	}
	number, n := make([]int32, len(sp.roles)), int32(1)
	hasFar := slices.Contains(sp.roles, far)
	if hasFar {
		n++
	}
	for c, r := range sp.roles {
		switch r {
		case split:
			number[c] = none
		case far:
			number[c] = 1
		case open:
			number[c], n = n, n+1
		}
	}
	sp.work -= len(sp.between)
	g := sp.outer.quotient(int(n), sp.between, func(v int32) int32 { return number[sp.child[v]] })
	if near == intact {
		g = g.reversed()
	}
	for v := int32(2); v < n && hasFar; v++ {
		g.addArc(none, 1, v, sp.K, inf) // so that the set holds node 1
	}
	return sp.tabulate(g, sp.starve)
}

// priceBeyond fills beyond. Without a root, the other blocks fall short by one
// more than the slack in all, and each has a split part or is intact children.
func (sp *splitter) priceBeyond() {
	if sp.beyond = make([]int64, sp.K); sp.original.Root != none {
		return
	}
	sp.roles[0] = outside
	one := sp.intactTable()
	sp.roles[0] = intact
	one.lower(sp.intactTable())
	sp.roles[0] = open
	for slack, b := range one {
		if sp.links && b.margin < sp.least { // its links may be paid for by another block
			one[slack].margin = 0
		}
	}
	for _, part := range sp.parts {
		one.lower(sp.splitTable(part))
	}
	slices.Reverse(one) // by shortfall less one
	for i := range sp.beyond {
		sp.beyond[i] = one[i].margin
		for j := range i {
			sp.beyond[i] = min(sp.beyond[i], sp.beyond[j]+one[i-j-1].margin)
		}
	}
}

// barePart returns the flat of a part.
func (sp *splitter) barePart(part int32) *flat {
	nodes := sp.nodes.At(part)
	return sp.outer.quotient(len(nodes), sp.arcs.At(part), func(v int32) int32 {
		if i, found := slices.BinarySearch(nodes, v); found {
			return int32(i)
		}
		return none
	})
}

// fedPart returns the flat of a part, with node 0 for the children outside the
// block. No set that holds node 0 is short.
func (sp *splitter) fedPart(part int32) *flat {
	nodes := sp.nodes.At(part)
	g := sp.outer.quotient(1+len(nodes), sp.arcs.At(part), func(v int32) int32 {
		if i, found := slices.BinarySearch(nodes, v); found {
			return int32(1 + i)
		} else if r := sp.roles[sp.child[v]]; r == outside || r == open {
			return 0
		}
		return none
	})
	for v := 1; v < g.N; v++ {
		g.addArc(none, int32(v), 0, sp.K, inf)
	}
	return g
}

// tabulate prices each slack by the problem that pose gives for it.
func (sp *splitter) tabulate(g *flat, pose func(g *flat, slack int64) digraph.Problem) table {
	t := slices.Repeat(table{{margin: sp.least}}, int(sp.K))
	for slack := sp.K - 1; slack >= 0 && !sp.isDone(); slack-- {
		sp.work -= len(g.Tail) + 256
		if t[slack], _ = sp.ask(g, pose(g, slack), sp.least); t[slack].margin >= sp.least {
			break
		}
	}
	return t
}

// starve asks for one set without node 0 that at most slack arcs enter.
func (sp *splitter) starve(g *flat, slack int64) digraph.Problem {
	p := g.problem(0)
	p.K = slack + 1
	return p
}

// avoid asks for disjoint sets without node 0 that fall k−slack short in all. Two
// nodes that hang from node 0 by protected links are short of the rest of k+1.
// Neither is over k/2 short, so a set with node 0 helps only to block all of g.
func (sp *splitter) avoid(g *flat, slack int64) digraph.Problem {
	if slack == sp.K-1 {
		return sp.starve(g, slack)
	}
	h := g.clone()
	for _, shortfall := range []int64{(slack + 1) / 2, slack/2 + 1} {
		v := h.addNode(false)
		h.addArc(none, 0, v, sp.K-shortfall, inf)
		h.addArc(none, v, 0, sp.K-shortfall, inf)
	}
	p, _ := h.withLinks(none)
	for a := len(g.Tail); a < len(p.Mate); a += 2 {
		p.Mate[a], p.Mate[a+1] = int32(a+1), int32(a)
	}
	return p
}
