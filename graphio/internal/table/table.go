// Package table reads edge lists, CSV and TSV.
package table

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// A table reads an edge list, CSV or TSV: one edge in each row.
//
// A sample from the start settles the delimiter (sample.go) and the
// header (header.go). Then the rows stream by. Guesses that only the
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

	from, to    int
	guessedEnds bool               // they are the first two columns for want of better
	columns     []*build.Attribute // nil for the end points and for columns not seen yet
	roleColumns [build.Roles]int
	warned      map[string]bool
}

func Read(b *build.Builder) {
	t := &table{Builder: b, warned: map[string]bool{}}
	t.takeSample()
	t.refuseMatrix()
	t.refuseTGF()
	t.readHeader()
	t.chooseEnds()
	t.chooseAttributes()
	for line, ok := t.NextLine(); ok; line, ok = t.NextLine() {
		t.readRow(line)
	}
	t.Flush()
	t.Notation.Check(t.Source)
	t.checkGuesses()
}

// sepLine is the first line by which Excel is told the delimiter.
var sepLine = regexp.MustCompile(`^"?(?i:sep)=([[:punct:]\t ])"?[,;\t ]*\n`)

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
	if t.Options.Format != "" {
		delimiters = map[string][]byte{"edgelist": {blanks}, "csv": {';', ',', '|'}, "tsv": {'\t'}}[t.Format]
	}
	if t.Asked()[build.Risk] != "" && len(delimiters) > 1 {
		// A semicolon parts risk groups, so it is the last choice.
		delimiters = append(slices.DeleteFunc(delimiters, func(d byte) bool { return d == ';' }), ';')
	}
	if m := sepLine.FindSubmatch(head); m != nil && IsDelimiter(rune(m[1][0])) {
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
		t.FailAt(0, "the table is empty but for comments; check the step that wrote it")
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
		case t.header == nil && n == 3:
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

func (t *table) readRow(line []byte) {
	start := t.Line
	if text := scan.Trim(line); start < t.firstLine || len(text) == 0 || isComment(text) && !t.isHashRow(text) {
		return
	}
	for line[len(line)-1] == ' ' {
		line = line[:len(line)-1]
	}
	t.split.split(line)
	cells := t.split.cells
	if len(cells) == 0 && t.split.dictionary == nil || t.repeatsHeader(cells) {
		return
	}
	if len(cells) != t.width || len(cells) <= max(t.from, t.to) || len(cells[t.from]) == 0 || len(cells[t.to]) == 0 {
		t.checkOddRow(start)
	}

	for c, cell := range cells {
		if a := t.columns[c]; a != nil {
			t.Assign(&t.Row, a, cell)
		}
	}
	if t.split.dictionary != nil {
		t.setDictionary(t.split.dictionary)
	}
	t.QueueEdge(cells[t.from], cells[t.to], start)
}

// isHashRow reports whether a line that starts like a comment is an edge whose
// first name starts with "#" or "%".
func (t *table) isHashRow(line []byte) bool {
	if !isHashName(line) || bytes.Count(line, []byte(`"`))%2 != 0 {
		return false
	}
	trial := splitter{Source: scan.Of(nil), delimiter: t.split.delimiter, hashNames: true}
	if !scan.Attempt(func() { trial.split(line) }) || trial.width < t.narrowest || len(trial.cells) > t.width || len(trial.cells) < 2 {
		return false
	}
	name := trial.cells[0]
	t.Flush()
	if t.split.hashNames || t.Names.Has(name) {
		return true
	}
	// Under a header, it is a row unless it looks like one that was commented out.
	if t.header != nil && t.split.delimiter != blanks && !t.isNode(name[1:]) {
		t.warnOnce(t.Line, "%s was read as a name; if the line is a comment, put a space after its %q", scan.Quote(name), name[0])
		return true
	}
	t.warnOnce(t.Line, "the line was read as a comment; if %s is a name, put it in double quotes", scan.Quote(name))
	return false
}

func (t *table) isNode(name []byte) bool {
	return t.Names.Has(name) || slices.ContainsFunc(t.body, func(row sampleRow) bool {
		return row.cell(t.from) == string(name) || row.cell(t.to) == string(name)
	})
}

// repeatsHeader reports whether a row is the header again, as in joined files.
func (t *table) repeatsHeader(cells [][]byte) bool {
	if t.header == nil || len(cells) != len(t.header) {
		return false
	}
	for c, cell := range cells {
		if len(cell) != len(t.header[c]) || !scan.IsAny(cell, t.header[c]) {
			return false
		}
	}
	if t.Flush(); t.Names.Has(cells[t.from]) && t.Names.Has(cells[t.to]) {
		return false
	}
	t.warnOnce(t.Line, "the header comes again, and was skipped")
	return true
}

// checkOddRow accepts or rejects a row that does not just fill the columns.
func (t *table) checkOddRow(line int) {
	cells, width := t.split.cells, t.split.width
	for _, c := range []int{t.from, t.to} {
		switch {
		case c < len(cells) && len(cells[c]) > 0:
		case len(cells) == 0:
			t.FailAt(line, "the row has attributes but no end points; complete or remove it")
		case width == 1 && line == t.body[0].line && t.header == nil:
			t.Refuse(line, "the row has only "+scan.Quote(cells[0])+", but an edge needs two end points")
		case width == 1:
			t.FailAt(line, "the row has only %s, but an edge needs two end points; complete or remove it", scan.Quote(cells[0]))
		default:
			t.FailAt(line, "the row has no end point in column %d; complete or remove it", c+1)
		}
	}

	switch {
	case len(cells) > t.width && t.header != nil:
		t.FailAt(line, "the row has %d cells, but the header has %d; %s", len(cells), t.width, t.quotingFix())
	case len(cells) > t.width:
		t.checkExtraCells(line, cellStrings(cells), t.narrowest)
		t.width = len(cells)
		t.addColumns(t.width)
	case width >= t.width || t.Options.DefaultWeight != nil:
	case t.Unterminated && t.narrowest == t.width:
		t.FailAt(line, "the last row has %d of %d cells and no line end, so the file seems cut short; fetch it again, or complete the row", width, t.width)
	case !t.hasRoles():
		t.warnOnce(line, "the row has only %d of %d cells", width, t.width)
	}
	t.narrowest = min(t.narrowest, width)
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
