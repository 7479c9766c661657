package table

import (
	"slices"
	"strings"
	"unicode"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// A directionRule is what a table says of its edges' directions. An edge of which it
// says nothing is an arc.
type directionRule struct {
	column int    // that gives each edge's direction, if it has a name or peers
	name   []byte // of that column, or "type" for one that has Gephi's words
	sure   bool   // the sample has directions in it
	peers  bool   // the column holds relationships between autonomous systems

	konect   bool // the first comment is KONECT's
	twoSides bool // each column numbers its own nodes
	buf      []byte
}

// findDirections looks at the comments above the table, and for a column of directions.
func (t *table) findDirections() {
	d := &t.directions
	t.readComments()
	for c := range min(t.width, 100) {
		if c == t.from || c == t.to {
			continue
		}
		named := c < len(t.header) && build.MayGiveDirection([]byte(t.header[c]))
		says := count(t.body, func(row sampleRow) bool { return build.DirectionNamed([]byte(row.cell(c))) != build.AsInFile })
		switch {
		case named && (d.name == nil || says > 0 || build.DirectionIn([]byte(t.header[c]), []byte(t.body[0].cell(c))) != build.AsInFile):
			d.column, d.name, d.sure = c, []byte(t.header[c]), says > 0
		case says > 0 && says == count(t.body, func(row sampleRow) bool { return row.cell(c) != "" }):
			d.column, d.name, d.sure = c, []byte("type"), true
		}
	}
	if t.isASRelationships() {
		d.column, d.peers = 2, true
	}
}

// readComments follows KONECT's "% sym" and SNAP's "# Undirected graph".
func (t *table) readComments() {
	d := &t.directions
	for i, comment := range t.sample.comments {
		words := strings.FieldsFunc(comment, func(r rune) bool { return !unicode.IsLetter(r) })
		switch {
		case len(words) == 0:
		case i == 0 && len(words) <= 3 && slices.Contains([]string{"sym", "asym", "bip"}, words[0]):
			if d.konect, d.twoSides = true, words[0] == "bip"; words[0] != "asym" {
				t.Direction = build.Undirected
			}
			t.Evidence = build.Plain
			return
		case words[0] == "directed" && !slices.Contains(words, "false"):
			return
		case words[0] == "undirected" && !slices.Contains(words, "false"):
			t.Direction = build.Undirected
			return
		case (slices.Contains(words, "undirected") || words[0] == "directed") && t.Options.Direction == build.AsInFile:
			t.WarnAt(0, "a comment says %s, but a table is read as directed; --directed or --undirected settles it", scan.Quote(comment))
			return
		}
	}
}

// isASRelationships reports whether the rows are CAIDA's: "provider|customer|-1" or "peer|peer|0".
func (t *table) isASRelationships() bool {
	return t.split.delimiter == '|' && t.header == nil && t.from+t.to == 1 && t.width <= 4 && !t.hasRole(2) &&
		!slices.ContainsFunc(t.body, func(row sampleRow) bool {
			return !scan.IsDigits([]byte(row.cell(0))) || row.cell(2) != "0" && row.cell(2) != "-1"
		})
}

// direction returns that of the edge in a row.
func (t *table) direction(cells [][]byte) build.Direction {
	d := &t.directions
	switch {
	case d.name == nil && !d.peers || d.column >= len(cells):
		return build.AsInFile
	case d.peers && string(cells[d.column]) == "0":
		return build.Undirected
	case d.peers:
		return build.Directed
	}
	direction := build.DirectionIn(d.name, cells[d.column])
	if direction == build.AsInFile && d.sure && len(cells[d.column]) > 0 && t.Options.Direction == build.AsInFile {
		t.warnOnce(t.Line, "%s is neither directed nor undirected, as in other rows, and was ignored; correct it", scan.Quote(cells[d.column]))
	}
	return direction
}

// ends returns the names of a row's nodes.
func (d *directionRule) ends(from, to []byte) (_, _ []byte) {
	if !d.twoSides {
		return from, to
	}
	d.buf = append(append(d.buf[:0], 'L'), from...)
	d.buf = append(append(d.buf, 'R'), to...)
	return d.buf[:1+len(from)], d.buf[1+len(from):]
}
