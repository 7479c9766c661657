package dot_test

import (
	"bytes"
	"encoding/xml"
	"io"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/graphio"
	"github.com/arbcut/arbcut/internal/present/dot"
)

func block(t *testing.T, g *arbcut.Graph, o arbcut.Options) string {
	t.Helper()
	r, err := arbcut.Block(t.Context(), g, o)
	if err != nil {
		t.Fatal(err)
	}
	return written(t, func(w io.Writer) error { return dot.Block(w, &graphio.File{Graph: g}, o, r) })
}

func pack(t *testing.T, g *arbcut.Graph, o arbcut.Options) string {
	t.Helper()
	r, err := arbcut.Pack(t.Context(), g, o)
	if err != nil {
		t.Fatal(err)
	}
	return written(t, func(w io.Writer) error { return dot.Pack(w, &graphio.File{Graph: g}, o, r) })
}

func written(t *testing.T, write func(io.Writer) error) string {
	t.Helper()
	var text strings.Builder
	if err := write(&text); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// render has Graphviz draw the text, and returns each cluster, node and edge as
// "class: title: label", in order. An unlabelled edge has no last part.
func render(t *testing.T, text string) []string {
	t.Helper()
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip("Graphviz is not installed")
	}
	var complaints bytes.Buffer
	cmd := exec.CommandContext(t.Context(), "dot", "-Tsvg")
	cmd.Stdin, cmd.Stderr = strings.NewReader(text), &complaints
	out, err := cmd.Output()
	if err != nil || strings.Contains(complaints.String(), "Warning") {
		t.Fatalf("dot: %v: %s\n%s", err, &complaints, text)
	}
	var picture struct {
		Parts []struct {
			Class string   `xml:"class,attr"`
			Title string   `xml:"title"`
			Text  []string `xml:"text"`
		} `xml:"g>g"`
	}
	if err := xml.Unmarshal(out, &picture); err != nil {
		t.Fatal(err)
	}
	var parts []string
	for _, p := range picture.Parts {
		parts = append(parts, strings.Join(append([]string{p.Class, p.Title}, p.Text...), ": "))
	}
	slices.Sort(parts)
	return parts
}

func TestMarks(t *testing.T) {
	weights := []arbcut.Decimal{arbcut.Int(1), arbcut.Int(5), arbcut.Int(9)}
	links := &arbcut.Graph{
		Nodes: []string{"r", "a", "b"}, Weights: weights,
		Edges: []arbcut.Edge{{From: 1, To: 0, Undirected: true}, {From: 0, To: 2, Undirected: true}, {From: 1, To: 2, Undirected: true}},
	}
	counted := &arbcut.Graph{
		Nodes: []string{"r", "a", "stray"}, Counts: []int64{5, 1, 1, 1},
		Edges: []arbcut.Edge{{From: 0, To: 1}, {From: 1, To: 0}, {From: 1, To: 1}, {From: 1, To: 2}},
	}
	for name, c := range map[string]struct {
		text string
		want []string // the clusters and the edges
	}{
		"links": {block(t, links, arbcut.Options{K: 1, Root: "a"}), []string{
			"cluster: cluster_1: starved set 1", "edge remove: a->r: cut 1", "edge remove: r->b: cut 5", "edge: a->b: 9"}},
		"one direction": {block(t, links, arbcut.Options{K: 1, Root: "b", FailArcs: true, Reverse: true}), []string{
			"cluster: cluster_1: starved set 1", "edge remove: r->a: cut 1", "edge remove: r->b: cut 5",
			"edge: a->b: 9", "edge: a->r: 1", "edge: b->r: 5"}},
		"some copies": {block(t, counted, arbcut.Options{K: 3, Root: "r", LargestSCC: true}), []string{
			"cluster: cluster_1: starved set 1", "edge enter: r->a: ×2", "edge remove: r->a: cut ×3", "edge: a->r"}},
		"trees": {pack(t, counted, arbcut.Options{K: 2, Root: "r", LargestSCC: true}), []string{
			"edge tree1: r->a: T1", "edge tree2: r->a: T2", "edge: a->r", "edge: r->a: ×3"}},
		"no trees": {pack(t, counted, arbcut.Options{K: 2, Root: "r"}), []string{
			"cluster: cluster_1: starved set 1", "edge enter: a->stray", "edge: a->r", "edge: r->a: ×5"}},
	} {
		got := slices.DeleteFunc(render(t, c.text), func(part string) bool { return strings.HasPrefix(part, "node") })
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q\n%s", name, got, c.want, c.text)
		}
	}
}

func TestNamesStayText(t *testing.T) {
	long := strings.Repeat("é", 20000)
	g := &arbcut.Graph{Nodes: []string{`say "hi"`, `end\`, `\N`, "<b>&amp;</b>", "a\nb", `a\nb`, "node", "a:b", "\xff", "\ufffe", "\uffff", "&#1;&x;", long + "1", long + "2"}}
	for v := range g.Nodes {
		g.Edges = append(g.Edges, arbcut.Edge{From: v, To: (v + 1) % len(g.Nodes)})
	}
	var labels []string
	for _, part := range render(t, block(t, g, arbcut.Options{K: 1})) {
		if strings.HasPrefix(part, "node") {
			labels = append(labels, part[strings.LastIndex(part, ": ")+2:])
		}
	}
	cut := strings.Repeat("é", 200) + "…"
	want := []string{`say "hi"`, `end\`, `\N`, "<b>&amp;</b>", `a\nb`, `a\nb`, "node", "a:b", `\xff`, `\ufffe`, `\uffff`, "&#1;&x;", cut, cut}
	slices.Sort(labels)
	if slices.Sort(want); !slices.Equal(labels, want) {
		t.Errorf("got %q, want %q", labels, want)
	}
}
