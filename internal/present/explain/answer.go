package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/arbcut/arbcut"
)

// Answer gives the outcome of Block in one sentence.
func (x *Network) Answer(r *arbcut.BlockResult) string {
	switch {
	case r.Status == arbcut.AlreadyBlocked && x.options.Terminals != nil:
		return x.sprintf("The network is already blocked: with nothing removed, it %s.", x.effect(r))
	case r.Status == arbcut.Unblockable && x.options.Terminals != nil:
		return x.sprintf("The network is unblockable: no loss leaves a terminal with %s.", x.tooFewPaths(r.K, r.Root))
	case r.Status == arbcut.AlreadyBlocked:
		return x.sprintf("The network is already blocked: with nothing removed, it has %s.", x.tooFew(r.K, r.Root))
	case r.Status == arbcut.Unblockable && x.View.Size() == 1:
		return "The network is unblockable: it has a single node."
	case r.Status == arbcut.Unblockable && r.CostChange != nil:
		return x.sprintf("The network is unblockable: no loss raises the least cost of %s above %v.", x.trees(r.K, r.Root), r.MinCost)
	case r.Status == arbcut.Unblockable:
		return x.sprintf("The network is unblockable: whatever is removed, it keeps %s.", x.trees(r.K, r.Root))
	case r.Value == nil:
		return x.sprintf("Stopped before finding what to remove%s.", x.atLeast(r.LowerBound))
	case r.Status == arbcut.TimeLimit && r.LowerBound.Cmp(*r.Value) < 0:
		return x.sprintf("Stopped early: removing %s %s, but less may do%s.", x.Loss(r.Blocker), x.effect(r), x.atLeast(r.LowerBound))
	}
	return strings.TrimSuffix(x.Outcome(r), ".") + x.nothingLess(r) + "."
}

// Outcome says what the result's blocker does, without a claim that it is the lightest.
func (x *Network) Outcome(r *arbcut.BlockResult) string {
	return x.sprintf("Removing %s %s.", x.Loss(r.Blocker), x.effect(r))
}

// atLeast is the clause that gives a lower bound on the blocking value.
func (x *Network) atLeast(bound *arbcut.Decimal) string {
	switch {
	case bound.Sign() == 0:
		return "; the lower bound is still 0"
	case x.Weighted():
		return x.sprintf("; it takes a weight of at least %v", bound)
	}
	return x.sprintf("; it takes at least %v", bound)
}

// effect says what the removal does.
func (x *Network) effect(r *arbcut.BlockResult) string {
	switch {
	case x.options.Terminals != nil:
		return x.sprintf("leaves %s with %s", x.terminalsIn(r.Sets), x.tooFewPaths(r.K, r.Root))
	case x.options.FailNodes:
		return "leaves the others with " + x.tooFew(r.K, r.Root)
	case r.CostChange == nil || r.MinCost == nil:
		return "leaves " + x.tooFew(r.K, r.Root)
	case r.MinCostAfter != nil:
		return x.sprintf("raises the least cost of %s: it goes from %v to %v", x.trees(r.K, r.Root), r.MinCost, r.MinCostAfter)
	case len(r.Sets) == 0:
		return x.sprintf("raises the least cost of %s above %v", x.trees(r.K, r.Root), r.MinCost)
	}
	return x.sprintf("leaves %s, at the least cost of %v or at any other", x.tooFew(r.K, r.Root), r.MinCost)
}

// nothingLess is the clause that claims optimality, where that is not plain.
func (x *Network) nothingLess(r *arbcut.BlockResult) string {
	verb := "does"
	if r.CostChange != nil {
		verb = "raises the cost"
	}
	switch {
	case r.ErrorBound != nil && r.ErrorBound.Sign() > 0:
		return x.sprintf("; no loss that is lighter by more than %v %s", r.ErrorBound, verb)
	case x.Weighted() && r.Value.Sign() > 0:
		return "; no lighter loss " + verb
	case !x.Weighted() && r.Value.Cmp(arbcut.Int(1)) > 0:
		return "; no smaller loss " + verb
	}
	return ""
}

// trees names a union of k arborescences.
func (x *Network) trees(k int64, root *string) string {
	if k == 1 {
		return "a spanning tree" + x.rooted(root)
	}
	return x.sprintf("%d arc-disjoint spanning trees%s", k, x.rooted(root))
}

// tooFew names the lack of such a union.
func (x *Network) tooFew(k int64, root *string) string {
	if k == 1 {
		return "no spanning tree" + x.rooted(root)
	}
	return "fewer than " + x.trees(k, root)
}

// tooFewPaths names what a terminal lacks.
func (x *Network) tooFewPaths(k int64, root *string) string {
	if k == 1 {
		return "no path" + x.rooted(root)
	}
	return x.sprintf("fewer than %d arc-disjoint paths%s", k, x.rooted(root))
}

// terminalsIn names the terminals in the one set of an obstruction.
func (x *Network) terminalsIn(sets [][]string) string {
	ids := slices.DeleteFunc(slices.Concat(sets...), func(id string) bool { return !x.IsTerminal(x.View.Find(id)) })
	if len(ids) == 1 {
		return "the terminal " + x.Node(ids[0])
	}
	return "each of the terminals " + x.few(ids)
}

func (x *Network) rooted(root *string) string {
	switch {
	case root != nil:
		return " " + x.Root(*root)
	case x.options.Reverse:
		return " toward any root"
	}
	return ""
}

// Root says how a tree lies to its root: "from a", or "toward a".
func (x *Network) Root(id string) string {
	if x.options.Reverse {
		return "toward " + x.Node(id)
	}
	return "from " + x.Node(id)
}

// Dropped says what LargestSCC or Core left out, or is empty if d is nil.
func (x *Network) Dropped(d *arbcut.Dropped) string {
	if d == nil {
		return ""
	}
	flag := "--largest-scc"
	if x.options.Core > 0 {
		flag = fmt.Sprintf("--core %d", x.options.Core)
	}
	if d.Nodes == 0 {
		return flag + " dropped no node."
	}
	return x.sprintf("%s dropped %s and %s, and kept %s.", flag,
		x.Count(int64(d.Nodes), "node"), x.Count(int64(d.Edges), "edge"), x.Count(int64(len(x.graph.Nodes)-d.Nodes), "node"))
}
