package explain

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/arbcut/arbcut"
)

// graph builds a graph from arcs such as "a>b" and links such as "a-b".
func graph(edges string) *arbcut.Graph {
	g := new(arbcut.Graph)
	node := func(id string) int {
		if !slices.Contains(g.Nodes, id) {
			g.Nodes = append(g.Nodes, id)
		}
		return slices.Index(g.Nodes, id)
	}
	for _, e := range strings.Fields(edges) {
		g.Edges = append(g.Edges, arbcut.Edge{From: node(e[:1]), To: node(e[2:]), Undirected: e[1] == '-'})
	}
	return g
}

func network(t *testing.T, g *arbcut.Graph, o arbcut.Options) *Network {
	t.Helper()
	x, err := New(g, o)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

func expect(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("\n got %s\nwant %s", got, want)
	}
}

func number(n int64) *arbcut.Decimal { return new(arbcut.Int(n)) }

func removal(edge int, from, to string, link bool) []arbcut.Removal {
	return []arbcut.Removal{{Arc: arbcut.Arc{Edge: edge, From: from, To: to}, Weight: arbcut.Int(1), Count: 1, Link: link}}
}

func TestNode(t *testing.T) {
	x := network(t, &arbcut.Graph{
		Nodes:  []string{"0", "n1", "2", "3", "hub", "5", "6", "7"},
		Labels: []string{"Oslo, Norway", "Bergen", "None", "None", "The hub", "", "hub", "two\nlines"},
	}, arbcut.Options{})
	expect(t, x.List(x.graph.Nodes), `"Oslo, Norway", Bergen, None (id 2), None (id 3), hub, 5, hub (id 6), two\nlines`)
}

func TestSet(t *testing.T) {
	// A ring of 30 nodes, and one that --largest-scc drops.
	g := &arbcut.Graph{Nodes: []string{"stray"}}
	for v := 1; v <= 30; v++ {
		g.Nodes = append(g.Nodes, fmt.Sprint(v))
		g.Edges = append(g.Edges, arbcut.Edge{From: v, To: v%30 + 1})
	}
	x := network(t, g, arbcut.Options{LargestSCC: true})
	expect(t, x.Set(g.Nodes[1:3]), "{1, 2}")
	expect(t, x.Set(g.Nodes[1:13]), "{1, 2, 3, 4, 5 and 7 more}")
	expect(t, x.Set(g.Nodes[2:]), "{every node but 1}")
	expect(t, x.Set(g.Nodes[1:]), "{every node}")
	expect(t, x.sets([][]string{{"1", "2"}, {"3"}, {"4"}, {"5"}, {"6"}}), "{3}, {4}, {5} or 2 other sets")
}

func TestClean(t *testing.T) {
	expect(t, Clean("Zürich 東京"), "Zürich 東京")
	expect(t, Clean("a\x1b[0m\t\x7f\u009b\u202e\xff\""), `a\x1b[0m\t\x7f\u009b\u202e\xff"`)
}

func TestBlockerReason(t *testing.T) {
	const rule = " every set but the one that holds its root."
	for _, c := range []struct {
		edges   string
		options arbcut.Options
		k       int64
		remove  []arbcut.Removal
		sets    [][]string
		want    string
	}{
		{"r>b r>b r>c b>c b>b", arbcut.Options{}, 3, removal(0, "r", "b", false), [][]string{{"b", "c"}},
			"Only 2 arcs would still enter {b, c}, and 3 trees need 3."},
		{"r>b b>r b>r", arbcut.Options{Reverse: true}, 2, removal(1, "b", "r", false), [][]string{{"b"}},
			"Only 1 arc would still leave {b}, and 2 trees need 2."},
		{"b>r", arbcut.Options{}, 1, nil, [][]string{{"b"}},
			"No arc enters {b}, and a tree needs 1."},
		{"b-r r-b", arbcut.Options{}, 2, removal(0, "b", "r", true), [][]string{{"b"}},
			"Only 1 link would still enter {b}, and 2 trees need 2."},
		{"a-b a-b", arbcut.Options{}, 3, removal(0, "a", "b", true), [][]string{{"a"}, {"b"}},
			"Only 1 link would still join {a} to the rest; a link carries one tree each way, and 3 trees must cross."},
		{"a-b b-c", arbcut.Options{}, 1, removal(1, "b", "c", true), [][]string{{"a", "b"}, {"c"}},
			"No link would still join {c} to the rest."},
		{"a-b b-c c-a", arbcut.Options{}, 3, removal(0, "a", "b", true), [][]string{{"a"}, {"b"}, {"c"}},
			"Only 4 arcs (on 2 links) would still enter {a}, {b} or {c}, and 3 trees need 6: a tree must enter" + rule},
		{"a-b", arbcut.Options{FailArcs: true}, 2, removal(0, "b", "a", false), [][]string{{"a"}, {"b"}},
			"Only 1 arc would still enter {a} or {b}, and 2 trees need 2: a tree must enter" + rule},
		{"x>b r>b b>r", arbcut.Options{LargestSCC: true}, 2, nil, [][]string{{"b"}},
			"Only 1 arc enters {b}, and 2 trees need 2."},
	} {
		x := network(t, graph(c.edges), c.options)
		expect(t, x.BlockerReason(c.k, arbcut.Blocker{Remove: c.remove, Sets: c.sets}), c.want)
	}
}

func TestAnswer(t *testing.T) {
	g := graph("r>a r>a")
	g.Weights = []arbcut.Decimal{arbcut.Int(1), arbcut.Int(1)}
	x := network(t, g, arbcut.Options{})
	cut := arbcut.Blocker{Value: number(4), Remove: removal(0, "r", "a", false), Sets: [][]string{{"a"}}}
	for want, r := range map[string]arbcut.BlockResult{
		"Removing 1 arc of weight 4 leaves fewer than 2 arc-disjoint spanning trees from r; no lighter loss does.": {
			K: 2, Root: new("r"), Status: arbcut.Optimal, Blocker: cut},
		"Removing 1 arc of weight 4 leaves no spanning tree; no loss that is lighter by more than 1 does.": {
			K: 1, Status: arbcut.Optimal, Blocker: cut, ErrorBound: number(1)},
		"Stopped early: removing 1 arc of weight 4 leaves no spanning tree, but less may do; it takes a weight of at least 3.": {
			K: 1, Status: arbcut.TimeLimit, Blocker: cut, LowerBound: number(3)},
		"Removing 1 arc of weight 4 leaves no spanning tree; no lighter loss does.": {
			K: 1, Status: arbcut.TimeLimit, Blocker: cut, LowerBound: number(4)},
		"Stopped before finding what to remove; the lower bound is still 0.": {
			K: 1, Status: arbcut.TimeLimit, LowerBound: number(0)},
		"The network is already blocked: with nothing removed, it has fewer than 3 arc-disjoint spanning trees.": {
			K: 3, Status: arbcut.AlreadyBlocked},
		"The network is unblockable: whatever is removed, it keeps a spanning tree.": {
			K: 1, Status: arbcut.Unblockable},
		"Removing 1 arc of weight 4 raises the least cost of a spanning tree: it goes from 5 to 6; no lighter loss raises the cost.": {
			K: 1, Status: arbcut.Optimal, Blocker: cut, CostChange: &arbcut.CostChange{MinCost: number(5), MinCostAfter: number(6)}},
	} {
		expect(t, x.Answer(&r), want)
	}
}

func TestHint(t *testing.T) {
	x := network(t, graph("a-b b-c c-a c>d d>a x>a"), arbcut.Options{})
	expect(t, x.Hint(1, new("a")),
		"The stray node x has no incoming arc. To ask about the well-connected part, try --largest-scc (keeps 4 of the 5 nodes).")
	expect(t, x.Hint(2, nil), "2 stray nodes have fewer than 2 incoming arcs: x, d. To ask about the well-connected part, "+
		"try --largest-scc (keeps 4 of the 5 nodes) or --core 2 (keeps 3 of the 5 nodes).")
	// No option is suggested that would drop the root.
	expect(t, x.Hint(2, new("x")),
		"The stray node d has fewer than 2 incoming arcs. Try a smaller -k; arbcut profile shows every k that the network can carry.")
}
