package flow

// This file stores the arcs of a network. Threads can share the slim ones, which
// no flow changes.

import (
	"math"
	"slices"
	"sync/atomic"
)

// An Arc stands for all the parallel arcs from Tail to one node.
type Arc struct {
	Tail int32
	slot int32 // see Network.slot
	Room int64 // its capacity
}

// A slimArc is an Arc in half the space. A room of −1 is Unlimited.
type slimArc struct{ tail, room int32 }

// fitsInCache is a number of arcs that take no time to fetch. It is a variable for
// the tests.
var fitsInCache = 1 << 15

// A table lists arcs by head. Those into v have the numbers first[v] up to
// first[v+1], in slim if wide is nil and otherwise in wide.
type table struct {
	first []int32
	slim  []slimArc
	wide  []Arc

	prefetched int32 // keeps the reads of Prefetch from being optimised away
}

// Entering returns the numbers of the arcs that enter v: from is the first, and to
// is one past the last.
func (t *table) Entering(v int32) (from, to int32) { return t.first[v], t.first[v+1] }

// At returns the tail and the capacity of the arc with a given number.
func (t *table) At(a int32) (tail int32, capacity int64) {
	if t.wide != nil {
		return t.wide[a].Tail, t.wide[a].Room
	}
	return t.slim[a].tail, int64(t.slim[a].room) & Unlimited
}

// Size returns the number of arcs.
func (t *table) Size() int { return int(t.first[len(t.first)-1]) }

// In returns the arcs that enter v, one for each tail, in a network made by New.
func (t *table) In(v int32) []Arc { return t.wide[t.first[v]:t.first[v+1]] }

// Pipes returns the arcs.
func (t *table) Pipes() Pipes {
	return Batches(len(t.first)-1, func(batch []Pipe, from, to int) []Pipe {
		for v := int32(from); int(v) < to; v++ {
			for a, end := t.Entering(v); a < end; a++ {
				tail, capacity := t.At(a)
				batch = append(batch, Pipe{tail, v, capacity})
			}
		}
		return batch
	})
}

// Prefetch reads the arcs into some nodes. A search waits on memory more than on
// anything, and these reads, unlike its own, can all be under way at once.
func (t *table) Prefetch(nodes []int32) {
	sum := int32(0)
	for _, v := range nodes {
		sum += t.touch(v)
	}
	t.prefetched = sum
}

// touch reads the first and the last arc into v.
func (t *table) touch(v int32) int32 {
	from, to := t.first[v], t.first[v+1]
	if from == to {
		return 0
	} else if t.wide != nil {
		return t.wide[from].Tail + t.wide[to-1].Tail
	}
	return t.slim[from].tail + t.slim[to-1].tail
}

// load replaces the arcs, in the old space if that is enough. It keeps them slim
// if it may and can, and they are many.
func (t *table) load(n int, pipes Pipes, maySlim bool, threads int) {
	next := zeroed(t.first, n+2) // next[v+1] is where the next arc into v goes
	var tooLarge atomic.Bool
	pipes.byHead(n, threads, func(batch []Pipe) {
		count := next[2:]
		for _, p := range batch {
			if count[p.Head]++; !isSlim(p.Capacity) && maySlim && !tooLarge.Load() {
				tooLarge.Store(true)
			}
		}
	})
	for v := range n {
		next[v+2] += next[v+1]
	}
	if size := int(next[n+1]); maySlim && size > fitsInCache && !tooLarge.Load() {
		t.slim, t.wide = resized(t.slim, size), nil
	} else {
		t.slim, t.wide = nil, make([]Arc, size)
	}
	pipes.byHead(n, threads, func(batch []Pipe) { t.place(batch, next[1:]) })
	t.first = next[:n+1]
}

func isSlim(capacity int64) bool { return capacity <= math.MaxInt32 || capacity == Unlimited }

// place stores a batch. It finds all the places first, so that the writes, which
// go all over memory, can be under way at once.
func (t *table) place(batch []Pipe, next []int32) {
	for i, p := range batch {
		batch[i].Head = next[p.Head]
		next[p.Head]++
	}
	if slim, wide := t.slim, t.wide; wide == nil {
		for _, p := range batch {
			slim[p.Head] = slimArc{p.Tail, int32(p.Capacity)}
		}
	} else {
		for _, p := range batch {
			wide[p.Head] = Arc{Tail: p.Tail, Room: p.Capacity}
		}
	}
}

// set stores an arc, and widens the table if it must.
func (t *table) set(a, tail int32, capacity int64) {
	if t.wide == nil {
		if isSlim(capacity) {
			t.slim[a] = slimArc{tail, int32(capacity)}
			return
		}
		wide := make([]Arc, len(t.slim))
		for i := range wide {
			wide[i].Tail, wide[i].Room = t.At(int32(i))
		}
		t.slim, t.wide = nil, wide
	}
	t.wide[a] = Arc{Tail: tail, Room: capacity}
}

// mergeParallelArcs takes a zero for each node as scratch space.
func (t *table) mergeParallelArcs(place []int32) {
	kept := int32(0) // place holds 1 + where the last arc from each tail went
	for v := range place {
		a, end := t.Entering(int32(v))
		start := kept
		for t.first[v] = start; a < end; a++ {
			tail, capacity := t.At(a)
			if at := place[tail]; at > start {
				_, earlier := t.At(at - 1)
				t.set(at-1, tail, Add(earlier, capacity))
				continue
			}
			if t.wide == nil {
				t.slim[kept] = t.slim[a]
			} else {
				t.wide[kept] = t.wide[a]
			}
			kept++
			place[tail] = kept
		}
	}
	t.first[len(place)] = kept
}

// forAnother returns the table for another goroutine. Only wide arcs change,
// so only they are copied.
func (t table) forAnother() table {
	t.wide = slices.Clone(t.wide)
	return t
}

// resized returns a slice of length n, in the space of old if that is enough.
func resized[T any](old []T, n int) []T {
	if cap(old) < n {
		return make([]T, n)
	}
	return old[:n]
}

// zeroed is resized with all entries zero.
func zeroed[T any](old []T, n int) []T {
	clear(old[:min(n, cap(old))])
	return resized(old, n)
}
