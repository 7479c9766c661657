// Package explain puts results into plain sentences, for readers who have not
// met arborescences before. The command's text and the report share it, so
// that they say the same thing in the same words.
//
// Every string returned is plain text without control characters.
package explain

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/internal/view"
)

// A Network words the results of one graph under one set of options.
// It is not safe for concurrent use.
type Network struct {
	View *view.Graph[arbcut.Edge]
	// GroupDigits writes 1234567 as 1,234,567.
	GroupDigits bool

	graph   *arbcut.Graph
	options arbcut.Options

	taken     map[string]int  // how many nodes have each id or label, built on first use
	terminals map[string]bool // the names that the options give, likewise
}

// New returns the Network for results that were computed from g and o.
func New(g *arbcut.Graph, o arbcut.Options) (*Network, error) {
	x := &Network{graph: g, options: o}
	x.View = &view.Graph[arbcut.Edge]{Nodes: g.Nodes, Edges: g.Edges, Counts: g.Counts, Reverse: o.Reverse}
	if o.LargestSCC || o.Core > 0 {
		summary, err := arbcut.Describe(g, o)
		if err != nil {
			return nil, err
		}
		x.View.Kept = summary.Kept
	}
	return x, nil
}

// IsTerminal reports whether the options name node v as a terminal.
func (x *Network) IsTerminal(v int) bool {
	if x.terminals == nil {
		x.terminals = make(map[string]bool)
		for _, name := range x.options.Terminals {
			x.terminals[name] = true
		}
	}
	if x.terminals[x.graph.Nodes[v]] {
		return true
	}
	// A name is a label only if it is no id.
	return x.graph.Labels != nil && x.terminals[x.graph.Labels[v]] && !x.shared(x.graph.Labels[v])
}

// Node returns the name to show for the node with the given id: its label if
// the id is a mere serial number, followed by the id if the label is shared.
func (x *Network) Node(id string) string {
	if id == "" {
		return `""`
	}
	if x.graph.Labels == nil || !isSerial(id) {
		return Clean(id)
	}
	label := x.graph.Labels[x.View.Find(id)]
	if label == id || strings.TrimSpace(label) == "" {
		return Clean(id)
	}
	if x.shared(label) {
		label += " (id " + id + ")"
	}
	return Clean(label)
}

// isSerial reports whether id is like 12, or like the n12 and n0::n3 of yEd.
func isSerial(id string) bool {
	return strings.Trim(id, "n:-0123456789") == "" && strings.ContainsAny(id, "0123456789")
}

// shared reports whether several nodes have name as their id or label.
func (x *Network) shared(name string) bool {
	if x.taken == nil {
		x.taken = make(map[string]int)
		for v, id := range x.graph.Nodes {
			x.taken[id]++
			if label := x.graph.Labels[v]; label != id {
				x.taken[label]++
			}
		}
	}
	return x.taken[name] > 1
}

// Arc names an arc, or with link both directions of it.
func (x *Network) Arc(a arbcut.Arc, link bool) string {
	if link {
		return x.Node(a.From) + " — " + x.Node(a.To)
	}
	return x.Node(a.From) + " → " + x.Node(a.To)
}

// mostNames is the length of the longest list of nodes that is given in full.
const mostNames = 8

// Set names a set of nodes briefly: "{b, c}", "{every node but x}", or its
// first few nodes and the number of the others.
func (x *Network) Set(ids []string) string {
	if len(ids) > mostNames && x.View.Size()-len(ids) < len(ids) {
		others := x.outside(ids)
		if len(others) == 0 {
			return "{every node}"
		}
		return "{every node but " + x.few(others) + "}"
	}
	return "{" + x.few(ids) + "}"
}

// List names every one of the nodes.
func (x *Network) List(ids []string) string {
	names := make([]string, len(ids))
	for i, id := range ids {
		if names[i] = x.Node(id); strings.Contains(names[i], ", ") {
			names[i] = `"` + names[i] + `"`
		}
	}
	return strings.Join(names, ", ")
}

func (x *Network) few(ids []string) string {
	if len(ids) <= mostNames {
		return x.List(ids)
	}
	const shown = mostNames - 3
	return x.sprintf("%s and %d more", x.List(ids[:shown]), len(ids)-shown)
}

func (x *Network) outside(ids []string) []string {
	member := x.View.Members([][]string{ids})
	var others []string
	for v, id := range x.graph.Nodes {
		if member[v] == 0 && x.View.Keeps(v) {
			others = append(others, id)
		}
	}
	return others
}

// sets names two sets or more as "{a}, {b} or {c, d}", the smallest first.
func (x *Network) sets(sets [][]string) string {
	const most = 4
	sets = slices.Clone(sets)
	slices.SortStableFunc(sets, bySize)
	var names []string
	for i, set := range sets {
		if len(sets) > most && i == most-1 {
			names = append(names, x.Count(int64(len(sets)-i), "other set"))
			break
		}
		names = append(names, x.Set(set))
	}
	last := len(names) - 1
	return strings.Join(names[:last], ", ") + " or " + names[last]
}

func bySize(a, b []string) int { return len(a) - len(b) }

// Unsafe reports whether r could move a terminal's cursor, change its state
// or reorder the text around it, or is one that XML cannot hold.
func Unsafe(r rune) bool {
	return unicode.IsControl(r) || r > unicode.MaxLatin1 && (r == '\ufffe' || r == '\uffff' || unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp))
}

// Clean spells out the Unsafe characters and invalid bytes of s as Go escapes.
func Clean(s string) string {
	if utf8.ValidString(s) && !strings.ContainsFunc(s, Unsafe) {
		return s
	}
	var b strings.Builder
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		char := s[:size]
		if Unsafe(r) || r == utf8.RuneError && size == 1 {
			char = strings.Trim(strconv.QuoteToASCII(char), `"`)
		}
		b.WriteString(char)
		s = s[size:]
	}
	return b.String()
}
