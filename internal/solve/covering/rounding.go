package covering

// This file finds the rounded rows of Chvátal and Gomory. A sum of rows, divided
// by a whole number, stays valid when its coefficients and its need are rounded
// up. If three nodes each need a link, say, and a link serves two, then half the
// sum of their rows asks for 1½ links, and so for two.
//
// The row of the inverse for a fractional item says which rows to add: with
// those factors, less their whole parts, no basic item's coefficient needs
// rounding, and the need does. Only factors with a small common divisor are
// taken, which keeps the numbers small and exact.

import "math"

const (
	largestDivisor = 24
	// largestSum bounds the Σ Coef·Most of a rounded row, and of the rows in it.
	largestSum = 1 << 30
)

// A factor is a row, taken so many times.
type factor struct {
	of    *row
	times int64
}

// roundedRows returns rows that hold within a box and that the point does not
// meet, the farthest first.
func (l *relaxation) roundedRows(within box) []*row {
	var found []ranked[*row]
	seen := map[uint64]bool{}
	l.sum = zeros(l.sum, int(l.items))
	for p, j := range l.basic {
		if fraction(l.value[j]) < 0.02 || l.ctx.Err() != nil {
			continue
		}
		divisor := commonDivisor(l.inverse[p])
		if divisor == 0 {
			continue
		}
		for _, sign := range []int64{1, -1} {
			r, hash := &row{rounded: true, divisor: divisor}, uint64(divisor)
			for q, f := range l.inverse[p] {
				if math.Abs(f) < 1e-6 {
					continue
				} else if f := (sign*int64(math.Round(f*float64(divisor)))%divisor + divisor) % divisor; f != 0 {
					r.factors, hash = append(r.factors, factor{l.rows[l.tight[q]-l.items], f}), mix(hash+uint64(q)+uint64(f)<<32)
				}
			}
			if r.factors == nil || seen[hash] {
				continue
			}
			seen[hash] = true
			if lack := l.round(r, within); lack > 0.02 {
				found = append(found, ranked[*row]{r, r.distance(lack)})
			}
		}
	}
	return highest(found, 30+len(l.tight)/8)
}

// round makes r the sum of its factors, divided and rounded. It returns what the
// point lacks to meet r, or 0 if the numbers are too large.
func (l *relaxation) round(r *row, within box) (lack float64) {
	var need int64
	var size float64
	for _, f := range r.factors {
		need, size = need+f.times*min(f.of.Need, largestSum), size+float64(f.times)*float64(f.of.Need)
		for _, t := range f.of.Terms {
			if l.sum[t.Item] == 0 && t.Coef > 0 {
				r.Terms = append(r.Terms, Term{Item: t.Item})
			}
			l.sum[t.Item] += f.times * min(t.Coef, largestSum)
		}
	}
	for i := range r.Terms {
		j := r.Terms[i].Item
		total, lo, hi, x := l.sum[j], within.lo[j], within.hi[j], l.value[j]
		l.sum[j], size = 0, size+float64(total)*float64(max(hi, 1))
		// Round down with x ≤ hi or up with x ≥ lo, whichever gives less away.
		coef, rest := total/r.divisor, total%r.divisor
		if rest > 0 && float64(rest)*(float64(hi)-x) < float64(r.divisor-rest)*(x-float64(lo)) {
			need -= rest * hi
		} else if rest > 0 {
			coef, need = coef+1, need+(r.divisor-rest)*lo
		}
		r.Terms[i].Coef, lack = coef, lack-float64(coef)*x
	}
	if size >= largestSum {
		return 0
	}
	r.Need = ceilDiv(need, r.divisor)
	return lack + float64(r.Need)
}

// commonDivisor returns the least number that makes all the factors whole, or 0
// if it is over largestDivisor.
func commonDivisor(factors []float64) int64 {
	divisor := int64(1)
	for _, f := range factors {
		for base := divisor; f != 0 && fraction(f*float64(divisor)) > 1e-6; {
			if divisor += base; divisor > largestDivisor {
				return 0
			}
		}
	}
	return divisor
}

// fraction returns the distance from x to the nearest whole number.
func fraction(x float64) float64 { return math.Abs(x - math.RoundToEven(x)) }
