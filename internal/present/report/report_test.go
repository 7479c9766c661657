package report

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/graphio"
)

func readExample(t *testing.T, name string, o graphio.Options) *graphio.File {
	t.Helper()
	f, err := graphio.ReadFile(t.Context(), "../../../examples/"+name, o)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func written(t *testing.T, ctx context.Context, f *graphio.File, o arbcut.Options) string {
	t.Helper()
	var html strings.Builder
	if proved, err := Write(ctx, &html, "test", f, o, nil); err != nil || proved != (ctx.Err() == nil) {
		t.Fatalf("Write gave %v, %v", proved, err)
	}
	return html.String()
}

// dataOf returns the data that a page carries.
func dataOf(t *testing.T, html string) *page {
	t.Helper()
	_, data, _ := strings.Cut(html, `type="application/json">`)
	var p page
	if err := json.NewDecoder(strings.NewReader(data)).Decode(&p); err != nil {
		t.Fatal(err)
	}
	return &p
}

// weakGroup returns n nodes in a circle, each with arcs to the next four, and
// four more nodes that only two arcs enter.
func weakGroup(n int) *graphio.File {
	g := &arbcut.Graph{Edges: []arbcut.Edge{{From: 10, To: n}, {From: 20, To: n + 1}}}
	for v := range n + 4 {
		g.Nodes = append(g.Nodes, fmt.Sprint("v", v))
		for step := 1; step <= 4; step++ {
			to := (v + step) % n
			if v >= n && step < 4 {
				to = n + (v+step)%4
			}
			g.Edges = append(g.Edges, arbcut.Edge{From: v, To: to})
		}
	}
	return &graphio.File{Graph: g}
}

// randomRing returns groups in a ring, with links, arcs, weights and counts.
func randomRing(r *rand.Rand, groups, size int) *graphio.File {
	g := &arbcut.Graph{}
	add := func(from, to int, link bool) {
		g.Edges = append(g.Edges, arbcut.Edge{From: from, To: to, Undirected: link})
		g.Weights, g.Counts = append(g.Weights, arbcut.Int(1+r.Int64N(9))), append(g.Counts, 1+r.Int64N(4)/3)
	}
	for v := range groups * size {
		g.Nodes = append(g.Nodes, fmt.Sprint("v", v))
		first := v / size * size
		add(v, first+(v+1)%size, true)
		add(v, first+r.IntN(size), r.IntN(2) == 0)
		if v == first {
			add(v, (v+size+r.IntN(size))%(groups*size), true)
		}
	}
	return &graphio.File{Graph: g}
}

// Whole or folded, a picture must hold the whole proof: its removed rows weigh
// the value, and too few of the others enter its sets.
func TestEachPictureShowsItsProof(t *testing.T) {
	folded := 0
	for seed := range uint64(16) {
		r := rand.New(rand.NewPCG(seed, 0))
		f := randomRing(r, 3, []int{4, 90}[seed%2])
		o := arbcut.Options{Top: 3, Reverse: seed&2 != 0, FailArcs: seed&4 != 0, Root: []string{"", "v1"}[seed>>3&1]}
		p := dataOf(t, written(t, t.Context(), f, o))
		if last := p.Questions[len(p.Questions)-1]; last.Status != arbcut.AlreadyBlocked || len(p.Questions) < 3 {
			t.Fatalf("seed %d: the profile ends at %+v", seed, last)
		}
		for i, l := range p.Questions {
			for _, place := range l.Places {
				v := p.Scenes[place.Scene]
				if err := checkPlace(v, place, int64(i+1), len(f.Graph.Nodes), o.Reverse); err != nil {
					t.Fatalf("seed %d, k = %s: %v", seed, l.K, err)
				}
				if err := checkTrees(v, l, o.Reverse); err != nil || len(l.Roots) != min(i+1, len(p.Questions)-1) {
					t.Fatalf("seed %d, k = %s, %d trees: %v", seed, l.K, len(l.Roots), err)
				}
				if len(v.Nodes) < len(f.Graph.Nodes) {
					folded++
				}
			}
		}
	}
	if folded < 25 {
		t.Errorf("only %d pictures were folded", folded)
	}
}

func checkPlace(v *scene, p *place, k int64, nodes int, reverse bool) error {
	for _, n := range v.Nodes {
		nodes -= max(n.Folded, 1)
	}
	var weight, entering int64
	for i, r := range v.Rows {
		each, _ := strconv.ParseInt(r.Weight, 10, 64)
		weight += each * p.Removed[int32(i)]
		tail, head := p.Member[r.From], p.Member[r.To]
		if reverse {
			tail, head = head, tail
		}
		for _, enters := range []bool{head != 0, r.Link && tail != 0} {
			if enters && tail != head {
				entering += r.Count - p.Removed[int32(i)]
			}
		}
	}
	if need := k * int64(max(slices.Max(p.Member)-1, 1)); nodes != 0 || fmt.Sprint(weight) != p.Value || entering >= need {
		return fmt.Errorf("%d nodes are missing, the loss weighs %d, and %d arcs enter: %+v", nodes, weight, entering, p)
	}
	return nil
}

// checkTrees checks that each tree enters each drawn node but its root once.
func checkTrees(v *scene, l *question, reverse bool) error {
	for _, tree := range v.Trees[l.PackingKey][:len(l.Roots)] {
		into := make([]int, len(v.Nodes))
		if tree.Root >= 0 {
			into[tree.Root]++
		}
		for _, arc := range tree.Arcs {
			if r := v.Rows[arc/2]; (arc%2 == 1) != reverse {
				into[r.From]++
			} else {
				into[r.To]++
			}
		}
		for i, n := range v.Nodes {
			if n.Folded == 0 && into[i] != 1 {
				return fmt.Errorf("a tree enters %s %d times", n.Name, into[i])
			}
		}
	}
	return nil
}

func TestNodesStandAtTheirCoordinates(t *testing.T) {
	const gml = `graph [
		node [ id 0 label "south-west" Longitude 0 Latitude 40 ]
		node [ id 1 label "north-east" Longitude 10 Latitude 50 ]
		node [ id 2 label "twin" Longitude 10 Latitude 50 ]
		node [ id 3 label "between" ]
		edge [ source 0 target 3 ] edge [ source 3 target 1 ] edge [ source 1 target 2 ] ]`
	f, err := graphio.Read(t.Context(), strings.NewReader(gml), "map.gml", graphio.Options{})
	if err != nil {
		t.Fatal(err)
	}
	n := dataOf(t, written(t, t.Context(), f, arbcut.Options{})).Scenes[0].Nodes
	if !(n[0].X < n[3].X && n[3].X < n[1].X && n[0].Y > n[3].Y && n[3].Y > n[1].Y) || !n[3].Guessed || n[0].Guessed {
		t.Errorf("the nodes stand at %+v", n)
	}
	distance := func(a, b node) float64 { return math.Hypot(float64(a.X-b.X), float64(a.Y-b.Y)) }
	if share := distance(n[1], n[2]) / distance(n[0], n[1]); share < 0.02 || share > 0.1 {
		t.Errorf("nodes with the same coordinates are %.3f of the map apart", share)
	}
}

func TestThePageDoesNotDependOnTheThreads(t *testing.T) {
	f := weakGroup(400)
	if written(t, t.Context(), f, arbcut.Options{Threads: 1}) != written(t, t.Context(), f, arbcut.Options{Threads: 4}) {
		t.Error("two runs gave different pages")
	}
}

func TestThePageStaysSmallAndSaysWhatItLeftOut(t *testing.T) {
	if testing.Short() {
		t.Skip("it fills a page to its limits")
	}
	f := weakGroup(6200)
	for v := range f.Graph.Nodes {
		f.Graph.Nodes[v] += strings.Repeat("<", 500)
	}
	html := written(t, t.Context(), f, arbcut.Options{Root: f.Graph.Nodes[0], Top: 60})
	if len(html) > 5_000_000 {
		t.Errorf("the page has %d bytes", len(html))
	}
	for _, note := range []string{"too large to draw whole", "Find knows only", "The page has room for"} {
		if !strings.Contains(html, note) {
			t.Errorf("the page does not say %q", note)
		}
	}
}

func TestABadQuestionWritesNothing(t *testing.T) {
	var html strings.Builder
	if _, err := Write(t.Context(), &html, "test", weakGroup(30), arbcut.Options{Root: "nowhere"}, nil); err == nil || html.Len() > 0 {
		t.Errorf("got the error %v and %d bytes", err, html.Len())
	}
}
