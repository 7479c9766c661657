package report

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/graphio"
)

func TestInABrowser(t *testing.T) {
	if testing.Short() {
		t.Skip("it starts a browser")
	}
	t.Parallel()
	browser := startBrowser(t)
	backbone := readExample(t, "backbone.gml", graphio.Options{Weight: "capacity"})
	show := func(t *testing.T, f *graphio.File, o arbcut.Options) tab {
		return open(t, browser, written(t, t.Context(), f, o))
	}

	t.Run("steps through k and the weak places", func(t *testing.T) {
		p := show(t, backbone, arbcut.Options{})
		p.has("#picture .node", len(backbone.Graph.Nodes))
		p.has("#k-down:disabled, #place-down:disabled", 2)
		for k := int64(1); k <= 3; k++ {
			want, err := arbcut.Block(t.Context(), backbone.Graph, arbcut.Options{K: k, Top: defaultPlaces, Distinct: true})
			if err != nil {
				t.Fatal(err)
			}
			p.says("#k", fmt.Sprint("k = ", k))
			p.says("#chart [aria-pressed=true] title", fmt.Sprintf("k = %d: %v", k, want.Value))
			p.has("#places li", len(want.Top))
			for i, place := range want.Top[:3] {
				p.says("#place", fmt.Sprint(i+1, " of "))
				p.says("#answer", fmt.Sprint("weight ", place.Value, " "))
				p.has("#picture .strand.lost", len(place.Remove))
				p.has("#table tr.lost", len(place.Remove))
				p.click("#place-up")
			}
			p.click("#k-up")
		}
		p.says("#answer", "already blocked")
		p.has("#k-up:disabled", 1)
		p.has("#picture .strand.lost", 0)
		p.click("#k-down")
		p.says("#k", "k = 3")
		p.click("#chart .column")
		p.click("#places li:nth-child(3) button")
		p.click("#place-down")
		p.says("#k, #place", "k = 1|2 of ")
		p.click("#all-rows")
		p.has("#table tbody tr", len(backbone.Graph.Edges))
	})

	t.Run("shows each tree", func(t *testing.T) {
		p := show(t, backbone, arbcut.Options{K: 2, Root: "Paris", Reverse: true})
		p.has("#picture .strand.entering", 1)
		p.says("#legend", "still leaves")
		arcs := len(backbone.Graph.Nodes) - 1
		for tree := range 2 {
			p.click(fmt.Sprintf("#modes button:nth-child(%d)", tree+2))
			p.has(fmt.Sprintf("#picture .tree-%d .strand", tree), arcs)
			p.has("#picture .strand.tree, #picture .strand.lost", arcs)
			p.says("#legend", fmt.Sprintf("tree %d, toward Paris", tree+1))
		}
		p.click("#modes button:nth-child(4)")
		p.has("#picture .strand.tree", 2*arcs)

		p.click("#modes button:last-child")
		p.find("Lisbon")
		hops := 0
		for _, route := range p.texts("#routes li") {
			if hops += strings.Count(route, "→"); !strings.Contains(route, ": Lisbon → ") || !strings.HasSuffix(route, " → Paris") {
				t.Errorf("the route is %q", route)
			}
		}
		p.has("#routes li", 2)
		p.has("#picture .strand.tree", hops)
		p.find("Paris")
		p.says("#routes", "Paris is the root")
		p.click("#modes button")
		p.has("#picture .strand.tree, #routes li", 0)
	})

	t.Run("marks the nodes that fail", func(t *testing.T) {
		p := show(t, readExample(t, "metro.gml", graphio.Options{}), arbcut.Options{FailNodes: true, Root: "Exchange", Terminals: []string{"Works"}})
		p.has("#picture .node .cross", 3)
		p.has("#picture .terminal", 1)
	})

	t.Run("marks the groups that fail", func(t *testing.T) {
		p := show(t, readExample(t, "metro.gml", graphio.Options{Risk: "duct"}), arbcut.Options{})
		p.has("#picture .strand.lost", 3)
		p.says("#table", "goes with old-bridge")
	})

	t.Run("draws the repair", func(t *testing.T) {
		p := show(t, backbone, arbcut.Options{K: 3, Root: "Paris"})
		p.has("#picture .strand.added", 0)
		p.click("#modes button:last-child")
		want, err := arbcut.Harden(t.Context(), backbone.Graph, arbcut.Options{K: 3, Root: "Paris"}, arbcut.HardenQuery{})
		if err != nil {
			t.Fatal(err)
		}
		p.says("#answer", fmt.Sprint("Adding ", want.Value, " link"))
		p.has("#picture .strand.added", len(want.Add))
		p.has("#table tr.added", len(want.Add))
	})

	t.Run("finds a node and zooms", func(t *testing.T) {
		p := show(t, backbone, arbcut.Options{})
		p.find("lisb")
		p.says("#found", "Lisbon: 3 links")
		p.has("#picture .ring", 1)
		p.has("#table tbody tr", 3)
		p.find("Atlantis")
		p.says("#found", "No node has that name.")
		p.click("#picture .node")
		p.says("#found", "Lisbon")

		where := func() string {
			return run(p, chromedp.Evaluate[string](`document.querySelector("#picture .body").getAttribute("cx")`))
		}
		start := where()
		for _, step := range []struct {
			button string
			moved  bool
		}{{"in", true}, {"out", false}, {"place", true}, {"all", false}} {
			if p.click("#zoom-" + step.button); (where() != start) != step.moved {
				t.Errorf("zoom %s took a node from %s to %s", step.button, start, where())
			}
		}
	})

	t.Run("folds a large network", func(t *testing.T) {
		p := show(t, weakGroup(3000), arbcut.Options{K: 2, Root: "v0", Top: 2})
		p.has("#picture .node.fold", 1)
		p.has("#picture .strand.lost", 1)
		p.has("#picture .strand.entering", 1)
		p.says("#caption", "of 3,004 nodes. The rest is folded into one large node.")
		p.says("#notes", "too large to draw whole")
		p.find("v1500")
		p.says("#found", "v1500 is folded")
		p.click("#modes button:nth-child(2)")
		p.says("#legend", "tree 1, from v0")
		p.click("#modes button:last-child")
		p.says("#routes", " → v1500")
	})

	t.Run("keeps names as text", func(t *testing.T) {
		names := []string{`</script><script>console.error(1)</script>`, `<img src="x" onerror="console.error(2)">`, "<!--", "&amp;"}
		f := &graphio.File{Graph: &arbcut.Graph{Nodes: names}, Warnings: names}
		for v := range names {
			f.Graph.Edges = append(f.Graph.Edges, arbcut.Edge{From: v, To: (v + 1) % len(names)})
		}
		p := show(t, f, arbcut.Options{Root: names[1]})
		if got := p.texts("#picture .node title"); !slices.Equal(got, names) {
			t.Errorf("the nodes are named %q", got)
		}
		p.says("#answer", names[1])
		p.find("<img")
		p.says("#found", names[1])
		p.has("img", 0)
		p.has("script", 2)
	})

	t.Run("copes with every status", func(t *testing.T) {
		ended, cancel := context.WithCancel(t.Context())
		cancel()
		pair := []arbcut.Edge{{From: 0, To: 1}}
		graph := func(g arbcut.Graph) *graphio.File { return &graphio.File{Graph: &g} }
		for want, page := range map[string]string{
			"a single node":   written(t, t.Context(), graph(arbcut.Graph{Nodes: []string{"a"}}), arbcut.Options{}),
			"already blocked": written(t, t.Context(), graph(arbcut.Graph{Nodes: []string{"a", "b"}}), arbcut.Options{}),
			"unblockable": written(t, t.Context(),
				graph(arbcut.Graph{Nodes: []string{"a", "b"}, Edges: pair, Weights: []arbcut.Decimal{arbcut.Infinity()}}), arbcut.Options{}),
			"Stopped":    written(t, ended, backbone, arbcut.Options{K: 2}),
			"least cost": written(t, t.Context(), readExample(t, "backbone.gml", graphio.Options{Cost: "km"}), arbcut.Options{K: 2}),
			"1,000,000 arc-disjoint": written(t, t.Context(),
				graph(arbcut.Graph{Nodes: []string{"a", "b"}, Edges: pair, Counts: []int64{3_000_000}}), arbcut.Options{K: 1_000_000}),
		} {
			t.Run(want, func(t *testing.T) {
				p := open(t, browser, page)
				p.says("#answer", want)
				for _, control := range []string{"#zoom-place", "#zoom-in", "#modes button:last-child", "#chart .column"} {
					p.click(control)
				}
			})
		}
	})
}
