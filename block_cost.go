package arbcut

import (
	"context"
	"slices"
	"time"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/bounds"
	"github.com/arbcut/arbcut/internal/solve/costblock"
	"github.com/arbcut/arbcut/internal/solve/mincost"
	"github.com/arbcut/arbcut/internal/solve/pack"
)

// blockCheapest finds a cheapest union, then a blocker of all the cheapest,
// then the proof of what the blocker leaves.
func (in *instance) blockCheapest(ctx context.Context, k int64) (*BlockResult, error) {
	began := time.Now()
	before, err := in.cheapest(ctx, in.problem(k))
	switch {
	case ended(ctx, err):
		return in.blockAllQuickly(k, Decimal{}), nil
	case err != nil:
		return nil, err
	case before.union == nil:
		return in.alreadyBlocked(k, before.sets), nil
	}
	// The second proof is about as much work as the first.
	late, cancel := bounds.WithGrace(ctx, 2*time.Since(began))
	defer cancel()

	f, err := in.weigh(ctx, k, func(ctx context.Context, p digraph.Problem, _ int) (answer, error) {
		b, err := costblock.Solve(ctx, p, before.union)
		return single(b), err
	})
	if err != nil {
		return nil, err
	}
	r := in.result(k, f)
	change := &CostChange{MinCost: before.cost, Before: before.proof}
	if r.Value == nil && r.Status == TimeLimit {
		r = in.blockAllQuickly(k, f.lower)
	} else if err := in.proveOutcome(late, r, f, change); ended(late, err) {
		r = in.blockAllQuickly(k, f.lower)
	} else if err != nil {
		return nil, err
	}
	if r.Value == nil {
		change.MinCostAfter = change.MinCost
	}
	r.CostChange = change
	return r, nil
}

// proveOutcome adds to r and change the proof that the blocker of f raises the
// least cost, or that there is no blocker.
func (in *instance) proveOutcome(ctx context.Context, r *BlockResult, f finding, change *CostChange) error {
	if r.Status == Unblockable {
		protected, err := in.cheapest(ctx, in.protectedPart(r.K))
		if err != nil {
			return err
		}
		if protected.union == nil || protected.cost.Cmp(*change.MinCost) != 0 {
			return errSolversDisagree
		}
		r.Protected = protected.proof.Trees
		return nil
	}
	left := slices.Clone(in.d.Count)
	for _, removal := range f.blockers[0].Remove {
		left[removal.Arc] -= removal.Count
		if in.d.Mate != nil && in.d.Mate[removal.Arc] != digraph.None {
			left[in.d.Mate[removal.Arc]] -= removal.Count
		}
	}
	after, err := in.cheapest(ctx, withCounts(in.problem(r.K), left))
	if err != nil {
		return err
	}
	if after.union != nil && after.cost.Cmp(*change.MinCost) <= 0 {
		return errSolversDisagree
	}
	r.Sets, change.MinCostAfter, change.After = nameSets(in.ids, after.sets), after.cost, after.proof
	return nil
}

// blockAllQuickly is the answer when time has run out. A blocker of all unions
// meets the cheapest, and its sets prove so without any cost.
func (in *instance) blockAllQuickly(k int64, lower Decimal) *BlockResult {
	b := quickest(in.scaleWeights(k, noPlace).apply(in.problem(k)))
	if b.Value == 0 && len(b.Remove)+len(b.Fail) == 0 {
		return in.alreadyBlocked(k, b.Sets)
	}
	if lower.IsInf() {
		lower = Decimal{}
	}
	return in.result(k, finding{blockers: single(b).blockers, lower: lower})
}

// A leastCost is a cheapest union with its cost and proof, or else the sets
// that rule out any union.
type leastCost struct {
	union *mincost.Union
	cost  *Decimal
	proof *CheapestUnion
	sets  [][]int32
}

func (in *instance) cheapest(ctx context.Context, p digraph.Problem) (leastCost, error) {
	union, sets, err := cheapestUnion(ctx, p)
	if union == nil {
		return leastCost{sets: sets}, err
	}
	trees := []digraph.Tree{union.Tree}
	if p.K > 1 {
		if trees, err = pack.Trees(ctx, withCounts(p, union.Use).Digraph, union.Roots); err != nil {
			return leastCost{}, err
		}
	}
	proof := &CheapestUnion{Trees: in.nameTrees(trees, p.K), Dual: in.nameDual(union.Dual)}
	return leastCost{union: union, cost: in.nameCost(union.Cost), proof: proof}, nil
}
