package table

import (
	"unicode"
	"unicode/utf8"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// ReadWeights reads a table with a name and a weight in each row.
func ReadWeights(b *build.Builder) map[string]arbcut.Decimal {
	t := &table{Builder: b}
	b.Evidence = build.Possible
	t.takeSample()
	header := t.sample.rows[t.sample.afterTitle()]
	if initial, _ := utf8.DecodeRuneInString(header.cell(1)); b.Options.WithHeader ||
		!b.Options.NoHeader && unicode.IsLetter(initial) && !isNumeric(header.cell(1)) && !isPlaceholder(header.cell(1)) {
		t.firstLine = header.line + 1
	}

	weights := map[string]arbcut.Decimal{}
	for line, ok := t.NextLine(); ok; line, ok = t.NextLine() {
		if text := scan.Trim(line); t.Line < t.firstLine || len(text) == 0 {
			continue
		} else if isComment(text) {
			t.checkComment(text)
			continue
		}
		t.split.split(line)
		cells := t.split.cells
		if len(cells) == 0 {
			continue
		}
		if len(cells) != 2 || len(cells[0]) == 0 {
			t.Fail("the row should be a name and a weight, but is %s; complete it, and %s", scan.QuoteAll(cellStrings(cells)), t.quotingFix())
		}
		t.CheckName(cells[0])
		if _, twice := weights[string(cells[0])]; twice {
			t.Fail("%s has a second weight; keep one", scan.Quote(cells[0]))
		}
		weights[string(cells[0])] = t.Parse(build.Weight, "column 2", cells[1], t.Line)
	}
	t.Notation.Check(t.Source)
	return weights
}

// checkComment aborts if a comment may as well be a row, such as "#go,2".
func (t *table) checkComment(line []byte) {
	trial := splitter{Source: scan.Of(nil), delimiter: t.split.delimiter, hashNames: true}
	if isHashName(line) && scan.Attempt(func() { trial.split(line) }) && len(trial.cells) == 2 && build.IsLocalNumber(trial.cells[1]) {
		t.Fail("the line may be a comment or a row; put %s in double quotes, or a space after its %q", scan.Quote(trial.cells[0]), line[0])
	}
}
