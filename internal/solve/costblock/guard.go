package costblock

// Lower bounds for the search.
//
// Each dual set has a guard, a question for package block about its flat digraph
// (see flat.go): do k trees still start at its anchor or, if it is pinned, by
// the arcs that enter it? While every guard holds, a cheapest union is left. So
// a blocker must break some guard, and the price of that is a lower bound. A
// guard is exact where costs are uniform and where a dual set is entered by only
// k arcs, so such parts are solved apart and cause no branching.
//
// A guard is up to date if it has a breach or its margin reaches the budget. A
// removal lowers the margins around it (after), a change of anchor or pin voids
// those above it (invalidate), and weakest inspects the rest from the inside out.

import (
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/block"
	"github.com/arbcut/arbcut/internal/solve/cut"
)

// A breach is what is known of the lightest removals that break something.
type breach struct {
	// margin is a weight that none is under.
	margin int64
	// remove is nil, or the lightest so far. It weighs margin unless the context has ended.
	remove []digraph.Removal
}

type guard struct {
	breach
	anchor int32
	pinned bool
	// inspected says that the anchor has been chosen by its margin.
	inspected bool
	// unrooted is a weight that no blocker of the flat's own unions was under at
	// the first inspection.
	unrooted int64
}

// guards holds a guard for each dual set that is not a node.
type guards struct {
	first int32
	list  []guard
	// base is the union to which dual sets are pinned.
	base []int64
}

func (gs *guards) of(x int32) *guard { return &gs.list[x-gs.first] }

// anchor returns a node of dual set x, which is the anchor of one of its children.
func (gs *guards) anchor(x int32) int32 {
	if x < gs.first {
		return x
	}
	return gs.of(x).anchor
}

func (s *search) newGuards() *guards {
	gs := &guards{first: int32(s.N), list: make([]guard, len(s.Sets)-s.N), base: s.union()}
	for x := gs.first; x < s.top(); x++ {
		gs.of(x).anchor = s.pivot(s.anchors(x, gs))
	}
	gs.of(s.top()).anchor = s.Root
	return gs
}

func (s *search) union() []int64 {
	use := make([]int64, len(s.Tail))
	for a := range use {
		use[a] = s.Use(int32(a))
	}
	return use
}

// anchors returns those of the children of x.
func (s *search) anchors(x int32, gs *guards) []int32 {
	var anchors []int32
	for _, c := range s.Sets[x].Children {
		anchors = append(anchors, gs.anchor(c))
	}
	return anchors
}

func (s *search) pivot(nodes []int32) int32 {
	return cut.Pivot(nodes, func(v int32) int64 { return int64(len(s.into.At(v))) })
}

// after returns the guards for the branch in which r has just been removed.
func (s *search) after(r digraph.Removal, gs *guards) *guards {
	if gs == nil {
		return nil
	}
	next := &guards{gs.first, slices.Clone(gs.list), s.union()}
	s.aroundEdge(r.Arc, func(x int32) {
		g := next.of(x)
		g.margin, g.remove = max(g.margin-r.Count*s.Weight[r.Arc], 0), nil
	})
	for a, use := range next.base {
		if use == gs.base[a] {
			continue
		}
		for x := s.Sets[s.Head[a]].Parent; !s.Holds(x, s.Tail[a]); x = s.Sets[x].Parent {
			if next.of(x).pinned {
				s.invalidate(x, next)
			}
		}
	}
	return next
}

// aroundEdge calls visit for each dual set whose guard an edge may bear on.
func (s *search) aroundEdge(a int32, visit func(x int32)) {
	for x := s.Sets[s.Head[a]].Parent; x != none; x = s.Sets[x].Parent {
		visit(x)
	}
	if s.Mate[a] != none {
		for x := s.Sets[s.Tail[a]].Parent; !s.Holds(x, s.Head[a]); x = s.Sets[x].Parent {
			visit(x)
		}
	}
}

// invalidate forgets what is known of the guards of x and the dual sets around it.
func (s *search) invalidate(x int32, gs *guards) {
	for ; x != none; x = s.Sets[x].Parent {
		gs.of(x).breach = breach{}
	}
}

// weakest brings the guards up to date, and returns the one with the least
// margin. It offers that one's breach if it blocks.
func (s *search) weakest(gs *guards) *guard {
	weakest := &gs.list[0]
	for x := gs.first; x <= s.top() && s.Ctx.Err() == nil; x++ {
		g := gs.of(x)
		if g.remove == nil && g.margin < s.budget() {
			s.inspect(x, gs)
		}
	}
	for i := range gs.list {
		if gs.list[i].margin < weakest.margin {
			weakest = &gs.list[i]
		}
	}
	if weakest.margin < s.budget() {
		s.try(weakest.remove)
	}
	return weakest
}

// inspect brings the guard of x up to date. The guards within x must hold.
func (s *search) inspect(x int32, gs *guards) {
	g, inside := gs.of(x), s.flatten(x, gs)
	old := *g
	isExact := s.measure(x, gs, inside)
	if g.inspected = true; g.anchor != old.anchor || g.pinned != old.pinned {
		s.invalidate(s.Sets[x].Parent, gs)
	}
	if isExact {
		s.offerIfBlocks(inside, g.breach)
	} else if g.margin < s.budget() && !old.inspected {
		g.unrooted = s.blockInside(inside)
	}
}

// measure finds the margin of x under the kind of guard that suits it, and
// reports whether that kind loses nothing.
func (s *search) measure(x int32, gs *guards, inside *flat) (isExact bool) {
	g := gs.of(x)
	if x == s.top() {
		g.breach, _ = s.ask(inside, inside.problem(inside.node(s.Root)), s.budget())
		return true
	}
	if s.isWhole(x) && !g.pinned {
		// Nothing leaves x, so it needs no anchor beside this guard and the top's.
		if p, opposite := inside.withLinks(none); opposite {
			g.breach, _ = s.ask(inside, p, s.budget())
			return true
		}
	}
	isExact = !g.inspected && s.isEnteredOneWay(x)
	if g.pinned = g.pinned || isExact; !g.pinned {
		s.chooseAnchor(x, gs, inside)
		g.pinned = g.margin == 0
	}
	if g.pinned {
		s.askPinned(x, gs, inside)
	}
	return isExact
}

// blockInside tries the lightest blocker of the unions on a flat, since a cheapest
// union holds one of them. It returns a weight that no such blocker is under.
func (s *search) blockInside(inside *flat) int64 {
	p, opposite := inside.withLinks(none)
	b, _ := s.ask(inside, p, s.budget())
	if s.offerIfBlocks(inside, b); !opposite {
		return 0
	}
	return b.margin
}

// offerIfBlocks tries a blocker of a flat. If the context has ended it cannot, but
// a blocker needs no trial unless something in the flat is pinned.
func (s *search) offerIfBlocks(g *flat, b breach) {
	if s.try(b.remove); s.Ctx.Err() != nil && b.remove != nil && !slices.Contains(g.pinned, true) {
		s.offer(s.byEdge(b.remove))
	}
}

// ask returns the lightest blocker under cutoff of a problem on a flat, and the
// sets that it starves.
func (s *search) ask(g *flat, p digraph.Problem, cutoff int64) (breach, [][]int32) {
	b := block.Below(s.Ctx, p, cutoff)
	if len(b.Remove) == 0 {
		b.Remove = nil
	}
	return breach{min(b.Lower, cutoff), g.inFace(b.Remove)}, b.Sets
}

// chooseAnchor looks for the anchor of the greatest margin. A better one lies
// in the set that the breach starves. It keeps an old anchor that still holds.
func (s *search) chooseAnchor(x int32, gs *guards, inside *flat) {
	const patience = 4
	g, choices := gs.of(x), s.anchors(x, gs)
	for tries, anchor := 0, g.anchor; ; tries++ {
		b, starved := s.ask(inside, inside.problem(inside.node(anchor)), s.budget())
		if tries == 0 || b.margin > g.margin {
			g.breach, g.anchor = b, anchor
		}
		if starved == nil || s.Ctx.Err() != nil || g.margin > 0 && (g.inspected || tries >= patience) {
			return
		}
		if choices = inside.within(choices, starved[0]); len(choices) == 0 {
			return
		}
		anchor = s.pivot(choices)
	}
}

// askPinned asks for k trees from outside x, by the arcs that base enters it with.
func (s *search) askPinned(x int32, gs *guards, inside *flat) {
	g, pins := gs.of(x), slices.DeleteFunc(s.intoSet(x), func(a int32) bool { return gs.base[a] == 0 })
	fed := inside.clone()
	outside := fed.addNode(false)
	for _, a := range pins {
		fed.admit(a, outside, gs.base, true)
	}
	g.breach, _ = s.ask(fed, fed.problem(outside), s.budget())
	for _, a := range pins {
		if r, price := s.touch(a, gs.base[a]); price < g.margin {
			g.margin, g.remove = price, []digraph.Removal{r}
		}
	}
}

// isEnteredOneWay reports whether only k arcs enter x, so that a pin loses nothing.
func (s *search) isEnteredOneWay(x int32) bool {
	total := int64(0)
	for _, a := range s.intoSet(x) {
		if total += s.left[a]; total > s.K {
			return false
		}
	}
	return true
}

func (s *search) intoSet(x int32) (arcs []int32) {
	for _, v := range s.Nodes(x) {
		for _, a := range s.into.At(v) {
			if !s.Holds(x, s.Tail[a]) {
				arcs = append(arcs, a)
			}
		}
	}
	return arcs
}
