package arbcut

// The solvers count in whole units of a power of ten. This file picks the
// unit. A place is an exponent of ten: the unit of place −2 is 0.01.

import (
	"fmt"
	"math"
	"math/bits"

	"github.com/arbcut/arbcut/internal/digraph"
)

// noPlace is above the place of every digit.
const noPlace = math.MaxInt32

// places returns, for a finite d other than 0, the place of its last digit
// that is not 0, and the least place whose unit exceeds |d|.
func (d Decimal) places() (low, high int) {
	if d.isWide() {
		return d.exp(), d.exp() + len(d.form.wide.String()) + min(d.Sign(), 0)
	}
	low = d.exp()
	for c := d.coef; c%10 == 0; c /= 10 {
		low++
	}
	size := uint64(max(d.coef, -d.coef))
	digits := bits.Len64(size) * 1233 >> 12 // 1233/4096 is just under log₁₀2
	if digits < len(powersOfTen) && size >= uint64(powersOfTen[digits]) {
		digits++
	}
	return low, d.exp() + digits
}

// floorUnits returns d/10^place rounded down. That must fit, and d must be
// finite and not negative.
func (d Decimal) floorUnits(place int) int64 {
	if d.isWide() {
		return d.wideUnits(place).Int64()
	}
	n, _ := d.units(place)
	return n
}

// scaleCosts sets in.d.Cost, exactly.
func (in *instance) scaleCosts() error {
	finest, finestEdge := noPlace, 0
	in.d.Cost = make([]int64, len(in.edge))
	areIntegers := true // and none is too large
	for a, e := range in.edge {
		cost := in.g.Costs[e]
		in.d.Cost[a] = cost.coef
		areIntegers = areIntegers && cost.form == nil && -digraph.Limit <= cost.coef && cost.coef <= digraph.Limit
		if cost.coef != 0 && cost.exp() < finest {
			if low, _ := cost.places(); low < finest {
				finest, finestEdge = low, int(e)
			}
		}
	}
	if finest != noPlace {
		in.costExp = finest
	}
	if areIntegers && in.costExp == 0 {
		return nil
	}
	for a, e := range in.edge {
		cost, ok := in.g.Costs[e].units(in.costExp)
		if !ok || cost > digraph.Limit || cost < -digraph.Limit {
			return fmt.Errorf("overflow: costs are never rounded, and the cost %s of %s has over 18 digits in units of %s, which the cost %s needs; give the costs fewer digits",
				in.g.Costs[e], in.g.edgeName(int(e)), newDecimal(1, finest), in.g.Costs[finestEdge])
		}
		in.d.Cost[a] = cost
	}
	return nil
}

// A scaling is the weights in the solvers' terms. No scaled weight is more
// than the true one, so a lower bound under them is a true lower bound.
type scaling struct {
	weights []int64 // of each arc, and then of each of the units
	units   *digraph.Units
	place   int
	// rounded reports that digits under place were cut off.
	rounded bool
}

func (s scaling) decimal(units int64) Decimal {
	if units == digraph.Inf {
		return Infinity()
	}
	return newDecimal(units, s.place)
}

// apply returns p with the scaled weights.
func (s scaling) apply(p digraph.Problem) digraph.Problem {
	d := *p.Digraph
	d.Weight = s.weights[:len(d.Tail)]
	if p.Digraph = &d; s.units != nil {
		p.Units = &digraph.Units{Nodes: s.units.Nodes, Groups: s.units.Groups, Weight: s.weights[len(d.Tail):]}
	}
	return p
}

// scaleWeights scales the weights for blocking k trees. Unless ceiling is
// noPlace, it first lowers every weight above 10^ceiling, Infinity too, to that.
func (in *instance) scaleWeights(k int64, ceiling int) scaling {
	weights := in.weights
	if weights != nil && ceiling != noPlace {
		weights = lowered(weights, ceiling)
	}
	return in.scale(weights, k, noPlace, -noPlace)
}

// scale uses the coarsest unit that loses no digit, if the sums for k trees
// then stay within digraph.Limit, and else the finest unit for which they do.
// It makes room for the digits from place finest up to coarsest, too.
func (in *instance) scale(weights []Decimal, k int64, finest, coarsest int) scaling {
	if weights == nil {
		return scaling{weights: in.d.Weight}
	}
	for _, e := range in.priced {
		if w := weights[e]; w.Sign() != 0 && !w.IsInf() {
			low, high := w.places()
			finest, coarsest = min(finest, low), max(coarsest, high)
		}
	}
	if finest == noPlace {
		finest, coarsest = 0, 0
	}
	s := scaling{weights: make([]int64, len(in.priced)), units: in.units, place: max(finest, coarsest-(len(powersOfTen)-1))}
	for !in.fill(s, weights, k) {
		s.place++
	}
	s.rounded = s.place > finest
	return s
}

func lowered(weights []Decimal, ceiling int) []Decimal {
	result, most := make([]Decimal, len(weights)), newDecimal(1, ceiling)
	for e, w := range weights {
		result[e] = w
		if w.IsInf() {
			result[e] = most
		} else if w.Sign() != 0 {
			if _, high := w.places(); high > ceiling {
				result[e] = most
			}
		}
	}
	return result
}

// fill sets s.weights, and reports whether they obey the limit that
// digraph.Problem states. Weights that are all 0 or Inf always do.
func (in *instance) fill(s scaling, weights []Decimal, k int64) bool {
	var total, heaviest int64
	protected := in.searchProtects()
	for a, e := range in.priced {
		if weights[e].IsInf() {
			s.weights[a], protected = digraph.Inf, true
			continue
		}
		w, count := weights[e].floorUnits(s.place), int64(1)
		if a < len(in.d.Count) {
			count = in.d.Count[a]
		}
		if !productFits(w, count, digraph.Limit-total) {
			return false
		}
		s.weights[a], total, heaviest = w, total+w*count, max(heaviest, w)
	}
	if protected {
		heaviest = total + 1
	}
	return productFits(k+1, heaviest, digraph.Limit-total)
}

// searchProtects reports whether the search will itself make arcs infinite.
func (in *instance) searchProtects() bool {
	return in.o.Top > 0 || in.units != nil || in.d.Cost != nil || in.d.Mate != nil && in.root == digraph.None
}

// productFits reports whether a·b ≤ limit, for numbers that are not negative.
func productFits(a, b, limit int64) bool {
	hi, lo := bits.Mul64(uint64(a), uint64(b))
	return hi == 0 && lo <= uint64(limit)
}
