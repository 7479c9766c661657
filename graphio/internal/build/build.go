// Package build gathers the graph that a reader finds. An attribute is a named
// value of an edge, and a role is a use for one, such as the weight.
package build

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// A Builder gathers the graph that a format's reader finds in a source, and
// keeps the rules that all formats share.
//
// A reader gets its nodes in one of three ways: from Node, if naming one makes
// it exist; from Declare and Refer, if each must be declared; or from
// NumberNodes and Numbered, if a header gives their number.
type Builder struct {
	*scan.Source
	Options Options
	Format  string
	Started bool // the graph has started
	// Direction is that of the edges added with AsInFile. A reader may set it
	// at any time.
	Direction Direction

	_     cacheLine // a second goroutine may be writing the next two fields
	Names nameTable
	Edges chunkList[packedEdge]
	_     cacheLine

	// Undeclared holds for each node the line that first refers to it, or 0 once
	// it is declared.
	Undeclared []int
	// Declared is the number of nodes that a header gives. They take no memory
	// until the whole file has proved sound.
	Declared int

	labels      chunkList[label]
	nodeWeights chunkList[nodeWeight]
	Geographic  chunkList[placement]
	Drawn       chunkList[placement]

	rows  int // the edges so far, also those in the queue
	queue edgeQueue
	roleValues
}

// Options holds the options of package graphio that readers use.
type Options struct {
	Format, From, To               string
	Asked                          [Roles]string // the attribute for each role
	DefaultWeight                  *arbcut.Decimal
	Direction                      Direction
	WithHeader, NoHeader, Parallel bool
	Delimiter, Decimal             rune
}

// A Direction has the values of its namesake in package graphio.
type Direction int

const AsInFile, Directed, Undirected Direction = 0, 1, 2

type cacheLine [64]byte

type label struct {
	node int32
	text string
}

// A packedEdge has its direction_ in the top bits of from.
type packedEdge struct{ from, to uint32 }

const directionShift = 30

func (e packedEdge) Ends() (from, to int32) {
	return int32(e.from & (1<<directionShift - 1)), int32(e.to)
}

func New(s *scan.Source, o Options, format string) *Builder {
	return &Builder{Source: s, Options: o, Format: format, Direction: Directed, Names: newNameTable(), roleValues: newRoleValues(o.Asked)}
}

// StartGraph notes the start of the file's only graph.
func (b *Builder) StartGraph() {
	if b.Started {
		b.Fail("a second graph starts here; keep one graph in a file")
	}
	b.Started = true
}

// Node returns the node with a name, which is new if need be.
func (b *Builder) Node(name []byte) int32 {
	b.CheckName(name)
	v := b.Names.add(name)
	b.checkNodes()
	return v
}

func (b *Builder) checkNodes() {
	if b.Names.Len() > scan.MaxNodes {
		b.Fail("there are more nodes than the limit of 50 million; read a part of the graph")
	}
}

func (b *Builder) CheckName(name []byte) {
	if len(name) > scan.MaxName {
		b.Fail("the name %s is longer than the limit of 1 MiB; shorten it", scan.Quote(name))
	}
}

// Refer returns a node that the file must declare, before or after.
func (b *Builder) Refer(id []byte) int32 {
	v := b.Node(id)
	if int(v) == len(b.Undeclared) {
		b.Undeclared = append(b.Undeclared, b.Line)
	}
	return v
}

// Declare returns the node that the file declares at a line.
func (b *Builder) Declare(id []byte, line int) int32 {
	v := b.Refer(id)
	if b.Undeclared[v] == 0 {
		b.FailAt(line, "a second node has the id %s; give each node its own id", scan.Quote(id))
	}
	b.Undeclared[v] = 0
	return v
}

// HeaderCount reads a number of nodes or edges that a header gives.
func (b *Builder) HeaderCount(word []byte, what string, limit int) int {
	n, ok := scan.WholeNumber(word)
	if !ok && !scan.IsDigits(word) {
		b.Fail("the number of %s should be a whole number, but is %s", what, scan.Quote(word))
	}
	if !ok || n > int64(limit) {
		b.Fail("the header declares %s %s, more than the limit of %d million; read a part of the graph", scan.Quote(word), what, limit/1e6)
	}
	return int(n)
}

// NumberNodes makes the nodes 1 to n.
func (b *Builder) NumberNodes(n []byte) { b.Declared = b.HeaderCount(n, "nodes", scan.MaxNodes) }

// Numbered returns one of the nodes that NumberNodes made.
func (b *Builder) Numbered(word []byte) int32 {
	n, ok := scan.WholeNumber(word)
	if !ok || n < 1 || n > int64(b.Declared) {
		b.Fail("there is no node %s, as the header declares the nodes 1 to %d; correct the one or the other", scan.Quote(word), b.Declared)
	}
	return int32(n - 1)
}

// CheckCount aborts unless the file holds as many things as a line declares.
func (b *Builder) CheckCount(line, declared, found int, what string) {
	switch {
	case found < declared:
		b.FailAt(line, "the header declares %d %s, but the file has only %d, so it seems cut short; fetch it again or correct the header", declared, what, found)
	case found > declared:
		b.FailAt(line, "the header declares %d %s, but the file has %d; correct the header", declared, what, found)
	}
}

func (b *Builder) label(v int32, text []byte) {
	b.CheckName(text)
	if text = scan.Trim(text); len(text) > 0 {
		b.labels.Push(label{v, string(text)})
	}
}

// Edge adds an edge that starts at a line, with the values in b.Row, which it clears.
func (b *Builder) Edge(from, to int32, direction Direction, line int) {
	b.takeRow(line)
	b.Edges.Push(packedEdge{uint32(from) | uint32(direction)<<directionShift, uint32(to)})
}

func (b *Builder) MakeRoom(edges int64) {
	if edges > int64(scan.MaxEdges-b.rows) {
		b.Fail("there are more edges than the limit of 200 million; read a part of the graph")
	}
}

// edgeName names an edge in a message.
func (b *Builder) edgeName(index int) string {
	from, to := b.Edges.drain()[index].Ends()
	if b.Declared > 0 {
		return "the edge from " + strconv.Itoa(int(from)+1) + " to " + strconv.Itoa(int(to)+1)
	}
	return "the edge from " + scan.Quote(b.Names.Name(from)) + " to " + scan.Quote(b.Names.Name(to))
}

// DirectedIf reads the value of a key "directed".
func (b *Builder) DirectedIf(value []byte) Direction {
	if scan.IsAny(value, "false", "0") {
		return Undirected
	} else if !scan.IsAny(value, "true", "1") {
		b.Fail(`"directed" is %s; make it true or false (1 or 0)`, scan.Quote(value))
	}
	return Directed
}

// AssumeDirection settles the direction of a file that should give it and does not.
func (b *Builder) AssumeDirection(d Direction, cause string) {
	b.Direction = d
	if b.Options.Direction == AsInFile {
		word := map[Direction]string{Directed: "directed", Undirected: "undirected"}[d]
		b.WarnAt(0, "%s, so the edges were read as %s; --directed or --undirected settles it", cause, word)
	}
}

// Finish makes the checks that need the whole file, and returns its graph.
func (b *Builder) Finish() (g *arbcut.Graph, anyDirected bool) {
	if v := slices.IndexFunc(b.Undeclared, func(line int) bool { return line != 0 }); v >= 0 {
		b.FailAt(b.Undeclared[v], "an edge ends at the node %s, which is not declared; add the node or correct the edge", scan.Quote(b.Names.Name(int32(v))))
	}
	if b.Declared+b.Names.Len() == 0 {
		b.FailAt(0, "the graph is empty: it has no nodes; check the step that wrote it")
	}
	b.checkRoles()
	b.warnOfGuesses()

	g = &arbcut.Graph{Nodes: b.nodeIDs()}
	g.Edges, anyDirected = b.unpackEdges()
	g.Weights, g.Costs, g.Lengths = b.numbers[Weight].drain(), b.numbers[Cost].drain(), b.numbers[Length].drain()
	g.Counts, g.Risks, g.NodeWeights = b.counts.drain(), b.risks.drain(), b.weighNodes(g.Nodes)
	if b.labels.Len > 0 {
		g.Labels = make([]string, len(g.Nodes))
		for _, l := range b.labels.All {
			g.Labels[l.node] = l.text
		}
	}
	return g, anyDirected
}

func (b *Builder) warnOfGuesses() {
	if b.Text.Guessed != "" {
		b.WarnAt(0, "the text is not UTF-8, and was read as Windows-1252, with characters such as %s; if names look wrong, give --encoding", scan.Quote(b.Text.Guessed))
	}
	if o := b.Options; o.From+o.To != "" && !slices.Contains([]string{"edgelist", "csv", "tsv", "json"}, b.Format) {
		b.WarnAt(0, "--from and --to were ignored, as the %s format says itself where an edge ends", b.Format)
	}
}

func (b *Builder) nodeIDs() []string {
	if b.Declared == 0 {
		defer func() { b.Names = nameTable{} }()
		return b.Names.strings()
	}
	var (
		ids    = make([]string, b.Declared)
		text   strings.Builder
		digits []byte
	)
	text.Grow(b.Declared * len(strconv.Itoa(b.Declared)))
	for v := range ids {
		if v%(1<<16) == 0 {
			b.CheckContext()
		}
		digits = strconv.AppendInt(digits[:0], int64(v)+1, 10)
		text.Write(digits)
		ids[v] = text.String()[text.Len()-len(digits):]
	}
	return ids
}

func (b *Builder) unpackEdges() (edges []arbcut.Edge, anyDirected bool) {
	isLink := func(d Direction) bool { return cmp.Or(b.Options.Direction, d, b.Direction) == Undirected }
	edges = make([]arbcut.Edge, b.Edges.Len)
	anyDirected = len(edges) == 0 && !isLink(AsInFile)
	links := [...]bool{isLink(AsInFile), isLink(Directed), isLink(Undirected)}
	for i, e := range b.Edges.All {
		from, to := e.Ends()
		edges[i] = arbcut.Edge{From: int(from), To: int(to), Undirected: links[e.from>>directionShift]}
		anyDirected = anyDirected || !edges[i].Undirected
	}
	b.Edges = chunkList[packedEdge]{}
	return edges, anyDirected
}

// WrongWidth aborts because a row has the wrong number of values.
func (b *Builder) WrongWidth(found, want int) {
	if b.Unterminated && found < want {
		b.CutShort("a row")
	}
	b.Fail("the row should have %d values, but has %d; correct it", want, found)
}
