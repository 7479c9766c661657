package digraph

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestGroupSortsStablyAcrossBlocks(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for _, n := range []int{1, 4095, 4096, 4097, 13000} {
		key, want := make([]int32, 2*n), make([][]int, n)
		for i := range key {
			key[i] = r.Int32N(int32(n))
			want[key[i]] = append(want[key[i]], i)
		}
		first, entries := Group(n, key, func(i int) int { return i })
		for v := range want {
			if got := entries[first[v]:first[v+1]]; !slices.Equal(got, want[v]) {
				t.Fatalf("n %d: key %d has %v, want %v", n, v, got, want[v])
			}
		}
	}
}
