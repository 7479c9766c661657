package block

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/cut"
	"github.com/arbcut/arbcut/internal/testgraph"
)

func addLink(d *digraph.Digraph, u, v int, count, weight int64) {
	a := int32(len(d.Tail))
	d.Tail, d.Head, d.Mate = append(d.Tail, int32(u), int32(v)), append(d.Head, int32(v), int32(u)), append(d.Mate, a+1, a)
	d.Count, d.Weight = append(d.Count, count, count), append(d.Weight, weight, weight)
}

// clusters returns a nearly regular graph of links, with some nodes blown up into
// dense parts. Its best obstructions have many members, clusters among them.
func clusters(r *rand.Rand, nodes int) *digraph.Digraph {
	palette := [][]int64{
		{1, 2, 3, 4, 5, 6, 7, 8, 9}, {1, 1, 20, 21}, {0, 1, 5, 9, digraph.Inf}, {1, 30, 1000, 40000}, {4, 4, 6, digraph.Inf}, {3},
	}[r.IntN(6)]
	d, name := &digraph.Digraph{N: nodes}, r.Perm(nodes)
	link := func(u, v int, count int64) { addLink(d, u, v, count, palette[r.IntN(len(palette))]) }
	var parts [][]int
	for widest := 1 + r.IntN(3); len(name) > 0; {
		part := name[:1+r.IntN(min(widest, len(name), nodes-2))]
		for i, u := range part {
			for _, v := range part[:i] {
				link(u, v, 1+r.Int64N(5))
			}
		}
		parts, name = append(parts, part), name[len(part):]
	}
	for range 1 + r.IntN(4) {
		if r.IntN(3) > 0 {
			r.Shuffle(len(parts), func(i, j int) { parts[i], parts[j] = parts[j], parts[i] })
		}
		for i, from := range parts {
			to := parts[(i+1)%len(parts)]
			link(from[r.IntN(len(from))], to[r.IntN(len(to))], []int64{0, 1, 1, 1, 1, 1, 1, 2}[r.IntN(8)])
		}
	}
	return d
}

// atEveryK runs check on graphs of clusters, for each k that has a union.
func atEveryK(t *testing.T, rounds, fewest, most int, check func(digraph.Problem) error) {
	t.Helper()
	r := rand.New(rand.NewPCG(uint64(fewest), uint64(most)))
	for round := range testgraph.Rounds(rounds) {
		p := digraph.Problem{Digraph: clusters(r, fewest+r.IntN(most-fewest+1)), Root: digraph.None}
		for p.K, _, _ = cut.MostTrees(t.Context(), p); p.K > 1; p.K-- {
			if err := check(p); err != nil {
				t.Fatalf("round %d: %v\nk %d, %+v", round, err, p.K, *p.Digraph)
			}
		}
	}
}

func TestLinksMatchBruteForceAtEveryK(t *testing.T) {
	withClusters := 0
	atEveryK(t, 60, 4, 7, func(p digraph.Problem) error {
		want := testgraph.Lightest(p)
		var wrong error
		p.Progress = func(lower, upper int64) {
			if lower > want || upper < want {
				wrong = fmt.Errorf("progress %d to %d, want %d", lower, upper, want)
			}
		}
		b := Solve(t.Context(), p)
		if len(b.Sets) > 2 && slices.ContainsFunc(b.Sets, func(set []int32) bool { return len(set) > 1 }) {
			withClusters++
		}
		// Uncontracted, the dense parts must be found as clusters.
		return cmp.Or(matches(p, b, want), matches(p, byOneMethod(t, p, func(s *search) { s.selectInRounds() }), want), wrong)
	})
	if withClusters == 0 {
		t.Error("no answer has a cluster among three members")
	}
}

// byOneMethod solves a problem of links from its best pair, with no other help.
func byOneMethod(t *testing.T, p digraph.Problem, method func(*search)) digraph.Blocker {
	s := newInstance(p).newSearch(t.Context(), digraph.Inf)
	if s.offerBestPair(); !s.Closed() {
		method(s)
	}
	if s.best.Lower = s.best.Value; s.best.Sets == nil {
		return s.best
	}
	return Minimal(t.Context(), p, s.best)
}

// Past the reach of brute force, listing members and choosing them check each other.
func TestSelectionAgreesWithChooser(t *testing.T) {
	atEveryK(t, 16, 8, 12, func(p digraph.Problem) error {
		want := byOneMethod(t, p, func(s *search) { s.chooseMembers(p.K / 2) }).Value
		return cmp.Or(matches(p, Solve(t.Context(), p), want), matches(p, byOneMethod(t, p, func(s *search) { s.selectInRounds() }), want))
	})
}

func TestLinksStopAnywhere(t *testing.T) {
	atEveryK(t, 8, 6, 14, func(p digraph.Problem) error {
		return boundsHold(t.Context(), p, Solve(t.Context(), p).Value)
	})
}

func TestTopOfLinksAtEveryK(t *testing.T) {
	atEveryK(t, 30, 4, 5, func(p digraph.Problem) error {
		removals := int64(1)
		for a := 0; a < len(p.Count); a += 2 {
			removals *= p.Count[a] + 1
		}
		if removals > 2000 {
			return nil
		}
		return checkTop(t.Context(), p, 12)
	})
}

func TestShortListOfClustersIsTheCheapestPart(t *testing.T) {
	prices := func(clusters []listedSet, limit int64) (under []int64) {
		for _, c := range clusters {
			if c.price < limit {
				under = append(under, c.price)
			}
		}
		return slices.Sorted(slices.Values(under))
	}
	shortened := 0
	atEveryK(t, 20, 20, 30, func(p digraph.Problem) error {
		s := newInstance(p).newSearch(t.Context(), digraph.Inf)
		if s.offerBestPair(); s.Closed() || s.Best == digraph.Inf {
			return nil
		}
		l := newLister(s)
		few, limit := l.clusters(1)
		all, _ := l.clusters(1 << 20)
		if len(few) < len(all) {
			shortened++
		}
		if got, want := prices(few, digraph.Inf), prices(all, limit); !slices.Equal(got, want) {
			return fmt.Errorf("prices %v under %d, want %v", got, limit, want)
		}
		return nil
	})
	if shortened == 0 {
		t.Error("no list was shortened")
	}
}

// Each end of the path is a cluster at every length, so listing them gives out. The
// two lightest links do not block, and two between the same nodes do.
func TestLongPathOfLinks(t *testing.T) {
	d := &digraph.Digraph{N: 1200}
	for v := 1; v < d.N; v++ {
		addLink(d, v-1, v, 1, cmp.Or(map[int]int64{400: 1, 800: 2}[v], 100))
		addLink(d, v-1, v, 2, cmp.Or(map[int]int64{800: 2}[v], 100))
	}
	p := digraph.Problem{Digraph: d, K: 4, Root: digraph.None}
	s := newInstance(p).newSearch(t.Context(), digraph.Inf)
	if s.offerBestPair(); s.selectInRounds() {
		t.Error("the clusters were listed")
	}
	if err := matches(p, Solve(t.Context(), p), 4); err != nil {
		t.Error(err)
	}
}

// Where k is every node's degree, each lost link counts twice.
func TestFullMeshLosesItsLightestLinks(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, n := range []int{15, 16, 29} {
		d := &digraph.Digraph{N: n}
		for u := range n {
			for v := range u {
				addLink(d, u, v, 1, 1+r.Int64N(100))
			}
		}
		var want int64
		for i, w := range slices.Sorted(slices.Values(d.Weight))[:(n+1)/2*2] {
			want += w * int64(i%2)
		}
		p := digraph.Problem{Digraph: d, K: int64(n - 1), Root: digraph.None}
		b := Solve(t.Context(), p)
		if err := matches(p, b, want); err != nil {
			t.Errorf("%d nodes: %v", n, err)
		}
		for _, set := range b.Sets {
			if testgraph.InDegree(d, testgraph.Left(d, b.Remove), 1<<set[0]) >= p.K {
				t.Errorf("%d nodes: member %v is not short", n, set)
			}
		}
	}
}
