package harden

// This file searches among all pairs of nodes, of which it lists few.
//
// It solves the relaxation over the listed pairs, and lists those that the
// multipliers pay more than their price, until there are none. A repair that uses
// a pair then costs at least the relaxation's bound and that pair's reduced price,
// which rules out nearly all pairs once a good repair is known.

import (
	"iter"
	"math"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/covering"
)

const (
	// mostPairs bounds the list, and with it the memory.
	mostPairs = 1 << 19
	// margin exceeds the relative error of any sum of multipliers.
	margin = 1e-9
)

func (s *solver) key(tail, head int32) [2]int32 {
	if s.Links && tail > head {
		return [2]int32{head, tail}
	}
	return [2]int32{tail, head}
}

func (s *solver) isListed(tail, head int32) bool { return s.listed[s.key(tail, head)] }

// list makes a pair an item, with as many copies as can be of use.
func (s *solver) list(tail, head int32) {
	if !s.isListed(tail, head) {
		s.listed[s.key(tail, head)] = true
		s.items = append(s.items, s.pair(tail, head, s.K+s.Survive))
	}
}

// near is globe.near for either kind of price.
func (s *solver) near(v int32, reach *float64) iter.Seq2[int32, int64] {
	if s.globe != nil {
		return s.globe.near(v, reach)
	}
	return func(yield func(int32, int64) bool) {
		for step := 1; step < s.N && *reach > 1 && yield(int32((int(v)+step)%s.N), 1); step++ {
		}
	}
}

// A shortlist keeps the nodes with the least scores.
type shortlist struct {
	most int
	kept []scored // by rising score
}

type scored struct {
	node  int32
	score float64
}

// offer returns the score that a further node must be under to be kept.
func (l *shortlist) offer(node int32, score float64) float64 {
	i := len(l.kept)
	for i > 0 && l.kept[i-1].score > score {
		i--
	}
	if l.kept = slices.Insert(l.kept, i, scored{node, score}); len(l.kept) < l.most {
		return math.Inf(1)
	}
	l.kept = l.kept[:l.most]
	return l.kept[l.most-1].score
}

func (s *solver) searchPairs(sep *separator) error {
	for _, e := range s.best.Add {
		s.list(e.Tail, e.Head)
	}
	var t *tariff
	var demands []demand
	for listed := 0; listed < len(s.items); {
		listed = len(s.items)
		m, err := s.newModel(sep, s.mostRoots())
		if err != nil {
			return err
		}
		if t, err = m.relax(slices.Concat(m.firstDemands(), demands)); err != nil {
			return err
		}
		demands = t.demands
		if _, err := t.listCheapest(-1e-3, 5); err != nil || s.Closed() {
			return err
		}
	}
	for few := 3; !s.Closed(); few *= 4 {
		elsewhere, err := t.listCheapest(float64(s.Cutoff)*(1+t.overpaid)-t.bound, few)
		if err != nil {
			return err
		}
		if err := s.searchItems(sep, demands, elsewhere); err != nil {
			return err
		}
	}
	return nil
}

// A tariff holds the multipliers of a relaxation, by node.
type tariff struct {
	*solver
	// bound is at most what the relaxation proves of the repairs among its items.
	bound float64
	// demands holds those with a multiplier, in lists the ones that hold each node,
	// and paid the sum of their multipliers.
	demands     []demand
	multipliers []float64
	in          [][]membership
	paid        []float64
	// overpaid is the greatest share by which a later pair is paid over its price.
	overpaid float64
}

type membership struct{ demand, set int32 }

func (m *model) relax(demands []demand) (*tariff, error) {
	p := m.problem(demands)
	p.Separate = func(point []float64) ([]covering.Row, error) {
		found, err := m.separate(point)
		demands = append(demands, found...)
		return m.rows(found), err
	}
	multipliers, bound, err := covering.Relax(m.Ctx, p)
	if err != nil {
		return nil, err
	}
	t := &tariff{solver: m.solver, bound: bound*(1-1e-14) - float64(m.rootsPrice)*(1+1e-14),
		in: make([][]membership, m.N), paid: make([]float64, m.N)}
	for i, y := range multipliers {
		if d := demands[i]; y > 0 && len(d.sets[0]) < m.N {
			for j, set := range d.sets {
				for _, v := range set {
					t.in[v], t.paid[v] = append(t.in[v], membership{int32(len(t.demands)), int32(j + 1)}), t.paid[v]+y*float64(d.once)
				}
			}
			t.demands, t.multipliers = append(t.demands, d), append(t.multipliers, y)
		}
	}
	return t, nil
}

// listCheapest lists, at each node, the few pairs of least reduced price under a
// ceiling. It raises the lower bound, and returns a price that no repair with an
// unlisted pair is under.
func (t *tariff) listCheapest(ceiling float64, few int) (int64, error) {
	if len(t.items) > mostPairs {
		return 0, covering.ErrTooLarge
	}
	var found [][2]int32
	least := max(ceiling, 0) // the least reduced price that is not listed
	setOfHead := make([]int32, len(t.demands))
	for v := range int32(t.N) {
		if err := t.Ctx.Err(); err != nil {
			return 0, err
		}
		for _, at := range t.in[v] {
			setOfHead[at.demand] = at.set
		}
		// A link is looked at from the end that is paid more.
		most := float64(t.arcsEach()) * t.paid[v] * (1 + margin)
		reach, cheapest := most+max(ceiling, 0), shortlist{most: few + 1}
		for u, price := range t.near(v, &reach) {
			if t.Links && (t.paid[u] > t.paid[v] || t.paid[u] == t.paid[v] && u > v) {
				continue
			}
			paid := t.paid[v] + margin*most
			for _, at := range t.in[u] {
				d, head := &t.demands[at.demand], setOfHead[at.demand]
				paid += t.multipliers[at.demand] * float64(d.counts(at.set, head, t.Links)-d.counts(0, head, t.Links))
			}
			if reduced := float64(price) - paid; reduced < max(ceiling, 0) && !t.isListed(u, v) {
				if t.overpaid = max(t.overpaid, paid/float64(price)-1); reduced < ceiling {
					cheapest.offer(u, reduced)
				}
			}
		}
		for i, c := range cheapest.kept {
			if i == few {
				least = min(least, c.score)
			} else {
				found = append(found, [2]int32{c.node, v})
			}
		}
		for _, at := range t.in[v] {
			setOfHead[at.demand] = 0
		}
	}
	for _, pair := range found {
		t.list(pair[0], pair[1])
	}
	// The later pairs of a repair take at most the overpaid share of its price off the bound.
	price := func(bound float64) int64 {
		return int64(min(math.Ceil(bound/(1+t.overpaid)*(1-1e-12)), float64(digraph.Limit)))
	}
	t.Raise(price(t.bound))
	return price(t.bound + max(least, 0)), nil
}
