package table

import (
	"slices"
	"strings"
	"unicode"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// A certainty says how surely the cells of a row name the columns of end points.
type certainty int

const (
	unnamed  certainty = iota
	possible           // u, v: they may well be nodes
	likely             // from_city, to_city
	usual              // source, target
	asked              // by the options
)

var (
	usualEnds = [][2]string{
		{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"tail", "head"}, {"source", "destination"}, {"source", "dest"},
		{"src", "dest"}, {"src", "tgt"}, {"src", "trg"}, {"src", "target"}, {"origin", "destination"}, {"origin", "dest"},
		{"orig", "dest"}, {"sender", "receiver"}, {"sender", "recipient"},
		{"quelle", "ziel"}, {"von", "nach"}, {"source", "cible"}, {"origine", "destination"}, {"origen", "destino"},
	}
	possibleEnds = [][2]string{
		{"u", "v"}, {"i", "j"}, {"node1", "node2"}, {"nodea", "nodeb"}, {"vertex1", "vertex2"}, {"id1", "id2"}, {"v1", "v2"},
		{"start", "end"}, {"startnode", "endnode"}, {"startid", "endid"}, {"parent", "child"}, {"source", "sink"},
		{"initnode", "termnode"}, {"anode", "bnode"}, {"aend", "zend"},
	}
)

// What stands beside "from" and "to" in the names of columns that hold no end points:
// never, or not if others do.
var (
	timeStems   = strings.Fields("valid validity effective active date time datetime timestamp year month day hour period open available")
	detailStems = strings.Fields("port interface if iface intf slot lat latitude lon lng long longitude x y km mile age type kind role")
)

// An endColumns is a pair of columns that may hold the end points.
type endColumns struct {
	from, to  int
	certainty certainty
	stem      string // what their names have in common
}

// findEnds returns the pair that a row, taken for a header, names most surely.
func findEnds(cells []string, o build.Options) endColumns {
	named := func(name string) int {
		if scan.IsDigits([]byte(name)) {
			return -1
		}
		return slices.IndexFunc(cells, func(cell string) bool { return build.MatchName(name, cell) != build.NoMatch })
	}
	if from, to := named(o.From), named(o.To); max(from, to) >= 0 && len(cells) > 1 {
		return endColumns{from: max(from, 0), to: max(to, 0), certainty: asked}
	}
	return append(namedPairs(cells), endColumns{to: 1})[0]
}

// namedPairs returns the pairs of columns with names of end points, the surest first.
func namedPairs(cells []string) (pairs []endColumns) {
	const longestHeading = 200
	columns := map[string]int{}
	keys := make([]string, len(cells))
	for i, cell := range slices.Backward(cells) {
		if len(cell) <= longestHeading {
			keys[i] = strings.Map(headerRune, cell)
		}
		columns[keys[i]] = i
	}
	offer := func(from int, toKey string, c certainty, stem string) {
		if to, ok := columns[toKey]; ok && len(pairs) < 100 {
			pairs = append(pairs, endColumns{from, to, c, stem})
		}
	}
	for i, key := range keys {
		if key == "" || scan.IsDigits([]byte(key)) {
			continue
		}
		for _, pair := range usualEnds {
			if key == pair[0] {
				offer(i, pair[1], usual, "")
			} else if rest, ok := strings.CutPrefix(key, pair[0]); ok && len(rest) > 1 && !scan.IsDigits([]byte(rest)) {
				offer(i, pair[1]+rest, likely, rest)
			} else if rest, ok := strings.CutSuffix(key, pair[0]); ok && len(rest) > 1 {
				offer(i, rest+pair[1], likely, rest)
			}
		}
		for _, pair := range possibleEnds {
			if key == pair[0] {
				offer(i, pair[1], possible, "")
			}
		}
	}
	slices.SortStableFunc(pairs, func(a, b endColumns) int { return int(b.certainty - a.certainty) })
	return pairs
}

// headerRune keeps the letters and digits of a column's name, in lower case.
func headerRune(r rune) rune {
	if unicode.IsLetter(r) || unicode.IsDigit(r) {
		return unicode.ToLower(r)
	}
	return -1
}
