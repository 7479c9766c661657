package format

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// METIS, Chaco and KaHIP write "NODES LINKS [FLAGS [WEIGHTS]]", and then a line for each
// node from 1 on: its size and its weights if the flags say so, and its neighbours,
// each with a weight if the flags say so. Both ends list a link.

type metisHeader struct {
	nodes, links int64
	nodeValues   []string // the names of the numbers that start a line
	stride       int      // the numbers for each neighbour
}

func parseMETISHeader(words [][]byte) (h metisHeader, ok bool) {
	numbers := [4]int64{3: 1}
	for i, word := range words[:min(len(words), 4)] {
		if numbers[i], ok = scan.WholeNumber(word); !ok {
			return h, false
		}
	}
	flags, weights := numbers[2], numbers[3]
	if len(words) < 2 || len(words) > 4 || flags > 111 || flags%10 > 1 || flags/10%10 > 1 || weights > 100 {
		return h, false
	}
	h = metisHeader{nodes: numbers[0], links: numbers[1], stride: 1 + int(flags%10)}
	if flags >= 100 {
		h.nodeValues = []string{"size"}
	}
	for i := range flags / 10 % 10 * max(weights, 1) {
		name := "weight"
		if i > 0 {
			name += strconv.FormatInt(i+1, 10)
		}
		h.nodeValues = append(h.nodeValues, name)
	}
	return h, h.nodes > 0
}

// IsMETIS tells the format from an edge list by the links that both ends list. If the
// file has a fitting name, rows of several lengths are sign enough.
func IsMETIS(head scan.Head) bool {
	var (
		h            metisHeader
		started      bool
		words        [][]byte
		balance      build.Balance
		row, entries int64
		pairs        [][2]int64
		widths       = map[int]bool{}
		named        = slices.Contains([]string{"graph", "metis", "mgraph", "chaco"}, head.Extension)
		sound        = true
		widest       int
	)
	for line := range head.Lines("%") {
		if words = slices.AppendSeq(words[:0], bytes.FieldsSeq(line)); !started {
			if h, started = parseMETISHeader(words); !started && len(line) > 0 {
				return false
			}
			continue
		}
		if row++; len(words) == 0 {
			continue
		}
		widths[len(words)], widest = true, max(widest, len(words))
		sound = sound && row <= h.nodes && len(words) >= len(h.nodeValues) && (len(words)-len(h.nodeValues))%h.stride == 0
		for i := len(h.nodeValues); i < len(words); i += h.stride {
			v, ok := scan.WholeNumber(words[i])
			sound = sound && ok && 1 <= v && v <= h.nodes
			pairs, entries = append(pairs, [2]int64{row, v}), entries+1
		}
		if !sound && !named || row == 2000 && !head.Whole {
			break
		}
	}
	mirrored := 0
	for _, p := range pairs {
		if p[1] <= row {
			balance.Add(int32(p[0]), int32(p[1]), nil)
			mirrored += scan.OneIf(p[0] != p[1])
		}
	}
	switch {
	case !started:
		return false
	case named && (len(widths) > 2 || widest > 4 || head.Extension != "graph"):
		return true
	case !sound || !balance.Even():
		return false
	case mirrored == 0:
		return head.Whole && named && entries == 0 || !head.Whole && len(widths) > 2
	}
	// A few links may agree by chance.
	return named || mirrored >= 12 || head.Whole && entries == 2*h.links
}

// ReadMETIS reads METIS.
func ReadMETIS(b *build.Builder) {
	var words [][]byte
	for line := range b.Lines('%') {
		words = b.SplitWords(nil, line)
		break
	}
	h, ok := parseMETISHeader(words)
	if !ok {
		b.Fail(`expected the numbers of nodes and links, and perhaps flags such as 011, as in "4 5 1"`)
	}
	b.NumberNodes(words[0])
	b.HeaderCount(words[1], "links", scan.MaxEdges)
	m := &metis{Builder: b, metisHeader: h}
	if h.stride == 2 {
		m.weight = b.Attribute([]byte("weight"))
	}
	b.Direction = build.Undirected
	headerLine := b.Line
	for line, ok := b.NextLine(); ok; line, ok = b.NextLine() {
		if line = scan.Trim(line); len(line) > 0 && line[0] != '%' || len(line) == 0 && len(m.balances) < b.Declared {
			m.readNode(line)
		}
	}
	// A loop may or may not count. Empty lines at the end are easily lost.
	if len(m.balances) < b.Declared && int64(m.ascending) < h.links || m.listed > len(m.balances) {
		b.CheckCount(headerLine, b.Declared, len(m.balances), "nodes")
	}
	if v := slices.IndexFunc(m.balances, func(s build.Balance) bool { return !s.Even() }); v >= 0 {
		b.FailAt(0, "the node %d and its neighbours disagree on their links or weights; list each link at both its ends", v+1)
	}
	if extra := int(h.links) - m.ascending; extra < 0 || extra > m.loops {
		b.CheckCount(headerLine, int(h.links), m.ascending, "links")
	}
}

type metis struct {
	*build.Builder
	metisHeader
	weight           *build.Attribute
	balances         []build.Balance // for each node so far, of its links to later nodes
	ascending, loops int
	listed           int // the last node that is a neighbour, from 1
}

func (m *metis) readNode(line []byte) {
	v := int32(len(m.balances))
	if int(v) == m.Declared {
		m.Fail("the header declares %d nodes, but more lines follow; correct the header", m.Declared)
	}
	m.balances = append(m.balances, 0)
	word, rest := scan.CutWord(line)
	for _, name := range m.nodeValues {
		m.WeighAs(v, m.NodeAttribute([]byte(name)), word)
		word, rest = scan.CutWord(rest)
	}
	for ; len(word) > 0; word, rest = scan.CutWord(rest) {
		u := m.Numbered(word)
		var weight []byte
		if m.weight != nil {
			if weight, rest = scan.CutWord(rest); len(weight) == 0 {
				m.Fail("the neighbour %d has no weight; add it, or correct the flags in the header", u+1)
			}
		}
		m.balances[min(u, v)].Add(v, u, weight)
		m.ascending, m.loops, m.listed = m.ascending+scan.OneIf(v < u), m.loops+scan.OneIf(v == u), max(m.listed, int(u)+1)
		if v <= u || m.Options.Direction == build.Directed {
			if m.weight != nil {
				m.Set(m.weight, weight)
			}
			m.Edge(v, u, build.AsInFile, m.Line)
		}
	}
}
