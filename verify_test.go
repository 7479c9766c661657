package arbcut_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/internal/testgraph"
)

const (
	pairs    = "a>b,w=5,n=2 b>a,w=4,n=2 c>d,w=3,n=2 d>c,w=6,n=2 a>c,w=0.1 b>d,w=0.2 c>b,w=0.7 d>a,w=0.4 a>a"
	backbone = "a-b,w=2 b-c,w=3 c-d,w=4 d-a,w=5 a-c,w=6 d>x,w=1"
	priced   = "r>a,c=3 r>b,c=3.5 a>b,c=1 b>a,c=1 a>c,c=-2 b>c,c=2 c>a,c=7,w=2 r>c,c=9 c>r,c=8"
)

// fixtures holds the question of each result in testdata/schema1. Those files
// stand for what users have saved. Never change them.
var fixtures = map[string]struct {
	graph   string
	options arbcut.Options
}{
	"block-unrooted":        {pairs, arbcut.Options{K: 2}},
	"block-rooted-reverse":  {pairs, arbcut.Options{K: 1, Root: "a", Reverse: true}},
	"block-links":           {backbone, arbcut.Options{K: 2, LargestSCC: true}},
	"block-fail-arcs":       {backbone, arbcut.Options{K: 1, Core: 2, FailArcs: true}},
	"block-top":             {pairs, arbcut.Options{K: 1, Root: "a", Top: 3}},
	"block-already-blocked": {pairs, arbcut.Options{K: 3, Root: "a"}},
	"block-unblockable":     {"a>b,w=inf b>c,w=inf c>a,w=1 a>c,w=2", arbcut.Options{K: 1}},
	"block-time-limit":      {pairs, arbcut.Options{K: 1}},
	"block-rounded":         {"a>b,w=1.00000000000000000000002 a>c,w=2 c>b,w=1e-30", arbcut.Options{K: 1, Root: "a"}},
	"block-cost":            {priced, arbcut.Options{K: 1, Root: "r"}},
	"block-cost-none-left":  {"r>a,c=1,w=4 r>a,c=2,w=5 a>b,c=3", arbcut.Options{K: 1, Root: "r"}},
	"block-cost-no-union":   {priced, arbcut.Options{K: 3, Root: "r"}},
	"block-cost-protected":  {"a>b,w=inf,c=1 a>b,c=2 b>a,c=4", arbcut.Options{K: 1}},
	"pack-most":             {backbone, arbcut.Options{Root: "a", Reverse: true, LargestSCC: true}},
	"pack-infeasible":       {pairs, arbcut.Options{K: 5}},
	"pack-cost":             {priced, arbcut.Options{K: 2}},
	"pack-counted":          {"a>b,n=20000 b>c,n=20000", arbcut.Options{K: 20000}},
}

// A verifier checks one saved result, which may be changed in between.
type verifier struct {
	result any
	run    func(*arbcut.Graph, arbcut.Options) (*arbcut.Verdict, error)
}

func loadFixture(t *testing.T, name string) verifier {
	block, pack := new(arbcut.BlockResult), new(arbcut.PackResult)
	v := verifier{block, func(g *arbcut.Graph, o arbcut.Options) (*arbcut.Verdict, error) {
		return arbcut.VerifyBlock(t.Context(), g, o, block)
	}}
	if name[:4] == "pack" {
		v = verifier{pack, func(g *arbcut.Graph, o arbcut.Options) (*arbcut.Verdict, error) {
			return arbcut.VerifyPack(t.Context(), g, o, pack)
		}}
	}
	file := must(os.Open(filepath.Join("testdata", "schema1", name+".json")))
	defer file.Close()
	decoder := json.NewDecoder(file)
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(v.result); err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return v
}

func TestSavedResultsStillHold(t *testing.T) {
	for name, f := range fixtures {
		verdict, err := loadFixture(t, name).run(graph(f.graph), f.options)
		if err != nil || len(verdict.Proved) == 0 {
			t.Errorf("%s: %v, %v", name, verdict, err)
			continue
		}
		complete := regexp.MustCompile(`^pack|already|no-union|unblockable|protected`).MatchString(name)
		if complete != (len(verdict.NotProved) == 0) {
			t.Errorf("%s: not proved: %q", name, verdict.NotProved)
		}
	}
}

// mutations changes one part of v at a time, yields a description, and undoes
// the change.
func mutations(path string, v reflect.Value) iter.Seq[string] {
	return func(yield func(string) bool) {
		old := reflect.New(v.Type()).Elem()
		old.Set(v)
		for how, value := range replacements(old) {
			v.Set(reflect.ValueOf(value).Convert(v.Type()))
			yield(path + ": " + how)
			v.Set(old)
		}
		switch {
		case v.Type() == reflect.TypeFor[arbcut.Decimal]():
		case v.Kind() == reflect.Pointer && !v.IsNil():
			mutations(path, v.Elem())(yield)
		case v.Kind() == reflect.Struct:
			for i := range v.NumField() {
				mutations(path+"."+v.Type().Field(i).Name, v.Field(i))(yield)
			}
		case v.Kind() == reflect.Slice:
			for i := range v.Len() {
				mutations(fmt.Sprintf("%s[%d]", path, i), v.Index(i))(yield)
			}
		}
	}
}

// replacements returns values other than v, each under a description.
func replacements(v reflect.Value) map[string]any {
	other := make(map[string]any)
	switch x := v.Interface().(type) {
	case arbcut.Decimal:
		for _, step := range []float64{-100, 0.5, 100} {
			other[fmt.Sprint("add ", step)] = number(fmt.Sprint(x.Float64() + step))
		}
		other["inf"] = arbcut.Infinity()
	case arbcut.Status:
		for _, s := range []string{"optimal", "already_blocked", "unblockable", "time_limit", "packed", "infeasible", ""} {
			other["to "+s] = s
		}
		delete(other, "to "+string(x))
	case string:
		for _, s := range []string{"a", "b", "c", "x", "nobody"} {
			other["to "+s] = s
		}
		delete(other, "to "+x)
	case int, int64:
		other["add 1"], other["add -1"], other["huge"] = v.Int()+1, v.Int()-1, int64(1<<63-1)
	case bool:
		other["flip"] = !x
	}
	switch {
	case v.Kind() == reflect.Pointer && v.IsNil():
		other["set"] = reflect.New(v.Type().Elem()).Interface()
	case v.Kind() == reflect.Pointer:
		other["nil"] = reflect.Zero(v.Type()).Interface()
	case v.Kind() == reflect.Slice:
		n := v.Len()
		other["extend"] = reflect.Append(v.Slice3(0, n, n), reflect.Zero(v.Type().Elem())).Interface()
		for i := range n {
			other[fmt.Sprint("drop ", i)] = reflect.AppendSlice(v.Slice3(0, i, i), v.Slice(i+1, n)).Interface()
			other[fmt.Sprint("repeat ", i)] = reflect.Append(v.Slice3(0, n, n), v.Index(i)).Interface()
		}
	}
	return other
}

// stillTrue matches the changes after which a fixture says nothing that a count
// can refute.
var stillTrue = regexp.MustCompile(strings.Join([]string{
	// Another proof of the same claim.
	`Dual\[\d\]\.Value: add (0\.5|100)$`,
	`^block-cost\.CostChange\.After\.Dual: drop 2$`,
	`^pack-infeasible\.Sets\[\d\]\[0\]: to a$`,
	// An error bound of 0.
	`\.ErrorBound: set$`,
	// What the verdict lists as not proved.
	`^block-time-limit\.LowerBound: add 0\.5$`,
	`^block-(top|rounded)\.Status: to time_limit$`,
	`^block-top\.(MoreTies: flip|Top: drop [12])$`,
}, "|"))

func TestEveryChangeIsRejected(t *testing.T) {
	for name, f := range fixtures {
		v, g := loadFixture(t, name), graph(f.graph)
		for change := range mutations(name, reflect.ValueOf(v.result).Elem()) {
			if _, err := v.run(g, f.options); err == nil && !stillTrue.MatchString(change) {
				t.Errorf("accepted %s", change)
			}
		}
	}
}

// Many duals prove the same cost, so a changed one may pass. None may pass for
// a union that is not cheapest.
func TestNoDualProvesADearUnion(t *testing.T) {
	eachQuestion(t, 300, plainWeights, true, func(g *arbcut.Graph, o arbcut.Options, _ *oracle) error {
		r := pack(t, g, o)
		if r.Status != arbcut.Packed {
			return nil
		}
		// Lower the cost of one edge; the trees and dual stay as they are.
		for e, cost := range g.Costs {
			g.Costs[e] = number(fmt.Sprint(cost.Float64() - 1))
			if _, err := arbcut.VerifyPack(t.Context(), g, o, r); err == nil && newOracle(g, o).minCost.Cmp(rat(r.MinCost)) != 0 {
				return fmt.Errorf("accepted %s", toJSON(r))
			}
			g.Costs[e] = cost
		}
		return nil
	})
}

func TestRejectionsNameTheFault(t *testing.T) {
	type (
		options = arbcut.Options
		result  = arbcut.BlockResult
	)
	for _, c := range []struct {
		fixture, want string
		change        func(*arbcut.Graph, *options, *result)
	}{
		{"block-unrooted", "k is 2, but the options ask for 3", func(_ *arbcut.Graph, o *options, _ *result) { o.K = 3 }},
		{"block-unrooted", "the root is null", func(_ *arbcut.Graph, o *options, _ *result) { o.Root = "a" }},
		{"block-unrooted", "the sets prove nothing", func(g *arbcut.Graph, _ *options, _ *result) { g.Counts[7] = 9 }},
		{"block-unrooted", "edge 4 weighs 8, not 0.1", func(g *arbcut.Graph, _ *options, _ *result) { g.Weights[4] = arbcut.Int(8) }},
		{"block-unrooted", "cannot be removed", func(g *arbcut.Graph, _ *options, _ *result) { g.Weights[4] = arbcut.Infinity() }},
		{"block-unrooted", "not minimal", func(g *arbcut.Graph, _ *options, _ *result) { g.Counts[6] = 0 }},
		{"block-rooted-reverse", "the sets prove nothing", func(_ *arbcut.Graph, o *options, _ *result) { o.Reverse = false }},
		{"block-links", "link is true", func(_ *arbcut.Graph, o *options, _ *result) { o.FailArcs = true }},
		{"block-links", "the options drop nothing", func(_ *arbcut.Graph, o *options, _ *result) { o.LargestSCC = false }},
		{"block-top", "top[2] is lighter than top[1]", func(_ *arbcut.Graph, _ *options, r *result) { r.Top[1], r.Top[2] = r.Top[2], r.Top[1] }},
		{"block-unblockable", "edge 0 weighs 1, so it can be removed", func(g *arbcut.Graph, _ *options, _ *result) { g.Weights[0] = arbcut.Int(1) }},
		{"block-cost", "before.dual: it proves only", func(g *arbcut.Graph, _ *options, _ *result) { g.Costs[1] = arbcut.Int(0) }},
		{"block-cost", "used more often", func(_ *arbcut.Graph, _ *options, r *result) { r.After, r.MinCostAfter = r.Before, r.MinCost }},
		{"block-cost", "the removal does not block", func(_ *arbcut.Graph, _ *options, r *result) {
			r.After, r.MinCostAfter, r.Remove, r.Value = r.Before, r.MinCost, nil, new(arbcut.Decimal)
		}},
		{"block-cost-protected", "protected: the trees cost 2", func(g *arbcut.Graph, _ *options, r *result) {
			g.Weights[1], r.Protected[0].Arcs[0].Edge = arbcut.Infinity(), 1
		}},
	} {
		v, g, o := loadFixture(t, c.fixture), graph(fixtures[c.fixture].graph), fixtures[c.fixture].options
		c.change(g, &o, v.result.(*result))
		_, err := v.run(g, o)
		wantError(t, err, c.want)
	}
}

func TestForgedTreesAreRejected(t *testing.T) {
	g := graph("r>a a>b b>a r>b b>r")
	tree := func(edges ...int) arbcut.Tree {
		t := arbcut.Tree{Root: "r", Count: 1}
		for _, e := range edges {
			t.Arcs = append(t.Arcs, arbcut.Arc{Edge: e, From: g.Nodes[g.Edges[e].From], To: g.Nodes[g.Edges[e].To]})
		}
		return t
	}
	for want, trees := range map[string][]arbcut.Tree{
		"lies on a cycle":       {tree(1, 2)},
		"a second parent":       {tree(1, 3)},
		"wrong way at the root": {tree(3, 4)},
		"used more often":       {tree(0, 1), tree(0, 3)},
	} {
		r := &arbcut.PackResult{K: int64(len(trees)), Status: arbcut.Packed, Trees: trees}
		_, err := arbcut.VerifyPack(t.Context(), g, arbcut.Options{K: r.K}, r)
		wantError(t, err, want)
	}
}

// A union may enter a larger set more than k times, so with a negative value on
// one this dual would prove a dear tree cheapest.
func TestNegativeDualIsRejected(t *testing.T) {
	g, o := graph("r>a,c=0 r>b,c=0 a>b,c=1"), arbcut.Options{K: 1, Root: "r"}
	r := pack(t, g, o)
	r.Trees[0].Arcs = []arbcut.Arc{{Edge: 0, From: "r", To: "a"}, {Edge: 2, From: "a", To: "b"}}
	r.MinCost = new(arbcut.Int(1))
	r.Dual = []arbcut.DualSet{
		{Nodes: []string{"a"}, Parent: 2, Value: arbcut.Int(1)},
		{Nodes: []string{"b"}, Parent: 2, Value: arbcut.Int(1)},
		{Parent: -1, Value: arbcut.Int(-1)},
	}
	_, err := arbcut.VerifyPack(t.Context(), g, o, r)
	wantError(t, err, "dual[2]: a set of 2 nodes has the negative value -1")
}

// Each set of this dual holds the one before, so the verifier must climb far.
func TestDeepDual(t *testing.T) {
	const n = 3000
	g := new(arbcut.Graph)
	for v := range n {
		g.Nodes = append(g.Nodes, fmt.Sprint(v))
		g.Edges = append(g.Edges, arbcut.Edge{From: v, To: (v + 1) % n}, arbcut.Edge{From: v, To: v * 7919 % (v + 3) % 3}, arbcut.Edge{From: v, To: v / 2})
		g.Costs = append(g.Costs, arbcut.Int(0), arbcut.Int(int64(v)), arbcut.Int(int64(v)))
	}
	g.Costs[3*(n-1)] = arbcut.Int(10 * n)
	pack(t, g, arbcut.Options{K: 1, Root: fmt.Sprint(n - 1)})
}

func TestVerifyStopsWithItsContext(t *testing.T) {
	g, o := graph(pairs), arbcut.Options{K: 1}
	if _, err := arbcut.VerifyBlock(testgraph.NewFuse(0), g, o, block(t, g, o)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
