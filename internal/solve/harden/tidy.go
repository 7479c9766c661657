package harden

// This file finishes a repair: it completes one, drops its spare edges, and
// finds the weak sets that its edges mend.

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// effort bounds the work, in arcs looked at, of a step that only improves an answer.
const effort = 1 << 25

// roundUp makes a repair of a point. It drops first the edges that the rounding made dearest.
func (m *model) roundUp(point []float64) error {
	var used []int
	for j, e := range m.columns {
		if point[j] > 1e-4 && int(e.Tail) < m.N {
			used = append(used, j)
		}
	}
	whole := func(j int) float64 { return min(math.Ceil(point[j]-1e-4), float64(m.columns[j].Count)) }
	added := func(j int) float64 { return float64(m.columns[j].Price) * (whole(j) - point[j] + 1e-3) }
	slices.SortStableFunc(used, func(i, j int) int { return cmp.Compare(added(j), added(i)) })
	add := make([]Edge, len(used))
	for i, j := range used {
		add[i] = m.columns[j]
		add[i].Count = int64(whole(j))
	}
	return m.finish(add)
}

// finish completes and trims some edges, and keeps them if they are the best repair.
func (s *solver) finish(add []Edge) error {
	add, err := s.complete(add)
	if err != nil {
		return err
	}
	if s.keep(add); !s.Closed() {
		add, err = s.trim(s.Ctx, add, digraph.Inf)
		s.keep(add)
	}
	return err
}

// complete adds edges until the network holds, each time the cheapest that
// enters the sets of an obstruction.
func (s *solver) complete(add []Edge) ([]Edge, error) {
	for {
		sets, err := s.obstruction(s.Ctx, add)
		if err != nil || sets == nil {
			return add, err
		}
		d, _ := s.separator.ofSubpartition(sets)
		member, taken := s.separator.mark(sets), map[int32]int64{}
		for _, e := range add {
			d.need, taken[e.Candidate] = d.need-e.Count*d.counts(member[e.Tail], member[e.Head], s.Links), e.Count
		}
		var best Edge
		if s.Candidates == nil {
			smallest := slices.MinFunc([]int{0, 1}, func(a, b int) int { return len(sets[a]) - len(sets[b]) })
			best = s.pair(sets[1-smallest][len(add)%len(sets[1-smallest])], sets[smallest][0], s.K+s.Survive)
		}
		for _, e := range s.items {
			if s.Candidates != nil {
				e.Count -= taken[e.Candidate]
			}
			if e.Count > 0 && d.counts(member[e.Tail], member[e.Head], s.Links) > 0 && (best.Count == 0 || e.Price < best.Price) {
				best = e
			}
		}
		best.Count = min(best.Count, max(d.need/2, 1))
		add = merged(append(add, best))
	}
}

// trim returns a repair without the spare edges of at most the given price. It
// drops the earliest first. If ctx ends, what it returns is still a repair.
func (s *solver) trim(ctx context.Context, add []Edge, price int64) ([]Edge, error) {
	if !slices.ContainsFunc(add, func(e Edge) bool { return e.Price <= price }) {
		return add, nil
	}
	add = slices.Clone(add)
	d := s.with(add)
	f := flow.New(d.N, d.Tail, d.Head, d.Count)
	var err error
	for i := 0; i < len(add) && err == nil; i++ {
		switch e := &add[i]; {
		case e.Price > price:
		case s.Root != digraph.None:
			e.Count -= s.dropSpare(f, *e)
			err = ctx.Err()
		case e.Price == 0 || i*len(d.Tail) < effort/8:
			for least, enough, step := int64(0), e.Count, int64(1); least < enough && err == nil; e.Count, step = enough, min(2*step, enough) {
				var sets [][]int32
				e.Count = max((least+enough)/2, enough-step) // most edges have few copies to spare
				if sets, err = s.obstruction(ctx, add); err == nil && sets == nil {
					enough = e.Count
				} else {
					least = e.Count + 1
				}
			}
		}
	}
	return slices.DeleteFunc(add, func(e Edge) bool { return e.Count == 0 }), err
}

// dropSpare takes from f the copies of e that K trees from the root can do
// without, and returns their number.
func (s *solver) dropSpare(f *flow.Network, e Edge) int64 {
	spare := e.Count
	if s.Links || e.Head != s.Root {
		spare = s.across(f, e.Tail, e.Head, s.K+e.Count).Value - s.K
	}
	if *roomFrom(f, e.Tail, e.Head) -= spare; s.Links {
		*roomFrom(f, e.Head, e.Tail) -= spare
	}
	return spare
}

// roomFrom returns the capacity from tail to head, or nil if f has no such arc.
func roomFrom(f *flow.Network, tail, head int32) *int64 {
	in := f.In(head)
	for i := range in {
		if in[i].Tail == tail {
			return &in[i].Room
		}
	}
	return nil
}

// across returns the weakest set under a limit that a tree may have to enter by
// an arc from tail to head.
func (s *solver) across(f *flow.Network, tail, head int32, limit int64) flow.Cut {
	sources := []int32{tail}
	if !s.Links && s.Root != digraph.None {
		sources = append(sources, s.Root)
	}
	for _, v := range sources {
		f.SetSource(v, true)
		defer f.SetSource(v, false)
	}
	return f.Lightest(head, limit)
}

// mends returns, for each edge, one or two sets that it enters and that under
// K+Survive old arcs do. With a root, they would be too weak without that edge.
// Sets of several nodes take a flow each, so in a large network only the first
// edges get them.
func (s *solver) mends(ctx context.Context, add []Edge) [][][]int32 {
	if len(add) == 0 {
		return nil
	}
	d, weak := s.Digraph, s.K+s.Survive
	if s.Root != digraph.None {
		d, weak = s.with(add).Digraph, s.K+1
	}
	f, degree := flow.New(s.N, d.Tail, d.Head, d.Count), make([]int64, s.N)
	for a, v := range d.Head {
		degree[v] += d.Count[a]
	}
	all, flows := make([][][]int32, len(add)), 16+effort/(len(s.Tail)+8*s.N)
	for i, e := range add {
		arcs := [][2]int32{{e.Head, e.Tail}, {e.Tail, e.Head}}[2-s.arcsEach():]
		for _, arc := range arcs {
			if degree[arc[1]] < weak {
				all[i] = append(all[i], []int32{arc[1]})
			}
		}
		if all[i] != nil || flows <= 0 || ctx.Err() != nil || !s.Links && e.Head == s.Root {
			continue
		}
		flows--
		for _, arc := range arcs {
			if c := s.across(f, arc[0], arc[1], weak); c.Set != nil && (all[i] == nil || len(c.Set) < len(all[i][0])) {
				all[i] = [][]int32{c.Set}
			}
		}
	}
	return all
}
