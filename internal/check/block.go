package check

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
)

// A BlockResult is a saved answer to a blocking question.
type BlockResult struct {
	Head
	Blocker
	LowerBound, ErrorBound *big.Rat
	Protected              []Tree
	HasCosts               bool // the next four fields are present, if only as null
	MinCost, MinCostAfter  *big.Rat
	Before, After          *Cheapest
	Top                    []Blocker
	MoreTies               bool
}

// Block returns what r proves about g, or an error that names its first fault.
func Block(ctx context.Context, g *Graph, q Question, r *BlockResult) (*Verdict, error) {
	n, err := open(ctx, g, q, r.Head)
	if err != nil {
		return nil, err
	}
	if r.K < 1 {
		return nil, fmt.Errorf("k is %d", r.K)
	}
	if err := n.findTerminals(); err != nil {
		return nil, err
	}
	var outcome func(*BlockResult, *Verdict) error
	switch r.Status {
	case "optimal", "time_limit":
		outcome = n.blocked
	case "already_blocked":
		outcome = n.alreadyBlocked
	case "unblockable":
		outcome = n.unblockable
	default:
		return nil, fmt.Errorf("%q is not a status of block", r.Status)
	}
	v := new(Verdict)
	for _, phase := range []func(*BlockResult, *Verdict) error{n.costBefore, outcome, n.top} {
		if err := phase(r, v); err != nil {
			return nil, err
		}
	}
	return v, nil
}

// costBefore checks the least cost in the whole network, where one is due.
func (n *network) costBefore(r *BlockResult, v *Verdict) error {
	switch {
	case n.Cost == nil:
		return absent("the graph has no costs", field{"min_cost", r.HasCosts})
	case !r.HasCosts && r.Status != "time_limit":
		return errors.New("the graph has costs, but the result has no min_cost")
	case r.Status == "already_blocked":
		return absent("the status is already_blocked", field{"a least cost", r.MinCost != nil || r.MinCostAfter != nil},
			field{"a cheapest union", r.Before != nil || r.After != nil})
	case r.Before == nil && r.Status == "time_limit":
		return absent("there is no cheapest union from before the removal", field{"min_cost", r.HasCosts})
	case r.Before == nil:
		return errors.New("the graph has costs, but the result has no cheapest union from before the removal")
	}
	if err := n.cheapest("before.", *r.Before, n.copies, r.MinCost); err != nil {
		return err
	}
	v.proved("the least cost of %s is %s", n.union(uint64(n.k)), text(r.MinCost))
	return nil
}

func (n *network) alreadyBlocked(r *BlockResult, v *Verdict) error {
	if zero := new(big.Rat); !same(r.Value, zero) || !same(r.LowerBound, zero) {
		return fmt.Errorf("the status is already_blocked, but the value is %s and the lower bound %s", text(r.Value), text(r.LowerBound))
	}
	err := absent("the status is already_blocked",
		field{"edges to remove", !r.isEmpty()}, field{"error_bound", r.ErrorBound != nil}, field{"protected", len(r.Protected) > 0})
	if err != nil {
		return err
	}
	return n.ruledOut(r.Sets, uint64(n.k), v)
}

func (n *network) unblockable(r *BlockResult, v *Verdict) error {
	const reason = "the status is unblockable"
	if err := absent(reason, field{"a value", r.Value != nil}, field{"a lower bound", r.LowerBound != nil}, field{"error_bound", r.ErrorBound != nil}); err != nil {
		return err
	}
	if err := r.withoutBlocker(reason); err != nil {
		return err
	}
	if n.size > 1 && (n.q.FailNodes || n.terminal != nil) {
		v.notProved("that there is no blocker: with terminals or failing nodes, that has no short proof")
		return absent("no trees can prove that", field{"protected", len(r.Protected) > 0})
	}
	used, err := n.trees("protected", r.Protected, n.copies)
	if err != nil {
		return fmt.Errorf("%s, but its proof fails: %w", reason, err)
	}
	for arc, count := range used {
		if count > 0 && n.weight(arc/2) != nil {
			return fmt.Errorf("protected: edge %d weighs %s, so it can be removed", arc/2, text(n.weight(arc/2)))
		}
		for _, group := range n.units(arc / 2) {
			if count > 0 && n.RiskWeight(group) != nil {
				return fmt.Errorf("protected: edge %d lies in group %q, which can fail", arc/2, group)
			}
		}
	}
	cheapest := ""
	if n.Cost != nil {
		if err := n.costs("protected", used, r.MinCost); err != nil {
			return err
		}
		cheapest = ", at the least cost,"
	}
	v.proved("there is no blocker: the result holds %s%s without any edge that can be removed", n.union(uint64(n.k)), cheapest)
	return nil
}

func (r *BlockResult) withoutBlocker(reason string) error {
	return absent(reason, field{"edges to remove", !r.isEmpty()}, field{"sets", len(r.Sets) > 0},
		field{"after", r.After != nil}, field{"a min_cost_after that differs from min_cost", !same(r.MinCost, r.MinCostAfter)})
}

// blocked checks the statuses optimal and time_limit.
func (n *network) blocked(r *BlockResult, v *Verdict) error {
	if err := absent("the status is "+r.Status, field{"protected", len(r.Protected) > 0}); err != nil {
		return err
	}
	var err error
	switch {
	case r.Value == nil && r.Status == "optimal":
		err = errors.New("the status is optimal, but the value is null")
	case r.Value == nil:
		err = r.withoutBlocker("the value is null")
		v.notProved("that there is a blocker: the run was cut short before it found one")
	case r.After != nil:
		err = n.raisesCost(r, v)
	default:
		err = n.leavesNoUnion(r, v)
	}
	if err != nil {
		return err
	}
	return n.bounds(r, v)
}

func (n *network) leavesNoUnion(r *BlockResult, v *Verdict) error {
	if r.MinCostAfter != nil {
		return fmt.Errorf("min_cost_after is %s, but there is no cheapest union from after the removal to prove it", text(r.MinCostAfter))
	}
	o, err := n.blocksAll(r.Blocker, r.Status == "optimal")
	if err == nil {
		v.proved("the removal weighs %s", text(r.Value))
		v.proved("it leaves %s: %s", n.noUnion(uint64(n.k)), o.describe(n))
	}
	return err
}

func (n *network) raisesCost(r *BlockResult, v *Verdict) error {
	if err := absent("a union is left", field{"sets", len(r.Sets) > 0}); err != nil {
		return err
	}
	l, err := n.remove(r.Blocker)
	if err != nil {
		return err
	}
	if err := n.cheapest("after.", *r.After, l.left, r.MinCostAfter); err != nil {
		return err
	}
	if r.MinCostAfter.Cmp(r.MinCost) <= 0 {
		return fmt.Errorf("the removal does not block: a union of the least cost, %s, is left", text(r.MinCost))
	}
	v.proved("the removal weighs %s", text(r.Value))
	v.proved("it meets every cheapest union: the least cost after it is %s", text(r.MinCostAfter))
	return nil
}

// bounds checks that the lower bound, the error bound and the status agree.
func (n *network) bounds(r *BlockResult, v *Verdict) error {
	switch {
	case r.LowerBound == nil || r.LowerBound.Sign() < 0:
		return fmt.Errorf("the lower bound is %s", text(r.LowerBound))
	case r.ErrorBound != nil && n.Weight == nil && n.NodeWeight == nil && n.Risks == nil:
		return errors.New("the graph has no weights to round, but the result has error_bound")
	case r.ErrorBound != nil && r.ErrorBound.Sign() < 0:
		return fmt.Errorf("the error bound is %s", text(r.ErrorBound))
	}
	if r.Value != nil {
		gap := new(big.Rat).Sub(r.Value, r.LowerBound)
		switch {
		case gap.Sign() < 0:
			return fmt.Errorf("the lower bound %s is over the value %s", text(r.LowerBound), text(r.Value))
		case r.Status == "optimal" && gap.Sign() > 0 && (r.ErrorBound == nil || gap.Cmp(r.ErrorBound) > 0):
			return fmt.Errorf("the status is optimal, but the lower bound %s is under the value %s", text(r.LowerBound), text(r.Value))
		case r.Status == "optimal" && r.ErrorBound != nil && n.q.Top == 0 && !same(gap, r.ErrorBound):
			return fmt.Errorf("the error bound is %s, but the value is %s over the lower bound", text(r.ErrorBound), text(gap))
		case r.Status == "time_limit" && gap.Sign() == 0 && !n.moreToFind(r):
			return fmt.Errorf("the status is time_limit, but the lower bound has reached the value %s", text(r.Value))
		}
	}
	switch {
	case r.Status == "time_limit":
		v.notProved("the lower bound, %s", text(r.LowerBound))
	case r.Value.Sign() == 0:
		v.proved("no blocker is lighter, as no weight is negative")
		v.notProved("that every entry of the removal is needed")
	default:
		v.notProved("optimality: that no blocker weighs under %s, and that every entry of the removal is needed", text(r.LowerBound))
	}
	return nil
}

// moreToFind reports whether a run can be cut short after its bounds have met.
func (n *network) moreToFind(r *BlockResult) bool {
	free := func(e Removal) bool { return e.Weight.Sign() == 0 }
	return n.q.Top > 0 || slices.ContainsFunc(r.Remove, free) || slices.ContainsFunc(r.Fail, func(f Failure) bool { return f.Weight.Sign() == 0 })
}
