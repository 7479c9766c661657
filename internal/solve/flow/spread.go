package flow

import "math/bits"

// trees is a set of trees, one bit for each.
type trees = uint16

// mostTrees is the largest bound that Spread can prove.
const mostTrees = 16

// Spread makes a source of each node that it can quickly prove to lie in no cut
// under bound, and returns the sinks that are left, in their order.
//
// It grows bound arc-disjoint trees from the sources, greedily, in a few passes
// that read the arcs in order. A node that all of them reach is proved. In a
// well-mixed network that is nearly every node, for a fraction of the price of
// a sweep; elsewhere the trees grow slowly, and Spread soon gives up.
func (f *Network) Spread(sinks []int32, bound int64) []int32 {
	if bound > mostTrees {
		return sinks
	}
	all := trees(1<<bound - 1)
	reached, carried := make([]trees, len(f.mark)), make([]uint8, f.Size())
	open := make([]int32, 0, len(sinks))
	for v, m := range f.mark {
		if m&source != 0 {
			reached[v] = all
		} else {
			open = append(open, int32(v))
		}
	}
	var size [mostTrees]int32
	for total := 0; len(open) > 0; {
		gained, kept := 0, 0
		for _, v := range open {
			have := reached[v]
			for a := f.first[v]; a < f.first[v+1]; a++ {
				tail, room := f.At(a)
				for offer := reached[tail] &^ have; offer != 0 && int64(carried[a]) < room; offer &^= have {
					tree := smallest(offer, &size)
					have |= 1 << tree
					size[tree]++
					carried[a]++
					gained++
				}
			}
			if reached[v] = have; have != all {
				open[kept] = v
				kept++
			}
		}
		// Go on while the trees multiply, or a pass pays for itself.
		if open = open[:kept]; gained <= 2*total && gained <= len(open)/8 {
			break
		}
		total += gained
	}
	for v, have := range reached {
		if have == all {
			f.mark[v] |= source
		}
	}
	left := open[:0]
	for _, v := range sinks {
		if reached[v] != all {
			left = append(left, v)
		}
	}
	return left
}

// smallest returns the tree of a set that has the fewest nodes.
func smallest(set trees, size *[mostTrees]int32) int {
	best := bits.TrailingZeros16(set)
	for set &= set - 1; set != 0; set &= set - 1 {
		if tree := bits.TrailingZeros16(set); size[tree] < size[best] {
			best = tree
		}
	}
	return best
}
