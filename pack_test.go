package arbcut_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/graphio"
	"github.com/arbcut/arbcut/internal/testgraph"
)

// disjointPaths counts the arc-disjoint paths from one node to another, by one augmenting path at a time.
func disjointPaths(g *arbcut.Graph, from, to int) (paths int64) {
	out, room := make([][]int, len(g.Nodes)), make([]int64, 0, 2*len(g.Edges))
	var heads []int
	for e, edge := range g.Edges {
		copies := int64(1)
		if g.Counts != nil {
			copies = g.Counts[e]
		}
		out[edge.From], out[edge.To] = append(out[edge.From], 2*e), append(out[edge.To], 2*e+1)
		if heads, room = append(heads, edge.To, edge.From), append(room, copies, 0); edge.Undirected {
			room[2*e+1] = copies
		}
	}
	seen := make([]bool, len(g.Nodes))
	var push func(v int) bool
	push = func(v int) bool {
		seen[v] = true
		return v == to || slices.ContainsFunc(out[v], func(a int) bool {
			if room[a] == 0 || seen[heads[a]] || !push(heads[a]) {
				return false
			}
			room[a], room[a^1] = room[a]-1, room[a^1]+1
			return true
		})
	}
	for ; push(from); paths++ {
		clear(seen)
	}
	return paths
}

// checkPartial packs partial trees from the given node, and compares each node's trees with its paths.
func checkPartial(t *testing.T, g *arbcut.Graph, root int, o arbcut.Options) *arbcut.PackResult {
	t.Helper()
	o.Root, o.Partial = g.Nodes[root], true
	r, holders := pack(t, g, o), make(map[string]int64)
	for _, tree := range r.Trees {
		for _, a := range tree.Arcs {
			holders[map[bool]string{false: a.To, true: a.From}[o.Reverse]]++
		}
	}
	for _, s := range r.Short {
		holders[s.Node] = s.Paths
	}
	for v, id := range g.Nodes {
		if v == root {
			continue
		}
		from, to := root, v
		if o.Reverse {
			from, to = v, root
		}
		want := disjointPaths(g, from, to)
		if o.K > 0 {
			want = min(want, o.K)
		}
		if holders[id] != want {
			t.Fatalf("node %s lies in %d trees, want %d%.3000s", id, holders[id], want, question(g, o))
		}
	}
	return r
}

// multigraph returns a graph with loops, parallel edges and perhaps counts and lengths, some of them 0.
func multigraph(r *rand.Rand, undirected bool) *arbcut.Graph {
	g, n, counts, lengths := new(arbcut.Graph), 1+r.IntN(12), r.IntN(3) == 0, r.IntN(2) == 0
	for v := range n {
		g.Nodes = append(g.Nodes, fmt.Sprint(v))
	}
	for range r.IntN(4 * n) {
		u := r.IntN(n)
		g.Edges = append(g.Edges, arbcut.Edge{From: u, To: (u + r.IntN(1+r.IntN(n))) % n, Undirected: undirected || r.IntN(3) == 0})
		if counts {
			g.Counts = append(g.Counts, r.Int64N(4))
		}
		if lengths {
			g.Lengths = append(g.Lengths, number([]string{"0", "1", "2", "0.25", "7", "0.30000000000000000000001", "1e25"}[r.IntN(5+n%3)]))
		}
	}
	return g
}

func TestPartialTreesOfMultigraphs(t *testing.T) {
	r := rand.New(rand.NewPCG(12, 1))
	for i := range testgraph.Rounds(400) {
		g, o := multigraph(r, i%2 == 0), arbcut.Options{K: r.Int64N(4), Reverse: r.IntN(2) == 0, Quick: r.IntN(4) == 0}
		if got := checkPartial(t, g, r.IntN(len(g.Nodes)), o); i%2 == 0 && got.Status != arbcut.Packed {
			t.Fatalf("the status is %s%s", got.Status, question(g, o))
		}
	}
}

func TestPartialTreesOfTheZoo(t *testing.T) {
	files := must(os.ReadDir(sharedPath(t, "data/zoo/gml")))
	for i, file := range files[:testgraph.Rounds(len(files))] {
		g := sharedGraph(t, filepath.Join("data/zoo/gml", file.Name()), graphio.Options{})
		if r := checkPartial(t, g, i%len(g.Nodes), arbcut.Options{Reverse: i%2 == 0}); r.Status != arbcut.Packed {
			t.Errorf("%s: the status is %s", file.Name(), r.Status)
		}
	}
}

func TestOneTreeFollowsShortestPaths(t *testing.T) {
	g := graph("r>a r>b a>b b>c a>c r>d a>d")
	g.Lengths = []arbcut.Decimal{number("0"), number("0.31"), number("0.3"), number("1e-9"), number("0.4"), number("0"), number("0")}
	for _, quick := range []bool{false, true} {
		r := pack(t, g, arbcut.Options{K: 1, Root: "r", Quick: quick})
		got := fmt.Sprint(r.Trees[0].Arcs, *r.Trees[0].Depth, r.Trees[0].Length, *r.DepthBound, r.LengthBound)
		if want := "[{0 r a} {2 a b} {3 b c} {5 r d}] 3 0.300000001 2 0.300000001"; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestSpanningTreesWithLengthsAndCostsVerify(t *testing.T) {
	r := rand.New(rand.NewPCG(12, 2))
	for i := range testgraph.Rounds(200) {
		g, o := multigraph(r, true), arbcut.Options{K: 1 + r.Int64N(3), Root: []string{"", "0"}[r.IntN(2)], Reverse: r.IntN(2) == 0}
		for range g.Edges[:len(g.Edges)*(i%2)] {
			g.Costs = append(g.Costs, arbcut.Int(r.Int64N(3)))
		}
		if got := pack(t, g, o); got.Status == arbcut.Packed && (got.DepthBound == nil || got.Trees[0].Depth == nil) {
			t.Fatalf("a depth is missing in %s", toJSON(got))
		}
	}
}

func TestPartialRefusals(t *testing.T) {
	for text, words := range map[string]string{"a>b,c=1": "take no costs", "a>b,n=10001": "give a k of 10000 or less"} {
		_, err := arbcut.Pack(t.Context(), graph(text), arbcut.Options{Root: "a", Partial: true})
		wantError(t, err, words)
		_, err = arbcut.Routes(t.Context(), graph(text), arbcut.Options{}, nil)
		wantError(t, err, words)
	}
	_, err := arbcut.Pack(t.Context(), graph("a>b"), arbcut.Options{Partial: true})
	wantError(t, err, "need a root")
}

func routes(t *testing.T, ctx context.Context, g *arbcut.Graph, o arbcut.Options) *arbcut.RoutesResult {
	t.Helper()
	r, err := arbcut.Routes(ctx, g, o, nil)
	if err == nil {
		_, err = arbcut.VerifyRoutes(t.Context(), g, o, saved(r))
	}
	if err != nil {
		t.Fatalf("%v\nresult %.3000s%.3000s", err, toJSON(r), question(g, o))
	}
	return r
}

func TestRoutesOfMultigraphs(t *testing.T) {
	r := rand.New(rand.NewPCG(12, 3))
	for i := range testgraph.Rounds(50) {
		g, o := multigraph(r, i%2 == 0), arbcut.Options{K: r.Int64N(4), LargestSCC: r.IntN(4) == 0, Threads: 1}
		whole := routes(t, t.Context(), g, o)
		o.Threads = 3
		cut := routes(t, testgraph.NewFuse(r.IntN(400)), g, o)
		if want := whole.Tables[:len(cut.Tables)]; len(want) > 0 && toJSON(cut.Tables) != toJSON(want) {
			t.Fatalf("got %s, want %s", toJSON(cut.Tables), toJSON(want))
		}
	}
}

func TestRoutesStopAtTheCallersError(t *testing.T) {
	full, calls := errors.New("full"), 0
	_, err := arbcut.Routes(t.Context(), graph("a-b b-c c-d d-a"), arbcut.Options{}, func(arbcut.RouteTable) error {
		calls++
		return full
	})
	if err != full || calls != 1 {
		t.Errorf("got %v after %d calls", err, calls)
	}
}

func TestRoutesAreShorterThanPublished(t *testing.T) {
	rows := strings.Split(strings.TrimSpace(string(must(os.ReadFile(sharedPath(t, "reroute/peer.tsv"))))), "\n")
	for _, row := range rows[1:] {
		var (
			file  string
			count int64
			mean  float64
		)
		must(fmt.Sscan(row, &file, &count, &mean))
		r := routes(t, t.Context(), sharedGraph(t, "reroute/"+file, graphio.Options{}), arbcut.Options{})
		if r.Routes != count || r.Hops.Mean >= mean {
			t.Errorf("%s: %d routes of %.3f hops, against %d of %.3f", file, r.Routes, r.Hops.Mean, count, mean)
		}
	}
}

func TestEveryChangeToRoutesIsRejected(t *testing.T) {
	g := graph("r>a r>b a>m b>m m>n a>x b>y n>x n>y x>r")
	for e := range g.Edges {
		g.Lengths = append(g.Lengths, arbcut.Int(int64(1+e%3)))
	}
	g.Nodes, g.Edges = append(g.Nodes, "far"), append(g.Edges, arbcut.Edge{From: len(g.Nodes), To: 0})
	g.Lengths = append(g.Lengths, number("0.5"))
	// These leave a claim out, repeat one, weaken one or prove it in another way.
	harmless := regexp.MustCompile(`(Depth|Length|Bound): nil$|LengthBound: add -|Limits: (repeat|extend)|Nodes: drop|Nodes\[\d\]: to|^routes.Status: to time_limit`)
	rejects := func(name string, result any, verify func() error) {
		for change := range mutations(name, reflect.ValueOf(result).Elem()) {
			if verify() == nil && !harmless.MatchString(change) {
				t.Errorf("accepted %s", change)
			}
		}
	}
	for name, o := range map[string]arbcut.Options{"partial": {Root: "r", Partial: true}, "spanning": {K: 1}} {
		r := saved(pack(t, g, o))
		rejects(name, r, func() error { _, err := arbcut.VerifyPack(t.Context(), g, o, r); return err })
	}
	o := arbcut.Options{Root: "x"}
	r := saved(routes(t, t.Context(), g, o))
	verify := func() error { _, err := arbcut.VerifyRoutes(t.Context(), g, o, r); return err }
	rejects("routes", r, verify)
	for _, l := range []*arbcut.RouteLengths{&r.Hops, r.Length} {
		for _, figure := range []*float64{&l.Mean, &l.Most, &l.Stretch, &l.BestMean, &l.BestStretch} {
			if *figure *= 1 - 1e-6; verify() == nil {
				t.Errorf("accepted %+v", *l)
			}
			*figure /= 1 - 1e-6
		}
	}
}
