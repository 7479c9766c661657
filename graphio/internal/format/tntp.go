package format

import (
	"bytes"
	"regexp"
	"strings"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

var IsTNTP = firstLine("~", `^(?i)<(NUMBER OF \w+|FIRST THRU NODE|ORIGINAL HEADER|END OF METADATA)>`)

// tntpColumns names the values after the end points, where the file does not.
var tntpColumns = []string{"capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type"}

// ReadTNTP reads a network file of Transportation Networks for Research: lines
// "<KEY> VALUE", a comment that names the columns, and a row for each link.
func ReadTNTP(b *build.Builder) {
	nodes, links, linksLine := readTNTPMetadata(b)
	var (
		names   = tntpColumns
		words   [][]byte
		columns []*build.Attribute
		id      []byte
		closed  bool // rows end with a semicolon
	)
	node := func(word []byte) int32 {
		if !scan.IsNumber(word) {
			b.Fail(`expected the number of a node, but found %s; start a comment with "~"`, scan.Quote(word))
		}
		id = scan.NumericID(id[:0], word)
		return b.Node(id)
	}
	for line := range b.Lines('#') {
		if line[0] == '~' {
			if header := tntpHeader(line[1:]); header != nil && columns == nil {
				names = header
			}
			continue
		}
		row, rest, semicolon := bytes.Cut(line, []byte(";"))
		if rest = scan.Trim(rest); len(rest) > 0 && rest[0] != '~' {
			b.Fail("%s follows the end of the row; write one link on each line", scan.Quote(rest))
		}
		if words = b.SplitWords(words, row); b.Edges.Len == 0 && len(words) >= 2 {
			if len(names)+2 < len(words) {
				b.Fail(`the row has %d values, but only %d columns have names; name them in a comment that starts with "~"`, len(words), len(names)+2)
			}
			columns, closed = b.Columns(names[:len(words)-2]...), semicolon
		}
		if len(words) != 2+len(columns) {
			b.WrongWidth(len(words), 2+len(columns))
		}
		if closed && !semicolon && b.Unterminated {
			b.CutShort("a row")
		}
		b.SetAll(columns, words[2:])
		b.Edge(node(words[0]), node(words[1]), build.AsInFile, b.Line)
	}
	b.CheckCount(linksLine, links, b.Edges.Len, "links")
	if nodes >= 0 && nodes != b.Names.Len() {
		b.WarnAt(0, "the header gives %d nodes, but the links use %d; the graph has just those", nodes, b.Names.Len())
	}
}

// readTNTPMetadata returns −1 nodes if the file does not say.
func readTNTPMetadata(b *build.Builder) (nodes, links, linksLine int) {
	nodes = -1
	for line := range b.Lines('~') {
		key, rest, ok := bytes.Cut(line, []byte(">"))
		switch value, _ := scan.CutWord(rest); {
		case !ok || line[0] != '<':
			b.Fail(`expected "<KEY> VALUE" or "<END OF METADATA>", but found %s`, scan.Quote(line))
		case scan.IsAny(key, "<NUMBER OF NODES"):
			nodes = b.HeaderCount(value, "nodes", scan.MaxNodes)
		case scan.IsAny(key, "<NUMBER OF LINKS"):
			links, linksLine = b.HeaderCount(value, "links", scan.MaxEdges), b.Line
		case scan.IsAny(key, "<END OF METADATA"):
			if linksLine == 0 {
				b.Fail(`the TNTP file gives no "<NUMBER OF LINKS>", so it is no network; use the file whose name ends in _net.tntp`)
			}
			return nodes, links, linksLine
		}
	}
	b.CutShort("its metadata")
	return nodes, links, linksLine
}

// tntpHeader returns the names after the end points, or nil for another comment.
// Older files write "Free Flow Time (min)" between tabs for free_flow_time.
func tntpHeader(comment []byte) []string {
	text := strings.ToLower(string(bytes.Trim(comment[:min(len(comment), 4096)], scan.SpaceBytes+";")))
	cells := strings.FieldsFunc(text, func(r rune) bool { return r == '\t' })
	if len(cells) == 1 && strings.Contains(text, "_") {
		cells = strings.Fields(text)
	}
	var names []string
	for _, cell := range cells {
		cell, _, _ = strings.Cut(cell, "(")
		if name := strings.Join(strings.Fields(cell), "_"); name != "" {
			names = append(names, name)
		}
	}
	if len(names) < 3 {
		return nil
	}
	return names[2:]
}

// firstLine returns a test on the first line that starts with none of some comment marks.
func firstLine(comments, pattern string) func(head []byte) bool {
	return func(head []byte) bool {
		for line := range scan.Of(head).Lines(comments[0]) {
			if strings.IndexByte(comments, line[0]) < 0 {
				return regexp.MustCompile(pattern).Match(line)
			}
		}
		return false
	}
}
