// Package export writes a repaired network in the formats that other programs
// read. It keeps the ids, labels, coordinates, counts and numbers, and gives
// every edge the attribute "new", 1 or 0, and each new one its "price".
package export

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"iter"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/graphio"
	"github.com/arbcut/arbcut/internal/view"
)

// A Network is a graph file with edges added.
type Network struct {
	*graphio.File
	// Columns holds the attributes to write, the weights among them. Count names the graph's counts.
	Columns []Column
	Count   string
	Repair  *arbcut.HardenResult
}

// A Column is a number for each old edge, and one or none for the new ones.
type Column struct {
	Name   string
	Values []arbcut.Decimal
	New    *arbcut.Decimal
}

// A Format is a way to write a network.
type Format struct {
	name    string
	endings []string
	write   func(*bufio.Writer, *document)
	// mixes says that the format can hold both arcs and links, and holds whether it can hold a name.
	mixes bool
	holds func(name string) bool
}

var formats = []Format{
	{"GraphML", []string{".graphml", ".xml"}, writeGraphML, true, isXMLText},
	{"GML", []string{".gml"}, writeGML, true, isXMLText},
	{"DOT", []string{".dot", ".gv"}, writeDOT, false, isDOTText},
	{"JSON", []string{".json"}, writeJSON, false, utf8.ValidString},
	{"CSV", []string{".csv"}, writeCSV, false, isCSVText},
}

// ForPath returns the format that a file's name ends in.
func ForPath(path string) (Format, error) {
	for _, f := range formats {
		if slices.Contains(f.endings, strings.ToLower(filepath.Ext(path))) {
			return f, nil
		}
	}
	return Format{}, errors.New("the name must end in .graphml, .gml, .dot, .gv, .json or .csv")
}

// ForgetsDirection reports whether the format cannot say that its edges are links.
func (f Format) ForgetsDirection() bool { return f.name == "CSV" }

// Check reports what the format cannot hold of a graph.
func (f Format) Check(g *arbcut.Graph) error {
	if !f.mixes && hasEdge(g, true) && hasEdge(g, false) {
		return fmt.Errorf("the network has both arcs and links, which %s cannot hold; write .graphml or .gml", f.name)
	}
	for _, id := range g.Nodes {
		if !f.holds(id) {
			return fmt.Errorf("%s cannot hold the id %q; write .json", f.name, id)
		}
	}
	return nil
}

func hasEdge(g *arbcut.Graph, undirected bool) bool {
	return slices.ContainsFunc(g.Edges, func(e arbcut.Edge) bool { return e.Undirected == undirected })
}

// Write writes the network, with the new edges last.
func (f Format) Write(w io.Writer, n Network) error {
	const mostCopies = 1 << 24
	if err := f.Check(n.Graph); err != nil {
		return err
	}
	var copies int64
	for _, a := range n.Repair.Add {
		if copies += a.Count; copies > mostCopies && n.Graph.Counts == nil {
			return errors.New("the new edges have too many copies to list one by one; give the network a --count")
		}
	}
	out := bufio.NewWriter(w)
	f.write(out, newDocument(n))
	return out.Flush()
}

// A document is a network as the writers see it: nodes and edges with values,
// of which "" is an absent one.
type document struct {
	Network
	directed bool
	// coordinates is empty, or names the two numbers of a node. attributes names those of an edge.
	coordinates, attributes []string
}

var notPlain = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[^A-Za-z]+|[^A-Za-z0-9_]+`) })

// Reserved reports whether some format gives an attribute of this name a meaning.
func Reserved(name string) bool {
	return slices.Contains([]string{"new", "source", "target", "from", "to", "id", "key", "label", "directed", "type"}, strings.ToLower(name))
}

func newDocument(n Network) *document {
	d := &document{Network: n, directed: !n.Repair.Links}
	if n.Geographic {
		d.coordinates = []string{"longitude", "latitude"}
	} else if n.Positions != nil {
		d.coordinates = []string{"x", "y"}
	}
	for _, c := range n.Columns {
		d.addAttribute(c.Name, "column")
	}
	if n.Graph.Counts != nil {
		d.addAttribute(n.Count, "count")
	}
	d.attributes = append(d.attributes, "new")
	d.addAttribute("price", "new_price")
	return d
}

// addAttribute adds a name, as far as every format can hold it, or else the spare one.
func (d *document) addAttribute(name, spare string) {
	taken := func(name string) bool {
		return Reserved(name) || slices.ContainsFunc(d.attributes, func(other string) bool { return strings.EqualFold(name, other) })
	}
	if name = strings.Trim(notPlain().ReplaceAllString(name, "_"), "_"); name == "" || taken(name) {
		name = spare
	}
	for i := 2; taken(name); i++ {
		name = spare + strconv.Itoa(i)
	}
	d.attributes = append(d.attributes, name)
}

func (d *document) label(v int) string {
	if d.Graph.Labels == nil {
		return ""
	}
	return d.Graph.Labels[v]
}

// place returns a value for each of the coordinates.
func (d *document) place(v int) []string {
	if d.Positions == nil || !d.Positions[v].Known {
		return make([]string, len(d.coordinates))
	}
	return []string{strconv.FormatFloat(d.Positions[v].X, 'f', -1, 64), strconv.FormatFloat(d.Positions[v].Y, 'f', -1, 64)}
}

// An edge has a value for each of the attributes.
type edge struct {
	arbcut.Edge
	isNew  bool
	values []string
}

// edges yields the edges. Each one's values last until the next.
func (d *document) edges() iter.Seq[edge] {
	return func(yield func(edge) bool) {
		g := d.Graph
		var values []string
		for e := range g.Edges {
			values = values[:0]
			for _, c := range d.Columns {
				values = append(values, c.Values[e].String())
			}
			if g.Counts != nil {
				values = append(values, strconv.FormatInt(g.Counts[e], 10))
			}
			if values = append(values, "0", ""); !yield(edge{g.Edges[e], false, values}) {
				return
			}
		}
		nodes := view.Graph[arbcut.Edge]{Nodes: g.Nodes}
		for _, a := range d.Repair.Add {
			values = values[:0]
			for i, c := range d.Columns {
				if values = append(values, ""); c.New != nil {
					values[i] = c.New.String()
				}
			}
			if g.Counts != nil {
				values, a.Count = append(values, strconv.FormatInt(a.Count, 10)), 1
			}
			values = append(values, "1", a.Price.String())
			for range a.Count {
				if !yield(edge{arbcut.Edge{From: nodes.Find(a.From), To: nodes.Find(a.To), Undirected: !d.directed}, true, values}) {
					return
				}
			}
		}
	}
}

// hasParallelEdges reports whether NetworkX must read a multigraph.
func (d *document) hasParallelEdges() bool {
	seen := map[[2]int]bool{}
	for e := range d.edges() {
		ends := [2]int{e.From, e.To}
		if !d.directed {
			slices.Sort(ends[:])
		}
		if seen[ends] {
			return true
		}
		seen[ends] = true
	}
	return false
}

// present yields the names that have a value, with it.
func present(names, values []string) iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		for i, name := range names {
			if values[i] != "" && !yield(name, values[i]) {
				return
			}
		}
	}
}
