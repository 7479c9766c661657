package arbcut_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/arbcut/arbcut"
)

func TestKnownAnswers(t *testing.T) {
	const triangle = "a>b,n=3 b>c,n=3 c>a,n=3"
	type options = arbcut.Options
	for _, c := range []struct {
		name, graph string
		options     options
		want        string // status, value and error bound
	}{
		{"three members", triangle, options{K: 4}, "optimal 2 null"},
		{"a million trees", "a>b,n=3000000 b>c,n=3000000 c>a,n=3000000", options{K: 1e6}, "optimal 5000001 null"},
		{"counts past 32 bits", "a>b,n=90000000000000000", options{K: 1e16, Root: "a"}, "optimal 80000000000000001 null"},
		{"largest k", triangle, options{K: math.MaxInt64}, "already_blocked 0 null"},
		{"largest k with a root and costs", "a>b,c=1", options{K: math.MaxInt64, Root: "a"}, "already_blocked 0 null"},
		{"a huge k with links", "a-b,n=5000 b-c,n=5000", options{K: 1e16}, "already_blocked 0 null"},
		{"one node", "a>a", options{K: 3}, "unblockable null null"},
		{"one node with costs", "a>a,c=1", options{K: math.MaxInt64, Root: "a"}, "unblockable null null"},
		{"no edges", "a b", options{K: 1}, "already_blocked 0 null"},
		{"an isolated node", "a-b c", options{K: 1}, "already_blocked 0 null"},
		{"a count of 0", "a>b,n=0", options{K: 1}, "already_blocked 0 null"},
		{"a free arc", "a>b,w=0", options{K: 1}, "optimal 0 null"},
		{"exact decimals", "a>b,w=0.1 a>b,w=0.2", options{K: 1}, "optimal 0.3 null"},
		{"large round weights", "a>b,w=1e300 a>b,w=2e300", options{K: 1}, "optimal 3e300 null"},
		{"a loop's weight", "a>b,w=2 a>a,w=1e-300", options{K: 1}, "optimal 2 null"},
		{"tiny beside huge", "r>a,w=1e200 r>b,w=3e-200 r>c,w=2e-200", options{K: 1, Root: "r"}, "optimal 2e-200 0"},
		{"huge plus tiny", "r>a,w=1e20 r>a,w=1e-20", options{K: 1}, "optimal 100000000000000000000.00000000000000000001 0.00000000000000000001"},
		{"protected beside huge counts", "r>a,w=inf,n=4000000000 r>b,w=3,n=4000000000 r>c,w=2,n=4000000000", options{K: 4e9, Root: "r"}, "optimal 2 0"},
		{"links", "a-b b-c c-a", options{K: 1}, "optimal 2 null"},
		{"arcs of links", "a-b b-c c-a", options{K: 1, FailArcs: true}, "optimal 4 null"},
		{"toward the root", "a>b b>a b>a", options{K: 1, Root: "a", Reverse: true}, "optimal 2 null"},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := block(t, graph(c.graph), c.options)
			if got := fmt.Sprint(r.Status, " ", show(r.Value), " ", show(r.ErrorBound)); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
			pack(t, graph(c.graph), c.options)
		})
	}
}

func TestBadQuestions(t *testing.T) {
	type options = arbcut.Options
	one, two := options{K: 1}, []string{"a", "b"}
	for want, c := range map[string]struct {
		g *arbcut.Graph
		o options
	}{
		"the graph is nil":                 {nil, one},
		"has no nodes":                     {graph(""), one},
		`the same id "a"`:                  {&arbcut.Graph{Nodes: []string{"a", "b", "a"}}, one},
		"edge 0 joins nodes 0 and 2":       {&arbcut.Graph{Nodes: two, Edges: []arbcut.Edge{{To: 2}}}, one},
		"edge 0 joins nodes -1 and 0":      {&arbcut.Graph{Nodes: two, Edges: []arbcut.Edge{{From: -1}}}, one},
		"2 nodes but 1 labels":             {&arbcut.Graph{Nodes: two, Labels: two[:1]}, one},
		"0 edges but 1 weights":            {&arbcut.Graph{Nodes: two, Weights: make([]arbcut.Decimal, 1)}, one},
		"0 edges but 1 costs":              {&arbcut.Graph{Nodes: two, Costs: make([]arbcut.Decimal, 1)}, one},
		"0 edges but 1 counts":             {&arbcut.Graph{Nodes: two, Counts: []int64{1}}, one},
		"negative weight -0.5":             {graph("a>b,w=-0.5"), one},
		"infinite cost":                    {graph("a>b,c=inf"), one},
		"negative count":                   {graph("a>b,n=-1"), one},
		"the counts add up":                {graph("a>b,n=1 b>a,n=9223372036854775807"), one},
		"costs are never rounded":          {graph("a>b,c=1e30 b>a,c=0.1"), one},
		"k times the weight of all copies": {graph("a-b,n=3000000000 b-c,n=3000000000"), options{K: 3e9}},
		"k is 0":                           {graph("a>b"), options{}},
		"k is -1":                          {graph("a>b"), options{K: -1}},
		"degree is -1":                     {graph("a>b"), options{K: 1, Core: -1}},
		"to list is -1":                    {graph("a>b"), options{K: 1, Top: -1}},
		"threads is -1":                    {graph("a>b"), options{K: 1, Threads: -1}},
		"no method 7":                      {graph("a>b"), options{K: 1, Method: 7}},
		"no node is left":                  {graph("a-b"), options{K: 1, Core: 2}},
		"only without costs":               {graph("a>b,c=1"), options{K: 1, Top: 2}},
		"no algorithm for costs":           {graph("a>b,c=1"), options{K: 1, Method: arbcut.Paper}},
		"no algorithm for links":           {graph("a-b"), options{K: 1, Method: arbcut.Paper}},
		"finds one blocker":                {graph("a>b"), options{K: 1, Top: 2, Method: arbcut.Paper}},
	} {
		_, err := arbcut.Block(t.Context(), c.g, c.o)
		wantError(t, err, want)
	}
	_, err := arbcut.Pack(t.Context(), graph("a"), options{})
	wantError(t, err, "the graph has one node")
	_, err = arbcut.Pack(t.Context(), graph("a>b"), options{LargestSCC: true})
	wantError(t, err, "the largest strong component has one node")
}

func TestRootByName(t *testing.T) {
	g := graph("1-2 2-3 3-4 4>Lisbon")
	g.Labels = []string{"Paris", "London", "London", "1", ""}
	for name, want := range map[string]string{
		"1":      "1",
		"Paris":  "1",
		"London": `2 nodes have the label "London"; use one of their ids: "2", "3"`,
		"paris":  `there is no node "paris"; the nearest names are "Paris"`,
		"Londn":  `there is no node "Londn"; the nearest names are "London"`,
		"isb":    `there is no node "isb"; the nearest names are "Lisbon"`,
		"Lisbon": `node "Lisbon" was dropped: it lies outside the strong component or core that is kept`,
	} {
		o := arbcut.Options{K: 1, Root: name, LargestSCC: true}
		var got string
		if _, err := arbcut.Block(t.Context(), g, o); err == nil {
			got = *block(t, g, o).Root
		} else if fault, ok := errors.AsType[*arbcut.NodeError](err); ok {
			got = fault.Error()
		}
		if got != want {
			t.Errorf("root %q: got %s, want %s", name, got, want)
		}
	}
}

func TestDescribe(t *testing.T) {
	got := toJSON(must(arbcut.Describe(graph("x>a a-b b>b c>d d>c x>x"), arbcut.Options{LargestSCC: true})))
	const want = `{"nodes":5,"edges":6,"loops":2,"links":1,"strong_components":3,"largest_component":2,"dropped":{"nodes":3,"edges":4}}`
	if got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if s := must(arbcut.Describe(graph(""), arbcut.Options{Core: 1})); s.Nodes != 0 || s.StrongComponents != 0 {
		t.Errorf("the empty graph gives %+v", s)
	}
}

func TestEqualTreesAreListedOnceForLargeK(t *testing.T) {
	for k, want := range map[int64]int{10000: 10000, 10001: 1} {
		if r := pack(t, graph("a>b,n=20000"), arbcut.Options{K: k}); len(r.Trees) != want {
			t.Errorf("k = %d gives %d trees, want %d", k, len(r.Trees), want)
		}
	}
}

func TestProfileLength(t *testing.T) {
	huge := graph("a>b,n=1000000000")
	_, err := arbcut.Profile(t.Context(), huge, arbcut.Options{})
	wantError(t, err, "would have 1000000000 rows")
	for want, g := range map[int]*arbcut.Graph{0: graph("a b"), 1: graph("a"), 2: graph("a-b"), 3: huge} {
		if rows := must(arbcut.Profile(t.Context(), g, arbcut.Options{K: 3})); len(rows) != want {
			t.Errorf("%d rows, want %d", len(rows), want)
		}
	}
}

// wheel returns a ring of n nodes, each joined to the next four, with uneven weights.
func wheel(n int) *arbcut.Graph {
	var text strings.Builder
	for i := range 4 * n {
		fmt.Fprintf(&text, " %d>%d,w=%d.5", i/4, (i/4+1+i%4)%n, 1+i*i%7)
	}
	return graph(text.String())
}

func TestPaperMethodRefusesLongEnumerations(t *testing.T) {
	g, o := wheel(60), arbcut.Options{K: 3, Method: arbcut.Paper}
	_, err := arbcut.Block(t.Context(), g, o)
	if tooLarge, ok := errors.AsType[*arbcut.TooLargeError](err); !ok || tooLarge.Steps < 1e12 {
		t.Fatalf("got %v", err)
	}
	wantError(t, err, "would try up to ")
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	r := must(arbcut.Block(ctx, g, o))
	if verifyBlock(t, g, o, r); r.Status != arbcut.TimeLimit || r.Value == nil {
		t.Errorf("with a deadline: %s", toJSON(r))
	}
}

func TestProgressEnclosesTheValue(t *testing.T) {
	var calls []arbcut.Progress
	rows := must(arbcut.Profile(t.Context(), wheel(40), arbcut.Options{Threads: 2, Progress: func(p arbcut.Progress) { calls = append(calls, p) }}))
	outside := func(p arbcut.Progress) bool {
		return p.Lower.Cmp(*rows[p.K-1].Value) > 0 || p.Upper.Cmp(*rows[p.K-1].Value) < 0
	}
	if len(calls) == 0 || slices.ContainsFunc(calls, outside) {
		t.Errorf("progress %v", calls)
	}
}

func TestSolid(t *testing.T) {
	g := graph("x>a,w=0.5 a-b,w=2 b>x,w=3")
	for want, c := range map[string]struct {
		o   arbcut.Options
		set []string
	}{
		`{"set":["a","b"],"in_degree":0.5}`:                                   {arbcut.Options{}, []string{"b", "a", "b"}},
		`{"set":["a"],"in_degree":2}`:                                         {arbcut.Options{Reverse: true}, []string{"a", "b"}},
		`{"set":["x"],"in_degree":3}`:                                         {arbcut.Options{}, []string{"x"}},
		`{"set":["x","a","b"],"in_degree":0,"dropped":{"nodes":0,"edges":0}}`: {arbcut.Options{Core: 1}, g.Nodes},
	} {
		if got := toJSON(must(arbcut.Solid(t.Context(), g, c.o, c.set))); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	tree := must(arbcut.Solid(t.Context(), g, arbcut.Options{}, nil)).Tree
	if len(tree) != 2 || !slices.Contains(tree, [2]string{"a", "b"}) && !slices.Contains(tree, [2]string{"b", "a"}) {
		t.Errorf("the in-solid set {a, b} is not connected in %v", tree)
	}
	rounded := must(arbcut.Solid(t.Context(), graph("a>b,w=1e30 b>a,w=1"), arbcut.Options{}, []string{"a"}))
	if rounded.ErrorBound == nil || rounded.InDegree.Float64()+rounded.ErrorBound.Float64() < 1 {
		t.Errorf("rounded weights give %s", toJSON(rounded))
	}
	_, err := arbcut.Solid(t.Context(), g, arbcut.Options{}, []string{"y"})
	wantError(t, err, `no node "y"`)
}

func TestSubpartition(t *testing.T) {
	type query = arbcut.SubpartitionQuery
	const triangle = "a>b,n=3 b>c,n=3 c>a,n=3"
	for _, c := range []struct {
		graph string
		k     int64
		query query
		want  string // value, members and nodes in the dual; or part of an error
	}{
		{triangle, 4, query{}, "4 1 3"},
		{triangle, 4, query{MinMembers: 2}, "3 3 0"},
		{triangle, 4, query{Within: []string{"a", "b"}}, "2 2 2"},
		{triangle, 0, query{Members: 2}, "6 2 0"},
		{"a>b,w=0.25 b>a,w=0.5", 2, query{}, "3.25 2 2"},
		{"a>b,w=300 b>a,w=500", 7, query{MinMembers: 2}, "-786 2 0"},
		{"a>b,w=inf", 1, query{MinMembers: 2}, "null"},
		{"a>b,w=inf", 0, query{Members: 2}, "inf"},
		{"a>b,w=1e30", 1, query{}, "1 1 2"},
		{triangle, 0, query{}, "k is 0"},
		{triangle, 1, query{MinMembers: 3}, "it can be 0 or 2"},
		{triangle, 1, query{Members: 2, MinMembers: 2}, "goes with neither"},
		{triangle, 1, query{Members: 4}, "cannot have 4 members"},
		{triangle, 1, query{Within: []string{}}, "is empty"},
	} {
		r, err := arbcut.Subpartition(t.Context(), graph(c.graph), arbcut.Options{K: c.k}, c.query)
		if err != nil {
			wantError(t, err, c.want)
		} else if got := fmt.Sprint(show(r.Value), " ", len(r.Sets), len(r.Dual)); !strings.HasPrefix(got, c.want) {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}
