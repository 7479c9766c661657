package format

import (
	"strings"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// IsREPETITA looks for the first two lines of a topology of REPETITA.
func IsREPETITA(head scan.Head) bool {
	word, rest := scan.CutWord(head.Text)
	count, rest := scan.CutWord(rest)
	label, _ := scan.CutWord(rest)
	return string(word) == "NODES" && scan.IsDigits(count) && string(label) == "label"
}

// ReadREPETITA reads "NODES n", "label x y" and a row for each node; then "EDGES m",
// "label src dest weight bw delay" and a row for each arc. Nodes are numbered from 0.
func ReadREPETITA(b *build.Builder) {
	var (
		data    build.NodeData
		columns []*build.Attribute
	)
	b.FirstNumber = 0
	readREPETITASection(b, "NODES", scan.MaxNodes, func(v int, names, words [][]byte) {
		data.Reset()
		for i, name := range names {
			b.SetNode(&data, name, words[i])
		}
		data.Geographic = data.Drawn
		b.Describe(int32(v), &data)
		b.Declared++
	})
	b.ReserveLines()
	readREPETITASection(b, "EDGES", scan.MaxEdges, func(e int, names, words [][]byte) {
		if len(names) < 3 || string(names[1]) != "src" || string(names[2]) != "dest" {
			b.Fail(`the columns of the edges should start with "label src dest"; correct the row above them`)
		}
		for i := 3; e == 0 && i < len(names); i++ {
			columns = append(columns, b.NewAttribute(string(names[i])))
		}
		b.SetAll(columns, words[3:])
		b.Edge(b.Numbered(words[1]), b.Numbered(words[2]), build.AsInFile, b.Line)
	})
	for line := range b.Lines('#') {
		b.Fail("%s follows the last edge that the header declares; correct the header", scan.Quote(line))
	}
}

// readREPETITASection calls read for each row, with its index and the names of the columns.
func readREPETITASection(b *build.Builder, title string, limit int, read func(i int, names, words [][]byte)) {
	var words [][]byte
	next := func() bool {
		for line := range b.Lines('#') {
			words = b.SplitWords(words, line)
			return true
		}
		return false
	}
	if !next() {
		b.CutShort("the graph, before its " + title)
	} else if len(words) != 2 || string(words[0]) != title {
		b.Fail("expected %q and their number, but found %s; correct the row, or the number of the rows above", title, scan.Quote(words[0]))
	}
	line, what := b.Line, strings.ToLower(title)
	declared := b.HeaderCount(words[1], what, limit)
	next()
	names, found := cloneWords(words), 0
	for ; found < declared && next() && string(words[0]) != "EDGES"; found++ {
		if len(words) != len(names) {
			b.WrongWidth(len(words), len(names))
		}
		read(found, names, words)
	}
	b.CheckCount(line, declared, found, what)
}
