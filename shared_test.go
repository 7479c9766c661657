package arbcut_test

// These tests read the reference cases in ../shared, and skip without them.

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/graphio"
)

func sharedPath(t *testing.T, name string) string {
	path := filepath.Join("..", "shared", name)
	if _, err := os.Stat(path); err != nil {
		t.Skipf("no reference data: %v", err)
	}
	if testing.Short() {
		t.Skip("it reads the reference data")
	}
	return path
}

func sharedGraph(t *testing.T, name string, o graphio.Options) *arbcut.Graph {
	file, err := graphio.ReadFile(t.Context(), sharedPath(t, name), o)
	if err != nil {
		t.Fatal(err)
	}
	return file.Graph
}

type smallCase struct {
	Kind           string
	K              int64
	Root           *int
	Edges          [][2]int
	Weights, Costs []arbcut.Decimal
	Value          *arbcut.Decimal
	MinCost        *arbcut.Decimal `json:"min_cost"`
}

func (c smallCase) question() (*arbcut.Graph, arbcut.Options) {
	g, o := &arbcut.Graph{Weights: c.Weights, Costs: c.Costs}, arbcut.Options{K: c.K}
	for _, e := range c.Edges {
		g.Edges = append(g.Edges, arbcut.Edge{From: e[0], To: e[1], Undirected: c.Kind == "links"})
		for len(g.Nodes) <= max(e[0], e[1]) {
			g.Nodes = append(g.Nodes, strconv.Itoa(len(g.Nodes)))
		}
	}
	if c.Root != nil {
		o.Root = strconv.Itoa(*c.Root)
	}
	return g, o
}

func TestSmallReferenceCases(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"small.jsonl", "costs.jsonl"} {
		lines := bytes.Split(bytes.TrimSpace(must(os.ReadFile(sharedPath(t, "cases/"+name)))), []byte("\n"))
		for i, line := range lines {
			var c smallCase
			if err := json.Unmarshal(line, &c); err != nil {
				t.Fatal(err)
			}
			t.Run(fmt.Sprintf("%s/%s:%d", c.Kind, name, i+1), func(t *testing.T) {
				g, o := c.question()
				r := block(t, g, o)
				if show(r.Value) != show(c.Value) || r.Status == arbcut.TimeLimit {
					t.Errorf("%s with value %s, want %s", r.Status, show(r.Value), show(c.Value))
				}
				if c.Costs != nil && show(r.MinCost) != show(c.MinCost) {
					t.Errorf("least cost %s, want %s", show(r.MinCost), show(c.MinCost))
				}
				if err := needsEveryEntry(t, g, o, r); err != nil {
					t.Error(err)
				}
			})
		}
	}
}

func TestRealNetworks(t *testing.T) {
	t.Parallel()
	graphs := make(map[string]*arbcut.Graph)
	for line := range strings.Lines(string(must(os.ReadFile(sharedPath(t, "cases/large.tsv"))))) {
		row := strings.Split(strings.TrimSpace(line), "\t") // graph, k, root, weighted, value
		if !strings.HasPrefix(row[0], "bench/") {
			continue
		}
		key := row[0] + row[3]
		if graphs[key] == nil {
			graphs[key] = sharedGraph(t, row[0], graphio.Options{Weight: map[string]string{"yes": "weight"}[row[3]]})
		}
		t.Run(strings.Join(row[:4], " "), func(t *testing.T) {
			r := block(t, graphs[key], arbcut.Options{K: must(strconv.ParseInt(row[1], 10, 64)), Root: row[2]})
			if r.Status != arbcut.Optimal || show(r.Value) != row[4] {
				t.Errorf("%s with value %s, want %s", r.Status, show(r.Value), row[4])
			}
		})
	}
}

func TestRealNetworkWithCosts(t *testing.T) {
	t.Parallel()
	g := sharedGraph(t, "bench/ebone.csv", graphio.Options{Cost: "cost"})
	for i, want := range []string{"2", "1", "1"} {
		if r := block(t, g, arbcut.Options{K: int64(i + 1)}); r.Status != arbcut.Optimal || show(r.Value) != want {
			t.Errorf("k = %d: %s with value %s, want %s", i+1, r.Status, show(r.Value), want)
		}
	}
}

func TestCoresOfRealNetworks(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		file, core string
		degree     int64
		read       graphio.Options
	}{
		{"rocketfuel/1755/weights.intra", "ebone.csv", 3, graphio.Options{}},
		{"rocketfuel/1239/weights.intra", "sprint.csv", 4, graphio.Options{}},
		{"newman/celegansneural.gml", "celegans.csv", 3, graphio.Options{}},
		{"roads/ChicagoSketch_net.tntp", "chicago.csv", 3, graphio.Options{}},
		{"snap/email-Eu-core.txt", "email.csv", 6, graphio.Options{}},
		{"snap/Wiki-Vote.txt", "wiki-vote.csv", 6, graphio.Options{}},
		{"openflights/routes.dat", "flights.csv", 8, graphio.Options{From: "3", To: "5"}},
	} {
		t.Run(c.core, func(t *testing.T) {
			g, want := sharedGraph(t, "data/"+c.file, c.read), sharedGraph(t, "bench/"+c.core, graphio.Options{})
			var kept []string
			for v, keep := range must(arbcut.Describe(g, arbcut.Options{Core: c.degree})).Kept {
				if keep {
					kept = append(kept, g.Nodes[v])
				}
			}
			if slices.Sort(kept); !slices.Equal(kept, slices.Sorted(slices.Values(want.Nodes))) {
				t.Errorf("kept %d nodes, want the %d of %s", len(kept), len(want.Nodes), c.core)
			}
			block(t, g, arbcut.Options{K: 1, Core: c.degree})
		})
	}
}

func TestFailureReferenceCases(t *testing.T) {
	t.Parallel()
	for line := range bytes.Lines(must(os.ReadFile(sharedPath(t, "cases/failures.jsonl")))) {
		var c struct {
			smallCase
			Nodes        int
			Undirected   bool
			Groups       [][]int
			NodeWeights  []arbcut.Decimal `json:"node_weights"`
			GroupWeights []arbcut.Decimal `json:"group_weights"`
		}
		if err := json.Unmarshal(line, &c); err != nil {
			t.Fatal(err)
		} else if c.Kind == "harden" {
			continue
		}
		g, o := c.question()
		for len(g.Nodes) < c.Nodes {
			g.Nodes = append(g.Nodes, strconv.Itoa(len(g.Nodes)))
		}
		o.FailNodes, g.NodeWeights, g.RiskWeights = c.Kind == "nodes", c.NodeWeights, map[string]arbcut.Decimal{}
		for e := range g.Edges {
			g.Edges[e].Undirected = c.Undirected
		}
		for _, groups := range c.Groups {
			g.Weights, g.Risks = append(g.Weights, arbcut.Infinity()), append(g.Risks, strings.Fields(strings.Trim(fmt.Sprint(groups), "[]")))
		}
		for group, weight := range c.GroupWeights {
			g.RiskWeights[strconv.Itoa(group)] = weight
		}
		if r := block(t, g, o); show(r.Value) != show(c.Value) {
			t.Errorf("got %s for %s", toJSON(r), line)
		}
	}
}
