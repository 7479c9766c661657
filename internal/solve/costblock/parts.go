package costblock

// A lower bound for dense dual sets, such as the racks of a fabric. Their guards
// are weak: an anchor fails long before the set has no union.
//
// Call the unpinned children of the outermost dual set its parts, and let every
// other guard hold. Let p be the total shortfall of some disjoint sets in a part,
// counting only the part's own arcs. So many of the k arcs that enter the part
// must enter those sets, which leaves it a slack of k−p. By Rado's theorem, a
// blocker then does one of three things.
//
//  1. It leaves a part no union of its own.
//  2. It leaves no union of the allowed arcs, cheapest or not.
//  3. It starves a block of two or more children, not all of them: the slacks of
//     the block's parts, and the arcs from outside the block into their sets and
//     into its other children, number under k. Some of the parts are split, which
//     is to say that their sets do not cover them. The other children are intact.
//
// The first two are problems without costs. For the third, a table gives the price
// of each slack in a part. Two split parts cost about as much as case 1, so few
// choices of split parts stay under the bound, and each is priced more closely.

import (
	"cmp"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/block"
)

// A role says how a child stands to the block.
type role uint8

const (
	open role = iota
	outside
	intact
	split
)

// A splitter goes through the choices of split parts.
type splitter struct {
	*search
	outer *flat
	// Children go by their places in the outermost set. child holds that of each
	// node of outer.
	child []int32
	roles []role
	// nodes and arcs list the nodes of outer in each child and the arcs into them,
	// and between the arcs that join two children.
	nodes, arcs digraph.Adjacency
	between     []int32
	parts       []int32
	tables      []table // of each child; nil until needed
	// beyond holds, for each slack of a block, a price for the other blocks.
	beyond []int64
	// least is a price that no case so far is under, and work how many more arcs
	// may be looked at.
	least int64
	work  int
}

// boundByParts raises the lower bound, given guards that are up to date. It gives
// up after a fixed amount of work.
func (s *search) boundByParts(gs *guards) {
	const mostTrees, mostWork, workPerArc = 64, 1 << 24, 1 << 12
	if s.K > mostTrees || slices.Contains(s.Forced, true) {
		return
	}
	x := s.outermost()
	parts, least := s.listParts(x, gs)
	if parts == nil || least <= s.Lower {
		return
	}
	sp := s.newSplitter(x, gs)
	sp.parts, sp.least, sp.work = parts, least, min(mostWork, workPerArc*len(s.Tail))+8*len(s.Tail)
	if sp.blockAllowed(x); sp.room() > 1 && !sp.isDone() {
		sp.bundle()
		sp.priceBeyond()
		sp.split(0, make(table, s.K), parts)
	}
	if !sp.isDone() {
		s.Raise(sp.least)
	}
}

// listParts returns the parts of x, and a price for case 1 and for a breach of
// any other guard within x.
func (s *search) listParts(x int32, gs *guards) (parts []int32, least int64) {
	for i, c := range s.Sets[x].Children {
		if int(c) >= s.N && !gs.of(c).pinned {
			parts = append(parts, int32(i))
		}
	}
	least = s.budget()
	for c := gs.first; c < x; c++ {
		if g := gs.of(c); s.Sets[c].Parent == x && !g.pinned {
			least = min(least, max(g.margin, g.unrooted))
		} else {
			least = min(least, g.margin)
		}
	}
	return parts, least
}

// outermost returns the set of all the problem's nodes if trees may start at any
// of them, and else the top of the family.
func (s *search) outermost() int32 {
	if s.original.Root == none && s.addedArcs() == s.original.N {
		return s.top() - 1
	}
	return s.top()
}

func (s *search) newSplitter(x int32, gs *guards) *splitter {
	g, children := s.flatten(x, gs), s.Sets[x].Children
	sp := &splitter{search: s, outer: g, child: make([]int32, g.N)}
	sp.roles, sp.tables = make([]role, len(children)), make([]table, len(children))
	for i, c := range children {
		for _, v := range s.Nodes(c) {
			sp.child[g.node(v)] = int32(i)
		}
		if c == s.Root {
			sp.roles[i] = outside
		}
	}
	entered := make([]int32, len(g.Head))
	for a, origin := range g.origin {
		if entered[a] = sp.child[g.Head[a]]; entered[a] != sp.child[g.Tail[a]] {
			g.Tail[a] = g.node(s.Tail[origin]) // parts need no anchors, and links stay opposite
			sp.between = append(sp.between, int32(a))
		}
	}
	sp.nodes, sp.arcs = digraph.NewAdjacency(len(children), sp.child), digraph.NewAdjacency(len(children), entered)
	return sp
}

// blockAllowed solves case 2.
func (sp *splitter) blockAllowed(x int32) {
	p, opposite := sp.outer.withLinks(none)
	if !opposite { // the tables would pay for some links twice
		sp.least = 0
		return
	}
	if x == sp.top() {
		p.Root = sp.outer.node(sp.Root)
	}
	b, _ := sp.ask(sp.outer, p, sp.least)
	sp.offerIfBlocks(sp.outer, b)
	sp.least = min(b.margin, sp.budget())
}

// bundle shortens between: where the arcs from one child to another are too dear
// to leave short, k protected copies of one arc do for them all.
func (sp *splitter) bundle() {
	g := sp.outer
	ends := func(a int32) int64 { return int64(sp.child[g.Tail[a]])<<32 | int64(sp.child[g.Head[a]]) }
	slices.SortStableFunc(sp.between, func(a, b int32) int { return cmp.Compare(ends(a), ends(b)) })
	var kept []int32
	var items []block.Item
	for rest := sp.between; len(rest) > 0; rest = rest[len(items):] {
		items = items[:0]
		for i := 0; i < len(rest) && ends(rest[i]) == ends(rest[0]); i++ {
			if a := rest[i]; g.Weight[a] == inf {
				items = append(items, block.Item{Arc: a, Protected: g.Count[a]})
			} else {
				items = append(items, block.Item{Arc: a, Weight: g.Weight[a], Count: g.Count[a]})
			}
		}
		if _, price := block.LightestRemoval(items, nil, sp.K-1); price < sp.least {
			kept = append(kept, rest[:len(items)]...)
		} else {
			kept = append(kept, int32(len(g.Tail)))
			g.addArc(none, g.Tail[rest[0]], g.Head[rest[0]], sp.K, inf)
		}
	}
	sp.between = kept
}

// room returns the most children in a block.
func (sp *splitter) room() int { return len(sp.tables) - 1 }

// total returns a price for the blockers that starve a block with this table.
func (sp *splitter) total(prices table) int64 {
	least := inf
	for slack, b := range prices {
		least = min(least, b.margin+sp.beyond[slack])
	}
	return least
}

func (sp *splitter) isDone() bool { return sp.least <= sp.Lower || sp.work < 0 || sp.Ctx.Err() != nil }

// split bounds the blocks whose split parts are those so far, which number count
// and have the given table together, and one or more of the rest.
func (sp *splitter) split(count int, prices table, rest []int32) {
	if count == sp.room() {
		return
	}
	for i, part := range rest {
		if sp.work -= int(sp.K * sp.K); sp.isDone() {
			return
		}
		if both := prices.join(sp.splitTable(part)); sp.total(both) < sp.least {
			sp.roles[part] = split
			if count > 0 {
				sp.priceBlock(make(table, sp.K))
			}
			sp.addIntact(both)
			sp.split(count+1, both, rest[i+1:])
			sp.roles[part] = open
		}
	}
}

// addIntact goes through the ways to make open children intact or outside, so that
// there are some of each, given the table of the split parts.
func (sp *splitter) addIntact(prices table) {
	next := slices.Index(sp.roles, open)
	if slices.Contains(sp.roles, intact) || slices.Contains(sp.roles, outside) {
		t := sp.intactTable()
		if sp.isDone() || sp.total(prices.join(t)) >= sp.least {
			return
		}
		if next < 0 {
			sp.priceBlock(t)
			return
		}
	}
	for _, sp.roles[next] = range []role{outside, intact} {
		sp.addIntact(prices)
	}
	sp.roles[next] = open
}

// priceBlock prices the block without the open children, given the table of its
// intact ones. It counts the arcs from outside into the split parts, so with a root
// it is exact.
func (sp *splitter) priceBlock(prices table) {
	for _, part := range sp.parts {
		if sp.roles[part] == split && sp.total(prices) < sp.least {
			prices = prices.join(sp.tabulate(sp.fedPart(part), sp.avoid))
		}
	}
	if price := sp.total(prices); price < sp.least {
		sp.try(prices[sp.K-1].remove)
		sp.least = min(price, sp.budget())
	}
}
