package flow

// This file lets a network be built from arcs wherever they lie, with no copy
// of them in between.

import (
	"iter"
	"slices"
	"sync"
)

// A Pipe is an arc with its capacity.
type Pipe struct {
	Tail, Head int32
	Capacity   int64
}

// Pipes yields pipes in batches, and the same ones each time. It yields no loop.
// A batch is scratch space, which the receiver may change but not keep.
// Several goroutines may each run through the pipes at once.
type Pipes iter.Seq[[]Pipe]

// Batches returns the pipes of count items, such as edges or nodes. It calls add
// to append those of the items from..to-1 to an empty batch.
func Batches(count int, add func(batch []Pipe, from, to int) []Pipe) Pipes {
	const items = 256
	return func(yield func([]Pipe) bool) {
		batch := make([]Pipe, 0, min(count, items))
		for from := 0; from < count; from += items {
			if batch = add(batch[:0], from, min(from+items, count)); !yield(batch) {
				return
			}
		}
	}
}

// Listed returns a pipe from tail[a] to head[a] for each a. If capacity is nil,
// the capacities are 0.
func Listed(tail, head []int32, capacity []int64) Pipes {
	return Batches(len(tail), func(batch []Pipe, from, to int) []Pipe {
		for a := from; a < to; a++ {
			p := Pipe{Tail: tail[a], Head: head[a]}
			if capacity != nil {
				p.Capacity = capacity[a]
			}
			batch = append(batch, p)
		}
		return batch
	})
}

// Changed returns the pipes with each batch passed through change.
func (pipes Pipes) Changed(change func(batch []Pipe) []Pipe) Pipes {
	return func(yield func([]Pipe) bool) {
		pipes(func(batch []Pipe) bool { return yield(change(batch)) })
	}
}

// Reversed returns the pipes turned round.
func (pipes Pipes) Reversed() Pipes { return pipes.Changed(reverse) }

// BothWays returns each pipe and its opposite.
func (pipes Pipes) BothWays() Pipes {
	return func(yield func([]Pipe) bool) {
		var opposite []Pipe
		pipes(func(batch []Pipe) bool {
			opposite = reverse(append(opposite[:0], batch...))
			return yield(batch) && yield(opposite)
		})
	}
}

func reverse(batch []Pipe) []Pipe {
	for i, p := range batch {
		batch[i].Tail, batch[i].Head = p.Head, p.Tail
	}
	return batch
}

// Renamed returns the pipes with each node v called name[v]. No two are alike.
func (pipes Pipes) Renamed(name []int32) Pipes {
	return pipes.Changed(func(batch []Pipe) []Pipe {
		for i, p := range batch {
			batch[i].Tail, batch[i].Head = name[p.Tail], name[p.Head]
		}
		return batch
	})
}

// Rising returns the pipes whose tail is less than their head. In a symmetric
// digraph, those are its links.
func (pipes Pipes) Rising() Pipes {
	return pipes.Changed(func(batch []Pipe) []Pipe {
		return slices.DeleteFunc(batch, func(p Pipe) bool { return p.Tail > p.Head })
	})
}

// Joined returns the pipes of all the parts.
func Joined(parts ...Pipes) Pipes {
	return func(yield func([]Pipe) bool) {
		for _, part := range parts {
			for batch := range part {
				if !yield(batch) {
					return
				}
			}
		}
	}
}

// byHead passes the pipes to visit. In a large network it shares the heads, which
// are under n, among threads. The pipes into one node keep their order.
func (pipes Pipes) byHead(n, threads int, visit func(batch []Pipe)) {
	const worthSharing, most = 1 << 13, 4 // every thread reads all the pipes
	parts := min(threads, most, n/worthSharing)
	if parts <= 1 {
		for batch := range pipes {
			visit(batch)
		}
		return
	}
	var group sync.WaitGroup
	for part := range parts {
		from, to := uint32(n/parts*part), uint32(n/parts*(part+1))
		if part == parts-1 {
			to = uint32(n)
		}
		group.Go(func() {
			for batch := range pipes {
				kept := 0
				for _, p := range batch {
					if batch[kept] = p; uint32(p.Head)-from < to-from {
						kept++
					}
				}
				visit(batch[:kept])
			}
		})
	}
	group.Wait()
}
