package format

import (
	"bytes"
	"slices"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// An adjacency list has a row for each node: its name, perhaps a colon or an arrow, and
// the heads of its arcs. Blanks, commas or semicolons part them.

var networkXStamp = scan.Pattern(`^#.*\n# GMT \w+ \w+ +\d+ [\d:]+ \d+\n#`)

// IsAdjacencyList wants a fitting file name or NetworkX's comments. Failing those, no
// two rows may start alike, most neighbours must have rows, and the rows must be
// unlike those of an edge list.
func IsAdjacencyList(head scan.Head) (found bool) {
	if slices.Contains([]string{"adjlist", "multiline_adjlist"}, head.Extension) ||
		bytes.Contains(head.Text[:min(len(head.Text), 4096)], []byte("\n# GMT ")) && networkXStamp().Match(head.Text) {
		return true
	}
	if head.HasRoles {
		return false
	}
	s := neighbourSplitter{Source: scan.Of(nil), delimiter: neighbourDelimiter(head.Text)}
	var (
		tails          = map[string]bool{}
		first, heads   [][]byte // of the first row, and of all
		widths         = map[int]int{}
		widest, marked int
		repeats        bool // a row has a name twice, as those of a matrix have
	)
	for line := range head.Lines("#%") {
		var row [][]byte
		if !scan.Attempt(func() { row = s.split(line) }) || len(row) > 0 && (tails[string(row[0])] || s.gaps) {
			return false
		} else if len(row) == 0 {
			continue
		}
		tails[string(row[0])] = true
		widths[len(row)]++
		heads, widest, marked = append(heads, row[1:]...), max(widest, len(row)), marked+scan.OneIf(s.marked)
		if repeats = repeats || len(row) > 3 && hasRepeats(row); len(tails) == 1 {
			first = heads
		} else if !head.Whole && len(tails) == 1000 {
			break
		}
	}
	known := 0
	for _, name := range heads {
		known += scan.OneIf(tails[string(name)])
	}
	isWord := func(name []byte) bool { return !tails[string(name)] && !scan.IsNumber(name) }
	hasHeader := len(first) > 1 && !slices.ContainsFunc(first, func(name []byte) bool { return !isWord(name) })
	switch {
	case len(tails) < 3, hasHeader && head.Whole && marked == 0:
		return false
	case !head.Whole:
		return len(widths) > 2 && len(tails) >= 50 && 10*widths[widest] < 9*len(tails) || marked == len(tails) && widest > 3
	case marked == len(tails):
		return 2*known > len(heads) && (widest > 3 || widest == 3 && s.delimiter != 0 || widths[1] > 0 || !bytes.Contains(head.Text, []byte("->")))
	case 10*widths[widest] >= 8*len(tails):
		return !repeats && widest > 3 && widest <= len(tails) && known == len(heads) && !slices.Contains([]string{"csv", "tsv", "edges", "edgelist"}, head.Extension)
	}
	return 4*known >= 3*len(heads) && (widest > 3 || widest == 3 && widths[1] > 0)
}

func hasRepeats(names [][]byte) bool {
	sorted := slices.SortedFunc(slices.Values(names), bytes.Compare)
	return len(slices.CompactFunc(sorted, bytes.Equal)) < len(names)
}

// An adjacencyList makes the edges of an adjacency list.
type adjacencyList struct {
	*build.Builder
	// unmatched counts the links from a node that their other end has not listed yet.
	// It is nil if each entry is an arc.
	unmatched map[[2]int32]int32
}

// ReadAdjacencyList reads an adjacency list, also NetworkX's with a row for each edge.
func ReadAdjacencyList(b *build.Builder) {
	a, head := adjacencyList{Builder: b}, b.Ahead(scan.Window)
	if b.Options.Direction == build.Undirected {
		a.unmatched, b.Direction = map[[2]int32]int32{}, build.Undirected
	}
	if multilineRows().Match(head[:min(len(head), 4096)]) {
		a.readMultiline()
		return
	}
	stamped := networkXStamp().Match(head[:min(len(head), 4096)])
	s := neighbourSplitter{Source: b.Source, delimiter: byte(b.Options.Delimiter)}
	if s.delimiter == 0 {
		s.delimiter = neighbourDelimiter(head)
	} else if s.delimiter == ' ' {
		s.delimiter = 0
	}
	rows, widths := 0, map[int]bool{}
	for line := range b.Lines('#') {
		names := s.split(line)
		if line[0] == '%' || len(names) == 0 {
			continue
		}
		tail := b.Node(names[0])
		for _, name := range names[1:] {
			a.join(tail, b.Node(name))
		}
		rows, widths[len(names)] = rows+1, true
	}
	if guessed := b.Options.Format == "" && b.Extension != "adjlist" && !stamped; guessed && (len(widths) == 1 && !s.marked || b.Names.Len() > 2*rows) {
		b.WarnAt(0, "each row was read as a node and its neighbours, but may be one edge; --format adjlist, or --from and --to, settles it")
	}
}

// join adds an edge, unless it is a link that its other end has listed.
func (a adjacencyList) join(from, to int32) {
	if back := [2]int32{to, from}; from != to && a.unmatched[back] > 0 {
		if a.unmatched[back]--; a.unmatched[back] == 0 {
			delete(a.unmatched, back)
		}
		a.Row.Clear()
		return
	} else if a.unmatched != nil {
		a.unmatched[[2]int32{from, to}]++
	}
	a.Edge(from, to, build.AsInFile, a.Line)
}

var multilineRows = scan.Pattern(`(?m)^\S+ \d+\n\S+ \{`)

// readMultiline reads "NODE DEGREE", and then "NEIGHBOUR {ATTRIBUTES}" for each edge.
func (a adjacencyList) readMultiline() {
	var (
		tail int32
		left int64
	)
	for line := range a.Lines('#') {
		name, rest := scan.CutWord(line)
		v, ok := a.Node(name), true
		switch rest = scan.Trim(rest); {
		case left == 0:
			tail = v
			left, ok = scan.WholeNumber(rest)
		case len(rest) > 1 && rest[0] == '{' && rest[len(rest)-1] == '}':
			a.SetDictionary(rest)
			a.join(tail, v)
			left--
		default:
			ok = false
		}
		if !ok {
			a.Fail("expected a node and its degree, and then as many neighbours with {…}, but found %s; correct it", scan.Quote(line))
		}
	}
	if left > 0 {
		a.CutShort("a list of neighbours")
	}
}
