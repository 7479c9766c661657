package mincost

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/arbcut/arbcut/internal/digraph"
)

// BenchmarkCheapest runs on five random cycles through 200,000 nodes.
func BenchmarkCheapest(b *testing.B) {
	for _, costs := range []int64{2, 1_000_000} {
		r := rand.New(rand.NewPCG(1, 1))
		d := &digraph.Digraph{N: 200_000}
		for range 5 {
			order := r.Perm(d.N)
			for i, v := range order {
				d.Tail, d.Head = append(d.Tail, int32(v)), append(d.Head, int32(order[(i+1)%d.N]))
				d.Count, d.Cost = append(d.Count, 1), append(d.Cost, r.Int64N(costs))
			}
		}
		for _, p := range []digraph.Problem{{K: 1}, {K: 1, Root: none}, {K: 2}, {K: 2, Root: none}} {
			b.Run(fmt.Sprintf("costs=%d/k=%d/rooted=%t", costs, p.K, p.Root != none), func(b *testing.B) {
				for p.Digraph = d; b.Loop(); {
					if u, err := Cheapest(b.Context(), p); u == nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
