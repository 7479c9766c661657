package format

import (
	"bytes"
	"strconv"
	"strings"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// IsLGF looks for a section of LEMON's graph format.
var IsLGF = firstLine("#", "@", `^@(nodes|red_nodes|blue_nodes|arcs|edges|attributes|nodeset)(\s+\S+)?$`)

// An lgf reads LEMON's graph format: sections such as @nodes and @arcs, each with a
// row that names its maps, and then a row of values for each node or edge.
type lgf struct {
	*build.Builder
	words   [][]byte
	maps    [][]byte // of the section, or nil before their row
	columns []*build.Attribute
	data    build.NodeData
}

// ReadLGF reads LGF.
func ReadLGF(b *build.Builder) {
	l := &lgf{Builder: b}
	var readRow func()
	for line := range b.Lines('#') {
		if line[0] == '@' {
			readRow, l.maps = l.startSection(line), nil
		} else if readRow != nil {
			l.words = splitQuoted(b.Source, l.words, line, true)
			for i, word := range l.words {
				l.words[i] = lgfText(word)
			}
			readRow()
		}
	}
	if !b.Started {
		b.Fail("the file ends before its @arcs or @edges, so it seems cut short; fetch or save it again")
	}
}

// startSection returns the reader of a section's rows, or nil to skip them.
func (l *lgf) startSection(line []byte) func() {
	switch name, _ := scan.CutWord(line[1:]); string(name) {
	case "nodes", "red_nodes", "blue_nodes", "nodeset":
		return l.readNode
	case "edges", "uedgeset":
		l.Direction = build.Undirected
		fallthrough
	case "arcs", "edgeset":
		l.StartGraph()
		return l.readEdge
	}
	return nil
}

func lgfText(word []byte) []byte {
	if bytes.IndexByte(word, '\\') >= 0 {
		if text, err := strconv.Unquote(`"` + strings.NewReplacer(`\\`, `\\`, `\'`, `'`, `\?`, `?`).Replace(string(word)) + `"`); err == nil {
			return bytes.ToValidUTF8([]byte(text), []byte("\ufffd"))
		}
	}
	return word
}

func cloneWords(words [][]byte) [][]byte {
	clones := make([][]byte, len(words))
	for i, word := range words {
		clones[i] = bytes.Clone(word)
	}
	return clones
}

func (l *lgf) readNode() {
	if l.maps == nil {
		l.maps = cloneWords(l.words)
		return
	}
	if len(l.words) != len(l.maps) {
		l.WrongWidth(len(l.words), len(l.maps))
	}
	v := int32(-1)
	l.data.Reset()
	for i, name := range l.maps {
		switch {
		case string(name) == "label":
			v = l.Declare(l.words[i], l.Line)
		case scan.IsAny(name, "coords", "coordinates"):
			l.data.Drawn.SetPair(l.words[i])
		default:
			l.SetNode(&l.data, name, l.words[i])
		}
	}
	if v < 0 {
		l.Fail(`the nodes have no map "label"; name it in the row after @nodes`)
	}
	l.Describe(v, &l.data)
}

func (l *lgf) readEdge() {
	if l.maps == nil {
		// Without maps, LEMON writes "-" or nothing.
		l.maps = [][]byte{}
		if isEdge := len(l.words) == 2 && l.Names.Has(l.words[0]) && l.Names.Has(l.words[1]); !isEdge {
			for i, name := range l.words {
				if len(l.words) > 1 || string(name) != "-" {
					l.columns = append(l.columns, l.NewAttribute(string(name), strconv.Itoa(i+3)))
				}
			}
			return
		}
	}
	if len(l.words) != 2+len(l.columns) {
		l.WrongWidth(len(l.words), 2+len(l.columns))
	}
	l.SetAll(l.columns, l.words[2:])
	l.Edge(l.Refer(l.words[0]), l.Refer(l.words[1]), build.AsInFile, l.Line)
}
