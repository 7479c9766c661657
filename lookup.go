package arbcut

import (
	"errors"
	"fmt"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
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
		return fmt.Sprintf("%d nodes have the label %q; use one of their ids: %s", len(e.Matches), e.Name, names.Quote(e.Matches))
	case len(e.Nearest) > 0:
		return fmt.Sprintf("there is no node %q; the nearest names are %s", e.Name, names.Quote(e.Nearest))
	}
	return fmt.Sprintf("there is no node %q", e.Name)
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

// nodeSet returns the named nodes, each once, or nil for nil.
func (in *instance) nodeSet(list []string) ([]int, error) {
	if list == nil {
		return nil, nil
	}
	if len(list) == 0 {
		return nil, errors.New("the set of nodes is empty")
	}
	var index map[string]int // worth building only for a long list
	if len(list) > 8 {
		index = names.NewIndex(in.g.Nodes, in.g.Labels)
	}
	nodes := make([]int, len(list))
	for i, name := range list {
		if v, ok := index[name]; ok && in.index == nil {
			nodes[i] = v
		} else if ok && in.index[v] != digraph.None {
			nodes[i] = int(in.index[v])
		} else if v, err := in.node(name); err == nil {
			nodes[i] = int(v)
		} else {
			return nil, err
		}
	}
	slices.Sort(nodes)
	return slices.Compact(nodes), nil
}
