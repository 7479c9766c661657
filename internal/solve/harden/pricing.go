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

func (s *solver) searchPairs() error {
	for _, e := range s.best.Add {
		s.list(e.Tail, e.Head)
	}
	var t *tariff
	var demands []demand
	// A pair that is overpaid by a hair takes little off the bound.
	for t == nil || t.overpaid > 1e-3 {
		m, err := s.newModel(s.mostRoots())
		if err != nil {
			return err
		}
		if t, err = m.relax(slices.Concat(m.firstDemands(), demands)); err != nil {
			return err
		}
		demands = t.demands
		if _, err := t.listCheapest(max(float64(s.Cutoff)-t.bound, 0)/float64(s.N), 5); err != nil || s.Closed() {
			return err
		}
	}
	for few := 3; !s.Closed(); few *= 4 {
		elsewhere, err := t.listCheapest(max(float64(s.Cutoff)*(1+t.overpaid)-t.bound, 0), few)
		if err != nil {
			return err
		}
		if err := s.searchItems(demands, elsewhere); err != nil {
			return err
		}
	}
	return nil
}

// A tariff says what the dual of a relaxation pays for each pair.
type tariff struct {
	*solver
	dual *covering.Dual
	// bound is at most what the dual proves of the repairs among its items.
	bound float64
	// demands holds those that the dual uses, and in lists the ones that hold each node.
	demands []demand
	in      [][]membership
	// paid holds the most that is paid for each node's end of an edge.
	paid []float64
	// overpaid is the greatest share by which a later pair is paid over its price.
	overpaid float64
	column   []covering.Term
}

type membership struct{ demand, set int32 }

func (m *model) relax(demands []demand) (*tariff, error) {
	p := m.problem(demands)
	p.Separate = func(point []float64) ([]covering.Row, error) {
		found, err := m.separate(point)
		demands = append(demands, found...)
		return m.rows(found), err
	}
	dual, err := covering.Relax(m.Ctx, p)
	if err != nil {
		return nil, err
	}
	if err := m.roundUp(dual.Point); err != nil {
		return nil, err
	}
	t := &tariff{solver: m.solver, dual: dual, bound: dual.Bound*(1-1e-14) - float64(m.rootsPrice)*(1+1e-14),
		in: make([][]membership, m.N), paid: make([]float64, m.N)}
	for i, used := range dual.Used {
		d := demands[used]
		for j, set := range d.sets {
			for _, v := range set {
				if len(set) < m.N { // no pair enters the set of all nodes
					t.in[v] = append(t.in[v], membership{int32(i), int32(j + 1)})
				}
			}
		}
		t.demands = append(t.demands, d)
	}
	for v, in := range t.in {
		t.paid[v] = t.pay(nil, in)
	}
	return t, nil
}

// pay returns at least what the dual pays for an edge whose ends lie in these sets.
func (t *tariff) pay(tail, head []membership) float64 {
	t.column = t.column[:0]
	for len(tail)+len(head) > 0 {
		var i, from, to int32
		if len(head) == 0 || len(tail) > 0 && tail[0].demand <= head[0].demand {
			i, from, tail = tail[0].demand, tail[0].set, tail[1:]
		}
		if len(head) > 0 && (from == 0 || head[0].demand == i) {
			i, to, head = head[0].demand, head[0].set, head[1:]
		}
		if c := t.demands[i].counts(from, to, t.Links); c > 0 {
			t.column = append(t.column, covering.Term{Item: i, Coef: c})
		}
	}
	return t.dual.Pay(t.column) * (1 + margin)
}

// listCheapest lists, at each node, the few pairs of least reduced price under a
// ceiling, which is zero or more. It raises the lower bound, and returns a price that no repair with an
// unlisted pair is under.
func (t *tariff) listCheapest(ceiling float64, few int) (int64, error) {
	if len(t.items) > mostPairs {
		return 0, covering.ErrTooLarge
	}
	var found [][2]int32
	least := ceiling // the least reduced price that is not listed
	for v := range int32(t.N) {
		if err := t.Ctx.Err(); err != nil {
			return 0, err
		}
		// A link is looked at from the end that is paid more.
		reach, cheapest := float64(t.arcsEach())*t.paid[v]+ceiling, shortlist{most: few + 1}
		for u, price := range t.near(v, &reach) {
			if t.Links && (t.paid[u] > t.paid[v] || t.paid[u] == t.paid[v] && u > v || float64(price)-t.paid[u]-t.paid[v] >= ceiling) {
				continue
			}
			paid := t.pay(t.in[u], t.in[v])
			if reduced := float64(price) - paid; reduced < ceiling && !t.isListed(u, v) {
				t.overpaid = max(t.overpaid, paid/float64(price)-1)
				cheapest.offer(u, reduced)
			}
		}
		for i, c := range cheapest.kept {
			if i == few {
				least = min(least, c.score)
			} else {
				found = append(found, [2]int32{c.node, v})
			}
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
