package arbcut

import (
	"context"
	"errors"
	"fmt"

	"github.com/arbcut/arbcut/internal/solve/bypaper"
	"github.com/arbcut/arbcut/paper"
)

// A SubpartitionQuery picks one of the paper's three subpartition problems.
type SubpartitionQuery struct {
	// Within, if not nil, names the nodes that the members may hold.
	Within []string
	// MinMembers is 0, or 2 to ask for two members or more.
	MinMembers int
	// Members, if positive, asks for exactly that many members. It cannot be
	// combined with the other fields, and Options.K plays no part.
	Members int
}

// A SubpartitionResult is the answer of Subpartition.
type SubpartitionResult struct {
	// Status is Optimal or, for SubpartitionQuery.Members, possibly TimeLimit.
	Status Status `json:"status"`
	// Value is the value of Sets. It is nil for minus infinity.
	Value *Decimal   `json:"value"`
	Sets  [][]string `json:"sets"`
	// Dual is set if the number of members is free. It gives each node that they
	// may hold a y ≥ 0, such that y(X) ≥ K − ρ(X) for each set X of those nodes,
	// and the y add up to Value. So no subpartition is better.
	Dual map[string]Decimal `json:"dual,omitempty"`
	// ErrorBound is set only if the weights had to be rounded down. The result
	// is then for the rounded weights, and no value is off by more than this.
	ErrorBound *Decimal `json:"error_bound,omitempty"`
	Dropped    *Dropped `json:"dropped,omitempty"`
}

// Subpartition returns disjoint non-empty node sets that maximize Σ(o.K − ρ(X)),
// where ρ is the in-degree that [Solid] defines. That is the paper's BestSubpart
// or, with q.MinMembers, its BestConstrSubpart. With q.Members it is
// Best-Fixed-Subpart, and minimizes Σρ(X). Of o, only K, Reverse, LargestSCC and
// Core apply.
//
// If ctx ends, Subpartition returns its error or, with q.Members, the best sets
// so far if there are any.
func Subpartition(ctx context.Context, g *Graph, o Options, q SubpartitionQuery) (*SubpartitionResult, error) {
	in, err := prepareGraph(g, o)
	switch {
	case err != nil:
		return nil, err
	case q.MinMembers < 0 || q.MinMembers == 1 || q.MinMembers > 2:
		return nil, fmt.Errorf("the least number of members is %d; it can be 0 or 2", q.MinMembers)
	case q.Members != 0 && (q.Within != nil || q.MinMembers != 0):
		return nil, errors.New("an exact number of members goes with neither a least number nor a set to stay within")
	case q.Members != 0:
		return in.fixedSubpartition(ctx, q.Members)
	case o.K == 0:
		return nil, errors.New("k is 0; a best subpartition needs at least 1")
	}
	return in.bestSubpartition(ctx, q)
}

func (in *instance) bestSubpartition(ctx context.Context, q SubpartitionQuery) (*SubpartitionResult, error) {
	within, err := in.nodeSet(q.Within)
	if err != nil {
		return nil, err
	}
	// Here k is a weight, to be counted in the weights' unit once for each node.
	low, _ := Int(in.o.K).places()
	_, high := Int(in.o.K).times(int64(in.d.N + 1)).places()
	s, ceiling := in.scale(in.g.Weights, 0, low, high), noPlace
	k, ok := Int(in.o.K).units(s.place)
	// A set that a weight over (N+1)·k enters makes any value negative, so lowering
	// such weights changes no best subpartition that pays none of them.
	for try := high + len(powersOfTen); (!ok || s.rounded && q.MinMembers == 0) && in.g.Weights != nil && try >= high; try-- {
		s, ceiling = in.scale(lowered(in.g.Weights, try), 0, low, high), try
		k, ok = Int(in.o.K).units(s.place)
	}
	if !ok {
		return nil, fmt.Errorf("overflow: k = %d times the number of nodes, or the weight of all copies, has over 18 digits", in.o.K)
	}
	solve := paper.BestSubpart
	if q.MinMembers > 0 {
		solve = paper.BestConstrSubpart
	}
	best, err := solve(ctx, bypaper.Digraph(in.d, s.weights), k, within)
	if err != nil {
		return nil, err
	}
	r := in.nameSubpartition(best, s)
	if ceiling != noPlace && in.paysLowered(r.Sets, ceiling) {
		return nil, fmt.Errorf("overflow: the value would be k = %d less weights so much greater that it needs over 18 digits", in.o.K)
	}
	if q.MinMembers == 0 {
		r.Dual = make(map[string]Decimal)
		for _, v := range within {
			r.Dual[in.ids[v]] = s.decimal(best.Dual[v])
		}
		for v := 0; within == nil && v < in.d.N; v++ {
			r.Dual[in.ids[v]] = s.decimal(best.Dual[v])
		}
	}
	return r, nil
}

// paysLowered reports whether an arc of a weight over 10^ceiling enters the sets.
func (in *instance) paysLowered(sets [][]string, ceiling int) bool {
	member := in.view.Members(sets)
	for a := range in.view.Arcs() {
		if member[a.Head] != 0 && member[a.Head] != member[a.Tail] && in.g.weight(a.Edge).Cmp(newDecimal(1, ceiling)) > 0 {
			return true
		}
	}
	return false
}

func (in *instance) fixedSubpartition(ctx context.Context, members int) (*SubpartitionResult, error) {
	s := in.scaleWeights(0, noPlace)
	best, err := paper.BestFixedSubpart(ctx, bypaper.Digraph(in.d, s.weights), members)
	r := in.nameSubpartition(best, s)
	if ended(ctx, err) && len(best.Sets) > 0 {
		r.Status = TimeLimit
	} else if err != nil {
		return nil, err
	}
	return r, nil
}

func (in *instance) nameSubpartition(best paper.Subpartition, s scaling) *SubpartitionResult {
	r := &SubpartitionResult{Status: Optimal, Sets: nameSets(in.ids, best.Sets), ErrorBound: in.roundedAway(s), Dropped: in.dropped}
	if best.Value != -paper.Inf {
		r.Value = new(s.decimal(best.Value))
	}
	return r
}
