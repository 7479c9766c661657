package arbcut

import "slices"

// A Summary is the answer of Describe. Its counts are of the whole graph,
// whatever is dropped. An edge counts once, whatever Graph.Counts says.
type Summary struct {
	Nodes int `json:"nodes"`
	// Edges includes the Loops and the Links, which are the undirected edges.
	Edges int `json:"edges"`
	Loops int `json:"loops"`
	Links int `json:"links"`
	// LargestComponent is the most nodes in one of the StrongComponents.
	StrongComponents int `json:"strong_components"`
	LargestComponent int `json:"largest_component"`
	// Dropped and Kept are set if Options.LargestSCC or Options.Core was. Kept
	// tells of each node whether it stays.
	Dropped *Dropped `json:"dropped,omitempty"`
	Kept    []bool   `json:"-"`
}

// Describe counts the parts of g, and what o.LargestSCC or o.Core would drop.
func Describe(g *Graph, o Options) (*Summary, error) {
	in, err := wholeGraph(g, o)
	if err != nil {
		return nil, err
	}
	s := &Summary{Nodes: len(g.Nodes), Edges: len(g.Edges)}
	for _, edge := range g.Edges {
		if edge.From == edge.To {
			s.Loops++
		}
		if edge.Undirected {
			s.Links++
		}
	}
	sizes := in.d.ComponentSizes()
	if s.StrongComponents = len(sizes); len(sizes) > 0 {
		s.LargestComponent = int(slices.Max(sizes))
	}
	if o.LargestSCC || o.Core > 0 {
		s.Kept = in.d.Core(o.Core)
		s.Dropped = countDropped(g, s.Kept)
	}
	return s, nil
}

func countDropped(g *Graph, kept []bool) *Dropped {
	dropped := new(Dropped)
	for _, keep := range kept {
		if !keep {
			dropped.Nodes++
		}
	}
	for _, edge := range g.Edges {
		if !kept[edge.From] || !kept[edge.To] {
			dropped.Edges++
		}
	}
	return dropped
}
