package explain

import (
	"math/big"
	"slices"
	"strings"

	"github.com/arbcut/arbcut"
)

// HardenAnswer gives the outcome of Harden in one sentence.
func (x *Network) HardenAnswer(q arbcut.HardenQuery, r *arbcut.HardenResult) string {
	goal := x.trees(r.K, r.Root) + x.afterLosses(q.Survive, x.lossKind(r))
	switch {
	case r.Status == arbcut.Infeasible:
		return x.sprintf("No choice of the candidates gives the network %s.", goal)
	case r.Value == nil:
		return x.sprintf("Stopped before finding what to add%s.", x.costsAtLeast(q, r))
	case len(r.Add) == 0:
		return x.sprintf("Nothing needs adding: the network has %s.", goal)
	}
	outcome := x.sprintf("%s gives the network %s", x.additions(q, r), goal)
	switch {
	case r.Status == arbcut.TimeLimit && r.LowerBound.Cmp(*r.Value) < 0:
		return x.sprintf("Stopped early: adding %s, but less may do%s.", outcome, x.costsAtLeast(q, r))
	case r.ErrorBound != nil && r.ErrorBound.Sign() > 0:
		outcome += x.sprintf("; no repair is cheaper by more than %v", r.ErrorBound)
	case q.Places != nil:
		outcome += "; no shorter repair does"
	case priced(q) && r.Value.Sign() > 0:
		outcome += "; no cheaper repair does"
	case r.Value.Cmp(arbcut.Int(1)) > 0:
		outcome += "; no fewer do"
	}
	return "Adding " + outcome + "."
}

// NewKind is "link" or "arc".
func NewKind(r *arbcut.HardenResult) string {
	if r.Links {
		return "link"
	}
	return "arc"
}

// lossKind names what may be lost.
func (x *Network) lossKind(r *arbcut.HardenResult) string {
	switch {
	case x.options.FailArcs:
		return "arc"
	case !r.Links && slices.ContainsFunc(x.graph.Edges, func(e arbcut.Edge) bool { return e.Undirected }):
		return "edge"
	}
	return NewKind(r)
}

func (x *Network) afterLosses(losses int64, kind string) string {
	switch losses {
	case 0:
		return ""
	case 1:
		return " after the loss of any one " + kind
	}
	return " after the loss of any " + x.Count(losses, kind)
}

// priced reports whether some edge on offer has a price other than 1.
func priced(q arbcut.HardenQuery) bool {
	return q.Places != nil || slices.ContainsFunc(q.Candidates, func(c arbcut.Candidate) bool { return c.Price.Cmp(arbcut.Int(1)) != 0 })
}

// additions says how much a repair adds: "2 links of 300 km in all".
func (x *Network) additions(q arbcut.HardenQuery, r *arbcut.HardenResult) string {
	var copies int64
	for _, a := range r.Add {
		copies += a.Count
	}
	edges, inAll := x.Count(copies, NewKind(r)), " in all"
	if copies == 1 {
		inAll = ""
	}
	switch {
	case q.Places != nil:
		return x.sprintf("%s of %v km%s", edges, r.Value, inAll)
	case priced(q):
		return x.sprintf("%s for %v%s", edges, r.Value, inAll)
	}
	return edges
}

func (x *Network) costsAtLeast(q arbcut.HardenQuery, r *arbcut.HardenResult) string {
	switch {
	case r.LowerBound.Sign() == 0:
		return "; the lower bound is still 0"
	case q.Places != nil:
		return x.sprintf("; it takes at least %v km", r.LowerBound)
	case priced(q):
		return x.sprintf("; it costs at least %v", r.LowerBound)
	}
	return x.sprintf("; it takes at least %v", r.LowerBound)
}

// Mends returns a function that says which weak sets a new edge mends, and how
// many edges each has without the repair: "{Perth} has 1 link".
func (x *Network) Mends(r *arbcut.HardenResult) func(arbcut.Addition) string {
	type arc struct {
		tail  int
		count int64
	}
	into := make([][]arc, len(x.graph.Nodes))
	for a := range x.View.Arcs() {
		into[a.Head] = append(into[a.Head], arc{a.Tail, a.Count})
	}
	kind := "incoming arc"
	if r.Links {
		kind = "link"
	} else if x.options.Reverse {
		kind = "outgoing arc"
	}
	return func(a arbcut.Addition) string {
		var parts []string
		for _, set := range a.Mends {
			inside := make(map[int]bool, len(set))
			for _, id := range set {
				inside[x.View.Find(id)] = true
			}
			var entering int64
			for v := range inside {
				for _, a := range into[v] {
					if !inside[a.tail] {
						entering += a.count
					}
				}
			}
			has := x.Count(entering, kind)
			if entering == 0 {
				has = "no " + kind
			}
			parts = append(parts, x.Set(set)+" has "+has)
		}
		return strings.Join(parts, "; ")
	}
}

// HardenReason says in one sentence why no repair exists, or why none has fewer
// edges. It is empty if the result has no sets to show that.
func (x *Network) HardenReason(q arbcut.HardenQuery, r *arbcut.HardenResult) string {
	if len(r.Sets) == 0 {
		return ""
	}
	sets := x.Set(r.Sets[0])
	if len(r.Sets) > 1 {
		sets = x.sets(r.Sets)
	}
	if r.Status == arbcut.Infeasible {
		need := new(big.Int).Mul(big.NewInt(r.K), big.NewInt(int64(max(len(r.Sets)-1, 1))))
		trees, loss := x.sprintf("the %v that %d trees need", need, r.K), ""
		if r.K == 1 {
			trees = x.sprintf("the %v that a tree needs", need)
		}
		if len(r.Loss) > 0 {
			loss = " and the loss of " + x.Removals(arbcut.Blocker{Remove: r.Loss})
		}
		return x.sprintf("With every candidate added%s, fewer arcs %s %s than %s.", loss, x.enter(), sets, trees)
	}
	kind := NewKind(r)
	if len(r.Sets) == 1 {
		lacking, _ := r.Value.Int64()
		return x.sprintf("%s lacks %s.", sets, x.Count(lacking, kind))
	}
	verb, serves := x.enter(), "serves at most one of them"
	if r.Links && r.K+q.Survive > 1 {
		verb, serves = "reach", "serves at most two of them"
	} else if r.Links {
		verb, serves = "reach", "connects only one more"
	}
	return x.sprintf("Too few %ss %s %s, and a new %s %s.", kind, verb, sets, kind, serves)
}
