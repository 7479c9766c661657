package graphio

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"math/rand/v2"
	"testing"
)

// A template writes a graph with numbered nodes. Its texts take the numbers of
// nodes and edges; a node; and an edge's two ends and weight.
type template struct{ name, start, node, middle, edge, end string }

var templates = []template{
	{"edgelist", "# %d nodes, %d edges\n", "", "", "%d %d %d\n", ""},
	{"csv-names", "# %d nodes, %d edges\nsource,target,weight\n", "", "", "router-%d,router-%d,%d.25\n", ""},
	{"dimacs", "p sp %d %d\n", "", "", "a %d %d %d\n", ""},
	{"mtx", "%%%%MatrixMarket matrix coordinate integer general\n%d %[1]d %d\n", "", "", "%d %d %d\n", ""},
	{"pajek", "%% %[2]d arcs\n*Vertices %[1]d\n", "%d \"v%[1]d\"\n", "*Arcs\n", "%d %d %d\n", ""},
	{"tntp", "<NUMBER OF NODES> %d\n<NUMBER OF LINKS> %d\n<END OF METADATA>\n~\tfrom\tto\tweight\t;\n", "", "", "\t%d\t%d\t%d\t;\n", ""},
	{"dot", "// %d nodes, %d edges\ndigraph {\n", "", "", "%d -> %d [weight=%d];\n", "}\n"},
	{"gml", "# %d nodes, %d edges\ngraph [ directed 1\n", "node [ id %d ]\n", "", "edge [ source %d target %d weight %d ]\n", "]\n"},
	{"json", `{"graph": [%d, %d], "directed": true, "nodes": [{"id": 0}`, `, {"id": %d}`, `], "links": [{"source": 0, "target": 0, "weight": 1}`,
		`, {"source": %d, "target": %d, "weight": %d}`, "]}"},
	{"graphml", `<!-- %d nodes, %d edges --><graphml><key id="w" for="edge" attr.name="weight"/><graph edgedefault="directed">`, "<node id=\"n%d\"/>\n", "",
		"<edge source=\"n%d\" target=\"n%d\"><data key=\"w\">%d</data></edge>\n", "</graph></graphml>"},
}

// write makes a random graph in which each node is the tail of five edges.
func (t template) write(edges int) []byte {
	nodes, r := edges/5, rand.New(rand.NewPCG(1, 2))
	text := fmt.Appendf(nil, t.start, nodes, edges)
	for v := 1; v <= nodes && t.node != ""; v++ {
		text = fmt.Appendf(text, t.node, v)
	}
	text = append(text, t.middle...)
	for _, i := range r.Perm(edges) {
		text = fmt.Appendf(text, t.edge, 1+i%nodes, 1+r.IntN(nodes), 1+r.IntN(100))
	}
	return append(text, t.end...)
}

func zipped(text []byte) []byte {
	var buf bytes.Buffer
	z, _ := gzip.NewWriterLevel(&buf, gzip.BestSpeed)
	z.Write(text)
	z.Close()
	return buf.Bytes()
}

func BenchmarkRead(b *testing.B) {
	for _, millions := range []int{1, 10} {
		run := func(name string, write func(edges int) []byte) {
			b.Run(fmt.Sprintf("%dM/%s", millions, name), func(b *testing.B) {
				text := write(millions * 1e6)
				b.SetBytes(int64(len(text)))
				b.ReportAllocs()
				for b.Loop() {
					if _, err := Read(b.Context(), bytes.NewReader(text), name, Options{Weight: "weight"}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
		for _, t := range templates {
			run(t.name, t.write)
		}
		run("gzip", func(edges int) []byte { return zipped(templates[0].write(edges)) })
	}
}
