package arbcut_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/graphio"
	"github.com/arbcut/arbcut/internal/testgraph"
)

// repaired returns g with the given edges, and without its weights.
func repaired(g *arbcut.Graph, add []arbcut.Addition, links bool) *arbcut.Graph {
	h := &arbcut.Graph{Nodes: g.Nodes, Edges: slices.Clone(g.Edges), Counts: slices.Clone(g.Counts)}
	if h.Counts == nil {
		h.Counts = slices.Repeat([]int64{1}, len(g.Edges))
	}
	for _, a := range add {
		h.Edges = append(h.Edges, arbcut.Edge{From: slices.Index(g.Nodes, a.From), To: slices.Index(g.Nodes, a.To), Undirected: links})
		h.Counts = append(h.Counts, a.Count)
	}
	return h
}

// survives asks Block whether g outlasts so many losses.
func survives(t *testing.T, g *arbcut.Graph, o arbcut.Options, losses int64) bool {
	value := must(arbcut.Block(t.Context(), g, o)).Value
	return value == nil || value.Cmp(arbcut.Int(losses)) > 0
}

// harden returns a proved answer that the verifier and Block both confirm.
func harden(t *testing.T, g *arbcut.Graph, o arbcut.Options, q arbcut.HardenQuery) (*arbcut.HardenResult, *arbcut.Verdict) {
	t.Helper()
	r, err := arbcut.Harden(t.Context(), g, o, q)
	if err != nil || r.Status == arbcut.TimeLimit {
		t.Fatalf("%v: %s\n%s %s", err, toJSON(r), question(g, o), toJSON(q))
	}
	verdict, err := arbcut.VerifyHarden(t.Context(), g, o, q, saved(r))
	if err != nil || r.Value != nil && !survives(t, repaired(g, r.Add, r.Links), o, q.Survive) {
		t.Fatalf("%v: %s\n%s %s", err, toJSON(r), question(g, o), toJSON(q))
	}
	return r, verdict
}

func randomRepair(r *rand.Rand) (*arbcut.Graph, arbcut.Options, arbcut.HardenQuery) {
	g, n, kind := new(arbcut.Graph), 1+r.IntN(8), r.IntN(5)
	for v := range n {
		g.Nodes = append(g.Nodes, strconv.Itoa(v))
	}
	for range r.IntN(3 * n) {
		g.Edges = append(g.Edges, arbcut.Edge{From: r.IntN(n), To: r.IntN(n), Undirected: kind < 2 || kind == 2 && r.IntN(2) == 0})
		g.Counts = append(g.Counts, []int64{0, 1, 1, 1, 1, 2}[r.IntN(6)])
	}
	o := arbcut.Options{K: 1 + r.Int64N(4), Reverse: r.IntN(3) == 0, FailArcs: r.IntN(6) == 0, LargestSCC: r.IntN(8) == 0}
	if r.IntN(2) == 0 && !o.LargestSCC {
		o.Root = g.Nodes[r.IntN(n)]
	}
	q := arbcut.HardenQuery{Survive: r.Int64N(5) / 2, Undirected: kind < 2}
	switch r.IntN(3) {
	case 0:
		for range n {
			q.Places = append(q.Places, arbcut.Place{Latitude: r.Float64()*180 - 90, Longitude: r.Float64()*360 - 180, Known: true})
		}
	case 1:
		q.Candidates = []arbcut.Candidate{}
		for range r.IntN(8 * n) {
			price := number([]string{"0", "0.5", "1", "2.25", "7"}[r.IntN(5)])
			q.Candidates = append(q.Candidates, arbcut.Candidate{From: g.Nodes[r.IntN(n)], To: g.Nodes[r.IntN(n)], Price: price, Count: []int64{0, 1, 2, 50}[r.IntN(4)]})
		}
	}
	return g, o, q
}

func TestHardenIsVerified(t *testing.T) {
	for seed := range testgraph.Rounds(600) {
		g, o, q := randomRepair(rand.New(rand.NewPCG(uint64(seed), 7)))
		r, verdict := harden(t, g, o, q)
		plain := q.Candidates == nil && q.Places == nil
		polynomial := (o.Root != "" || q.Survive == 0) && (plain || !r.Links || o.K+q.Survive == 1)
		if len(verdict.NotProved) > 1 || polynomial && len(verdict.NotProved) > 0 {
			t.Fatalf("seed %d: not proved: %q", seed, verdict.NotProved)
		}
		if len(r.Add) == 0 {
			continue
		}
		// No edge is spare, and the verifier must see that, though all the sums agree.
		less := saved(r)
		less.Sets, less.Dual, less.Add[0].Count = nil, nil, less.Add[0].Count-1
		left := rat(r.Value)
		less.Value = new(number(left.Sub(left, rat(&r.Add[0].Price)).FloatString(2)))
		if less.LowerBound = less.Value; less.Add[0].Count == 0 {
			less.Add = less.Add[1:]
		}
		_, err := arbcut.VerifyHarden(t.Context(), g, o, q, less)
		wantError(t, err, "spanning arborescence")
	}
}

func TestHardenStoppedAtAnyStep(t *testing.T) {
	for seed := range testgraph.Rounds(40) {
		g, o, q := randomRepair(rand.New(rand.NewPCG(uint64(seed), 8)))
		for asks, status := 0, arbcut.TimeLimit; status == arbcut.TimeLimit; asks += 1 + asks {
			r := must(arbcut.Harden(testgraph.NewFuse(asks), g, o, q))
			if _, err := arbcut.VerifyHarden(t.Context(), g, o, q, saved(r)); err != nil {
				t.Fatalf("seed %d, %d asks: %v\n%s", seed, asks, err, toJSON(r))
			}
			status = r.Status
		}
	}
}

// offers reads candidates as graph does, with their weights as prices.
func offers(text string) arbcut.HardenQuery {
	g, q := graph(text), arbcut.HardenQuery{}
	for e, edge := range g.Edges {
		q.Candidates = append(q.Candidates, arbcut.Candidate{From: g.Nodes[edge.From], To: g.Nodes[edge.To], Price: g.Weights[e]})
	}
	return q
}

func TestHardenNumbers(t *testing.T) {
	for _, c := range []struct {
		graph, offers string
		k             int64
		value, error  string
	}{
		{"a>b c", "a>c,w=0.3 b>c,w=0.1 a>b,w=0.2", 2, "0.6", "null"},
		{"a>b c", "a>c,w=1e40 b>c,w=3e40", 1, "1e40", "null"},
		{"a-b c", "a-c,w=1e-30 b-c,w=1 b-c,w=2 a-b,w=5", 2, "1.000000000000000000000000000001", "1e-30"},
		{"a-b,n=1000000000000 c", "", 1_000_000_000_001, "1000000000001", "null"},
	} {
		r, _ := harden(t, graph(c.graph), arbcut.Options{K: c.k, Root: "a"}, offers(c.offers))
		if r.Value.Cmp(number(c.value)) != 0 || show(r.ErrorBound) != c.error && r.ErrorBound.Cmp(number(c.error)) != 0 {
			t.Errorf("%+v: got %s", c, toJSON(r))
		}
	}
}

func TestHardenRefuses(t *testing.T) {
	g, one, here := graph("a-b c"), arbcut.Options{K: 1}, arbcut.Place{Known: true}
	for words, c := range map[string]struct {
		o arbcut.Options
		q arbcut.HardenQuery
	}{
		"k is 0":                {},
		"overflow":              {o: arbcut.Options{K: math.MaxInt64}},
		"no failing nodes":      {o: arbcut.Options{K: 1, FailNodes: true}},
		"cannot be negative":    {one, arbcut.HardenQuery{Survive: -1}},
		`no node "x"`:           {one, offers("a>x,w=1")},
		"has the price -1":      {one, offers("a>c,w=-1")},
		"has the price inf":     {one, offers("a>c,w=inf")},
		"1 places":              {one, arbcut.HardenQuery{Places: []arbcut.Place{here}}},
		`the 3 nodes lack: "b"`: {one, arbcut.HardenQuery{Places: []arbcut.Place{here, {}, here}}},
		"not on the globe":      {one, arbcut.HardenQuery{Places: []arbcut.Place{here, here, {Latitude: math.NaN(), Known: true}}}},
		"one or the other":      {one, arbcut.HardenQuery{Places: []arbcut.Place{here, here, here}, Candidates: []arbcut.Candidate{}}},
	} {
		_, err := arbcut.Harden(t.Context(), g, c.o, c.q)
		wantError(t, err, words)
	}
}

func TestVerifyHardenRejects(t *testing.T) {
	type result = *arbcut.HardenResult
	price := func(value string) func(result) {
		return func(r result) {
			r.Add[0].Price, r.Value, r.LowerBound = number(value), new(number(value)), new(number(value))
		}
	}
	priced, lacking := offers("a>c,w=2 b>c,w=3"), offers("a>c,w=2")
	lacking.Survive = 1
	mapped := arbcut.HardenQuery{Places: []arbcut.Place{{Known: true}, {Longitude: 1, Known: true}, {Longitude: 2, Known: true}}}
	for _, c := range []struct {
		q      arbcut.HardenQuery
		change func(result)
		words  string
	}{
		{priced, price("1"), "do not offer"},
		{priced, func(r result) { r.Add[0].Count = 2 }, "not so often"},
		{priced, func(r result) { r.Value, r.LowerBound = new(number("1")), new(number("1")) }, "the new edges cost 2"},
		{priced, func(r result) { r.LowerBound = new(number("1")) }, "is under the value"},
		{priced, func(r result) { price("3")(r); r.Add[0].From, r.Add[0].Candidate = "b", nil }, "at least 2, not 3"},
		{priced, func(r result) { r.Candidates[1].Price = number("9") }, "not those of the question"},
		{priced, func(r result) { r.Add[0].Mends = [][]string{{"b"}} }, "not weak"},
		{mapped, price("110"), "the distance is 111"},
		{mapped, func(r result) {
			price("222")(r)
			r.Add[0].From, r.Dual = "a", []arbcut.DualSet{{Nodes: []string{"c"}, Parent: -1, Value: number("222")}}
		}, "at least 111, not 222"},
		{arbcut.HardenQuery{}, price("0"), "not 1"},
		{arbcut.HardenQuery{}, func(r result) { r.Sets = [][]string{{"b"}} }, "shows only"},
		{arbcut.HardenQuery{}, func(r result) { r.Status = arbcut.Infeasible }, "any pair"},
		{lacking, func(r result) { r.Loss = nil }, "prove nothing"},
		{lacking, func(r result) {
			r.Loss = []arbcut.Removal{{Arc: arbcut.Arc{From: "a", To: "b"}, Weight: number("1"), Count: 2}}
		}, "more than the 1 edge"},
	} {
		g, o := graph("a>b,n=2 c"), arbcut.Options{K: 1, Root: "a"}
		r, _ := harden(t, g, o, c.q)
		r = saved(r)
		c.change(r)
		_, err := arbcut.VerifyHarden(t.Context(), g, o, c.q, r)
		wantError(t, err, c.words)
	}
}

func TestHardenReferenceCases(t *testing.T) {
	for line := range bytes.Lines(must(os.ReadFile(sharedPath(t, "cases/failures.jsonl")))) {
		var c struct {
			smallCase
			Nodes      int
			Undirected bool
			Survive    int64
			Candidates [][2]int
			Prices     []arbcut.Decimal
		}
		if err := json.Unmarshal(line, &c); err != nil {
			t.Fatal(err)
		} else if c.Kind != "harden" {
			continue
		}
		if c.Undirected {
			c.Kind = "links"
		}
		g, o := c.question()
		for len(g.Nodes) < c.Nodes {
			g.Nodes = append(g.Nodes, strconv.Itoa(len(g.Nodes)))
		}
		q := arbcut.HardenQuery{Survive: c.Survive, Undirected: c.Undirected, Candidates: []arbcut.Candidate{}}
		for i, ends := range c.Candidates {
			q.Candidates = append(q.Candidates, arbcut.Candidate{From: g.Nodes[ends[0]], To: g.Nodes[ends[1]], Price: c.Prices[i]})
		}
		if r, _ := harden(t, g, o, q); show(r.Value) != show(c.Value) {
			t.Errorf("got %s for %s", show(r.Value), line)
		}
	}
}

func TestHardenReferenceDistances(t *testing.T) {
	rows := strings.Split(strings.TrimSpace(string(must(os.ReadFile(sharedPath(t, "cases/repairs.tsv"))))), "\n")[1:]
	for _, row := range rows[:testgraph.Rounds(len(rows))] {
		var name, kilometres string
		var o arbcut.Options
		must(fmt.Sscan(row, &name, &o.Root, &o.K, new(int), &kilometres))
		file := must(graphio.ReadFile(t.Context(), sharedPath(t, "data/"+name), graphio.Options{}))
		var q arbcut.HardenQuery
		for _, p := range file.Positions {
			q.Places = append(q.Places, arbcut.Place{Latitude: p.Y, Longitude: p.X, Known: p.Known})
		}
		if r, _ := harden(t, file.Graph, o, q); show(r.Value) != kilometres {
			t.Errorf("got %s for %s", show(r.Value), row)
		}
	}
}
