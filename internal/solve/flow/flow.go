// Package flow answers one question quickly, many times over: is there a set
// around these sinks, avoiding the sources, that less than this limit enters?
//
// It searches backward from the sinks, stops at the nearest sources and at the
// limit, and records only the arcs it used, so the price of a question is
// the size of the neighbourhood that settles it. Capacities are scaled: a flow
// takes O(m log U) augmentations at worst, for capacities up to U.
package flow

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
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

// Times returns a·b for numbers of zero or more, or Unlimited if it is too large.
func Times(a, b int64) int64 {
	high, low := bits.Mul64(uint64(a), uint64(b))
	if high != 0 || low > uint64(Unlimited) {
		return Unlimited
	}
	return int64(low)
}

// The bits of Network.mark.
const (
	seen     = 1 << iota // in the queue
	source               // gives any amount
	supplied             // has some of a finite supply left
	sending              // is the tail of a used arc, and has a list in back unless it is a source
)

// A Network is a digraph with capacities and sources, and the scratch space
// for one flow at a time. Team makes copies for other goroutines.
type Network struct {
	// AlsoSource, if not nil, names sources beyond those of SetSource.
	AlsoSource func(v int32) bool

	table
	merged bool // no two arcs are parallel
	mark   []uint8
	supply []int64 // nil until SetSupply

	price  func(v int32, in []Arc)
	priced []uint32 // v's arcs are up to date if priced[v] == epoch
	epoch  uint32

	need  int64
	queue []step
	used  []use
	slots []int32 // see slot
	back  []int32 // 1 + index into used of the last used arc out of v
	drawn []draw

	distance []int32 // of each node from the sources; nil until Aim
	frontier frontier

	copies []*Network
}

// New returns the network with an arc from tail[a] to head[a] for each a. It
// has no sources. If capacity is nil, the capacities are left to Reprice.
func New(n int, tail, head []int32, capacity []int64) *Network {
	f := new(Network)
	f.load(n, Listed(tail, head, capacity), false, 1)
	return f.reset().Merge()
}

// Load makes f the network of the given pipes, with no sources, and returns it.
// It reuses f's space, so the pipes must not be f's own. A large network takes
// half the memory of one made by New, so In and Reprice are not for these. Parallel
// arcs stay apart until Merge.
func (f *Network) Load(n int, pipes Pipes, threads int) *Network {
	f.load(n, pipes, true, threads)
	return f.reset()
}

// Merge makes one arc of all that are parallel, which saves time in many flows.
// It returns f, which must not have had a team since it was loaded.
func (f *Network) Merge() *Network {
	if !f.merged {
		clear(f.back)
		f.mergeParallelArcs(f.back)
		f.merged = true
	}
	return f
}

// reset clears all but the arcs.
func (f *Network) reset() *Network {
	n := len(f.first) - 1
	*f = Network{table: f.table, mark: zeroed(f.mark, n), back: resized(f.back, n), slots: zeroed(f.slots, fewestSlots)}
	return f
}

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

// Residual is Max, but returns the arcs of the flow's residual network. They
// last as long as f's arcs do.
func (f *Network) Residual(limit int64, sinks ...int32) Pipes {
	f.fill(limit, sinks)
	used := slices.SortedFunc(slices.Values(f.used), func(x, y use) int { return cmp.Compare(x.arc, y.arc) })
	f.undo()
	return func(yield func([]Pipe) bool) {
		a, rest := int32(0), used
		for batch := range f.Pipes() {
			for i := range batch {
				if len(rest) > 0 && rest[0].arc == a {
					if batch[i].Capacity != Unlimited {
						batch[i].Capacity -= rest[0].amount
					}
					batch, rest = append(batch, Pipe{rest[0].head, rest[0].tail, rest[0].amount}), rest[1:]
				}
				a++
			}
			if !yield(batch) {
				return
			}
		}
	}
}

func (f *Network) fill(limit int64, sinks []int32) {
	f.need = limit
	if f.distance != nil && limit > 0 && f.fillNearby(sinks) {
		return
	}
	for width := limit; f.need > 0 && width > 0; {
		width = f.search(sinks, min(width, f.need), unbounded)
	}
}

// Side returns, after a Max that fell short of its limit, the smallest set
// around the sinks among those of least capacity.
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
	threads = max(1, min(threads, lanes, f.Size()/worthSharing))
	for len(f.copies) < threads-1 {
		f.copies = append(f.copies, (&Network{table: f.forAnother()}).reset())
	}
	team := append([]*Network{f}, f.copies[:threads-1]...)
	for _, other := range team[1:] {
		copy(other.mark, f.mark)
		other.distance = f.distance
	}
	return team
}
