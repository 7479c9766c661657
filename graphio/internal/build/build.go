// Package build gathers the graph that a reader finds. An attribute is a named
// value of an edge, and a role is a use for one, such as the weight.
package build

import (
	"strconv"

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
	// Extension is that of the file's name, in lower case and without the dot.
	Extension string
	Evidence  Evidence
	lines     int64
	Started   bool // the graph has started
	// Direction is that of the edges added with AsInFile. A reader may set it
	// at any time.
	Direction Direction

	_     cacheLine // a second goroutine may be writing the next two fields
	Names nameTable
	Edges edgeList
	_     cacheLine

	// Undeclared holds for each node the line that first refers to it, or 0 once
	// it is declared.
	Undeclared []int
	// Declared is the number of nodes that a header gives. They take no memory
	// until the whole file has proved sound.
	Declared    int
	FirstNumber int // the id of the first of them

	dropMirrors bool // of two opposite edges, only the one toward the later node counts

	labels      nodeValues[string]
	nodeWeights nodeValues[arbcut.Decimal]
	Geographic  nodeValues[[2]float64]
	Drawn       nodeValues[[2]float64]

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

// Evidence says how surely a file was meant for a graph. It picks the graph in an
// archive or a workbook.
type Evidence int

const (
	Unreadable Evidence = iota
	Possible            // a table that might as well list nodes
	Plain
)

type cacheLine [64]byte

// New returns a builder for a file with an extension, and with about so many lines if that is not 0.
func New(s *scan.Source, o Options, extension string, lines int64) *Builder {
	return &Builder{
		Source: s, Options: o, Extension: extension, lines: lines, Direction: Directed, Evidence: Plain, FirstNumber: 1,
		Names: newNameTable(), roleValues: newRoleValues(o.Asked),
	}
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

// NumberNodes makes n nodes, with the numbers from FirstNumber for ids.
func (b *Builder) NumberNodes(n []byte) { b.Declared = b.HeaderCount(n, "nodes", scan.MaxNodes) }

// Numbered returns one of the nodes that NumberNodes made.
func (b *Builder) Numbered(word []byte) int32 {
	n, ok := scan.WholeNumber(word)
	if n -= int64(b.FirstNumber); !ok || n < 0 || n >= int64(b.Declared) {
		b.Fail("there is no node %s, as the header declares the nodes %d to %d; correct the one or the other",
			scan.Quote(word), b.FirstNumber, b.FirstNumber+b.Declared-1)
	}
	return int32(n)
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
		b.labels.set(v, string(text))
	}
}

// Edge adds an edge that starts at a line, with the values in b.Row, which it clears.
func (b *Builder) Edge(from, to int32, direction Direction, line int) {
	b.takeRow(line)
	b.Edges.Push(pack(from, to, direction))
}

func (b *Builder) MakeRoom(edges int64) {
	if edges > int64(scan.MaxEdges-b.rows) {
		b.Fail("there are more edges than the limit of 200 million; read a part of the graph")
	}
}

// edgeName names an edge in a message.
func (b *Builder) edgeName(index int) string {
	var from, to int32
	for i, e := range b.Edges.All {
		if from, to = e.Ends(); i == index {
			break
		}
	}
	if b.Declared > 0 {
		return "the edge from " + strconv.Itoa(int(from)+b.FirstNumber) + " to " + strconv.Itoa(int(to)+b.FirstNumber)
	}
	return "the edge from " + scan.Quote(b.Names.Name(from)) + " to " + scan.Quote(b.Names.Name(to))
}

// WrongWidth aborts because a row has the wrong number of values.
func (b *Builder) WrongWidth(found, want int) {
	if b.Unterminated && found < want {
		b.CutShort("a row")
	}
	b.Fail("the row should have %d values, but has %d; correct it", want, found)
}
