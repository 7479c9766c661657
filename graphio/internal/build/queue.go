package build

import (
	"slices"
	"sync"
)

// An edgeQueue holds edges whose ends are still names. Looking names up takes
// as long as parsing them, and goes faster in batches. So one batch is looked
// up on a second goroutine while the parser fills the next.
type edgeQueue struct {
	filling, adding nameList // two names for each edge
	busy            sync.WaitGroup
}

const queueBytes = 256 << 10

// QueueEdge does the work of Node and Edge, later. Call Flush before any use of
// the nodes or the edges.
func (b *Builder) QueueEdge(from, to []byte, line int) {
	b.CheckName(from)
	b.CheckName(to)
	b.takeRow(line)
	q := &b.queue
	q.filling.record(from)
	if q.filling.record(to); len(q.filling.text) < queueBytes {
		return
	}
	if batch := b.nextBatch(); b.Options.Parallel {
		q.busy.Go(func() { b.addBatch(batch) })
	} else {
		b.addBatch(batch)
	}
}

func (b *Builder) Flush() {
	b.addBatch(b.nextBatch())
	b.checkNodes()
}

// nextBatch waits until the last batch is added, and takes the next.
func (b *Builder) nextBatch() nameList {
	q := &b.queue
	q.busy.Wait()
	b.checkNodes()
	q.adding, q.filling = q.filling, nameList{q.adding.text[:0], q.adding.ends[:0]}
	return q.adding
}

// addBatch touches only the names and the edges, and never aborts.
func (b *Builder) addBatch(batch nameList) {
	for i := int32(0); int(i) < batch.Len(); i += 2 {
		if i%batchSize == 0 {
			b.Names.prefetch(&batch, i)
		}
		from := b.Names.add(batch.Name(i))
		b.Edges.Push(packedEdge{uint32(from), uint32(b.Names.add(batch.Name(i + 1)))})
	}
}

// A chunkList is a list that grows without copying, so that a long one leaves no
// garbage behind.
type chunkList[T any] struct {
	full [][]T
	last []T
	Len  int
}

func (p *chunkList[T]) Push(x T) {
	if len(p.last) == cap(p.last) {
		p.full = append(p.full, p.last)
		p.last = make([]T, 0, min(max(p.Len, 64), 1<<16))
	}
	p.last = append(p.last, x)
	p.Len++
}

// All yields the items with their indices.
func (p *chunkList[T]) All(yield func(int, T) bool) {
	i := 0
	for _, chunk := range append(p.full, p.last) {
		for _, x := range chunk {
			if !yield(i, x) {
				return
			}
			i++
		}
	}
}

// drain empties the chunkList into a slice, which is nil if there is nothing.
func (p *chunkList[T]) drain() []T {
	defer func() { *p = chunkList[T]{} }()
	return slices.Concat(append(p.full, p.last)...)
}
