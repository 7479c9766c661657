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

// roundedRows returns at most limit rows that hold within a box and that the
// point does not meet, the farthest first.
func (l *relaxation) roundedRows(within box, limit int) []Row {
	var found []ranked[Row]
	seen := map[uint64]bool{}
	sum := make([]int64, l.items)
	for p, j := range l.basic {
		if fraction(l.value[j]) < 0.02 || l.ctx.Err() != nil {
			continue
		}
		divisor := commonDivisor(l.inverse[p])
		for _, sign := range []int64{1, -1} {
			var factors []entry
			hash := uint64(divisor)
			for q, f := range l.inverse[p] {
				if divisor == 0 {
					break
				} else if f := (sign*int64(math.Round(f*float64(divisor)))%divisor + divisor) % divisor; f != 0 {
					factors, hash = append(factors, entry{l.tight[q] - l.items, f}), mix(hash+uint64(q)+uint64(f)<<32)
				}
			}
			if factors == nil || seen[hash] {
				continue
			}
			seen[hash] = true
			if r, lack := l.round(factors, divisor, within, sum); lack > 0.02 {
				found = append(found, ranked[Row]{r, r.distance(lack)})
			}
		}
	}
	return highest(found, limit)
}

// round returns the sum of rows with the given factors, divided and rounded, and
// what the point lacks to meet it. It uses sum as scratch space.
func (l *relaxation) round(factors []entry, divisor int64, within box, sum []int64) (r Row, lack float64) {
	clear(sum)
	var need int64
	for _, f := range factors {
		part := l.rows[f.row]
		if part.Need > largestSum { // no coefficient is over the need
			return Row{}, 0
		}
		need += f.coef * part.Need
		for _, t := range part.Terms {
			sum[t.Item] += f.coef * t.Coef
		}
	}
	var size float64
	for j, total := range sum {
		if total == 0 {
			continue
		}
		lo, hi, x := within.lo[j], within.hi[j], l.value[j]
		if size += float64(total) * float64(hi); size > largestSum {
			return Row{}, 0
		}
		// Round down with x ≤ hi or up with x ≥ lo, whichever gives less away.
		coef, rest := total/divisor, total%divisor
		if rest > 0 && float64(rest)*(float64(hi)-x) < float64(divisor-rest)*(x-float64(lo)) {
			need -= rest * hi
		} else if rest > 0 {
			coef, need = coef+1, need+(divisor-rest)*lo
		}
		if coef > 0 {
			r.Terms, lack = append(r.Terms, Term{int32(j), coef}), lack-float64(coef)*x
		}
	}
	r.Need = ceilDiv(need, divisor)
	return r, lack + float64(r.Need)
}

// commonDivisor returns the least number that makes all the factors whole, or 0
// if it is over largestDivisor.
func commonDivisor(factors []float64) int64 {
	divisor := int64(1)
	for _, f := range factors {
		for base := divisor; fraction(f*float64(divisor)) > 1e-6; {
			if divisor += base; divisor > largestDivisor {
				return 0
			}
		}
	}
	return divisor
}

// fraction returns the distance from x to the nearest whole number.
func fraction(x float64) float64 { return math.Abs(x - math.RoundToEven(x)) }
