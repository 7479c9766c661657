package build

import (
	"slices"
	"strconv"
	"strings"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// Finish makes the checks that need the whole file, and returns its graph.
func (b *Builder) Finish() (g *arbcut.Graph, anyDirected bool) {
	if v := slices.IndexFunc(b.Undeclared, func(line int) bool { return line != 0 }); v >= 0 {
		b.FailAt(b.Undeclared[v], "an edge ends at the node %s, which is not declared; add the node or correct the edge", scan.Quote(b.Names.Name(int32(v))))
	}
	if b.Declared+b.Names.Len() == 0 {
		b.FailAt(0, "the graph is empty: it has no nodes; check the step that wrote it")
	}
	b.checkDeclared()
	b.checkRoles()
	b.warnOfGuesses()

	g = &arbcut.Graph{Nodes: b.nodeIDs()}
	g.Edges, anyDirected = b.unpackEdges()
	g.Weights, g.Costs, g.Lengths = b.numbers[Weight].drain(), b.numbers[Cost].drain(), b.numbers[Length].drain()
	g.Counts, g.Risks, g.NodeWeights = b.counts.drain(), b.risks.drain(), b.weighNodes(g.Nodes)
	if b.dropMirrors {
		keepOneOfEachPair(g)
	}
	if b.labels.Len > 0 {
		g.Labels = make([]string, len(g.Nodes))
		for _, l := range b.labels.All {
			g.Labels[l.node] = l.value
		}
	}
	return g, anyDirected
}

// MaxUnwritten is how many nodes or edges a file may have beyond one for each of its
// bytes. So a few bytes cannot cost much time or memory.
const MaxUnwritten = 250_000

func (b *Builder) checkDeclared() {
	if int64(b.Declared-2*b.Edges.Len) > MaxUnwritten+b.Size() {
		b.FailAt(0, "the header declares %d nodes, but the edges use at most %d, which passes the limit of 250,000 nodes that the file never names; correct the header",
			b.Declared, 2*b.Edges.Len)
	}
}

func (b *Builder) warnOfGuesses() {
	b.warnOfMirrors()
	if b.Text.Guessed != "" {
		b.WarnAt(0, "the text is not UTF-8, and was read as Windows-1252, with characters such as %s; if names look wrong, give --encoding", scan.Quote(b.Text.Guessed))
	}
	if o := b.Options; o.From+o.To != "" && !slices.Contains([]string{"edgelist", "csv", "tsv", "xlsx", "json"}, b.Format) {
		b.WarnAt(0, "--from and --to were ignored, as the %s format says itself where an edge ends", b.Format)
	}
}

func (b *Builder) nodeIDs() []string {
	if b.Declared == 0 {
		defer func() { b.Names = nameTable{} }()
		return b.Names.strings()
	}
	var (
		ids    = make([]string, b.Declared)
		text   strings.Builder
		digits []byte
	)
	text.Grow(b.Declared * len(strconv.Itoa(b.Declared)))
	for v := range ids {
		if v%(1<<16) == 0 {
			b.CheckContext()
		}
		digits = strconv.AppendInt(digits[:0], int64(v+b.FirstNumber), 10)
		text.Write(digits)
		ids[v] = text.String()[text.Len()-len(digits):]
	}
	return ids
}
