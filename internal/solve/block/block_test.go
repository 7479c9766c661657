package block

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/cut"
	"github.com/arbcut/arbcut/internal/testgraph"
)

// forProblems runs check on random problems, most of them with a union.
func forProblems(t *testing.T, rounds int, shape testgraph.Shape, check func(digraph.Problem) error) {
	t.Helper()
	r := rand.New(rand.NewPCG(uint64(rounds), uint64(shape.Edges)))
	for round := range testgraph.Rounds(rounds) {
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
	return checkBlocker(p, b)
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
			forProblems(t, 400, shape, func(p digraph.Problem) error {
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
		rounds := 80
		if links {
			shape.Nodes, shape.Edges, shape.Links, rounds = 4, 8, true, 20
		}
		forProblems(t, rounds, shape, func(p digraph.Problem) error {
			for a := range p.Count {
				p.Count[a] *= fewTrees/p.K + 2
			}
			p.K *= fewTrees/p.K + 2
			p.K += int64(len(p.Count)%3 - 1)
			return matches(p, Solve(t.Context(), p), testgraph.Lightest(p))
		})
	}
}

func TestBoundsHoldWhereverTheSearchStops(t *testing.T) {
	for name, shape := range shapes {
		t.Run(name, func(t *testing.T) {
			forProblems(t, 40, shape, func(p digraph.Problem) error { return boundsHold(t.Context(), p, testgraph.Lightest(p)) })
		})
	}
}

// boundsHold stops a search later and later, until it ends of itself.
func boundsHold(ctx context.Context, p digraph.Problem, want int64) error {
	for asks := 0; ; asks += 1 + asks/8 {
		fuse := testgraph.NewFuse(asks)
		b := newInstance(p).newSearch(fuse, digraph.Inf).lightest()
		if b.Lower > want || b.Value < want || b.Value == digraph.Inf && !slices.Contains(p.Weight, digraph.Inf) {
			return fmt.Errorf("after %d steps: %d to %d, want %d", asks, b.Lower, b.Value, want)
		}
		if err := testgraph.CheckBlocker(p, Minimal(ctx, p, b)); err != nil || !fuse.Blown() {
			return err
		}
	}
}

// Past the reach of brute force, the two unrooted methods check each other.
func TestMembersAgreeWithPool(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 6))
	for round := range testgraph.Rounds(120) {
		p := testgraph.Random(r, testgraph.Shape{Nodes: 24, Edges: 200, K: 1, Weights: true, Counts: round%3 == 0})
		p.Root = digraph.None
		most, _, _ := cut.MostTrees(t.Context(), p)
		p.K = max(min(most, 5)-int64(round%2), 1)
		in := newInstance(p)
		s := in.newSearch(t.Context(), digraph.Inf)
		searchThresholds(newPool(relaxation{search: s, arcs: in}))
		if err := matches(p, Solve(t.Context(), p), s.best.Value); err != nil {
			t.Fatalf("round %d: %v", round, err)
		}
	}
}

func TestWeightsAtTheLimit(t *testing.T) {
	for _, name := range []string{"weights counts", "links counts"} {
		forProblems(t, 300, shapes[name], func(p digraph.Problem) error {
			factor := digraph.Limit / (p.K + 2) / (newInstance(p).total + 1)
			for a, w := range p.Weight {
				if w != digraph.Inf && p.Count[a] > 0 {
					p.Weight[a] = max(w*factor-1, 0)
				}
			}
			return matches(p, Solve(t.Context(), p), testgraph.Lightest(p))
		})
	}
}

// ringOfCliques returns a two-way ring of cliques of six, with two arcs
// each way between neighbours, in a random order of nodes and arcs.
func ringOfCliques(r *rand.Rand, cliques int, weights int64) *digraph.Digraph {
	const size = 6
	var arcs [][2]int
	for g := range cliques {
		for i := range size * size {
			if i/size != i%size {
				arcs = append(arcs, [2]int{g*size + i/size, g*size + i%size})
			}
		}
		for _, step := range []int{1, 1, cliques - 1, cliques - 1} {
			arcs = append(arcs, [2]int{(g+step)%cliques*size + r.IntN(size), g*size + r.IntN(size)})
		}
	}
	d, name := &digraph.Digraph{N: cliques * size}, r.Perm(cliques*size)
	for _, a := range r.Perm(len(arcs)) {
		d.Tail, d.Head = append(d.Tail, int32(name[arcs[a][0]])), append(d.Head, int32(name[arcs[a][1]]))
		d.Count, d.Weight = append(d.Count, 1), append(d.Weight, 2+r.Int64N(weights))
	}
	return d
}

// The ring is large enough to be renumbered and shared among threads.
func TestLargeRingWithAnyThreads(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	for round, want := range []int64{14, 6, 14, 6} {
		if testing.Short() && round != 3 {
			continue
		}
		p := digraph.Problem{Digraph: ringOfCliques(r, 2100, int64(1+round/2)), K: 2, Root: int32(round%2 - 1)}
		alone := Solve(t.Context(), p)
		if err := matches(p, alone, want); err != nil {
			t.Fatalf("round %d: %v", round, err)
		}
		p.Threads = 4
		if together := Solve(t.Context(), p); !reflect.DeepEqual(alone, together) {
			t.Errorf("round %d: %v with one thread, %v with four", round, alone.Remove, together.Remove)
		}
	}
}
