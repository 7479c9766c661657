package arbcut

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/arbcut/arbcut/internal/names"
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

func quoteNames(list []string) string {
	var quoted []string
	for _, name := range list[:min(len(list), names.Few)] {
		quoted = append(quoted, strconv.Quote(name))
	}
	if len(list) > names.Few {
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
		err.Nearest = names.Nearest(name, g.Nodes, g.Labels)
	case 1:
		return node, nil
	}
	return 0, err
}
