package graphio

import (
	"bytes"
	"slices"
	"strings"

	"github.com/arbcut/arbcut"
)

func isMatrixMarket(head []byte) bool {
	const name = "MatrixMarket"
	banner, _ := cutWord(head)
	rest := bytes.TrimLeft(banner, "%")
	return len(rest) < len(banner) && isAny(rest[:min(len(rest), len(name))], name)
}

// mtxFields gives the names of an entry's numbers.
var mtxFields = map[string][]string{
	"pattern": nil, "real": {"weight"}, "double": {"weight"}, "integer": {"weight"}, "complex": {"real", "imaginary"},
}

// readMatrixMarket reads a square matrix, whose entry in row i and column j is
// an edge from i to j. A symmetric matrix stores only its lower triangle.
func readMatrixMarket(b *builder) {
	b.skipSpace()
	line, _ := b.nextLine()
	banner := strings.Fields(strings.ToLower(string(line[:min(len(line), 200)])))
	if len(banner) < 5 {
		banner = make([]string, 5)
	}
	layout, symmetry := banner[2], banner[4]
	names, known := mtxFields[banner[3]]
	if !isMatrixMarket(line) || banner[1] != "matrix" || !known || layout != "coordinate" && (layout != "array" || names == nil) ||
		!slices.Contains([]string{"general", "symmetric", "skew-symmetric", "hermitian"}, symmetry) {
		b.fail("expected a banner such as %q, but found %s", "%%MatrixMarket matrix coordinate real general", quote(line))
	}
	if symmetry != "general" {
		b.direction = Undirected
	}
	columns := b.columns(names...)

	var size [][]byte
	for line := range b.lines('%') {
		size = b.splitWords(nil, line)
		break
	}
	if size == nil {
		b.cutShort("the comments above its size line")
	}
	if want := 2 + oneIf(layout == "coordinate"); len(size) != want {
		b.wrongWidth(len(size), want)
	}
	b.numberNodes(size[0])
	if n := b.headerCount(size[1], "columns", maxNodes); n != b.declared {
		b.fail("the matrix has %d rows and %d columns, but that of a graph is square; use an adjacency matrix", b.declared, n)
	}
	if layout == "array" {
		readDenseEntries(b, columns, symmetry)
	} else {
		readSparseEntries(b, columns, b.headerCount(size[2], "entries", maxEdges))
	}
}

func readSparseEntries(b *builder, columns []*attribute, declared int) {
	var (
		words        [][]byte
		sizeLine     = b.line
		lower, upper bool
	)
	for line := range b.lines('%') {
		if words = b.splitWords(words, line); b.edges.len == 0 && len(words) == 3 && columns == nil {
			columns = b.columns("weight") // some published patterns have values all the same
		}
		if len(words) != 2+len(columns) {
			b.wrongWidth(len(words), 2+len(columns))
		}
		from, to := b.numbered(words[0]), b.numbered(words[1])
		lower, upper = lower || from > to, upper || from < to
		b.setAll(columns, words[2:])
		b.edge(from, to, AsInFile, b.line)
	}
	b.checkCount(sizeLine, declared, b.edges.len, "entries")
	if lower && upper && b.direction == Undirected && b.options.Direction == AsInFile {
		b.warnAt(0, "the symmetric matrix has entries on both sides of its diagonal, and each was read as a link; if they are the two directions of one, give --directed")
	}
}

// readDenseEntries reads column after column, and takes a zero for no edge.
func readDenseEntries(b *builder, columns []*attribute, symmetry string) {
	n, sizeLine := int64(b.declared), b.line
	firstRow, declared := func(int64) int64 { return 0 }, n*n
	if symmetry != "general" {
		below := int64(oneIf(symmetry == "skew-symmetric"))
		firstRow, declared = func(column int64) int64 { return column + below }, n*(n+1)/2-below*n
	}
	var (
		words         [][]byte
		found, column int64
		row           = firstRow(0)
	)
	for line := range b.lines('%') {
		if words = b.splitWords(words, line); len(words) != len(columns) {
			b.wrongWidth(len(words), len(columns))
		}
		if found++; found <= declared && slices.ContainsFunc(words, b.isNonzero) {
			b.setAll(columns, words)
			b.edge(int32(row), int32(column), AsInFile, b.line)
		}
		if row++; row >= n {
			column++
			row = firstRow(column)
		}
	}
	b.checkCount(sizeLine, int(declared), int(found), "entries")
}

// isNonzero reports whether an entry of a dense matrix stands for an edge.
func (b *builder) isNonzero(entry []byte) bool {
	if bytes.Equal(entry, []byte("0")) {
		return false
	}
	if !isNumber(entry) {
		b.fail("the matrix entry %s is not a number; correct it", quote(entry))
	}
	d, err := arbcut.ParseDecimal(string(entry))
	return err != nil || d.Sign() != 0
}
