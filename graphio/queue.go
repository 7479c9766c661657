package graphio

import "sync"

// An edgeQueue holds edges whose ends are still names. Looking names up takes
// as long as parsing them, and goes faster in batches. So one batch is looked
// up on a second goroutine while the parser fills the next.
type edgeQueue struct {
	filling, adding nameList // two names for each edge
	busy            sync.WaitGroup
}

const queueBytes = 256 << 10

// queueEdge does the work of node and edge, later. Call flush before any use of
// the nodes or the edges.
func (b *builder) queueEdge(from, to []byte, line int) {
	b.checkName(from)
	b.checkName(to)
	b.takeRow(line)
	q := &b.queue
	q.filling.record(from)
	if q.filling.record(to); len(q.filling.text) < queueBytes {
		return
	}
	if batch := b.nextBatch(); b.options.parallel() {
		q.busy.Go(func() { b.addBatch(batch) })
	} else {
		b.addBatch(batch)
	}
}

func (b *builder) flush() {
	b.addBatch(b.nextBatch())
	b.checkNodes()
}

// nextBatch waits until the last batch is added, and takes the next.
func (b *builder) nextBatch() nameList {
	q := &b.queue
	q.busy.Wait()
	b.checkNodes()
	q.adding, q.filling = q.filling, nameList{q.adding.text[:0], q.adding.ends[:0]}
	return q.adding
}

// addBatch touches only the names and the edges, and never aborts.
func (b *builder) addBatch(batch nameList) {
	for i := int32(0); int(i) < batch.len(); i += 2 {
		if i%batchSize == 0 {
			b.names.prefetch(&batch, i)
		}
		from := b.names.add(batch.name(i))
		b.edges.push(packedEdge{uint32(from), uint32(b.names.add(batch.name(i + 1)))})
	}
}
