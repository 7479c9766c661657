package pack

// A table holds one witness, in space proportional to its size. It is a hash
// table with linear probing, and is never full.
type table struct {
	slots []slot
	used  int
}

// A slot describes a node or an arc that the flow has passed.
type slot struct {
	// key is the node, or ^a for arc a, or 0 if the slot is empty.
	key int32
	// next is the key of a node's first arc out, or of an arc's next with the
	// same tail, or 0, or unlisted.
	next int32
	// amount is the flow on an arc, or the flow that ends at a node.
	amount int64
}

// unlisted is the next of an arc that carries nothing and has left its tail's list.
const unlisted = 1

// reset empties the table, and makes room for about size keys.
func (t *table) reset(size int) {
	if want := size + size/2 + 4; len(t.slots) < want {
		t.slots = make([]slot, want)
	} else {
		clear(t.slots)
	}
	t.used = 0
}

// find returns the slot of key, or the empty one where it would go.
func (t *table) find(key int32) *slot {
	hash := uint32(key) * 0x9e3779b1
	for i := int(uint64(hash) * uint64(len(t.slots)) >> 32); ; {
		if s := &t.slots[i]; s.key == key || s.key == 0 {
			return s
		}
		if i++; i == len(t.slots) {
			i = 0
		}
	}
}

func (t *table) amount(key int32) int64 { return t.find(key).amount }

// slot returns the slot of key, adding it if need be. Adding may move the others.
func (t *table) slot(key int32) *slot {
	s := t.find(key)
	if s.key != 0 {
		return s
	}
	if t.used++; 5*t.used > 4*len(t.slots) {
		old := t.slots
		t.slots = make([]slot, 2*len(old))
		for _, s := range old {
			if s.key != 0 {
				*t.find(s.key) = s
			}
		}
		s = t.find(key)
	}
	s.key = key
	return s
}
