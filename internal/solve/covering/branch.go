package covering

// This file keeps the branches and splits them, by the reliability rule of
// Achterberg, Koch and Martin, "Branching rules revisited": an item is tried for
// a few pivots until its history tells what splitting on it gains.

import (
	"container/heap"
	"math"
)

// A limit confines an item.
type limit struct {
	item   int32
	lo, hi int64
}

// A branch is its parent's box with further limits, of which the first made it.
type branch struct {
	parent *branch
	limits []limit
	// No solution in the branch is under bound, in units. estimate is the
	// objective of the parent's point, and moved what the first limit adds to it.
	bound           int64
	estimate, moved float64
}

// A queue is a heap of branches, with the least bound first.
type queue []*branch

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(b any)   { *q = append(*q, b.(*branch)) }

func (q queue) Less(i, j int) bool {
	return q[i].bound < q[j].bound || q[i].bound == q[j].bound && q[i].estimate < q[j].estimate
}

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

// enter takes a branch in hand, and reports whether it holds any choice.
func (s *search) enter(at *branch) bool {
	copy(s.local.lo, s.global.lo)
	copy(s.local.hi, s.global.hi)
	for ; at != nil; at = at.parent {
		for _, l := range at.limits {
			if !s.local.confine(l) {
				return false
			}
		}
	}
	return true
}

// confine applies a limit, and reports whether it leaves any choice.
func (b box) confine(l limit) bool {
	b.lo[l.item], b.hi[l.item] = max(b.lo[l.item], l.lo), min(b.hi[l.item], l.hi)
	return b.lo[l.item] <= b.hi[l.item]
}

// limit confines an item in the branch in hand.
func (s *search) limit(at *branch, j int32, lo, hi int64) {
	l := limit{j, lo, hi}
	if s.local.confine(l); at.parent == nil {
		s.global.confine(l)
	} else {
		at.limits = append(at.limits, l)
	}
}

// narrowGlobal fixes the items that the first branch's proof rules out under the
// present cutoff. Once many are fixed, it rewrites the rows without them.
func (s *search) narrowGlobal() {
	if s.narrowedAt == s.Cutoff || s.atRoot.reduced == nil || s.atRoot.bound() > s.target() {
		return
	}
	s.narrowedAt = s.Cutoff
	s.atRoot.narrow(s.target(), func(j int32, lo, hi int64) {
		if !s.global.confine(limit{j, lo, hi}) {
			s.Raise(s.Cutoff)
		}
	})
	unfixed := 0
	for j, lo := range s.global.lo {
		if lo < s.global.hi[j] {
			unfixed++
		}
	}
	if s.Closed() || 4*unfixed > 3*s.unfixed {
		return
	}
	old, pivots := s.pool, s.lp.pivots
	s.unfixed, s.pool, s.lp = unfixed, newPool(len(s.price)), newRelaxation(s.Ctx, s.price, s.p.Most)
	s.lp.pivots = pivots
	for _, r := range old.rows {
		if r.active || !r.rounded {
			if short := s.pool.add(r.Row, s.global, r.rounded); short != nil && r.active && !short.active {
				s.lp.add(short)
			}
		}
	}
}

// A history holds what the search has learnt about its own steps.
type history struct {
	// gains holds, for lowering and for raising, how the objective rose with
	// each item, and last with any.
	gains [2][]mean
	// trials counts the pivots spent on trying items.
	trials int
	saved  basis
	// roundingPays says that rounded rows closed much of the first branch's gap.
	roundingPays   bool
	beforeRounding float64
}

type mean struct{ sum, count float64 }

func newHistory(items int) history {
	return history{gains: [2][]mean{make([]mean, items+1), make([]mean, items+1)}}
}

func side(moved float64) int {
	if moved > 0 {
		return 1
	}
	return 0
}

// observe records the first objective of a branch.
func (h *history) observe(at *branch, objective float64) {
	if at.moved != 0 {
		h.record(at.limits[0].item, at.moved, objective-at.estimate)
	}
}

func (h *history) record(j int32, moved, gain float64) {
	gains := h.gains[side(moved)]
	for _, m := range []*mean{&gains[j], &gains[len(gains)-1]} {
		m.sum, m.count = m.sum+max(gain, 0)/math.Abs(moved), m.count+1
	}
}

// expect returns the likely gain from moving item j.
func (h *history) expect(j int32, moved float64) float64 {
	gains := h.gains[side(moved)]
	m := gains[j]
	if m.count == 0 {
		m = gains[len(gains)-1]
	}
	return math.Abs(moved) * (m.sum + 1e-6) / max(m.count, 1)
}

// split divides the branch in hand. It leaves one part open and returns the
// other, or nil if the branch is a single choice, which it then settles.
func (s *search) split(at *branch) *branch {
	j := s.choose()
	if j < 0 {
		s.ask(s.local.lo)
		return nil
	}
	lo, hi, x := s.local.lo[j], s.local.hi[j], s.lp.value[j]
	last := lo
	if x > float64(lo) {
		last = min(max(int64(min(x, 1<<62)), lo), hi-1)
	}
	estimate := min(s.lp.objective, float64(at.bound))
	down := &branch{parent: at, limits: []limit{{j, lo, last}}, bound: at.bound, estimate: estimate}
	up := &branch{parent: at, limits: []limit{{j, last + 1, hi}}, bound: at.bound, estimate: estimate}
	if part := x - float64(last); part > 1e-3 && part < 1-1e-3 {
		down.moved, up.moved = -part, 1-part
	}
	heap.Push(&s.open, down)
	return up
}

// choose returns the item to split on, or -1 if all are fixed.
func (s *search) choose() int32 {
	const reliable, lookahead, trialSteps = 2, 6, 30
	h, l := &s.history, s.lp
	score := func(down, up float64) float64 { return max(down, 1e-6) * max(up, 1e-6) }
	var fractional []ranked[int32]
	for _, j := range l.basic {
		if x := l.value[j]; fraction(x) > 10*tolerance && x > float64(s.local.lo[j]) && x < float64(s.local.hi[j]) {
			part := x - math.Floor(x)
			fractional = append(fractional, ranked[int32]{j, score(h.expect(j, -part), h.expect(j, 1-part))})
		}
	}
	if fractional == nil {
		return s.dearestUnfixed()
	}
	highest(fractional, 0)
	best, misses, saved := ranked[int32]{fractional[0].value, -1}, 0, false
	enough := float64(s.target()) + 0.05
	for _, c := range fractional {
		j := c.value
		if min(h.gains[0][j].count, h.gains[1][j].count) < reliable && h.trials < 5000+l.pivots/2 && len(fractional) > 1 {
			if !saved {
				h.saved.copyFrom(&l.basis)
				saved = true
			}
			x, lo, hi, before := l.value[j], l.lo[j], l.hi[j], l.pivots
			var gain [2]float64
			for i, to := range [2]float64{math.Floor(x), math.Ceil(x)} {
				l.lo[j], l.hi[j] = [2]float64{lo, to}[i], [2]float64{to, hi}[i]
				l.solve(trialSteps, enough)
				gain[i] = min(l.objective, enough, 2*h.saved.objective+1) - h.saved.objective
				h.record(j, to-x, gain[i])
				l.copyFrom(&h.saved)
			}
			l.lo[j], l.hi[j], c.score = lo, hi, score(gain[0], gain[1])
			h.trials += l.pivots - before
		}
		if misses++; c.score > best.score {
			best, misses = c, 0
		} else if misses == lookahead {
			break
		}
	}
	return best.value
}

// dearestUnfixed returns the item to split on where floating point has failed to
// settle a branch: the one that adds most to the point's price, or -1.
func (s *search) dearestUnfixed() int32 {
	best := ranked[int32]{value: -1}
	for j, lo := range s.local.lo {
		added := (s.lp.value[j] - float64(lo) + 1e-3) * float64(s.price[j])
		if lo < s.local.hi[j] && (best.value < 0 || added > best.score) {
			best = ranked[int32]{int32(j), added}
		}
	}
	return best.value
}
