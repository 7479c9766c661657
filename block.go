package arbcut

import (
	"context"
	"errors"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/block"
	"github.com/arbcut/arbcut/internal/solve/bounds"
	"github.com/arbcut/arbcut/internal/solve/cut"
	"github.com/arbcut/arbcut/internal/solve/pack"
)

// Block finds a lightest set of edges whose loss leaves g without o.K
// arc-disjoint spanning arborescences or, if g has costs, without any of the
// cheapest such unions.
//
// If ctx ends first, the result has the status [TimeLimit], a valid lower bound
// and the best blocker so far, if there is one. That is not an error. Block may
// then take a moment more to finish the proof that the blocker blocks.
func Block(ctx context.Context, g *Graph, o Options) (*BlockResult, error) {
	in, err := prepareToBlock(g, o)
	if err != nil {
		return nil, err
	}
	if o.K == 0 {
		return nil, errors.New("k is 0; blocking needs at least 1 tree")
	}
	return in.block(ctx, o.K)
}

func prepareToBlock(g *Graph, o Options) (*instance, error) {
	in, err := prepare(g, o)
	if err != nil {
		return nil, err
	}
	switch {
	case o.Top > 0 && g.Costs != nil:
		return nil, errors.New("several blockers can be listed only without costs")
	case o.Method == Paper && g.Costs != nil:
		return nil, errors.New("the paper has no algorithm for costs; use the default method")
	case o.Method == Paper && o.Top > 0:
		return nil, errors.New("the paper's method finds one blocker; use the default method to list several")
	case o.Method == Paper && in.d.Mate != nil && in.root == digraph.None:
		return nil, errors.New("the paper has no algorithm for links without a root; give a root, let arcs fail separately, or use the default method")
	}
	return in, nil
}

func (in *instance) block(ctx context.Context, k int64) (*BlockResult, error) {
	if in.d.N == 1 {
		return in.blockOneNode(k), nil
	}
	if sets := in.beyondSolvers(k); sets != nil {
		return in.alreadyBlocked(k, sets), nil
	}
	if in.d.Cost != nil {
		return in.blockCheapest(ctx, k)
	}
	run := searchLightest
	if in.o.Method == Paper {
		run = searchByPaper
	} else if in.o.Top > 0 {
		run = searchTop
	}
	f, err := in.weigh(ctx, k, run)
	if err != nil {
		return nil, err
	}
	r := in.result(k, f)
	if r.Status != Unblockable {
		return r, nil
	}
	ctx, cancel := bounds.WithGrace(ctx, 0)
	defer cancel()
	if r.Protected, err = in.protectedTrees(ctx, k); ended(ctx, err) {
		return in.result(k, finding{}), nil
	}
	return r, err
}

func searchLightest(ctx context.Context, p digraph.Problem, _ int) (answer, error) {
	return single(block.Solve(ctx, p)), nil
}

func searchTop(ctx context.Context, p digraph.Problem, n int) (answer, error) {
	top, moreTies, complete := block.Top(ctx, p, n)
	top = slices.DeleteFunc(top, func(b digraph.Blocker) bool { return b.Value == digraph.Inf })
	switch {
	case len(top) > 0:
		return answer{blockers: top, lower: top[0].Lower, moreTies: moreTies, finished: complete}, nil
	case complete:
		return answer{lower: digraph.Inf, finished: true}, nil
	}
	a := single(block.Quick(p))
	a.finished = false
	return a, nil
}

// result names a finding. The zero finding is that of a search that never began.
func (in *instance) result(k int64, f finding) *BlockResult {
	r := &BlockResult{K: k, Root: in.rootID(), Status: Optimal, Blocker: noBlocker(), LowerBound: &f.lower, ErrorBound: f.errorBound, Dropped: in.dropped}
	if len(f.blockers) > 0 {
		r.Blocker = in.nameBlocker(f.blockers[0])
	}
	switch {
	case r.Value != nil && len(r.Remove) == 0:
		r.Status, r.ErrorBound = AlreadyBlocked, nil
		return r
	case f.lower.IsInf():
		r.Status, r.LowerBound, r.ErrorBound = Unblockable, nil, nil
	case f.finished:
	case in.o.Top == 0 && r.Value != nil && r.Value.Cmp(f.lower) == 0 && !slices.ContainsFunc(r.Remove, isFree):
		// The work that was cut short could have changed nothing.
	default:
		r.Status = TimeLimit
	}
	if in.o.Top > 0 {
		for _, b := range f.blockers {
			r.Top = append(r.Top, in.nameBlocker(b))
		}
		r.MoreTies = f.moreTies
	}
	return r
}

func isFree(r Removal) bool { return r.Weight.Sign() == 0 }

func (in *instance) alreadyBlocked(k int64, sets [][]int32) *BlockResult {
	r := in.result(k, finding{blockers: []digraph.Blocker{{Sets: sets}}})
	if in.d.Cost != nil {
		r.CostChange = new(CostChange)
	}
	return r
}

// blockOneNode answers for a single node, whose trees have no arc to remove.
func (in *instance) blockOneNode(k int64) *BlockResult {
	r := in.result(k, finding{lower: Infinity()})
	r.Protected = in.oneNodeTrees(k)
	if in.d.Cost != nil {
		r.CostChange = &CostChange{MinCost: new(Decimal), MinCostAfter: new(Decimal), Before: &CheapestUnion{Trees: r.Protected, Dual: []DualSet{}}}
	}
	return r
}

// protectedPart returns the problem of k trees on the arcs of infinite weight.
func (in *instance) protectedPart(k int64) digraph.Problem {
	count := make([]int64, len(in.edge))
	for a, e := range in.edge {
		if in.g.weight(int(e)).IsInf() {
			count[a] = in.d.Count[a]
		}
	}
	return withCounts(in.problem(k), count)
}

// protectedTrees returns the proof that k trees cannot be blocked.
func (in *instance) protectedTrees(ctx context.Context, k int64) ([]Tree, error) {
	p := in.protectedPart(k)
	roots, _, err := cut.Roots(ctx, p)
	if err != nil {
		return nil, err
	}
	if roots == nil {
		return nil, errSolversDisagree
	}
	trees, err := pack.Trees(ctx, p.Digraph, roots)
	return in.nameTrees(trees, k), err
}

var errSolversDisagree = errors.New("internal error: two solvers disagree on this graph; please report it")

// ended reports whether err is the end of ctx.
func ended(ctx context.Context, err error) bool { return err != nil && errors.Is(err, ctx.Err()) }
