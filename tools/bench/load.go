//go:build unix

package main

import (
	"compress/gzip"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/klauspost/compress/zstd"
)

// A layout writes a graph in one format. In head, $n and $m stand for the
// numbers of nodes and arcs. Node takes a node's number from 1, and arc its tail, head, weight and
// own number. Items of a list are apart by comma.
type layout struct {
	name, file                           string
	head, node, middle, arc, tail, comma string
}

var layouts = []layout{
	{name: "edge list", file: "g.txt", arc: "%[1]d %[2]d\n"},
	{name: "edge list, gzip", file: "g.txt.gz", arc: "%[1]d %[2]d\n"},
	{name: "edge list, Zstandard", file: "g.txt.zst", arc: "%[1]d %[2]d\n"},
	{name: "arrows", file: "g.arrows", arc: "n%[1]d -> n%[2]d %[3]d\n"},
	{name: "adjacency list", file: "g.adjlist", arc: "%[1]d %[2]d\n"},
	{name: "LGL", file: "g.lgl", arc: "# n%[1]d\nn%[2]d %[3]d\n"},
	{name: "LGF", file: "g.lgf", head: "@nodes\nlabel\n", node: "%d\n", middle: "@arcs\nweight\n", arc: "%[1]d %[2]d %[3]d\n"},
	{name: "CSV", file: "g.csv", head: "source,target,weight\n", arc: "n%[1]d,n%[2]d,%[3]d\n"},
	{name: "DIMACS", file: "g.gr", head: "p sp $n $m\n", arc: "a %[1]d %[2]d %[3]d\n"},
	{name: "Matrix Market", file: "g.mtx", head: "%%MatrixMarket matrix coordinate integer general\n$n $n $m\n", arc: "%[1]d %[2]d %[3]d\n"},
	{name: "Pajek", file: "g.net", head: "*Vertices $n\n", node: "%[1]d \"n%[1]d\"\n", middle: "*Arcs\n", arc: "%[1]d %[2]d %[3]d\n"},
	{name: "DOT", file: "g.gv", head: "digraph {\n", arc: "n%[1]d -> n%[2]d [weight=%[3]d];\n", tail: "}\n"},
	{
		name: "GML", file: "g.gml", head: "graph [\ndirected 1\n", node: "node [ id %d ]\n",
		arc: "edge [ source %[1]d target %[2]d weight %[3]d ]\n", tail: "]\n",
	},
	{
		name: "GraphML", file: "g.graphml",
		head: `<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><key id="w" for="edge" attr.name="weight" attr.type="int"/><graph edgedefault="directed">` + "\n",
		node: `<node id="n%d"/>` + "\n", arc: `<edge source="n%[1]d" target="n%[2]d"><data key="w">%[3]d</data></edge>` + "\n", tail: "</graph></graphml>\n",
	},
	{
		name: "node-link JSON", file: "g.json", head: `{"directed": true, "nodes": [`, node: `{"id": %d}`, middle: `], "links": [`,
		arc: `{"source": %[1]d, "target": %[2]d, "weight": %[3]d}`, tail: "]}\n", comma: ",\n",
	},
	{
		name: "GEXF", file: "g.gexf", head: `<gexf version="1.3"><graph defaultedgetype="directed"><nodes>`, node: `<node id="%d"/>` + "\n",
		middle: "</nodes><edges>", arc: `<edge source="%[1]d" target="%[2]d" weight="%[3]d"/>` + "\n", tail: "</edges></graph></gexf>\n",
	},
	{
		name: "Cytoscape JSON", file: "g.cyjs", head: `{"elements": {"nodes": [`, node: `{"data": {"id": "%d"}}`, middle: `], "edges": [`,
		arc: `{"data": {"source": "%[1]d", "target": "%[2]d", "weight": %[3]d}}`, tail: "]}}\n", comma: ",\n",
	},
	{
		name: "SNDlib", file: "g.sndlib", head: "?SNDlib native format; type: network; version: 1.0\nNODES (\n", node: "n%d ( 0 0 )\n",
		middle: ")\nLINKS (\n", arc: "l%[4]d ( n%[1]d n%[2]d ) %[3]d 0 0 0 ( )\n", tail: ")\n",
	},
	{
		name: "TNTP", file: "g.tntp", head: "<NUMBER OF NODES> $n\n<NUMBER OF LINKS> $m\n<END OF METADATA>\n~\tinit_node\tterm_node\tcapacity\t;\n",
		arc: "\t%[1]d\t%[2]d\t%[3]d\t;\n",
	},
}

// write gives a random graph with five arcs a node.
func (l layout) write(out io.Writer, nodes, seed int) error {
	if name, ok := strings.CutSuffix(l.file, ".gz"); ok {
		l.file = name
		zip, _ := gzip.NewWriterLevel(out, gzip.BestSpeed)
		l.write(zip, nodes, seed)
		return zip.Close()
	}
	if name, ok := strings.CutSuffix(l.file, ".zst"); ok {
		l.file = name
		zip, _ := zstd.NewWriter(out)
		l.write(zip, nodes, seed)
		return zip.Close()
	}
	r := rand.New(rand.NewPCG(uint64(seed), 0))
	item := func(i int, format string, args ...any) {
		if i > 0 {
			io.WriteString(out, l.comma)
		}
		fmt.Fprintf(out, format, args...)
	}
	strings.NewReplacer("$n", strconv.Itoa(nodes), "$m", strconv.Itoa(5*nodes)).WriteString(out, l.head)
	for v := 0; v < nodes && l.node != ""; v++ {
		item(v, l.node, v+1)
	}
	io.WriteString(out, l.middle)
	for a := range 5 * nodes {
		item(a, l.arc, 1+r.IntN(nodes), 1+r.IntN(nodes), 1+r.IntN(100), a)
	}
	_, err := io.WriteString(out, l.tail)
	return err
}

func (b *bench) load() {
	row := b.table("Time to read", "Format", fmt.Sprint(5*b.nodes, " arcs"), "Peak", fmt.Sprint(50*b.nodes, " arcs"), "Peak", "Slower by")
	for _, l := range layouts {
		if b.wanted(l.name) {
			one, ten := b.read(l, b.nodes), b.read(l, 10*b.nodes)
			row(l.name, one, peak(one), ten, peak(ten), ratio(ten, one))
		}
	}
}

// read times the reading of a file, which is too large to be worth keeping.
func (b *bench) read(l layout, nodes int) measure {
	path, ok := b.generate(filepath.Join(b.work, l.file), func(w io.Writer) error { return l.write(w, nodes, b.seed) })
	if !ok {
		return measure{state: failed}
	}
	defer os.Remove(path)
	g := graph{name: l.name, path: path}
	m := b.arbcut(g, query{"info"})
	b.agree(g, m, measure{state: solved, value: strconv.Itoa(5 * nodes)})
	return m
}
