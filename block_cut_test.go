package arbcut

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/arbcut/arbcut/internal/testgraph"
)

func randomCutQuestion(r *rand.Rand) (*Graph, Options) {
	g, o := new(Graph), Options{K: 1 + r.Int64N(2)*r.Int64N(5), Reverse: r.IntN(4) == 0, FailArcs: r.IntN(4) == 0}
	n, links := 2+r.IntN(8), r.IntN(3)
	for v := range n {
		g.Nodes = append(g.Nodes, strconv.Itoa(v))
	}
	weights := [][]Decimal{
		nil, nil, {newDecimal(25, -1)}, {Int(1), Int(2), Int(30)}, {Int(0), Int(1), Int(2)}, {Infinity()},
		{Infinity(), Int(7), newDecimal(125, -2), newDecimal(3, 9)}, {newDecimal(1, -20), Int(1 << 62)},
	}[r.IntN(8)]
	for range n * (1 + r.IntN(7)) {
		g.Edges = append(g.Edges, Edge{From: r.IntN(n), To: r.IntN(n), Undirected: r.IntN(2) < links})
		if weights != nil {
			g.Weights = append(g.Weights, weights[r.IntN(len(weights))])
		}
	}
	if r.IntN(2) == 0 {
		if o.Root = g.Nodes[0]; r.IntN(3) == 0 {
			o.Terminals = g.Nodes[1+r.IntN(n-1):]
		}
	}
	return g, o
}

// Block itself gives these small graphs a full instance.
func TestBlockByCutMatchesTheFullInstance(t *testing.T) {
	r, answered := rand.New(rand.NewPCG(1, 1)), 0
	for round := range 1500 {
		g, o := randomCutQuestion(r)
		got := blockByCut(t.Context(), g, o)
		if got == nil {
			continue
		}
		answered++
		want, err := Block(t.Context(), g, o)
		if err != nil || got.Status != want.Status || got.Value.Cmp(*want.Value) != 0 || got.LowerBound.Cmp(*want.Value) != 0 {
			t.Fatalf("round %d: %+v, want %+v, %v", round, got, want, err)
		}
		if verdict, err := VerifyBlock(t.Context(), g, o, got); err != nil {
			t.Fatalf("round %d: %+v, %v", round, verdict, err)
		}
	}
	if answered < 600 {
		t.Errorf("only %d questions were answered", answered)
	}
}

func TestBlockByCutKeepsItsBestWhenTheContextEnds(t *testing.T) {
	r, stopped := rand.New(rand.NewPCG(2, 2)), 0
	for round := range 600 {
		g, o := randomCutQuestion(r)
		got := blockByCut(testgraph.NewFuse(r.IntN(4)), g, o)
		if got == nil {
			continue
		}
		want := blockByCut(t.Context(), g, o)
		if got.Status == TimeLimit {
			stopped++
		} else if got.Status != want.Status || got.Value.Cmp(*want.Value) != 0 {
			t.Fatalf("round %d: %+v, want %+v", round, got, want)
		}
		if _, err := VerifyBlock(t.Context(), g, o, got); err != nil || got.LowerBound.Cmp(*want.Value) > 0 {
			t.Fatalf("round %d: %+v, %v; the least is %v", round, got, err, want.Value)
		}
	}
	if stopped < 50 {
		t.Errorf("only %d answers were cut short", stopped)
	}
}

func TestLargeGraphsAreValidated(t *testing.T) {
	g := &Graph{Nodes: []string{"a", "b"}, Edges: slices.Repeat([]Edge{{From: 0, To: 1}}, manyEdges)}
	if r, err := Block(t.Context(), g, Options{K: manyEdges - 1, Root: "a"}); err != nil || len(r.Remove) != 2 {
		t.Errorf("%+v, %v; want two removals", r, err)
	}
	if _, err := Block(t.Context(), g, Options{K: 1, Root: "c"}); err == nil {
		t.Error("a missing root was accepted")
	}
	g.Edges[5].To = 2
	if _, err := Block(t.Context(), g, Options{K: 1}); err == nil {
		t.Error("an edge to a missing node was accepted")
	}
}
