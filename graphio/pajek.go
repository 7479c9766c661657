package graphio

import (
	"bytes"
	"strings"
)

func isPajek(head []byte) bool {
	for line := range sourceOf(head).lines('%') {
		if word, _ := cutWord(line); line[0] != '#' {
			return isAny(word, "*network", "*vertices", "*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix")
		}
	}
	return false
}

// A pajek reads "*Vertices N" and the sections of edges that follow it.
type pajek struct {
	*builder
	section     string // in lower case, without its star
	sectionLine int
	sawVertices bool
	sawEdges    bool
	firstMode   int // the nodes of the first kind in a two-mode network, else 0
	rows        int // of the section so far
	entries     int // of a matrix so far
	words       [][]byte
	weight      *attribute
	data        nodeData
	listed      []uint64 // a bit for each vertex
}

func readPajek(b *builder) {
	p := &pajek{builder: b}
	for line := range b.lines('%') {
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
	if !p.sawEdges && p.rows < p.declared && p.section == "vertices" && p.rows > 0 || !p.sawVertices {
		p.cutShort("its list of vertices")
	}
}

func (p *pajek) startSection(line []byte) {
	word, rest := cutWord(line)
	name := strings.ToLower(string(word[1:]))
	switch name {
	case "network":
		if p.sawVertices {
			p.fail("a second network starts here; keep one network in a file")
		}
	case "partition", "vector", "permutation", "cluster", "hierarchy":
		name = "other"
	case "vertices":
		if p.section == "other" {
			return
		}
		if p.sawVertices {
			p.fail("a second network starts here; keep one network in a file")
		}
		count, rest := cutWord(rest)
		p.numberNodes(count)
		if count, _ = cutWord(rest); isDigits(count) {
			p.firstMode = int(p.numbered(count)) + 1
		}
		p.sawVertices = true
	case "arcs", "edges", "arcslist", "edgeslist", "matrix":
		if !p.sawVertices {
			p.fail(`%s comes before any "*Vertices" line; add one with the number of nodes`, quote(word))
		}
		if p.direction = Directed; strings.HasPrefix(name, "edges") || name == "matrix" && p.firstMode > 0 {
			p.direction = Undirected
		}
		p.sawEdges = true
	default:
		p.fail("the section %s is none of *Vertices, *Arcs, *Edges, *Arcslist, *Edgeslist and *Matrix; correct or remove it", quote(word))
	}
	p.section, p.sectionLine, p.rows, p.entries = name, p.line, 0, 0
}

func (p *pajek) endSection() {
	if p.section == "matrix" {
		rows, columns := p.matrixSize()
		p.checkCount(p.sectionLine, rows*columns, p.entries, "matrix entries")
	}
}

func (p *pajek) readRow(line []byte) {
	switch p.section {
	case "vertices":
		p.readVertex(line)
	case "arcs", "edges":
		p.readEdge(line)
	case "arcslist", "edgeslist":
		word, rest := cutWord(line)
		from := p.numbered(unsigned(word))
		for word, rest = cutWord(rest); len(word) > 0; word, rest = cutWord(rest) {
			p.edge(from, p.numbered(unsigned(word)), p.direction, p.line)
		}
	case "matrix":
		p.readMatrixRow(line)
	case "other":
	default:
		p.fail(`expected "*Vertices" and the number of nodes, but found %s`, quote(line))
	}
}

// readVertex reads NUMBER ["LABEL" [X Y …]].
func (p *pajek) readVertex(line []byte) {
	words := p.splitQuoted(line)
	v := p.numbered(words[0])
	p.listed = append(p.listed, make([]uint64, max(0, int(v/64)+1-len(p.listed)))...)
	if p.listed[v/64]&(1<<(v%64)) != 0 {
		p.fail(`the vertex %s is listed twice; if this row is an edge, put "*Arcs" or "*Edges" above it`, words[0])
	}
	p.listed[v/64] |= 1 << (v % 64)
	p.data.reset()
	if len(words) > 1 {
		p.data.label = append(p.data.label, words[1]...)
	}
	if len(words) > 3 {
		p.data.screen.set(0, words[2])
		p.data.screen.set(1, words[3])
	}
	p.describe(v, &p.data)
}

// readEdge reads [RELATION:] FROM TO [WEIGHT] [KEY VALUE]….
func (p *pajek) readEdge(line []byte) {
	words := p.splitQuoted(line)
	if bytes.HasSuffix(words[0], []byte(":")) {
		words = words[1:]
	}
	if len(words) < 2 {
		p.wrongWidth(len(words), 2)
	}
	from, to, rest := p.numbered(words[0]), p.numbered(words[1]), words[2:]
	if n := len(rest); n > 0 && bytes.HasPrefix(rest[n-1], []byte("[")) {
		rest = rest[:n-1] // the times at which the edge exists
	}
	if len(rest)%2 == 1 || len(rest) > 0 && !isKey(rest[0]) {
		p.setWeight(rest[0])
		rest = rest[1:]
	}
	for ; len(rest) >= 2 && isKey(rest[0]); rest = rest[2:] {
		p.set(p.attribute(rest[0]), rest[1])
	}
	p.edge(from, to, p.direction, p.line)
}

func isKey(word []byte) bool {
	return len(word) > 0 && word[0]|0x20-'a' < 26 && !isAny(word, "inf", "infinity", "nan")
}

func (p *pajek) setWeight(text []byte) {
	if p.weight == nil {
		p.weight = p.columns("weight")[0]
	}
	p.set(p.weight, text)
}

func (p *pajek) matrixSize() (rows, columns int) {
	if p.firstMode > 0 {
		return p.firstMode, p.declared - p.firstMode
	}
	return p.declared, p.declared
}

// readMatrixRow reads entries, which may wrap over lines.
func (p *pajek) readMatrixRow(line []byte) {
	rows, columns := p.matrixSize()
	for word, rest := cutWord(line); len(word) > 0; word, rest = cutWord(rest) {
		if p.entries < rows*columns && p.isNonzero(word) {
			p.setWeight(word)
			p.edge(int32(p.entries/columns), int32(p.firstMode+p.entries%columns), p.direction, p.line)
		}
		p.entries++
	}
}

// splitQuoted splits a line that is not empty into words, and texts in quotes.
func (p *pajek) splitQuoted(line []byte) [][]byte {
	p.words = p.words[:0]
	for word, rest := cutWord(line); len(word) > 0; word, rest = cutWord(line) {
		if word[0] == '"' {
			var closed bool
			if word, rest, closed = bytes.Cut(line[len(line)-len(rest)-len(word)+1:], []byte(`"`)); !closed {
				p.fail("a quote opens here and never closes; close it, or fetch the file again if it is cut short")
			}
		}
		p.words, line = append(p.words, word), rest
		p.checkWidth(len(p.words))
	}
	return p.words
}
