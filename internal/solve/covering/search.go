package covering

// This file runs the search. A branch is a box of choices. The search goes down
// from a branch while its bound stays low, and then takes up the open branch
// with the least bound.

import (
	"container/heap"
	"math"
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
		if s.unit = gcd(price, s.unit); price == 0 {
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

// explore bounds a branch, and splits it unless that settles it. It returns one
// of the parts, and leaves the other open.
func (s *search) explore(at *branch) *branch {
	if !s.enter(at) {
		return nil
	}
	root := at.parent == nil
	roundings, pace := 0, pace{}
	for round := 0; s.relax(at); round++ {
		if round == 0 {
			s.history.observe(at, s.lp.objective)
		}
		if root && round&(round-1) == 0 && (round == 0 && s.best == nil || round >= 8) {
			s.guess(8)
		}
		if s.activate() {
			continue
		}
		if !slices.ContainsFunc(s.lp.basic, func(j int32) bool { return fraction(s.lp.value[j]) > 10*tolerance }) {
			if !s.ask(s.whole(s.local, math.Round)) && s.activate() {
				continue
			}
			break
		}
		// Rows are sought while they close a fair part of the gap.
		gap := min(float64(s.target()+1)-s.lp.objective, s.lp.objective)
		if root && roundings > 0 { // the best solution may still be poor
			gap = min(gap, (s.lp.objective-s.history.beforeRounding)/4)
		}
		stalls := pace.stalls(s.lp.objective, 0.02*gap)
		if stalls < 5 || root && stalls < 50 {
			if s.separate(root); s.activate() {
				continue
			}
		}
		if root || s.branches < 50 || s.branches%16 == 0 {
			s.guess(4)
		}
		if root && stalls < 5 || s.history.roundingPays && stalls < 1 && roundings < 2 {
			if roundings++; roundings == 1 && root {
				s.history.beforeRounding = s.lp.objective
			}
			for _, r := range s.lp.roundedRows(s.global) {
				s.pool.add(r.Row, s.global, true)
			}
		}
		if !s.activate() {
			break
		}
	}
	if root {
		s.history.roundingPays = s.lp.objective-s.history.beforeRounding > 0.25*(float64(s.target())-s.history.beforeRounding)
	}
	if s.over() || at.bound > s.target() {
		return nil
	}
	return s.split(at)
}

// A pace follows an objective as rows are added.
type pace struct {
	start, reached float64
	rounds, last   int
}

// stalls returns for how many rounds the objective has not gained a step.
func (p *pace) stalls(objective, step float64) int {
	if p.rounds++; p.rounds == 1 {
		p.start, p.reached, p.last = objective, objective, 1
	} else if objective-p.reached > max(step, 1e-3) {
		p.reached, p.last = objective, p.rounds
	}
	return p.rounds - p.last
}

// relax solves the relaxation of the branch in hand and raises its bound. It
// reports whether there is an optimal point and the branch is still of interest.
func (s *search) relax(at *branch) bool {
	if s.over() {
		return false
	}
	s.lp.retire()
	if !s.propagate() {
		at.bound = digraph.Inf
		return false
	}
	for try, enough := 0, float64(s.target())+0.05; try < 3; try, enough = try+1, math.Inf(1) {
		if try == 2 {
			s.lp.reset()
		}
		s.lp.load(s.local)
		optimal := s.lp.solve(s.lp.patience(), enough)
		s.proof.prove(s.price, s.lp.rows, s.lp.multipliers(), s.local)
		at.bound = max(at.bound, s.proof.bound())
		if optimal && at.bound <= s.target() && s.lp.objective*(1+1e-9) > float64(s.target()) {
			s.proof.refine(s.price, s.lp)
			at.bound = max(at.bound, s.proof.bound())
		}
		if at.parent == nil {
			s.raise(at.bound)
		}
		if at.bound > s.target() || s.over() {
			return false
		}
		if !optimal {
			continue
		}
		if at.parent == nil {
			s.atRoot.prove(s.price, s.lp.rows, s.lp.multipliers(), s.local.clone())
		}
		s.proof.narrow(s.target(), func(j int32, lo, hi int64) { s.limit(at, j, lo, hi) })
		return true
	}
	return false
}

// propagate raises the items that an active row cannot do without, and reports
// whether the box in hand can meet those rows.
func (s *search) propagate() bool {
	lo, hi := s.local.lo, s.local.hi
	for _, r := range s.lp.rows {
		// Most rows soon show that they can spare any one item.
		spare, largest := -r.Need, int64(0)
		for _, t := range r.Terms {
			amount := t.Coef * hi[t.Item]
			if spare, largest = spare+amount, max(largest, amount); spare >= largest {
				break
			}
		}
		if spare < 0 {
			return false
		} else if spare < largest {
			for _, t := range r.Terms {
				lo[t.Item] = max(lo[t.Item], hi[t.Item]-spare/t.Coef)
			}
		}
	}
	return true
}

// activate adds to the relaxation known rows that its point does not meet, and
// reports whether there are any.
func (s *search) activate() bool {
	rows := s.pool.unmet(s.lp.point(), 50+len(s.lp.tight)/2)
	for _, r := range rows {
		s.lp.add(r)
	}
	return len(rows) > 0
}

// separate learns rows that the point may not meet. Without Separate, it asks
// about the point rounded up, as long as that often gives rows.
func (s *search) separate(root bool) {
	if s.over() {
		return
	}
	if s.p.Separate != nil {
		var rows []Row
		rows, s.err = s.p.Separate(s.lp.point())
		s.learn(rows)
	} else if s.p.Violated != nil && (root || s.ceilings > 0 || s.branches%64 == 0) {
		if s.ask(s.whole(s.local, func(x float64) float64 { return math.Ceil(x - 10*tolerance) })) {
			s.ceilings = max(s.ceilings-1, 0)
		} else {
			s.ceilings = min(s.ceilings+4, 32)
		}
	}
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
