package harden

// This file solves the covering problem over the listed items.
//
// Without a root, the trees' roots are items too, so that single sets make the
// rows, and not subpartitions. A root has the price of the best repair. A choice
// with more roots than it must have is then of no interest.

import (
	"math"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/bounds"
	"github.com/arbcut/arbcut/internal/solve/covering"
)

// A model is the covering problem of a solver's present items.
type model struct {
	*solver
	// columns holds the solver's items and then the roots, as arcs from node N.
	columns     []Edge
	into, outOf digraph.Adjacency
	// roots is how many roots a choice places, and rootsPrice what they add to its price.
	roots, rootsPrice int64
	// one is the capacity that stands for a whole edge in the trial of a point.
	one int64
}

// mostRoots returns how many roots a repair may need to place. With links, no single
// set can fall as short as the slack, so that is all that they have to make up.
func (s *solver) mostRoots() int64 {
	trees, slack := s.trees()
	if s.Links {
		return slack
	}
	return trees
}

func (s *solver) newModel(roots int64) (*model, error) {
	m := &model{solver: s, columns: slices.Clip(s.items), roots: roots}
	if s.Root == digraph.None {
		for v := range int32(s.N) {
			m.columns = append(m.columns, Edge{Tail: int32(s.N), Head: v, Price: s.Cutoff, Count: roots})
		}
		m.rootsPrice = s.Cutoff * roots
	}
	tail, head := make([]int32, len(m.columns)), make([]int32, len(m.columns))
	var total float64
	for j, e := range m.columns {
		tail[j], head[j], total = e.Tail, e.Head, total+float64(max(e.Price, largestCoefficient))*float64(e.Count)
	}
	m.into, m.outOf = digraph.NewAdjacency(s.N+1, head), digraph.NewAdjacency(s.N+1, tail)
	m.one = min(digraph.Limit/4/int64(len(s.Tail)+2*len(tail)+s.N)/(s.K+s.Survive), 1<<20)
	if total > float64(digraph.Limit) || m.one == 0 {
		return nil, errOverflow
	}
	return m, nil
}

// search closes the bounds, given a repair.
func (s *solver) search() error {
	if s.Closed() {
		return nil
	}
	if s.Candidates == nil {
		return s.searchPairs()
	}
	return s.searchItems(nil, digraph.Inf)
}

// searchItems is model.solve for the present items.
func (s *solver) searchItems(demands []demand, elsewhere int64) error {
	solve := func(roots, elsewhere int64) error {
		m, err := s.newModel(roots)
		if err != nil || s.Closed() {
			return err
		}
		return m.solve(slices.Concat(m.firstDemands(), demands), elsewhere)
	}
	// Links with room for every loss to count twice are found far sooner, and are
	// seldom much dearer.
	if s.Links && s.Survive > 0 && !s.FailArcs {
		if err := solve(s.K-2*s.Survive, 0); err != nil {
			return err
		}
	}
	return solve(s.mostRoots(), elsewhere)
}

// firstDemands returns the demands of single nodes, and of all for the roots.
func (m *model) firstDemands() (demands []demand) {
	trees, _ := m.trees()
	for v := range int32(m.N) {
		if d := m.separator.ofCut([]int32{v}, trees, m.Root == digraph.None); d.need > 0 && (v != m.Root || m.Links) {
			demands = append(demands, d)
		}
	}
	if m.Root == digraph.None {
		demands = append(demands, demand{sets: [][]int32{m.separator.order}, need: m.roots, once: 1, roots: true})
	}
	return demands
}

func (m *model) rows(demands []demand) []covering.Row {
	rows := make([]covering.Row, len(demands))
	for i, d := range demands {
		member, r := m.separator.mark(d.sets), covering.Row{Need: d.need}
		for _, v := range slices.Concat(d.sets...) {
			for _, j := range m.into.At(v) {
				tail := m.columns[j].Tail
				if c := d.counts(member[tail], member[v], m.Links); c > 0 && (d.roots || int(tail) < m.N) {
					r.Terms = append(r.Terms, covering.Term{Item: j, Coef: c})
				}
			}
			for _, j := range m.outOf.At(v) {
				if m.Links && member[m.columns[j].Head] == 0 {
					r.Terms = append(r.Terms, covering.Term{Item: j, Coef: d.once})
				}
			}
		}
		rows[i] = r
	}
	return rows
}

// edges returns the edges of a choice.
func (m *model) edges(choice []int64) (add []Edge) {
	for j, e := range m.columns {
		if e.Count = choice[j]; e.Count > 0 && int(e.Tail) < m.N {
			add = append(add, e)
		}
	}
	return add
}

// problem returns the covering problem, without its functions.
func (m *model) problem(demands []demand) covering.Problem {
	p := covering.Problem{Rows: m.rows(demands)}
	for _, e := range m.columns {
		p.Price, p.Most = append(p.Price, e.Price), append(p.Most, e.Count)
	}
	return p
}

// separate returns demands that a point may not meet.
func (m *model) separate(point []float64) ([]demand, error) {
	t := m.separator.newTrial(m.columns, m.one, func(j int) int64 {
		return int64(math.Round(min(point[j], float64(m.K+m.Survive)) * float64(m.one)))
	})
	if found := m.separator.cuts(t); found != nil || m.Survive == 0 {
		return found, m.Ctx.Err()
	}
	return m.separator.subpartitions(m.Ctx, t)
}

// refuse returns rows that a choice does not meet. If it finds none, the choice
// is a repair, which it keeps, or else it meets neither of two demands of which
// every repair meets one.
func (m *model) refuse(choice []int64) (rows []covering.Row, either []demand, err error) {
	t := m.separator.newTrial(m.columns, 1, func(j int) int64 { return choice[j] })
	if found := m.separator.cuts(t); found != nil {
		return m.rows(found), nil, nil
	}
	if m.Survive > 0 {
		found, err := m.separator.subpartitions(m.Ctx, t)
		rows = slices.DeleteFunc(m.rows(found), func(r covering.Row) bool { return r.Shortfall(choice) <= 0 })
		if err != nil || len(rows) > 0 {
			return rows, nil, err
		}
	}
	add := m.edges(choice)
	if m.Root == digraph.None {
		// Spare roots may have hidden a fault.
		sets, err := m.obstruction(m.Ctx, add)
		if err != nil {
			return nil, nil, err
		} else if sets != nil {
			d, either := m.separator.ofSubpartition(sets)
			if rows := m.rows([]demand{d}); either == nil || rows[0].Shortfall(choice) > 0 {
				return rows, nil, nil
			}
			return nil, either, nil
		}
	}
	m.keep(add)
	return nil, nil, nil
}

// solve finds the cheapest repair among the items that meets the demands. It
// raises the lower bound, given that no other repair is under elsewhere.
func (m *model) solve(demands []demand, elsewhere int64) error {
	p := m.problem(demands)
	p.Violated = func(choice []int64) ([]covering.Row, error) {
		rows, _, err := m.refuse(choice)
		return rows, err
	}
	b := bounds.New(m.Ctx, m.Cutoff+m.rootsPrice, func(lower, _ int64) { m.Raise(min(lower-m.rootsPrice, elsewhere)) })
	b.Lower = m.Lower + m.rootsPrice
	points, next := 0, 16
	p.Separate = func(point []float64) ([]covering.Row, error) {
		found, err := m.separate(point)
		if points++; points == next && err == nil {
			next, err = next+next/2, m.roundUp(point)
			b.Improve(m.Cutoff + m.rootsPrice)
		}
		return m.rows(found), err
	}
	choice, err := covering.Solve(&b, p)
	if err != nil {
		return err
	}
	if choice != nil && b.Best-m.rootsPrice < m.Cutoff {
		_, either, err := m.refuse(choice)
		if err != nil {
			return err
		}
		for i, d := range either {
			if err := m.solve(append(slices.Clip(demands), d), [2]int64{min(elsewhere, b.Best-m.rootsPrice), elsewhere}[i]); err != nil {
				return err
			}
		}
	}
	m.Raise(elsewhere)
	return nil
}
