package graphio

import (
	"bytes"
	"hash/maphash"
)

// A nameList holds no pointers, so it costs the garbage collector nothing.
type nameList struct {
	text []byte // the names, one after another
	ends []int  // of each name in text
}

// A nameTable numbers names in the order that it first sees them.
//
// Most large files name their nodes 0, 1, 2, …. Such names index an array, in
// small pages so that scattered ones stay cheap. The others are hashed.
type nameTable struct {
	nameList

	pages []int32 // for each range of pageSize numbers, its start in slots, or 0
	slots []int32 // a node plus one, or 0

	seed   maphash.Seed
	hashed []hashSlot // open addressing; at most half full
	used   int

	touched int32 // keeps the compiler from dropping the loads of prefetch
}

type hashSlot struct {
	hash uint32
	node int32 // plus one, or 0
}

const (
	pageSize     = 64
	indexedBelow = 1 << 26
)

func newNameTable() nameTable {
	return nameTable{seed: maphash.MakeSeed(), hashed: make([]hashSlot, 64), slots: make([]int32, pageSize)}
}

func (t *nameList) len() int { return len(t.ends) }

func (t *nameList) name(v int32) []byte {
	if v == 0 {
		return t.text[:t.ends[0]]
	}
	return t.text[t.ends[v-1]:t.ends[v]]
}

// add returns the node with a name, which is new if need be.
func (t *nameTable) add(name []byte) int32 {
	slot := t.slot(name)
	if *slot == 0 {
		t.record(name)
		*slot = int32(len(t.ends))
	}
	return *slot - 1
}

func (t *nameList) record(name []byte) {
	t.text = append(t.text, name...)
	t.ends = append(t.ends, len(t.text))
}

func (t *nameTable) has(name []byte) bool { return *t.slot(name) != 0 }

// slot returns the place for the node with a name.
func (t *nameTable) slot(name []byte) *int32 {
	if n, ok := index(name); ok {
		page := n / pageSize
		if page >= len(t.pages) {
			t.pages = append(t.pages, make([]int32, page+1-len(t.pages))...)
		}
		if t.pages[page] == 0 {
			t.pages[page] = int32(len(t.slots))
			t.slots = append(t.slots, make([]int32, pageSize)...)
		}
		return &t.slots[int(t.pages[page])+n%pageSize]
	}

	if 2*t.used >= len(t.hashed) {
		t.rehash()
	}
	hash, mask := uint32(maphash.Bytes(t.seed, name)), uint32(len(t.hashed)-1)
	for i := hash & mask; ; i = (i + 1) & mask {
		switch slot := &t.hashed[i]; {
		case slot.node == 0:
			slot.hash = hash
			t.used++
			return &slot.node
		case slot.hash == hash && bytes.Equal(t.name(slot.node-1), name):
			return &slot.node
		}
	}
}

// index returns the number that a name spells in the plainest way, if it is small.
func index(name []byte) (int, bool) {
	n, ok := wholeNumber(name)
	return int(n), ok && n < indexedBelow && (name[0] != '0' || len(name) == 1)
}

const batchSize = 256

// prefetch brings into the cache what adding up to batchSize names will read.
// A look-up misses up to three times in a row. Here each round makes one of those
// loads for every name, so that their misses overlap.
func (t *nameTable) prefetch(batch *nameList) {
	var slots, hashed [batchSize]int32
	s, h := slots[:0], hashed[:0]
	for i := range int32(batch.len()) {
		name := batch.name(i)
		if n, ok := index(name); !ok {
			h = append(h, int32(uint32(maphash.Bytes(t.seed, name))&uint32(len(t.hashed)-1)))
		} else if n/pageSize < len(t.pages) {
			s = append(s, t.pages[n/pageSize]+int32(n%pageSize))
		}
	}
	sum := t.touched
	for _, slot := range s {
		sum += t.slots[slot]
	}
	for i, slot := range h {
		h[i] = t.hashed[slot].node
	}
	var ends [batchSize]int
	for i, node := range h {
		if node > 0 {
			ends[i] = t.ends[node-1]
		}
	}
	for _, end := range ends[:len(h)] {
		if end > 0 {
			sum += int32(t.text[end-1])
		}
	}
	t.touched = sum
}

func (t *nameTable) rehash() {
	old := t.hashed
	t.hashed = make([]hashSlot, 2*len(old))
	mask := uint32(len(t.hashed) - 1)
	for _, slot := range old {
		if slot.node != 0 {
			i := slot.hash & mask
			for t.hashed[i].node != 0 {
				i = (i + 1) & mask
			}
			t.hashed[i] = slot
		}
	}
}

// strings returns the names, which share one allocation.
func (t *nameList) strings() []string {
	text, names, start := string(t.text), make([]string, len(t.ends)), 0
	for v, end := range t.ends {
		names[v], start = text[start:end], end
	}
	return names
}
