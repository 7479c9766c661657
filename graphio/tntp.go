package graphio

import (
	"bytes"
	"regexp"
	"strings"
)

var tntpStart = regexp.MustCompile(`^(?i)<(NUMBER OF \w+|FIRST THRU NODE|ORIGINAL HEADER|END OF METADATA)>`)

func isTNTP(head []byte) bool {
	for line := range sourceOf(head).lines('~') {
		return tntpStart.Match(line)
	}
	return false
}

// tntpColumns names the values after the end points, where the file does not.
var tntpColumns = []string{"capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type"}

// readTNTP reads a network file of Transportation Networks for Research: lines
// "<KEY> VALUE", a comment that names the columns, and a row for each link.
func readTNTP(b *builder) {
	nodes, links, linksLine := readTNTPMetadata(b)
	var (
		names   = tntpColumns
		words   [][]byte
		columns []*attribute
		id      []byte
		closed  bool // rows end with a semicolon
	)
	node := func(word []byte) int32 {
		if !isNumber(word) {
			b.fail(`expected the number of a node, but found %s; start a comment with "~"`, quote(word))
		}
		id = numericID(id[:0], word)
		return b.node(id)
	}
	for line := range b.lines('#') {
		if line[0] == '~' {
			if header := tntpHeader(line[1:]); header != nil && columns == nil {
				names = header
			}
			continue
		}
		row, rest, semicolon := bytes.Cut(line, []byte(";"))
		if rest = trim(rest); len(rest) > 0 && rest[0] != '~' {
			b.fail("%s follows the end of the row; write one link on each line", quote(rest))
		}
		if words = b.splitWords(words, row); b.edges.len == 0 && len(words) >= 2 {
			columns, closed = tntpAttributes(b, names, len(words)-2), semicolon
		}
		if len(words) != 2+len(columns) {
			b.wrongWidth(len(words), 2+len(columns))
		}
		if closed && !semicolon && b.unterminated {
			b.cutShort("a row")
		}
		b.setAll(columns, words[2:])
		b.edge(node(words[0]), node(words[1]), AsInFile, b.line)
	}
	b.checkCount(linksLine, links, b.edges.len, "links")
	if nodes >= 0 && nodes != b.names.len() {
		b.warnAt(0, "the header gives %d nodes, but the links use %d; the graph has just those", nodes, b.names.len())
	}
}

// readTNTPMetadata returns −1 nodes if the file does not say.
func readTNTPMetadata(b *builder) (nodes, links, linksLine int) {
	nodes = -1
	for line := range b.lines('~') {
		key, rest, ok := bytes.Cut(line, []byte(">"))
		switch value, _ := cutWord(rest); {
		case !ok || line[0] != '<':
			b.fail(`expected "<KEY> VALUE" or "<END OF METADATA>", but found %s`, quote(line))
		case isAny(key, "<NUMBER OF NODES"):
			nodes = b.headerCount(value, "nodes", maxNodes)
		case isAny(key, "<NUMBER OF LINKS"):
			links, linksLine = b.headerCount(value, "links", maxEdges), b.line
		case isAny(key, "<END OF METADATA"):
			if linksLine == 0 {
				b.fail(`the TNTP file gives no "<NUMBER OF LINKS>", so it is no network; use the file whose name ends in _net.tntp`)
			}
			return nodes, links, linksLine
		}
	}
	b.cutShort("its metadata")
	return nodes, links, linksLine
}

// tntpHeader returns the names after the end points, or nil for another comment.
// Older files write "Free Flow Time (min)" between tabs for free_flow_time.
func tntpHeader(comment []byte) []string {
	text := strings.ToLower(string(bytes.Trim(comment[:min(len(comment), 4096)], spaceBytes+";")))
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

func tntpAttributes(b *builder, names []string, n int) []*attribute {
	if len(names) < n {
		b.fail("the row has %d values, but only %d columns have names; name them in a comment that starts with \"~\"", n+2, len(names)+2)
	}
	return b.columns(names[:n]...)
}
