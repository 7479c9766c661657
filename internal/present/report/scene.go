package report

import (
	"slices"
	"strings"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/internal/present/explain"
)

// A scene is a drawing of the network, or of part of it with the rest folded.
type scene struct {
	Nodes []node `json:"nodes"`
	Rows  []row  `json:"rows"`
	// Mapped says that the nodes stand at the file's coordinates.
	Mapped bool `json:"mapped"`
	// Trees holds the trees of each packing, by its key.
	Trees map[int64][]tree `json:"trees"`

	net   *network
	drawn []int   // the network's node for each of Nodes that is no fold
	folds []int32 // the set that each later one stands for, or 0
	at    map[int]int
	// rowOf gives 1 + the row of each edge, or 0. If the edge's two arcs fail
	// separately, the next row has the backward one.
	rowOf []int32
}

type node struct {
	Name string `json:"name"`
	ID   string `json:"id,omitempty"` // where it is not the name
	X    int    `json:"x"`
	Y    int    `json:"y"`
	// Folded is the number of nodes that this one stands for, or 0.
	Folded int `json:"folded,omitempty"`
	// Guessed marks a node without coordinates on a map.
	Guessed  bool `json:"guessed,omitempty"`
	Root     bool `json:"root,omitempty"`
	Terminal bool `json:"terminal,omitempty"`
	// Place is that of a drawn node among the kept ones.
	Place int32 `json:"i"`
}

// A row is an edge of the file, or a bundle of edges with the same ends in the scene.
type row struct {
	Edge   int32  `json:"e"` // −1 for a bundle
	From   int    `json:"a"`
	To     int    `json:"b"`
	Link   bool   `json:"link,omitempty"`
	Count  int64  `json:"n"`
	Weight string `json:"w,omitempty"`
	Cost   string `json:"c,omitempty"`
	Groups string `json:"g,omitempty"`
	// Ends names the ends of an edge if one of them is folded.
	Ends []string `json:"ends,omitempty"`
}

// A tree is what a scene shows of an arborescence.
type tree struct {
	Root int `json:"root"` // −1 if it is folded
	// Arcs holds twice the row of each arc, plus 1 if it runs backward on a link.
	Arcs []int32 `json:"arcs"`
}

// mostRows limits a whole scene.
const mostRows = 2500

// drawable reports whether a picture of the whole network would be readable.
func (n *network) drawable() bool {
	rows := len(n.edges)
	if n.options.FailArcs {
		rows += n.links
	}
	if rows > mostRows || n.size > 1000 {
		return false
	}
	pairs := map[[2]int]bool{}
	for _, e := range n.edges {
		edge := n.Edges[e]
		pairs[[2]int{min(edge.From, edge.To), max(edge.From, edge.To)}] = true
	}
	return n.size <= 40 || n.size <= 250 && len(pairs) <= 450 || len(pairs) <= 1500 && n.mapped(n.KeptNodes())
}

func (n *network) wholeScene() *scene {
	v := n.newScene()
	for u := range n.KeptNodes() {
		v.draw(u)
	}
	for _, e := range n.edges {
		v.addEdge(e, v.at[n.Edges[e].From], v.at[n.Edges[e].To])
	}
	v.layOut(make([]int32, len(v.Nodes)))
	return v
}

func (n *network) newScene() *scene {
	return &scene{net: n, Rows: []row{}, Trees: map[int64][]tree{}, at: map[int]int{}, rowOf: make([]int32, len(n.Edges))}
}

func (v *scene) has(u int) bool {
	_, drawn := v.at[u]
	return drawn
}

// draw gives u a node of its own, if it has none.
func (v *scene) draw(u int) {
	if v.has(u) {
		return
	}
	v.at[u], v.drawn = len(v.drawn), append(v.drawn, u)
	added := node{Name: v.net.name(u), Root: u == v.net.root, Terminal: v.net.words.IsTerminal(u), Place: v.net.place[u]}
	if id := shorten(v.net.Nodes[u], longestName); id != added.Name {
		added.ID = id
	}
	v.Nodes = append(v.Nodes, added)
}

// split reports whether the edge has a row for each direction.
func (v *scene) split(edge arbcut.Edge) bool { return edge.Undirected && v.net.options.FailArcs }

func (v *scene) addEdge(e int32, from, to int) {
	n, edge := v.net, v.net.Edges[e]
	r := row{Edge: e, From: from, To: to, Link: edge.Undirected, Count: n.Count(int(e))}
	if risks := n.file.Graph.Risks; risks != nil {
		r.Groups = shorten(explain.Clean(strings.Join(risks[e], ", ")), longestName)
	}
	if n.file.Graph.Weights != nil && !n.options.FailNodes {
		r.Weight = n.file.Graph.Weights[e].String()
	}
	if n.file.Graph.Costs != nil {
		r.Cost = n.file.Graph.Costs[e].String()
	}
	if max(from, to) >= len(v.drawn) {
		r.Ends = []string{n.name(edge.From), n.name(edge.To)}
	}
	v.rowOf[e] = v.addRow(r)
}

// addRow returns 1 + the index of the row.
func (v *scene) addRow(r row) int32 {
	at := int32(len(v.Rows) + 1)
	if !r.Link || !v.net.options.FailArcs {
		v.Rows = append(v.Rows, r)
		return at
	}
	r.Link = false
	back := r
	back.From, back.To, back.Ends = r.To, r.From, slices.Clone(r.Ends)
	slices.Reverse(back.Ends)
	v.Rows = append(v.Rows, r, back)
	return at
}

// find returns the row of an arc, and whether the arc runs against that row.
func (v *scene) find(arc arbcut.Arc) (row int32, backward, shown bool) {
	if row = v.rowOf[arc.Edge] - 1; row < 0 {
		return 0, false, false
	}
	edge := v.net.Edges[arc.Edge]
	backward = arc.From != v.net.Nodes[edge.From]
	if backward && v.split(edge) {
		return row + 1, false, true
	}
	return row, backward, true
}

// members gives each node of the scene the number of its set.
func (v *scene) members(member []int32) []int32 {
	var sets []int32
	for _, u := range v.drawn {
		sets = append(sets, member[u])
	}
	return append(sets, v.folds...)
}

// rows returns the rows that a removal takes from: two if a whole link goes where
// its arcs have a row each.
func (v *scene) rows(r arbcut.Removal) []int32 {
	switch row, _, shown := v.find(r.Arc); {
	case !shown:
		return nil
	case r.Link && v.net.options.FailArcs:
		return []int32{row, row + 1}
	default:
		return []int32{row}
	}
}

func (v *scene) removed(remove []arbcut.Removal) map[int32]int64 {
	copies := map[int32]int64{}
	for _, r := range remove {
		for _, row := range v.rows(r) {
			copies[row] += r.Count
		}
	}
	return copies
}

// addTrees makes sure that the scene has the first few trees of a packing.
func (v *scene) addTrees(key int64, packing *arbcut.PackResult, few int) {
	for i := len(v.Trees[key]); i < few; i++ {
		t := tree{Root: -1, Arcs: []int32{}}
		if root, drawn := v.at[v.net.Find(packing.Trees[i].Root)]; drawn {
			t.Root = root
		}
		for _, arc := range packing.Trees[i].Arcs {
			if row, backward, shown := v.find(arc); shown && backward {
				t.Arcs = append(t.Arcs, 2*row+1)
			} else if shown {
				t.Arcs = append(t.Arcs, 2*row)
			}
		}
		slices.Sort(t.Arcs)
		t.Arcs = slices.Compact(t.Arcs)
		v.Trees[key] = append(v.Trees[key], t)
	}
}
