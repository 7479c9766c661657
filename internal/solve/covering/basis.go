package covering

// This file keeps the basis of the relaxation.
//
// Most rows are slack and most items are at a bound, so only the square matrix
// of the tight rows and the basic items needs an inverse. That inverse is kept
// in full: entry [p][q] is how basic item p grows with the surplus of tight row
// q. Rows come and go at no price while they are slack.

import (
	"math"
	"slices"
)

// negligible is the size under which a rate is taken for rounding error.
const negligible = 1e-11

// A basis is the part of a relaxation that a pivot changes. A variable is an
// item, or the surplus of a row, which is numbered after the items.
type basis struct {
	// basic lists items and tight lists surpluses, equally many. place holds
	// each variable's place in its list, or -1.
	basic, tight, place []int32
	inverse             [][]float64
	// value and reduced are by variable. The reduced price of a surplus is the
	// multiplier of its row.
	value, reduced []float64
	// norm holds the squared length of each basic variable's row in the inverse
	// of the whole basis, for the steepest edge rule.
	norm      []float64
	objective float64
}

// copyFrom makes b a copy of from, in its own memory.
func (b *basis) copyFrom(from *basis) {
	b.basic, b.tight = append(b.basic[:0], from.basic...), append(b.tight[:0], from.tight...)
	b.place, b.value = append(b.place[:0], from.place...), append(b.value[:0], from.value...)
	b.reduced, b.norm = append(b.reduced[:0], from.reduced...), append(b.norm[:0], from.norm...)
	b.objective = from.objective
	b.inverse = b.inverse[:0]
	for _, line := range from.inverse {
		b.addLine(line)
	}
}

// addLine appends a copy of line to the inverse, in memory that it had before if it can.
func (b *basis) addLine(line []float64) {
	p := len(b.inverse)
	b.inverse = slices.Grow(b.inverse, 1)[:p+1]
	b.inverse[p] = append(b.inverse[p][:0], line...)
}

// loadRow sets rho to how the basic variable v grows with each tight surplus.
func (l *relaxation) loadRow(v int32) {
	l.rho = zeros(l.rho, len(l.tight))
	if v < l.items {
		copy(l.rho, l.inverse[l.place[v]])
	} else {
		for _, t := range l.rows[v-l.items].Terms {
			if p := l.place[t.Item]; p >= 0 {
				addScaled(l.rho, float64(t.Coef), l.inverse[p])
			}
		}
	}
	l.support = l.support[:0]
	for q, r := range l.rho {
		if math.Abs(r) > negligible {
			l.support = append(l.support, int32(q))
		} else {
			l.rho[q] = 0
		}
	}
}

// loadColumn sets rate to how each basic item and each surplus grows with the
// variable v, which is not basic. It returns how far the tight rows drift, which
// is the error of the inverse.
func (l *relaxation) loadColumn(v int32) (drift float64) {
	l.rate = slices.Grow(l.rate[:0], len(l.value))[:len(l.value)]
	surplus := l.rate[l.items:]
	clear(surplus)
	l.cells = l.cells[:0]
	if v >= l.items {
		l.cells = append(l.cells, cell{l.place[v], 1})
	} else {
		for _, c := range l.columns[v] {
			surplus[c.at] = c.coef
			if q := l.place[l.items+c.at]; q >= 0 {
				l.cells = append(l.cells, cell{q, -c.coef})
			}
		}
	}
	for p, j := range l.basic {
		var rate float64
		line := l.inverse[p]
		for _, c := range l.cells {
			rate += line[c.at] * c.coef
		}
		l.rate[j] = l.spread(j, rate, surplus)
	}
	for _, u := range l.tight {
		if u != v {
			drift = max(drift, math.Abs(l.rate[u]))
		}
	}
	return drift
}

// spread adds an amount of item j to the sum of each row, and returns the
// amount, or 0 if it is negligible.
func (l *relaxation) spread(j int32, amount float64, sums []float64) float64 {
	if math.Abs(amount) <= negligible {
		return 0
	}
	for _, c := range l.columns[j] {
		sums[c.at] += amount * c.coef
	}
	return amount
}

// exchange makes in basic and out not. The row of out and the column of in are loaded.
func (l *relaxation) exchange(in, out int32) {
	pivot := l.rate[out]
	for p, j := range l.basic {
		f, line := l.rate[j]/pivot, l.inverse[p]
		if f != 0 && 3*len(l.support) > len(line) {
			addScaled(line, -f, l.rho)
		} else if f != 0 {
			for _, q := range l.support {
				line[q] -= f * l.rho[q]
			}
		}
		if out >= l.items && in >= l.items {
			line[l.place[in]] = f
		} else if out >= l.items {
			l.inverse[p] = append(line, f)
		}
	}
	for _, q := range l.support {
		l.rho[q] /= -pivot
	}
	switch last := int32(len(l.basic) - 1); {
	case in < l.items && out < l.items:
		p := l.place[out]
		copy(l.inverse[p], l.rho)
		l.basic[p], l.place[in], l.place[out] = in, p, -1
	case in < l.items:
		l.addLine(append(l.rho, 1/pivot))
		l.basic, l.tight = append(l.basic, in), append(l.tight, out)
		l.place[in], l.place[out] = last+1, last+1
	case out >= l.items:
		q := l.place[in]
		l.tight[q], l.place[out], l.place[in] = out, q, -1
	default:
		p, q := l.place[out], l.place[in]
		l.inverse[p], l.inverse[last] = l.inverse[last], l.inverse[p]
		l.inverse = l.inverse[:last]
		for i, line := range l.inverse {
			line[q] = line[last]
			l.inverse[i] = line[:last]
		}
		l.basic[p], l.tight[q] = l.basic[last], l.tight[last]
		l.place[l.basic[p]], l.place[l.tight[q]] = p, q
		l.basic, l.tight = l.basic[:last], l.tight[:last]
		l.place[out], l.place[in] = -1, -1
	}
}

// reset goes back to the basis in which no row is tight.
func (l *relaxation) reset() {
	for v := range l.place {
		l.place[v], l.norm[v] = -1, 1
	}
	l.basic, l.tight, l.inverse = l.basic[:0], l.tight[:0], l.inverse[:0]
}

// invert computes the inverse afresh, by one exchange for each basic item. It
// resets the basis if that is singular.
func (l *relaxation) invert() {
	items, open, norm := slices.Clone(l.basic), slices.Clone(l.tight), slices.Clone(l.norm)
	slices.SortStableFunc(items, func(a, b int32) int { return len(l.columns[a]) - len(l.columns[b]) })
	l.reset()
	for _, j := range items {
		l.loadColumn(j)
		best := 0
		for i, u := range open {
			if math.Abs(l.rate[u]) > math.Abs(l.rate[open[best]]) {
				best = i
			}
		}
		if !(math.Abs(l.rate[open[best]]) > smallestPivot) || l.ctx.Err() != nil {
			l.reset()
			return
		}
		l.loadRow(open[best])
		l.exchange(j, open[best])
		open = slices.Delete(open, best, best+1)
	}
	l.norm = norm
}

// addScaled adds f·x to sum.
func addScaled(sum []float64, f float64, x []float64) {
	sum = sum[:len(x)]
	for i, v := range x {
		sum[i] += f * v
	}
}

// zeros returns n zeros, in the memory of old if they fit.
func zeros[T any](old []T, n int) []T {
	old = slices.Grow(old[:0], n)[:n]
	clear(old)
	return old
}
