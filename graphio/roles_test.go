package graphio

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestRoles(t *testing.T) {
	var (
		length      = Options{Length: "ms"}
		risk        = Options{Risk: "duct"}
		nodes       = Options{NodeWeight: "price"}
		nodesOrNine = Options{NodeWeight: "price", DefaultWeight: &nine}
	)
	runCases(t, []readCase{
		{"lengths", "from,to,ms\na,b,0\nb,a,2.5\n", length, "a>b~0 b>a~2.5"},
		{"an infinite length", "from,to,ms\na,b,inf\n", length, "error: infinite"},
		{"a negative length", "from,to,ms\na,b,-1\n", length, "error: negative"},
		{"a missing length", "from,to,ms\na,b,1\nb,a,\n", Options{Length: "ms", DefaultWeight: &nine}, "error: line 3: the length is missing"},

		{"groups", "from,to,duct\na,b, x ; y;x;\nb,a,\na,b,3\nb,a\n", risk, `a>b["x" "y"] b>a[] a>b["3"] b>a[]`},
		{"groups without a header", "a,b,x;y\na,d,x;z\n", Options{Risk: "3"}, `a>b["x" "y"] a>d["x" "z"]`},
		{"many groups in an edge list", "a b 1;2;3\nb c 2;1;3\n", Options{Risk: "3"}, `a>b["1" "2" "3"] b>c["2" "1" "3"]`},
		{"groups between semicolons", "from;to;duct\na;b;\"x;y\"\n", risk, `a>b["x" "y"]`},
		{"the same without quotes", "from;to;duct\na;b;x;y\n", risk, "error: double quotes"},
		{"a list from Python", "a b {'duct': ['x', 3]}\nb a {'duct': []}\n", risk, `a>b["x" "3"] b>a[]`},
		{"a list in JSON", nodeLinks(`"a"`, `{"source": "a", "target": "a", "duct": ["x", 3]}, {"source": "a", "target": "a"}`), risk, `a>a["x" "3"] a>a[]`},
		{"an object in JSON", nodeLinks(`"a"`, `{"source": "a", "target": "a", "duct": {"x": 1}}`), risk, "error: nested"},
		{"a list in GML", `graph [ node [ id 1 ] edge [ source 1 target 1 duct "_networkx_list_start" duct "x" ] edge [ source 1 target 1 duct "x" duct 2 ] ]`, risk, `1-1["x"] 1-1["x" "2"]`},
		{"no such attribute", "from,to,km\na,b,1\n", risk, `error: give --risk one of "km"`},
		{"no groups", "from,to,duct\na,b,\n", risk, "a>b[] | empty throughout"},

		{"GraphML", graphml(`<key id="p" for="node" attr.name="Price"><default>4</default></key>`, `<node id="c"><data key="p">inf</data></node>`), nodes, "a=4 b=4 c=inf"},
		{"GML", "graph [ node [ price 2.5 id 1 ] node [ id 2 ] ]", nodesOrNine, "1=2.5 2=9"},
		{"DOT", "graph { a node [price=1] b a { node [price=2] c -- b } d, e [price=3] f }", nodesOrNine, "c-b a=9 b=1 c=2 d=3 e=3 f=1"},
		{"JSON", nodeLinks(`{"id": "a", "price": 0}, "b"`, ""), nodesOrNine, "a=0 b=9"},
		{"Pajek", "*Vertices 2\n1 a 0.0 0.0 ellipse price 3\n2 b price 4\n*Arcs\n", nodes, "1=3 2=4"},
		{"Pajek's vector", "*Vertices 2\n*Arcs\n*Vector price\n*Vertices 2\n3\n4\n", nodes, "1=3 2=4"},
		{"DIMACS", "p edge 2 0\nn 1 5\nn 2 6\n", Options{NodeWeight: "weight"}, "1=5 2=6"},
		{"a node without one", "graph [ node [ id 1 price 1 ] node [ id 2 ] ]", nodes, `error: the node "2" has no value`},
		{"a negative one", "graph [\nnode [ id 1 price -1 ] ]", nodes, "error: line 2"},
		{"a list is not missing", nodeLinks(`{"id": "a", "price": [1]}`, ""), nodesOrNine, "error: not a number"},
		{"an edge's attribute", "graph { a [size=1] a -- b [price=1] }", nodesOrNine, `error: give --node-weight one of "size"`},
		{"a table", "from,to,price\na,b,1\n", nodes, "error: the nodes of this csv file have none"},
	})
}

func TestReadWeights(t *testing.T) {
	for text, want := range map[string]string{
		"group,weight\nx,2.5\ny,inf\n":           "map[x:2.5 y:inf]",
		"1,2\n2,1\n":                             "map[1:2 2:1]",
		"x,inf\n":                                "map[x:inf]",
		"Ducts\nname;Preis\nNew York;2,5\n;\n":   "map[New York:2.5]",
		"# made by hand\nx 1\n\"y z\" 2 # old\n": "map[x:1 y z:2]",
		"group,weight\n":                         "map[]",
		"x,1\nx,2\n":                             "line 2: \"x\" has a second weight",
		"x,n/a\ny,1\n":                           "line 1: the weight \"n/a\"",
		"x,1\ny,-1\n":                            "negative",
		"x,1\ny\n":                               "line 2: the row should be",
		"x,1\ny,1,2\n":                           "line 2: the row should be",
		"x,1\n#y,2\n":                            "line 2: the line may be a comment",
		"x,\"1,250\"\n":                          "--decimal",
		"":                                       "empty",
	} {
		path := filepath.Join(t.TempDir(), "weights")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		weights, err := ReadWeights(t.Context(), path, plain)
		if got := fmt.Sprint(weights); err == nil && got != want || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %s, %v; want %s", text, got, err, want)
		}
	}
}
