package table

import (
	"bytes"
	"strconv"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

func (m *matrix) read() {
	m.Format, m.Evidence, m.firstLine = "matrix", build.Plain, m.body[0].line
	m.split.hashNames = true
	for _, name := range m.top.cells {
		m.Node([]byte(name))
	}
	var (
		weight  = m.Attribute([]byte("weight"))
		balance build.Balance
		hasRow  = make([]bool, m.size)
		rows    int
	)
	for line, ok := m.NextLine(); ok; line, ok = m.NextLine() {
		text := scan.Trim(line)
		if m.Line < m.firstLine || isComment(text) && !(m.left && isHashName(text)) {
			continue
		}
		if m.split.split(bytes.TrimRight(line, " ")); len(m.split.cells) == 0 && (m.left || m.split.width < m.size || rows == m.size) {
			continue
		}
		from := m.rowNode(rows, hasRow)
		for j, entry := range m.split.cells[min(m.start, len(m.split.cells)):] {
			if entry = m.edgeValue(entry); entry != nil {
				balance.Add(from, int32(j), entry)
				m.Assign(&m.Row, weight, entry)
				m.Edge(from, int32(j), build.AsInFile, m.Line)
			}
		}
		rows++
	}
	if rows < m.size {
		m.FailAt(0, "the adjacency matrix has %d columns but only %d rows, so it seems cut short; fetch it again, or give --from and --to if each row is an edge", m.size, rows)
	}
	if balance.Even() {
		m.MergeMirrors()
	}
}

// rowNode checks the last row, and returns its node.
func (m *matrix) rowNode(row int, hasRow []bool) int32 {
	cells := m.split.cells
	switch {
	case row == m.size:
		m.Fail("the adjacency matrix has more rows than its %d columns; correct it, or give --from and --to if each row is an edge", m.size)
	case len(cells) > m.start+m.size || m.split.width < m.start+m.size:
		m.WrongWidth(m.split.width, m.start+m.size)
	case !m.left && m.top.cells != nil:
		return int32(row)
	case !m.left:
		return m.Node(strconv.AppendInt(nil, int64(row), 10))
	case len(cells) < m.start || len(cells[m.start-1]) == 0:
		m.Fail("the row of the adjacency matrix has no name; add it")
	}
	v := m.Node(cells[m.start-1])
	if int(v) >= m.size || hasRow[v] {
		m.Fail("the row %s of the adjacency matrix comes twice or has no column; correct its name", scan.Quote(cells[m.start-1]))
	}
	hasRow[v] = true
	return v
}

// edgeValue returns the weight that an entry gives its edge, or nil if there is no edge.
func (m *matrix) edgeValue(entry []byte) []byte {
	switch {
	case isNothing(entry):
		return nil
	case scan.IsAny(entry, "true"):
		return []byte("1")
	case scan.IsInfinity(entry):
		m.warnOnce(m.Line, "%s was read as an edge that cannot be removed; if it means that there is none, write 0", scan.Quote(entry))
	case !scan.IsNumber(entry) && !build.IsLocalNumber(entry):
		m.Fail("the entry %s of the adjacency matrix is not a number; correct it", scan.Quote(entry))
	}
	return entry
}
