package export

import (
	"bytes"
	"encoding/json"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/graphio"
)

// sample returns a path through the nodes, and two new edges beside its first.
func sample(links, counts bool, ids ...string) Network {
	g := &arbcut.Graph{Nodes: ids, Labels: make([]string, len(ids))}
	f := &graphio.File{Graph: g, Geographic: true, Positions: make([]graphio.Position, len(ids))}
	g.Labels[0], f.Positions[0] = `Zürich <"A&B">`, graphio.Position{X: 8.5, Y: -0.00000001, Known: true}
	for v := range len(ids) - 1 {
		weight, _ := arbcut.ParseDecimal([]string{"0.1", "inf", "1e40"}[v%3])
		g.Edges, g.Weights = append(g.Edges, arbcut.Edge{From: v, To: v + 1, Undirected: links}), append(g.Weights, weight)
		if counts {
			g.Counts = append(g.Counts, int64(v))
		}
	}
	add := []arbcut.Addition{{From: ids[0], To: ids[1], Price: arbcut.Int(7), Count: 2}}
	return Network{File: f, Columns: []Column{{"capacity", g.Weights, new(arbcut.Int(5))}, {"Price (€)", g.Weights, nil}}, Count: "key", Repair: &arbcut.HardenResult{Add: add, Links: links}}
}

var oddNames = []string{"007", "7", "#go", `a "b", c`, `<x>&amp;`, "東京", `back\slash`, "two\nlines", "source", "node"}

func write(t *testing.T, f Format, n Network) *bytes.Buffer {
	t.Helper()
	text := new(bytes.Buffer)
	if err := f.Write(text, n); err != nil {
		t.Fatal(err)
	}
	return text
}

func TestGraphioReadsItBack(t *testing.T) {
	for _, f := range formats {
		for kind := range 8 {
			n := sample(kind&1 > 0, kind&2 > 0, [][]string{oddNames, {"3", "0", "12", "5"}}[kind/4]...)
			want, o := *n.Graph, graphio.Options{Weight: "capacity", Cost: "new"}
			copies := 2
			if want.Counts != nil {
				want.Counts, o.Count, copies = append(want.Counts, 2), "count", 1
			}
			want.Costs = make([]arbcut.Decimal, len(want.Edges))
			for range copies {
				want.Edges, want.Weights, want.Costs = append(want.Edges, want.Edges[0]), append(want.Weights, arbcut.Int(5)), append(want.Costs, arbcut.Int(1))
			}
			if f.ForgetsDirection() && n.Repair.Links {
				o.Direction = graphio.Undirected
			}
			text := write(t, f, n).String()
			file, err := graphio.Read(t.Context(), strings.NewReader(text), f.name, o)
			if err != nil {
				t.Fatalf("%v\n%s", err, text)
			}
			g, equal := file.Graph, func(a, b arbcut.Decimal) bool { return a.Cmp(b) == 0 }
			if !slices.Equal(g.Nodes, want.Nodes) || !slices.Equal(g.Edges, want.Edges) || !slices.Equal(g.Counts, want.Counts) ||
				!slices.EqualFunc(g.Weights, want.Weights, equal) || !slices.EqualFunc(g.Costs, want.Costs, equal) {
				t.Fatalf("read %+v\nfrom %s", g, text)
			}
			if f.name != "CSV" && (g.Labels[0] != want.Labels[0] || !slices.Equal(file.Positions, n.Positions) || !file.Geographic) {
				t.Fatalf("read %q at %v\nfrom %s", g.Labels, file.Positions, text)
			}
		}
	}
}

func TestArcsBesideLinks(t *testing.T) {
	n := sample(false, false, "a", "b", "c")
	n.Graph.Edges[1].Undirected = true
	for _, f := range formats {
		if err := f.Check(n.Graph); (err == nil) != f.mixes {
			t.Errorf("%s: %v", f.name, err)
		} else if err == nil {
			file, err := graphio.Read(t.Context(), write(t, f, n), f.name, graphio.Options{})
			if err != nil || !slices.Equal(file.Graph.Edges[:2], n.Graph.Edges) || file.Graph.Edges[2].Undirected {
				t.Errorf("%s: %v, %+v", f.name, err, file)
			}
		}
	}
}

// A format either gives a name back, or refuses it.
func TestNoNameChanges(t *testing.T) {
	for _, id := range []string{"", " a", "a\t", "a\x01", "a\rb", `a\`, `a\\`, `a\"`, `a\\"`, "a\\\nb", "1.0", "1e3", "\u0085", "a\u00a0", "😀", "// c", "%"} {
		n := sample(true, false, "1", id, "z")
		for _, f := range formats {
			if f.Check(n.Graph) == nil {
				file, err := graphio.Read(t.Context(), write(t, f, n), f.name, graphio.Options{})
				if err != nil || !slices.Equal(file.Graph.Nodes, n.Graph.Nodes) {
					t.Errorf("%s changes %q: %v", f.name, id, err)
				}
			}
		}
	}
}

func TestSpreadsheetsSeeNoFormula(t *testing.T) {
	n := sample(true, false, "=1+1", "'=1+1", "@a", "-b")
	n.Graph.Labels[0] = " +cmd"
	format, _ := ForPath("OUT.CSV")
	file, err := graphio.Read(t.Context(), write(t, format, n), "", graphio.Options{})
	if err != nil || !slices.Equal(file.Graph.Nodes, []string{"'=1+1", "''=1+1", "'@a", "'-b"}) || !strings.Contains(write(t, format, n).String(), `"' +cmd"`) {
		t.Errorf("%v\n%s", err, write(t, format, n))
	}
}

const readWithNetworkX = `
import csv, io, json, sys
try:
    import networkx as nx
except ImportError:
    sys.exit(77)
ids, graphml, gml, nodelink, table = json.load(sys.stdin)
nodelink = json.loads(nodelink)
graphs = [nx.parse_graphml(graphml), nx.parse_gml(gml, label="id"), nx.node_link_graph({**nodelink, "edges": nodelink["links"]})]
for g in graphs:
    assert g.nodes["007"] == {"label": 'Z\u00fcrich <"A&B">', "longitude": 8.5, "latitude": -1e-8}
for g in graphs + [nx.MultiGraph((row["source"], row["target"], row) for row in csv.DictReader(io.StringIO(table[1:])))]:
    assert list(g) == ids and not g.is_directed(), list(g)
    assert sorted(float(d["capacity"]) for *_, d in g.edges(data=True))[2:6] == [0.1, 5, 5, 1e40]
    assert [int(d["new_price"]) for *_, d in g.edges(data=True) if int(d["new"])] == [7, 7]
`

func TestNetworkXReadsIt(t *testing.T) {
	const noNetworkX = 77
	texts := []any{oddNames}
	for _, path := range []string{"a.graphml", "a.gml", "a.json", "a.csv"} {
		format, _ := ForPath(path)
		texts = append(texts, write(t, format, sample(true, false, oddNames...)).String())
	}
	input, _ := json.Marshal(texts)
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		if _, err := exec.LookPath(python); err != nil || testing.Short() {
			continue
		}
		cmd := exec.Command(python, "-X", "utf8", "-c", readWithNetworkX)
		cmd.Stdin = bytes.NewReader(input)
		if out, err := cmd.CombinedOutput(); err == nil {
			return
		} else if cmd.ProcessState.ExitCode() != noNetworkX {
			t.Fatalf("%v\n%s", err, out)
		}
	}
	t.Skip("needs Python with NetworkX, and a full run")
}

func TestGraphvizReadsIt(t *testing.T) {
	cmd := exec.Command("dot", "-Tcanon")
	if cmd.Err != nil {
		t.Skip("needs Graphviz")
	}
	format, _ := ForPath("a.dot")
	cmd.Stdin = write(t, format, sample(true, false, oddNames...))
	if out, err := cmd.CombinedOutput(); err != nil || bytes.Count(out, []byte(" -- ")) != len(oddNames)+1 {
		t.Errorf("%v\n%s", err, out)
	}
}
