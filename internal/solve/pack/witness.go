package pack

import (
	"context"
	"math/bits"
	"slices"
)

// witnesses prove that demand copies of arcs enter every set without the origin.
//
// The witness of node t is a preflow: it starts at any nodes before t, leaves
// at least demand at t, and may leave a surplus at any later node. So a broken
// path is never withdrawn. Its first half ends in a surplus, and its second
// half is fed from the nearest surplus or earlier node.
type witnesses struct {
	*network
	ctx     context.Context
	stopped bool // ctx has ended, and the witnesses prove nothing
	// spent counts all the work, and asked that before ctx was last asked.
	spent, asked int64

	demand int64
	// demands, if not nil, holds a demand for each node in place of that. They
	// never rise from one node to the next.
	demands []int64
	// supply is what each witness may draw from each tree node.
	supply int64
	// retired marks the sinks whose witnesses are no longer kept up.
	retired []bool
	// sated marks the nodes that lie in every tree, and so feed any witness.
	sated []bool

	of    []table // by sink; nil until a demand is made
	users []user  // the lists that start at arc.users; entry 0 ends them
	// The demand and the length of users when the witnesses were last built.
	builtDemand int64
	builtUsers  int

	// needed[a] == round if arc a enters a set that has no more to spare.
	needed []uint32
	round  uint32

	// The arcs into v are newest[v], and from there on by older. Those that were
	// added come first, and arc a of them is followed by link[a−fixed].
	newest, link []int32
	fixed        int32

	head   []int32 // of each arc
	broken []int32
	queue  []step
	seen   []bool
}

// A user is a witness that has, or once had, flow on an arc.
type user struct{ sink, next int32 }

func newWitnesses(ctx context.Context, g *network) *witnesses {
	return &witnesses{network: g, ctx: ctx}
}

// require sets the demand for a new tree, whose root has been taken, and
// reports whether the network meets it.
func (w *witnesses) require(demand int64, root exit) bool {
	raised := demand > w.demand
	if w.demand = demand; demand == 0 {
		return true
	}
	if w.round++; w.round == 0 {
		clear(w.needed)
		w.round++
	}
	if w.of == nil || demand <= w.builtDemand/2 || len(w.users) > 3*w.builtUsers {
		return w.build()
	}
	if w.vacate(root) != 0 {
		return false
	}
	for t := int32(1); raised && t < w.n; t++ {
		if !w.fill(t, t) {
			return false
		}
	}
	return true
}

// build finds every witness afresh, which sheds the flow that is of no more use.
// It is due when the demand has halved, or the witnesses have tripled in size.
func (w *witnesses) build() bool {
	if w.of == nil {
		w.allocate(0)
		w.needed = make([]uint32, len(w.arcs))
	}
	for a := range w.arcs {
		w.arcs[a].users = 0
	}
	w.users = append(w.users[:0], user{})
	usual := 0 // eight times the running mean of the tables' sizes
	for t := w.n - 1; t > origin; t-- {
		w.of[t].reset(usual / 8)
		if !w.fill(t, t) {
			w.of = nil
			return false
		}
		usual += w.of[t].used - usual/8
	}
	w.builtDemand, w.builtUsers = w.demand, len(w.users)
	return true
}

// tier guesses the work of taking copies of an arc: the logarithm of the likely
// size of the largest witness that would need a detour, or 0 if that is small.
func (w *witnesses) tier(e exit, copies int64) int {
	const small, crowd = 8, 32 // nodes of a witness; users too many to look at
	if w.demand == 0 {
		return 0
	}
	arc, users := &w.arcs[e.arc], 0
	earliest := w.n/small + 1
	for i := arc.users; i != 0 && earliest > 1; i = w.users[i].next {
		t := w.users[i].sink
		if users++; users == crowd {
			earliest = 1
		} else if t < earliest && !w.retired[t] {
			over := w.of[t].amount(^e.arc) - (arc.room - copies)
			if over > 0 && over > w.surplus(t, e.head, w.of[t].amount(e.head)) {
				earliest = t
			}
		}
	}
	w.spend(users)
	return bits.Len32(uint32(w.n / small / earliest))
}

// take removes copies of an arc if the demand can be met without them.
func (w *witnesses) take(e exit, copies int64) bool {
	if w.demand > 0 && w.needed[e.arc] == w.round {
		return false
	}
	w.arcs[e.arc].room -= copies
	if w.demand == 0 {
		return true
	}
	t := w.vacate(e)
	if t == 0 {
		return true
	}
	w.markNeeded()
	w.arcs[e.arc].room += copies
	w.fill(t, e.head)
	return false
}

// vacate moves flow off an arc until it fits the room. It returns 0, or the
// sink whose witness it had to leave short at the arc's head.
func (w *witnesses) vacate(e exit) int32 {
	arc := &w.arcs[e.arc]
	w.broken = w.broken[:0]
	for i := arc.users; i != 0; i = w.users[i].next {
		if t := w.users[i].sink; !w.retired[t] {
			w.broken = append(w.broken, t)
		}
	}
	w.spend(len(w.broken))
	// Late witnesses are small, and so the quickest to refuse.
	slices.Sort(w.broken)
	for _, t := range slices.Backward(w.broken) {
		if over := w.of[t].amount(^e.arc) - arc.room; over > 0 {
			w.send(t, e.arc, -over)
			w.of[t].slot(e.head).amount -= over
			if arc.tail >= t {
				w.of[t].slot(arc.tail).amount += over
			}
			if !w.fill(t, e.head) {
				return t
			}
		}
	}
	return 0
}

// markNeeded marks the arcs into the set that the last, failed search reached.
func (w *witnesses) markNeeded() {
	w.setSeen(true)
	for _, s := range w.queue {
		for a := w.first[s.node]; a < w.first[s.node+1]; a++ {
			if !w.seen[w.arcs[a].tail] {
				w.needed[a] = w.round
			}
		}
	}
	w.setSeen(false)
}

// spend counts work, and looks at the context now and then.
func (w *witnesses) spend(work int) {
	if w.spent += int64(work) + 1; w.spent > w.asked+1<<14 {
		w.asked, w.stopped = w.spent, w.ctx.Err() != nil
	}
}
