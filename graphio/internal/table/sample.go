package table

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

const (
	sampleRows  = 500
	sampleCells = 200_000
	titleRows   = 30 // the most that can stand above a header
)

// A sample is the start of a table, as one delimiter splits it.
type sample struct {
	delimiter byte
	rows      []sampleRow
	comment   sampleRow // the last comment above the first row, without its mark
	divider   int       // the number of rows above the last line that is just "#"
	comments  []string  // the first few above the first row, in lower case and without their marks
	whole     bool      // the rows are all of the table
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

func (r sampleRow) filled() int { return count(r.cells, func(cell string) bool { return cell != "" }) }

func count[T any](items []T, test func(T) bool) (n int) {
	for _, item := range items {
		n += scan.OneIf(test(item))
	}
	return n
}

func isComment(line []byte) bool {
	return len(line) > 0 && (line[0] == '#' || line[0] == '%' || bytes.HasPrefix(line, []byte("// ")))
}

// isHashName reports whether a cell looks more like a tag than like a comment.
func isHashName[T string | []byte](cell T) bool {
	return len(cell) > 1 && (cell[0] == '#' || cell[0] == '%') && !scan.Spaces[cell[1]] && cell[1] != cell[0]
}

// takeSample splits the lines of head, the first of which has the given number.
func takeSample(head []byte, whole bool, firstLine int, delimiter byte) *sample {
	t := &sample{delimiter: delimiter}
	s := splitter{Source: scan.Of(head), delimiter: delimiter}
	s.Line = firstLine
	cells := 0
	split := func(line []byte) (row sampleRow, ok bool) {
		row.line = s.Line
		if ok = scan.Attempt(func() { s.split(line) }); ok {
			row.cells, row.width = cellStrings(s.cells), s.width
			cells += s.width
		}
		return row, ok
	}
	for len(t.rows) < sampleRows && cells < sampleCells {
		line, ok := s.NextLine()
		if !ok || s.Unterminated && !whole && len(t.rows) > 0 {
			t.whole = whole
			break
		}
		text := scan.Trim(line)
		if string(text) == "#" {
			t.divider = len(t.rows)
		} else if isComment(text) {
			if len(t.rows) == 0 && len(t.comments) < titleRows {
				t.comments = append(t.comments, strings.ToLower(string(bytes.TrimLeft(text[:min(len(text), 200)], "#%/ \t"))))
			}
			if bytes.Count(text, []byte(`"`))%2 != 0 {
				continue
			}
			row, _ := split(text)
			if isHashName(row.cell(0)) && isHashName(row.cell(1)) || delimiter != blanks && row.cell(0) == "#" && len(t.rows) == 0 && len(row.cells) > 2 {
				t.hashNames = t.hashNames || row.cell(0) != "#"
				t.rows = append(t.rows, row)
			} else if comment, _ := split(bytes.TrimLeft(text, "#%/ ")); len(t.rows) == 0 && len(comment.cells) > 0 {
				t.comment = comment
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
func chooseDelimiter(samples []*sample, o build.Options) (best, rival *sample) {
	var top []int
	for _, s := range samples {
		switch score := s.score(o); slices.Compare(score, top) {
		case 1:
			best, rival, top = s, nil, score
		case 0:
			sameCells := slices.EqualFunc(s.rows, best.rows, func(a, b sampleRow) bool { return a.cell(0) == b.cell(0) && a.cell(1) == b.cell(1) })
			if rival == nil && !sameCells && score[0]+score[1] == 0 {
				rival = s
			}
		}
	}
	return best, rival
}

// score lists the signs of the right delimiter, the surest first: a header
// names the end points; the first two columns share names; the rows split; they
// split alike; no other delimiter is left in the cells.
func (s *sample) score(o build.Options) []int {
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
		for c, cell := range row.cells {
			if o.Asked[build.Risk] != "" && c >= 2 {
				cell = strings.ReplaceAll(strings.ReplaceAll(cell, "; ", ""), ";", "")
			}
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
	return []int{scan.OneIf(named), scan.OneIf(2*split > len(s.rows) && overlap(s.rows, 0, 1) > 0), split, alike, scan.OneIf(clean)}
}

func (s *sample) isClean(cell string) bool {
	first, _, spaced := strings.Cut(cell, " ")
	if spaced && isNumeric(first) && isNumeric(strings.TrimSpace(cell[len(first):])) {
		return false
	}
	return isNumeric(cell) || !strings.ContainsAny(cell, "\t;,|") && (!spaced || s.delimiter == '\t')
}

func isNumeric(cell string) bool {
	return scan.IsNumber([]byte(cell)) || build.IsLocalNumber([]byte(cell))
}

// overlap counts the distinct cells that two columns have in common.
func overlap(rows []sampleRow, a, b int) int {
	seen := map[string]bool{}
	for _, row := range rows {
		seen[row.cell(a)] = true
	}
	n := 0
	for _, row := range rows {
		n += scan.OneIf(row.cell(b) != "" && seen[row.cell(b)])
		delete(seen, row.cell(b))
	}
	return n
}

// numericColumn reports whether a column has numbers, and few cells that are not.
func numericColumn(rows []sampleRow, column int) bool {
	numbers := count(rows, func(row sampleRow) bool { return isNumeric(row.cell(column)) })
	return 5*numbers > 4*count(rows, func(row sampleRow) bool { return row.cell(column) != "" })
}

// isPlaceholder reports whether a cell stands for a value that is not known.
func isPlaceholder(cell string) bool {
	return scan.IsAny([]byte(cell), "", "na", "n/a", "nan", "null", "none", `\N`, "-", "?")
}

// distinct counts the different cells of a column.
func distinct(rows []sampleRow, column int) int {
	seen := map[string]bool{}
	for _, row := range rows {
		seen[row.cell(column)] = true
	}
	return len(seen)
}

// countsRows reports whether a column runs 0, 1, 2, … or 1, 2, 3, ….
func countsRows(rows []sampleRow, column int) bool {
	start := scan.OneIf(rows[0].cell(column) != "0")
	for i, row := range rows {
		if row.cell(column) != strconv.Itoa(start+i) {
			return false
		}
	}
	return true
}

// margin counts the columns at the left that are empty in all rows.
func margin(rows []sampleRow) int {
	n := rows[0].width
	for _, row := range rows {
		n = min(n, max(0, slices.IndexFunc(row.cells, func(cell string) bool { return cell != "" })))
	}
	return n
}
