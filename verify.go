package arbcut

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/arbcut/arbcut/internal/check"
)

// A Verdict says, in sentences, what the check of a result did and did not prove.
type Verdict struct {
	Proved    []string `json:"proved"`
	NotProved []string `json:"not_proved"`
}

// VerifyBlock checks a result of [Block] or [Profile] against the graph and
// options that it was made with. It counts arcs and adds up weights in
// near-linear time, and shares no code with the solvers. An o.K of 0 stands for
// the result's own k.
//
// It proves that the removal blocks and weighs what the result says, but not
// that it is the lightest. It proves [AlreadyBlocked] in full, and [Unblockable]
// but for terminals and failing nodes.
// A result that fails gets an error that names its first fault.
func VerifyBlock(ctx context.Context, g *Graph, o Options, r *BlockResult) (*Verdict, error) {
	if r == nil {
		return nil, errNilResult
	}
	var c converter
	claim := &check.BlockResult{
		Head:       convertHead(r.K, r.Root, r.Status, r.Dropped),
		Blocker:    c.blocker(r.Blocker),
		LowerBound: c.finite("lower_bound", r.LowerBound),
		ErrorBound: c.finite("error_bound", r.ErrorBound),
		Protected:  convertAll(r.Protected, convertTree),
		Top:        convertAll(r.Top, c.blocker),
		MoreTies:   r.MoreTies,
	}
	if claim.HasCosts = r.CostChange != nil; claim.HasCosts {
		claim.MinCost, claim.Before = c.finite("min_cost", r.MinCost), c.cheapest(r.Before)
		claim.MinCostAfter, claim.After = c.finite("min_cost_after", r.MinCostAfter), c.cheapest(r.After)
	}
	return verify(ctx, g, o, c.err, claim, check.Block)
}

var errNilResult = errors.New("the result is nil")

// verify runs a check, unless the claim was already found to have a fault.
func verify[Claim any](ctx context.Context, g *Graph, o Options, fault error, claim Claim,
	run func(context.Context, *check.Graph, check.Question, Claim) (*check.Verdict, error)) (*Verdict, error) {
	if err := validate(g, o); err != nil {
		return nil, err
	}
	if fault != nil {
		return nil, fault
	}
	graph := &check.Graph{
		Nodes: g.Nodes, Labels: g.Labels, Edges: convertAll(g.Edges, func(e Edge) check.Edge { return check.Edge(e) }),
		Weight: rationals(g.Weights), Cost: rationals(g.Costs), Length: rationals(g.Lengths), Counts: g.Counts,
		NodeWeight: rationals(g.NodeWeights), Risks: g.Risks, RiskWeight: func(group string) *big.Rat { return rational(g.riskWeight(group)) },
	}
	q := check.Question{
		K: o.K, Root: o.Root, Reverse: o.Reverse, FailArcs: o.FailArcs, LargestSCC: o.LargestSCC, Core: o.Core, Top: o.Top, Partial: o.Partial,
		FailNodes: o.FailNodes, Distinct: o.Distinct, Terminals: o.Terminals,
	}
	v, err := run(ctx, graph, q, claim)
	if err != nil {
		return nil, err
	}
	return &Verdict{Proved: append([]string{}, v.Proved...), NotProved: append([]string{}, v.NotProved...)}, nil
}

// rational returns d, or nil for infinity. It goes through the text of d, so
// that the verifier does not depend on the arithmetic of Decimal.
func rational(d Decimal) *big.Rat {
	if n, ok := d.Int64(); ok {
		return new(big.Rat).SetInt64(n)
	}
	x, _ := new(big.Rat).SetString(d.String())
	return x
}

func rationals(values []Decimal) func(int) *big.Rat {
	if values == nil {
		return nil
	}
	return func(i int) *big.Rat { return rational(values[i]) }
}

// A converter puts a result in the verifier's own types. It notes a number
// that must be finite and is not.
type converter struct{ err error }

func (c *converter) finite(name string, d *Decimal) *big.Rat {
	if d == nil {
		return nil
	}
	if d.IsInf() {
		c.err = fmt.Errorf("%s is infinite", name)
	}
	return rational(*d)
}

func (c *converter) blocker(b Blocker) check.Blocker {
	remove := convertAll(b.Remove, func(r Removal) check.Removal {
		return check.Removal{Arc: check.Arc(r.Arc), Weight: rational(r.Weight), Count: r.Count, Link: r.Link}
	})
	fail := convertAll(b.Fail, func(f Failure) check.Failure {
		return check.Failure{Kind: f.Kind, Name: f.Name, Weight: rational(f.Weight), Edges: f.Edges}
	})
	return check.Blocker{Value: c.finite("value", b.Value), Remove: remove, Fail: fail, Sets: b.Sets}
}

func (c *converter) cheapest(u *CheapestUnion) *check.Cheapest {
	if u == nil {
		return nil
	}
	dual := convertAll(u.Dual, func(s DualSet) check.DualSet {
		return check.DualSet{Nodes: s.Nodes, Parent: s.Parent, Value: c.finite("a dual value", &s.Value)}
	})
	return &check.Cheapest{Trees: convertAll(u.Trees, convertTree), Dual: dual}
}

func convertHead(k int64, root *string, status Status, dropped *Dropped) check.Head {
	return check.Head{K: k, Root: root, Status: string(status), Dropped: (*check.Dropped)(dropped)}
}

func convertAll[From, To any](list []From, convert func(From) To) []To {
	converted := make([]To, len(list))
	for i, item := range list {
		converted[i] = convert(item)
	}
	return converted
}
