package format

import (
	"bytes"
	"strings"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// IsPajek looks for the start of a section.
var IsPajek = firstLine("%#", "*", `^(?i)\*(network|vertices|arcs|edges|arcslist|edgeslist|matrix)(\s|$)`)

// A pajek reads "*Vertices N" and the sections of edges that follow it.
type pajek struct {
	*build.Builder
	section     string // in lower case, without its star
	sectionLine int
	sawEdges    bool
	firstMode   int // the nodes of the first kind in a two-mode network, else 0
	rows        int // of the section so far
	entries     int // of a matrix so far
	words       [][]byte
	weight      *build.Attribute
	vector      *build.Attribute // of the nodes, with a value in each row of the section
	data        build.NodeData
	listed      []uint64 // a bit for each vertex
}

// ReadPajek reads a network or a project of Pajek.
func ReadPajek(b *build.Builder) {
	p := &pajek{Builder: b}
	for line := range b.Lines('%') {
		switch {
		case line[0] == '#':
		case line[0] == '*':
			p.endSection()
			p.startSection(line)
		default:
			p.readRow(line)
			p.rows++
		}
	}
	p.endSection()
	if !p.sawEdges && p.rows < p.Declared && p.section == "vertices" && p.rows > 0 || !p.Started {
		p.CutShort("its list of vertices")
	}
}

func (p *pajek) startSection(line []byte) {
	word, rest := scan.CutWord(line)
	name := strings.ToLower(string(word[1:]))
	switch name {
	case "network":
		if p.Started {
			p.StartGraph()
		}
	case "partition", "vector":
		if rest = bytes.Trim(rest, scan.SpaceBytes+`"`); len(rest) == 0 {
			rest = []byte(name)
		}
		name, p.vector = "vector", p.NodeAttribute(rest)
	case "permutation", "cluster", "hierarchy":
		name = "other"
	case "vertices":
		if p.section == "other" || p.section == "vector" {
			return
		}
		p.StartGraph()
		count, rest := scan.CutWord(rest)
		p.NumberNodes(count)
		if count, _ = scan.CutWord(rest); scan.IsDigits(count) {
			p.firstMode = int(p.Numbered(count)) + 1
		}
	case "arcs", "edges", "arcslist", "edgeslist", "matrix":
		if !p.Started {
			p.Fail(`%s comes before any "*Vertices" line; add one with the number of nodes`, scan.Quote(word))
		}
		if p.Direction = build.Directed; strings.HasPrefix(name, "edges") || name == "matrix" && p.firstMode > 0 {
			p.Direction = build.Undirected
		}
		p.sawEdges = true
	default:
		p.Fail("the section %s is none of *Vertices, *Arcs, *Edges, *Arcslist, *Edgeslist and *Matrix; correct or remove it", scan.Quote(word))
	}
	p.section, p.sectionLine, p.rows, p.entries = name, p.Line, 0, 0
}

func (p *pajek) endSection() {
	if p.section == "matrix" {
		rows, columns := p.matrixSize()
		p.CheckCount(p.sectionLine, rows*columns, p.entries, "matrix entries")
	}
}

func (p *pajek) readRow(line []byte) {
	switch p.section {
	case "vertices":
		p.readVertex(line)
	case "arcs", "edges":
		p.readEdge(line)
	case "arcslist", "edgeslist":
		word, rest := scan.CutWord(line)
		from := p.Numbered(scan.Unsigned(word))
		for word, rest = scan.CutWord(rest); len(word) > 0; word, rest = scan.CutWord(rest) {
			p.Edge(from, p.Numbered(scan.Unsigned(word)), p.Direction, p.Line)
		}
	case "matrix":
		p.readMatrixRow(line)
	case "vector":
		if p.rows < p.Declared {
			p.WeighAs(int32(p.rows), p.vector, line)
		}
	case "other":
	default:
		p.Fail(`expected "*Vertices" and the number of nodes, but found %s`, scan.Quote(line))
	}
}

// readVertex reads NUMBER ["LABEL" [X Y [Z]] [SHAPE] [KEY VALUE]…].
func (p *pajek) readVertex(line []byte) {
	words := p.splitQuoted(line)
	v := p.Numbered(words[0])
	p.listed = append(p.listed, make([]uint64, max(0, int(v/64)+1-len(p.listed)))...)
	if p.listed[v/64]&(1<<(v%64)) != 0 {
		p.Fail(`the vertex %s is listed twice; if this row is an edge, put "*Arcs" or "*Edges" above it`, words[0])
	}
	p.listed[v/64] |= 1 << (v % 64)
	p.data.Reset()
	if len(words) > 1 {
		p.data.Label = append(p.data.Label, words[1]...)
	}
	if len(words) > 3 {
		p.data.Screen.Set(0, words[2])
		p.data.Screen.Set(1, words[3])
	}
	rest := words[min(2, len(words)):]
	for len(rest) > 0 && (!isKey(rest[0]) || scan.IsAny(rest[0], "ellipse", "box", "diamond", "triangle", "cross", "empty")) {
		rest = rest[1:]
	}
	for ; len(rest) >= 2; rest = rest[2:] {
		p.Assign(&p.data.Row, p.NodeAttribute(rest[0]), rest[1])
	}
	p.Describe(v, &p.data)
}

// readEdge reads [RELATION:] FROM TO [WEIGHT] [KEY VALUE]….
func (p *pajek) readEdge(line []byte) {
	words := p.splitQuoted(line)
	if bytes.HasSuffix(words[0], []byte(":")) {
		words = words[1:]
	}
	if len(words) < 2 {
		p.WrongWidth(len(words), 2)
	}
	from, to, rest := p.Numbered(words[0]), p.Numbered(words[1]), words[2:]
	if n := len(rest); n > 0 && bytes.HasPrefix(rest[n-1], []byte("[")) {
		rest = rest[:n-1] // the times at which the edge exists
	}
	if len(rest)%2 == 1 || len(rest) > 0 && !isKey(rest[0]) {
		p.setWeight(rest[0])
		rest = rest[1:]
	}
	for ; len(rest) >= 2 && isKey(rest[0]); rest = rest[2:] {
		p.Set(p.Attribute(rest[0]), rest[1])
	}
	p.Edge(from, to, p.Direction, p.Line)
}

func isKey(word []byte) bool {
	return len(word) > 0 && word[0]|0x20-'a' < 26 && !scan.IsAny(word, "inf", "infinity", "nan")
}

func (p *pajek) setWeight(text []byte) {
	if p.weight == nil {
		p.weight = p.Columns("weight")[0]
	}
	p.Set(p.weight, text)
}

func (p *pajek) matrixSize() (rows, columns int) {
	if p.firstMode > 0 {
		return p.firstMode, p.Declared - p.firstMode
	}
	return p.Declared, p.Declared
}

// readMatrixRow reads entries, which may wrap over lines.
func (p *pajek) readMatrixRow(line []byte) {
	rows, columns := p.matrixSize()
	for word, rest := scan.CutWord(line); len(word) > 0; word, rest = scan.CutWord(rest) {
		if p.entries < rows*columns && p.IsNonzero(word) {
			p.setWeight(word)
			p.Edge(int32(p.entries/columns), int32(p.firstMode+p.entries%columns), p.Direction, p.Line)
		}
		p.entries++
	}
}

// splitQuoted splits a line that is not empty into words, and texts in quotes.
func (p *pajek) splitQuoted(line []byte) [][]byte {
	p.words = splitQuoted(p.Source, p.words, line, false)
	return p.words
}
