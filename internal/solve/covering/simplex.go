package covering

// This file solves the relaxation by the dual simplex method, with the steepest
// edge rule of Forrest and Goldfarb and the ratio test of Harris.
//
// Every item has two bounds, so a basis stays dual feasible whatever happens to
// them: each item that is not basic goes to the bound that its reduced price
// favours. One basis thus serves the whole search. Nothing here has to be right
// for the answer to be right.

import (
	"context"
	"math"
)

const (
	tolerance     = 1e-7 // how far a value or a reduced price may be out of bounds
	smallestPivot = 1e-7
)

// A cell is a coefficient at some place.
type cell struct {
	at   int32
	coef float64
}

// A relaxation is the linear program over the active rows.
type relaxation struct {
	basis
	ctx   context.Context
	items int32
	// price is slightly perturbed, against ties.
	price   []float64
	rows    []*row
	columns [][]cell
	// lo and hi bound the items, and free lists those for which they differ.
	lo, hi []float64
	free   []int32
	// pivots counts the steps so far, as a measure of work.
	pivots int

	// Scratch space: see loadRow, loadColumn, entering and round.
	rho, rate, alpha, overlap []float64
	support                   []int32
	cells                     []cell
	sum                       []int64
}

func newRelaxation(ctx context.Context, price, most []int64) *relaxation {
	n := len(price)
	l := &relaxation{ctx: ctx, items: int32(n), price: make([]float64, n), columns: make([][]cell, n),
		lo: make([]float64, n), hi: make([]float64, n), alpha: make([]float64, n)}
	l.place, l.value, l.reduced, l.norm = make([]int32, n), make([]float64, n), make([]float64, n), make([]float64, n)
	for j := range price {
		l.price[j] = float64(price[j]) + 2e-5*(1+noise(uint64(j)))/float64(max(most[j], 1))
	}
	l.reset()
	return l
}

// point returns the value of each item.
func (l *relaxation) point() []float64 { return l.value[:l.items] }

// multipliers returns the multiplier of each row.
func (l *relaxation) multipliers() []float64 { return l.reduced[l.items:] }

// add makes a row active. It takes effect at the next load.
func (l *relaxation) add(r *row) {
	norm := 1.0
	for _, t := range r.Terms {
		l.columns[t.Item] = append(l.columns[t.Item], cell{int32(len(l.rows)), float64(t.Coef)})
		if l.place[t.Item] >= 0 {
			norm++
		}
	}
	r.active, r.idle = true, 0
	l.rows = append(l.rows, r)
	l.place, l.value, l.reduced, l.norm = append(l.place, -1), append(l.value, 0), append(l.reduced, 0), append(l.norm, norm)
}

// retire ages the slack rows, and drops those that have long been so, once they are many.
func (l *relaxation) retire() {
	const long = 6
	old := 0
	for i, r := range l.rows {
		if r.idle++; l.place[int(l.items)+i] >= 0 {
			r.idle = 0
		} else if r.idle > long {
			old++
		}
	}
	if old < 10+len(l.rows)/4 {
		return
	}
	for j := range l.columns {
		l.columns[j] = l.columns[j][:0]
	}
	rows, n := l.rows, int(l.items)
	place, norm := l.place[n:], l.norm[n:]
	l.rows, l.place, l.value, l.reduced, l.norm = nil, l.place[:n], l.value[:n], l.reduced[:n], l.norm[:n]
	for i, r := range rows {
		q, length, idle := place[i], norm[i], r.idle
		if r.active = false; idle <= long {
			v := len(l.place)
			l.add(r)
			if l.place[v], l.norm[v], r.idle = q, length, idle; q >= 0 {
				l.tight[q] = int32(v)
			}
		}
	}
}

// load takes new bounds, and computes the values and reduced prices of the basis.
func (l *relaxation) load(b box) {
	l.free = l.free[:0]
	for j := range b.lo {
		if l.lo[j], l.hi[j] = float64(b.lo[j]), float64(b.hi[j]); b.lo[j] < b.hi[j] {
			l.free = append(l.free, int32(j))
		}
	}
	l.refresh()
}

func (l *relaxation) refresh() {
	l.rho = zeros(l.rho, len(l.tight))
	for p, j := range l.basic {
		addScaled(l.rho, l.price[j], l.inverse[p])
	}
	copy(l.reduced, l.price)
	clear(l.multipliers())
	for q, u := range l.tight {
		if y := l.rho[q]; y != 0 {
			l.reduced[u] = y
			for _, t := range l.rows[u-l.items].Terms {
				l.reduced[t.Item] -= y * float64(t.Coef)
			}
		}
	}
	surplus := l.value[l.items:]
	for i, r := range l.rows {
		surplus[i] = -float64(r.Need)
	}
	l.objective = 0
	for j := range l.items {
		if l.place[j] >= 0 {
			continue
		}
		x := l.lo[j]
		if d := l.reduced[j]; d < -10*tolerance || d < 10*tolerance && l.value[j] == l.hi[j] {
			x = l.hi[j]
		}
		l.value[j] = l.spread(j, x, surplus)
		l.objective += x * l.price[j]
	}
	for q, u := range l.tight {
		l.rho[q] = -l.value[u]
	}
	for p, j := range l.basic {
		var x float64
		for q, f := range l.inverse[p] {
			x += f * l.rho[q]
		}
		l.value[j] = l.spread(j, x, surplus)
		l.objective += x * l.price[j]
	}
}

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
