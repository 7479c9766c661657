package flow

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"sync"
	"sync/atomic"
)

// A Cut is a node set and its value. A nil Set means that none was found.
type Cut struct {
	Value int64
	Set   []int32
}

// A Probe seeks a set around the sink, avoiding the sources of team[worker],
// whose value is under bound.
type Probe func(worker int, sink int32, bound int64) Cut

// Lightest is the probe for the set of least capacity.
func (f *Network) Lightest(sink int32, bound int64) Cut {
	if value := f.Max(bound, sink); value < bound {
		return Cut{value, f.Side()}
	}
	return Cut{Value: bound}
}

// Shuffled returns the nodes 0..n-1 in an order for sweeps, which depends on n
// alone. It is a series of random samples, each about twice the last. Within a
// sample the nodes rise, so that memory is read in order.
func Shuffled(n int) []int32 {
	sample, random := make([]uint8, n), rand.NewPCG(uint64(n), 1)
	var next [66]int32
	for v := range sample {
		sample[v] = uint8(bits.Len64(random.Uint64()))
		next[sample[v]+1]++
	}
	for i := 1; i < len(next); i++ {
		next[i] += next[i-1]
	}
	order := make([]int32, n)
	for v, i := range sample {
		order[next[i]] = int32(v)
		next[i]++
	}
	return order
}

// ShuffledSinks is Shuffled for the given nodes, or for all n if they are nil.
func ShuffledSinks(n int, sinks []int32) []int32 {
	if sinks == nil {
		return Shuffled(n)
	}
	order := Shuffled(len(sinks))
	for i, place := range order {
		order[i] = sinks[place]
	}
	return order
}

// lanes is the number of pieces that a round of a sweep is cut into.
const lanes = 8

// Sweep probes each sink, with the sinks before it as sources, so that every
// set is seen once: at its first sink. If the order is random, the i-th search
// meets a source after about n/i nodes, and the sweep is near-linear.
//
// It returns the lightest cut found, or best if none is lighter, and stops
// early at a value of enough or less, or with an error when ctx ends. The
// sources are left as they were.
//
// Rounds double in length, and so take about equal time. The lanes of a round
// share nothing, so the result does not depend on the size of the team.
func Sweep(ctx context.Context, team []*Network, sinks []int32, best Cut, enough int64, probe Probe) (Cut, error) {
	done := make([]int, len(team)) // sinks[:done[w]] are sources in team[w]
	for start := 0; start < len(sinks) && best.Value > enough && ctx.Err() == nil; start = 2*start + 2 {
		length := min(start+2, len(sinks)-start)
		var found [lanes]Cut
		var taken atomic.Int32
		work := func(w int) {
			for lane := int(taken.Add(1)) - 1; lane < lanes; lane = int(taken.Add(1)) - 1 {
				cut := best
				for i := start + length*lane/lanes; i < start+length*(lane+1)/lanes && cut.Value > enough && ctx.Err() == nil; i++ {
					for ; done[w] < i; done[w]++ {
						team[w].SetSource(sinks[done[w]], true)
					}
					if c := probe(w, sinks[i], cut.Value); c.Set != nil {
						cut = c
					}
				}
				found[lane] = cut
			}
		}
		var group sync.WaitGroup
		for w := 1; w < len(team); w++ {
			group.Go(func() { work(w) })
		}
		work(0)
		group.Wait()
		for _, cut := range found {
			if cut.Value < best.Value {
				best = cut
			}
		}
	}
	for w, f := range team {
		for _, v := range sinks[:done[w]] {
			f.SetSource(v, false)
		}
	}
	return best, ctx.Err()
}

// Confine makes a source of each sink that it can prove to lie in no set with
// a value under bound, and returns the other sinks in their order. The probe
// is called for worker 0, which must be f.
func (f *Network) Confine(ctx context.Context, sinks []int32, bound int64, probe Probe) ([]int32, error) {
	const weak, passed = 1, 2
	state := make([]uint8, len(f.mark))
	var left []int32
	metWeak := false
	isPassed := func(v int32) bool {
		metWeak = metWeak || state[v] == passed
		return state[v] == passed
	}
	for _, t := range sinks {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if state[t] != weak {
			// With the weak sinks so far as sources too, a light set nearby is
			// found without a long search.
			f.AlsoSource, metWeak = isPassed, false
			cut := probe(0, t, bound)
			f.AlsoSource = nil
			if cut.Set == nil && metWeak {
				cut = probe(0, t, bound)
			}
			if cut.Set == nil {
				f.SetSource(t, true)
				continue
			}
			for _, v := range cut.Set {
				state[v] = max(state[v], weak)
			}
		}
		state[t] = passed
		left = append(left, t)
	}
	return left, nil
}
