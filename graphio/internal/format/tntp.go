package format

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// IsTNTP looks for a line of metadata.
var IsTNTP = firstLine("~", "<", `^(?i)<(NUMBER OF \w+|FIRST THRU NODE|ORIGINAL HEADER|END OF METADATA)>`)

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
		named   bool // the file names the columns
		closed  bool // rows end with a semicolon
	)
	node := func(word []byte) int32 {
		if !scan.IsNumber(word) {
			b.Fail(`expected the number of a node, but found %s; start a comment with "~"`, scan.Quote(word))
		}
		id = scan.NumericID(id[:0], word)
		return b.Node(id)
	}
	b.ReserveLines()
	for line := range b.Lines('#') {
		if line[0] == '~' {
			if header := tntpHeader(line[1:]); header != nil && columns == nil {
				names, named = header, true
			}
			continue
		}
		row, rest, semicolon := bytes.Cut(line, []byte(";"))
		if rest = scan.Trim(rest); len(rest) > 0 && rest[0] != '~' {
			b.Fail("%s follows the end of the row; write one link on each line", scan.Quote(rest))
		}
		if words = b.SplitWords(words, row); b.Edges.Len == 0 || len(words) < 2+len(columns) {
			words = withEmptyCells(words, row, 2+len(names)*scan.OneIf(named))
		}
		if b.Edges.Len == 0 && len(words) >= 2 {
			for c := len(names) + 2; c < len(words); c++ {
				names = append(slices.Clip(names), strconv.Itoa(c+1))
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

// withEmptyCells returns the cells between the tabs of a row, if those are its words and
// some empty ones, and fill the named columns. Else it returns the words.
func withEmptyCells(words [][]byte, row []byte, named int) [][]byte {
	cells := bytes.Split(bytes.TrimSuffix(bytes.TrimRight(row, " "), []byte("\t")), []byte("\t"))
	for i, cell := range cells {
		if cells[i] = scan.Trim(cell); bytes.IndexByte(cells[i], ' ') >= 0 || i < 2 && len(cells[i]) == 0 {
			return words
		}
	}
	if len(cells) < named || len(cells) > scan.MaxColumns {
		return words
	}
	return cells
}
