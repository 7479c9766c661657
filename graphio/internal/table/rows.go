package table

import (
	"bytes"
	"slices"

	"github.com/arbcut/arbcut/graphio/internal/scan"
)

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
		t.SetDictionary(t.split.dictionary)
	}
	from, to := t.directions.ends(cells[t.from], cells[t.to])
	t.QueueEdge(from, to, t.direction(cells), start)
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
