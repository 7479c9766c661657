package build

import (
	"bytes"
	"hash/maphash"

	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// A nameList holds no pointers, so it costs the garbage collector nothing.
type nameList struct {
	text []byte // the names, one after another
	ends []int  // of each name in text
}

func (l *nameList) Len() int { return len(l.ends) }

func (l *nameList) Name(v int32) []byte {
	if v == 0 {
		return l.text[:l.ends[0]]
	}
	return l.text[l.ends[v-1]:l.ends[v]]
}

func (l *nameList) record(name []byte) {
	l.text = append(roomFor(l.text, len(name)), name...)
	l.ends = append(roomFor(l.ends, 1), len(l.text))
}

// roomFor makes room for n more items. It quadruples a slice that lacks it, since pages
// that stay empty cost nothing, while the small steps of append leave four times
// the slice behind as garbage.
func roomFor[T any](items []T, n int) []T {
	if len(items)+n <= cap(items) {
		return items
	}
	factor := 4
	if len(items) > 1<<22 {
		factor = 2
	}
	return append(make([]T, 0, factor*len(items)+n), items...)
}

// strings returns the names, which share one allocation.
func (l *nameList) strings() []string {
	text, names, start := string(l.text), make([]string, len(l.ends)), 0
	for v, end := range l.ends {
		names[v], start = text[start:end], end
	}
	return names
}

// A nameTable numbers names in the order that it first sees them. In a large
// graph, the time of a look-up is that of its cache misses.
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
	// key has the name's length in its low lengthBits. Above them are the bytes
	// of a short name, or the start in text of a long one.
	key  uint64
	hash uint32
	node int32 // plus one, or 0
}

const (
	pageSize     = 64
	indexedBelow = 1 << 26
	shortName    = 7
	lengthBits   = 8
	batchSize    = 256
)

func newNameTable() nameTable {
	return nameTable{seed: maphash.MakeSeed(), hashed: make([]hashSlot, 64), slots: make([]int32, pageSize)}
}

// add returns the node with a name, which is new if need be.
func (t *nameTable) add(name []byte) int32 { return t.fill(t.slot(name), name) }

// fill returns the node in a name's slot, which is new if that is empty.
func (t *nameTable) fill(slot *int32, name []byte) int32 {
	if *slot == 0 {
		t.record(name)
		*slot = int32(t.Len())
	}
	return *slot - 1
}

// Find returns the node with a name, or −1.
func (t *nameTable) Find(name []byte) int32 { return *t.slot(name) - 1 }

func (t *nameTable) Has(name []byte) bool { return *t.slot(name) != 0 }

// index returns the number that a name spells in the plainest way, if it is small.
func index(name []byte) (int, bool) {
	n, ok := scan.WholeNumber(name)
	return int(n), ok && n < indexedBelow && (name[0] != '0' || len(name) == 1)
}

// slot returns the place for the node with a name. An empty one is ready for
// the name to be recorded next.
func (t *nameTable) slot(name []byte) *int32 {
	n, ok := index(name)
	if !ok {
		return t.hashedSlot(name, t.hash(name))
	}
	return t.indexedSlot(n)
}

func (t *nameTable) indexedSlot(n int) *int32 {
	page := n / pageSize
	if page >= len(t.pages) {
		t.pages = append(t.pages, make([]int32, page+1-len(t.pages))...)
	}
	if t.pages[page] == 0 {
		t.pages[page] = int32(len(t.slots))
		t.slots = roomFor(t.slots, pageSize)[:len(t.slots)+pageSize]
	}
	return &t.slots[int(t.pages[page])+n%pageSize]
}

func (t *nameTable) hashedSlot(name []byte, hash uint32) *int32 {
	if 2*t.used >= len(t.hashed) {
		t.rehash()
	}
	const longest = 1<<lengthBits - 1 // stands for any greater length too
	key := uint64(min(len(name), longest))
	if len(name) <= shortName {
		for i, c := range name {
			key |= uint64(c) << (lengthBits + 8*i)
		}
	} else {
		key |= uint64(len(t.text)) << lengthBits
	}

	mask := uint32(len(t.hashed) - 1)
	for i := hash & mask; ; i = (i + 1) & mask {
		slot, same := &t.hashed[i], false
		switch start := slot.key >> lengthBits; {
		case slot.node == 0:
			slot.key, slot.hash = key, hash
			t.used++
			return &slot.node
		case slot.hash != hash || uint8(slot.key) != uint8(key):
		case len(name) <= shortName:
			same = slot.key == key
		case len(name) < longest:
			same = bytes.Equal(t.text[start:][:len(name)], name)
		default:
			same = bytes.Equal(t.Name(slot.node-1), name)
		}
		if same {
			return &slot.node
		}
	}
}

func (t *nameTable) hash(name []byte) uint32 { return uint32(maphash.Bytes(t.seed, name)) }

func (t *nameTable) rehash() {
	old := t.hashed
	t.hashed, t.used = make([]hashSlot, 2*len(old)), 0
	mask := uint32(len(t.hashed) - 1)
	for _, slot := range old {
		if slot.node != 0 {
			i := slot.hash & mask
			for t.hashed[i].node != 0 {
				i = (i + 1) & mask
			}
			t.hashed[i] = slot
			t.used++
		}
	}
}

// addAll appends to nodes those of up to batchSize names of a list, from start on.
func (t *nameTable) addAll(nodes []int32, list *nameList, start int32) []int32 {
	var (
		numbers, indexed = make([]int32, 0, batchSize), make([]int32, 0, batchSize) // −1 for a hashed name; in slots
		hashes           = make([]uint32, 0, batchSize)
	)
	for i := start; i < min(start+batchSize, int32(list.Len())); i++ {
		name := list.Name(i)
		n, ok := index(name)
		if !ok {
			n, hashes = -1, append(hashes, t.hash(name))
		} else if n/pageSize < len(t.pages) {
			indexed = append(indexed, t.pages[n/pageSize]+int32(n%pageSize))
		}
		numbers = append(numbers, int32(n))
	}
	t.prefetch(indexed, hashes)
	for i, n := range numbers {
		if name := list.Name(start + int32(i)); n >= 0 {
			nodes = append(nodes, t.fill(t.indexedSlot(int(n)), name))
		} else {
			nodes, hashes = append(nodes, t.fill(t.hashedSlot(name, hashes[0]), name)), hashes[1:]
		}
	}
	return nodes
}

// prefetch brings into the cache what some look-ups will read. Each of its short
// loops makes one load for every name, so that the misses overlap.
func (t *nameTable) prefetch(indexed []int32, hashes []uint32) {
	sum, mask := t.touched, uint32(len(t.hashed)-1)
	for _, slot := range indexed {
		sum += t.slots[slot]
	}
	for _, hash := range hashes {
		sum += t.hashed[hash&mask].node + t.hashed[(hash+1)&mask].node
	}
	long := make([]uint64, 0, batchSize)
	for _, hash := range hashes {
		i := hash & mask
		for t.hashed[i].node != 0 && t.hashed[i].hash != hash {
			i = (i + 1) & mask
		}
		if slot := t.hashed[i]; slot.node != 0 && uint8(slot.key) > shortName {
			long = append(long, slot.key)
		}
	}
	for _, key := range long {
		text := t.text[key>>lengthBits:][:uint8(key)]
		sum += int32(text[0] + text[len(text)-1])
	}
	t.touched = sum
}
