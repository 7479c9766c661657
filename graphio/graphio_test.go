package graphio

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// towns lists the files in testdata, which all hold one graph.
var towns = []struct {
	extension, format, weight string
	placed                    bool
}{
	{"txt", "edgelist", "weight", false}, {"edgelist", "edgelist", "weight", false},
	{"csv", "csv", "weight", false}, {"tsv", "tsv", "weight", false},
	{"graphml", "graphml", "weight", true}, {"gml", "gml", "weight", true},
	{"gv", "dot", "weight", true}, {"json", "json", "weight", true},
	{"gr", "dimacs", "weight", false}, {"max", "dimacs", "weight", false},
	{"mtx", "mtx", "weight", false}, {"net", "pajek", "weight", true},
	{"sndlib", "sndlib", "capacity", true}, {"xml", "sndlib-xml", "capacity", true},
	{"tntp", "tntp", "capacity", false}, {"gexf", "gexf", "weight", true}, {"cyjs", "cytoscape", "weight", true},
	{"lgf", "lgf", "weight", true}, {"graph", "repetita", "weight", true}, {"arrows", "arrows", "weight", false},
}

func townsText(t testing.TB, extension string) string {
	text, err := os.ReadFile("testdata/towns." + extension)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

func TestEveryFormatGivesOneAnswer(t *testing.T) {
	var (
		first   *arbcut.Graph
		covered []string
	)
	for _, c := range towns {
		f, err := ReadFile(t.Context(), "testdata/towns."+c.extension, Options{Weight: c.weight, Direction: Undirected})
		if err != nil {
			t.Fatal(err)
		}
		g := f.Graph
		if covered = append(covered, f.Format); first == nil {
			first = g
		}
		if f.Format != c.format || f.Warnings != nil || len(g.Nodes) != 5 || !slices.Equal(g.Edges, first.Edges) || fmt.Sprint(g.Weights) != fmt.Sprint(first.Weights) {
			t.Errorf("%s: got %s %s, %q", c.extension, f.Format, spell(g), f.Warnings)
		}
		// Genève hangs on links of 2.5, 0.1 and 0.2.
		if r, err := arbcut.Block(t.Context(), g, arbcut.Options{K: 1}); err != nil || r.Value.String() != "2.8" {
			t.Errorf("%s: got the answer %+v, %v", c.extension, r, err)
		}
		if !slices.Contains(f.Attributes, Attribute{c.weight, true}) {
			t.Errorf("%s: got the attributes %v", c.extension, f.Attributes)
		}
		if c.placed != (f.Positions != nil) || c.placed && (f.Positions[1] != Position{6.14, 46.2, true} || g.Nodes[1] != "Genève" && g.Labels[1] != "Genève") {
			t.Errorf("%s: got the positions %v and the labels %q", c.extension, f.Positions, g.Labels)
		}
	}
	// These cannot hold the towns, or have tests of their own.
	covered = append(covered, "adjlist", "digraph6", "graph6", "lgl", "matrix", "metis", "sparse6", "xlsx")
	if slices.Sort(covered); !slices.Equal(slices.Compact(covered), Formats()) {
		t.Errorf("the formats are %v", Formats())
	}
}

func encode(e encoding.Encoding) func(string) string {
	return func(text string) string {
		encoded, _ := e.NewEncoder().String(text)
		return encoded
	}
}

func TestWaysToSaveAFile(t *testing.T) {
	ways := map[string]func(string) string{
		"gzip":               func(s string) string { return string(zipped([]byte(s))) },
		"gzip in two parts":  func(s string) string { return string(zipped([]byte(s[:9]))) + string(zipped([]byte(s[9:]))) },
		"CRLF":               strings.NewReplacer("\n", "\r\n").Replace,
		"CR":                 strings.NewReplacer("\n", "\r").Replace,
		"no last line end":   strings.TrimSpace,
		"Ctrl-Z":             func(s string) string { return s + "\x1a" },
		"byte-order mark":    encode(unicode.UTF8BOM),
		"UTF-16":             encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16 with no BOM": encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"UTF-32":             encode(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
	}
	for _, c := range towns {
		text, o := townsText(t, c.extension), Options{Weight: c.weight}
		want, _ := readText(t, text, o)
		for name, save := range ways {
			o.Threads = 3 - max(o.Threads, 1)
			got, err := Read(t.Context(), iotest.HalfReader(strings.NewReader(save(text))), "in", o)
			if err != nil || !reflect.DeepEqual(got, want) {
				t.Errorf("%s, %s: got %+v, %v", c.extension, name, got, err)
			}
		}
	}
}

// TestWindowEdges moves the end of the first window through every byte of each file.
func TestWindowEdges(t *testing.T) {
	step := 41
	if testing.Short() {
		step = 197
	}
	for _, c := range towns {
		text, o := strings.ReplaceAll(townsText(t, c.extension), "\n", "\r\n"), Options{Weight: c.weight, Format: c.format}
		want, _ := readText(t, text, o)
		first, rest, _ := strings.Cut(text, "\n")
		if strings.Contains("edgelist csv tsv", c.format) {
			first, rest = text, text[len(first)+1:]
			want, _ = readText(t, first+rest, o)
		}
		for shift := 0; shift < len(rest); shift += step {
			got, err := readText(t, first+"\n"+strings.Repeat(" ", scan.Window-len(first)-shift)+"\n"+rest, o)
			if err != nil || !reflect.DeepEqual(got, want) {
				t.Fatalf("%s, shifted by %d: got %+v, %v", c.extension, shift, got, err)
			}
		}
	}
}

// TestFilesCutShort covers the formats that mark their end or give their size.
func TestFilesCutShort(t *testing.T) {
	for _, extension := range []string{"graphml", "gml", "gv", "json", "gr", "mtx", "xml", "tntp", "gexf", "cyjs", "graph"} {
		text := strings.TrimRight(townsText(t, extension), "\t;\n")
		for n := 21; n < len(text); n += 1 + 4*scan.OneIf(extension == "gexf" || extension == "cyjs") + 20*scan.OneIf(testing.Short()) {
			if f, err := readText(t, text[:n], plain); err == nil {
				t.Errorf("the first %d bytes of towns.%s gave %s", n, extension, spell(f.Graph))
			}
		}
	}
}

func TestEncodings(t *testing.T) {
	z := string(zipped([]byte("a b\nb a\n")))
	runCases(t, []readCase{
		{"Windows-1252", "caf\xe9,\x80\n", plain, "café>€ | Windows-1252"},
		{"a given encoding", "\xc4\xe0,b\n", Options{Encoding: "windows-1251"}, "Да>b"},
		{"an unknown encoding", "a b\n", Options{Encoding: "klingon"}, "error: no encoding"},
		{"two encodings", "café b\nb caf\xe9\n", plain, "error: line 2: the text is not valid UTF-8"},
		{"UTF-16 cut short", "\xff\xfea\x00 \x00b\x00c", plain, "error: not valid UTF-16"},
		{"control characters", "a\x1b[31m b\x07\n", plain, "a\x1b[31m>b\x07"},
		{"empty", "", plain, "error: in: the file is empty"},
		{"blank", "\ufeff \r\n", plain, "error: empty"},
		{"binary", "\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00\x03\x00", plain, "error: binary"},
		{"an old workbook", "\xd0\xcf\x11\xe0\x14\x00", plain, "error: save the sheet as CSV"},
		{"gzip cut short", z[:len(z)-3], plain, "error: cut short"},
		{"gzip damaged", z[:len(z)-5] + "xxxxx", plain, "error: damaged"},
		{"an unknown format", "a b\n", Options{Format: "xgmml"}, "error: the formats are"},
		{"the wrong format", "a b\n", Options{Format: "graphml"}, "error: expected an element"},
	})
}

func TestNodeData(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{`graph [ node [ id 1 label "A" Longitude 8 Latitude 47 graphics [ x 1 y 1 ] ] node [ id 2 Latitude 3 graphics [ x 1 y 1 ] ] ]`, `["A" ""] [{8 47 true} {0 0 false}] true`},
		{`graph [ node [ id 1 graphics [ x 5 y 7 ] ] ]`, `[] [{5 -7 true}] false`},
		{`{"nodes": [{"id": 0, "name": "R0", "pos": [188, 463]}], "edges": []}`, `["R0"] [{188 463 true}] false`},
		{`digraph { a [label="x\ny", pos="1,2!"] b [label="\N"] }`, `["x y" ""] [{1 2 true} {0 0 false}] false`},
		{`<graphml><key id="d" for="node" yfiles.type="nodegraphics"/><graph><node id="n0"><data key="d"><y:ShapeNode><y:Geometry x="3" y="4"/>
			<y:NodeLabel>Start<y:LabelModel> </y:LabelModel></y:NodeLabel></y:ShapeNode></data></node></graph></graphml>`, `["Start"] [{3 -4 true}] false`},
	} {
		f, err := readText(t, c.text, plain)
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprintf("%q %v %v", f.Graph.Labels, f.Positions, f.Geographic); got != c.want {
			t.Errorf("%s: got %s, want %s", c.text, got, c.want)
		}
	}
}

func TestAttributes(t *testing.T) {
	f, err := readText(t, "km;from;to;kind;mixed;none\n1,5;a;b;x;1;\n;b;a;y;z;\n", plain)
	if want := "[{km true} {kind false} {mixed false} {none false}]"; err != nil || fmt.Sprint(f.Attributes) != want {
		t.Errorf("got %v, %v; want %s", f, err, want)
	}
}

// An endless reader repeats its text.
type endless string

func (e endless) Read(p []byte) (int, error) {
	return copy(p, bytes.Repeat([]byte(e), max(1, len(p)/len(e)))), nil
}

func TestLimits(t *testing.T) {
	var many strings.Builder
	for i := range 15_000 {
		fmt.Fprint(&many, i, " ")
	}
	long := strings.Repeat("x", scan.MaxName)
	for _, text := range []string{long + " b\n", "from,to\n" + long + ",b\n", "#" + long + "\na b\n"} {
		if f, err := readText(t, text, plain); err != nil || len(f.Graph.Edges) != 1 || f.Graph.Nodes[1] != "b" {
			t.Errorf("%.20q, with 1 MiB: %v", text, err)
		}
	}
	for _, c := range []struct{ start, forEver, want string }{
		{"p sp 50000001 1\n", "", "50 million"},
		{"p sp 50000000 1\na 1 2 3\n", "", "limit of 250,000"},
		{"*Vertices 50000000\n*Arcs\n1 2\n", "", "limit of 250,000"},
		{mtx + "coordinate pattern general\n50000000 50000000 1\n1 2\n", "", "limit of 250,000"},
		{":~~?AAAAA\n", "", "limit of 250,000"},
		{">>graph6<<~~?AAAAA\n", "", "cut short"},
		{"NODES 50000000\nlabel x y\na 0 0\n", "", "cut short"},
		{"digraph { {" + many.String()[:9000] + "} -> {" + many.String()[:9000] + "} }", "", "limit of 250,000"},
		{"p sp 5 200000001\n", "", "200 million"},
		{"p sp 99999999999999999999999 1\n", "", "50 million"},
		{"p sp 50000000 200000000\na 50000000 1 1\n", "", "cut short"},
		{"*Vertices 50000000\n50000000 \"last\" 1 1\n*Matrix\n1\n", "", "cut short"},
		{mtx + "array real general\n50000000 50000000\n1\n", "", "cut short"},
		{"digraph { {" + many.String() + "} -> {" + many.String() + "} }", "", "200 million"},
		{"a x" + long + "\n", "", "1 MiB"},
		{"", "x", "1 MiB"},
		{"graph [ node [ id 1 label \"x" + long + "\" ] ]", "", "1 MiB"},
		{"a b\nb ", "x", "1 MiB"},
		{"a,b\nb,\"", "xxxxxxx\n", "never closes"},
		{"digraph { \"", "x", "1 MiB"},
		{`{"nodes": ["`, "x", "1 MiB"},
		{"<graphml><graph><node id='", "x", "1 MiB"},
		{"digraph ", "{", "256"},
		{"graph [ ", "a [ ", "256"},
		{`{"graph": `, "[", "256"},
		{"<graphml>", "<a>", "256"},
		{"NODES (\n)\nPATHS ", "(", "256"},
	} {
		r := io.Reader(strings.NewReader(c.start))
		if len(c.forEver) == 1 && c.want == "1 MiB" && testing.Short() {
			continue
		} else if c.forEver != "" {
			r = io.MultiReader(r, endless(c.forEver))
		}
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Read(t.Context(), r, "in", plain)
		runtime.ReadMemStats(&after)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.40q: got the error %v, want %q", c.start, err, c.want)
		}
		if mb := (after.TotalAlloc - before.TotalAlloc) >> 20; c.forEver == "" && mb > 30 {
			t.Errorf("%.40q: the refusal took %d MB", c.start, mb)
		}
	}
}

func TestErrorsCanBeInspected(t *testing.T) {
	if _, err := ReadFile(t.Context(), "testdata/absent", plain); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("an absent file gave %v", err)
	}
	_, err := readText(t, "a b\nc\n", plain)
	if e, ok := errors.AsType[*Error](err); !ok || e.Name != "in" || e.Line != 2 {
		t.Errorf("a malformed row gave %#v", err)
	}
	broken := errors.New("broken")
	if _, err := Read(t.Context(), io.MultiReader(strings.NewReader("a b\n"), iotest.ErrReader(broken)), "in", plain); !errors.Is(err, broken) {
		t.Errorf("a failing reader gave %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Read(ctx, endless("a b\n"), "in", plain); !errors.Is(err, context.Canceled) {
		t.Errorf("an ended context gave %v", err)
	}
}
