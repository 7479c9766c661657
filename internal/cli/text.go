package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/internal/present/explain"
)

// A text prints a result for people: paragraphs and tables, with a blank line
// before all but the first.
type text struct {
	*job
	in    input
	words *explain.Network
}

// Without --full, a list of more than longList lines is cut to shortList.
const (
	longList  = 200
	shortList = 20
)

// answer prints the first paragraph.
func (t text) answer(format string, args ...any) {
	fmt.Fprintf(t.stdout, format+"\n", args...)
}

// paragraph prints a later one, of those lines that are not empty.
func (t text) paragraph(lines ...string) {
	lines = slices.DeleteFunc(lines, func(line string) bool { return line == "" })
	if len(lines) > 0 {
		fmt.Fprintf(t.stdout, "\n%s\n", strings.Join(lines, "\n"))
	}
}

// labelled puts a label before a sentence, if there is one.
func labelled(label, sentence string) string {
	if sentence == "" {
		return ""
	}
	return label + ": " + sentence
}

// shown is how many of n lines to print.
func (t text) shown(n int) int {
	if t.full || n <= longList {
		return n
	}
	return shortList
}

// list prints an indented table of the first shown of n rows.
func (t text) list(header []string, n, shown int, row func(i int) []string) {
	var rows [][]string
	if header != nil {
		rows = append(rows, header)
	}
	for i := range shown {
		rows = append(rows, row(i))
	}
	printTable(t.stdout, "  ", rows)
	if shown < n {
		fmt.Fprintf(t.stdout, "  ... and %d more (--full lists them all)\n", n-shown)
	}
}

// set names a set of nodes.
func (t text) set(ids []string) string {
	if t.full {
		return "{" + t.words.List(ids) + "}"
	}
	return t.words.Set(ids)
}

// sets lists sets of nodes, one on a line.
func (t text) sets(sets [][]string) {
	t.list(nil, len(sets), t.shown(len(sets)), func(i int) []string { return []string{t.set(sets[i])} })
}

// why prints a reason, and with --full the sets that it speaks of.
func (t text) why(label, reason string, sets [][]string) {
	t.paragraph(labelled(label, reason))
	if t.full {
		t.sets(sets)
	}
}

// notes prints what was dropped from the graph, and any other remarks.
func (t text) notes(dropped *arbcut.Dropped, remarks ...string) {
	lines := []string{labelled("Note", t.words.Dropped(dropped))}
	for _, remark := range remarks {
		lines = append(lines, labelled("Note", remark))
	}
	t.paragraph(lines...)
}

// unusedAttributes names the numeric attributes of the inputs that could have
// been weights. It is empty if there are none, or if there are weights.
func (j *job) unusedAttributes(names []string) string {
	const most = 6
	if j.Weight != "" || j.Fail == "nodes" || len(names) == 0 {
		return ""
	}
	list := strings.Join(names, ", ")
	if len(names) > most {
		list = fmt.Sprintf("%s and %d more", strings.Join(names[:most-1], ", "), len(names)-most+1)
	}
	return explain.Clean("Every edge weighs 1. Numeric attributes that --weight could use: " + list + ".")
}

// spareAttributes lists the numeric attributes that no option has taken.
func (j *job) spareAttributes(in input) []string {
	var names []string
	for _, a := range in.Attributes {
		taken := slices.ContainsFunc([]string{j.Cost, j.Count, j.From, j.To, j.Risk, j.Length}, func(flag string) bool {
			return strings.EqualFold(flag, a.Name)
		})
		if a.Numeric && !taken {
			names = append(names, a.Name)
		}
	}
	return names
}

// printTable prints rows in aligned columns. Their cells must be clean.
func printTable(w io.Writer, indent string, rows [][]string) {
	const widest = 60 // A longer cell pushes its own row along, not the others.
	var widths []int
	for _, row := range rows {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			if n := textWidth(cell); n <= widest {
				widths[i] = max(widths[i], n)
			}
		}
	}
	for _, row := range rows {
		line := indent
		for i, cell := range row {
			line += cell + strings.Repeat(" ", max(widths[i]-textWidth(cell), 0)+2)
		}
		fmt.Fprintln(w, strings.TrimRight(line, " "))
	}
}

func textWidth(s string) int {
	n := 0
	for _, r := range s {
		n += runeWidth(r)
	}
	return n
}
