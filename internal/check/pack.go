package check

import (
	"context"
	"fmt"
	"math/big"
)

// A PackResult is a saved answer to a packing question.
type PackResult struct {
	Head
	Cheapest
	Sets        [][]string
	MinCost     *big.Rat
	DepthBound  *int
	LengthBound *big.Rat
	Reach
}

// Pack returns what r proves about g, or an error that names its first fault.
func Pack(ctx context.Context, g *Graph, q Question, r *PackResult) (*Verdict, error) {
	n, err := open(ctx, g, q, r.Head)
	if err != nil {
		return nil, err
	}
	v := new(Verdict)
	switch {
	case r.K < 0:
		err = fmt.Errorf("k is %d", r.K)
	case q.Partial:
		err = n.packedPartial(r, v)
	case len(r.Limits)+len(r.Short) > 0:
		err = absent("the options ask for spanning trees", r.Reach.fields()...)
	case r.Status == "packed":
		err = n.packed(r, v)
	case r.Status == "infeasible":
		err = n.infeasible(r, v)
	case r.Status == "time_limit":
		err = n.packCutShort(r, v)
	default:
		err = fmt.Errorf("%q is not a status of pack", r.Status)
	}
	if err != nil {
		return nil, err
	}
	return v, nil
}

func (n *network) packed(r *PackResult, v *Verdict) error {
	if n.k == 0 {
		if err := r.withoutTrees("k is 0"); err != nil {
			return err
		}
		return n.noMore(r, v)
	}
	var err error
	if n.Cost != nil {
		err = n.cheapest("", Cheapest{Trees: unmeasured(r.Trees), Dual: r.Dual}, n.copies, r.MinCost)
	} else if err = absent("the graph has no costs", field{"min_cost", r.MinCost != nil}, field{"dual", len(r.Dual) > 0}); err == nil {
		_, err = n.trees("trees", r.Trees, n.copies)
	}
	if err != nil {
		return err
	}
	v.proved("the result holds %s", n.union(uint64(n.k)))
	if n.Cost != nil {
		v.proved("the cost is %s, and no union is cheaper", text(r.MinCost))
	}
	if err := n.depthBounds(r, v); err != nil {
		return err
	}
	return n.noMore(r, v)
}

// noMore checks the proof that k trees are the most, where that was the question.
func (n *network) noMore(r *PackResult, v *Verdict) error {
	if n.q.K != 0 {
		return absent("the options give k", field{"sets", len(r.Sets) > 0})
	}
	return n.ruledOut(r.Sets, uint64(n.k)+1, v)
}

func (n *network) ruledOut(sets [][]string, k uint64, v *Verdict) error {
	o, err := n.obstruction(sets, n.copies, k)
	if err == nil {
		v.proved("the graph has %s: %s", n.noUnion(k), o.describe(n))
	}
	return err
}

func (n *network) infeasible(r *PackResult, v *Verdict) error {
	if err := r.withoutTrees("the status is infeasible"); err != nil {
		return err
	}
	if n.q.K == 0 {
		return fmt.Errorf("the status is infeasible for k = %d, but the options ask for as many trees as exist", n.k)
	}
	return n.ruledOut(r.Sets, uint64(n.k), v)
}

func (n *network) packCutShort(r *PackResult, v *Verdict) error {
	if err := r.withoutTrees("the status is time_limit"); err != nil {
		return err
	}
	v.notProved("that any trees exist: the run was cut short")
	if n.k == 0 {
		return absent("the status is time_limit and k is 0", field{"sets", len(r.Sets) > 0})
	}
	return n.noMore(r, v)
}

func (r *PackResult) withoutTrees(reason string) error {
	return absent(reason, field{"trees", len(r.Trees) > 0}, field{"min_cost", r.MinCost != nil}, field{"dual", len(r.Dual) > 0},
		field{"depth_bound", r.DepthBound != nil}, field{"length_bound", r.LengthBound != nil})
}
