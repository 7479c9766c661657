package graphio

import "testing"

func TestGraphML(t *testing.T)      { runCases(t, graphMLCases) }
func TestGML(t *testing.T)          { runCases(t, gmlCases) }
func TestDOT(t *testing.T)          { runCases(t, dotCases) }
func TestJSON(t *testing.T)         { runCases(t, jsonCases) }
func TestDIMACS(t *testing.T)       { runCases(t, dimacsCases) }
func TestMatrixMarket(t *testing.T) { runCases(t, mtxCases) }
func TestPajek(t *testing.T)        { runCases(t, pajekCases) }
func TestSNDlib(t *testing.T)       { runCases(t, sndlibCases) }
func TestSNDlibXML(t *testing.T)    { runCases(t, sndlibXMLCases) }
func TestTNTP(t *testing.T)         { runCases(t, tntpCases) }

func graphml(keys, body string) string {
	return "<graphml>" + keys + "\n<graph edgedefault='directed'><node id='a'/><node id='b'/>\n" + body + "</graph></graphml>"
}

const weightKey = `<key id="d0" for="edge" attr.name="Weight" attr.type="integer"><default>4</default></key>`

var graphMLCases = []readCase{
	{"parallel edges and an isolated node", graphml("", `<edge source="a" target="b"/><edge source="a" target="b"/><node id="c"/>`), plain, "a>b a>b c"},
	{"key default", graphml(weightKey, `<edge source="a" target="b"/><edge source="b" target="a"><data key="d0"> 2 </data></edge>`), filled, "a>b:4 b>a:2"},
	{"default for all", graphml(`<key id="weight"><default>4</default></key>`, `<edge source="a" target="b"/>`), weighted, "a>b:4"},
	{"a node's key is no edge's", graphml(`<key id="weight" for="node"><default>4</default></key>`, `<edge source="a" target="b"/>`), weighted, "error: no attribute"},
	{"two keys of one name", graphml(weightKey+`<key id="d1" for="edge" attr.name="Weight"/>`, `<edge source="a" target="b"><data key="d1"><![CDATA[2.5]]></data></edge>`), weighted, "a>b:2.5"},
	{"a bad weight is no default", graphml(weightKey, "<edge source='a' target='b'>\n<data key='d0'>x</data></edge>"), filled, "error: line 4"},
	{"mixed", graphml("", `<edge source="a" target="b" directed="false"/><edge source="b" target="a"/>`), plain, "a-b b>a"},
	{"mixed, overridden", graphml("", `<edge source="a" target="b" directed="false"/>`), Options{Direction: Directed}, "a>b"},
	{"nested", graphml("", `<node id="g"><graph edgedefault="undirected"><node id="g::x"/><edge source="g::x" target="a"/></graph></node><edge source="b" target="g::x"/>`), plain, "g::x-a b>g::x g"},
	{"a graph in an edge", graphml(weightKey, `<edge source="a" target="b"><data key="d0">1</data><graph><edge source="b" target="a"/></graph></edge>`), weighted, "a>b:1 b>a:4"},
	{"edges first, ports and entities", graphml("", `<edge source="a" target="&lt;&#233;" targetport="p"/><node id="&#x3c;é"><port name="p"/></node>`), plain, "a><é b"},
	{"prefixes, comments and a document type", `<?xml version="1.0"?><!DOCTYPE g:graphml SYSTEM "g>.dtd" [<!-- ' --><!ELEMENT a (b)>]><g:graphml xmlns:g="x"><g:graph edgedefault="undirected"><!-- <g:node id="b"/> --><g:node id="a"/></g:graph></g:graphml>`, plain, "a"},
	{"declared encoding", "<?xml version='1.0' encoding='ISO-8859-2'?>" + graphml("", "<node id='\xb3'/>"), plain, "a b ł"},
	{"no edgedefault", `<graphml><graph><node id="a"/><edge source="a" target="a"/></graph></graphml>`, plain, "a>a | --undirected"},
	{"external entity", `<!DOCTYPE graphml [<!ENTITY x SYSTEM "other.txt">]>` + graphml("", `<node id="&x;"/>`), plain, `error: the entity "&x;"`},
	{"undeclared node", graphml("", `<edge source="a" target="z"/>`), plain, `error: line 3: an edge ends at the node "z"`},
	{"repeated id", graphml("", `<node id="a"/>`), plain, "error: line 3: a second node"},
	{"no target", graphml("", `<edge source="a"/>`), plain, `error: no attribute "target"`},
	{"one key for two types", graphml(`<key id="w" for="edge" attr.name="weight" attr.type="long"/><key id="w" for="edge" attr.name="weight" attr.type="double"/>`, `<edge source="a" target="b"><data key="w">2</data></edge>`), weighted, "a>b:2"},
	{"one key for two names", graphml(`<key id="w" for="edge" attr.name="km"/><key id="w" for="edge" attr.name="ms"/>`, ""), plain, "error: second key"},
	{"igraph's missing value", graphml(`<key id="weight" for="edge"/>`, `<edge source="a" target="b"><data key="weight">NaN</data></edge>`), filled, "a>b:9"},
	{"hyperedge", graphml("", `<hyperedge/>`), plain, "error: hyperedge"},
	{"two graphs", graphml("", `</graph><graph>`), plain, "error: second graph"},
	{"wrong end tag", graphml("", `<node id="c"></edge>`), plain, "error: does not close"},
	{"XGMML", `<?xml version="1.0"?><graph><node/></graph>`, plain, "error: the formats are"},
	{"a root with only a prefix", "<g:></g:>", plain, "error: the formats are"},
	{"HTML", "<!DOCTYPE html>\n<html><body>Not found</body></html>", plain, "error: the formats are"},
}

var gmlCases = []readCase{
	{"undirected by default", "Creator \"x\"\ngraph\n[ node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 ] edge [ source 1 target 2 ] ]", plain, "1-2 1-2 3"},
	{"directed at the end", "graph [ edge [ target 1 source 02 ] node [ id 1 ] node [ id 2 ] directed 1 ]", plain, "2>1"},
	{"repeated labels", `graph [ node [ id 1 label "x" ] node [ id 2 label "x" ] ]`, plain, "1 2"},
	{"numbers", "graph [ node [ id 1 ] edge [ source 1 target 1 weight 1.5E-3 ] edge [ source 1 target 1 weight 1e+10 ] edge [ source 1 target 1 weight +INF ] edge [ source 1 target 1 weight \"7\" ] ]", weighted, "1-1:0.0015 1-1:10000000000 1-1:inf 1-1:7"},
	{"strings", "graph [ # ]\n node [ id \"[a] &quot;&amp;&#233;&uuml; AT&T # \\\" ] ]", plain, `[a] "&éü AT&T # \`},
	{"nested keys are not the edge's", "graph [ node [ id 1 graphics [ id 7 ] ] edge [ graphics [ source 5 width 3 ] source 1 target 1 ] ]", Options{Weight: "graphics.width"}, "1-1:3"},
	{"a list is no gap", "graph [ node [ id 1 ] edge [ source 1 target 1 weight [ a 1 ] ] ]", filled, "error: not a number"},
	{"two weights", "graph [ node [ id 1 ] edge [ source 1 target 1 weight 1 weight 2 ] ]", weighted, "error: two values"},
	{"two spellings", "graph [ node [ id 1 ] edge [ source 1 target 1 weight 1 ] edge [ source 1 target 1 Weight 2 ] ]", weighted, "1-1:1 1-1:2 | whichever"},
	{"missing weight", "graph [ node [ id 1 ]\nedge [ source 1 target 1 ]\nedge [ source 1 target 1 weight 1 ] ]", weighted, "error: line 2: the weight is missing"},
	{"undeclared node", "graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", plain, "error: line 2"},
	{"lost bracket", "graph [ node [ id 1\nnode [ id 2 ] ] ]", plain, "error: line 2"},
	{"extra bracket", "graph [ node [ id 1 ] ]\nnode [ id 2 ] ]", plain, "error: line 2"},
	{"empty", "graph [ ]", plain, "error: no nodes"},
	{"end points by option", "graph [ node [ id 1 ] ]", Options{From: "x"}, "1 | ignored"},
}

var dotCases = []readCase{
	{"chain", "digraph { a -> b -> c [weight=2] a -> b [weight=3][color=red]; d }", weighted, "a>b:2 b>c:2 a>b:3 d"},
	{"defaults and their scope", "digraph { a->b edge [weight=1] b->c { edge [weight=2] c->d { d->e } } e->f f->g [weight=3] }", filled, "a>b:9 b>c:1 c>d:2 d>e:2 e>f:1 f>g:3"},
	{"a subgraph opened again", "digraph { subgraph s { edge [weight=2] a } edge [weight=1] subgraph s { b->c } x -> subgraph s {} }", weighted, "b>c:2 x>a:1 x>b:1 x>c:1"},
	{"subgraphs as end points", "graph { {a b a} -- { c -- d [weight=1] } -- e [weight=2] }", weighted, "c-d:1 a-c:2 a-d:2 b-c:2 b-d:2 c-e:2 d-e:2"},
	{"a subgraph that grows within a statement", "digraph { a -> subgraph s { b } -> subgraph s { c } }", plain, "a>b a>c b>b b>c c>b c>c"},
	{"lists", "digraph { a, b -> c }", plain, "a>c b>c"},
	{"ports and loops", `digraph { a:p:n -> b:"q r"; a:s -> a:n }`, plain, "a>b a>a"},
	{"spellings of an id", "digraph { ab -> \"ab\" -> \"a\" + \"b\" -> <ab> -> \"a\\\nb\" }", plain, "ab>ab ab>ab ab>ab ab>ab"},
	{"escapes and numerals", `digraph { "x\"y" -> "z\\" -> -1.5 -> "node" -> 1.50 }`, plain, `x"y>z\\ z\\>-1.5 -1.5>node node>1.50`},
	{"comments and keywords", "/* a */ // b\n# 1 \"x\"\nDiGraph \"g\" { rankdir = LR; NODE [weight=5]; Graph [a=b] a -> /* x -> */ \"b//#\" }", plain, "a>b//#"},
	{"HTML label", "digraph { a [label=<<b>x -- y</b>>] }", plain, "a"},
	{"strict", "strict digraph { a->b [weight=1] b->a a->b [weight=2] edge [weight=3] a->b b->a [weight=4] a->a a->a }", weighted, "a>b:2 b>a:4 a>a:3"},
	{"strict and undirected", "strict graph { a--b b--a }", plain, "a-b"},
	{"exponent", "digraph { a->b [weight=1e3] a->b [weight=2.5e-1] }", weighted, "a>b:1000 a>b:0.25"},
	{"charset", "digraph { charset=\"Latin-1\" \xe9 -> \xc3\xa9 }", plain, "é>Ã©"},
	{"arrowheads", "digraph { a->b [dir=both] }", plain, `a>b | "dir"`},
	{"arrowheads in a graph", "graph { edge [dir=forward] a--b }", plain, `a-b | "dir"`},
	{"keys", "digraph { x->y a->b [key=k weight=1] b->a [key=k] c->a a->b [key=l] c->a a->b [key=k weight=2] }", filled, "x>y:9 a>b:2 b>a:9 c>a:9 a>b:9 c>a:9"},
	{"keys of links", "graph { a--b [key=0 weight=1] b--a [key=0] a--b }", filled, "a-b:1 a-b:9"},
	{"wrong operator", "graph {\na -> b }", plain, "error: line 2"},
	{"name starting with a digit", "digraph { 2a -> b }", plain, "error: double quotes"},
	{"bad default", "digraph {\nedge [weight=x]\na -> b }", filled, "error: line 2"},
	{"two graphs", "digraph { a } digraph { b }", plain, "error: one graph"},
	{"an edge list with a node called graph", "graph tree\ntree graph\n", plain, "graph>tree tree>graph"},
}

func nodeLinks(nodes, links string) string {
	return `{"directed": true, "nodes": [` + nodes + "],\n" + `"links": [` + links + "]}"
}

var jsonCases = []readCase{
	{"edges before nodes", `{"multigraph": false, "edges": [{"source": "a", "target": "b"}, {"source": "a", "target": "b"}], "graph": {"nodes": 7}, "nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}], "directed": false}`, plain, "a-b a-b c"},
	{"spellings of a number", nodeLinks(`{"id": 12}, {"id": 9007199254740993}, {"id": 9007199254740992.0}`, `{"source": 12.0, "target": 9007199254740993}, {"source": 1.2e1, "target": "12"}`), plain, "12>9007199254740993 12>12 9007199254740992"},
	{"escapes", nodeLinks(`{"id": "\u00e9\"\ud83d\ude00"}`, `{"source": "é\"😀", "target": "é\"😀"}`), plain, `é"😀>é"😀`},
	{"tuples", nodeLinks(`{"id": [0, 1]}`, `{"source": [0, 1.0], "target": [0,1]}`), plain, "[0,1]>[0,1]"},
	{"D3 positions", `{"nodes": [{"name": "x"}, {"name": "y"}], "links": [{"source": 1, "target": "x"}]}`, plain, "1-0 | --directed"},
	{"positions beside ids", nodeLinks(`{"id": "a"}, {"id": "b"}`, `{"source": 1, "target": 0}`), plain, "b>a"},
	{"positions beside numbers", nodeLinks(`{"id": 1}, {"id": 2}`, `{"source": 1, "target": 0}`), plain, "2>1 | positions"},
	{"ids before positions", nodeLinks(`{"id": 1}, {"id": 0}`, `{"source": 1, "target": 0}`), plain, "1>0"},
	{"NetworkX 1", `{"directed": true, "graph": [], "nodes": [{"id": 1}, {"id": 0}], "links": [{"source": 1, "target": 0}]}`, plain, "1>0 | NetworkX 1"},
	{"names or positions", nodeLinks(`{"name": 1}, {"name": 0}`, `{"source": 1, "target": 0}`), plain, "0>1 | may mean positions"},
	{"names that are no positions", nodeLinks(`{"name": 7}, {"name": 0}`, `{"source": 7, "target": 0}`), plain, "0>1"},
	{"names before nodes", `{"directed": true, "links": [{"source": "y", "target": "x"}], "nodes": [{"name": "x", "w": 1}, {"name": "y", "w": 2}]}`, Options{NodeWeight: "w"}, "1>0 0=1 1=2"},
	{"a name that comes twice", nodeLinks(`{"name": "x"}, {"name": "x"}`, `{"source": "x", "target": "x"}`), plain, "error: not declared"},
	{"a link's own direction", nodeLinks(`"a", "b"`, `{"source": "a", "target": "b", "directed": false}, {"source": "a", "target": "b"}`), plain, "a-b a>b"},
	{"only links", `[{"source": "a", "target": "b"}]`, plain, "a-b | --directed"},
	{"Cytoscape", `{"elements": {"edges": [{"data": {"source": 1, "target": "b", "weight": 2}}], "nodes": [{"data": {"id": "1"}}, {"data": {"id": "b"}}, {"data": {"id": "c"}}]}}`, weighted, "1>b:2 c"},
	{"Cytoscape, undirected", `{"elements": [{"data": {"id": "a"}}, {"data": {"id": "e", "source": "a", "target": "a"}}], "directed": false}`, plain, "a-a"},
	{"Cytoscape's bare list", `[{"group": "nodes", "data": {"id": "a", "source": "x", "target": "y"}}, {"data": {"source": "a", "target": "a", "directed": false}}]`, plain, "a-a"},
	{"Cytoscape's two lists", `{"nodes": [{"data": {"id": "a"}}], "edges": [{"data": {"source": "a", "target": "a", "risk": ["x", "y"]}}]}`, Options{Risk: "risk"}, `a>a["x" "y"]`},
	{"Cytoscape with tuples", `{"elements": {"nodes": [{"data": {"id": "(0, 1)", "value": [0, 1]}}], "edges": [{"data": {"source": [0, 1], "target": [0, 1]}}]}}`, plain, "(0, 1)>(0, 1)"},
	{"Cytoscape without a target", `{"elements": [{"group": "edges", "data": {"id": "e", "source": "a"}}]}`, plain, "error: target"},
	{"values", nodeLinks(`"a"`, `{"source": "a", "target": "a", "weight": Infinity}, {"source": "a", "target": "a", "weight": null}, {"source": "a", "target": "a", "weight": "0.10"}`), filled, "a>a:inf a>a:9 a>a:0.1"},
	{"nested value", nodeLinks(`"a"`, `{"source": "a", "target": "a", "load": {"source": 5, "peak": 2}}`), Options{Weight: "load.peak"}, "a>a:2"},
	{"other keys", nodeLinks(`"a", "b"`, `{"p": "a", "q": "b"}`), Options{From: "q", To: "p"}, "b>a"},
	{"NaN is missing", nodeLinks(`"a"`, `{"source": "a", "target": "a", "weight": NaN}`), weighted, "error: line 2"},
	{"a list is no gap", nodeLinks(`"a"`, `{"source": "a", "target": "a", "weight": [1]}`), filled, "error: not a number"},
	{"an object is no gap", nodeLinks(`"a"`, `{"source": "a", "target": "a", "weight": {}}`), filled, "error: not a number"},
	{"a number and a string that look alike", nodeLinks(`{"id": 1}, {"id": "1"}`, ""), plain, "error: second node"},
	{"undeclared node", nodeLinks(`"a"`, `{"source": "a", "target": "b"}`), plain, "error: line 2"},
	{"no target", nodeLinks(`"a"`, `{"source": "a"}`), plain, `error: no "target"`},
	{"trailing comma", nodeLinks(`"a",`, ""), plain, "error: expected a value"},
	{"other JSON", `{"features": {"nodes": []}}`, plain, "error: the formats are"},
	{"an array", `[[1, 2], [2, 1]]`, plain, "error: the formats are"},
	{"JSON lines", "{\"source\": 1, \"target\": 2}\n{\"source\": 2, \"target\": 1}\n", plain, "error: the formats are"},
}

var dimacsCases = []readCase{
	{"shortest paths", "c x\np sp 3 2\na 1 2 5\nc y\na 1 2 6\n", weighted, "1>2:5 1>2:6 3"},
	{"maximum flow", "p max 2 1\nn 1 s\nn 2 t\na 1 2 5", Options{Weight: "3"}, "1>2:5"},
	{"minimum cost", "p min 2 1\na 1 2 0 5 -3\n", Options{Weight: "capacity", Cost: "cost"}, "1>2:5$-3"},
	{"colouring", "p edge 2 1\ne 1 2\n", plain, "1-2"},
	{"both ways", "p edge 3 4\ne 1 2 5\ne 3 2 6\ne 2 1 5\ne 2 3 6\n", weighted, "1-2:5 2-3:6 | both directions"},
	{"both ways, counted once", "p edge 2 1\ne 1 2\ne 2 1\n", Options{Direction: Undirected}, "1-2"},
	{"both ways, as arcs", "p edge 2 2\ne 1 2\ne 2 1\n", Options{Direction: Directed}, "1>2 2>1"},
	{"parallel links", "p edge 2 2\ne 1 2 5\ne 2 1 6\n", weighted, "1-2:5 2-1:6"},
	{"some isolated nodes", "p sp 4 1\na 1 2 5\n", plain, "1>2 3 4"},
	{"fewer arcs", "p sp 2 2\na 1 2 5\n", plain, "error: line 1: the header declares 2 arcs, but the file has only 1"},
	{"more arcs", "p sp 2 0\na 1 2 5\n", plain, "error: declares 0 arcs"},
	{"undeclared node", "p sp 2 1\na 0 2 5\n", plain, `error: line 2: there is no node "0"`},
	{"no problem line", "c x\na 1 2 5\n", plain, "error: problem line"},
	{"satisfiability", "p cnf 2 1\n1 -2 0\n", plain, "error: the formats are"},
	{"an edge list with nodes c, p and a", "c p 1\np a 2\na c 3\n", plain, "c>p p>a a>c"},
}

const mtx = "%%MatrixMarket matrix "

var mtxCases = []readCase{
	{"general", mtx + "coordinate real general\n% x\n\n3 3 2\n1 2 .5\n2 1 0\n", weighted, "1>2:0.5 2>1:0 3"},
	{"symmetric", mtx + "COORDINATE pattern Symmetric\n2 2 2\n2 1\n2 2\n", plain, "2-1 2-2"},
	{"unsigned", mtx + "coordinate unsigned-integer general\n2 2 1\n1 2 3\n", weighted, "1>2:3"},
	{"both triangles", mtx + "coordinate pattern symmetric\n2 2 2\n2 1\n1 2\n", plain, "2-1 1-2 | --directed"},
	{"complex", mtx + "coordinate complex hermitian\n2 2 1\n2 1 3 4\n", Options{Weight: "real"}, "2-1:3"},
	{"array", mtx + "array integer general\n2 2\n0\n5\n6\n0.0\n", weighted, "2>1:5 1>2:6"},
	{"symmetric array", mtx + "array integer symmetric\n2 2\n1\n5\n6\n", weighted, "1-1:1 2-1:5 2-2:6"},
	{"skew array", mtx + "array integer skew-symmetric\n3 3\n1\n2\n3\n", weighted, "2-1:1 3-1:2 3-2:3"},
	{"a pattern has no weight", mtx + "coordinate pattern general\n2 2 1\n1 2\n", weighted, "error: the edges have none"},
	{"not square", mtx + "coordinate pattern general\n2 3 1\n1 2\n", plain, "error: square"},
	{"fewer entries", mtx + "coordinate pattern general\n2 2 2\n1 2\n", plain, "error: cut short"},
	{"bad banner", mtx + "coordinate\n2 2 1\n1 2\n", plain, "error: banner"},
}

var pajekCases = []readCase{
	{"arcs and edges", "% x\n*Network n\n*vertices 3\n1 \"a b\" 0.1 0.2\n2 \"a b\"\n*Arcs :1 \"r\"\n1 2 1.5 c Blue\n1 2 l \"x y\"\n*Edges\n2 1 3\n", filled, "1>2:1.5 1>2:9 2-1:3 3"},
	{"further attributes", "*Vertices 2\n*Arcs\n1 2 1.0 km 7\n", Options{Weight: "km"}, "1>2:7"},
	{"lists", "*Vertices 3\n*Arcslist\n1 2 3\n2\n*Edgeslist\n3 2\n", plain, "1>2 1>3 3-2"},
	{"matrix", "*Vertices 2\n*Matrix\n0 2\n3 0.0\n", weighted, "1>2:2 2>1:3"},
	{"two modes", "*Vertices 3 1\n*Matrix\n4 5\n", weighted, "1-2:4 1-3:5"},
	{"project", "*Network n\n*Vertices 2\n*Arcs\n1 2\n*Partition p\n*Vertices 2\n1\n2\n", plain, "1>2"},
	{"a word is no gap", "*Vertices 2\n*Arcs\n1 2 heavy\n", filled, "error: line 3"},
	{"short matrix", "*Vertices 2\n*Matrix\n0 2\n3\n", plain, "error: cut short"},
	{"short list of vertices", "*Vertices 3\n1 \"a\"\n", plain, "error: cut short"},
	{"undeclared node", "*Vertices 2\n*Arcs\n1 3\n", plain, "error: line 3"},
	{"no vertices", "*Arcs\n1 2\n", plain, "error: *Vertices"},
}

const sndlibNodes = "?SNDlib native format; type: network; version: 1.0\nMETA (\n unit = x\n)\nNODES (\n a ( 1 2 )\n b#1\n c\n)\n"

var sndlibCases = []readCase{
	{"links", sndlibNodes + "LINKS (\n L ( a b#1 ) 5 0 2 0 ( ) # x\n M (a b#1) 6 0 3 0 (10 1 40 2)\n)\nPATHS ( D ( P ( L ) ) )", Options{Weight: "pre_installed_capacity", Cost: "routing_cost"}, "a-b#1:5$2 a-b#1:6$3 c"},
	{"first module", sndlibNodes + "LINKS ( L ( a c ) 0 0 0 0 ( 10 1 40 2 ) )", Options{Weight: "module_capacity"}, "a-c:10 b#1"},
	{"both directions", sndlibNodes + "LINKS ( L ( a c ) 0 0 0 0 ( ) M ( c a ) 0 0 0 0 ( ) )", plain, "a-c c-a b#1 | --directed"},
	{"undeclared node", sndlibNodes + "LINKS (\n L ( a z ) 0 0 0 0 ( ) )", plain, "error: line 11"},
	{"too few numbers", sndlibNodes + "LINKS (\n L ( a c ) 0 ( ) )", plain, "error: four numbers"},
	{"no links", sndlibNodes, plain, "error: cut short"},
}

func sndlibXML(link string) string {
	return `<network><networkStructure><nodes><node id="a"/><node id="b"/></nodes><links><link>` + link + `</link></links></networkStructure></network>`
}

var sndlibXMLCases = []readCase{
	{"modules", sndlibXML(`<source>a</source><target> b </target><additionalModules><addModule><capacity>10</capacity></addModule><addModule><capacity>40</capacity></addModule></additionalModules>`), Options{Weight: "capacity", Cost: "module_capacity"}, "a-b:0$10"},
	{"no target", sndlibXML(`<source>a</source>`), plain, "error: target"},
	{"another kind of network", `<network><nodes/></network>`, plain, "error: the formats are"},
}

const tntpMetadata = "<NUMBER OF NODES> 2\n<NUMBER OF LINKS> 2\n<END OF METADATA>\n"

var tntpCases = []readCase{
	{"old names", tntpMetadata + "~ \tInit node \tTerm node \tCapacity (veh/h)\tFree Flow Time \t;\n1 2 5 1.5;\n2 1 6 2 ;\n", Options{Weight: "capacity", Cost: "free_flow_time"}, "1>2:5$1.5 2>1:6$2"},
	{"no names", tntpMetadata + "1 2 5 7\n2 1 6 8\n", Options{Weight: "length", Cost: "3"}, "1>2:7$5 2>1:8$6"},
	{"an unnamed column", tntpMetadata + "~\ti\tj\tcapacity\t;\n\t1\t2\t5\t7\t;\n\t2\t1\t6\t8\t;\n", Options{Weight: "capacity", Cost: "4"}, "1>2:5$7 2>1:6$8"},
	{"empty cells", tntpMetadata + "~\ti\tj\tb\tweight\t;\n\t1\t2\t\t7\t;\n\t2\t1\t6\t\t;\n", filled, "1>2:7 2>1:9"},
	{"unused nodes", "<NUMBER OF NODES> 5\n<NUMBER OF LINKS> 1\n<END OF METADATA>\n1 5 1 ;\n", plain, "1>5 | gives 5 nodes"},
	{"fewer links", tntpMetadata + "1 2 5 ;\n", plain, "error: line 2: the header declares 2 links"},
	{"a row cut short", tntpMetadata + "1 2 5 ;\n2 1 5", plain, "error: cut short"},
	{"trips", "<NUMBER OF ZONES> 2\n<END OF METADATA>\nOrigin 1\n", plain, "error: no network"},
}
