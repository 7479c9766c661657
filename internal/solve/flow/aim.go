package flow

// This file shortens the searches from a sink whose sources are few and far.
//
// A breadth-first search for such a source visits much of the network, for each
// path. An aimed one goes on from the node that is fewest arcs from a source, and
// so visits little more than the path. The distances are found once, and ignore
// capacities and the flow. They only set the order, so wrong ones cost only time.

import "math"

// NodesPerSink is how many nodes each of a few sinks has to itself. It is a
// variable for the tests.
var NodesPerSink = 1 << 12

// FewSinks reports whether a sweep of so many sinks among n nodes should Aim.
func FewSinks(sinks, n int) bool { return sinks <= n/NodesPerSink }

// Aim makes later flows head for the present sources where no other is near.
func (f *Network) Aim() {
	n := len(f.mark)
	next, heads := make([]int32, n+2), make([]int32, f.Size())
	for a := range int32(len(heads)) {
		tail, _ := f.At(a)
		next[tail+2]++
	}
	for v := range n {
		next[v+2] += next[v+1]
	}
	order, distance := make([]int32, 0, n), make([]int32, n)
	for v := range int32(n) {
		for a, end := f.Entering(v); a < end; a++ {
			tail, _ := f.At(a)
			heads[next[tail+1]] = v
			next[tail+1]++
		}
		if distance[v] = unreached; f.IsSource(v) {
			order, distance[v] = append(order, v), 0
		}
	}
	for i := 0; i < len(order); i++ {
		u := order[i]
		for _, v := range heads[next[u]:next[u+1]] {
			if distance[v] == unreached {
				order, distance[v] = append(order, v), distance[u]+1
			}
		}
	}
	f.distance = distance
}

// IsAimed reports whether Aim was called.
func (f *Network) IsAimed() bool { return f.distance != nil }

// unreached is the distance of a node that no source has a path to.
const unreached = math.MaxInt32

// detour is how many steps a short search may take for each arc between its sink
// and the sources. It is a variable for the tests.
var detour = 16

// fillNearby sends what short searches can: breadth-first ones until one gives up,
// then aimed ones. Each of those that gives up halves the width. It reports whether
// the flow is complete, after work that is linear at worst.
func (f *Network) fillNearby(sinks []int32) bool {
	if len(sinks) == 0 || f.distance[sinks[0]] == unreached {
		return false
	}
	plan := plan{most: detour * (int(f.distance[sinks[0]]) + detour)}
	if plan.most > len(f.mark)/detour { // the network is long and thin, so no search is short
		return false
	}
	for width, effort := f.need, len(f.mark); effort > 0; effort -= len(f.queue) {
		need := f.need
		if width = f.search(sinks, min(width, need), plan); f.need == 0 || width == 0 {
			return true
		}
		switch {
		case f.need < need || len(f.queue) <= plan.most:
		case !plan.aimed:
			plan.aimed, plan.most = true, max(plan.most, len(f.mark)/(2*detour))
		case width > 2:
			width /= 2
		default: // most likely a cut lies near the sources
			return f.search(sinks, 1, unbounded) == 0 || f.need == 0
		}
	}
	return false
}

// A frontier is a binary heap of the steps that an aimed search has yet to go on
// from. The nearest to a source is on top and, of equals, the latest.
type frontier []uint64

func (h *frontier) push(distance, step int32) {
	key, i := uint64(distance)<<32|uint64(^uint32(step)), len(*h)
	*h = append(*h, key)
	for ; i > 0 && (*h)[(i-1)/2] > key; i = (i - 1) / 2 {
		(*h)[i] = (*h)[(i-1)/2]
	}
	(*h)[i] = key
}

func (h *frontier) pop() (step int32) {
	keys, last := *h, len(*h)-1
	top, i := keys[0], 0
	for child := 1; child < last; i, child = child, 2*child+1 {
		if keys[child+1] < keys[child] {
			child++
		}
		if keys[child] >= keys[last] {
			break
		}
		keys[i] = keys[child]
	}
	keys[i], *h = keys[last], keys[:last]
	return int32(^uint32(top))
}

// nearest returns the step that an aimed search goes on from, after so many turns.
func (f *Network) nearest(queue []step, turns int32) int32 {
	if turns == 0 {
		f.frontier = f.frontier[:0]
	}
	for i := turns + int32(len(f.frontier)); int(i) < len(queue); i++ {
		f.frontier.push(f.distance[queue[i].node], i)
	}
	return f.frontier.pop()
}
