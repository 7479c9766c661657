package table

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// A certainty says how surely the cells of a row name the columns of end points.
type certainty int

const (
	unnamed  certainty = iota
	possible           // u, v: they may well be nodes
	likely             // from_city, to_city
	usual              // source, target
	asked              // by the options
)

var (
	usualEnds = [][2]string{
		{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"tail", "head"}, {"source", "destination"}, {"source", "dest"},
		{"src", "dest"}, {"src", "tgt"}, {"src", "trg"}, {"src", "target"}, {"origin", "destination"}, {"origin", "dest"},
		{"orig", "dest"}, {"sender", "receiver"}, {"sender", "recipient"},
		{"quelle", "ziel"}, {"von", "nach"}, {"source", "cible"}, {"origine", "destination"}, {"origen", "destino"},
	}
	possibleEnds = [][2]string{
		{"u", "v"}, {"i", "j"}, {"node1", "node2"}, {"nodea", "nodeb"}, {"vertex1", "vertex2"}, {"id1", "id2"}, {"v1", "v2"},
		{"start", "end"}, {"startnode", "endnode"}, {"startid", "endid"}, {"parent", "child"}, {"source", "sink"},
		{"initnode", "termnode"}, {"anode", "bnode"}, {"aend", "zend"},
	}
)

// An endColumns is what a row, taken for a header, says of the end points.
type endColumns struct {
	from, to  int
	certainty certainty
	rivals    bool // other columns are named as surely
}

// findEnds looks in a row for the names of the columns of end points.
func findEnds(cells []string, o build.Options) endColumns {
	named := func(name string) int {
		if scan.IsDigits([]byte(name)) {
			return -1
		}
		return slices.IndexFunc(cells, func(cell string) bool { return build.MatchName(name, cell) != build.NoMatch })
	}
	if from, to := named(o.From), named(o.To); max(from, to) >= 0 && len(cells) > 1 {
		return endColumns{from: max(from, 0), to: max(to, 0), certainty: asked}
	}

	columns := map[string]int{}
	keys := make([]string, len(cells))
	for i, cell := range slices.Backward(cells) {
		keys[i] = strings.Map(headerRune, cell)
		columns[keys[i]] = i
	}
	best := endColumns{to: 1}
	offer := func(from int, toKey string, c certainty) {
		if to, ok := columns[toKey]; ok && c > best.certainty {
			best = endColumns{from, to, c, false}
		} else if ok && c == best.certainty {
			best.rivals = true
		}
	}
	for i, key := range keys {
		for _, pair := range usualEnds {
			if key == pair[0] {
				offer(i, pair[1], usual)
			} else if rest, ok := strings.CutPrefix(key, pair[0]); ok && len(rest) > 1 && !scan.IsDigits([]byte(rest)) {
				offer(i, pair[1]+rest, likely)
			} else if rest, ok := strings.CutSuffix(key, pair[0]); ok && len(rest) > 1 {
				offer(i, rest+pair[1], likely)
			}
		}
		for _, pair := range possibleEnds {
			if key == pair[0] {
				offer(i, pair[1], possible)
			}
		}
	}
	return best
}

// headerRune keeps the letters and digits of a column's name, in lower case.
func headerRune(r rune) rune {
	if unicode.IsLetter(r) || unicode.IsDigit(r) {
		return unicode.ToLower(r)
	}
	return -1
}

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

// column returns the column that an option names or numbers, or -1.
func (t *table) column(option, flag string) int {
	found, best, twice := -1, build.NoMatch, false
	for c, name := range t.header {
		if m := build.MatchName(option, name); m > best {
			found, best, twice = c, m, false
		} else if m == best && m != build.NoMatch {
			twice = true
		}
	}
	if twice {
		t.FailAt(t.headerLine, "several columns are called %s; give --%s the number of one", scan.Quote(option), flag)
	}
	if n, err := strconv.Atoi(option); found < 0 && err == nil && n >= 1 && n <= scan.MaxColumns {
		return n - 1
	}
	return found
}

// chooseEnds settles the columns of the end points.
func (t *table) chooseEnds() {
	o := t.Options
	ends := findEnds(t.header, build.Options{})
	if ends.rivals && (o.From == "" || o.To == "") {
		t.FailAt(t.headerLine, "several of the columns %s may hold the end points; choose two with --from and --to", scan.QuoteAll(t.header))
	}
	choose := func(option, flag string, otherwise int) int {
		if option == "" {
			return otherwise
		}
		c := t.column(option, flag)
		switch {
		case t.header == nil && (c < 0 || c >= t.width):
			t.FailAt(0, "there is no column %s, as the table has no header; give --%s a number from 1 to %d, or give --header", scan.Quote(option), flag, t.width)
		case c < 0 || c >= t.width:
			t.FailAt(t.headerLine, "there is no column %s; give --%s one of %s", scan.Quote(option), flag, scan.QuoteAll(t.header))
		}
		return c
	}
	t.from, t.to = choose(o.From, "from", ends.from), choose(o.To, "to", ends.to)
	if t.from == t.to {
		t.FailAt(t.headerLine, "both end points would come from column %d; choose two columns with --from and --to", t.from+1)
	}
	t.guessedEnds = ends.certainty == unnamed && o.From+o.To == ""
}
