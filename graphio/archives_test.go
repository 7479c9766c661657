package graphio

import (
	"archive/tar"
	"archive/zip"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
)

func TestArchives(t *testing.T)  { runCases(t, archiveCases()) }
func TestWorkbooks(t *testing.T) { runCases(t, workbookCases()) }

const bzipped = "\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\x0a\xe4\xec\xc4\x00\x00\x01\x51\x00\x00\x10\x40\x00\x30\x00\x20\x00\x21\x9a\x68\x33\x4d\x17\x3c\x5d\xc9\x14\xe1\x42\x40\x2b\x93\xb3\x10"

func gzipOf(text string) string { return string(zipped([]byte(text))) }

func xzOf(text string) string {
	var out strings.Builder
	w, _ := xz.WriterConfig{DictCap: 1 << 12}.NewWriter(&out)
	io.WriteString(w, text)
	w.Close()
	return out.String()
}

func zstdOf(text string) string {
	w, _ := zstd.NewWriter(nil, zstd.WithEncoderConcurrency(1), zstd.WithEncoderLevel(zstd.SpeedFastest))
	return string(w.EncodeAll([]byte(text), nil))
}

// zipOf and tarOf take the name and the text of each file.
func zipOf(files ...string) string {
	var out strings.Builder
	z := zip.NewWriter(&out)
	for i := 0; i < len(files); i += 2 {
		w, _ := z.CreateHeader(&zip.FileHeader{Name: files[i]})
		io.WriteString(w, files[i+1])
	}
	z.Close()
	return out.String()
}

func tarOf(files ...string) string {
	var out strings.Builder
	w := tar.NewWriter(&out)
	for i := 0; i < len(files); i += 2 {
		w.WriteHeader(&tar.Header{Name: files[i], Size: int64(len(files[i+1]))})
		io.WriteString(w, files[i+1])
	}
	w.Close()
	return out.String()
}

func archiveCases() []readCase {
	const edges, nodes, gml = "from,to\na,b\n", "id,name\n1,x\n2,y\n3,z\n4,w\n", "graph [ node [ id 1 ] ]"
	x, z, two := xzOf("a b\n"), zstdOf("a b\n"), zipOf("a.csv", edges, "d/b.gml", gml)
	return []readCase{
		{"gzip with padding", gzipOf("a b\n") + "\x00\x00\x00" + gzipOf("b a\n") + strings.Repeat("\x00", 600), plain, "a>b b>a"},
		{"gzip with other bytes after it", gzipOf("a b\n") + "b a\nb c\nc a\n", plain, "error: damaged"},
		{"bzip2", bzipped, plain, "a>b"},
		{"bzip2 cut short", bzipped[:30], plain, "error: bzip2 data is cut short"},
		{"xz", x, plain, "a>b"},
		{"xz cut short", x[:len(x)-4], plain, "error: cut short"},
		{"Zstandard", z + z, Options{Threads: 1}, "a>b a>b"},
		{"Zstandard cut short", z[:len(z)-2], plain, "error: cut short"},
		{"Zstandard that asks for much memory", "\x28\xb5\x2f\xfd\x00\xa8\x21\x00\x00a b\n", plain, "error: Zstandard"},

		{"a graph among other files", zipOf("d/", "", "README.txt", "a b\nb a\n", "__MACOSX/._g", "\x00\x00", "about.txt", "The roads of a town.\n", "nodes.csv", nodes, "d/g.gz", gzipOf(edges)), plain, "a>b"},
		{"the name in the archive counts", zipOf("g.adjlist", "a b c\n"), plain, "a>b a>c"},
		{"two graphs", two, plain, `error: "a.csv", "d/b.gml" with --sheet`},
		{"one of them", two, Options{Sheet: "b.gml"}, "1"},
		{"neither", two, Options{Sheet: "c"}, `error: give --sheet one of "a.csv"`},
		{"a faulty graph is not passed over", zipOf("nodes.csv", nodes, "edges.csv", edges+"c\n"), plain, `error: in, "edges.csv": line 3`},
		{"nor in silence", zipOf("x.txt", "a b\n", "y.txt", "a b\nb a\nc\n"), plain, `a>b | since "y.txt" could not be`},
		{"no graph", zipOf("a.png", "x"), plain, "error: holds no graph"},
		{"zip damaged", strings.Replace(zipOf("g", edges), "a,b", "a,c", 1), plain, "error: damaged"},
		{"zip cut short", two[:len(two)-9], plain, "error: cut short"},
		{"zip in gzip", gzipOf(zipOf("g", edges)), plain, "a>b"},
		{"zip in zip in zip", zipOf("a", zipOf("b", zipOf("c", edges))), plain, "error: unpack it first"},
		{"tar", xzOf(tarOf("x/meta.x", "name: x\n", "x/out.x", "% sym unweighted\n1 2\n")), plain, "1-2"},
		{"tar cut short", tarOf("g", edges)[:518], plain, "error: cut short"},
		{"OpenDocument", zipOf("mimetype", "", "content.xml", ""), plain, "error: save the sheet as CSV"},
		{"a needless sheet", edges, Options{Sheet: "x"}, "a>b | ignored"},
	}
}

// workbookOf takes the attributes and the rows of each sheet.
func workbookOf(sheets ...string) string {
	files := []string{"xl/strings.xml", `<sst><si><t>from</t></si><si><r><t>t</t></r><r><rPr/><t>o</t></r><rPh><t>x</t></rPh></si></sst>`}
	list, relations := "", `<Relationship Id="s" Type="x/sharedStrings" Target="strings.xml"/>`
	for i := 0; i < len(sheets); i += 2 {
		list += fmt.Sprintf(`<sheet %s r:id="r%d"/>`, sheets[i], i)
		relations += fmt.Sprintf(`<Relationship Id="r%d" Type="x/worksheet" Target="/xl/%[1]d.xml"/>`, i)
		files = append(files, fmt.Sprintf("xl/%d.xml", i), "<worksheet><cols/><sheetData>"+sheets[i+1]+"</sheetData></worksheet>")
	}
	return zipOf(append(files, "xl/workbook.xml", "<workbook><sheets>"+list+"</sheets></workbook>", "xl/_rels/workbook.xml.rels", "<Relationships>"+relations+"</Relationships>")...)
}

func workbookCases() []readCase {
	text := func(s string) string { return `<c t="inlineStr"><is><t>` + s + "</t></is></c>" }
	header := `<row r="3"><c r="B3" t="s"><v>0</v></c><c t="s"><v>1</v></c>` + text("weight") + "</row>"
	row := func(weight string) string {
		return `<row><c r="B4"><v>1</v></c>` + text("#a \"b\"\nc") + weight + "</row>"
	}
	table, notes := header+row("<c><v>0.10000000000000001</v></c>"), "<row>"+text("Some notes")+"</row>"
	const edge = `1>#a "b" c`
	return []readCase{
		{"a table", workbookOf(`name="A"`, notes+table+row("")), filled, edge + ":0.1 " + edge + ":9"},
		{"an empty cell", workbookOf(`name="A"`, header+row("")), plain, edge},
		{"numbers keep their point", workbookOf(`name="A"`, header+row("<c><v>1.234</v></c>")), Options{Weight: "weight", Decimal: ','}, edge + ":1.234"},
		{"a formula", workbookOf(`name="A"`, header+row("<c><f>1+1</f><v>2</v></c>")), weighted, edge + ":2"},
		{"one without a value", workbookOf(`name="A"`, header+row("<c><f>1+1</f><v/></c>")), filled, `error: in, "A": line 4`},
		{"an error value", workbookOf(`name="A"`, header+row(`<c t="e"><v>#N/A</v></c>`)), filled, "error: not a number"},
		{"one table among sheets", workbookOf(`name="A"`, "", `name="B"`, notes, `name="C"`, table, `name="D" state="hidden"`, table), plain, edge},
		{"two tables", workbookOf(`name="A"`, table, `name="B"`, table), plain, `error: "A", "B" with --sheet`},
		{"a sheet by name", workbookOf(`name="A"`, table+row(""), `name="Links"`, table), Options{Sheet: "links"}, edge},
		{"a sheet by number", workbookOf(`name="A"`, table+row(""), `name="B"`, table), Options{Sheet: "2"}, edge},
		{"a name goes before a number", workbookOf(`name="0"`, table+row(""), `name="1"`, table), Options{Sheet: "1"}, edge},
		{"a workbook in an archive", zipOf("w.xlsx", workbookOf(`name="A"`, table+row(""), `name="B"`, table)), Options{Sheet: "w.xlsx/B"}, edge},
		{"nothing", workbookOf(`name="A"`, "", `name="B"`, ""), plain, "error: empty"},
		{"a far row", workbookOf(`name="A"`, `<row r="99999999999"/>`), plain, "error: damaged"},
		{"a far cell", workbookOf(`name="A"`, `<row><c r="ZZZZZZZZZZZZZZZ1"/></row>`), plain, "error: damaged"},
		{"a lost text", workbookOf(`name="A"`, `<row><c t="s"><v>2</v></c></row>`), plain, "error: damaged"},
		{"no workbook", "a b\n", Options{Format: "xlsx"}, "error: no Excel workbook"},
	}
}
