package block

import (
	"cmp"
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/testgraph"
)

var repeat = flag.Int("repeat", 1, "multiply the number of random problems")

// forProblems runs check on random problems, most of them with a union.
func forProblems(t *testing.T, rounds int, shape testgraph.Shape, check func(digraph.Problem) error) {
	t.Helper()
	r := rand.New(rand.NewPCG(uint64(rounds), uint64(shape.Edges)))
	for round := range rounds * *repeat {
		p := testgraph.Random(r, shape)
		for p.K > 1 && round%8 > 0 && !testgraph.HasUnion(p, p.Count) {
			p.K--
		}
		if err := check(p); err != nil {
			t.Fatalf("round %d: %v\nk %d, root %d, %+v", round, err, p.K, p.Root, *p.Digraph)
		}
	}
}

func matches(p digraph.Problem, b digraph.Blocker, want int64) error {
	if b.Value != want || b.Lower != want {
		return fmt.Errorf("value %d, lower bound %d, want %d", b.Value, b.Lower, want)
	}
	return testgraph.CheckBlocker(p, b)
}

var shapes = map[string]testgraph.Shape{
	"unit":           {Nodes: 8, Edges: 44, K: 5},
	"counts":         {Nodes: 7, Edges: 28, K: 12, Counts: true},
	"weights":        {Nodes: 8, Edges: 48, K: 5, Weights: true},
	"weights counts": {Nodes: 7, Edges: 30, K: 9, Weights: true, Counts: true},
	"links":          {Nodes: 6, Edges: 16, K: 6, Links: true},
	"links weights":  {Nodes: 6, Edges: 16, K: 6, Links: true, Weights: true},
	"links counts":   {Nodes: 5, Edges: 10, K: 8, Links: true, Weights: true, Counts: true},
}

func TestSolveMatchesBruteForce(t *testing.T) {
	for name, shape := range shapes {
		t.Run(name, func(t *testing.T) {
			forProblems(t, 800, shape, func(p digraph.Problem) error {
				want := testgraph.Lightest(p)
				var wrong error
				p.Progress = func(lower, upper int64) {
					if lower > want || upper < want {
						wrong = fmt.Errorf("progress %d to %d, want %d", lower, upper, want)
					}
				}
				err := matches(p, Solve(t.Context(), p), want)
				if p.Progress = nil; err != nil || want == digraph.Inf {
					return cmp.Or(err, wrong)
				}
				if b := Below(t.Context(), p, want); b.Value != digraph.Inf || b.Lower < want {
					return fmt.Errorf("%+v is below the optimum %d", b, want)
				}
				return cmp.Or(wrong, matches(p, Below(t.Context(), p, want+1), want))
			})
		})
	}
}

func TestLargeK(t *testing.T) {
	for _, links := range []bool{false, true} {
		shape := testgraph.Shape{Nodes: 4, Edges: 12, K: 6, Weights: true, Counts: true}
		if links {
			shape.Edges, shape.Links = 6, true
		}
		forProblems(t, 150, shape, func(p digraph.Problem) error {
			for a := range p.Count {
				p.Count[a] *= fewTrees/p.K + 2
			}
			p.K *= fewTrees/p.K + 2
			p.K -= int64(len(p.Count) % 3)
			return matches(p, Solve(t.Context(), p), testgraph.Lightest(p))
		})
	}
}

// A fuse is a context that ends once it has been asked often enough.
type fuse struct {
	context.Context
	left int
}

func (f *fuse) Err() error {
	if f.left--; f.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestBoundsHoldWhereverTheSearchStops(t *testing.T) {
	for name, shape := range shapes {
		t.Run(name, func(t *testing.T) {
			forProblems(t, 60, shape, func(p digraph.Problem) error {
				want := testgraph.Lightest(p)
				for asks := 0; ; asks += 1 + asks/8 {
					ctx := &fuse{t.Context(), asks}
					b := newInstance(p).lightest(ctx, digraph.Inf, digraph.None)
					if b.Lower > want || b.Value < want || b.Value == digraph.Inf && !slices.Contains(p.Weight, digraph.Inf) {
						return fmt.Errorf("after %d steps: %d to %d, want %d", asks, b.Lower, b.Value, want)
					}
					if err := testgraph.CheckBlocker(p, Minimal(t.Context(), p, b)); err != nil || ctx.left >= 0 {
						return err
					}
				}
			})
		})
	}
}

// allMinimal returns the weight of every minimal blocker, by its entries.
func allMinimal(p digraph.Problem) map[string]int64 {
	found := map[string]int64{}
	var try func(a int32, remove []digraph.Removal, weight int64)
	try = func(a int32, remove []digraph.Removal, weight int64) {
		if !testgraph.HasUnion(p, testgraph.Left(p.Digraph, remove)) {
			for i := range remove {
				fewer := slices.Clone(remove)
				if fewer[i].Count--; !testgraph.HasUnion(p, testgraph.Left(p.Digraph, fewer)) {
					return
				}
			}
			found[fmt.Sprint(remove)] = weight
			return
		}
		for ; int(a) < len(p.Count); a++ {
			if p.Weight[a] == digraph.Inf || p.Mate != nil && p.Mate[a] != digraph.None && p.Mate[a] < a {
				continue
			}
			for c := range p.Count[a] {
				try(a+1, append(slices.Clip(remove), digraph.Removal{Arc: a, Count: c + 1}), weight+(c+1)*p.Weight[a])
			}
		}
	}
	try(0, nil, 0)
	return found
}

func TestTopMatchesBruteForce(t *testing.T) {
	for _, shape := range []testgraph.Shape{
		{Nodes: 4, Edges: 11, K: 3},
		{Nodes: 5, Edges: 12, K: 3, Weights: true},
		{Nodes: 3, Edges: 6, K: 4, Weights: true, Counts: true},
		{Nodes: 5, Edges: 9, K: 3, Weights: true, Links: true},
		{Nodes: 4, Edges: 5, K: 4, Counts: true, Links: true},
	} {
		n := 0
		forProblems(t, 150, shape, func(p digraph.Problem) error {
			n = n%17 + 1
			all := allMinimal(p)
			var want, got []int64
			for _, weight := range all {
				want = append(want, weight)
			}
			slices.Sort(want)
			top, moreTies, complete := Top(t.Context(), p, n)
			for _, b := range top {
				if _, ok := all[fmt.Sprint(b.Remove)]; !ok {
					return fmt.Errorf("%v is listed twice or is no minimal blocker", b.Remove)
				} else if err := testgraph.CheckBlocker(p, b); err != nil {
					return err
				}
				delete(all, fmt.Sprint(b.Remove))
				got = append(got, b.Value)
			}
			if !complete || !slices.Equal(got, want[:min(n, len(want))]) || moreTies != (len(want) > n && want[n] == want[n-1]) {
				return fmt.Errorf("top %d: %v, more ties %v, complete %v; want the start of %v", n, got, moreTies, complete, want)
			}
			return nil
		})
	}
}

func TestThreadsDoNotChangeTheAnswer(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	for round := range 4 {
		p := testgraph.Random(r, testgraph.Shape{Nodes: 2, Edges: 1, K: 1})
		const groups, size = 2000, 6
		d := &digraph.Digraph{N: groups * size}
		add := func(u, v int32) {
			d.Tail, d.Head, d.Count = append(d.Tail, u), append(d.Head, v), append(d.Count, 1)
			d.Weight = append(d.Weight, 2+r.Int64N(int64(1+round/2*2)))
		}
		for g := range int32(groups) {
			for i := range int32(size * size) {
				if i/size != i%size {
					add(g*size+i/size, g*size+i%size)
				}
			}
			for _, step := range []int32{1, 7, 50, 1 + r.Int32N(groups-1)} {
				add((g+step)%groups*size+r.Int32N(size), g*size+r.Int32N(size))
			}
		}
		p.Digraph, p.K, p.Root = d, 2, int32(round%2-1)
		alone := Solve(t.Context(), p)
		if err := testgraph.CheckBlocker(p, alone); err != nil || alone.Value == 0 {
			t.Fatalf("round %d: value %d: %v", round, alone.Value, err)
		}
		p.Threads = 4
		if together := Solve(t.Context(), p); !reflect.DeepEqual(alone, together) {
			t.Errorf("round %d: %v with one thread, %v with four", round, alone.Remove, together.Remove)
		}
	}
}
