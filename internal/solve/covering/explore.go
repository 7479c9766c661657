package covering

import (
	"math"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

// This file bounds one branch. It solves the relaxation and adds rows that the
// point does not meet, the cheapest to find first: known rows, then the caller's,
// then rounded ones.

// explore bounds a branch, and splits it unless that settles it. It returns one
// of the parts, and leaves the other open.
func (s *search) explore(at *branch) *branch {
	if !s.enter(at) {
		return nil
	}
	root := at.parent == nil
	var pace pace
	for round := 0; s.relax(at); round++ {
		if round == 0 {
			s.history.observe(at, s.lp.objective)
		}
		if root && (round == 0 && s.best == nil || round >= 8 && round&(round-1) == 0) {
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
		if !s.strengthen(root, &pace) {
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

// strengthen adds rows that a fractional point does not meet, for as long as they
// close a fair part of the gap, and reports whether it did. Once the caller has no
// more rows, the point is also worth a guess.
func (s *search) strengthen(root bool, pace *pace) bool {
	h, objective := &s.history, s.lp.objective
	gap := min(float64(s.target()+1)-objective, objective)
	if root && pace.roundings > 0 { // the best solution may still be poor
		gap = min(gap, (objective-h.beforeRounding)/4)
	}
	stalls := pace.stalls(objective, 0.02*gap)
	if stalls < 5 || root && stalls < 50 {
		if s.separate(root); s.activate() {
			return true
		}
	}
	if root || s.branches < 50 || s.branches%16 == 0 {
		s.guess(4)
	}
	if root && stalls < 5 || h.roundingPays && stalls < 1 && pace.roundings < 2 {
		if pace.roundings++; root && pace.roundings == 1 {
			h.beforeRounding = objective
		}
		for _, r := range s.lp.roundedRows(s.global) {
			s.pool.add(r.Row, s.global, true)
		}
	}
	return s.activate()
}

// A pace follows an objective as rows are added.
type pace struct {
	start, reached float64
	// last is the round that last gained a step, and roundings counts those with rounded rows.
	rounds, last, roundings int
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
