package arbcut

import (
	"context"

	"github.com/arbcut/arbcut/internal/check"
)

// VerifyHarden is [VerifyBlock] for a result of [Harden]. It proves that the new
// edges were on offer, what they cost, and, with flows of its own, that the
// repaired network holds. It proves [Infeasible] in full, and that no repair is
// cheaper where the result has Sets or Dual.
//
// Without a root, it may have to try every loss. If those are too many, the
// verdict says how many losses it did prove the network to outlast.
func VerifyHarden(ctx context.Context, g *Graph, o Options, q HardenQuery, r *HardenResult) (*Verdict, error) {
	if r == nil {
		return nil, errNilResult
	}
	g, err := q.validate(g, o)
	if err != nil {
		return nil, err
	}
	var c converter
	candidate := func(x Candidate) check.Candidate {
		return check.Candidate{From: x.From, To: x.To, Price: c.finite("a price", &x.Price), Count: max(x.Count, 1)}
	}
	claim := &check.HardenResult{
		Head:  convertHead(r.K, r.Root, r.Status, r.Dropped),
		Value: c.finite("value", r.Value), LowerBound: c.finite("lower_bound", r.LowerBound), ErrorBound: c.finite("error_bound", r.ErrorBound),
		Add: convertAll(r.Add, func(a Addition) check.Addition {
			return check.Addition{From: a.From, To: a.To, Price: c.finite("a price", &a.Price), Count: a.Count, Candidate: a.Candidate, Mends: a.Mends}
		}),
		Links: r.Links, Loss: c.blocker(Blocker{Remove: r.Loss}).Remove, Sets: r.Sets,
		Dual: c.cheapest(&CheapestUnion{Dual: r.Dual}).Dual, Candidates: convertAll(r.Candidates, candidate),
	}
	query := check.HardenQuery{Survive: q.Survive, Undirected: q.Undirected}
	if q.Candidates != nil {
		query.Candidates = convertAll(q.Candidates, candidate)
	} else if q.Places != nil {
		query.Places = convertAll(q.Places, func(p Place) check.Place { return check.Place(p) })
	}
	return verify(ctx, g, o, c.err, claim, query.Harden)
}
