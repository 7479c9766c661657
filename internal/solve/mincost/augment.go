package mincost

// A cheapest union, by weighted matroid intersection (Edmonds): the arcs must
// split into k forests, and k of them must enter each node.
//
// Like the Hungarian method, it fills one node at a time along shortest
// augmenting paths, and keeps a price on each node. The used arcs are always a
// set of k forests of least total reduced cost: none is positive on a used arc
// or negative on one that could be added, and no arc could replace a dearer one.
//
// A path adds an arc into the node, drops another from the smallest tight set
// around that arc, and goes on from the dropped arc's head. It never leaves the
// largest tight set around the node. The nodes are taken in random order, and a
// tight set holds only one that is untouched, so the i-th from last has a tight
// set of about n/i nodes. There are at most kn paths, of O(km²) steps each at
// the very worst; a path carries as many copies as fit.

import (
	"container/heap"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

// A swap adds copies of one arc and drops as many of another. Either may be none.
type swap struct{ add, drop int32 }

// A label is the shortest path to a node: its length and last swap.
type label struct {
	distance int64
	swap
	// round is the number of the search that set the label.
	round int
}

// An exchange finds shortest augmenting paths.
type exchange struct {
	*forests
	labels  []label
	round   int
	events  events
	scanned []int32
}

// A goal says how a path may end, other than by an arc that can be added freely.
type goal struct {
	// rootPrice, unless endless, lets the path end at any node, which then
	// starts a tree for this price.
	rootPrice int64
	// drop, unless none, lets a path of length 0 end by dropping this arc, and
	// rules out all longer paths.
	drop int32
}

func newExchange(ctx context.Context, p digraph.Problem) *exchange {
	return &exchange{forests: newForests(ctx, p), labels: make([]label, p.N)}
}

func intersect(ctx context.Context, p digraph.Problem) (*Union, error) {
	d := *p.Digraph // with no cost left on the arcs that no union holds
	d.Count, d.Cost = slices.Clone(d.Count), slices.Clone(d.Cost)
	for a := range d.Count {
		if !usable(p.Digraph, p.Root, a) {
			d.Count[a], d.Cost[a] = 0, 0
		}
	}
	p.Digraph = &d
	x := newExchange(ctx, p)
	if !x.fillAll(p.Root) || x.err != nil {
		return nil, x.err
	}
	if p.Root == none {
		x.placeRoots()
	}
	u := &Union{Use: make([]int64, len(p.Tail)), Roots: make([]int64, p.N)}
	for i, a := range x.origin {
		u.Use[a] = x.arcs[i].use
	}
	for v := range u.Roots {
		u.Roots[v] = min(x.nodes[v].spare, p.K)
	}
	u.Dual = x.dual()
	return u, x.err
}

// fillAll uses arcs until only k spares are left, and reports whether it could.
func (x *exchange) fillAll(root int32) bool {
	missing, roots := x.k*int64(len(x.nodes)-1), x.k
	if root != none {
		x.nodes[root].spare, roots = endless, 0
	}
	// The last nodes are the dear ones here, so no part of the order may be sorted.
	for _, i := range rand.New(rand.NewPCG(1, 2)).Perm(len(x.nodes)) {
		v := int32(i)
		if v == root {
			continue
		}
		n := &x.nodes[v]
		x.takeCheapest(v)
		for n.spare > 0 && missing > x.k-n.spare && x.augment(v, n.spare, goal{endless, none}) {
		}
		missing -= x.k - n.spare
		if roots -= n.spare; roots < 0 || x.err != nil {
			return false
		}
	}
	return true
}

// takeCheapest gives the untouched node v its cheapest arcs for as long as they
// fit. These are the augmenting paths of one arc, and one flow serves them all.
func (x *exchange) takeCheapest(v int32) {
	defer x.forget()
	g := x.open(v, region{parent: none})
	for a := x.first[v]; a < x.first[v+1] && x.nodes[v].spare > 0; a++ {
		want := min(x.arcs[a].count, x.nodes[v].spare)
		if want == 0 {
			continue
		}
		x.price[v] = x.arcs[a].cost
		got := x.draw(g, x.arcs[a].tail, want)
		if got > 0 {
			x.change(a, got)
			x.send(g, none, none, v, -got)
			x.send(g, a, none, v, got)
		}
		if got < want {
			return
		}
	}
}

// placeRoots moves the last k spares to nodes of the highest price.
func (x *exchange) placeRoots() {
	highest := slices.Max(x.price)
	for v := range int32(len(x.nodes)) {
		for x.nodes[v].spare > 0 && x.price[v] < highest && x.augment(v, x.nodes[v].spare, goal{highest, none}) {
		}
	}
}

// augment sends up to want copies along a shortest path from node start, and
// reports whether there was a path.
func (x *exchange) augment(start int32, want int64, to goal) bool {
	end, last, length := x.shortestPath(start, to)
	x.forget()
	if end == none {
		return false
	}
	for _, v := range x.scanned {
		x.price[v] += length - x.labels[v].distance
	}
	var path []swap
	if last.add != none {
		path = append(path, last)
	}
	for v := end; v != start; v = x.arcs[x.labels[v].add].head {
		path = append(path, x.labels[v].swap)
	}
	for _, s := range path {
		want = x.capacity(s, want)
	}
	for _, s := range path {
		if s.drop != none {
			x.change(s.drop, -want)
		}
	}
	for _, s := range path {
		x.change(s.add, want)
	}
	return true
}

// capacity returns how many copies a swap on a shortest path can carry, up to
// want. Such a path has no shortcut, so it can carry what each of its swaps can.
func (x *exchange) capacity(s swap, want int64) int64 {
	want = min(want, x.arcs[s.add].count-x.arcs[s.add].use)
	if s.drop != none {
		want = min(want, x.arcs[s.drop].use)
	}
	if want == 1 {
		return 1
	}
	if s.drop != none {
		x.change(s.drop, -want)
		defer x.change(s.drop, want)
	}
	return x.room(s.add, want)
}

// shortestPath is Dijkstra's algorithm. It returns the path's last node, or
// none, and the swap that ends the path there.
func (x *exchange) shortestPath(start int32, to goal) (end int32, last swap, length int64) {
	x.round++
	x.events.list, x.scanned = x.events.list[:0], x.scanned[:0]
	x.reach(start, 0, swap{none, none})
	for x.events.Len() > 0 && x.err == nil {
		e := x.events.take()
		v, distance := e.node, x.labels[e.node].distance
		switch {
		case to.drop != none && e.time > 0:
			return none, last, 0
		case e.arc == rootHere:
			return v, swap{none, none}, e.time
		case e.arc == arrival && e.time > distance:
			continue
		case e.arc == arrival:
			x.scanned, e.arc = append(x.scanned, v), x.first[v]
			if to.rootPrice != endless {
				x.events.put(distance+to.rootPrice-x.price[v], v, rootHere)
			}
		}
		for a := e.arc; a < x.first[v+1]; a++ {
			if x.arcs[a].use >= x.arcs[a].count {
				continue
			}
			key := distance + x.reduced(a)
			if key > e.time { // nothing that this arc leads to is due yet
				x.events.put(key, v, a)
				break
			}
			if !x.explore(x.regionFor(a, key), key, x.arcs[a].tail, v) {
				return v, swap{a, none}, key
			}
			for _, b := range x.inside {
				if b == to.drop && key == x.reduced(b) {
					return v, swap{a, b}, 0
				}
				x.reach(x.arcs[b].head, key-x.reduced(b), swap{a, b})
			}
		}
	}
	return none, last, 0
}

// reach records a path to v if it is strictly shorter, which rules out shortcuts.
func (x *exchange) reach(v int32, distance int64, by swap) {
	if l := &x.labels[v]; l.round != x.round || distance < l.distance {
		*l = label{distance, by, x.round}
		x.events.put(distance, v, arrival)
	}
}

// regionFor returns a region in which to explore the tight set around arc a.
// An old one will do if it holds the arc's head with this key or less, since the
// arcs that it adds to the set have then been offered as short a path.
func (x *exchange) regionFor(a int32, key int64) int32 {
	if len(x.shares) > 4*len(x.arcs) {
		x.forget() // regions only save work, so their memory can be bounded
	}
	v := x.arcs[a].head
	ceiling := min(x.reduced(a), 0)
	fresh, oldest := region{ceiling: ceiling, parent: none}, none
	// A new flow should serve the node's other arcs of negative reduced cost too.
	for b := a + 1; b < x.first[v+1] && x.reduced(b) < 0; b++ {
		if x.arcs[b].use < x.arcs[b].count {
			fresh.ceiling = x.reduced(b)
		}
	}
	for g, with := x.nodes[v].region, x.nodes[v].key; g != none; g, with = x.regions[g].parent, max(with, x.regions[g].key) {
		if with <= key && x.regions[g].ceiling >= ceiling {
			oldest = g
		} else if with > key && x.regions[g].ceiling >= fresh.ceiling {
			fresh.parent, fresh.key = g, with
			break
		}
	}
	if oldest != none {
		return oldest
	}
	return x.open(v, fresh)
}

// An event is due at a node: the path's arrival, its end, or the try of an arc.
type event struct {
	time      int64
	order     int
	node, arc int32
}

const arrival, rootHere int32 = -1, -2

// events is a heap by time, then by age, which keeps the paths' swaps few.
type events struct {
	list  []event
	count int
}

func (q *events) put(time int64, node, arc int32) {
	q.count++
	q.list = append(q.list, event{time, q.count, node, arc})
	heap.Fix(q, len(q.list)-1)
}

func (q *events) take() event {
	e := q.list[0]
	heap.Pop(q)
	return e
}

func (q *events) Len() int      { return len(q.list) }
func (q *events) Swap(i, j int) { q.list[i], q.list[j] = q.list[j], q.list[i] }
func (q *events) Push(any)      {}                                              // put appends, without boxing
func (q *events) Pop() any      { q.list = q.list[:len(q.list)-1]; return nil } // take has read the event
func (q *events) Less(i, j int) bool {
	a, b := &q.list[i], &q.list[j]
	return a.time < b.time || a.time == b.time && a.order < b.order
}
