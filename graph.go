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
}

// An Edge joins two nodes, given as indices into Graph.Nodes.
type Edge struct {
	From, To int
	// Undirected makes the edge a link: two opposite arcs that fail together,
	// unless Options.FailArcs is set.
	Undirected bool
}
