package graphio

import (
	"fmt"
	"strings"
	"testing"

	"github.com/arbcut/arbcut"
)

// A readCase is a text and what reading it gives: a graph as spell writes it,
// or "error: " and a part of the message. After a graph, " | " and a part of a
// warning may follow; else there must be none.
type readCase struct {
	name, text string
	o          Options
	want       string
}

var (
	plain    = Options{}
	weighted = Options{Weight: "weight"}
	nine     = arbcut.Int(9)
	filled   = Options{Weight: "weight", DefaultWeight: &nine}
)

// spell writes edges as a>b or a-b, with :weight, $cost, *count, ~length and
// [risk groups], and then the nodes with a =weight or without an edge.
func spell(g *arbcut.Graph) string {
	var words []string
	used := make([]bool, len(g.Nodes))
	for i, e := range g.Edges {
		used[e.From], used[e.To] = true, true
		word := g.Nodes[e.From] + map[bool]string{false: ">", true: "-"}[e.Undirected] + g.Nodes[e.To]
		if g.Weights != nil {
			word += ":" + g.Weights[i].String()
		}
		if g.Costs != nil {
			word += "$" + g.Costs[i].String()
		}
		if g.Counts != nil {
			word += fmt.Sprint("*", g.Counts[i])
		}
		if g.Lengths != nil {
			word += "~" + g.Lengths[i].String()
		}
		if g.Risks != nil {
			word += fmt.Sprintf("%q", g.Risks[i])
		}
		words = append(words, word)
	}
	for v, id := range g.Nodes {
		if g.NodeWeights != nil {
			words = append(words, id+"="+g.NodeWeights[v].String())
		} else if !used[v] {
			words = append(words, id)
		}
	}
	return strings.Join(words, " ")
}

func readText(t testing.TB, text string, o Options) (*File, error) {
	return Read(t.Context(), strings.NewReader(text), "in", o)
}

func runCases(t *testing.T, cases []readCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			f, err := readText(t, c.text, c.o)
			if fault, ok := strings.CutPrefix(c.want, "error: "); ok {
				if err == nil {
					t.Fatalf("got %s %q, want an error with %q", spell(f.Graph), f.Warnings, fault)
				}
				if !strings.Contains(err.Error(), fault) {
					t.Errorf("got the error %q, want one with %q", err, fault)
				}
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			graph, warning, warns := strings.Cut(c.want, " | ")
			if got := spell(f.Graph); got != graph {
				t.Errorf("got %q, want %q", got, graph)
			}
			if got := strings.Join(f.Warnings, "\n"); warns != (got != "") || !strings.Contains(got, warning) {
				t.Errorf("got the warnings %q, want %q", got, warning)
			}
		})
	}
}
