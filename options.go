package arbcut

// Options states the question to ask of a Graph.
type Options struct {
	// K is the number of arc-disjoint spanning arborescences. Block needs at
	// least 1. For Pack and Profile, 0 asks for as many as exist.
	K int64
	// Root is the id, or failing that the unique label, of the node where
	// every arborescence starts. Empty lets each have any root.
	Root string
	// Reverse makes the arborescences point toward their root. Results keep
	// the graph's own directions.
	Reverse bool
	// FailArcs lets the two arcs of an undirected edge fail separately, each
	// for the edge's weight.
	FailArcs bool
	// FailNodes lets nodes fail, with their edges, and no edge alone. The trees
	// need span only the surviving nodes, and the root never fails.
	FailNodes bool
	// Terminals, if not nil, names the only nodes that Block requires to have K
	// arc-disjoint paths from Root, which must be given.
	Terminals []string

	// LargestSCC keeps only the largest strong component: of those with the
	// most nodes, the one that holds the earliest node.
	LargestSCC bool
	// Core, if positive, keeps only the largest strong component and drops
	// nodes with fewer than Core arcs in or out, until nothing changes.
	Core int64

	// Top, if positive, asks Block for that many lightest minimal blockers.
	// The graph must have no costs.
	Top int
	// Distinct makes each further blocker of Top the lightest that shares nothing
	// with those before it.
	Distinct bool
	// Quick lets Pack return any valid trees, however deep.
	Quick bool
	// Partial asks Pack for trees that need not span: each node lies in as many as
	// it has arc-disjoint paths from Root, or in K if that is positive and less.
	Partial bool
	// Method selects the algorithms that Block uses.
	Method Method
	// Threads limits the goroutines at work; 0 means one for each core.
	// Results do not depend on it.
	Threads int
	// Progress, if not nil, is called as the bounds on a blocking value close.
	// Calls never overlap, and should return quickly.
	Progress func(Progress)
}

// A Method is a family of blocking algorithms.
type Method int

const (
	// Fast is the default method.
	Fast Method = iota
	// Paper runs the algorithms of Bernáth and Pap step by step.
	Paper
)

// Progress holds the bounds known so far on a blocking value.
type Progress struct {
	K int64
	// Upper is the weight of the best blocker so far, or Infinity.
	Lower, Upper Decimal
}
