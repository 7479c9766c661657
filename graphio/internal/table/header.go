package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// findHeader returns the index of the header in the sample's rows, or -1.
func (t *table) findHeader() int {
	rows, o := t.sample.rows, t.Options
	if o.NoHeader {
		return -1
	}
	for i, row := range rows[:min(len(rows), titleRows)] {
		if ends := findEnds(row.cells, o); t.sample.mayBeHeader(i, ends) {
			if t.areTitles(i, ends) && (o.WithHeader || t.isHeader(i, ends)) {
				return i
			}
			break
		}
	}

	first := t.sample.afterTitle()
	if o.WithHeader || t.isHeader(first, findEnds(rows[first].cells, o)) {
		return first
	}
	return -1
}

// afterTitle returns the first row that is no title, for a header that does not
// name the end points. A title fills one cell, or else it is no edge and differs
// in width from a row of words above numbers.
func (s *sample) afterTitle() int {
	rows := s.rows[:min(len(s.rows), titleRows)]
	first := max(0, slices.IndexFunc(rows, func(row sampleRow) bool { return row.filled() != 1 }))
	for i := first; i < len(rows); i++ {
		if s.headsNumbers(i) {
			if !slices.ContainsFunc(rows[:i], func(row sampleRow) bool { return row.filled() == rows[i].filled() }) {
				return i
			}
			break
		}
		if isNumeric(rows[i].cell(0)) || recurring(rows[i], s.rows[i+1:], endColumns{to: 1}) > 0 {
			break
		}
	}
	return first
}

// headsNumbers reports whether a row is words, one of which heads a further column of numbers.
func (s *sample) headsNumbers(i int) bool {
	cells := s.rows[i].cells
	if i+1 == len(s.rows) || len(cells) != s.rows[i+1].width || slices.ContainsFunc(cells, isNumeric) {
		return false
	}
	for c := 2; c < len(cells); c++ {
		if cells[c] != "" && isNumeric(s.rows[i+1].cell(c)) && numericColumn(s.rows[i+1:], c) {
			return true
		}
	}
	return false
}

// mayBeHeader reports whether a row names end points that the rows below it
// have. A title such as "Links from north to south" does not.
func (s *sample) mayBeHeader(i int, ends endColumns) bool {
	below := s.rows[i+1:]
	return ends.certainty >= likely && (len(below) == 0 || s.delimiter != blanks ||
		slices.ContainsFunc(below, func(row sampleRow) bool { return row.width > max(ends.from, ends.to) }))
}

// commentIsHeader reports whether the comment above the first row names the
// columns, as in "# FromNodeId ToNodeId".
func (t *table) commentIsHeader() bool {
	cells := t.sample.comment.cells
	if len(cells) != t.sample.rows[0].width || len(cells) < 2 {
		return false
	}
	if ends := findEnds(cells, t.Options); ends.certainty > unnamed {
		return ends.certainty == asked || t.sample.delimiter != blanks || ends.from+ends.to == 1
	}
	return slices.ContainsFunc(cells[2:], func(cell string) bool {
		return cell != "" && !isNumeric(cell) && scan.IsAny([]byte(cell), t.Asked()...)
	})
}

// areTitles reports whether the rows above a header are other than edges.
func (t *table) areTitles(header int, ends endColumns) bool {
	rows := t.sample.rows
	return !slices.ContainsFunc(rows[:header], func(row sampleRow) bool {
		return row.filled() >= 2 && recurring(row, rows[header:], ends) > 0 && len(row.cells) <= len(rows[header].cells)
	})
}

// recurring counts the end points of a row that are end points in body too.
func recurring(row sampleRow, body []sampleRow, ends endColumns) int {
	return count([]string{row.cell(ends.from), row.cell(ends.to)}, func(name string) bool {
		return name != "" && slices.ContainsFunc(body, func(r sampleRow) bool {
			again := ends.certainty >= likely && slices.Equal(r.cells, row.cells)
			return !again && (r.cell(ends.from) == name || r.cell(ends.to) == name)
		})
	})
}

// isHeader weighs the signs that a row is a header against those that it is an
// edge. It aborts if both are strong, and warns if both are weak.
func (t *table) isHeader(i int, ends endColumns) bool {
	row, body := t.sample.rows[i], t.sample.rows[i+1:]
	if ends.certainty == unnamed {
		if isPandasHeader(row, body) {
			return true
		}
		ends.from, ends.to = t.numberedEnds()
	}
	var (
		again                                = recurring(row, body, ends)
		askedFor, hasNumber, wordOverNumbers bool
		wordsOverIDs                         int
	)
	for c, cell := range row.cells {
		switch isEnd := c == ends.from || c == ends.to; {
		case isNumeric(cell):
			hasNumber = true
		case isPlaceholder(cell):
		case isEnd:
			wordsOverIDs += scan.OneIf(numericColumn(body, c))
		default:
			wordOverNumbers = wordOverNumbers || numericColumn(body, c)
			askedFor = askedFor || scan.IsAny([]byte(cell), "weight", "cost", "capacity") || scan.IsAny([]byte(cell), t.Asked()...)
		}
	}
	guess := func() {
		t.WarnAt(row.line, "the row %s was read as a header; if it is an edge, give --no-header", scan.QuoteAll(row.cells))
	}

	switch {
	case ends.certainty == asked, askedFor && !hasNumber, ends.certainty >= likely && wordOverNumbers:
	case ends.certainty >= likely && hasNumber && again > 0:
		return false
	case ends.certainty >= likely && (hasNumber && wordsOverIDs < 2 || again == 2):
		t.askAboutHeader(row)
	case ends.certainty >= likely:
		if t.edgeIfNodes = 2; again > 0 {
			guess()
		}
	case hasNumber && wordsOverIDs < 2, again > 0 && !wordOverNumbers:
		return false
	case again > 0 || hasNumber:
		t.askAboutHeader(row)
	case wordOverNumbers, wordsOverIDs == 2 && ends.certainty == possible:
		t.edgeIfNodes = 1
	case wordsOverIDs == 2, ends.certainty == possible && len(body) > 1:
		t.edgeIfNodes = 1
		guess()
	case wordsOverIDs == 1 && len(row.cells) > 2 && len(body) > 1:
		if t.edgeIfNodes = 1; !isCounter(strings.Map(headerRune, row.cell(0))) {
			guess()
		}
	default:
		return false
	}
	return true
}

func (t *table) askAboutHeader(row sampleRow) {
	t.FailAt(row.line, "the row %s may be a header or an edge; say which with --header or --no-header", scan.QuoteAll(row.cells))
}

// numberedEnds returns the columns that the options give by number, or else the first two.
func (t *table) numberedEnds() (from, to int) {
	number := func(option string, otherwise int) int {
		if n, err := strconv.Atoi(option); err == nil && n >= 1 {
			return n - 1
		}
		return otherwise
	}
	return number(t.Options.From, 0), number(t.Options.To, 1)
}

// isPandasHeader reports whether a row leaves the corner above an index empty, as
// pandas does, or numbers the columns above words, which pandas does with unnamed ones.
func isPandasHeader(row sampleRow, body []sampleRow) bool {
	if len(body) == 0 || len(row.cells) != body[0].width {
		return false
	}
	c := margin(body)
	switch cells := row.cells[min(c, len(row.cells)):]; {
	case len(cells) < 2:
		return false
	case cells[0] == "":
		return row.filled() >= 2 && !slices.ContainsFunc(body, func(r sampleRow) bool { return r.cell(c) == "" })
	case numbersColumns(cells[1:]):
		return !isNumeric(cells[0]) && countsRows(body, c)
	default:
		return numbersColumns(cells) && !slices.ContainsFunc(body, func(r sampleRow) bool { return isNumeric(r.cell(c)) || isNumeric(r.cell(c+1)) })
	}
}

// numbersColumns reports whether cells are 0, 1, 2, ….
func numbersColumns(cells []string) bool {
	for c, cell := range cells {
		if cell != strconv.Itoa(c) {
			return false
		}
	}
	return len(cells) > 1
}
