// Package digraph defines what the solvers take and return: a digraph on dense
// integers, the question asked of it, and the answers.
//
// A union is k arc-disjoint spanning arborescences. A blocker is a set of arcs
// that meets every union.
package digraph

import "math"

const (
	// Inf is the weight of an arc that cannot be removed, and the value of a
	// problem that has no blocker. Never add to it.
	Inf int64 = math.MaxInt64
	// Limit bounds every sum that a solver forms; see Problem.
	Limit int64 = 1 << 60
	// None stands for no node or no arc.
	None int32 = -1
)

// GCD returns the greatest common divisor of two numbers of zero or more.
func GCD(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// A Digraph has nodes 0..N-1 and no loops. Its slices are indexed by arc.
// Solvers never change them.
type Digraph struct {
	N          int
	Tail, Head []int32
	// Count holds the number of parallel copies of each arc, zero or more.
	Count []int64
	// Weight holds the price of removing one copy: zero or more, or Inf.
	Weight []int64
	// Cost is nil, or holds the price of using one copy.
	Cost []int64
	// Mate is nil, or pairs the two opposite arcs of each link and is None for
	// other arcs. Mates have equal count, weight and cost. Removing a copy of
	// one removes a copy of the other, for the weight once.
	Mate []int32
}

// Edge returns the arc that names a in a removal: the lower one of a link.
func (d *Digraph) Edge(a int32) int32 {
	if d.Mate == nil || d.Mate[a] == None {
		return a
	}
	return min(a, d.Mate[a])
}

// A Problem asks about the unions of K arborescences in a digraph.
//
// The caller keeps these within Limit: the sum of all counts; (N+1)·(K+1); and
// W + (K+1)·H, where W is the total finite weight, and H is the heaviest weight
// or W+1. It is W+1 if some weight is Inf, if there are links and no root, or if
// more than the best blocker is sought, since those searches protect arcs.
type Problem struct {
	*Digraph
	K int64
	// Root is the common root, or None if each arborescence may have any.
	Root int32
	// Terminals is nil or, with a root, lists the only nodes that need K paths
	// from it. It is not empty, and holds neither the root nor any node twice.
	Terminals []int32
	// Units is nil unless arcs fail together, which only package failure heeds.
	Units *Units
	// Threads is the most goroutines to keep busy; 0 means 1. No answer
	// depends on it.
	Threads int
	// Progress, if not nil, receives bounds on the blocking value.
	Progress func(lower, upper int64)
}

// Units says what fails with all its arcs: the nodes, or else some groups. Their
// weights count toward W, and searches for them protect arcs.
type Units struct {
	// Nodes makes node v unit v. No arc then fails alone, the root never fails,
	// and only the surviving nodes need to be reached.
	Nodes bool
	// Groups holds the arcs of each unit otherwise, with both arcs of a link.
	Groups [][]int32
	Weight []int64
}

// A Blocker is the answer to a blocking problem.
type Blocker struct {
	// Value is the weight of Remove, or Inf if no blocker was found. A digraph
	// with no union has Value 0 and an empty Remove.
	Value int64
	// Lower is a weight that no blocker is under. It equals Value unless the
	// search was cut short.
	Lower int64
	// Remove is in order of arc, and names a link by its lower arc.
	Remove []Removal
	// Fail lists the units that fail, in order. Value includes their weight.
	Fail []int32
	// Sets is the obstruction of Edmonds or Frank that is left.
	Sets [][]int32
}

// A Tree is Count copies of a spanning arborescence.
type Tree struct {
	Root  int32
	Arcs  []int32
	Count int64
}
