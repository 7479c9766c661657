package graphio

import (
	"slices"
	"strconv"
	"strings"

	"github.com/arbcut/arbcut"
)

// A builder gathers the graph that a format's reader finds in a source, and
// keeps the rules that all formats share.
//
// A reader gets its nodes in one of three ways: from node, if naming one makes
// it exist; from declare and refer, if each must be declared; or from
// numberNodes and numbered, if a header gives their number.
type builder struct {
	*source
	options Options
	format  string
	// direction is that of the edges added with AsInFile. A reader may set it
	// at any time.
	direction Direction

	_     cacheLine // a second goroutine may be writing the next two fields
	names nameTable
	edges pile[packedEdge]
	_     cacheLine

	// wanted holds for each node the line that first refers to it, or 0 once
	// it is declared.
	wanted []int
	// declared is the number of nodes that a header gives. They take no memory
	// until the whole file has proved sound.
	declared int

	labels     pile[label]
	geographic pile[placement]
	drawn      pile[placement]

	rows  int // the edges so far, also those in the queue
	queue edgeQueue
	attributeTable
}

type cacheLine [64]byte

type label struct {
	node int32
	text string
}

// A packedEdge has its Direction in the top bits of from.
type packedEdge struct{ from, to uint32 }

const directionShift = 30

func (e packedEdge) ends() (from, to int32) {
	return int32(e.from & (1<<directionShift - 1)), int32(e.to)
}

func newBuilder(s *source, o Options, format string) *builder {
	return &builder{source: s, options: o, format: format, direction: Directed, names: newNameTable(), attributeTable: newAttributeTable(o)}
}

// node returns the node with a name, which is new if need be.
func (b *builder) node(name []byte) int32 {
	b.checkName(name)
	v := b.names.add(name)
	b.checkNodes()
	return v
}

func (b *builder) checkNodes() {
	if b.names.len() > maxNodes {
		b.fail("there are more nodes than the limit of 50 million; read a part of the graph")
	}
}

func (b *builder) checkName(name []byte) {
	if len(name) > maxName {
		b.fail("the name %s is longer than the limit of 1 MiB; shorten it", quote(name))
	}
}

// refer returns a node that the file must declare, before or after.
func (b *builder) refer(id []byte) int32 {
	v := b.node(id)
	if int(v) == len(b.wanted) {
		b.wanted = append(b.wanted, b.line)
	}
	return v
}

// declare returns the node that the file declares at a line.
func (b *builder) declare(id []byte, line int) int32 {
	v := b.refer(id)
	if b.wanted[v] == 0 {
		b.failAt(line, "a second node has the id %s; give each node its own id", quote(id))
	}
	b.wanted[v] = 0
	return v
}

// headerCount reads a number of nodes or edges that a header gives.
func (b *builder) headerCount(word []byte, what string, limit int) int {
	n, ok := wholeNumber(word)
	if !ok && !isDigits(word) {
		b.fail("the number of %s should be a whole number, but is %s", what, quote(word))
	}
	if !ok || n > int64(limit) {
		b.fail("the header declares %s %s, more than the limit of %d million; read a part of the graph", quote(word), what, limit/1e6)
	}
	return int(n)
}

// numberNodes makes the nodes 1 to n.
func (b *builder) numberNodes(n []byte) { b.declared = b.headerCount(n, "nodes", maxNodes) }

// numbered returns one of the nodes that numberNodes made.
func (b *builder) numbered(word []byte) int32 {
	n, ok := wholeNumber(word)
	if !ok || n < 1 || n > int64(b.declared) {
		b.fail("there is no node %s, as the header declares the nodes 1 to %d; correct the one or the other", quote(word), b.declared)
	}
	return int32(n - 1)
}

// checkCount aborts unless the file holds as many things as a line declares.
func (b *builder) checkCount(line, declared, found int, what string) {
	switch {
	case found < declared:
		b.failAt(line, "the header declares %d %s, but the file has only %d, so it seems cut short; fetch it again or correct the header", declared, what, found)
	case found > declared:
		b.failAt(line, "the header declares %d %s, but the file has %d; correct the header", declared, what, found)
	}
}

func (b *builder) label(v int32, text []byte) {
	b.checkName(text)
	if text = trim(text); len(text) > 0 {
		b.labels.push(label{v, string(text)})
	}
}

// edge adds an edge that starts at a line, with the values in b.row, which it clears.
func (b *builder) edge(from, to int32, direction Direction, line int) {
	b.takeRow(line)
	b.edges.push(packedEdge{uint32(from) | uint32(direction)<<directionShift, uint32(to)})
}

func (b *builder) makeRoom(edges int64) {
	if edges > int64(maxEdges-b.rows) {
		b.fail("there are more edges than the limit of 200 million; read a part of the graph")
	}
}

// edgeName names an edge in a message.
func (b *builder) edgeName(index int) string {
	var from, to int32
	for i, e := range b.edges.all {
		if from, to = e.ends(); i == index {
			break
		}
	}
	if b.declared > 0 {
		return "the edge from " + strconv.Itoa(int(from)+1) + " to " + strconv.Itoa(int(to)+1)
	}
	return "the edge from " + quote(b.names.name(from)) + " to " + quote(b.names.name(to))
}

// assumeDirection settles the direction of a file that should give it and does not.
func (b *builder) assumeDirection(d Direction, cause string) {
	b.direction = d
	if b.options.Direction == AsInFile {
		word := map[Direction]string{Directed: "directed", Undirected: "undirected"}[d]
		b.warnAt(0, "%s, so the edges were read as %s; --directed or --undirected settles it", cause, word)
	}
}

// finish makes the checks that need the whole file, and returns its graph.
func (b *builder) finish() *File {
	if v := slices.IndexFunc(b.wanted, func(line int) bool { return line != 0 }); v >= 0 {
		b.failAt(b.wanted[v], "an edge ends at the node %s, which is not declared; add the node or correct the edge", quote(b.names.name(int32(v))))
	}
	if b.declared+b.names.len() == 0 {
		b.failAt(0, "the graph is empty: it has no nodes; check the step that wrote it")
	}
	b.checkRoles()
	b.warnOfGuesses()

	g := &arbcut.Graph{Nodes: b.nodeIDs()}
	f := &File{Graph: g, Format: b.format, Attributes: b.attributeList(), Warnings: b.warnings}
	g.Edges, f.Directed = b.unpackEdges()
	g.Weights, g.Costs, g.Counts = b.weights.drain(), b.costs.drain(), b.counts.drain()
	if b.labels.len > 0 {
		g.Labels = make([]string, len(g.Nodes))
		for _, l := range b.labels.all {
			g.Labels[l.node] = l.text
		}
	}
	f.Positions, f.Geographic = b.positions(len(g.Nodes))
	return f
}

func (b *builder) warnOfGuesses() {
	if b.text.guessed != "" {
		b.warnAt(0, "the text is not UTF-8, and was read as Windows-1252, with characters such as %s; if names look wrong, give --encoding", quote(b.text.guessed))
	}
	if o := b.options; o.From+o.To != "" && !slices.Contains([]string{"edgelist", "csv", "tsv", "json"}, b.format) {
		b.warnAt(0, "--from and --to were ignored, as the %s format says itself where an edge ends", b.format)
	}
}

func (b *builder) nodeIDs() []string {
	if b.declared == 0 {
		defer func() { b.names = nameTable{} }()
		return b.names.strings()
	}
	var (
		ids    = make([]string, b.declared)
		text   strings.Builder
		digits []byte
	)
	text.Grow(b.declared * len(strconv.Itoa(b.declared)))
	for v := range ids {
		if v%(1<<16) == 0 {
			b.checkContext()
		}
		digits = strconv.AppendInt(digits[:0], int64(v)+1, 10)
		text.Write(digits)
		ids[v] = text.String()[text.Len()-len(digits):]
	}
	return ids
}

func (b *builder) unpackEdges() (edges []arbcut.Edge, directed bool) {
	undirected := [...]bool{AsInFile: b.direction == Undirected, Directed: false, Undirected: true}
	if d := b.options.Direction; d != AsInFile {
		undirected = [...]bool{undirected[d], undirected[d], undirected[d]}
	}
	edges = make([]arbcut.Edge, b.edges.len)
	directed = len(edges) == 0 && !undirected[AsInFile]
	for i, e := range b.edges.all {
		from, to := e.ends()
		edges[i] = arbcut.Edge{From: int(from), To: int(to), Undirected: undirected[e.from>>directionShift]}
		directed = directed || !edges[i].Undirected
	}
	b.edges = pile[packedEdge]{}
	return edges, directed
}

// wrongWidth aborts because a row has the wrong number of values.
func (b *builder) wrongWidth(found, want int) {
	if b.unterminated && found < want {
		b.cutShort("a row")
	}
	b.fail("the row should have %d values, but has %d; correct it", want, found)
}
