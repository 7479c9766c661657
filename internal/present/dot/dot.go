// Package dot writes a graph for Graphviz, with a result marked on it.
//
// The colours are those of Okabe and Ito, as in the report, and no mark rests
// on colour alone. Every marked edge has a class, which Graphviz keeps in SVG.
package dot

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/graphio"
	"github.com/arbcut/arbcut/internal/present/explain"
)

const (
	removed  = `class="remove", color="#d55e00", fontcolor="#a84700", style=dashed, penwidth=2.5`
	failed   = `class="remove", shape=octagon, color="#d55e00", fontcolor="#a84700", style="filled,dashed", penwidth=2.5`
	entering = `class="enter", color="#1b2430", fontcolor="#1b2430", penwidth=2.5`
)

var (
	setColours  = []string{"#b3dcf5", "#f7f1a1", "#9edfcd", "#e6bcd3"}
	treeColours = []string{"#0072b2", "#e69f00", "#009e73", "#cc79a7", "#1b2430", "#56b4e9"}
)

// Block writes the graph with all that is lost dashed, each starved set in a
// box, and the arcs that would still enter the sets bold.
func Block(w io.Writer, f *graphio.File, o arbcut.Options, r *arbcut.BlockResult) error {
	d, err := newDrawing(w, f.Graph, o)
	if err != nil {
		return err
	}
	causes := map[int]string{}
	for _, entry := range d.words.Entries(r.Blocker) {
		for _, removal := range entry.Takes {
			if entry.Kind == "group" {
				causes[removal.Edge] += " with " + entry.Name
			}
		}
	}
	for _, removal := range d.words.Lost(r.Blocker) {
		d.mark(removal.Arc, mark{count: removal.Count, link: removal.Link, style: removed, note: "cut" + causes[removal.Edge]})
	}
	for _, id := range explain.FailedNodes(r.Blocker) {
		d.failed[id] = true
	}
	if r.Root != nil {
		d.roots[*r.Root] = true
	}
	return d.write(d.words.Answer(r), r.Sets)
}

// Pack writes the graph with each tree in a colour of its own and its number on
// its arcs. If there are no trees, it marks the starved sets as Block does.
func Pack(w io.Writer, f *graphio.File, o arbcut.Options, r *arbcut.PackResult) error {
	d, err := newDrawing(w, f.Graph, o)
	if err != nil {
		return err
	}
	for i, tree := range r.Trees {
		style := fmt.Sprintf(`class="tree%d", color=%[2]q, fontcolor=%[2]q, penwidth=2`, i+1, treeColours[i%len(treeColours)])
		for _, arc := range tree.Arcs {
			d.mark(arc, mark{count: tree.Count, style: style, note: fmt.Sprintf("T%d", i+1)})
		}
		d.roots[tree.Root] = true
	}
	if r.Root != nil {
		d.roots[*r.Root] = true
	}
	if len(r.Trees) > 0 {
		return d.write(d.words.PackAnswer(r), nil)
	}
	return d.write(d.words.PackAnswer(r), r.Sets)
}

// A mark singles out some copies of an edge.
type mark struct {
	count          int64
	link, backward bool // both directions, or the one against the file's
	style, note    string
}

func (m mark) ends(edge arbcut.Edge) (from, to int) {
	if m.backward {
		return edge.To, edge.From
	}
	return edge.From, edge.To
}

type drawing struct {
	*arbcut.Graph
	out   *bufio.Writer
	words *explain.Network

	roots, failed map[string]bool
	marks         map[int][]mark // by edge
	member        []int32        // the number of each node's set, from 1
}

func newDrawing(w io.Writer, g *arbcut.Graph, o arbcut.Options) (*drawing, error) {
	words, err := explain.New(g, o)
	if err != nil {
		return nil, err
	}
	return &drawing{
		Graph: g, out: bufio.NewWriter(w), words: words,
		roots: map[string]bool{}, failed: map[string]bool{}, marks: map[int][]mark{},
	}, nil
}

func (d *drawing) mark(arc arbcut.Arc, m mark) {
	m.backward = arc.From != d.Nodes[d.Edges[arc.Edge].From]
	d.marks[arc.Edge] = append(d.marks[arc.Edge], m)
}

func (d *drawing) write(title string, sets [][]string) error {
	fmt.Fprintf(d.out, "digraph arbcut {\n\tgraph [label=%s, labelloc=t, fontname=Helvetica, overlap=false];\n", label(title))
	fmt.Fprint(d.out, "\tnode [fontname=Helvetica, style=filled, fillcolor=white];\n")
	fmt.Fprint(d.out, "\tedge [fontname=Helvetica, fontsize=11, color=\"#9aa5b4\", fontcolor=\"#566171\"];\n")
	d.writeNodes(sets)
	for e := range d.Edges {
		d.writeEdge(e)
	}
	fmt.Fprint(d.out, "}\n")
	return d.out.Flush()
}

func (d *drawing) writeNodes(sets [][]string) {
	d.member = d.words.View.Members(sets)
	groups := make([][]int, len(sets)+1)
	for v := range d.words.View.KeptNodes() {
		groups[d.member[v]] = append(groups[d.member[v]], v)
	}
	for i, group := range groups {
		indent := "\t"
		if i > 0 {
			indent = "\t\t"
			fmt.Fprintf(d.out, "\tsubgraph cluster_%d {\n\t\tgraph [label=\"starved set %[1]d\", style=rounded, color=\"#566171\"];\n", i)
			fmt.Fprintf(d.out, "\t\tnode [fillcolor=%q];\n", setColours[(i-1)%len(setColours)])
		}
		for _, v := range group {
			shape := ""
			switch {
			case d.roots[d.Nodes[v]]:
				shape = ", shape=box, peripheries=2"
			case d.failed[d.Nodes[v]]:
				shape = ", " + failed
			case d.words.IsTerminal(v):
				shape = `, class="terminal", peripheries=2`
			}
			fmt.Fprintf(d.out, "%s%s [label=%s%s];\n", indent, d.id(v), label(d.words.Node(d.Nodes[v])), shape)
		}
		if i > 0 {
			fmt.Fprint(d.out, "\t}\n")
		}
	}
}

// writeEdge writes a line for each mark of an edge, and one for the copies that
// are left.
func (d *drawing) writeEdge(e int) {
	edge, count := d.Edges[e], d.words.View.Count(e)
	forward, backward := count, count
	if !edge.Undirected {
		backward = 0
	}
	for _, m := range d.marks[e] {
		d.writeLine(e, m)
		if m.link || !m.backward {
			forward -= m.count
		}
		if m.link || m.backward {
			backward -= m.count
		}
	}
	both := min(forward, backward)
	for _, m := range []mark{{count: both, link: true}, {count: forward - both}, {count: backward - both, backward: true}} {
		if from, to := m.ends(edge); d.words.View.Enters(d.member, from, to, m.link) {
			m.style = entering
		}
		if m.count > 0 {
			d.writeLine(e, m)
		}
	}
}

func (d *drawing) writeLine(e int, m mark) {
	notes, attributes := []string{m.note}, []string{m.style}
	if d.Weights != nil {
		notes = append(notes, d.Weights[e].String())
	}
	if d.Costs != nil {
		notes = append(notes, "cost "+d.Costs[e].String())
	}
	if m.count > 1 {
		notes = append(notes, fmt.Sprintf("×%d", m.count))
	}
	if text := strings.TrimSpace(strings.Join(notes, " ")); text != "" {
		attributes = append(attributes, "label="+label(text))
	}
	if m.link {
		attributes = append(attributes, "dir=none")
	}
	from, to := m.ends(d.Edges[e])
	fmt.Fprintf(d.out, "\t%s -> %s", d.id(from), d.id(to))
	if attributes = slices.DeleteFunc(attributes, func(a string) bool { return a == "" }); len(attributes) > 0 {
		fmt.Fprintf(d.out, " [%s]", strings.Join(attributes, ", "))
	}
	fmt.Fprint(d.out, ";\n")
}

// longest is the most bytes of an id or a label. Graphviz fails on very long strings.
const longest = 400

// escaper also hides entities, which Graphviz would copy into SVG as they are.
var escaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

// id quotes a node's id so that distinct ids stay distinct.
func (d *drawing) id(v int) string {
	if len(d.Nodes[v]) > longest {
		return fmt.Sprintf(`"\#%d"`, v) // no escaped id starts so
	}
	return `"` + explain.Clean(escaper.Replace(d.Nodes[v])) + `"`
}

// label quotes clean text so that Graphviz shows it as it is.
func label(text string) string {
	if len(text) > longest {
		text = strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return `"` + escaper.Replace(text) + `"`
}
