package check

import (
	"container/heap"
	"fmt"
	"math/big"
	"slices"
)

// unmeasured returns the trees without their depths. A wrong cost is the graver fault, so a cheapest union is checked
// in that form first, and its depths by depthBounds.
func unmeasured(trees []Tree) []Tree {
	trees = slices.Clone(trees)
	for i := range trees {
		trees[i].Depth, trees[i].Length = nil, nil
	}
	return trees
}

// depthBounds checks the lower bounds of valid trees, where the result gives them. Each takes a search from every
// distinct root.
func (n *network) depthBounds(r *PackResult, v *Verdict) error {
	if n.Length == nil && r.LengthBound != nil {
		return absent("the graph has no lengths", field{"length_bound", true})
	}
	usable, where := n.copies, ""
	if n.Cost != nil {
		used, err := n.trees("trees", r.Trees, n.copies)
		if err != nil {
			return err
		}
		usable, where = used, " of that union"
	}
	if r.DepthBound == nil && r.LengthBound == nil {
		return nil
	}
	p := n.newPaths(usable)
	depth, length, done := 0, new(big.Rat), map[string]bool{}
	for _, tree := range r.Trees {
		if err := n.ctx.Err(); err != nil {
			return err
		}
		if done[tree.Root] {
			continue
		}
		depth, done[tree.Root] = max(depth, slices.Max(p.hops(n.index[tree.Root]))), true
		if r.LengthBound != nil {
			for _, distance := range p.lengths(n.index[tree.Root]) {
				if distance != nil && distance.Cmp(length) > 0 {
					length = distance
				}
			}
		}
	}
	if r.DepthBound != nil {
		if *r.DepthBound != depth {
			return fmt.Errorf("depth_bound is %d, but the farthest node is %s%s from a root", *r.DepthBound, plural(depth, "arc(s)"), where)
		}
		v.proved("the depths are as given, and the farthest node is %s%s from a root", plural(depth, "arc(s)"), where)
	}
	if r.LengthBound != nil {
		if r.LengthBound.Sign() < 0 || r.LengthBound.Cmp(length) > 0 {
			return fmt.Errorf("length_bound is %s, but the farthest node is at the distance %s", text(r.LengthBound), text(length))
		}
		v.proved("the lengths are as given, and some node is at a distance of %s or more", text(r.LengthBound))
	}
	return nil
}

// paths finds distances over some of the arcs.
type paths struct {
	*network
	out [][]int // arcs, by tail
}

func (n *network) newPaths(copies []int64) paths {
	p := paths{n, make([][]int, len(n.Nodes))}
	for arc, c := range copies {
		if tail, _ := n.ends(arc); c > 0 {
			p.out[tail] = append(p.out[tail], arc)
		}
	}
	return p
}

// hops returns the fewest arcs from root to each node, or −1.
func (p paths) hops(root int) []int {
	hops, queue := slices.Repeat([]int{-1}, len(p.Nodes)), []int{root}
	hops[root] = 0
	for i := 0; i < len(queue) && len(queue) < p.size; i++ {
		for _, arc := range p.out[queue[i]] {
			if tail, head := p.ends(arc); hops[head] < 0 {
				hops[head], queue = hops[tail]+1, append(queue, head)
			}
		}
	}
	return hops
}

// lengths returns the length of a shortest path from root to each node, or nil.
func (p paths) lengths(root int) []*big.Rat {
	lengths, queue := make([]*big.Rat, len(p.Nodes)), &nearestFirst{{root, new(big.Rat)}}
	for queue.Len() > 0 {
		at := heap.Pop(queue).(arrival)
		if lengths[at.node] != nil {
			continue
		}
		lengths[at.node] = at.length
		for _, arc := range p.out[at.node] {
			if _, head := p.ends(arc); lengths[head] == nil {
				heap.Push(queue, arrival{head, new(big.Rat).Add(at.length, p.Length(arc/2))})
			}
		}
	}
	return lengths
}

type arrival struct {
	node   int
	length *big.Rat
}

// nearestFirst is a heap.Interface.
type nearestFirst []arrival

func (h nearestFirst) Len() int           { return len(h) }
func (h nearestFirst) Less(i, j int) bool { return h[i].length.Cmp(h[j].length) < 0 }
func (h nearestFirst) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *nearestFirst) Push(x any)        { *h = append(*h, x.(arrival)) }

func (h *nearestFirst) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
