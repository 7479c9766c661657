package arbcut

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A NodeError reports a name that does not pick one node of the graph.
type NodeError struct {
	Name string
	// Nearest holds, if no node has the name, the ids and labels most like it.
	Nearest []string
	// Matches holds, if the name is the label of several nodes, their ids.
	Matches []string
	// Dropped reports that Options.LargestSCC or Options.Core left the node out.
	Dropped bool
}

// namesShown is the most names that a NodeError suggests.
const namesShown = 5

func (e *NodeError) Error() string {
	switch {
	case e.Dropped:
		return fmt.Sprintf("node %q was dropped: it lies outside the strong component or core that is kept", e.Name)
	case len(e.Matches) > 0:
		return fmt.Sprintf("%d nodes have the label %q; use one of their ids: %s", len(e.Matches), e.Name, quoteNames(e.Matches))
	case len(e.Nearest) > 0:
		return fmt.Sprintf("there is no node %q; the nearest names are %s", e.Name, quoteNames(e.Nearest))
	}
	return fmt.Sprintf("there is no node %q", e.Name)
}

func quoteNames(names []string) string {
	var quoted []string
	for _, name := range names[:min(len(names), namesShown)] {
		quoted = append(quoted, strconv.Quote(name))
	}
	if len(names) > namesShown {
		quoted = append(quoted, "…")
	}
	return strings.Join(quoted, ", ")
}

// find returns the node with the given id or, failing that, unique label.
func (g *Graph) find(name string) (int, error) {
	if v := slices.Index(g.Nodes, name); v >= 0 {
		return v, nil
	}
	node, err := 0, &NodeError{Name: name}
	for v, label := range g.Labels {
		if label == name && label != "" {
			node, err.Matches = v, append(err.Matches, g.Nodes[v])
		}
	}
	switch len(err.Matches) {
	case 0:
		err.Nearest = nearest(name, g.Nodes, g.Labels)
	case 1:
		return node, nil
	}
	return 0, err
}

// nearest returns the few names most like name, ignoring case: first those
// that hold it, then by edit distance. Earlier names win ties.
func nearest(name string, lists ...[]string) []string {
	const longest = 64 // bytes compared
	var (
		names []string
		ranks []int
		want  = strings.ToLower(name[:min(len(name), longest)])
		row   = make([]int, len(want)+1)
	)
	for _, list := range lists {
		for _, candidate := range list {
			worst := 4 * longest
			if len(ranks) > 0 {
				worst = ranks[0] + 1
			}
			have := strings.ToLower(candidate[:min(len(candidate), longest)])
			rank := 1
			if have == want {
				rank = 0
			} else if len(want) < 3 || !strings.Contains(have, want) {
				rank += editDistance(have, want, worst, row)
			}
			at, _ := slices.BinarySearch(ranks, rank+1)
			if rank <= worst && at < namesShown && candidate != "" && !slices.Contains(names, candidate) {
				names, ranks = slices.Insert(names, at, candidate), slices.Insert(ranks, at, rank)
				end, _ := slices.BinarySearch(ranks, ranks[0]+2)
				end = min(end, namesShown)
				names, ranks = names[:end], ranks[:end]
			}
		}
	}
	return names
}

// editDistance returns the Levenshtein distance, or limit if that is less.
// row is scratch space for len(b)+1 numbers.
func editDistance(a, b string, limit int, row []int) int {
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
		if slices.Min(row) >= limit {
			return limit
		}
	}
	return min(row[len(b)], limit)
}
