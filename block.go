package arbcut

import (
	"context"
	"errors"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/bounds"
	"github.com/arbcut/arbcut/internal/solve/cut"
	"github.com/arbcut/arbcut/internal/solve/pack"
)

// Block finds a lightest set of edges whose loss leaves g without o.K
// arc-disjoint spanning arborescences or, if g has costs, without any of the
// cheapest such unions. With o.FailNodes nodes fail in place of edges, and with
// g.Risks groups of edges fail too. With o.Terminals it is enough that one of
// them survives with under o.K arc-disjoint paths from the root.
//
// If ctx ends first, the result has the status [TimeLimit], a valid lower bound
// and the best blocker so far, if there is one. That is not an error. Block may
// then take a moment more to finish the proof that the blocker blocks.
func Block(ctx context.Context, g *Graph, o Options) (*BlockResult, error) {
	if g != nil && len(g.Edges) >= manyEdges && ctx.Err() == nil {
		if r := blockByCut(ctx, g, o); r != nil {
			return r, nil
		}
	}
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
	beyondEdges := o.FailNodes || g.Risks != nil || o.Terminals != nil
	switch {
	case o.Top > 0 && g.Costs != nil:
		return nil, errors.New("several blockers can be listed only without costs")
	case o.Method == Paper && g.Costs != nil:
		return nil, errors.New("the paper has no algorithm for costs; use the default method")
	case o.Method == Paper && o.Top > 0:
		return nil, errors.New("the paper's method finds one blocker; use the default method to list several")
	case beyondEdges && (o.Method == Paper || g.Costs != nil):
		return nil, errors.New("terminals, node failures and shared risks go with neither costs nor the paper's method")
	case o.Method == Paper && in.d.Mate != nil && in.root == digraph.None:
		return nil, errors.New("the paper has no algorithm for links without a root; give a root, let arcs fail separately, or use the default method")
	case o.FailNodes && (o.FailArcs || g.Risks != nil):
		return nil, errors.New("where nodes fail, neither single arcs nor shared-risk groups do")
	}
	in.addUnits()
	return in, in.addTerminals()
}

func (in *instance) addTerminals() error {
	if in.o.Terminals == nil {
		return nil
	}
	if in.root == digraph.None {
		return errors.New("terminals need a root")
	}
	nodes, err := in.nodeSet(in.o.Terminals)
	for _, v := range nodes {
		if int32(v) != in.root {
			in.terminals = append(in.terminals, int32(v))
		}
	}
	if err == nil && in.terminals == nil {
		err = errors.New("the only terminal is the root; name a node that it must reach")
	}
	return err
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
	f, err := in.find(ctx, k)
	if err != nil {
		return nil, err
	}
	r := in.result(k, f)
	if r.Status != Unblockable || in.o.FailNodes || in.terminals != nil {
		return r, nil
	}
	ctx, cancel := bounds.WithGrace(ctx, 0)
	defer cancel()
	if r.Protected, err = in.protectedTrees(ctx, k); ended(ctx, err) {
		return in.result(k, finding{}), nil
	}
	return r, err
}

// result names a finding. The zero finding is that of a search that never began.
func (in *instance) result(k int64, f finding) *BlockResult {
	r := &BlockResult{K: k, Root: in.rootID(), Status: Optimal, Blocker: noBlocker(), LowerBound: &f.lower, ErrorBound: f.errorBound, Dropped: in.dropped}
	if len(f.blockers) > 0 {
		r.Blocker = in.nameBlocker(f.blockers[0])
	}
	switch {
	case r.Value != nil && len(r.Remove)+len(r.Fail) == 0:
		r.Status, r.ErrorBound = AlreadyBlocked, nil
		return r
	case f.lower.IsInf():
		r.Status, r.LowerBound, r.ErrorBound = Unblockable, nil, nil
	case f.finished:
	case in.o.Top == 0 && r.Value != nil && r.Value.Cmp(f.lower) == 0 && !in.pays(f.blockers[0], func(w Decimal) bool { return w.Sign() == 0 }):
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

// protectedPart returns the problem of k trees on the arcs that cannot fail.
func (in *instance) protectedPart(k int64) digraph.Problem {
	count := make([]int64, len(in.edge))
	for a, e := range in.edge {
		if in.g.weight(int(e)).IsInf() {
			count[a] = in.d.Count[a]
		}
	}
	for u := range int32(len(in.unitNames)) {
		for _, a := range in.units.Groups[u] {
			if !in.unitWeight(u).IsInf() {
				count[a] = 0
			}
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
