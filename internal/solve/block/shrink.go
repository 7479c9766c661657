package block

// This file moves a search to an instance that is quicker to sweep. Nodes that no
// member of a blocker under the cutoff can part are contracted. Failing that, they
// are numbered so that neighbours lie close in memory, which is what a search
// through a large mesh, ring or road map spends its time on.

import (
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/cut"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// shrunk runs solve, which seeks only sets that keep stay copies or fewer, on the
// quickest instance that has the same blockers under the cutoff.
func (s *search) shrunk(stay int64, solve func(*search)) {
	if s.offerLightNode(); s.Closed() {
		return
	}
	class, count := s.classes(stay)
	if class == nil {
		solve(s)
		return
	}
	small := &search{Bounds: s.Bounds}
	small.in, small.required = s.in.quotient(class, count, s.required)
	lostEnds := small.required == digraph.None && s.required != digraph.None || small.in.Terminals != nil && len(small.in.Terminals) == 0
	if count > 1 && !lostEnds {
		solve(small)
	}
	if s.Bounds, s.gaveUp = small.Bounds, small.gaveUp; small.best.Sets != nil {
		s.best = s.in.blocker(cut.Lift(small.best.Sets, class, count), s.required)
	}
}

// offerLightNode gives the cutoff a start, from the sink whose arcs weigh least.
func (s *search) offerLightNode() {
	in, best := s.in, digraph.None
	weight := make([]int64, in.N)
	for a, v := range in.Head {
		weight[v] = flow.Add(weight[v], in.fullPrice(a))
	}
	for _, v := range in.sinks() {
		if v != in.Root && (best == digraph.None || weight[v] < weight[best] || weight[v] == weight[best] && v < best) {
			best = v
		}
	}
	s.offerCut([]int32{best})
}

// classes returns the number, under count, that each node gets, or nil if no
// numbering is likely to pay.
func (s *search) classes(stay int64) (class []int32, count int) {
	const fitsInCache = 1 << 16 // arcs
	in, d := s.in, *s.in.Digraph
	if in.protected != nil {
		d.Count, d.Weight = in.copies(), slices.Clone(d.Weight)
		for a, c := range in.Count {
			if c == 0 {
				d.Weight[a] = digraph.Inf
			}
		}
	}
	class, count = cut.Classes(s.Ctx, digraph.Problem{Digraph: &d, K: stay + 1, Threads: in.Threads}, s.Cutoff)
	if class == nil && len(d.Head) > fitsInCache && !mixesQuickly(&d) {
		return breadthFirst(&d), in.N
	}
	return class, count
}

// quotient returns the instance whose nodes are the classes, and what becomes of
// an arc there: None if it lies within a class.
func (in *instance) quotient(class []int32, count int, arc int32) (*instance, int32) {
	d, small := *in.Digraph, *in
	if small.Digraph, d.N = &d, count; count < in.N {
		place, kept := make([]int32, len(d.Head)), int32(0)
		for a, v := range d.Head {
			if place[a] = digraph.None; class[v] != class[d.Tail[a]] {
				place[a], kept = kept, kept+1
			}
		}
		d.Tail, d.Head, d.Mate = pick(d.Tail, place, kept), pick(d.Head, place, kept), renamed(pick(d.Mate, place, kept), place)
		d.Count, d.Weight, small.protected = pick(d.Count, place, kept), pick(d.Weight, place, kept), pick(in.protected, place, kept)
		small.measure()
		arc = renamed([]int32{arc}, place)[0]
	}
	d.Tail, d.Head, d.Cost = renamed(d.Tail, class), renamed(d.Head, class), nil
	small.Root = renamed([]int32{in.Root}, class)[0]
	small.Terminals = renamed(in.Terminals, class)
	slices.Sort(small.Terminals)
	small.Terminals = slices.DeleteFunc(slices.Compact(small.Terminals), func(v int32) bool { return v == small.Root })
	return &small, arc
}

// pick moves each value to its place, if it has one. Nil stays nil.
func pick[T any](values []T, place []int32, kept int32) []T {
	if values == nil {
		return nil
	}
	picked := make([]T, kept)
	for i, at := range place {
		if at != digraph.None {
			picked[at] = values[i]
		}
	}
	return picked
}

// renamed returns the names of the numbers. Nil stays nil, and None stays None.
func renamed(numbers, name []int32) []int32 {
	numbers = slices.Clone(numbers)
	for i, x := range numbers {
		if x != digraph.None {
			numbers[i] = name[x]
		}
	}
	return numbers
}

// mixesQuickly reports whether three passes over the arcs carry a mark from one
// node to many. Then the digraph is in a good order already, or has none.
func mixesQuickly(d *digraph.Digraph) bool {
	marked, count := make([]bool, d.N), 0
	marked[d.Tail[0]] = true
	for range 3 {
		for a, u := range d.Tail {
			if v := d.Head[a]; marked[u] != marked[v] {
				marked[u], marked[v] = true, true
				if count++; count > d.N/16 {
					return true
				}
			}
		}
	}
	return false
}

// breadthFirst returns the place of each node in a backward search.
func breadthFirst(d *digraph.Digraph) []int32 {
	first, tails := digraph.Group(d.N, d.Head, func(a int) int32 { return d.Tail[a] })
	order, number := make([]int32, 0, d.N), make([]int32, d.N)
	seen := make([]bool, d.N)
	for start := range int32(d.N) {
		if seen[start] {
			continue
		}
		order, seen[start] = append(order, start), true
		for i := len(order) - 1; i < len(order); i++ {
			v := order[i]
			number[v] = int32(i)
			for _, u := range tails[first[v]:first[v+1]] {
				if !seen[u] {
					order, seen[u] = append(order, u), true
				}
			}
		}
	}
	return number
}
