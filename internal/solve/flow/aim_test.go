package flow

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// The networks are large enough for searches to give up, at the usual detour.
func TestAimedFlowsMatchOthersAndSearchLess(t *testing.T) {
	const n, side = 120 * 120, 120
	r, short := rand.New(rand.NewPCG(5, 6)), 0
	for round := range 4 {
		var g arcList
		for v := range int32(n) {
			tails := []int32{v + 1, v + n - 1, v + side, v + n - side}
			for _, u := range tails {
				if round%2 == 0 {
					u = v + 1 + r.Int32N(n-1)
				}
				g.tail, g.head, g.capacity = append(g.tail, u%n), append(g.head, v), append(g.capacity, 1+r.Int64N(100))
			}
		}
		plain, aimed := New(n, g.tail, g.head, g.capacity), new(Network).Load(n, Listed(g.tail, g.head, g.capacity), 1)
		plain.SetSource(0, true)
		aimed.SetSource(0, true)
		aimed.Aim()
		for range 6 {
			sink, limit := 1+r.Int32N(n-1), 1+r.Int64N(200)
			want, got := plain.Lightest(sink, limit), aimed.Lightest(sink, limit)
			slices.Sort(want.Set)
			if slices.Sort(got.Set); got.Value != want.Value || !slices.Equal(got.Set, want.Set) {
				t.Fatalf("round %d: %d around %d nodes, want %d around %d", round, got.Value, len(got.Set), want.Value, len(want.Set))
			}
			if len(aimed.queue) < len(plain.queue)/4 {
				short++
			}
		}
	}
	if short < 6 {
		t.Errorf("aiming shortened only %d flows", short)
	}
}
