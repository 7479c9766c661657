package graphio

import (
	"strings"
	"testing"
)

func TestGEXF(t *testing.T)           { runCases(t, gexfCases) }
func TestLGF(t *testing.T)            { runCases(t, lgfCases) }
func TestREPETITA(t *testing.T)       { runCases(t, repetitaCases) }
func TestGraph6(t *testing.T)         { runCases(t, graph6Cases) }
func TestMETIS(t *testing.T)          { runCases(t, metisCases) }
func TestLGL(t *testing.T)            { runCases(t, lglCases) }
func TestAdjacencyLists(t *testing.T) { runCases(t, adjlistCases) }
func TestArrows(t *testing.T)         { runCases(t, arrowCases) }
func TestMatrices(t *testing.T)       { runCases(t, matrixCases) }

func gexf(start, edges string) string {
	return "<gexf>" + start + `<nodes><node id="a"/><node id="b"/></nodes>` + "\n<edges>" + edges + "</edges></graph></gexf>"
}

const (
	directedGEXF = `<graph defaultedgetype="directed">`
	lightEdge    = `<edge source="a" target="b"/><edge source="a" target="b" weight="2.5"/>`
)

var gexfCases = []readCase{
	{"mixed", gexf(directedGEXF, `<edge source="a" target="b"/><edge source="a" target="b" type="undirected"/><edge source="b" target="a" type="mutual"/>`), plain, "a>b a-b b-a"},
	{"no default", gexf("<graph>", `<edge source="a" target="b"/>`), plain, "a-b | --directed"},
	{"no need for one", gexf("<graph>", `<edge source="a" target="b" type="directed"/>`), plain, "a>b"},
	{"Gephi leaves out 1", gexf(directedGEXF, lightEdge), weighted, "a>b:1 a>b:2.5"},
	{"a given default", gexf(directedGEXF, lightEdge), filled, "a>b:9 a>b:2.5"},
	{"NetworkX does not", gexf("<meta><creator>NetworkX 3</creator></meta>"+directedGEXF, lightEdge), weighted, "error: missing"},
	{"no weights", gexf(directedGEXF, `<edge source="a" target="b"/>`), weighted, "error: no attribute"},
	{"attributes", gexf(directedGEXF+`<attributes class="edge"><attribute id="0" title="km"><default>4</default></attribute><attribute id="1" title="ducts" type="liststring"/></attributes>`,
		`<edge source="a" target="b"/><edge source="b" target="a"><attvalues><attvalue for="0" value="7"/><attvalue for="1" value="x|y"/></attvalues></edge>`), Options{Cost: "km", Risk: "ducts"}, `a>b$4[] b>a$7["x" "y"]`},
	{"a weight that changes", gexf(directedGEXF, `<edge source="a" target="b"><attvalues><attvalue for="weight" value="1" end="5"/><attvalue for="weight" value="2" start="5"/></attvalues></edge>`), weighted, "error: two values"},
	{"nested nodes with weights", gexf(directedGEXF+`<attributes class="node"><attribute id="0" title="w"><default>1</default></attribute></attributes><nodes><node id="g"><nodes><node id="x"><attvalues><attvalue id="0" value="3"/></attvalues></node></nodes></node></nodes>`, ""), Options{NodeWeight: "w"}, "g=1 x=3 a=1 b=1"},
	{"an unknown type", gexf(directedGEXF, `<edge source="a" target="b" type="fibre"/>`), plain, "error: line 2"},
	{"an undeclared node", gexf(directedGEXF, `<edge source="a" target="z"/>`), plain, "error: not declared"},
	{"two graphs", gexf("<graph/><graph>", ""), plain, "error: second graph"},
}

const lgfNodes = "# x\n@nodes\nw label\n1 a\n2 \"b \\\"c\\\"\"\n"

var lgfCases = []readCase{
	{"arcs", lgfNodes + "@arcs\n\t\tlabel weight\na \"b \\\"c\\\"\" 0 5\n@attributes\nsource a\n", Options{Weight: "weight", NodeWeight: "w"}, `a>b "c":5 a=1 b "c"=2`},
	{"edges without maps", lgfNodes + "@edges\n\t\t-\na a\n", plain, `a-a b "c"`},
	{"no row of maps", lgfNodes + "@arcs\n\t\t\na a\n", plain, `a>a b "c"`},
	{"two sides", "@red_nodes\nlabel\n1\n@blue_nodes\nlabel\n2\n@edges\nlabel\n1 2 0\n", plain, "1-2"},
	{"a short row", lgfNodes + "@arcs\nweight\na a\n", plain, "error: line 8"},
	{"an undeclared node", lgfNodes + "@arcs\n-\na z\n", plain, "error: not declared"},
	{"two graphs", lgfNodes + "@arcs x\n@arcs y\n", plain, "error: second graph"},
	{"no arcs", lgfNodes, plain, "error: cut short"},
	{"an edge list of handles", "@ann @bob\n@bob @ann\n", plain, "@ann>@bob @bob>@ann"},
}

const repetitaNodes = "NODES 3\nlabel x y\na 0 0\nb 0 0\nc 0 0\n\nEDGES 1\nlabel src dest weight bw delay\n"

var repetitaCases = []readCase{
	{"arcs", repetitaNodes + "e 1 0 10 40 3\n", Options{Weight: "bw", Length: "delay"}, "1>0:40~3 2"},
	{"an undeclared node", repetitaNodes + "e 1 3 10 40 3\n", plain, "error: the nodes 0 to 2"},
	{"fewer arcs", repetitaNodes, plain, "error: cut short"},
	{"more arcs", repetitaNodes + "e 1 0 1 1 1\ne 1 0 1 1 1\n", plain, "error: line 10"},
}

var graph6Cases = []readCase{
	{"graph6", "DQc\n", plain, "0-2 1-3 0-4 3-4"},
	{"a title", ">>graph6<<A_", plain, "0-1"},
	{"a bar is no delimiter", "D|c\n", plain, "0-1 0-2 1-2 0-3 2-3 0-4 3-4"},
	{"sparse6", ":D_If\n", plain, "0-1 0-1 2-2 1-3 4"},
	{"digraph6", "&DI?AO?\n", plain, "0>2 0>4 3>1 3>4"},
	{"two graphs", "DQc\nDQc\n", plain, "error: second graph"},
	{"too short", ">>graph6<<DQ\n", plain, "error: cut short"},
	{"too long", ">>graph6<<DQcc\n", plain, "error: damaged"},
	{"a table with bars", "D|c\nc|D\n", plain, "D>c c>D"},
}

var (
	asMETIS    = Options{Format: "metis"}
	metisCases = []readCase{
		{"plain", "% x\n4 2\n2\n1 4\n\n2\n", plain, "1-2 2-4 3"},
		{"a cycle", "4 4\n2 4\n1 3\n2 4\n1 3\n", plain, "1-2 1-4 2-3 3-4"},
		{"weights", "2 1 011\n7 2 5\n8 1 5\n", Options{Weight: "weight", NodeWeight: "weight"}, "1-2:5 1=7 2=8"},
		{"sizes and two weights", "2 1 110 2\n1 2 3 2\n4 5 6 1\n", Options{NodeWeight: "weight2"}, "1-2 1=3 2=6"},
		{"as arcs", "2 1\n2\n1\n", Options{Direction: Directed}, "1>2 2>1"},
		{"the last empty line is lost", "3 1\n2\n1\n", plain, "1-2 3"},
		{"one end only", "3 2\n2 3\n1\n2\n", asMETIS, "error: the node 1 and its neighbours"},
		{"two weights for a link", "2 1 1\n2 5\n1 6\n", asMETIS, "error: disagree"},
		{"a wrong count", "2 2\n2\n1\n", asMETIS, "error: declares 2 links"},
		{"cut short", "3 2\n2\n1 3\n", asMETIS, "error: cut short"},
		{"too many lines", "2 1\n2\n1\n1\n", asMETIS, "error: line 4"},
	}
)

var lglCases = []readCase{
	{"groups", "# a\nb 2\nc\n# b\nc 1.5\n# d\n", filled, "a-b:2 a-c:9 b-c:1.5 d"},
	{"weights that are names", "# 1\n2 3\n3 1\n# 2\n3 2\n", plain, "1-2 1-3 2-3 | --format edgelist"},
	{"an edge list with a comment", "# edges\n1 2\n2 1\n", plain, "1>2 2>1"},
	{"an edge list in sections", "# north\n1 2\n# south\n2 1\n", plain, "1>2 2>1"},
	{"a row before any group", "a 1\n", Options{Format: "lgl"}, "error: line 1"},
}

var adjlistCases = []readCase{
	{"ragged", "1 2 3 4\n2 3\n3 1 4\n4\n", plain, "1>2 1>3 1>4 2>3 3>1 3>4"},
	{"as links", "a b b c\nb a c\nc a c\n", Options{Direction: Undirected}, "a-b a-b a-c b-c c-c"},
	{"equal rows", "1 2 3 4\n2 1 3 4\n3 1 2 4\n4 1 2 3\n5 1 2 3\n", Options{Direction: Undirected}, "1-2 1-3 1-4 2-3 2-4 3-4 5-1 5-2 5-3 | --format adjlist"},
	{"equal rows of three", "0 1 2\n1 2 3\n2 3 0\n3 0 1\n", plain, "0>1 1>2 2>3 3>0 | --format adjlist"},
	{"the same as weights", "0 1 2\n1 2 3\n2 3 0\n3 0 1\n", weighted, "0>1:2 1>2:3 2>3:0 3>0:1"},
	{"NetworkX", "#x.py\n# GMT Sun Dec 20 00:00:00 2026\n# \n0 1 2\n1 2 0\n", plain, "0>1 0>2 1>2 1>0"},
	{"NetworkX with a row for each edge", "#x.py\n# GMT Sun Dec 20 00:00:00 2026\n# \na 2\nb {'weight': 2}\nc {}\nb 0\nd 0\n", filled, "a>b:2 a>c:9 d"},
	{"an index and a missing cell", ",p,q,km\n0,0,1,2\n1,1,2,\n2,2,0,1\n3,2,3,\n", plain, "0>1 1>2 2>0 2>3"},
	{"colons and commas", "a: b, c\nb: c\nc:\n", plain, "a>b a>c b>c"},
	{"arrows", "0 -> 1, 2\n1 -> 2\n2 -> 0\n", plain, "0>1 0>2 1>2 2>0"},
	{"as a spreadsheet saves it", "a b,c,d,e\nc,d,,\nd,a b,,\ne,,,\n", plain, "a b>c a b>d a b>e c>d d>a b"},
}

var arrowCases = []readCase{
	{"kinds", "a -> b\nb <- c\nc -- d\nd <-> a;\na→e\n", plain, "a>b c>b c-d d-a a>e"},
	{"chains and weights", "1->2->3 5\n3 -> 1: 2.5\n1 -> 3\n", filled, "1>2:5 2>3:5 3>1:2.5 1>3:9"},
	{"spaces in names", "New York -> Route 66\nRoute 66 -> New York: 3\n", filled, "New York>Route 66:9 Route 66>New York:3"},
	{"quotes", "\"a -> b\" -> \"c, d\" 2\n", weighted, "a -> b>c, d:2"},
	{"dashes", "a - b\nb - c\n", plain, "a-b b-c"},
	{"a column of arrows", "a,->,b,2\nb,->,a,3\n", weighted, "a>b:2 b>a:3"},
	{"arrows in a label", "a,b,a->b\nb,a,b->a\n", plain, "a>b b>a"},
	{"dashes in names", "a--1 b--1\nb--1 a--1\n", plain, "a--1>b--1 b--1>a--1"},
	{"attributes", "a -> b [weight=2]\n", plain, "error: one name at each end"},
	{"only a number", "a b -> c\n,0\n", Options{Format: "arrows"}, "error: line 2"},
	{"columns by number", "a -> b 2\n", Options{From: "3", To: "1", Weight: "4"}, "b>a:2"},
	{"two numbers", "a -> b 2 3\n", plain, "error: one name at each end"},
}

var matrixCases = []readCase{
	{"names on both sides", ",a,b,c\nb,1,0,\na,0,2.5,0\nc,0,0,0\n", weighted, "b>a:1 a>b:2.5 c"},
	{"symmetric", "x;a;b\na;3;1,5\nb;1,5;0\n", weighted, "a-a:3 a-b:1.5"},
	{"symmetric, as arcs", ",a,b\na,0,1\nb,1,0\n", Options{Direction: Directed}, "a>b b>a"},
	{"the same pattern with other weights", ",a,b\na,0,1\nb,2,0\n", plain, "a>b b>a"},
	{"numbers for names", ",0,1\n0,0,1\n1,0,0\n", plain, "0>1"},
	{"R", "\"a\" \"b\"\n\"a\" 0 TRUE\n\"b\" NA 0\n", weighted, "a>b:1"},
	{"a title and a margin", "Links,,,\n,,,\n,,a,b\n,a,0,1\n,b,0,0\n", plain, "a>b"},
	{"names above", "a,b,c\n0,1,0\n0,0,1\n1,0,0\n", plain, "a>b b>c c>a"},
	{"names to the left", "a,0,1,0\nb,0,0,1\nc,1,0,0\n", plain, "a>b b>c c>a"},
	{"bare", "0 1 1 0\n1 0 0 1\n1 0 0 1\n0 1 1 0.0e+00\n", plain, "0-1 0-2 1-3 2-3"},
	{"three by three", "0 1 0\n0 0 1\n1 0 0\n", plain, "0>1 1>2 2>0 | three edges"},
	{"three edges", "1 2 3\n2 3 1\n3 1 2\n", weighted, "1>2:3 2>3:1 3>1:2"},
	{"four edges", "1 2 7 8\n2 3 7 8\n3 1 9 9\n1 3 5 5\n", Options{Weight: "3"}, "1>2:7 2>3:7 3>1:9 1>3:5"},
	{"or a full matrix", "1 2 7 8\n2 3 7 8\n3 1 9 9\n1 3 5 5\n", plain, "1>2 2>3 3>1 1>3 | --format matrix"},
	{"edges under a header", "from,to,n\n0,1,1\n1,0,1\n1,2,0\n", plain, "0>1 1>0 1>2"},
	{"a given format", "1 2\n3 4\n", Options{Format: "matrix", Weight: "weight"}, "0>0:1 0>1:2 1>0:3 1>1:4"},
	{"infinity", ",a,b\na,0,inf\nb,1,0\n", plain, "a>b b>a | write 0"},
	{"a word", ",a,b\na,0,1\nb,x,0\n", plain, "error: line 3"},
	{"names as R writes them", "\"\",X1,New.York\n1,0,1\nNew York,0,0\n", plain, "1>New York"},
	{"a misspelt name", ",a,b,c,d,e\na,0,1,0,0,0\nb,0,0,1,0,0\nc,0,0,0,1,0\nd,0,0,0,0,1\nf,1,0,0,0,0\n", plain, "0>1 0>0 0>0 0>0 1>0 | looks like an adjacency matrix"},
	{"a row is lost", ",a,b,c\na,0,1,0\nb,1,0,1\n", plain, "error: cut short"},
	{"not square", "0 1 0\n0 0 0\n", Options{Format: "matrix"}, "error: no square matrix"},
}

func TestNamesSettleFormats(t *testing.T) {
	for _, c := range [][3]string{
		{"g.adjlist.GZ", "0 1 2\n1 0 2\n", "0>1 0>2 1>0 1>2"},
		{"g.lgl", "# 1\n2 1\n", "1-2"},
		{"g.graph", "3 0\n\n\n\n", "1 2 3"},
		{"g.graph", "1 2\n2 3\n3 1\n", "1>2 2>3 3>1"},
		{"g.csv", "D|c\n", "D>c"},
		{"g.gml", "a b\n", "a>b"},
	} {
		if f, err := Read(t.Context(), strings.NewReader(c[1]), c[0], plain); err != nil || f.Warnings != nil || spell(f.Graph) != c[2] {
			t.Errorf("%s with %q: got %+v, %v", c[0], c[1], f, err)
		}
	}
}
