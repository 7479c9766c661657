// Package flow answers one question quickly, many times over: is there a set
// around these sinks, avoiding the sources, that less than this limit enters?
//
// It searches backward from the sinks, stops at the nearest sources and at the
// limit, and undoes only the arcs it touched, so the price of a question is
// the size of the neighbourhood that settles it. Capacities are scaled: a flow
// takes O(m log U) augmentations at worst, for capacities up to U.
package flow

import (
	"math"

	"github.com/arbcut/arbcut/internal/digraph"
)

// Unlimited is the capacity of an arc that no cut may hold.
const Unlimited int64 = math.MaxInt64

// Add returns the sum of two capacities, or Unlimited if it is too large.
func Add(a, b int64) int64 {
	if a > Unlimited-b {
		return Unlimited
	}
	return a + b
}

// An Arc stands for all the parallel arcs from Tail to one node.
type Arc struct {
	Tail int32
	use  int32 // 1 + index into Network.used, or 0 if it carries nothing
	// Room is the capacity that is left. Between calls of Max it is all of it.
	Room int64
}

// The bits of Network.mark.
const (
	seen     = 1 << iota // in the queue
	source               // gives any amount
	supplied             // has some of a finite supply left
	sending              // has a list in back
)

// A Network is a digraph with capacities and sources, and the scratch space
// for one flow at a time. Team makes copies for other goroutines.
type Network struct {
	// AlsoSource, if not nil, names sources beyond those of SetSource.
	AlsoSource func(v int32) bool

	first  []int32 // the arcs into v are arcs[first[v]:first[v+1]]
	arcs   []Arc   // with capacity for one more, which prefetch may read
	mark   []uint8
	supply []int64 // nil until SetSupply

	price  func(v int32, in []Arc)
	priced []uint32 // v's arcs are up to date if priced[v] == epoch
	epoch  uint32

	need  int64
	queue []step
	used  []use
	back  []int32 // 1 + index into used of the last used arc out of v
	drawn []draw

	prefetched int32 // keeps the reads of prefetch from being optimised away

	copies []*Network
}

// New returns the network with an arc from tail[a] to head[a] for each a. It
// has no sources. If capacity is nil, the capacities are left to Reprice.
func New(n int, tail, head []int32, capacity []int64) *Network {
	first, arcs := digraph.Group(n, head, func(a int) Arc {
		if capacity == nil {
			return Arc{Tail: tail[a]}
		}
		return Arc{Tail: tail[a], Room: capacity[a]}
	})
	f := &Network{first: first, arcs: arcs, mark: make([]uint8, n), back: make([]int32, n)}
	f.mergeParallelArcs()
	return f
}

func (f *Network) mergeParallelArcs() {
	place, kept := f.back, int32(0) // 1 + where the last arc from each tail went
	for v := range f.mark {
		in := f.In(int32(v))
		f.first[v] = kept
		for _, arc := range in {
			if at := place[arc.Tail]; at > f.first[v] {
				f.arcs[at-1].Room = Add(f.arcs[at-1].Room, arc.Room)
				continue
			}
			f.arcs[kept] = arc
			kept++
			place[arc.Tail] = kept
		}
	}
	f.first[len(f.mark)], f.arcs = kept, f.arcs[:kept]
	clear(place)
}

// In returns the arcs that enter v, one for each tail.
func (f *Network) In(v int32) []Arc { return f.arcs[f.first[v]:f.first[v+1]] }

// SetSource says whether v is a source, which no cut may hold.
func (f *Network) SetSource(v int32, is bool) { f.setMark(v, source, is) }

// IsSource reports whether v is a source.
func (f *Network) IsSource(v int32) bool {
	return f.mark[v]&source != 0 || f.AlsoSource != nil && f.AlsoSource(v)
}

// SetSupply lets v give a finite amount, which a cut that holds v pays. The
// supply of a sink is ignored.
func (f *Network) SetSupply(v int32, amount int64) {
	if f.supply == nil {
		f.supply = make([]int64, len(f.mark))
	}
	f.supply[v] = amount
	f.setMark(v, supplied, amount > 0)
}

// Only makes a source of every node but the given ones, and clears the supplies.
func (f *Network) Only(nodes []int32) {
	for v := range f.mark {
		f.mark[v] = source
	}
	for _, v := range nodes {
		f.mark[v] = 0
	}
}

func (f *Network) setMark(v int32, bit uint8, on bool) {
	f.mark[v] &^= bit
	if on {
		f.mark[v] |= bit
	}
}

// Reprice changes every capacity in constant time: price sets the Room of the
// arcs into v, when a later flow first reaches v.
func (f *Network) Reprice(price func(v int32, in []Arc)) {
	if f.epoch++; f.priced == nil || f.epoch == 0 {
		f.priced, f.epoch = make([]uint32, len(f.mark)), 1
	}
	f.price = price
}

// Max returns the value of a maximum flow into the sinks, or limit if that is
// less. No sink may be a source. The flow is undone before Max returns.
func (f *Network) Max(limit int64, sinks ...int32) int64 {
	f.fill(limit, sinks)
	f.undo()
	return limit - f.need
}

// Residual is Max, but returns the arcs of the flow's residual network.
func (f *Network) Residual(limit int64, sinks ...int32) (tail, head []int32, room []int64) {
	f.fill(limit, sinks)
	defer f.undo()
	size := len(f.arcs) + len(f.used)
	tail, head, room = make([]int32, 0, size), make([]int32, 0, size), make([]int64, 0, size)
	for v := range int32(len(f.mark)) {
		for _, arc := range f.In(v) {
			tail, head, room = append(tail, arc.Tail), append(head, v), append(room, arc.Room)
		}
	}
	for _, u := range f.used {
		tail, head, room = append(tail, u.head), append(head, f.arcs[u.arc].Tail), append(room, u.amount)
	}
	return tail, head, room
}

func (f *Network) fill(limit int64, sinks []int32) {
	f.need = limit
	for width := limit; f.need > 0 && width > 0; {
		width = f.search(sinks, min(width, f.need))
	}
}

// Side returns, after a Max that fell short of its limit, the smallest set
// around the sinks among those of least capacity. The nearest nodes come first.
func (f *Network) Side() []int32 {
	side := make([]int32, len(f.queue))
	for i, s := range f.queue {
		side[i] = s.node
	}
	return side
}

// Team returns f and copies of it with the same sources: one network for each
// of the threads that are worth starting. Supplies and prices are not copied.
func (f *Network) Team(threads int) []*Network {
	const worthSharing = 1 << 15 // arcs
	threads = max(1, min(threads, lanes, len(f.arcs)/worthSharing))
	for len(f.copies) < threads-1 {
		n := len(f.mark)
		f.copies = append(f.copies, &Network{
			first: f.first, arcs: append(make([]Arc, 0, len(f.arcs)+1), f.arcs...), mark: make([]uint8, n), back: make([]int32, n),
		})
	}
	team := append([]*Network{f}, f.copies[:threads-1]...)
	for _, other := range team[1:] {
		copy(other.mark, f.mark)
	}
	return team
}
