// Package graphio reads graphs from the files that other programs save, in any
// of [Formats]. It tells the format, the compression and the text encoding from
// the content.
//
// Repeated edges are parallel edges, nodes without edges count, and numbers
// are exact. What cannot be read one way only gives an [Error] or a warning.
// Both name the flag of the arbcut command that settles the matter; each flag
// is the field of [Options] with that name.
//
// A file is read once, in time and memory linear in the size of its graph.
// The limits are 50 million nodes, 200 million edges, 1 MiB for a name, 16 MiB
// for a row or any other value, and nesting 256 deep. A file may declare 250,000
// nodes beyond those that its edges and its size account for.
package graphio

import (
	"fmt"

	"github.com/arbcut/arbcut"
)

// Options says how to read a file. The zero value detects what it can, and
// reads no weights, costs or counts.
type Options struct {
	// Format is one of [Formats], or empty to detect it.
	Format string
	// Encoding names the text encoding, such as "utf-8" or "windows-1251", or
	// is empty to detect it. A byte-order mark overrides it.
	Encoding string
	// Sheet names a sheet of a workbook, or gives its number from 1, or names a file
	// in an archive. It may be empty if only one of them holds a graph.
	Sheet string
	// Direction overrides what the file says of its edges.
	Direction Direction

	// Weight, Cost and Count name the edge attributes that fill the slices of
	// those names in the graph. Each is a name in any letter case, a column
	// number from 1, or empty for none.
	Weight, Cost, Count string
	// Length names the edge attribute that fills Lengths.
	Length string
	// Risk names the edge attribute that fills Risks: the names of groups with ";"
	// between, or a list of them. An edge without it is in no group.
	Risk string
	// NodeWeight names the node attribute that fills NodeWeights.
	NodeWeight string
	// DefaultWeight is the weight of the edges and nodes that have none. If it is nil,
	// such an edge or node is an error. It never replaces a malformed weight.
	DefaultWeight *arbcut.Decimal

	// From and To name a table's columns of end points, as Weight does, or
	// their keys in JSON.
	From, To string
	// Header says whether a table starts with the names of its columns.
	Header Header
	// Delimiter parts a table's cells. It is an ASCII character, or 0 to detect
	// it. A space stands for any run of spaces and tabs.
	Delimiter rune
	// Decimal is the decimal mark in a table's numbers: '.', ',' or 0 to detect
	// it. The other of the two may then group thousands.
	Decimal rune

	// Threads, if it is 1, keeps all work on the caller's goroutine. Else unpacking and
	// the names of a table each get one more. The result does not depend on it.
	Threads int
}

// A Direction says how to read edges.
type Direction int

const (
	// AsInFile follows the file, or else the rule of its format.
	AsInFile Direction = iota
	// Directed reads every edge as one arc.
	Directed
	// Undirected reads every edge as a link.
	Undirected
)

// A Header says what the first row of a table is.
type Header int

const (
	// DetectHeader tells a header from an edge by the table's content.
	DetectHeader Header = iota
	// WithHeader takes the first row for the names of the columns.
	WithHeader
	// NoHeader takes the first row for an edge.
	NoHeader
)

// A File is what was read.
type File struct {
	// Graph has its edges in the order of the file.
	Graph *arbcut.Graph
	// Format is one of [Formats].
	Format string
	// Directed reports whether any edge is directed or, if there are no edges,
	// whether one would be.
	Directed bool
	// Attributes lists the attributes of the edges, in order of appearance.
	Attributes []Attribute
	// NodeAttributes lists those of the nodes.
	NodeAttributes []Attribute
	// Positions is nil if the file places no node, and else has an entry for
	// each node.
	Positions []Position
	// Geographic reports whether X is a longitude and Y a latitude, in degrees.
	Geographic bool
	// Warnings holds one line for each guess that the user should check.
	Warnings []string
}

// An Attribute is a named value that edges or nodes carry.
type Attribute struct {
	Name string
	// Numeric reports whether it has values, and all of them are numbers.
	Numeric bool
}

// A Position is where a file puts a node. Y points up.
type Position struct {
	X, Y  float64
	Known bool
}

// An Error is a fault in a file, or an option that does not fit the file.
type Error struct {
	Name    string // of the file
	Line    int    // from 1, or 0 for a fault of the whole file
	Message string // the cause and the fix
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %s", e.Name, e.Message)
	}
	return fmt.Sprintf("%s: line %d: %s", e.Name, e.Line, e.Message)
}
