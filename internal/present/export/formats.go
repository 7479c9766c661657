package export

import (
	"bufio"
	"cmp"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// infinite is how a Decimal writes infinity.
const infinite = "inf"

// isXMLText reports whether XML, and GML with its entities, can hold a name.
func isXMLText(s string) bool {
	return utf8.ValidString(s) && s != "" && !strings.ContainsFunc(s, func(r rune) bool {
		return unicode.IsControl(r) && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF
	})
}

func xmlText(s string) string {
	var b strings.Builder
	xml.EscapeText(&b, []byte(s)) // a Builder does not fail
	return b.String()
}

func writeGraphML(w *bufio.Writer, d *document) {
	w.WriteString(xml.Header + `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">` + "\n")
	declare := func(owner, name, kind string) {
		fmt.Fprintf(w, `  <key id="%s_%s" for=%[1]q attr.name=%[2]q attr.type=%q/>`+"\n", owner, name, kind)
	}
	if d.Graph.Labels != nil {
		declare("node", "label", "string")
	}
	for _, name := range d.coordinates {
		declare("node", name, "double")
	}
	kinds := slices.Repeat([]string{"long"}, len(d.attributes))
	for e := range d.edges() {
		for i, value := range e.values {
			if _, err := strconv.ParseInt(value, 10, 64); value != "" && err != nil {
				kinds[i] = "double"
			}
		}
	}
	for i, name := range d.attributes {
		declare("edge", name, kinds[i])
	}
	fmt.Fprintf(w, "  <graph edgedefault=%q>\n", map[bool]string{true: "directed", false: "undirected"}[d.directed])
	for v, id := range d.Graph.Nodes {
		fmt.Fprintf(w, `    <node id="%s">`, xmlText(id))
		for name, value := range present(append([]string{"label"}, d.coordinates...), append([]string{d.label(v)}, d.place(v)...)) {
			fmt.Fprintf(w, `<data key="node_%s">%s</data>`, name, xmlText(value))
		}
		w.WriteString("</node>\n")
	}
	for e := range d.edges() {
		fmt.Fprintf(w, `    <edge source="%s" target="%s"`, xmlText(d.Graph.Nodes[e.From]), xmlText(d.Graph.Nodes[e.To]))
		if e.Undirected && d.directed {
			w.WriteString(` directed="false"`)
		}
		w.WriteByte('>')
		for name, value := range present(d.attributes, e.values) {
			fmt.Fprintf(w, `<data key="edge_%s">%s</data>`, name, strings.Replace(value, infinite, "Infinity", 1))
		}
		w.WriteString("</edge>\n")
	}
	w.WriteString("  </graph>\n</graphml>\n")
}

// gmlText quotes a string in ASCII, as the format asks.
func gmlText(s string) string {
	text := []byte{'"'}
	for _, r := range s {
		if r < ' ' || r > '~' || r == '"' || r == '&' {
			text = fmt.Appendf(text, "&#%d;", r)
		} else {
			text = append(text, byte(r))
		}
	}
	return string(append(text, '"'))
}

// gmlNumber writes a number as the grammar has it, where an exponent needs a point.
func gmlNumber(s string) string {
	if s == infinite {
		return "+INF"
	} else if i := strings.IndexAny(s, "eE"); i >= 0 && !strings.Contains(s, ".") {
		return s[:i] + ".0" + s[i:]
	}
	return s
}

func writeGML(w *bufio.Writer, d *document) {
	// Some programs take only numbers for ids, and NetworkX wants a label on each node.
	ids := d.Graph.Nodes
	if slices.ContainsFunc(ids, func(id string) bool {
		n, err := strconv.ParseInt(id, 10, 32)
		return err != nil || strconv.FormatInt(n, 10) != id
	}) {
		ids = slices.Clone(ids)
		for v, id := range ids {
			ids[v] = gmlText(id)
		}
	}
	if w.WriteString("graph [\n"); d.directed {
		w.WriteString("  directed 1\n")
	}
	if d.hasParallelEdges() {
		w.WriteString("  multigraph 1\n")
	}
	for v, id := range ids {
		fmt.Fprintf(w, "  node [ id %s label %s", id, gmlText(cmp.Or(d.label(v), d.Graph.Nodes[v])))
		for name, value := range present(d.coordinates, d.place(v)) {
			fmt.Fprintf(w, " %s %s", name, value)
		}
		w.WriteString(" ]\n")
	}
	for e := range d.edges() {
		if fmt.Fprintf(w, "  edge [ source %s target %s", ids[e.From], ids[e.To]); e.Undirected && d.directed {
			w.WriteString(" directed 0")
		}
		for name, value := range present(d.attributes, e.values) {
			fmt.Fprintf(w, " %s %s", name, gmlNumber(value))
		}
		w.WriteString(" ]\n")
	}
	w.WriteString("]\n")
}

// In DOT, a backslash escapes a quote or a line end, and is else kept, also in pairs.
var dotEscape = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(^|[^\\])(\\\\)*\\("|\n|$)`) })

func isDOTText(s string) bool {
	return utf8.ValidString(s) && !strings.ContainsAny(s, "\x00\r") && !dotEscape().MatchString(s)
}

func dotText(s string) string { return `"` + strings.ReplaceAll(s, `"`, `\"`) + `"` }

// dotLabel hides the backslashes, to which Graphviz gives a meaning in a label.
var dotLabel = strings.NewReplacer(`\`, `\\`, "\x00", "")

func writeDOT(w *bufio.Writer, d *document) {
	kind, line := "graph", "--"
	if d.directed {
		kind, line = "digraph", "->"
	}
	fmt.Fprintf(w, "%s repaired {\n", kind)
	for v, id := range d.Graph.Nodes {
		var list []string
		if label := d.label(v); label != "" {
			list = append(list, "label="+dotText(dotLabel.Replace(label)))
		}
		if at := d.place(v); len(at) > 0 && at[0] != "" {
			if list = append(list, "pos="+dotText(at[0]+","+at[1])); d.Geographic {
				list = append(list, "longitude="+at[0], "latitude="+at[1])
			}
		}
		fmt.Fprintf(w, "\t%s [%s];\n", dotText(id), strings.Join(list, ", "))
	}
	for e := range d.edges() {
		var list []string
		for name, value := range present(d.attributes, e.values) {
			list = append(list, dotText(name)+"="+dotText(value))
		}
		if e.isNew {
			list = append(list, `class="new", color="#009e73", style=dashed, penwidth=2.5`)
		}
		fmt.Fprintf(w, "\t%s %s %s [%s];\n", dotText(d.Graph.Nodes[e.From]), line, dotText(d.Graph.Nodes[e.To]), strings.Join(list, ", "))
	}
	w.WriteString("}\n")
}

func jsonText(s string) []byte {
	text, _ := json.Marshal(s) // a string always encodes
	return text
}

func writeJSON(w *bufio.Writer, d *document) {
	numbers := func(names, values []string) {
		for name, value := range present(names, values) {
			fmt.Fprintf(w, ", %q: %s", name, strings.Replace(value, infinite, `"inf"`, 1))
		}
		w.WriteByte('}')
	}
	fmt.Fprintf(w, `{"directed": %t, "multigraph": %t, "graph": {}, "nodes": [`, d.directed, d.hasParallelEdges())
	comma := ""
	for v, id := range d.Graph.Nodes {
		if fmt.Fprintf(w, "%s\n  {\"id\": %s", comma, jsonText(id)); d.label(v) != "" {
			fmt.Fprintf(w, `, "label": %s`, jsonText(d.label(v)))
		}
		numbers(d.coordinates, d.place(v))
		comma = ","
	}
	w.WriteString("\n], \"links\": [")
	comma = ""
	for e := range d.edges() {
		fmt.Fprintf(w, "%s\n  {\"source\": %s, \"target\": %s", comma, jsonText(d.Graph.Nodes[e.From]), jsonText(d.Graph.Nodes[e.To]))
		numbers(d.attributes, e.values)
		comma = ","
	}
	w.WriteString("\n]}\n")
}

// isCSVText reports whether a cell gives a name back: readers drop the spaces round it.
func isCSVText(s string) bool {
	return utf8.ValidString(s) && s != "" && strings.TrimSpace(s) == s && !strings.ContainsAny(s, "\x00\r")
}

// SpreadsheetText keeps a spreadsheet from taking a name for a formula.
func SpreadsheetText(name string) string {
	if strings.IndexAny(strings.TrimSpace(name), "=+-@") == 0 {
		return "'" + name
	}
	return name
}

// writeCSV writes a row for each edge, with the labels and places of its ends.
func writeCSV(w *bufio.Writer, d *document) {
	// Without this mark, spreadsheets take the text for that of an old code page.
	if slices.ContainsFunc(slices.Concat(d.Graph.Nodes, d.Graph.Labels), func(s string) bool {
		return strings.ContainsFunc(s, func(r rune) bool { return r > unicode.MaxASCII })
	}) {
		w.WriteString("\uFEFF")
	}
	// A name is always quoted, so that none starts a comment. Names that differ
	// stay so, as one that looks marked for a spreadsheet gets a mark too.
	name := func(s string) string {
		if bare := strings.TrimLeft(s, "'"); SpreadsheetText(bare) != bare {
			s = "'" + s
		}
		return `"` + strings.ReplaceAll(s, `"`, `""`) + `"`
	}
	row := append([]string{"source", "target"}, d.attributes...)
	for _, end := range []string{"source", "target"} {
		if d.Graph.Labels != nil {
			row = append(row, end+"_label")
		}
		for _, coordinate := range d.coordinates {
			row = append(row, end+"_"+coordinate)
		}
	}
	fmt.Fprintln(w, strings.Join(row, ","))
	for e := range d.edges() {
		row = append(append(row[:0], name(d.Graph.Nodes[e.From]), name(d.Graph.Nodes[e.To])), e.values...)
		for _, v := range []int{e.From, e.To} {
			if d.Graph.Labels != nil {
				row = append(row, name(d.label(v)))
			}
			row = append(row, d.place(v)...)
		}
		fmt.Fprintln(w, strings.Join(row, ","))
	}
}
