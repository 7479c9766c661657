// Package table reads edge lists, CSV and TSV.
package table

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// A table reads an edge list, CSV or TSV: one edge in each row.
//
// A sample from the start settles the delimiter (sample.go) and the
// header (header.go), the columns of the end points (ends.go) and the direction
// (direction.go). Then the rows stream by. Guesses that only the
// whole table can confirm are checked at the end (checks.go).
type table struct {
	*build.Builder
	split  splitter
	sample *sample
	body   []sampleRow // the sample's edges

	header      []string // nil if there is none
	headerLine  int
	edgeIfNodes int // the header may be an edge if this many of its two ends name nodes; 0 if it is sure
	firstLine   int // edges start here or below
	width       int // of the header, or else of the widest row so far
	narrowest   int

	from, to     int
	certainty    certainty // of those
	skipsCounter bool      // they follow a column that may just number the rows
	directions   directionRule
	columns      []*build.Attribute // nil for the end points and for columns not seen yet
	roleColumns  [build.Roles]int
	warned       map[string]bool
}

// Read reads a table of edges, or an adjacency matrix.
func Read(b *build.Builder) {
	t := &table{Builder: b, warned: map[string]bool{}}
	b.Evidence = build.Possible
	t.takeSample()
	if m := t.findMatrix(); m != nil {
		m.read()
	} else {
		t.readEdges()
	}
	t.Notation.Check(t.Source)
	if t.Names.Has([]byte(scan.Uncomputed)) {
		t.FailAt(0, "an end point is a formula without a value; open the workbook in a spreadsheet and save it")
	}
}

func (t *table) readEdges() {
	t.refuseTGF()
	t.readHeader()
	t.chooseEnds()
	t.findDirections()
	t.chooseAttributes()
	t.ReserveLines()
	for line, ok := t.NextLine(); ok; line, ok = t.NextLine() {
		t.readRow(line)
	}
	t.Flush()
	t.checkGuesses()
}

// sepLine is the first line by which Excel is told the delimiter.
var sepLine = scan.Pattern(`^"?(?i:sep)=([[:punct:]\t ])"?[,;\t ]*\n`)

// head returns the start of the text: more than a window, if long rows or
// comments leave too few rows in that.
func (t *table) head() (head []byte, whole bool) {
	for size := scan.Window; ; size *= 2 {
		if head = t.Ahead(size); len(head) < size {
			return head, true
		}
		rows := 0
		for line := range bytes.Lines(head[:size]) {
			line = scan.Trim(line)
			rows += scan.OneIf(len(line) > 0 && !isComment(line))
		}
		if rows > titleRows || size >= scan.MaxValue/2 {
			return head[:size], false
		}
	}
}

func (t *table) takeSample() {
	head, whole := t.head()
	firstLine := 1

	delimiters := []byte{'\t', ';', ',', '|', blanks}
	if given := map[string][]byte{"edgelist": {blanks}, "csv": {';', ',', '|'}, "tsv": {'\t'}}[t.Options.Format]; given != nil {
		delimiters = given
	}
	if t.Asked()[build.Risk] != "" && len(delimiters) > 1 {
		// A semicolon parts risk groups, so it is the last choice.
		delimiters = append(slices.DeleteFunc(delimiters, func(d byte) bool { return d == ';' }), ';')
	}
	if m := sepLine().FindSubmatch(head); m != nil && IsDelimiter(rune(m[1][0])) {
		delimiters, head, firstLine = []byte{m[1][0]}, head[len(m[0]):], 2
	}
	if t.Options.Delimiter != 0 {
		delimiters = []byte{byte(t.Options.Delimiter)}
	}

	var samples []*sample
	for _, d := range delimiters {
		if d == blanks || len(samples) == 0 && d == delimiters[len(delimiters)-1] || bytes.IndexByte(head, d) >= 0 {
			samples = append(samples, takeSample(head, whole, firstLine, d))
		}
	}
	best, rival := chooseDelimiter(samples, t.Options)
	if len(best.rows) == 0 {
		scan.Check(&scan.Fault{Message: "the table is empty but for comments; check the step that wrote it", Empty: true})
	}
	if rival != nil && len(best.rows[0].cells) > 1 && best.delimiter != '\t' {
		t.WarnAt(0, "the cells were split at %q, but %q would do as well; --delimiter settles it", best.delimiter, rival.delimiter)
	}

	t.sample, t.firstLine = best, firstLine
	t.split = splitter{Source: t.Source, delimiter: best.delimiter, hashNames: best.hashNames}
	t.Notation = &build.Notation{Given: byte(t.Options.Decimal), Usual: '.'}
	switch t.Format = "csv"; best.delimiter {
	case blanks:
		t.Format = "edgelist"
	case '\t':
		t.Format = "tsv"
	case ';':
		t.Notation.Usual = ','
	}
}

// readHeader finds the names of the columns, in a row or in the comment above the first.
func (t *table) readHeader() {
	rows, comment := t.sample.rows, t.sample.comment
	i := t.findHeader()
	t.body = rows[i+1:]
	switch {
	case i >= 0 && len(t.body) == 0:
		t.FailAt(rows[i].line, "the table is empty but for its header; check the step that wrote it, or give --no-header if the row is an edge")
	case i >= 0:
		t.header, t.headerLine, t.firstLine = rows[i].cells, rows[i].line, rows[i].line+1
		for _, name := range t.header {
			t.firstLine += bytes.Count([]byte(name), []byte("\n"))
		}
		named := findEnds(t.header, t.Options).certainty > unnamed
		if at := slices.IndexFunc(rows[:i], func(row sampleRow) bool { return row.filled() == rows[i].filled() || row.filled() > 1 && !named }); at >= 0 {
			t.WarnAt(rows[at].line, "the row %s was read as a title; if it is an edge, give --no-header", scan.QuoteAll(rows[at].cells))
		}
	case !t.Options.NoHeader && t.commentIsHeader():
		t.header, t.headerLine, t.firstLine = comment.cells, comment.line, comment.line+1
	}

	// R names no column for the names of its rows.
	if n := len(t.header); n > 1 && len(t.body) > 1 && t.header[0] != "" && countsRows(t.body, 0) &&
		!slices.ContainsFunc(t.body, func(row sampleRow) bool { return row.width != n+1 || len(row.cells) <= n }) &&
		t.sharesNames(endColumns{from: 1, to: 2}) {
		t.header = append([]string{""}, t.header...)
	}
	t.width = len(t.header)
	if t.header == nil {
		for _, row := range t.body {
			t.width = max(t.width, len(row.cells))
		}
	}
	t.narrowest = t.width
	t.checkShape()
}

// chooseAttributes makes an attribute of each column but the end points.
func (t *table) chooseAttributes() {
	for r := range build.Roles {
		t.roleColumns[r] = t.column(t.Asked()[r], r.String())
		if c := t.roleColumns[r]; c == t.from || c == t.to {
			t.FailAt(t.headerLine, "column %d holds end points, so it cannot be the %v; choose another, or move those with --from and --to", c+1, r)
		}
	}
	t.addColumns(t.width)
	t.split.lastUsed = max(t.from, t.to)
	for c, a := range t.columns {
		if a != nil && a.HasRole() {
			t.split.lastUsed = max(t.split.lastUsed, c)
		}
	}
}

// addColumns makes the attributes of the first n columns. One without a name
// has its number for a name; the only one is also called weight.
func (t *table) addColumns(n int) {
	for c := len(t.columns); c < n; c++ {
		var a *build.Attribute
		switch {
		case c == t.from || c == t.to:
		case c < len(t.header) && t.header[c] != "":
			a = t.NewAttribute(t.header[c])
			a.Matches = [build.Roles]build.Match{}
		case t.header == nil && (n == t.to+2 && t.from == t.to-1 && t.certainty == unnamed || n == 3 || c == 2 && t.directions.konect):
			a = t.NewAttribute("weight")
		default:
			a = t.NewAttribute(strconv.Itoa(c + 1))
		}
		for r, column := range t.roleColumns {
			if column == c {
				a.Matches[r] = build.Exact
			}
		}
		t.columns = append(t.columns, a)
	}
}

func (t *table) quotingFix() string {
	if t.split.delimiter == blanks {
		return "put a name with spaces in double quotes"
	}
	return fmt.Sprintf("put a cell that holds %q in double quotes", t.split.delimiter)
}

func (t *table) warnOnce(line int, format string, args ...any) {
	if !t.warned[format] {
		t.warned[format] = true
		t.WarnAt(line, format, args...)
	}
}

// hasRoles reports whether an option reads a column.
func (t *table) hasRoles() bool {
	return slices.ContainsFunc(t.Asked(), func(name string) bool { return name != "" })
}
