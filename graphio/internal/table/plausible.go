package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

const endsFix = "choose the end points with --from and --to"

// An outline is what the whole graph shows of its columns of end points.
type outline struct {
	tails, both int // nodes that are a tail, and those that are a head too
	loops       int
}

func (t *table) outline() (o outline) {
	const tail, head = 1, 2
	roles := make([]uint8, t.Names.Len())
	for _, e := range t.Edges.All {
		from, to := e.Ends()
		roles[from] |= tail
		roles[to] |= head
		o.loops += scan.OneIf(from == to)
	}
	for _, r := range roles {
		o.tails += int(r & tail)
		o.both += scan.OneIf(r == tail|head)
	}
	return o
}

// checkEnds asks whether the graph is plausible, where the end points are a guess.
func (t *table) checkEnds() {
	o, edges, nodes, warnings := t.outline(), t.Edges.Len, t.Names.Len(), len(t.Warnings)
	if o.both == 0 && t.certainty == unnamed && t.width > t.to+1 && !t.directions.twoSides {
		t.checkApart()
	}
	spare := slices.ContainsFunc(t.columns, func(a *build.Attribute) bool { return a != nil && !a.HasRole() })
	oneEach := o.tails == edges && edges >= 4 // no node is the tail of two edges
	warn := func(sign, fix string) {
		t.WarnAt(0, "columns %d and %d were read as the end points, but %s; %s", t.from+1, t.to+1, sign, fix)
	}
	switch {
	case len(t.Warnings) > warnings || t.directions.konect:
	case t.looksLikeMatrix():
		warn("the table looks like an adjacency matrix with a wrong name, entry or size", "correct it, or "+endsFix)
	case oneEach && t.looksLikeNeighbours():
		warn("each row may list the neighbours of a node", "--format adjlist, or --from and --to, settles it")
	case oneEach && countsRows(t.body, t.from) && t.nextPairFits() && (distinct(t.body, t.to) < len(t.body) || o.loops == edges):
		warn("the first of them counts the rows", "if that is wrong, "+endsFix)
	case oneEach && o.both == 0 && nodes > edges+1:
		warn("every tail is distinct and never a head, as in a list of nodes", "if that is wrong, "+endsFix)
	case o.loops == edges && edges >= 4:
		warn("every edge is a loop", "if that is wrong, "+endsFix)
	case edges >= 1000 && edges > 100*nodes*nodes || spare && edges > 20*nodes*nodes || spare && nodes <= 2 && t.width > 6 && edges > 3:
		warn(fmt.Sprintf("they name only %d nodes in %d rows", nodes, edges), "if that is wrong, "+endsFix)
	case t.holdsFractions(t.from) || t.holdsFractions(t.to):
		warn("they hold fractions", "if that is wrong, "+endsFix)
	case o.both > 0 && !oneEach || 2*o.both > o.tails:
		t.Evidence = build.Plain
	}
}

// looksLikeMatrix reports whether the table is nearly square, or has zeros for half its
// heads, and holds little else than numbers, many of them zeros.
func (t *table) looksLikeMatrix() bool {
	cells, entries, zeros := 0, 0, 0
	for _, row := range t.body {
		for c := t.to; c < t.width && t.width-t.from > 4; c++ {
			cells, entries, zeros = cells+1, entries+scan.OneIf(isEntry(row.cell(c))), zeros+scan.OneIf(isNothing(row.cell(c)))
		}
	}
	square := max(t.Edges.Len-t.width, t.width-t.Edges.Len) <= 3
	return cells > 12 && 10*entries >= 8*cells && 4*zeros >= cells &&
		(square || 2*count(t.body, func(row sampleRow) bool { return row.cell(t.to) == "0" }) > len(t.body))
}

// looksLikeNeighbours reports whether the further cells of each row are other nodes.
func (t *table) looksLikeNeighbours() bool {
	if t.header != nil || t.width < 3 || t.hasRoles() || t.Options.Format != "" {
		return false
	}
	return !slices.ContainsFunc(t.body, func(row sampleRow) bool {
		return slices.ContainsFunc(row.cells[min(2, len(row.cells)):], func(cell string) bool { return !t.Names.Has([]byte(cell)) })
	}) && 10*count(t.body, func(row sampleRow) bool { return row.cell(2) == row.cell(0) || row.cell(2) == row.cell(1) }) <= len(t.body) &&
		3*min(distinct(t.body, 2), distinct(t.body, t.width-1)) > len(t.body)
}

// nextPairFits reports whether the end points could be one column further on.
func (t *table) nextPairFits() bool {
	c := t.to + 1
	return c < t.width && !t.columns[c].HasRole() && !(c < len(t.header) && isQuantity(t.header[c])) &&
		(!t.sample.whole || overlap(t.body, t.to, c) > 0)
}

func (t *table) holdsFractions(c int) bool {
	return numericColumn(t.body, c) && 2*count(t.body, func(row sampleRow) bool {
		_, fraction, _ := strings.Cut(row.cell(c), ".")
		return scan.IsNumber([]byte(row.cell(c))) && strings.Trim(fraction, "0") != ""
	}) > len(t.body) && overlap(t.body, t.from, t.to) == 0
}

// checkApart questions two columns that share no name, where there are others.
func (t *table) checkApart() {
	if t.endsAreOnlyChoice() {
		return
	}
	if t.header != nil {
		t.FailAt(t.headerLine, "it is not plain which of the columns %s hold the end points; %s", scan.QuoteAll(t.header), endsFix)
	}
	most, from, to := 0, 0, 0
	for b := 2; b < min(t.width, 12); b++ {
		for a := range b {
			if n := overlap(t.body, a, b); n > most && (!numericColumn(t.body, b) || t.Edges.Len > 20 && a > 0) {
				most, from, to = n, a, b
			}
		}
	}
	if most > 0 {
		t.FailAt(0, "columns %d and %d share no name, while columns %d and %d do; %s", t.from+1, t.to+1, from+1, to+1, endsFix)
	}
	if t.split.delimiter == blanks && len(t.body[0].cells) > 2 && !slices.ContainsFunc(t.body[0].cells, isNumeric) {
		t.Refuse(t.body[0].line, "the text does not look like a graph; if each line is an edge, "+endsFix)
	}
	if t.Edges.Len > 2 && t.Names.Len() > t.Edges.Len+1 || !numericColumn(t.body, t.to+1) {
		t.WarnAt(0, "columns %d and %d were read as the end points, but share no name; if that is wrong, %s", t.from+1, t.to+1, endsFix)
	}
}

// endsAreOnlyChoice reports whether each further column has a role, or holds
// numbers while the end points are words.
func (t *table) endsAreOnlyChoice() bool {
	words := !numericColumn(t.body, t.from) && !numericColumn(t.body, t.to)
	return !slices.ContainsFunc(t.columns[t.to+1:], func(a *build.Attribute) bool { return !a.HasRole() && !(words && a.Numeric()) })
}
