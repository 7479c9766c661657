package explain

import (
	"fmt"
	"strings"

	"github.com/arbcut/arbcut"
)

// Answer gives the outcome of Block in one sentence.
func (x *Network) Answer(r *arbcut.BlockResult) string {
	switch {
	case r.Status == arbcut.AlreadyBlocked:
		return fmt.Sprintf("The network is already blocked: with nothing removed, it has %s.", x.tooFew(r.K, r.Root))
	case r.Status == arbcut.Unblockable && x.View.Size() == 1:
		return "The network is unblockable: it has a single node."
	case r.Status == arbcut.Unblockable && r.CostChange != nil:
		return fmt.Sprintf("The network is unblockable: no loss raises the least cost of %s above %v.", x.trees(r.K, r.Root), r.MinCost)
	case r.Status == arbcut.Unblockable:
		return fmt.Sprintf("The network is unblockable: whatever is removed, it keeps %s.", x.trees(r.K, r.Root))
	case r.Value == nil:
		return fmt.Sprintf("Stopped before finding what to remove%s.", x.atLeast(r.LowerBound))
	case r.Status == arbcut.TimeLimit && r.LowerBound.Cmp(*r.Value) < 0:
		return fmt.Sprintf("Stopped early: removing %s %s, but less may do%s.", x.Loss(r.Blocker), x.effect(r), x.atLeast(r.LowerBound))
	}
	return strings.TrimSuffix(x.Outcome(r), ".") + x.nothingLess(r) + "."
}

// Outcome says what the result's blocker does, without a claim that it is the lightest.
func (x *Network) Outcome(r *arbcut.BlockResult) string {
	return fmt.Sprintf("Removing %s %s.", x.Loss(r.Blocker), x.effect(r))
}

// Loss says how much a blocker removes: "2 links of total weight 300".
func (x *Network) Loss(b arbcut.Blocker) string {
	var links, arcs int64
	for _, r := range b.Remove {
		if r.Link {
			links += r.Count
		} else {
			arcs += r.Count
		}
	}
	loss := linksAndArcs(links, arcs)
	switch {
	case x.graph.Weights == nil:
		return loss
	case links+arcs == 1:
		return fmt.Sprintf("%s of weight %v", loss, b.Value)
	}
	return fmt.Sprintf("%s of total weight %v", loss, b.Value)
}

// Removals names the first few of the things that a blocker removes.
func (x *Network) Removals(b arbcut.Blocker) string {
	const most = 3
	var names []string
	for i, r := range b.Remove {
		if len(b.Remove) > most && i == most-1 {
			return fmt.Sprintf("%s and %d more", strings.Join(names, "; "), len(b.Remove)-i)
		}
		name := x.Arc(r.Arc, r.Link)
		if r.Count > 1 {
			name += fmt.Sprintf(" (%d copies)", r.Count)
		}
		names = append(names, name)
	}
	return strings.Join(names, "; ")
}

// Kind is "link" if all that is removed are links, and otherwise "arc".
func Kind(remove []arbcut.Removal) string {
	for _, r := range remove {
		if !r.Link {
			return "arc"
		}
	}
	return "link"
}

func linksAndArcs(links, arcs int64) string {
	switch {
	case links == 0:
		return Count(arcs, "arc")
	case arcs == 0:
		return Count(links, "link")
	}
	return Count(links, "link") + " and " + Count(arcs, "arc")
}

// atLeast is the clause that gives a lower bound on the blocking value.
func (x *Network) atLeast(bound *arbcut.Decimal) string {
	switch {
	case bound.Sign() == 0:
		return "; the lower bound is still 0"
	case x.graph.Weights != nil:
		return fmt.Sprintf("; it takes a weight of at least %v", bound)
	}
	return fmt.Sprintf("; it takes at least %v", bound)
}

// effect says what the removal does.
func (x *Network) effect(r *arbcut.BlockResult) string {
	switch {
	case r.CostChange == nil || r.MinCost == nil:
		return "leaves " + x.tooFew(r.K, r.Root)
	case r.MinCostAfter != nil:
		return fmt.Sprintf("raises the least cost of %s: it goes from %v to %v", x.trees(r.K, r.Root), r.MinCost, r.MinCostAfter)
	case len(r.Sets) == 0:
		return fmt.Sprintf("raises the least cost of %s above %v", x.trees(r.K, r.Root), r.MinCost)
	}
	return fmt.Sprintf("leaves %s, at the least cost of %v or at any other", x.tooFew(r.K, r.Root), r.MinCost)
}

// nothingLess is the clause that claims optimality, where that is not plain.
func (x *Network) nothingLess(r *arbcut.BlockResult) string {
	verb := "does"
	if r.CostChange != nil {
		verb = "raises the cost"
	}
	switch {
	case r.ErrorBound != nil && r.ErrorBound.Sign() > 0:
		return fmt.Sprintf("; no loss that is lighter by more than %v %s", r.ErrorBound, verb)
	case x.graph.Weights != nil && r.Value.Sign() > 0:
		return "; no lighter loss " + verb
	case x.graph.Weights == nil && r.Value.Cmp(arbcut.Int(1)) > 0:
		return "; no smaller loss " + verb
	}
	return ""
}

// trees names a union of k arborescences.
func (x *Network) trees(k int64, root *string) string {
	if k == 1 {
		return "a spanning tree" + x.rooted(root)
	}
	return fmt.Sprintf("%d arc-disjoint spanning trees%s", k, x.rooted(root))
}

// tooFew names the lack of such a union.
func (x *Network) tooFew(k int64, root *string) string {
	if k == 1 {
		return "no spanning tree" + x.rooted(root)
	}
	return "fewer than " + x.trees(k, root)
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
	return fmt.Sprintf("%s dropped %s and %s, and kept %s.", flag,
		Count(d.Nodes, "node"), Count(d.Edges, "edge"), Count(len(x.graph.Nodes)-d.Nodes, "node"))
}
