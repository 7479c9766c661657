package arbcut

import (
	"context"
	"errors"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/harden"
)

// A HardenQuery says what [Harden] may add, and what the result must outlast.
// The zero value offers an edge between any two nodes, any number of times, at
// price 1. New edges are links if all the graph's edges are, and else arcs.
type HardenQuery struct {
	// Survive is the number of edges, old or new, that may then be lost.
	Survive int64
	// Candidates, if not nil, holds the only edges that may be added.
	Candidates []Candidate
	// Places, if not nil, holds a place for each node, and makes the price of an
	// edge the great-circle distance of its ends: in kilometres on a sphere of
	// radius 6,371, rounded to a whole number, and at least 1. It excludes Candidates.
	Places []Place
	// Undirected makes the new edges links where the graph has no edges to tell by.
	Undirected bool
}

// A Candidate is an edge that may be added.
type Candidate struct {
	// From and To are ids or, failing that, unique labels.
	From string `json:"from"`
	To   string `json:"to"`
	// Price is that of one copy: finite, and zero or more.
	Price Decimal `json:"price"`
	// Count is the number of copies on offer. 0 stands for 1.
	Count int64 `json:"count,omitempty"`
}

// A Place is where a node lies on the globe, in degrees, if that is Known.
type Place struct {
	Latitude, Longitude float64
	Known               bool
}

// A HardenResult is the answer of [Harden].
type HardenResult struct {
	K    int64   `json:"k"`
	Root *string `json:"root"`
	// Status is Optimal, Infeasible or TimeLimit.
	Status Status `json:"status"`
	// Value is the price of Add, or nil if there is no repair or none was found.
	Value *Decimal `json:"value"`
	// LowerBound is a price that no repair is under; nil if infeasible.
	LowerBound *Decimal `json:"lower_bound"`
	// ErrorBound is set only if the prices had to be rounded, as in BlockResult.
	ErrorBound *Decimal   `json:"error_bound,omitempty"`
	Add        []Addition `json:"add"`
	// Links reports that the new edges are links.
	Links   bool     `json:"links,omitempty"`
	Dropped *Dropped `json:"dropped,omitempty"`

	// Loss and Sets prove the status Infeasible: with every candidate added, and
	// Loss taken away, Sets is as in Blocker. Loss numbers the candidates after
	// the graph's edges, and gives every edge the weight 1.
	Loss []Removal `json:"loss,omitempty"`
	// Where any pair costs 1, Sets proves LowerBound, if the question is one of
	// polynomial time: these disjoint sets lack so many edges.
	Sets [][]string `json:"sets,omitempty"`
	// Dual proves LowerBound for the other questions of polynomial time. It is
	// that of a cheapest union in which the old edges cost 0.
	Dual []DualSet `json:"dual,omitempty"`
	// Candidates repeats those of the query.
	Candidates []Candidate `json:"candidates,omitempty"`
}

// An Addition is Count copies of a new edge, for Price each.
type Addition struct {
	From  string  `json:"from"`
	To    string  `json:"to"`
	Price Decimal `json:"price"`
	Count int64   `json:"count"`
	// Candidate is an index into the candidates, if there are any.
	Candidate *int `json:"candidate,omitempty"`
	// Mends holds up to two weak sets that the edge enters: sets that fewer than
	// K+Survive of the graph's own arcs enter. In a large graph it may be empty.
	Mends [][]string `json:"mends,omitempty"`
}

// Harden finds the cheapest edges to add, so that o.K arc-disjoint spanning
// arborescences are left after the loss of any q.Survive edges. Weights and
// costs play no part. A graph that needs nothing gets [Optimal] and the value 0.
//
// Arcs take polynomial time, and so do links at price 1, if there is a root or
// nothing may be lost. The rest is NP-hard. If ctx ends first, or the search
// outgrows its memory, the result has the status [TimeLimit] and the best repair
// so far.
func Harden(ctx context.Context, g *Graph, o Options, q HardenQuery) (*HardenResult, error) {
	g, err := q.validate(g, o)
	if err != nil {
		return nil, err
	}
	if o.K == 0 {
		return nil, errors.New("k is 0; say how many trees the network should have")
	}
	in, err := prepare(g, o)
	if err != nil {
		return nil, err
	}
	p, prices, err := in.repairProblem(q)
	if err != nil {
		return nil, err
	}
	if report := o.Progress; report != nil {
		p.Progress = func(lower, upper int64) {
			report(Progress{K: o.K, Lower: prices.decimal(lower), Upper: prices.decimal(upper)})
		}
	}
	repair, err := harden.Solve(ctx, p)
	if err != nil {
		return nil, err
	}
	r := &HardenResult{K: o.K, Root: in.rootID(), Status: TimeLimit, Add: []Addition{}, Links: p.Links, Dropped: in.dropped, Candidates: q.Candidates}
	if repair.Lower == digraph.Inf {
		r.Status, r.Loss, r.Sets = Infeasible, in.nameLoss(repair, p.Links), nameSets(in.ids, repair.Sets)
		return r, nil
	}
	r.LowerBound = new(prices.decimal(repair.Lower))
	if repair.Value != digraph.Inf {
		r.Add, r.Value = in.nameAdditions(repair, q)
	}
	if repair.Proved {
		r.Status = Optimal
		if repair.Sets != nil {
			r.Sets = nameSets(in.ids, repair.Sets)
		}
		if in.costExp = prices.place; len(repair.Dual) > 0 {
			r.Dual = in.nameDual(repair.Dual)
		}
		if prices.rounded {
			r.ErrorBound = new(r.Value.plus(prices.decimal(-repair.Lower)))
		}
	}
	return r, nil
}

func (in *instance) nameNewEdge(e harden.Edge) (from, to string) {
	u, v := in.view.Orient(int(e.Tail), int(e.Head))
	return in.ids[u], in.ids[v]
}

// nameAdditions adds up the query's own prices, whatever the solver was given.
func (in *instance) nameAdditions(repair harden.Repair, q HardenQuery) ([]Addition, *Decimal) {
	add, sum := make([]Addition, len(repair.Add)), Decimal{}
	for i, e := range repair.Add {
		a := Addition{Price: Int(e.Price), Count: e.Count}
		if a.From, a.To = in.nameNewEdge(e); q.Candidates != nil {
			a.Price, a.Candidate = q.Candidates[e.Candidate].Price, new(int(e.Candidate))
		}
		for _, set := range repair.Mends[i] {
			a.Mends = append(a.Mends, nameNodes(in.ids, set))
		}
		add[i], sum = a, sum.plus(a.Price.times(a.Count))
	}
	return add, &sum
}

func (in *instance) nameLoss(repair harden.Repair, links bool) []Removal {
	loss := in.nameBlocker(digraph.Blocker{Remove: repair.LostOld}).Remove
	for _, e := range repair.LostNew {
		from, to := in.nameNewEdge(e)
		arc := Arc{Edge: len(in.g.Edges) + int(e.Candidate), From: from, To: to}
		loss = append(loss, Removal{Arc: arc, Weight: Int(1), Count: e.Count, Link: links && !in.o.FailArcs})
	}
	return loss
}
