package format

import (
	"slices"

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

	// A later statement may change an edge of a strict graph, or one with a key. So
	// from the first such edge on, all are held back.
	strict  bool
	edgeKey int32 // of the statement, or 0
	keys    map[string]int32
	known   map[edgeName]int32 // in pending
	pending []pendingEdge
}

type edgeName struct{ from, to, key int32 }

// A dotGroup is a subgraph or, if sub is nil, a range of ends.
type dotGroup struct {
	sub        *dotScope
	start, end int
}

type pendingEdge struct {
	from, to int32
	line     int
	values   build.SavedRow
}

// A dotScope is the graph or a subgraph. One with a name can be opened again.
type dotScope struct {
	own, defaults build.Row // the defaults for edges and nodes set here, and those in force
	children      map[string]*dotScope
	ranges        [][2]int // of mentions not yet in nodes
	nodes         []int32  // sorted
}

// ReadDOT reads DOT.
func ReadDOT(b *build.Builder) {
	d := &dot{Builder: b, l: &dotLexer{Source: b.Source}, edgeOp: dotArrow, keys: map[string]int32{}, known: map[edgeName]int32{}}
	l := d.l
	l.next()
	d.strict = l.accept(dotStrict)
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
		d.Restore(e.values)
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
		d.edgeKey = 0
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
	more := int64(len(d.pending)) + int64(len(tails))*int64(len(heads))
	if d.MakeRoom(more); int64(d.Edges.Len)+more > build.MaxUnwritten+d.Size() {
		d.Fail("subgraphs as end points stand for more edges than the limit of 250,000; write the edges out")
	}
	for _, from := range tails {
		for _, to := range heads {
			if d.strict || d.edgeKey != 0 || d.pending != nil {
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

// merge holds an edge back, or changes the one that it repeats.
func (d *dot) merge(from, to int32, scope *dotScope, line int) {
	name := edgeName{from, to, d.edgeKey}
	if d.Direction == build.Undirected {
		name.from, name.to = min(from, to), max(from, to)
	}
	i, known := d.known[name]
	if known {
		d.Restore(d.pending[i].values)
	} else {
		i, d.pending = int32(len(d.pending)), append(d.pending, pendingEdge{from: from, to: to, line: line})
		d.Row.Overlay(&scope.defaults)
		if d.strict || d.edgeKey != 0 {
			d.known[name] = i
		}
	}
	d.Row.Overlay(&d.explicit)
	d.pending[i].values = d.Save()
}
