package mincost

// Tight sets, by flows.
//
// Once a node has drawn a flow of k from the spares, the smallest tight set
// around it and some other nodes is all that those nodes reach backward in the
// residual network, and there is none if they reach a spare. A region is one
// such flow, kept so that it serves many questions. Its ceiling keeps it near
// the tight sets that the cheaper arcs form.
//
// A region is opened, explored any number of times, and forgotten with all the
// others. Only the youngest may draw more flow. The caller gives each exploration
// a key, and a later one skips what was explored with a key no greater.

import "math"

// A region is a flow of k into one sink, and the tight sets explored with it.
type region struct {
	// Used arcs of a reduced cost above ceiling count as spares.
	ceiling int64
	// The sink lies in parent, which is an older region of no lower ceiling, or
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

// A supply is an amount that a search can draw at the node queue[at]: of the
// node's spare, or else of an arc above the ceiling.
type supply struct {
	at, arc int32
	amount  int64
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
		from := f.search(g, v, v, func(step) bool { return true })
		if from.amount == 0 {
			break
		}
		amount, last := min(from.amount, want-got), f.queue[from.at]
		for s := last; s.from != none; s = f.queue[s.from] {
			if s.undo {
				amount = min(amount, f.flowOn(g, f.arcs[s.arc].shares))
			} else {
				amount = min(amount, f.unused(g, s.arc))
			}
		}
		f.send(g, from.arc, none, last.node, amount)
		for s := last; s.from != none; s = f.queue[s.from] {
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
	f.inside = f.inside[:0]
	isNew := func(s step) bool {
		if s.arc != none {
			f.inside = append(f.inside, s.arc)
		}
		return !f.explored(&f.nodes[s.node], g, key)
	}
	if f.search(g, u, v, isNew).amount > 0 {
		return false
	}
	for _, s := range f.queue {
		f.assign(s.node, g, key)
	}
	return true
}

// search goes breadth first from u and v, backward in the residual network of
// region g, by the steps that follow allows. It stops at the nearest supply, and
// leaves the nodes that it came to in f.queue.
func (f *forests) search(g, u, v int32, follow func(step) bool) (found supply) {
	if f.work += len(f.queue) + 1; f.work > 1<<14 {
		f.work, f.err = 0, f.ctx.Err()
	}
	f.searches++
	f.queue = f.queue[:0]
	visit := func(s step) bool {
		n := &f.nodes[s.node]
		if !follow(s) || n.seen == f.searches {
			return false
		}
		if n.seen, f.queue = f.searches, append(f.queue, s); n.spare > 0 {
			found = supply{int32(len(f.queue) - 1), none, n.spare - f.flowOn(g, n.shares)}
		}
		return found.amount > 0
	}
	if visit(step{u, none, none, false}) || visit(step{v, none, none, false}) {
		return found
	}
	for i, ceiling := int32(0), f.regions[g].ceiling; int(i) < len(f.queue); i++ {
		n := &f.nodes[f.queue[i].node]
		for _, e := range n.used {
			if n.touched && f.unused(g, e.arc) == 0 {
				continue
			}
			if ceiling < 0 && f.reduced(e.arc) > ceiling {
				return supply{i, e.arc, f.unused(g, e.arc)}
			}
			if f.merged != nil {
				e.tail = f.merged.Find(e.tail)
			}
			if visit(step{e.tail, i, e.arc, false}) {
				return found
			}
		}
		for s := n.leaving; s != none && f.shares[s].region >= g; s = f.shares[s].nextLeaving {
			if x := &f.shares[s]; x.region == g && x.amount > 0 && visit(step{x.head, i, x.arc, true}) {
				return found
			}
		}
	}
	return supply{}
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
