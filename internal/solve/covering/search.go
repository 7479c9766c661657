package covering

// This file runs the search. A branch is a box of choices. The search goes down
// from a branch while its bound stays low, and then takes up the open branch
// with the least bound.

import (
	"container/heap"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/bounds"
)

type search struct {
	*bounds.Bounds
	p Problem
	// price holds the prices divided by unit, their common factor.
	price []int64
	unit  int64
	best  []int64
	err   error

	// global holds every solution of interest, and local those of the branch in hand.
	global, local box
	pool          *pool
	lp            *relaxation
	// atRoot is the last proof of the first branch, and proof that of the branch in hand.
	atRoot, proof proof
	// narrowedAt is the cutoff when global was last narrowed, and unfixed the
	// number of items in the pool's rows.
	narrowedAt int64
	unfixed    int

	open     queue
	branches int
	history  history
	guesses  uint64
	// ceilings is the credit for asking about points that are rounded up.
	ceilings int
}

func newSearch(b *bounds.Bounds, p Problem) *search {
	n := len(p.Price)
	s := &search{Bounds: b, p: p, price: make([]int64, n), pool: newPool(n), unfixed: n, ceilings: 8,
		global: box{make([]int64, n), slices.Clone(p.Most)}, history: newHistory(n)}
	for j, price := range p.Price {
		if s.unit = digraph.GCD(price, s.unit); price == 0 {
			s.global.lo[j] = p.Most[j]
		}
	}
	s.unit = max(s.unit, 1)
	for j, price := range p.Price {
		s.price[j] = price / s.unit
	}
	s.local, s.lp = s.global.clone(), newRelaxation(b.Ctx, s.price, p.Most)
	s.learn(p.Rows)
	return s
}

func (s *search) run() {
	for at := new(branch); !s.over(); {
		s.branches++
		down := s.explore(at)
		if s.over() {
			return
		}
		if at = s.next(down); at == nil {
			s.Raise(s.Cutoff)
			return
		}
		s.narrowGlobal()
	}
}

// next returns the branch to explore, given the one below the last, or nil if
// none is left. It raises the lower bound.
func (s *search) next(down *branch) *branch {
	if down != nil && len(s.open) > 0 {
		if least := s.open[0].estimate; down.estimate-least > 0.4*(float64(s.target())-least) {
			heap.Push(&s.open, down)
			down = nil
		}
	}
	for down == nil && len(s.open) > 0 {
		if down = heap.Pop(&s.open).(*branch); down.bound > s.target() {
			down = nil
		}
	}
	if down != nil && len(s.open) > 0 {
		s.raise(min(down.bound, s.open[0].bound))
	} else if down != nil {
		s.raise(down.bound)
	}
	return down
}

// whole returns the point, rounded to a choice within a box.
func (s *search) whole(within box, round func(float64) float64) []int64 {
	choice := slices.Clone(within.lo)
	for j, x := range s.lp.point() {
		if x > float64(choice[j]) {
			choice[j] = min(max(int64(round(min(x, 1<<62))), choice[j]), within.hi[j])
		}
	}
	return choice
}

// ask reports whether a choice is a solution. It keeps the choice if it is the
// best, and else learns the rows that refuse it.
func (s *search) ask(choice []int64) bool {
	if s.err != nil {
		return false
	}
	var rows []Row
	if rows, s.err = s.p.unmet(choice); s.err != nil || len(rows) > 0 {
		s.learn(rows)
		return false
	}
	s.keep(choice)
	return true
}

func (s *search) learn(rows []Row) {
	for _, r := range rows {
		s.pool.add(r, s.global, false)
	}
}

func (s *search) keep(solution []int64) {
	if s.Improve(s.priceOf(solution)) {
		s.best = slices.Clone(solution)
	}
}

func (s *search) priceOf(choice []int64) (total int64) {
	for j, x := range choice {
		total += x * s.p.Price[j]
	}
	return total
}

// target returns the highest price of interest, in units.
func (s *search) target() int64 { return ceilDiv(min(s.Cutoff, digraph.Limit+1), s.unit) - 1 }

// raise records a lower bound in units.
func (s *search) raise(bound int64) {
	if bound > s.target() {
		s.Raise(s.Cutoff)
	} else {
		s.Raise(bound * s.unit)
	}
}

// over reports whether the search has ended, for any reason.
func (s *search) over() bool {
	if s.err == nil && !s.Closed() {
		s.err = s.lp.failure()
	}
	return s.err != nil || s.Closed()
}
