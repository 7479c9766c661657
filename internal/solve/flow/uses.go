package flow

// This file records a flow. The record is as small as the paths that it takes.

import "slices"

// A use records the flow on an arc.
type use struct {
	arc, tail, head int32
	next            int32 // 1 + index of the previous used arc with the same tail
	amount          int64
}

// A draw records what was taken from a finite supply.
type draw struct {
	node   int32
	amount int64
}

// fewestSlots is the least length of a hash table.
const fewestSlots = 64

// slot returns the place of 1 + the index into f.used of arc a, or of 0. A wide
// arc has space for it. For slim arcs it is in a hash table.
func (f *Network) slot(a int32) *int32 {
	if f.wide != nil {
		return &f.wide[a].slot
	}
	return f.hashedSlot(a)
}

func (f *Network) hashedSlot(a int32) *int32 {
	mask := uint64(len(f.slots) - 1)
	for i := uint64(a) * 0x9e3779b97f4a7c15 >> 32; ; i++ {
		if at := &f.slots[i&mask]; *at == 0 || f.used[*at-1].arc == a {
			return at
		}
	}
}

// carried returns the flow on arc a.
func (f *Network) carried(a int32) int64 {
	if at := *f.slot(a); at != 0 {
		return f.used[at-1].amount
	}
	return 0
}

// room returns how much more can go along the via of a step.
func (f *Network) room(via int32) int64 {
	if via < 0 {
		return f.used[^via].amount
	}
	tail, room := f.At(via)
	if f.mark[tail]&sending != 0 {
		room -= f.carried(via)
	}
	return room
}

// send adds to the flow along the via of a step.
func (f *Network) send(via, tail, head int32, amount int64) {
	if via < 0 {
		f.used[^via].amount -= amount
		return
	}
	at := f.slot(via)
	if *at != 0 {
		f.used[*at-1].amount += amount
		return
	}
	u := use{arc: via, tail: tail, head: head, amount: amount}
	if f.mark[tail]&source == 0 { // no search goes on from a source
		if f.mark[tail]&sending != 0 {
			u.next = f.back[tail]
		}
		f.back[tail] = int32(len(f.used)) + 1
	}
	f.mark[tail] |= sending
	f.used = append(f.used, u)
	if *at = int32(len(f.used)); 2*len(f.used) > len(f.slots) && f.wide == nil {
		f.slots = zeroed(f.slots, 2*len(f.slots))
		f.used = slices.Grow(f.used, len(f.used)) // append would leave more garbage
		for i, u := range f.used {
			*f.slot(u.arc) = int32(i + 1)
		}
	}
}

func (f *Network) undo() {
	for _, u := range f.used {
		if f.mark[u.tail] &^= sending; f.wide != nil {
			f.wide[u.arc].slot = 0
		}
	}
	if size := len(f.slots); f.wide == nil {
		if size > max(fewestSlots, 8*len(f.used)) { // the next flow is likely to be like this one
			size /= 2
		}
		f.slots = zeroed(f.slots, size)
	}
	for _, d := range f.drawn {
		f.SetSupply(d.node, f.supply[d.node]+d.amount)
	}
	f.used, f.drawn = f.used[:0], f.drawn[:0]
}
