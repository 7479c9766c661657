package arbcut

// A Status says how a question was answered.
type Status string

// The statuses of Block and Pack.
const (
	Optimal        Status = "optimal"         // no lighter blocker exists
	AlreadyBlocked Status = "already_blocked" // the graph has no union to block
	Unblockable    Status = "unblockable"     // every blocker holds a protected edge
	TimeLimit      Status = "time_limit"      // the context ended before the proof did
	Packed         Status = "packed"          // the arborescences exist
	Infeasible     Status = "infeasible"      // they do not
)

// A BlockResult is the answer of Block.
type BlockResult struct {
	K int64 `json:"k"`
	// Root is the root's id, or nil if any root will do.
	Root   *string `json:"root"`
	Status Status  `json:"status"`
	// Blocker is the lightest blocker found.
	Blocker
	// LowerBound is a weight that no blocker is under; nil if unblockable.
	LowerBound *Decimal `json:"lower_bound"`
	// ErrorBound is set only if the weights had to be rounded. It bounds the
	// distance from Value to the true optimum that rounding can cause, and is 0
	// if the answer is exact all the same. Value and LowerBound are never rounded.
	ErrorBound *Decimal `json:"error_bound,omitempty"`
	// Dropped is set if Options.LargestSCC or Options.Core was.
	Dropped *Dropped `json:"dropped,omitempty"`
	// Protected proves the status Unblockable. It is a union, with costs a
	// cheapest one, whose edges and their groups all have infinite weight. There
	// is no such proof with Options.FailNodes or Options.Terminals.
	Protected []Tree `json:"protected,omitempty"`
	// CostChange is set if the graph has costs, unless the context ended
	// before a cheapest union was found.
	*CostChange
	// Top holds, with Options.Top, the lightest minimal blockers in order,
	// starting with Blocker. It is empty if there is nothing to remove.
	Top []Blocker `json:"top,omitempty"`
	// MoreTies reports that a longer Top would go on with the weight of its last.
	MoreTies bool `json:"more_ties,omitempty"`
}

// A Blocker is a set of edges that meets every union, or with costs every
// cheapest union.
type Blocker struct {
	// Value is the weight of Remove and Fail, or nil if there is no blocker.
	Value *Decimal `json:"value"`
	// Remove lists the edges that are removed alone, and Fail the nodes or groups
	// that fail. No entry can be left out, unless the status is TimeLimit.
	Remove []Removal `json:"remove"`
	Fail   []Failure `json:"fail,omitempty"`
	// Sets proves that no union is left. Rooted, it is one set without the
	// root that fewer than K remaining arcs enter. Unrooted, it is t disjoint
	// sets that fewer than K(t−1) remaining arcs enter in all. With costs it
	// is empty if dearer unions remain. The sets hold no node that failed, and
	// with Options.Terminals one that is a terminal.
	Sets [][]string `json:"sets"`
}

// An Arc is an edge of the graph, taken in one direction.
type Arc struct {
	// Edge is an index into Graph.Edges.
	Edge int    `json:"edge"`
	From string `json:"from"`
	To   string `json:"to"`
}

// A Removal takes Count copies of an edge away, for Weight each.
type Removal struct {
	Arc
	Weight Decimal `json:"weight"`
	Count  int64   `json:"count"`
	// Link reports that the opposite arc fails too.
	Link bool `json:"link,omitempty"`
}

// A Failure is a node or a shared-risk group that fails with all its edges.
type Failure struct {
	// Kind is "node" or "group", and Name the node's id or the group's name.
	Kind   string  `json:"kind"`
	Name   string  `json:"name"`
	Weight Decimal `json:"weight"`
	// Edges holds the indices into Graph.Edges of those that are lost, in order.
	// It leaves out loops, dropped edges and edges of count 0.
	Edges []int `json:"edges"`
}

// Dropped counts what Options.LargestSCC or Options.Core left out.
type Dropped struct {
	Nodes int `json:"nodes"`
	Edges int `json:"edges"`
}

// A CostChange proves that a removal meets every cheapest union.
type CostChange struct {
	// MinCost and MinCostAfter are the least cost of a union before and after
	// the removal; nil where there is no union. They are equal if there is no
	// blocker.
	MinCost      *Decimal `json:"min_cost"`
	MinCostAfter *Decimal `json:"min_cost_after"`
	// Before and After prove those costs.
	Before *CheapestUnion `json:"before,omitempty"`
	After  *CheapestUnion `json:"after,omitempty"`
}

// A CheapestUnion is a union with the dual solution that proves none is cheaper.
type CheapestUnion struct {
	Trees []Tree    `json:"trees"`
	Dual  []DualSet `json:"dual"`
}
