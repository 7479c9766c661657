package route

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/testgraph"
)

func randomNetwork(r *rand.Rand, nodes, edges int) *Network {
	d := testgraph.Random(r, testgraph.Shape{Nodes: nodes, Edges: edges, K: 1, Counts: r.IntN(2) == 0}).Digraph
	if r.IntN(2) == 0 {
		return New(d, nil)
	}
	lengths := make([]int64, len(d.Tail))
	for a := range lengths {
		lengths[a] = 1 + r.Int64N(9)
	}
	return New(d, lengths)
}

func TestConnectivityIsTheLightestSetAroundEachNode(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 1500 {
		g, k := randomNetwork(r, 8, 40), 1+r.Int64N(12)
		want := slices.Repeat([]int64{k}, g.N)
		want[0] = 0
		for set := 2; set < 1<<g.N; set += 2 {
			entering := testgraph.InDegree(g.Digraph, g.Count, set)
			for v := range want {
				if set>>v&1 == 1 {
					want[v] = min(want[v], entering)
				}
			}
		}
		paths, limits, _ := g.Connectivity(t.Context(), 0, k)
		proved := slices.Repeat([]int64{k}, g.N)
		proved[0] = 0
		for _, limit := range limits {
			set := 0
			for _, v := range limit.Nodes {
				set, proved[v] = set|1<<v, min(proved[v], limit.Paths)
			}
			if set&1 == 1 || testgraph.InDegree(g.Digraph, g.Count, set) != limit.Paths {
				t.Fatalf("%v is no limit in %v", limit, g.Digraph)
			}
		}
		if !slices.Equal(paths, want) || !slices.Equal(proved, want) {
			t.Fatalf("got %v, proved %v, want %v in %v", paths, proved, want, g.Digraph)
		}
	}
}

func TestLimitsOfAPathAreOneSet(t *testing.T) {
	d := &digraph.Digraph{N: 1000}
	for v := range int32(d.N - 1) {
		d.Tail, d.Head, d.Count = append(d.Tail, v, v+1), append(d.Head, v+1, v), append(d.Count, 1, 1)
	}
	if _, limits, _ := New(d, nil).Connectivity(t.Context(), 0, 9); len(limits) != 1 || len(limits[0].Nodes) != d.N-1 {
		t.Errorf("got %d limits", len(limits))
	}
}

// depths returns the depths of each node in the trees that hold it, and fails unless they are arc-disjoint
// arborescences.
func depths(t *testing.T, g *Network, trees []digraph.Tree) [][]int64 {
	t.Helper()
	all, room := make([][]int64, g.N), slices.Clone(g.Count)
	for _, tree := range trees {
		depth := map[int32]int64{tree.Root: 0}
		for range tree.Arcs {
			for _, a := range tree.Arcs {
				if above, ok := depth[g.Tail[a]]; ok {
					depth[g.Head[a]] = above + g.Length(a)
				}
			}
		}
		for _, a := range tree.Arcs {
			if room[a] -= tree.Count; room[a] < 0 || len(depth) != len(tree.Arcs)+1 {
				t.Fatalf("%v are not disjoint trees in %v", trees, g.Digraph)
			}
			all[g.Head[a]] = append(all[g.Head[a]], depth[g.Head[a]])
		}
	}
	return all
}

func TestShortestTreeLeavesNoShortcut(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 300 {
		g := randomNetwork(r, 20, 70)
		distance := g.Distances(0)
		for v, depth := range depths(t, g, []digraph.Tree{g.ShortestTree(0)}) {
			if v > 0 && !slices.Equal(depth, distance[v:v+1]) && (depth != nil || distance[v] != Unreached) {
				t.Fatalf("node %d has the depth %v and the distance %d", v, depth, distance[v])
			}
		}
		for a, u := range g.Tail {
			if far := distance[g.Head[a]]; g.Count[a] > 0 && distance[u] != Unreached && (far == Unreached || far > distance[u]+g.Length(int32(a))) {
				t.Fatalf("arc %d is a shortcut for %v in %v", a, distance, g.Digraph)
			}
		}
	}
}

func TestShortenKeepsEveryRouteAndIsNoWorse(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	improved := 0
	for i := range 200 {
		g, goal := randomNetwork(r, 16, 90), []Goal{Short, Shallow}[i%2]
		trees := make([]digraph.Tree, 2+r.IntN(4))
		for j := range trees {
			trees[j] = digraph.Tree{Root: int32(r.IntN(min(g.N, 1+i%3))), Count: 1 + r.Int64N(3)/2}
		}
		g.Extend(t.Context(), trees)
		before := depths(t, g, trees)
		after := depths(t, g, g.Shorten(t.Context(), trees, goal))
		var old, now score
		for v := range before {
			if len(before[v]) != len(after[v]) {
				t.Fatalf("node %d had %d routes and has %d", v, len(before[v]), len(after[v]))
			}
			for j := range before[v] {
				old.deepest, old.total = max(old.deepest, before[v][j]), old.total+float64(before[v][j])
				now.deepest, now.total = max(now.deepest, after[v][j]), now.total+float64(after[v][j])
			}
		}
		if goal.prefers(old, now) {
			t.Fatalf("%+v became %+v", old, now)
		} else if goal.prefers(now, old) {
			improved++
		}
	}
	if improved < 50 {
		t.Errorf("only %d packings were improved", improved)
	}
}
