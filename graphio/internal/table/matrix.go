package table

import (
	"slices"
	"strings"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// A matrix reads a table whose entry in row i and column j is an edge from i to j, unless
// it is 0 or empty. The names of the nodes may stand above, to the left, or both. If
// the matrix is symmetric, each pair of entries is one link.
type matrix struct {
	*table
	top           sampleRow   // the names above, if it has cells
	numericCorner bool        // a number stands where the names meet
	body          []sampleRow // the sample's rows of entries
	left          bool        // each row starts with a name
	start         int         // the first column of entries
	size          int
}

// findMatrix returns the way in which the table is a matrix, or nil.
func (t *table) findMatrix() *matrix {
	o, rows := t.Options, t.sample.rows
	forced := o.Format == "matrix"
	if !forced && o.From+o.To != "" {
		return nil
	}
	// Titles, and empty columns to the left.
	rows = rows[max(0, slices.IndexFunc(rows[:min(len(rows), titleRows)], func(row sampleRow) bool { return row.filled() > 1 })):]
	start := margin(rows)
	var square *matrix
	for _, layout := range [][2]bool{{true, true}, {true, false}, {false, true}, {false, false}} {
		m := &matrix{table: t, body: rows, left: layout[1], start: start + scan.OneIf(layout[1])}
		if layout[0] {
			m.top, m.body = rows[0], rows[1:]
		}
		if layout[0] && o.NoHeader || !layout[0] && o.WithHeader || !m.fits() {
			continue
		}
		if m.isMeant() {
			return m
		}
		square = m
	}
	switch {
	case forced && square == nil:
		t.FailAt(rows[0].line, "the table is no square matrix of numbers, with the same names above and to the left if any; correct it")
	case forced:
		return square
	case square != nil && square.top.cells == nil && square.size > 3 && !t.hasRoles() && o.Format == "":
		t.WarnAt(0, "each row was read as an edge, but the table may be an adjacency matrix; --format matrix, or --from and --to, settles it")
	}
	return nil
}

// fits reports whether the sample has the shape of m, and sets its size. A matrix with
// names on both sides may lack rows, which read then reports.
func (m *matrix) fits() bool {
	if len(m.body) == 0 {
		return false
	}
	if m.size = m.body[0].width - m.start; m.top.cells != nil {
		names := m.top.cells[min(len(m.top.cells), m.start):]
		if m.left && m.body[0].width == m.top.width+1 { // R leaves out the corner
			names = m.top.cells[min(len(m.top.cells), m.start-1):]
		} else if m.left {
			m.numericCorner = isNumeric(m.top.cell(m.start - 1))
		}
		m.top.cells, m.size = names, len(names)
	} else {
		m.size = min(m.size, max(len(m.body[0].cells)-m.start, len(m.body))) // a delimiter may end each row
	}
	both := m.left && m.top.cells != nil
	if m.size < 2 || len(m.body) > m.size || m.sample.whole && len(m.body) < m.size && (!both || 2*len(m.body) <= m.size || isNumeric(m.top.cells[0])) {
		return false
	}
	if both && m.namesAreMangled() {
		m.top.cells = nil
		for _, row := range m.body {
			m.top.cells = append(m.top.cells, row.cell(m.start-1))
		}
	}
	unused := map[string]bool{} // the names above that no row has had
	for _, name := range m.top.cells {
		unused[name] = true
	}
	if len(unused) < len(m.top.cells) || unused[""] || m.left && distinct(m.body, m.start-1) < len(m.body) {
		return false
	}
	for _, row := range m.body {
		if both && !unused[row.cell(m.start-1)] || len(row.cells) > m.start+m.size || row.width < m.start+m.size && !both ||
			slices.ContainsFunc(row.cells[min(m.start, len(row.cells)):], func(cell string) bool { return !isEntry(cell) }) && !both {
			return false
		}
	}
	return !both || isEntry(m.entry(0, 0)) && isEntry(m.entry(0, 1))
}

// namesAreMangled reports whether the names above are those to the left as R writes
// them for columns: "New.York" for "New York", and "X1" for "1".
func (m *matrix) namesAreMangled() bool {
	for i, row := range m.body {
		above, left := strings.Map(headerRune, m.top.cells[i]), strings.Map(headerRune, row.cell(m.start-1))
		if above != left && above != "x"+left || left == "" || row.cell(m.start-1) != m.top.cells[i] && slices.Contains(m.top.cells, row.cell(m.start-1)) {
			return false
		}
	}
	return len(m.body) == m.size
}

func isEntry(cell string) bool {
	return isNumeric(cell) || isPlaceholder(cell) || scan.IsAny([]byte(cell), "true", "false")
}

func (m *matrix) entry(i, j int) string { return m.body[i].cell(m.start + j) }

// isMeant reports whether a table that fits is rather a matrix than a few edges with
// as many columns.
func (m *matrix) isMeant() bool {
	words := func(cells []string) bool { return !slices.ContainsFunc(cells, isNumeric) }
	switch {
	case m.left && m.top.cells != nil:
		return words(m.top.cells) || !m.numericCorner
	case m.top.cells != nil && m.size < 7 && (len(namedPairs(m.top.cells)) > 0 || slices.ContainsFunc(m.top.cells[min(2, m.size):], isQuantity)),
		m.size < 3, m.Options.Format != "" && m.Options.Format != "matrix" && m.size < 7:
		return false
	}
	for _, name := range m.Asked() {
		if name != "" && !strings.EqualFold(name, "weight") || slices.ContainsFunc(m.top.cells, func(cell string) bool { return build.MatchName(name, cell) != build.NoMatch }) {
			return false
		}
	}
	emptyDiagonal, symmetric, binary, zeros := true, true, true, 0
	for i := range m.body {
		emptyDiagonal = emptyDiagonal && (isNothing(m.entry(i, i)) || scan.IsInfinity([]byte(m.entry(i, i))))
		for j := range m.size {
			symmetric = symmetric && (j >= len(m.body) || m.entry(i, j) == m.entry(j, i))
			binary = binary && (isNothing(m.entry(i, j)) || m.entry(i, j) == "1")
			zeros += scan.OneIf(isNothing(m.entry(i, j)))
		}
	}
	if m.left && isNumeric(m.body[0].cell(m.start-1)) || !words(m.top.cells) && !numbersColumns(m.top.cells) && !countsFromOne(m.top.cells) {
		return emptyDiagonal && m.size > 4 // the names may be entries
	}
	if m.size == 3 && m.top.cells == nil && !m.left && (emptyDiagonal || binary) && m.Options.Format == "" {
		m.WarnAt(0, "the table was read as an adjacency matrix, but may be three edges; --format matrix, or --from and --to, settles it")
	}
	return emptyDiagonal || binary || m.size > 3 && (symmetric || 2*zeros >= m.size*len(m.body)) || m.size > 6 && (m.sample.whole || m.size > 30)
}

func countsFromOne(cells []string) bool { return numbersColumns(append([]string{"0"}, cells...)) }

// isNothing reports whether an entry stands for no edge.
func isNothing[T string | []byte](entry T) bool {
	digits := 0
	for _, c := range []byte(entry) {
		if c == '0' {
			digits++
		} else if c|0x20 == 'e' && digits > 0 {
			break
		} else if c != '.' && c != ',' && c != '-' && c != '+' {
			return isPlaceholder(string(entry)) || scan.IsAny([]byte(entry), "false")
		}
	}
	return true
}
