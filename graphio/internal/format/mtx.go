package format

import (
	"bytes"
	"slices"
	"strings"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// IsMatrixMarket looks for the banner.
func IsMatrixMarket(head scan.Head) bool {
	const name = "MatrixMarket"
	banner, _ := scan.CutWord(head.Text)
	rest := bytes.TrimLeft(banner, "%")
	return len(rest) < len(banner) && scan.IsAny(rest[:min(len(rest), len(name))], name)
}

// mtxFields gives the names of an entry's numbers.
var mtxFields = map[string][]string{
	"pattern": nil, "real": {"weight"}, "double": {"weight"}, "integer": {"weight"}, "unsigned-integer": {"weight"},
	"complex": {"real", "imaginary"},
}

// ReadMatrixMarket reads a square matrix, whose entry in row i and column j is
// an edge from i to j. A symmetric matrix stores only its lower triangle.
func ReadMatrixMarket(b *build.Builder) {
	b.SkipSpace()
	line, _ := b.NextLine()
	banner := strings.Fields(strings.ToLower(string(line[:min(len(line), 200)])))
	if len(banner) < 5 {
		banner = make([]string, 5)
	}
	layout, symmetry := banner[2], banner[4]
	names, known := mtxFields[banner[3]]
	if !IsMatrixMarket(scan.Head{Text: line}) || banner[1] != "matrix" || !known || layout != "coordinate" && (layout != "array" || names == nil) ||
		!slices.Contains([]string{"general", "symmetric", "skew-symmetric", "hermitian"}, symmetry) {
		b.Fail("expected a banner such as %q, but found %s", "%%MatrixMarket matrix coordinate real general", scan.Quote(line))
	}
	if symmetry != "general" {
		b.Direction = build.Undirected
	}
	columns := b.Columns(names...)

	var size [][]byte
	for line := range b.Lines('%') {
		size = b.SplitWords(nil, line)
		break
	}
	if size == nil {
		b.CutShort("the comments above its size line")
	}
	if want := 2 + scan.OneIf(layout == "coordinate"); len(size) != want {
		b.WrongWidth(len(size), want)
	}
	b.NumberNodes(size[0])
	if n := b.HeaderCount(size[1], "columns", scan.MaxNodes); n != b.Declared {
		b.Evidence = build.Possible // an archive may hold a vector beside the matrix
		b.Fail("the matrix has %d rows and %d columns, but that of a graph is square; use an adjacency matrix", b.Declared, n)
	}
	if layout == "array" {
		readDenseEntries(b, columns, symmetry)
	} else {
		readSparseEntries(b, columns, b.HeaderCount(size[2], "entries", scan.MaxEdges))
	}
}

func readSparseEntries(b *build.Builder, columns []*build.Attribute, declared int) {
	var (
		words        [][]byte
		sizeLine     = b.Line
		lower, upper bool
	)
	b.ReserveLines()
	for line := range b.Lines('%') {
		if words = b.SplitWords(words, line); b.Edges.Len == 0 && len(words) == 3 && columns == nil {
			columns = b.Columns("weight") // some published patterns have values all the same
		}
		if len(words) != 2+len(columns) {
			b.WrongWidth(len(words), 2+len(columns))
		}
		from, to := b.Numbered(words[0]), b.Numbered(words[1])
		lower, upper = lower || from > to, upper || from < to
		b.SetAll(columns, words[2:])
		b.Edge(from, to, build.AsInFile, b.Line)
	}
	b.CheckCount(sizeLine, declared, b.Edges.Len, "entries")
	if lower && upper && b.Direction == build.Undirected && b.Options.Direction == build.AsInFile {
		b.WarnAt(0, "the symmetric matrix has entries on both sides of its diagonal, and each was read as a link; if they are the two directions of one, give --directed")
	}
}

// readDenseEntries reads column after column, and takes a zero for no edge.
func readDenseEntries(b *build.Builder, columns []*build.Attribute, symmetry string) {
	n, sizeLine := int64(b.Declared), b.Line
	firstRow, declared := func(int64) int64 { return 0 }, n*n
	if symmetry != "general" {
		below := int64(scan.OneIf(symmetry == "skew-symmetric"))
		firstRow, declared = func(column int64) int64 { return column + below }, n*(n+1)/2-below*n
	}
	var (
		words         [][]byte
		found, column int64
		row           = firstRow(0)
	)
	for line := range b.Lines('%') {
		if words = b.SplitWords(words, line); len(words) != len(columns) {
			b.WrongWidth(len(words), len(columns))
		}
		if found++; found <= declared && slices.ContainsFunc(words, b.IsNonzero) {
			b.SetAll(columns, words)
			b.Edge(int32(row), int32(column), build.AsInFile, b.Line)
		}
		if row++; row >= n {
			column++
			row = firstRow(column)
		}
	}
	b.CheckCount(sizeLine, int(declared), int(found), "entries")
}
