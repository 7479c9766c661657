package graphio

import (
	"bytes"
	"slices"
	"strings"
)

const (
	sampleRows = 500
	titleRows  = 30 // the most that can stand above a header
)

// A sample is the start of a table, as one delimiter splits it.
type sample struct {
	delimiter byte
	rows      []sampleRow
	remark    sampleRow // the last comment above the first row, without its mark
	divider   int       // the number of rows above the last line that is just "#"
	hashNames bool      // names may start with "#"
}

type sampleRow struct {
	line  int
	cells []string // none if the row's quotes are malformed
	width int      // with the empty cells at its end
}

func (r sampleRow) cell(column int) string {
	if column < len(r.cells) {
		return r.cells[column]
	}
	return ""
}

func (r sampleRow) filled() int {
	n := 0
	for _, cell := range r.cells {
		if cell != "" {
			n++
		}
	}
	return n
}

func isComment(line []byte) bool {
	return len(line) > 0 && (line[0] == '#' || line[0] == '%' || bytes.HasPrefix(line, []byte("// ")))
}

// isHashName reports whether a cell looks more like a tag than like a comment.
func isHashName[T string | []byte](cell T) bool {
	return len(cell) > 1 && (cell[0] == '#' || cell[0] == '%') && !spaces[cell[1]] && cell[1] != cell[0]
}

// takeSample splits the lines of head, the first of which has the given number.
func takeSample(head []byte, whole bool, firstLine int, delimiter byte) *sample {
	t := &sample{delimiter: delimiter}
	s := splitter{source: sourceOf(head), delimiter: delimiter}
	s.line = firstLine
	split := func(line []byte) (row sampleRow, ok bool) {
		row.line = s.line
		if ok = attempt(func() { s.split(line) }); ok {
			row.cells, row.width = cellStrings(s.cells), s.width
		}
		return row, ok
	}
	for len(t.rows) < sampleRows {
		line, ok := s.nextLine()
		if !ok || s.unterminated && !whole && len(t.rows) > 0 {
			break
		}
		text := trim(line)
		if string(text) == "#" {
			t.divider = len(t.rows)
		} else if isComment(text) {
			if bytes.Count(text, []byte(`"`))%2 != 0 {
				continue
			}
			row, _ := split(text)
			if isHashName(row.cell(0)) && isHashName(row.cell(1)) || delimiter != blanks && row.cell(0) == "#" && len(t.rows) == 0 && len(row.cells) > 2 {
				t.hashNames = t.hashNames || row.cell(0) != "#"
				t.rows = append(t.rows, row)
			} else if remark, _ := split(bytes.TrimLeft(text, "#%/ ")); len(t.rows) == 0 && len(remark.cells) > 0 {
				t.remark = remark
			}
		} else if row, ok := split(bytes.TrimRight(line, " ")); !ok || len(row.cells) > 0 {
			t.hashNames = t.hashNames || isHashName(row.cell(1))
			t.rows = append(t.rows, row)
		}
	}
	return t
}

// chooseDelimiter returns the sample that looks most like a graph. Of equals,
// the first wins, and the second is returned as its rival.
func chooseDelimiter(samples []*sample, o Options) (best, rival *sample) {
	var top []int
	for _, s := range samples {
		switch merit := s.merit(o); slices.Compare(merit, top) {
		case 1:
			best, rival, top = s, nil, merit
		case 0:
			sameCells := slices.EqualFunc(s.rows, best.rows, func(a, b sampleRow) bool { return a.cell(0) == b.cell(0) && a.cell(1) == b.cell(1) })
			if rival == nil && !sameCells && merit[0]+merit[1] == 0 {
				rival = s
			}
		}
	}
	return best, rival
}

// merit lists the signs of the right delimiter, the surest first: a header
// names the end points; the first two columns share names; the rows split; they
// split alike; no other delimiter is left in the cells.
func (s *sample) merit(o Options) []int {
	split, alike, clean := 0, 0, true
	widths := map[int]int{}
	rows := s.rows
	if first := s.afterTitle(); len(rows) > 0 && s.headsNumbers(first) {
		rows, split, widths[len(rows[first].cells)] = rows[first:], first, first
	}
	for _, row := range rows {
		if len(row.cells) >= 2 {
			split++
			widths[len(row.cells)]++
			alike = max(alike, widths[len(row.cells)])
		}
		for _, cell := range row.cells {
			clean = clean && s.isClean(cell)
		}
	}
	named := false
	for i, row := range s.rows[:min(len(s.rows), titleRows)] {
		named = named || s.mayBeHeader(i, findEnds(row.cells, o))
	}
	if s.delimiter == '\t' && split == len(s.rows) {
		alike = split // an empty cell at the end of a row is no sign against tabs
	}
	return []int{oneIf(named), oneIf(2*split > len(s.rows) && overlap(s.rows, 0, 1) > 0), split, alike, oneIf(clean)}
}

func (s *sample) isClean(cell string) bool {
	first, _, spaced := strings.Cut(cell, " ")
	if spaced && isNumeric(first) && isNumeric(strings.TrimSpace(cell[len(first):])) {
		return false
	}
	return isNumeric(cell) || !strings.ContainsAny(cell, "\t;,|") && (!spaced || s.delimiter == '\t')
}

func isNumeric(cell string) bool { return isLocalNumber([]byte(cell)) }

// overlap counts the distinct cells that two columns have in common.
func overlap(rows []sampleRow, a, b int) int {
	seen := map[string]bool{}
	for _, row := range rows {
		seen[row.cell(a)] = true
	}
	n := 0
	for _, row := range rows {
		n += oneIf(row.cell(b) != "" && seen[row.cell(b)])
		delete(seen, row.cell(b))
	}
	return n
}

// numericColumn reports whether a column has numbers, and few cells that are not.
func numericColumn(rows []sampleRow, column int) bool {
	numbers, others := 0, 0
	for _, row := range rows {
		if cell := row.cell(column); isNumeric(cell) {
			numbers++
		} else if cell != "" {
			others++
		}
	}
	return numbers > 4*others
}
