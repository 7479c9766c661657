package covering

// This file solves the relaxation by the dual simplex method, with the steepest
// edge rule of Forrest and Goldfarb and the ratio test of Harris.
//
// Every item has two bounds, so a basis stays dual feasible whatever happens to
// them: each item that is not basic goes to the bound that its reduced price
// favours. One basis thus serves the whole search. Nothing here has to be right
// for the answer to be right.

import (
	"math"
)

const (
	tolerance     = 1e-7 // how far a value or a reduced price may be out of bounds
	smallestPivot = 1e-7
)

// solve pivots until the point is optimal, and reports whether it is. It gives
// up after so many steps, or when the objective, which only rises, passes enough.
// If no point seems to meet the rows, the objective becomes infinite.
func (l *relaxation) solve(steps int, enough float64) bool {
	for fresh := false; ; steps-- {
		out, gap := l.leaving()
		if out < 0 {
			return true
		}
		if steps <= 0 || l.objective > enough || steps%16 == 0 && l.failure() != nil {
			return false
		}
		l.pivots++
		l.loadRow(out)
		in, step := l.entering(out, math.Copysign(1, gap))
		if in < 0 {
			l.objective = math.Inf(1)
			return false
		}
		if drift := l.loadColumn(in); !(drift < 1e-8 && math.Abs(l.rate[out]) > smallestPivot/2) && !fresh {
			l.invert()
			l.refresh()
			fresh = true
			continue
		}
		fresh = false
		l.updateNorms(in, out)
		l.move(in, out, gap, step)
		l.exchange(in, out)
	}
}

// patience returns a number of steps that only a solve in trouble needs.
func (l *relaxation) patience() int { return 1000 + 20*len(l.value) }

// failure returns the reason, if there is one, to solve no further.
func (l *relaxation) failure() error {
	if len(l.tight) > mostTight {
		return ErrTooLarge
	}
	return l.ctx.Err()
}

// leaving returns the basic variable that is most out of bounds, or -1, and
// what must be added to it.
func (l *relaxation) leaving() (out int32, gap float64) {
	out = -1
	var best float64
	for _, j := range l.basic {
		g := min(max(l.value[j], l.lo[j]), l.hi[j]) - l.value[j]
		if math.Abs(g) > tolerance && g*g > best*l.norm[j] {
			out, gap, best = j, g, g*g/l.norm[j]
		}
	}
	for v := l.items; int(v) < len(l.value); v++ {
		if g := -l.value[v]; g > tolerance && l.place[v] < 0 && g*g > best*l.norm[v] {
			out, gap, best = v, g, g*g/l.norm[v]
		}
	}
	return out, gap
}

// entering returns the variable that moves out in the direction of sign at the
// least price, or -1, and that price for each unit, with the sign. It sets alpha
// to how out grows with each item.
func (l *relaxation) entering(out int32, sign float64) (in int32, step float64) {
	alpha := l.alpha
	clear(alpha)
	if out >= l.items {
		for _, t := range l.rows[out-l.items].Terms {
			alpha[t.Item] = float64(t.Coef)
		}
	}
	l.cells = l.cells[:0]
	bound := math.Inf(1)
	// A variable's cell holds its rate and room returns its reduced price, both as it leaves its bound.
	room := func(v int32) float64 {
		if v < l.items && l.value[v] > l.lo[v] {
			return max(-l.reduced[v], 0)
		}
		return max(l.reduced[v], 0)
	}
	offer := func(v int32, rate float64) {
		if d := room(v); d <= bound*rate {
			l.cells, bound = append(l.cells, cell{v, rate}), min(bound, (d+tolerance)/rate)
		}
	}
	for _, q := range l.support {
		r, u := l.rho[q], l.tight[q]
		for _, t := range l.rows[u-l.items].Terms {
			alpha[t.Item] -= r * float64(t.Coef)
		}
		if sign*r > smallestPivot {
			offer(u, sign*r)
		}
	}
	for _, j := range l.free {
		rate := sign * alpha[j]
		if l.value[j] > l.lo[j] {
			rate = -rate
		}
		if rate > smallestPivot && l.place[j] < 0 {
			offer(j, rate)
		}
	}
	best := cell{at: -1}
	for _, c := range l.cells {
		if c.coef > best.coef && room(c.at) <= bound*c.coef {
			best, step = c, sign*room(c.at)/c.coef
		}
	}
	return best.at, step
}

// updateNorms gives the norms their values after the exchange.
func (l *relaxation) updateNorms(in, out int32) {
	var length float64
	for _, q := range l.support {
		length += l.rho[q] * l.rho[q]
	}
	if out >= l.items {
		length++
	}
	pivot := l.rate[out]
	update := func(v int32, overlap, least float64) {
		f := l.rate[v] / pivot
		l.norm[v] = max(l.norm[v]+f*(f*length-2*overlap), least)
	}
	l.overlap = zeros(l.overlap, len(l.rows))
	for p, j := range l.basic {
		var overlap float64
		line := l.inverse[p]
		for _, q := range l.support {
			overlap += line[q] * l.rho[q]
		}
		update(j, l.spread(j, overlap, l.overlap), 1e-4)
	}
	for i, overlap := range l.overlap {
		update(l.items+int32(i), overlap, 1)
	}
	l.norm[in] = max(length/(pivot*pivot), 1e-4)
}

// move takes the step that brings out to its bound.
func (l *relaxation) move(in, out int32, gap, step float64) {
	for _, j := range l.free {
		l.reduced[j] -= step * l.alpha[j]
	}
	for _, q := range l.support {
		l.reduced[l.tight[q]] -= step * l.rho[q]
	}
	l.reduced[in], l.reduced[out] = 0, step
	l.objective += step * gap

	amount, from, to := gap/l.rate[out], l.value[in], math.Round(l.value[out]+gap)
	for _, j := range l.basic {
		l.value[j] += amount * l.rate[j]
	}
	addScaled(l.value[l.items:], amount, l.rate[l.items:])
	l.value[in], l.value[out] = from+amount, to
}
