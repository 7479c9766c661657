package covering

// This file turns multipliers into a bound, exactly. For any y ≥ 0, a solution x
// has the price
//
//	c·x ≥ y·need + (c − yA)·x,
//
// and the last term is least where each item is at the bound that its reduced
// price favours. The multipliers are cut to binary fractions, and the sums have
// 128 bits.

import (
	"math"
	"math/bits"
)

// A wide is a signed integer of 128 bits.
type wide struct{ hi, lo uint64 }

// product returns a·b, for a, b ≥ 0.
func product(a, b int64) wide {
	hi, lo := bits.Mul64(uint64(a), uint64(b))
	return wide{hi, lo}
}

func (a wide) plus(b wide) wide {
	lo, carry := bits.Add64(a.lo, b.lo, 0)
	return wide{a.hi + b.hi + carry, lo}
}

func (a wide) minus(b wide) wide {
	lo, borrow := bits.Sub64(a.lo, b.lo, 0)
	return wide{a.hi - b.hi - borrow, lo}
}

// times returns a·n, for n ≥ 0.
func (a wide) times(n int64) wide {
	hi, lo := bits.Mul64(a.lo, uint64(n))
	return wide{hi + a.hi*uint64(n), lo}
}

func (a wide) negative() bool { return int64(a.hi) < 0 }

// float returns about a, for a ≥ 0.
func (a wide) float() float64 { return float64(a.hi)*(1<<64) + float64(a.lo) }

// A proof is a lower bound on the solutions in a box, with the reduced prices
// that raise it. Both are multiplied by one.
type proof struct {
	within      box
	one         int64
	total       wide
	multipliers []int64
	reduced     []wide
}

// prove sums the bound that the multipliers y of the rows give within a box,
// which must not change while the proof is in use.
func (p *proof) prove(price []int64, rows []*row, y []float64, within box) {
	// Σ Coef·Most is at most about 2⁶⁰, so no sum overflows while Σ y is under 2⁶³.
	sum := 4.0
	usable := func(y float64) bool { return y > 0 && y < 1<<62 }
	for _, v := range y {
		if usable(v) {
			sum += v
		}
	}
	_, exponent := math.Frexp(sum)
	scale := math.Ldexp(1, 62-exponent)
	p.within, p.one, p.multipliers = within, int64(max(scale, 1)), zeros(p.multipliers, len(rows))
	for i, r := range rows {
		if usable(y[i]) && r.Need > 0 {
			p.multipliers[i] = int64(y[i] * scale)
		}
	}
	p.sum(price, rows)
}

// refine corrects the multipliers of l by the exact reduced prices of its basic
// items, which should be 0. Prices of many digits need that to meet their bound.
func (p *proof) refine(price []int64, l *relaxation) {
	correction := make([]float64, len(l.tight))
	for i, j := range l.basic {
		if d := p.reduced[j]; d.negative() {
			addScaled(correction, -wide{}.minus(d).float(), l.inverse[i])
		} else {
			addScaled(correction, d.float(), l.inverse[i])
		}
	}
	for q, u := range l.tight {
		if y := &p.multipliers[u-l.items]; math.Abs(correction[q]) < 1<<61/mostTight/2 {
			*y = max(*y+int64(correction[q]), 0)
		}
	}
	p.sum(price, l.rows)
}

func (p *proof) sum(price []int64, rows []*row) {
	p.total, p.reduced = wide{}, zeros(p.reduced, len(price))
	for i, r := range rows {
		if multiplier := p.multipliers[i]; multiplier > 0 {
			p.total = p.total.plus(product(multiplier, r.Need))
			for _, t := range r.Terms {
				p.reduced[t.Item] = p.reduced[t.Item].minus(product(multiplier, t.Coef))
			}
		}
	}
	for j, hi := range p.within.hi {
		d := p.reduced[j].plus(product(price[j], p.one))
		if p.reduced[j] = d; d.negative() {
			p.total = p.total.plus(d.times(hi))
		} else if lo := p.within.lo[j]; lo > 0 {
			p.total = p.total.plus(d.times(lo))
		}
	}
}

// bound returns the least whole price that the proof allows.
func (p *proof) bound() int64 {
	if p.total.negative() {
		return 0
	}
	up := p.total.plus(wide{lo: uint64(p.one - 1)})
	if up.hi >= uint64(p.one) {
		return math.MaxInt64
	}
	quotient, _ := bits.Div64(up.hi, up.lo, uint64(p.one))
	return int64(min(quotient, math.MaxInt64))
}

// narrow calls limit with closer bounds for each item that cannot go through
// its whole range in a solution of at most the given price, which is not under
// the bound.
func (p *proof) narrow(price int64, limit func(item int32, lo, hi int64)) {
	room := product(price, p.one).minus(p.total)
	for j, d := range p.reduced {
		lo, hi := p.within.lo[j], p.within.hi[j]
		falling := d.negative()
		if falling {
			d = wide{}.minus(d)
		}
		if lo == hi || !room.minus(d.times(hi-lo)).negative() {
			continue
		}
		// The quotient is rounded upward by more than its error.
		reach := min(int64(room.float()/d.float()*(1+1e-12)), hi-lo-1)
		if falling {
			limit(int32(j), hi-reach, hi)
		} else {
			limit(int32(j), lo, lo+reach)
		}
	}
}
