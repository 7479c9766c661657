package arbcut

// A Graph is a network. Parallel edges are distinct; loops are allowed and
// never matter. No function of this package changes a Graph.
type Graph struct {
	// Nodes holds the nodes' ids, which are distinct. Results name nodes by id.
	Nodes []string
	// Labels is nil, or holds a display name for each node ("" for none).
	// Labels may repeat.
	Labels []string
	// Edges holds the edges. Results name an edge by its index here.
	Edges []Edge

	// Weights is nil, or holds the price of removing each edge: zero or more,
	// or Infinity for an edge that cannot be removed. Nil means 1 throughout.
	Weights []Decimal
	// Costs is nil, or holds the price of using each edge in an arborescence,
	// of any sign. With costs, only the cheapest unions are packed or blocked.
	Costs []Decimal
	// Counts is nil, or holds the number of parallel copies that each edge
	// stands for, zero or more. Nil means 1 throughout.
	Counts []int64
	// Lengths is nil, or holds the length of each edge, such as its delay: finite,
	// and zero or more. Packing keeps the paths in its trees short in that measure.
	Lengths []Decimal

	// NodeWeights is nil, or holds the price of removing each node under
	// Options.FailNodes: zero or more, or Infinity. Nil means 1 throughout.
	NodeWeights []Decimal
	// Risks is nil, or names the shared-risk groups that each edge lies in. A group
	// fails with all its edges, and an edge may still fail alone for its own weight.
	Risks [][]string
	// RiskWeights holds the price of a group's failure: zero or more, or Infinity.
	// A group that it does not name weighs 1.
	RiskWeights map[string]Decimal
}

// An Edge joins two nodes, given as indices into Graph.Nodes.
type Edge struct {
	From, To int
	// Undirected makes the edge a link: two opposite arcs that fail together,
	// unless Options.FailArcs is set.
	Undirected bool
}
