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
	"github.com/arbcut/arbcut/internal/flow"
)

const endless = math.MaxInt64

type arc struct {
	tail, head       int32
	cost, count, use int64
}

// An entry is a used arc in the list of its head.
type entry struct{ tail, arc int32 }

type node struct {
	used  []entry
	spare int64
	// seen is the number of the last search that came here.
	seen int
	// shares starts the list of the flows' shares at this node, youngest region first.
	shares int32
	// The smallest tight set around this node and the sink of region has been
	// explored with this key or less. The region may be none.
	region int32
	key    int64
}

// A region is a flow of k into one sink, and the tight sets explored with it.
type region struct {
	level int64
	// The sink lies in parent, which is an older region of no lower level, or
	// none, with this key.
	parent int32
	key    int64
}

// A share is the flow of a region on one arc, as seen from one end. With no arc
// it is what the flow takes of the node's spare.
type share struct {
	region, arc, next int32
	// to is the head of the arc if this is its tail, and otherwise none.
	to     int32
	amount int64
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
	touched []int32 // the nodes with shares or a region

	queue    []step
	inside   []int32 // the arcs that the last search crossed
	searches int
	// err is the context's error, as of some recent search.
	err  error
	work int
}

func newForests(ctx context.Context, p digraph.Problem) *forests {
	f := &forests{ctx: ctx, k: p.K, nodes: make([]node, p.N), price: make([]int64, p.N), arcs: make([]arc, len(p.Tail))}
	f.first, f.origin = flow.Group(p.N, p.Head, func(a int) int32 { return int32(a) })
	room := make([]entry, len(p.Tail))
	for v := range f.nodes {
		from, to := f.first[v], f.first[v+1]
		slices.SortStableFunc(f.origin[from:to], func(a, b int32) int { return cmp.Compare(p.Cost[a], p.Cost[b]) })
		most := min(int64(to-from), p.K)
		f.nodes[v] = node{used: room[:0:most], spare: p.K, shares: none, region: none}
		room = room[most:]
	}
	for i, a := range f.origin {
		f.arcs[i] = arc{tail: p.Tail[a], head: p.Head[a], cost: p.Cost[a], count: p.Count[a]}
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
		f.nodes[v].shares, f.nodes[v].region = none, none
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
	if n.shares == none && n.region == none {
		f.touched = append(f.touched, v)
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
			room := f.flowOn(g, s.node, s.arc)
			if !s.undo {
				room = f.arcs[s.arc].use - room
			}
			amount = min(amount, room)
		}
		f.send(g, f.queue[last].node, source, none, amount)
		for s := f.queue[last]; s.from != none; s = f.queue[s.from] {
			tail, head, by := s.node, f.queue[s.from].node, amount
			if s.undo {
				tail, head, by = head, tail, -amount
			}
			f.send(g, head, s.arc, none, by)
			f.send(g, tail, s.arc, head, by)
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
			amount = n.spare - f.flowOn(g, s.node, none)
		}
		return amount > 0
	}
	if visit(step{u, none, none, false}) || visit(step{v, none, none, false}) {
		return last, none, amount
	}
	for i := int32(0); int(i) < len(f.queue); i++ {
		w := f.queue[i].node
		n := &f.nodes[w]
		for _, e := range n.used {
			if n.shares != none && f.flowOn(g, w, e.arc) == f.arcs[e.arc].use {
				continue
			}
			if ceiling < 0 && f.level(e.arc) > ceiling {
				return i, e.arc, f.arcs[e.arc].use - f.flowOn(g, w, e.arc)
			}
			if f.merged != nil {
				e.tail = f.merged.find(e.tail)
			}
			if visit(step{e.tail, i, e.arc, false}) {
				return last, none, amount
			}
		}
		for s := n.shares; s != none && f.shares[s].region >= g; s = f.shares[s].next {
			if x := &f.shares[s]; x.region == g && x.to != none && x.amount > 0 && visit(step{x.to, i, x.arc, true}) {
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

func (f *forests) shareOf(g, v, a int32) *share {
	for s := f.nodes[v].shares; s != none && f.shares[s].region >= g; s = f.shares[s].next {
		if x := &f.shares[s]; x.arc == a && x.region == g {
			return x
		}
	}
	return nil
}

func (f *forests) flowOn(g, v, a int32) int64 {
	if x := f.shareOf(g, v, a); x != nil {
		return x.amount
	}
	return 0
}

func (f *forests) send(g, v, a, to int32, amount int64) {
	if x := f.shareOf(g, v, a); x != nil {
		x.amount += amount
		return
	}
	n := f.touch(v)
	f.shares = append(f.shares, share{g, a, n.shares, to, amount})
	n.shares = int32(len(f.shares) - 1)
}

// room returns how many more copies of arc a could be used, up to want.
func (f *forests) room(a int32, want int64) int64 {
	defer f.forget()
	return f.draw(f.open(f.arcs[a].head, region{parent: none}), f.arcs[a].tail, want)
}
