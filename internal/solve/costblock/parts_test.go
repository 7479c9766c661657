package costblock

import (
	"math/rand/v2"
	"testing"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/mincost"
	"github.com/arbcut/arbcut/internal/testgraph"
)

// racks returns dense, cheap groups with dear edges between them, and no k yet.
// Some nodes have light edges only, which makes it pay to split their groups.
func racks(r *rand.Rand) digraph.Problem {
	var group, weak []int
	for g := 0; g < 2 || len(group) < 7 || len(group) == 7 && r.IntN(2) == 0; g++ {
		for range min(1+r.IntN(2)+r.IntN(3), 9-len(group)) {
			group, weak = append(group, g), append(weak, r.IntN(3))
		}
	}
	d := &digraph.Digraph{N: len(group)}
	add := func(u, v int, cost, weight, count int64) {
		d.Tail, d.Head = append(d.Tail, int32(u)), append(d.Head, int32(v))
		d.Cost, d.Weight, d.Count = append(d.Cost, cost), append(d.Weight, weight), append(d.Count, count)
	}
	symmetric, links, sparse, outer := r.IntN(2) == 0, r.IntN(2) == 0, 1+r.IntN(4), 1+r.Int64N(30)
	for u := range d.N {
		for v := range d.N {
			cost, weight, count := int64(1), 1+r.Int64N([]int64{3, 20, 60}[weak[v]]), 1+r.Int64N(2)
			if group[u] != group[v] {
				cost, weight = 5, 1+r.Int64N(outer)
			} else {
				count += r.Int64N(3)
			}
			if r.IntN(25) == 0 {
				weight = []int64{0, inf}[r.IntN(2)]
			}
			if u == v || symmetric && u > v || cost > 1 && r.IntN(sparse) > 0 {
				continue
			}
			if add(u, v, cost, weight, count); symmetric {
				add(v, u, cost, weight, count)
			}
		}
	}
	for a := 0; a < len(d.Tail) && symmetric && links; a++ {
		d.Mate = append(d.Mate, int32(a^1))
	}
	return digraph.Problem{Digraph: d, Root: []int32{none, r.Int32N(int32(d.N))}[r.IntN(2)]}
}

// The bound must hold at every k, whatever blocker is known before it.
func TestPartsAgreeWithEnumeration(t *testing.T) {
	t.Parallel()
	closed := 0
	for seed := range testgraph.Rounds[uint64](60) {
		p := racks(rand.New(rand.NewPCG(seed, 9)))
		for p.K = 1; ; p.K++ {
			u, _ := mincost.Cheapest(t.Context(), p)
			if u == nil {
				break
			}
			alone(p, u, func(s *search) {
				gs, cutoff := s.newGuards(), s.Cutoff
				margin := s.weakest(gs).margin
				s.Cutoff = cutoff
				if s.boundByParts(gs); s.Lower <= margin {
					return
				}
				if s.Lower == s.Best {
					closed++
				}
				lower := s.Lower
				s.Lower, s.Cutoff = 0, lower
				if s.enumerate(); s.Cutoff < lower {
					t.Fatalf("seed %d, k %d: a blocker weighs %d, under the bound %d", seed, p.K, s.Cutoff, lower)
				}
			})
		}
	}
	if closed < 10 && !testing.Short() {
		t.Errorf("the bound closed only %d problems", closed)
	}
}

// The context ends at each step in turn, inside the guards and tables too.
func TestStoppingAmongParts(t *testing.T) {
	t.Parallel()
	for seed := range testgraph.Rounds[uint64](24) {
		p := racks(rand.New(rand.NewPCG(seed, 10)))
		p.K = 2 + int64(seed%2)
		u, _ := mincost.Cheapest(t.Context(), p)
		if u == nil {
			continue
		}
		want, _ := Solve(t.Context(), p, u)
		for asks, blown := 0, true; blown; asks += 1 + asks/8 {
			fuse := testgraph.NewFuse(asks)
			b, _ := Solve(fuse, p, u)
			if err := check(p, u.Cost, b); err != nil || b.Lower > want.Value || b.Value < want.Value {
				t.Fatalf("seed %d, step %d: %+v, want %d: %v", seed, asks, b, want.Value, err)
			}
			blown = fuse.Blown()
		}
	}
}
