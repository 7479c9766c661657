package mincost

// The first matroid: arcs that split into k forests.
//
// A node that fewer than k used arcs enter has the rest spare, as if that many
// trees started there. The used arcs split into k forests exactly if every node
// can draw a flow of k from the spares. A set is tight if it holds k(|X|−1) used
// arcs, that is, if its entering arcs and spares number only k. So once a node
// has drawn its flow, the smallest tight set around it and some other nodes is
// all that those nodes reach backward in the residual network, and there is
// none if they reach a spare. Searches stop at the nearest spare.
//
// The level of an arc is its cost less the price of its head. A flow at some
// level counts the used arcs above that level as spares, so it stays near the
// tight sets that the lower arcs form.

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

const endless = math.MaxInt64

type arc struct {
	tail, head       int32
	cost, count, use int64
	// shares starts the list of the flows' shares of this arc.
	shares int32
}

// An entry is a used arc in the list of its head.
type entry struct{ tail, arc int32 }

type node struct {
	used  []entry
	spare int64
	// seen is the number of the last search that came here.
	seen int
	// shares and leaving start the lists of the flows' shares of this node's
	// spare, and of the arcs that leave it.
	shares, leaving int32
	// The smallest tight set around this node and the sink of region has been
	// explored with this key or less. The region may be none.
	key    int64
	region int32
	// touched says that the node has a region, or that flow passes it.
	touched bool
}

// A region is a flow of k into one sink, and the tight sets explored with it.
type region struct {
	level int64
	// The sink lies in parent, which is an older region of no lower level, or
	// none, with this key.
	parent int32
	key    int64
}

// A share is the flow of a region on one arc or, with no arc, what the flow takes
// of a node's spare. Its lists have the youngest region first.
type share struct {
	region, arc, head int32
	next, nextLeaving int32
	amount            int64
}

// A step is a node in a search, which came from queue[from] by arc.
type step struct {
	node, from, arc int32
	// undo says that the step takes flow back, from the arc's head to its tail.
	undo bool
}

// A forests holds used arcs that split into k forests.
type forests struct {
	ctx context.Context
	k   int64
	// arcs[first[v]:first[v+1]] enter v, cheapest first; origin holds their
	// numbers in the problem.
	arcs          []arc
	first, origin []int32
	nodes         []node
	price         []int64
	// merged is nil, or contracts its members to single nodes.
	merged *family

	regions []region
	shares  []share
	touched []int32

	queue    []step
	inside   []int32 // the arcs that the last search crossed
	searches int
	// err is the context's error, as of some recent search.
	err  error
	work int
}

func newForests(ctx context.Context, p digraph.Problem) *forests {
	f := &forests{ctx: ctx, k: p.K, nodes: make([]node, p.N), price: make([]int64, p.N), arcs: make([]arc, len(p.Tail))}
	f.first, f.origin = digraph.Group(p.N, p.Head, func(a int) int32 { return int32(a) })
	room := make([]entry, len(p.Tail))
	for v := range f.nodes {
		from, to := f.first[v], f.first[v+1]
		slices.SortStableFunc(f.origin[from:to], func(a, b int32) int { return cmp.Compare(p.Cost[a], p.Cost[b]) })
		most := min(int64(to-from), p.K)
		f.nodes[v] = node{used: room[:0:most], spare: p.K, shares: none, leaving: none, region: none}
		room = room[most:]
	}
	for i, a := range f.origin {
		f.arcs[i] = arc{tail: p.Tail[a], head: p.Head[a], cost: p.Cost[a], count: p.Count[a], shares: none}
	}
	return f
}

func (f *forests) level(a int32) int64 { return f.arcs[a].cost - f.price[f.arcs[a].head] }

// change uses more copies of arc a, or fewer.
func (f *forests) change(a int32, by int64) {
	x := &f.arcs[a]
	n := &f.nodes[x.head]
	if x.use == 0 {
		n.used = append(n.used, entry{x.tail, a})
	}
	x.use += by
	n.spare -= by
	if x.use == 0 {
		n.used = slices.DeleteFunc(n.used, func(e entry) bool { return e.arc == a })
	}
}

// forget drops all regions.
func (f *forests) forget() {
	for _, v := range f.touched {
		n := &f.nodes[v]
		n.shares, n.leaving, n.region, n.touched = none, none, none, false
	}
	for _, s := range f.shares {
		if s.arc != none {
			f.arcs[s.arc].shares = none
		}
	}
	f.regions, f.shares, f.touched = f.regions[:0], f.shares[:0], f.touched[:0]
}

// open starts a region whose sink is v.
func (f *forests) open(v int32, r region) int32 {
	g := int32(len(f.regions))
	f.regions = append(f.regions, r)
	f.draw(g, v, f.k)
	f.assign(v, g, math.MinInt64)
	return g
}

func (f *forests) assign(v, g int32, key int64) {
	n := f.touch(v)
	n.region, n.key = g, key
}

func (f *forests) touch(v int32) *node {
	n := &f.nodes[v]
	if !n.touched {
		n.touched, f.touched = true, append(f.touched, v)
	}
	return n
}

// draw adds to the flow of region g up to want units into v, and returns how many.
func (f *forests) draw(g, v int32, want int64) int64 {
	got := int64(0)
	for got < want {
		last, source, amount := f.search(g, math.MinInt64, v, v)
		if amount == 0 {
			break
		}
		amount = min(amount, want-got)
		for s := f.queue[last]; s.from != none; s = f.queue[s.from] {
			if s.undo {
				amount = min(amount, f.flowOn(g, f.arcs[s.arc].shares))
			} else {
				amount = min(amount, f.unused(g, s.arc))
			}
		}
		f.send(g, source, none, f.queue[last].node, amount)
		for s := f.queue[last]; s.from != none; s = f.queue[s.from] {
			tail, head, by := s.node, f.queue[s.from].node, amount
			if s.undo {
				tail, head, by = head, tail, -amount
			}
			f.send(g, s.arc, tail, head, by)
		}
		got += amount
	}
	return got
}

// explore extends region g to the smallest tight set that holds its sink, u and
// v, and reports whether there is one. It leaves in f.inside the arcs of that
// set, but for those already explored with this key or less.
func (f *forests) explore(g int32, key int64, u, v int32) bool {
	if _, _, amount := f.search(g, key, u, v); amount > 0 {
		return false
	}
	for _, s := range f.queue {
		f.assign(s.node, g, key)
	}
	return true
}

// search goes backward from u and v in the residual network of region g, past
// no node explored with this key or less. It stops at the first node with an
// amount to spare, and returns its place in f.queue, and the arc above the
// region's level that gives the amount, if that is not the node's own.
func (f *forests) search(g int32, key int64, u, v int32) (last, source int32, amount int64) {
	if f.work += len(f.queue) + 1; f.work > 1<<14 {
		f.work, f.err = 0, f.ctx.Err()
	}
	f.searches++
	f.queue, f.inside = f.queue[:0], f.inside[:0]
	exploring, ceiling := key != math.MinInt64, f.regions[g].level
	visit := func(s step) bool {
		if exploring && s.arc != none {
			f.inside = append(f.inside, s.arc)
		}
		n := &f.nodes[s.node]
		if n.seen == f.searches {
			return false
		}
		if n.seen = f.searches; exploring && f.explored(n, g, key) {
			return false
		}
		last, f.queue = int32(len(f.queue)), append(f.queue, s)
		if n.spare > 0 {
			amount = n.spare - f.flowOn(g, n.shares)
		}
		return amount > 0
	}
	if visit(step{u, none, none, false}) || visit(step{v, none, none, false}) {
		return last, none, amount
	}
	for i := int32(0); int(i) < len(f.queue); i++ {
		n := &f.nodes[f.queue[i].node]
		for _, e := range n.used {
			if n.touched && f.unused(g, e.arc) == 0 {
				continue
			}
			if ceiling < 0 && f.level(e.arc) > ceiling {
				return i, e.arc, f.unused(g, e.arc)
			}
			if f.merged != nil {
				e.tail = f.merged.find(e.tail)
			}
			if visit(step{e.tail, i, e.arc, false}) {
				return last, none, amount
			}
		}
		for s := n.leaving; s != none && f.shares[s].region >= g; s = f.shares[s].nextLeaving {
			if x := &f.shares[s]; x.region == g && x.amount > 0 && visit(step{x.head, i, x.arc, true}) {
				return last, none, amount
			}
		}
	}
	return none, none, 0
}

// explored reports whether n lies in region g with this key or less, itself or
// by way of younger regions.
func (f *forests) explored(n *node, g int32, key int64) bool {
	in, with := n.region, n.key
	for in > g && with <= key {
		in, with = f.regions[in].parent, f.regions[in].key
	}
	return in == g && with <= key
}

// shareIn returns the share of region g in the list that starts at s, or none.
func (f *forests) shareIn(g, s int32) int32 {
	for s != none && f.shares[s].region > g {
		s = f.shares[s].next
	}
	if s != none && f.shares[s].region < g {
		return none
	}
	return s
}

func (f *forests) flowOn(g, list int32) int64 {
	if s := f.shareIn(g, list); s != none {
		return f.shares[s].amount
	}
	return 0
}

// unused returns the used copies of arc a that carry no flow of region g.
func (f *forests) unused(g, a int32) int64 { return f.arcs[a].use - f.flowOn(g, f.arcs[a].shares) }

// send adds to the flow of g, the youngest region, on arc a. With no arc the flow
// comes from the head's spare, and with no tail it starts on the arc.
func (f *forests) send(g, a, tail, head int32, amount int64) {
	n := f.touch(head)
	list := &n.shares
	if a != none {
		list = &f.arcs[a].shares
	}
	if s := f.shareIn(g, *list); s != none {
		f.shares[s].amount += amount
		return
	}
	s := int32(len(f.shares))
	f.shares = append(f.shares, share{g, a, head, *list, none, amount})
	if *list = s; tail != none {
		from := f.touch(tail)
		f.shares[s].nextLeaving, from.leaving = from.leaving, s
	}
}

// room returns how many more copies of arc a could be used, up to want.
func (f *forests) room(a int32, want int64) int64 {
	defer f.forget()
	return f.draw(f.open(f.arcs[a].head, region{parent: none}), f.arcs[a].tail, want)
}
