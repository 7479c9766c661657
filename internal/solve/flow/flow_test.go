package flow

import (
	"math/rand/v2"
	"slices"
	"testing"
)

type arcList struct {
	n          int
	tail, head []int32
	capacity   []int64
}

func randomArcs(r *rand.Rand, n int) arcList {
	g := arcList{n: n}
	top, reach := []int64{1, 3, 100, 1<<31 - 1, 1 << 40}[r.IntN(5)], 1+r.IntN(n-1)
	for range n * (1 + r.IntN(6)) {
		u := r.IntN(n)
		v := (u + 1 + r.IntN(reach)) % n
		if r.IntN(2) == 0 {
			u, v = v, u
		}
		c := r.Int64N(top + 1)
		if r.IntN(20) == 0 {
			c = Unlimited
		}
		g.tail, g.head, g.capacity = append(g.tail, int32(u)), append(g.head, int32(v)), append(g.capacity, c)
	}
	return g
}

// plainFlow augments along shortest paths in a matrix, with the sources and
// supplies as arcs from an added node. It also returns the sink's side.
func plainFlow(g arcList, supply []int64, sink int32, limit int64) (int64, []int32) {
	room := make([][]int64, g.n+1)
	for u := range room {
		room[u] = make([]int64, g.n+1)
	}
	for a, c := range g.capacity {
		room[g.tail[a]][g.head[a]] = min(Add(room[g.tail[a]][g.head[a]], c), limit)
	}
	for v, y := range supply {
		room[g.n][v] = min(y, limit)
	}
	room[g.n][sink] = 0
	for value := int64(0); ; {
		next, side := map[int32]int32{sink: sink}, []int32{sink}
		for i := 0; i < len(side); i++ {
			for u := range int32(g.n + 1) {
				if _, seen := next[u]; !seen && room[u][side[i]] > 0 {
					next[u], side = side[i], append(side, u)
				}
			}
		}
		if _, found := next[int32(g.n)]; !found || value == limit {
			slices.Sort(side)
			return value, side
		}
		amount := limit - value
		for u := int32(g.n); u != sink; u = next[u] {
			amount = min(amount, room[u][next[u]])
		}
		for u := int32(g.n); u != sink; u = next[u] {
			room[u][next[u]] -= amount
			room[next[u]][u] += amount
		}
		value += amount
	}
}

func TestMaxMatchesPlainFlow(t *testing.T) {
	defer func(arcs, steps int) { fitsInCache, detour = arcs, steps }(fitsInCache, detour)
	fitsInCache = 20
	r, spare := rand.New(rand.NewPCG(1, 2)), new(Network)
	for round := range 600 {
		g := randomArcs(r, 2+r.IntN(40))
		f, supply := New(g.n, g.tail, g.head, g.capacity), make([]int64, g.n)
		if round%2 == 0 { // slim, in space that was used before
			f = spare.Load(g.n, Listed(g.tail, g.head, g.capacity), 1)
		}
		if round%4 == 0 {
			f.Merge()
		}
		for range 8 { // each flow must leave the network as it was
			v, sink := r.Int32N(int32(g.n)), r.Int32N(int32(g.n))
			supply[v] = []int64{0, 1, 2, 70, Unlimited}[r.IntN(5)]
			f.SetSource(v, supply[v] == Unlimited)
			f.SetSupply(v, supply[v]%Unlimited)
			if f.IsSource(sink) {
				continue
			}
			if detour = 1 + r.IntN(2); round%3 == 0 && r.IntN(2) == 0 { // the distances go stale, too
				f.Aim()
			}
			limit := int64(1) << r.IntN(50)
			want, side := plainFlow(g, supply, sink, limit)
			if got := f.Max(limit, sink); got != want {
				t.Fatalf("round %d: flow %d, want %d", round, got, want)
			}
			if got := slices.Sorted(slices.Values(f.Side())); want < limit && !slices.Equal(got, side) {
				t.Fatalf("round %d: side %v, want %v", round, got, side)
			}
		}
	}
}

func TestSweepSpreadAndConfineMatchOneFlowForEachSink(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	spread := 0
	for round := range 300 {
		g := randomArcs(r, 2+r.IntN(24))
		order, bound := Shuffled(g.n), int64(1)<<r.IntN(8)
		sinks, supply := order[1:], make([]int64, g.n)
		supply[order[0]] = Unlimited
		least, weak := bound, []int32(nil)
		for _, v := range sinks {
			if value, _ := plainFlow(g, supply, v, bound); value < bound {
				least, weak = min(least, value), append(weak, v)
			}
		}
		f := New(g.n, g.tail, g.head, g.capacity)
		f.Only(sinks)
		probe := func(_ int, sink int32, bound int64) Cut { return f.Lightest(sink, bound) }
		if got, _ := Sweep(t.Context(), f.Team(1), sinks, Cut{Value: bound}, 0, probe); got.Value != least {
			t.Fatalf("round %d: minimum cut %d, want %d", round, got.Value, least)
		}
		left := f.Spread(sinks, bound)
		spread += len(sinks) - len(left)
		if got, _ := f.Confine(t.Context(), left, bound, probe); !slices.Equal(got, weak) {
			t.Fatalf("round %d: weak nodes %v, want %v", round, got, weak)
		}
	}
	if spread < 300 {
		t.Errorf("Spread proved only %d nodes", spread)
	}
}
