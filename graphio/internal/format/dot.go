package format

import (
	"bytes"
	"slices"
	"strings"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// A dot reads the language of Graphviz. Its grammar is at
// https://graphviz.org/doc/info/lang.html.
type dot struct {
	*build.Builder
	l      *dotLexer
	edgeOp dotToken
	depth  int

	// mentions lists the nodes named inside subgraphs, in order, so that the
	// nodes of a subgraph are a few ranges of it.
	mentions []int32
	// groups is a stack of the parts of the statements being read, and ends one
	// of the nodes that they list.
	groups []dotGroup
	ends   []int32

	key      []byte
	explicit build.Row // the attributes of an edge statement
	data     build.NodeData
	arrows   bool // an edge has a "dir" attribute that seems to change its direction

	// A strict graph holds its edges back, as a later statement may change one.
	strict  map[[2]int32]*strictEdge
	pending []*strictEdge
}

// A dotGroup is a subgraph or, if sub is nil, a range of ends.
type dotGroup struct {
	sub        *dotScope
	start, end int
}

type strictEdge struct {
	from, to int32
	line     int
	row      build.Row
}

// A dotScope is the graph or a subgraph. One with a name can be opened again.
type dotScope struct {
	own, defaults build.Row // the defaults for edges and nodes set here, and those in force
	children      map[string]*dotScope
	ranges        [][2]int // of mentions not yet in nodes
	nodes         []int32  // sorted
}

func ReadDOT(b *build.Builder) {
	d := &dot{Builder: b, l: &dotLexer{Source: b.Source}, edgeOp: dotArrow}
	l := d.l
	if l.next(); l.accept(dotStrict) {
		d.strict = map[[2]int32]*strictEdge{}
	}
	if l.accept(dotGraph) {
		d.Direction, d.edgeOp = build.Undirected, dotDashes
	} else {
		l.need(dotDigraph, `"graph" or "digraph"`)
		l.next()
	}
	l.accept(dotID)
	d.readBody(new(dotScope))
	if l.accept(';'); l.kind != scan.EOF {
		d.Fail("%s follows the end of the graph; keep one graph in a file, and check its braces", scan.Quote(l.id))
	}

	for _, e := range d.pending {
		d.Row = e.row
		d.Edge(e.from, e.to, build.AsInFile, e.line)
	}
	if d.arrows && d.Options.Direction == build.AsInFile {
		d.WarnAt(0, `the attribute "dir" only draws arrowheads, and was ignored; --directed or --undirected settles the direction`)
	}
}

func (d *dot) readBody(scope *dotScope) {
	d.l.need('{', `"{"`)
	d.depth++
	d.CheckDepth(d.depth)
	for d.l.next(); !d.l.accept('}'); {
		d.readStatement(scope)
	}
	d.depth--
}

func (d *dot) readStatement(scope *dotScope) {
	switch l := d.l; {
	case l.accept(';'):
	case l.accept(dotEdge):
		l.need('[', `"["`)
		d.readEdgeAttributes(&scope.own)
		scope.defaults.Overlay(&scope.own)
	case l.accept(dotNode):
		l.need('[', `"["`)
		d.readAttributes(func() { d.Assign(&scope.own, d.NodeAttribute(d.key), l.id) })
		scope.defaults.Overlay(&scope.own)
	case l.accept(dotGraph):
		l.need('[', `"["`)
		d.readAttributes(func() {})
	case l.kind == dotID && l.skipBlanks() == '=':
		l.next()
		l.next()
		l.need(dotID, "a value")
		l.next()
	default:
		d.readChain(scope)
	}
}

// readChain reads one group of nodes, or several with edges between them. As
// in Graphviz, the edges are made at the end of the statement.
func (d *dot) readChain(scope *dotScope) {
	l := d.l
	line, firstEnd, firstGroup := l.tokenLine, len(d.ends), len(d.groups)
	for more := true; more; more = l.accept(d.edgeOp) {
		group := d.readGroup(scope)
		d.groups = append(d.groups, group)
		if l.kind == dotArrow+dotDashes-d.edgeOp {
			d.Fail(`%s does not go with this kind of graph; use "->" in a digraph and "--" in a graph`, scan.Quote(l.id))
		}
	}
	if groups := d.groups[firstGroup:]; len(groups) == 1 {
		d.readNodeAttributes(d.ends[firstEnd:])
	} else {
		d.explicit.Clear()
		d.readEdgeAttributes(&d.explicit)
		for i := range len(groups) - 1 {
			d.join(d.nodesOf(groups[i]), d.nodesOf(groups[i+1]), scope, line)
		}
	}
	d.ends, d.groups = d.ends[:firstEnd], d.groups[:firstGroup]
}

// readGroup reads a subgraph, or some nodes with commas between.
func (d *dot) readGroup(scope *dotScope) dotGroup {
	l := d.l
	if l.kind == dotSubgraph || l.kind == '{' {
		return dotGroup{sub: d.readSubgraph(scope)}
	}
	start := len(d.ends)
	for more := true; more; more = l.accept(',') {
		l.need(dotID, "a node")
		known := d.Names.Len()
		v := d.Node(l.id)
		if int(v) == known {
			d.Weigh(v, &scope.defaults)
		}
		if d.ends = append(d.ends, v); d.depth > 1 {
			d.mentions = append(d.mentions, v)
		}
		for l.next(); l.accept(':'); l.next() {
			l.need(dotID, "a port")
		}
	}
	return dotGroup{start: start, end: len(d.ends)}
}

func (d *dot) readSubgraph(parent *dotScope) *dotScope {
	l, sub := d.l, new(dotScope)
	if l.accept(dotSubgraph) && l.kind == dotID {
		if parent.children == nil {
			parent.children = map[string]*dotScope{}
		}
		if old := parent.children[string(l.id)]; old != nil {
			sub = old
		}
		parent.children[string(l.id)] = sub
		l.next()
	}
	sub.defaults.Clear()
	sub.defaults.Overlay(&parent.defaults)
	sub.defaults.Overlay(&sub.own)
	start := len(d.mentions)
	d.readBody(sub)
	sub.ranges = append(sub.ranges, [2]int{start, len(d.mentions)})
	return sub
}

// nodesOf returns the nodes of a group; those of a subgraph in the order of the graph.
func (d *dot) nodesOf(group dotGroup) []int32 {
	sub := group.sub
	if sub == nil {
		return d.ends[group.start:group.end]
	}
	before := len(sub.nodes)
	for _, r := range sub.ranges {
		sub.nodes = append(sub.nodes, d.mentions[r[0]:r[1]]...)
	}
	if sub.ranges = nil; len(sub.nodes) > before {
		slices.Sort(sub.nodes)
		sub.nodes = slices.Compact(sub.nodes)
	}
	return sub.nodes
}

// join makes an edge from each tail to each head.
func (d *dot) join(tails, heads []int32, scope *dotScope, line int) {
	d.MakeRoom(int64(len(d.pending)) + int64(len(tails))*int64(len(heads)))
	for _, from := range tails {
		for _, to := range heads {
			if d.strict != nil {
				d.merge(from, to, scope, line)
				continue
			}
			d.Row.Overlay(&d.explicit)
			d.Row.Inherit(&scope.defaults)
			d.Edge(from, to, build.AsInFile, line)
		}
		if len(heads) > 1000 {
			d.CheckContext()
		}
	}
}

// merge makes an edge of a strict graph, or changes the one that is there.
func (d *dot) merge(from, to int32, scope *dotScope, line int) {
	pair := [2]int32{from, to}
	if d.Direction == build.Undirected {
		pair = [2]int32{min(from, to), max(from, to)}
	}
	e := d.strict[pair]
	if e == nil {
		e = &strictEdge{from: from, to: to, line: line}
		e.row.Overlay(&scope.defaults)
		d.strict[pair], d.pending = e, append(d.pending, e)
	}
	e.row.Overlay(&d.explicit)
}

// readAttributes reads any lists in brackets. It calls take at each value,
// with its name in d.key.
func (d *dot) readAttributes(take func()) {
	for l := d.l; l.accept('['); {
		for !l.accept(']') {
			l.need(dotID, "the name of an attribute")
			d.key = append(d.key[:0], l.id...)
			l.next()
			l.need('=', `"="`)
			l.next()
			l.need(dotID, "a value")
			take()
			if l.next(); !l.accept(',') {
				l.accept(';')
			}
		}
	}
}

func (d *dot) readEdgeAttributes(to *build.Row) {
	d.readAttributes(func() {
		value := d.l.id
		if string(d.key) == "dir" && d.Direction == build.Directed {
			d.arrows = d.arrows || scan.IsAny(value, "both", "back", "none")
		}
		d.Assign(to, d.Attribute(d.key), value)
	})
}

var dotLineBreaks = strings.NewReplacer(`\n`, " ", `\l`, " ", `\r`, " ", `\\`, `\`)

func (d *dot) readNodeAttributes(nodes []int32) {
	d.data.Reset()
	d.readAttributes(func() {
		d.Assign(&d.data.Row, d.NodeAttribute(d.key), d.l.id)
		switch value := d.l.id; {
		case string(d.key) == "pos":
			d.data.Drawn.SetPair(value)
		case string(d.key) != "label":
			d.data.Set(d.key, value)
		case !d.l.html && !bytes.Contains(value, []byte(`\N`)):
			d.data.Set(d.key, []byte(dotLineBreaks.Replace(string(value))))
		}
	})
	if len(nodes) == 1 {
		d.Describe(nodes[0], &d.data)
		return
	}
	for _, v := range nodes {
		d.Weigh(v, &d.data.Row)
	}
}
