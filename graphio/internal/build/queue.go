package build

import (
	"sync"
)

// An edgeQueue holds edges whose ends are still names. Looking names up takes
// as long as parsing them, and goes faster in batches. So one batch is looked
// up on a second goroutine while the parser fills the next.
type edgeQueue struct {
	filling, adding batch
	busy            sync.WaitGroup
}

type batch struct {
	nameList   // two names for each edge
	directions []uint8
}

const queueBytes = 64 << 10

// QueueEdge does the work of Node and Edge, later. Call Flush before any use of
// the nodes or the edges.
func (b *Builder) QueueEdge(from, to []byte, direction Direction, line int) {
	b.CheckName(from)
	b.CheckName(to)
	b.takeRow(line)
	q := &b.queue
	q.filling.directions = append(q.filling.directions, uint8(direction))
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
func (b *Builder) nextBatch() batch {
	q := &b.queue
	q.busy.Wait()
	b.checkNodes()
	q.adding, q.filling = q.filling, batch{nameList{q.adding.text[:0], q.adding.ends[:0]}, q.adding.directions[:0]}
	return q.adding
}

// addBatch touches only the names and the edges, and never aborts.
func (b *Builder) addBatch(batch batch) {
	nodes := make([]int32, 0, batchSize)
	for start := 0; start < batch.Len(); start += batchSize {
		nodes = b.Names.addAll(nodes[:0], &batch.nameList, int32(start))
		for i := 0; i < len(nodes); i += 2 {
			b.Edges.Push(pack(nodes[i], nodes[i+1], Direction(batch.directions[(start+i)/2])))
		}
	}
}
