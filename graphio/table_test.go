package graphio

import (
	"fmt"
	"io"
	"reflect"
	"strings"
	"testing"
)

func TestTables(t *testing.T) { runCases(t, tableCases) }

var tableCases = []readCase{
	{"one edge", "a b", plain, "a>b"},
	{"parallel edges and loops", "a b\na b\nb b\n", plain, "a>b a>b b>b"},
	{"numbers are names", "1 01\n01 1\n99999999999999999999 1\n", plain, "1>01 01>1 99999999999999999999>1"},
	{"tabs and spaces mixed", "1\t2\n2 3\n  3   1  \n", plain, "1>2 2>3 3>1"},
	{"a tab only before the weight", "a b\t1\nb a\t2\n", weighted, "a>b:1 b>a:2"},
	{"commas in the names of an edge list", "A,x B,y 2\nB,y A,x 3\n", weighted, "A,x>B,y:2 B,y>A,x:3"},
	{"spaces in the names of a CSV", "New York,Route 66\nRoute 66,New York\n", plain, "New York>Route 66 Route 66>New York"},
	{"spaces in the names of a TSV", "New York\tSan Jose\n", plain, "New York>San Jose"},
	{"a delimiter in doubt", "a,b c,d\n", plain, "a>b c | --delimiter"},
	{"a given delimiter", "a,b c,d\n", Options{Delimiter: ' '}, "a,b>c,d"},
	{"a given format", "a,b c,d\n", Options{Format: "edgelist"}, "a,b>c,d"},
	{"quotes in an edge list", "\"New York\" b 1\nb \"New York\" 2 # back\n", weighted, "New York>b:1 b>New York:2"},
	{"pipes", "a|b\nb|a\n", plain, "a>b b>a"},
	{"undirected", "a b\n", Options{Direction: Undirected}, "a-b"},
	{"Gephi's type", "Source,Target,Type\na,b,Directed\nb,c,Undirected\nc,a,\n", plain, "a>b b-c c>a"},
	{"Gephi's type, overridden", "Source,Target,Type\na,b,Undirected\n", Options{Direction: Directed}, "a>b"},
	{"Gephi's words without a header", "a,b,Mutual\nb,a,directed\n", plain, "a-b b>a"},
	{"a misspelt type", "from,to,type\na,b,undirected\nb,a,undirectd\n", plain, "a-b b>a | line 3"},
	{"a missing end point", "from,to\na,#N/A\n", plain, "a>#N/A | missing end point"},
	{"a column called directed", "from,to,type,directed\na,b,fibre,FALSE\nb,a,fibre,TRUE\n", plain, "a-b b>a"},
	{"KONECT", "% sym positive\n1 2 5 1100000000\n2 3 6 1100000001\n", weighted, "1-2:5 2-3:6"},
	{"KONECT, directed", "% asym unweighted\n1 2\n", plain, "1>2"},
	{"KONECT, bipartite", "% bip unweighted\n1 1\n1 2\n", plain, "L1-R1 L1-R2"},
	{"SNAP", "# Undirected graph: x.txt\n1 2\n", plain, "1-2"},
	{"a comment on direction", "# these roads are undirected\n1 2\n", plain, "1>2 | --undirected"},
	{"AS relationships", "1|2|-1|bgp\n2|3|0|bgp\n", plain, "1>2 2-3"},
	{"links listed both ways", "a b\nb a\nb c\nc b\na c\nc a\n", Options{Direction: Undirected}, "a-b b-a b-c c-b a-c c-a | both directions"},

	{"comments", "# one\n% two\na b # three\n#\nb a #four\n", plain, "a>b b>a"},
	{"# inside names", "C# F#\nF# a#1\n", plain, "C#>F# F#>a#1"},
	{"# starting names", "#go #rust\n#rust c\nc #go\n# a comment\n", plain, "#go>#rust #rust>c c>#go"},
	{"# starting a name under a header", "from,to\n#1,b\nb,c\n", plain, "#1>b b>c | line 2"},
	{"a row commented out", "from,to\na,b\n#b,a\n", plain, "a>b | read as a comment"},
	{"a column called #", "#,from,to\n1,a,b\n2,b,a\n", plain, "a>b b>a"},
	{"a spreadsheet's error is no comment", "a b 1\nb a #DIV/0!\n", filled, `error: line 2: the weight "#DIV/0!"`},

	{"NetworkX", "a b {'weight': 2, 'x': 'p, q}'}\nb c {}\nc a {'x': [1, 2], 'weight': np.float64(1e-3)}\na c {'weight': None}", filled, "a>b:2 b>c:9 c>a:0.001 a>c:9"},
	{"NetworkX with commas", "a,b,{'weight': 2, 'x': \"it's\"}\n", weighted, "a>b:2"},
	{"NetworkX cut short", "a b {'weight': 2}\nb a {'weight': 3", filled, "error: line 2"},
	{"NetworkX malformed", "a b {'weight' 2}\n", plain, "error: malformed"},

	{"usual header", "Source,TARGET\na,b\n", plain, "a>b"},
	{"reordered header", "id;dst;src\n1;a;b\n", plain, "b>a"},
	{"longer names", "id,to_city,from_city\n1,a,b\n", plain, "b>a"},
	{"header of an edge list", "tail head weight\n1 2 3\n", weighted, "1>2:3"},
	{"header in a comment", "# ToNodeId\tFromNodeId\n1\t2\n", plain, "2>1"},
	{"a comment that is no header", "# trips from to\n1 2 3\n", plain, "1>2"},
	{"unknown header over numbers", "x,y,km\na,b,3\nb,a,4\n", Options{Cost: "KM"}, "a>b$3 b>a$4"},
	{"unknown header over ids", "left right\n1 2\n2 1\n", plain, "1>2 2>1 | --no-header"},
	{"unknown header over names", "left,right\na,b\nb,a\n", plain, "error: --header or --no-header"},
	{"lone edges", "left,right\nup,down\n", plain, "left>right up>down | --header"},
	{"a lone first edge", "a b\nc d\nd c\n", plain, "a>b c>d d>c | --header"},
	{"a star under an unknown header", "p,q,km\nx,y,1\nx,z,2\n", plain, "x>y x>z"},
	{"a given header", "left,right\na,b\nb,a\n", Options{Header: WithHeader}, "a>b b>a"},
	{"no header given", "source,target\na,b\n", Options{Header: NoHeader}, "source>target a>b"},
	{"nodes u and v", "u v\nv w\n", plain, "u>v v>w"},
	{"nodes source and target", "source,target\ntarget,a\na,source\n", plain, "error: --header or --no-header"},
	{"nodes source and target with weights", "source target 5\ntarget source 2\n", weighted, "source>target:5 target>source:2"},
	{"nodes source and target under a header", "source,target,w\nsource,a,1\na,target,2\n", plain, "source>a a>target"},
	{"an edge from source to target further down", "a source\nsource target\ntarget a\n", plain, "a>source source>target target>a"},
	{"a bad weight in the first row", "a,b,oops\nb,c,1\nc,a,2\n", weighted, "error: line 1"},
	{"the same, with its names far below", "x,y,oops\n" + strings.Repeat("a,b,1\nb,a,1\n", 300) + "a,x,1\n", plain, "error: --header or --no-header"},
	{"two pairs of end points", "from,to,source,target\n1,2,a,b\n", plain, "error: --from and --to"},
	{"unclear end points", "kind,p,q,km\nx,a,b,5\nx,b,a,6\n", plain, "error: --from and --to"},
	{"a column of ids", "id,p,q,km\n1,a,b,5\n2,b,a,6\n", plain, "a>b b>a"},
	{"a column that counts the rows", "id,p,q\n0,0,1\n1,1,0\n2,0,1\n", plain, "0>1 1>0 0>1 | to number or date the rows"},
	{"ids with gaps", "id,p,q\n1,1,2\n3,2,1\n5,1,2\n8,2,1\n", plain, "1>2 2>1 1>2 2>1 | --from and --to"},
	{"a time before the ends", "t,p,q\n1,1,2\n1,2,1\n", plain, "1>2 2>1 | --from and --to"},
	{"the same without a header", "0,0,1\n1,0,2\n2,1,2\n3,2,0\n4,2,0\n", plain, "0>0 1>0 2>1 3>2 4>2 | counts the rows"},
	{"a tree", "id,parent,weight\n1,0,1\n2,1,1\n3,1,2\n4,2,1\n", plain, "1>0 2>1 3>1 4>2"},
	{"the index of pandas", ",p,q\n7,0,1\n9,1,0\n", plain, "0>1 1>0"},
	{"an index saved twice", ",Unnamed: 0,p,q\n0,0,a,b\n1,1,b,a\n", plain, "a>b b>a"},
	{"an index and unnamed columns", ",0,1,2\n0,5,6,1\n1,6,5,1\n", Options{Weight: "4"}, "5>6:1 6>5:1"},
	{"the row names of R", "\"p\" \"q\" \"km\"\n\"1\" a b 5\n\"2\" b a 6\n", Options{Weight: "km"}, "a>b:5 b>a:6"},
	{"numbered columns over names", "0,1\na,b\nb,a\n", plain, "a>b b>a"},
	{"numbered columns over numbers", "0,1,2\n1,2,5\n2,0,5\n2,1,5\n", plain, "0>1 1>2 2>0 2>1 | --header"},
	{"an empty margin", ",,p,q,km\n,,a,b,1\n,,b,a,1\n", plain, "a>b b>a"},
	{"a period", "router,peer,valid_from,valid_to\na,b,1,2\nb,a,2,3\n", plain, "a>b b>a"},
	{"years called from and to", "p,q,from,to\na,b,2019,2020\nb,a,2020,2021\n", plain, "a>b b>a"},
	{"nodes that look like years", "from,to\n2019,2020\n2020,2019\n", plain, "2019>2020 2020>2019"},
	{"ports beside sites", "site_a,site_b,src_port,dst_port\na,b,1,2\nb,a,2,1\n", plain, "a>b b>a"},
	{"ports beside other names", "router,peer,src_port,dst_port\na,b,1,2\nb,a,2,1\n", plain, "1>2 2>1 | --from and --to"},
	{"coordinates beside ends", "from_lat,to_lat,from_id,to_id\n1.5,2.5,a,b\n", plain, "a>b"},
	{"twins further on", "owner,km,site_a,site_z\nx,1,a,b\nx,2,b,a\n", plain, "a>b b>a | read as a header"},
	{"ids beside names", "id,p,q\n1,a,b\n2,b,a\n", plain, "a>b b>a"},
	{"a list of nodes", "1 a\n2 b\n3 a\n4 c\n", plain, "1>a 2>b 3>a 4>c | never a head"},
	{"a star", "1 a\n2 a\n3 a\n4 a\n", plain, "1>a 2>a 3>a 4>a"},
	{"a size line", "3 3 3\n1 2 1\n2 3 1\n3 1 1\n", plain, "3>3 1>2 2>3 3>1 | numbers of nodes and edges"},
	{"unclear end points without a header", "x,1,a,b\ny,2,b,a\n", plain, "error: columns 3 and 4"},
	{"named end points", "id,p,q\n1,a,b\n", Options{From: "P", To: "q"}, "a>b"},
	{"numbered end points", "x,1,a,b\ny,2,b,a\n", Options{From: "4", To: "3", Weight: "2"}, "b>a:1 a>b:2"},
	{"unknown end point", "id,p,q\n1,a,b\n", Options{From: "p", To: "r"}, `error: one of "id", "p", "q"`},
	{"one column for both ends", "a,b\n", Options{From: "2"}, "error: both end points"},
	{"joined files", "from,to\na,b\n\ufefffrom,to\nb,a\n", plain, "a>b b>a | line 3"},
	{"only a header", "from,to\n", plain, "error: empty"},
	{"counts above the edges", "3 3\n1 2\n2 3\n3 1\n", plain, "3>3 1>2 2>3 3>1 | numbers of nodes and edges"},

	{"as a spreadsheet saves it", "\ufeffsep=;\r\nLinks, 2024;;\r\n;;\r\n From ; To ; Weight \r\n a ; \"b;\"\"c\"\"\" ; 1,5 \r\n;;\r\n\r\nd;a;2;\r\n", weighted, `a>b;"c":1.5 d>a:2`},
	{"title above an edge list", "Links from north to south\nsource target\na b\n", plain, "a>b"},
	{"title above an unknown header", "Links\nx,y,km\na,b,1\nb,a,1\n", plain, "a>b b>a"},
	{"title with a comma", "Links, as of 2024\nnode_a,node_b,km\nx,y,1\ny,x,2\n", plain, "x>y y>x"},
	{"title with spaces above a TSV", "Links as of 2024\np\tq\tkm\nx\ty\t1\ny\tx\t2\n", plain, "x>y y>x"},
	{"a title in doubt", "Links, as of 2024\np,q,km\nx,y,1\ny,x,2\n", plain, "x>y y>x | read as a title"},
	{"title as wide as the header", "Exported,Monday\nfrom,to\na,b\n", plain, "a>b | read as a title"},
	{"empty first column", ",from,to\n,a,b\n", plain, "a>b"},
	{"line break in a cell", "from,to,note\na,b,\"x\n# y\"\nc\n", plain, "error: line 4"},
	{"names that look alike", "Bern,Chur\nChur,bern\n", plain, "Bern>Chur Chur>bern | look alike"},
	{"ids that became floats", "1,2.0\n2,1\n", plain, "1>2.0 2>1 | look alike"},

	{"exact numbers", "a b 0.1\nb a 1E+3\na b inf\nb a 0\n", weighted, "a>b:0.1 b>a:1000 a>b:inf b>a:0"},
	{"cost and count", "from,to,c,n\na,b,-2.5,1e6\n", Options{Cost: "c", Count: "4"}, "a>b$-2.5*1000000"},
	{"exact spelling wins", "from,to,W,w\na,b,1,2\n", Options{Weight: "w"}, "a>b:2"},
	{"two columns of one name", "from,to,w,w\na,b,1,2\n", Options{Weight: "w"}, "error: several columns"},
	{"decimal comma", "a;b;1,250\nb;a;2\n", weighted, "a>b:1.25 b>a:2"},
	{"decimal comma with tabs", "a\tb\t1,250\nb\ta\t0,5\n", weighted, "a>b:1.25 b>a:0.5"},
	{"decimal point with semicolons", "a;b;1.250\nb;a;0.5\n", weighted, "a>b:1.25 b>a:0.5"},
	{"groups", "a;b;1.234,5\nb;a;1 000\na;b;2.000.000\n", weighted, "a>b:1234.5 b>a:1000 a>b:2000000"},
	{"comma in doubt", "a,b,\"1,250\"\nb,a,2\n", weighted, `error: line 1: the number "1,250"`},
	{"point in doubt", "a;b;2,5\nb;a;1.250\n", weighted, "error: --decimal"},
	{"a given point", "a,b,\"1,250\"\nb,a,2.5\n", Options{Weight: "3", Decimal: '.'}, "a>b:1250 b>a:2.5"},
	{"a given comma", "a;b;2,5\nb;a;1.250\n", Options{Weight: "3", Decimal: ','}, "a>b:2.5 b>a:1250"},
	{"against the given comma", "a;b;2.5\n", Options{Weight: "3", Decimal: ','}, "error: not a number"},
	{"against the given point", "a;b;2,5\n", Options{Weight: "3", Decimal: '.'}, "error: not a number"},
	{"a decimal comma without quotes", "from,to,weight\na,b,1\nb,a,2,5\n", weighted, "error: line 3: the row has 4 cells"},
	{"the same without a header", "a,b,1\nb,a,2,5\n", Options{Weight: "3"}, "error: line 2: the row has 4 cells"},
	{"missing weight", "a b 1\nb c\n", weighted, `error: line 2: the weight is missing: the edge from "b" to "c"`},
	{"default weight", "from,to,weight\na,b,\nb,c\nc,a,1\n", filled, "a>b:9 b>c:9 c>a:1"},
	{"NaN is missing", "a b 1\nb a NaN\n", weighted, "error: line 2: the weight is missing"},
	{"NaN is filled", "a b 1\nb a NaN\n", filled, "a>b:1 b>a:9"},
	{"a word is no gap", "from,to,weight\na,b,n/a\n", filled, "error: not a number"},
	{"negative weight", "a b 1\nb a -1\n", weighted, "error: line 2: the weight \"-1\" in \"weight\" is negative"},
	{"infinite cost", "a b inf\n", Options{Cost: "3"}, "error: infinite"},
	{"fractional count", "a b 1.5\n", Options{Count: "3"}, "error: whole number"},
	{"huge exponent", "a b 1e999999999\n", weighted, "error: too many digits"},
	{"unknown attribute", "from,to,km,kind\na,b,1,x\n", filled, `error: one of "km", "kind"`},
	{"an end point for a weight", "1 2\n", Options{Weight: "2"}, "error: holds end points"},

	{"one cell", "a b\nc\n", plain, "error: line 2"},
	{"empty end point", "from,to\na,\n", plain, "error: line 2"},
	{"short row", "from,to,w\na,b\nb,a,1\n", plain, "a>b b>a | line 2"},
	{"cut short", "from,to,w\na,b,1\nb,a", plain, "error: cut short"},
	{"open quote", "from,to\na,\"b\nb,a\n", plain, "error: line 2: a quote opens"},
	{"text after a quote", "from,to\na,b\n\"b\"c,a\n", plain, "error: line 3"},
	{"a space in a name", "a b\nb New York\nb a\n", plain, "error: line 2"},
	{"spaces in most names", "New York a 1\nNew York b 2\na b 3\n", plain, "error: line 3"},
	{"only attributes", "a b {}\n {}\n", plain, "error: line 2"},
	{"ragged rows", "1 2 3 4\n2 3\n2 1 4\n", plain, "error: --format adjlist"},
	{"Trivial Graph Format", "1 a\n2 b\n#\n1 2\n", plain, "error: the formats are"},
	{"prose", "Dear all,\nhere is the network that we spoke of.\nBest wishes\n", plain, "error: the formats are"},
	{"a line of prose", "This is not a graph file at all.\n", plain, "error: the formats are"},
	{"a list of words", "one\ntwo\n", plain, "error: the formats are"},
	{"YAML", "nodes:\n  - a\n  - b\nedges:\n  - [a, b]\n", plain, "error: the formats are"},
	{"only comments", "# nothing\n", plain, "error: empty"},
}

// TestRowsBeyondTheSample checks what the start of a table cannot foretell.
func TestRowsBeyondTheSample(t *testing.T) {
	var start strings.Builder
	const rows = 40_000
	for i := range rows {
		fmt.Fprintf(&start, "v%d %d\n", i%977, i*7919%1000003)
	}
	for last, want := range map[string]string{
		"v1 x 5\n":   "",
		"v1 x y\n":   "line 40001: the row has 3 cells",
		"v1\n":       "line 40001: the row has only",
		"v1 \x00\n":  "line 40001: there is a zero byte",
		"v1 x 1 2\n": "line 40001: the row has 4 cells",
	} {
		f, err := readText(t, start.String()+last, filled)
		if want != "" {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%q: got the error %v, want %q", last, err, want)
			}
			continue
		}
		if err != nil {
			t.Fatal(err)
		}
		g := f.Graph
		for i, e := range g.Edges[:rows] {
			if g.Nodes[e.From] != fmt.Sprint("v", i%977) || g.Nodes[e.To] != fmt.Sprint(i*7919%1000003) {
				t.Fatalf("edge %d is from %s to %s", i, g.Nodes[e.From], g.Nodes[e.To])
			}
		}
		if len(g.Nodes) != 977+rows+1 || g.Weights[0].String() != "9" || g.Weights[rows].String() != "5" {
			t.Errorf("got %d nodes, and weights from %v to %v", len(g.Nodes), g.Weights[0], g.Weights[rows])
		}
	}
}

func TestThreadsChangeNothing(t *testing.T) {
	// The repeated header makes the parser wait for the names so far.
	text := string(templates[1].write(50_000))
	text += "source,target,weight\n" + text[strings.Index(text, "router"):]
	one, err := readText(t, text, Options{Weight: "weight", Threads: 1})
	if err != nil || len(one.Graph.Edges) != 100_000 {
		t.Fatal(err)
	}
	if all, err := readText(t, string(zipped([]byte(text))), weighted); err != nil || !reflect.DeepEqual(one, all) {
		t.Errorf("the files differ: %v", err)
	}
}

func TestFewNodesInManyRows(t *testing.T) {
	f, err := readText(t, strings.Repeat("0,1,a,b\n1,0,b,c\n", 500), plain)
	if err != nil || len(f.Warnings) != 1 || !strings.Contains(f.Warnings[0], "only 2 nodes in 1000 rows") {
		t.Errorf("got %+v, %v", f.Warnings, err)
	}
}

// TestMisjudgedSize reads tables whose rows are more, and fewer, than a few blocks suggest.
func TestMisjudgedSize(t *testing.T) {
	comments := strings.Repeat("# "+strings.Repeat("x", 900)+"\n", 300)
	for _, text := range []string{"a b 1\nb a 2\n" + comments, strings.Repeat("a b 1\nb a 2\n", 300) + comments} {
		want, _ := Read(t.Context(), io.MultiReader(strings.NewReader(text)), "in", weighted)
		if got, err := readText(t, text, weighted); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("got another graph, or %v", err)
		}
	}
}
