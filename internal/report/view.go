package report

import (
	"slices"

	"github.com/arbcut/arbcut"
)

// A view is a drawing of the network, or of part of it with the rest folded.
type view struct {
	Nodes []node `json:"nodes"`
	Rows  []row  `json:"rows"`
	// Mapped says that the nodes stand at the file's coordinates.
	Mapped bool `json:"mapped"`
	// Trees holds the trees of each packing, by its k.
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
	Guessed bool `json:"guessed,omitempty"`
	Root    bool `json:"root,omitempty"`
}

// A row is an edge of the file, or a bundle of edges with the same ends in the view.
type row struct {
	Edge   int32  `json:"e"` // −1 for a bundle
	From   int    `json:"a"`
	To     int    `json:"b"`
	Link   bool   `json:"link,omitempty"`
	Count  int64  `json:"n"`
	Weight string `json:"w,omitempty"`
	Cost   string `json:"c,omitempty"`
	// Ends names the ends of an edge if one of them is folded.
	Ends []string `json:"ends,omitempty"`
}

// A tree is what a view shows of an arborescence.
type tree struct {
	Root int `json:"root"` // −1 if it is folded
	// Arcs holds twice the row of each arc, plus 1 if it runs backward on a link.
	Arcs []int32 `json:"arcs"`
}

// The limits of a readable picture.
const (
	mostRows = 2500 // of a whole view

	mostMarked     = 200 // removed or entering edges with a row in a folded view
	mostFoldedRows = 300 // before the other edges are bundled
	mostDrawn      = 56  // nodes of a folded view
	smallSet       = 22  // nodes of a set that is drawn whole
	enoughDrawn    = 22  // past this, no mere neighbours are added
	enoughLines    = 30  // nor past this many pairs of drawn neighbours
	mostFolds      = 4
)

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
		ends := n.ends(e)
		pairs[[2]int{min(ends[0], ends[1]), max(ends[0], ends[1])}] = true
	}
	return n.size <= 40 || n.size <= 250 && len(pairs) <= 450 || len(pairs) <= 1500 && n.mapped(n.nodes())
}

func (n *network) wholeView() *view {
	v := n.newView()
	for u := range n.nodes() {
		v.draw(u)
	}
	for _, e := range n.edges {
		v.addEdge(e, v.at[n.Edges[e].From], v.at[n.Edges[e].To])
	}
	v.layOut(make([]int32, len(v.Nodes)))
	return v
}

// neighbourhood returns the view around the removed edges and the sets.
func (n *network) neighbourhood(remove []arbcut.Removal, member []int32) *view {
	var marked []int32
	isRemoved := map[int32]bool{}
	for _, r := range remove {
		if e := int32(r.Edge); !isRemoved[e] && len(marked) < mostMarked {
			marked, isRemoved[e] = append(marked, e), true
		}
	}
	for _, e := range n.edges {
		if len(marked) < mostMarked && n.enters(e, member) && !isRemoved[e] {
			marked = append(marked, e)
		}
	}
	v := n.newView()
	v.chooseNodes(marked, member)
	v.addNeighbours()
	v.addRows(marked, v.fold(member))
	v.layOut(v.members(member))
	return v
}

func (n *network) newView() *view {
	return &view{net: n, Rows: []row{}, Trees: map[int64][]tree{}, at: map[int]int{}, rowOf: make([]int32, len(n.Edges))}
}

func (v *view) has(u int) bool {
	_, drawn := v.at[u]
	return drawn
}

// draw gives u a node of its own, if it has none.
func (v *view) draw(u int) {
	if v.has(u) {
		return
	}
	v.at[u], v.drawn = len(v.drawn), append(v.drawn, u)
	added := node{Name: v.net.name(u), Root: u == v.net.root}
	if id := shorten(v.net.Nodes[u], longestName); id != added.Name {
		added.ID = id
	}
	v.Nodes = append(v.Nodes, added)
}

// chooseNodes draws the root, the ends of the marked edges, the small sets or
// the few nodes in no set.
func (v *view) chooseNodes(marked []int32, member []int32) {
	n := v.net
	if n.root >= 0 {
		v.draw(n.root)
	}
	for _, e := range marked {
		if len(v.drawn)+2 <= mostDrawn-smallSet/2 {
			v.draw(n.Edges[e].From)
			v.draw(n.Edges[e].To)
		}
	}
	classes := make([][]int, slices.Max(member)+1)
	for u := range n.nodes() {
		classes[member[u]] = append(classes[member[u]], u)
	}
	for _, class := range classes {
		if len(class) <= smallSet && len(v.drawn)+len(class) <= mostDrawn {
			for _, u := range class {
				v.draw(u)
			}
		}
	}
	// A set that nothing enters has no marked edge to start from.
	for _, class := range classes {
		if len(class) > 0 && len(v.drawn) < mostDrawn && !slices.ContainsFunc(class, v.has) {
			v.draw(class[0])
		}
	}
}

// addNeighbours gives a sparse picture some surroundings.
func (v *view) addNeighbours() {
	n := v.net
	lines := map[[2]int]bool{}
	join := func(u int) {
		for w := range n.neighbours(u) {
			if v.has(w) {
				lines[[2]int{min(u, w), max(u, w)}] = true
			}
		}
	}
	for _, u := range v.drawn {
		join(u)
	}
	// Each drawn node in turn brings one neighbour, so that no hub brings all.
	for turns := slices.Clone(v.drawn); len(turns) > 0 && len(v.drawn) < enoughDrawn && len(lines) < enoughLines; turns = turns[1:] {
		for w := range n.neighbours(turns[0]) {
			if !v.has(w) {
				v.draw(w)
				join(w)
				turns = append(turns, turns[0], w)
				break
			}
		}
	}
}

// fold adds a node for the undrawn part of each large set, and one for all
// other undrawn nodes. It returns the view's node for each node of the network.
func (v *view) fold(member []int32) []int32 {
	n := v.net
	place := slices.Repeat([]int32{-1}, len(n.Nodes))
	for i, u := range v.drawn {
		place[u] = int32(i)
	}
	largest := slices.Max(member) // the sets are in order of size
	for u := range n.nodes() {
		if place[u] >= 0 {
			continue
		}
		set := member[u]
		if set <= largest-mostFolds {
			set = 0
		}
		i := slices.Index(v.folds, set)
		if i < 0 {
			i, v.folds, v.Nodes = len(v.folds), append(v.folds, set), append(v.Nodes, node{})
		}
		place[u] = int32(len(v.drawn) + i)
		v.Nodes[place[u]].Folded++
	}
	return place
}

// addRows gives the marked edges a row each, and so the edges between drawn
// nodes while there is room. It bundles the others, but for those within a fold.
func (v *view) addRows(marked []int32, place []int32) {
	n := v.net
	for _, e := range marked {
		v.addEdge(e, int(place[n.Edges[e].From]), int(place[n.Edges[e].To]))
	}
	type bundle struct {
		from, to int
		link     bool
	}
	bundles := map[bundle]int32{}
	for _, e := range n.edges {
		edge := n.Edges[e]
		from, to := int(place[edge.From]), int(place[edge.To])
		switch {
		case from == to || v.rowOf[e] != 0:
		case max(from, to) < len(v.drawn) && len(v.Rows) < mostFoldedRows:
			v.addEdge(e, from, to)
		default:
			key := bundle{from, to, edge.Undirected}
			if bundles[key] == 0 {
				bundles[key] = v.addRow(row{Edge: -1, From: from, To: to, Link: edge.Undirected})
			}
			v.rowOf[e] = bundles[key]
			v.Rows[v.rowOf[e]-1].Count += n.count(e)
			if v.split(edge) {
				v.Rows[v.rowOf[e]].Count += n.count(e)
			}
		}
	}
}

// split reports whether the edge has a row for each direction.
func (v *view) split(edge arbcut.Edge) bool { return edge.Undirected && v.net.options.FailArcs }

func (v *view) addEdge(e int32, from, to int) {
	n, edge := v.net, v.net.Edges[e]
	r := row{Edge: e, From: from, To: to, Link: edge.Undirected, Count: n.count(e)}
	if n.Weights != nil {
		r.Weight = n.Weights[e].String()
	}
	if n.Costs != nil {
		r.Cost = n.Costs[e].String()
	}
	if max(from, to) >= len(v.drawn) {
		r.Ends = []string{n.name(edge.From), n.name(edge.To)}
	}
	v.rowOf[e] = v.addRow(r)
}

// addRow returns 1 + the index of the row.
func (v *view) addRow(r row) int32 {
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
func (v *view) find(arc arbcut.Arc) (row int32, backward, shown bool) {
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

// members gives each node of the view the number of its set.
func (v *view) members(member []int32) []int32 {
	var sets []int32
	for _, u := range v.drawn {
		sets = append(sets, member[u])
	}
	return append(sets, v.folds...)
}

func (v *view) removed(remove []arbcut.Removal) map[int32]int64 {
	copies := map[int32]int64{}
	for _, r := range remove {
		if row, _, shown := v.find(r.Arc); shown {
			copies[row] += r.Count
		}
	}
	return copies
}

// addTrees makes sure that the view has the first few trees of a packing.
func (v *view) addTrees(packing *arbcut.PackResult, few int) {
	for i := len(v.Trees[packing.K]); i < few; i++ {
		t := tree{Root: -1, Arcs: []int32{}}
		if root, drawn := v.at[v.net.index[packing.Trees[i].Root]]; drawn {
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
		v.Trees[packing.K] = append(v.Trees[packing.K], t)
	}
}
