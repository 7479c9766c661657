package graphio

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/arbcut/arbcut"
)

func FuzzTable(f *testing.F)         { fuzz(f, "", tableCases) }
func FuzzGraphML(f *testing.F)       { fuzz(f, "graphml", graphMLCases) }
func FuzzGML(f *testing.F)           { fuzz(f, "gml", gmlCases) }
func FuzzDOT(f *testing.F)           { fuzz(f, "dot", dotCases) }
func FuzzJSON(f *testing.F)          { fuzz(f, "json", jsonCases) }
func FuzzDIMACS(f *testing.F)        { fuzz(f, "dimacs", dimacsCases) }
func FuzzMatrixMarket(f *testing.F)  { fuzz(f, "mtx", mtxCases) }
func FuzzPajek(f *testing.F)         { fuzz(f, "pajek", pajekCases) }
func FuzzSNDlib(f *testing.F)        { fuzz(f, "sndlib", sndlibCases) }
func FuzzSNDlibXML(f *testing.F)     { fuzz(f, "sndlib-xml", sndlibXMLCases) }
func FuzzTNTP(f *testing.F)          { fuzz(f, "tntp", tntpCases) }
func FuzzGEXF(f *testing.F)          { fuzz(f, "gexf", gexfCases) }
func FuzzLGF(f *testing.F)           { fuzz(f, "lgf", lgfCases) }
func FuzzREPETITA(f *testing.F)      { fuzz(f, "repetita", repetitaCases) }
func FuzzGraph6(f *testing.F)        { fuzz(f, "graph6", graph6Cases) }
func FuzzMETIS(f *testing.F)         { fuzz(f, "metis", metisCases) }
func FuzzLGL(f *testing.F)           { fuzz(f, "lgl", lglCases) }
func FuzzAdjacencyList(f *testing.F) { fuzz(f, "adjlist", adjlistCases) }
func FuzzArrows(f *testing.F)        { fuzz(f, "arrows", arrowCases) }
func FuzzMatrix(f *testing.F)        { fuzz(f, "matrix", matrixCases) }
func FuzzArchive(f *testing.F)       { fuzz(f, "", archiveCases()) }

func FuzzDetection(f *testing.F) {
	fuzz(f, "", slices.Concat(graph6Cases, metisCases, lglCases, adjlistCases, arrowCases, matrixCases))
}

// FuzzSheet changes the rows inside a workbook, which its checksums would else guard.
func FuzzSheet(f *testing.F) {
	f.Add(`<row r="2"><c r="B2" t="s"><v>0</v></c><c t="s"><v>1</v></c></row><row><c/><c><v>1.5</v></c><c t="inlineStr"><is><t>a</t></is></c><c t="b"><f/><v>1</v></c></row>`, uint8(0))
	f.Fuzz(func(t *testing.T, rows string, choice uint8) {
		checkAnyInput(t, workbookOf(`name="A"`, rows), fuzzOptions[int(choice)%len(fuzzOptions)])
	})
}

var fuzzOptions = []Options{
	plain, weighted, filled,
	{Weight: "capacity", Cost: "3", Count: "4", Direction: Undirected},
	{From: "3", To: "1", Header: NoHeader, Decimal: ','},
	{Length: "weight", Risk: "3", NodeWeight: "weight", DefaultWeight: &nine},
	{From: "p", Weight: "w", Header: WithHeader},
	{To: "4", Delimiter: ';', Encoding: "utf-16le"},
}

// fuzz checks that any input gives a valid graph or one printable line, and
// that the kind of line end makes no difference. Without a format, it covers
// detection too.
func fuzz(f *testing.F, format string, cases []readCase) {
	for i, c := range cases {
		f.Add(c.text, uint8(i))
	}
	for _, c := range towns {
		if format == c.format || format == "" && f.Name() == "FuzzDetection" {
			f.Add(townsText(f, c.extension), uint8(1))
		}
	}
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		o := fuzzOptions[int(choice)%len(fuzzOptions)]
		o.Format = format
		checkAnyInput(t, text, o)
	})
}

func checkAnyInput(t *testing.T, text string, o Options) {
	file, err := readText(t, text, o)
	if err != nil {
		checkMessage(t, err.Error())
		if !errors.As(err, new(*Error)) && !strings.Contains(err.Error(), " data is ") {
			t.Errorf("the error %q is a %T", err, err)
		}
		return
	}
	for _, warning := range file.Warnings {
		checkMessage(t, warning)
	}
	if _, err := arbcut.Describe(file.Graph, arbcut.Options{}); err != nil && !strings.Contains(err.Error(), "overflow") {
		t.Errorf("the graph is not valid: %v", err)
	}
	if ids := strings.Join(file.Graph.Nodes, " "); !utf8.ValidString(ids) {
		t.Errorf("the ids are not UTF-8: %q", ids)
	}
	if o.Encoding == "" && !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' && r != '\n' && r != '\t' || r == utf8.RuneError }) {
		if again, err := readText(t, strings.ReplaceAll(text, "\n", "\r\n"), o); !reflect.DeepEqual(again, file) {
			t.Errorf("CRLF gave %+v, %v", again, err)
		}
	}
}

func checkMessage(t *testing.T, message string) {
	if !strings.HasPrefix(message, "in: ") && !strings.HasPrefix(message, "in, ") || strings.Contains(message, "%!") && !strings.Contains(message, `"`) ||
		!utf8.ValidString(message) || strings.ContainsFunc(message, unicode.IsControl) {
		t.Errorf("the message %q is not one printable line", message)
	}
}
