package table

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// refuseTGF refuses the Trivial Graph Format: rows of an id and a label, a line
// "#", and edges between those ids.
func (t *table) refuseTGF() {
	nodes, edges := t.sample.rows[:t.sample.divider], t.sample.rows[t.sample.divider:]
	ids := map[string]bool{}
	for _, row := range nodes {
		ids[row.cell(0)] = true
	}
	if len(nodes) > 1 && len(ids) == len(nodes) && len(edges) > 0 && overlap(nodes, 0, 1) == 0 && t.Options.Format == "" &&
		!slices.ContainsFunc(edges, func(row sampleRow) bool { return !ids[row.cell(0)] || !ids[row.cell(1)] }) {
		t.Refuse(0, "the file is in the Trivial Graph Format")
	}
}

// checkShape refuses the texts that split into cells, yet are no list of edges.
func (t *table) checkShape() {
	splits := slices.ContainsFunc(t.body, func(row sampleRow) bool { return len(row.cells) != 1 })
	if !splits || t.header != nil && len(t.header) < 2 {
		t.Line = t.body[0].line
		t.CheckName([]byte(t.body[0].cell(0)))
		t.Refuse(t.body[0].line, fmt.Sprintf("the row has only %s, but an edge needs two end points, so this is no graph file", scan.Quote(t.body[0].cell(0))))
	}
	if t.header != nil || t.Options.From != "" && t.Options.To != "" {
		return
	}

	// Most rows have the usual width.
	widths := map[int]int{}
	usual := 0
	for _, row := range t.body {
		if n := row.width; n >= 2 {
			if widths[n]++; widths[n] > widths[usual] || widths[n] == widths[usual] && n < usual {
				usual = n
			}
		}
	}
	typical := t.body[max(0, slices.IndexFunc(t.body, func(row sampleRow) bool { return row.width == usual }))]
	for _, row := range t.body {
		switch {
		case usual == 0 || row.width < 2:
		case len(row.cells) > usual:
			t.checkExtraCells(row.line, row.cells, usual)
		case row.width < usual && t.split.delimiter == blanks && !t.addsNumber(typical.cells, row.width):
			t.refuseRagged(row.line, row.width, usual)
		}
	}
}

// checkExtraCells refuses a row that is wider than others, unless by an
// optional number. It may hold a name with the delimiter, or list neighbours.
func (t *table) checkExtraCells(line int, cells []string, usual int) {
	if !t.addsNumber(cells, usual) && (t.Options.From == "" || t.Options.To == "") {
		t.refuseRagged(line, len(cells), usual)
	}
}

// addsNumber reports whether cells can only be a row of a width with a number
// added. After another number, a comma and digits could be its fraction.
func (t *table) addsNumber(cells []string, width int) bool {
	return len(cells) == width+1 && isNumeric(cells[width]) && (width == 2 || t.split.delimiter != ',' && isNumeric(cells[width-1]))
}

func (t *table) refuseRagged(line, width, usual int) {
	t.Refuse(line, fmt.Sprintf("the row has %d cells, but others have %d; %s, give --from and --to if each row is one edge, or --format adjlist if it lists neighbours", width, usual, t.quotingFix()))
}

func cellStrings(cells [][]byte) []string {
	texts := make([]string, len(cells))
	for i, cell := range cells {
		texts[i] = string(cell)
	}
	return texts
}

// checkGuesses looks at the whole graph for signs that the table was misread.
func (t *table) checkGuesses() {
	if t.Edges.Len == 0 {
		return
	}
	if header := (sampleRow{line: t.headerLine, cells: t.header}); t.edgeIfNodes > 0 &&
		scan.OneIf(t.Names.Has([]byte(header.cell(t.from))))+scan.OneIf(t.Names.Has([]byte(header.cell(t.to)))) >= t.edgeIfNodes {
		t.askAboutHeader(header)
	}
	if t.certainty < usual {
		t.checkEnds()
	}
	if t.header == nil && !t.Options.WithHeader && !t.Options.NoHeader {
		t.checkFirstRow()
	}
	t.checkSpellings()
	for _, name := range []string{"NaN", "nan", "n/a", "N/A", "#N/A", "#REF!", "NULL", `\N`} {
		if t.Names.Has([]byte(name)) {
			t.WarnAt(0, "%s was read as the name of a node; if it marks a missing end point, remove those rows", scan.Quote(name))
		}
	}
}

// checkSpellings warns of two names that differ only as typing or a spreadsheet
// makes them differ. Typing is no worry in a table too large to type.
func (t *table) checkSpellings() {
	const typable = 20_000
	first := map[string][]byte{}
	for v := range int32(t.Names.Len()) {
		name := t.Names.Name(v)
		var twin []byte
		if whole, ok := bytes.CutSuffix(name, []byte(".0")); ok && scan.IsDigits(whole) && t.Names.Has(whole) {
			twin = whole
		} else if t.Names.Len() <= typable && len(name) > 2 && !scan.IsDigits(name) {
			key := strings.TrimSuffix(strings.ToLower(norm.NFKC.String(string(name))), ".")
			twin, first[key] = first[key], name
		}
		if twin != nil {
			t.WarnAt(0, "%s and %s look alike, but were read as two nodes; if they are one, spell them the same", scan.Quote(twin), scan.Quote(name))
			return
		}
	}
}

// checkFirstRow questions a first edge that may be a header after all.
func (t *table) checkFirstRow() {
	row := t.body[0]
	if t.mayNumberColumns(row.cells[min(t.from, t.to):]) {
		t.WarnAt(row.line, "the row %s was read as an edge, but pandas numbers unnamed columns so; --header or --no-header settles it", scan.QuoteAll(row.cells))
	}
	counts := len(row.cells) == 2 || len(row.cells) == 3 && row.cell(0) == row.cell(1)
	if n, ok := scan.WholeNumber([]byte(row.cell(0))); ok && counts && t.Edges.Len > 3 && row.cells[len(row.cells)-1] == fmt.Sprint(t.Edges.Len-1) {
		if extra := int64(t.Names.Len()) - n; 0 <= extra && extra <= 2 {
			t.WarnAt(row.line, "the row %s was read as an edge; if it gives the numbers of nodes and edges, remove it", scan.QuoteAll(row.cells))
		}
	}
	if t.Edges.Len < 2 || slices.ContainsFunc(row.cells, isNumeric) {
		return
	}
	degree := make([]uint8, t.Names.Len()) // up to 2
	for _, e := range t.Edges.All {
		from, to := e.Ends()
		degree[from], degree[to] = min(degree[from]+1, 2), min(degree[to]+1, 2)
	}
	lone := 0
	for i, e := range t.Edges.All {
		if from, to := e.Ends(); degree[from]+degree[to] == 2 {
			lone++
		} else if i == 0 {
			return
		}
	}
	if letters := len(row.cell(t.from)+row.cell(t.to)) == 2; lone == 1 && !letters {
		t.askAboutHeader(row)
	}
	t.WarnAt(row.line, "the row %s was read as an edge, but its names occur nowhere else; --header or --no-header settles it", scan.QuoteAll(row.cells))
}

// mayNumberColumns reports whether a first row 0, 1, … may be the header that pandas gives
// unnamed columns. Many edge lists start so too, but then go on from 0 or 1, and do not repeat it.
func (t *table) mayNumberColumns(first []string) bool {
	if !numbersColumns(first) || len(t.body) < 4 || t.split.delimiter == blanks {
		return false
	}
	ends := func(row sampleRow) [2]string { return [2]string{row.cell(t.from), row.cell(t.to)} }
	seen := map[[2]string]bool{}
	for _, row := range t.body[1:] {
		seen[ends(row)] = true
	}
	second := ends(t.body[1])
	return len(first) > 2 || seen[ends(t.body[0])] && len(seen) == len(t.body)-1 || !slices.Contains(second[:], "0") && !slices.Contains(second[:], "1")
}
