package covering

// This file makes solutions from points. It completes a choice greedily over
// the known rows, drops what is then spare, and asks whether that is a solution.
// If not, it has learnt rows, which are of use too, and it goes on.

import (
	"cmp"
	"math"
	"slices"
)

// A draft is a choice, with what it lacks to meet each row of a pool.
type draft struct {
	*pool
	choice, lack []int64
}

// catchUp takes in the rows that the pool has gained.
func (d *draft) catchUp() {
	for _, r := range d.rows[len(d.lack):] {
		d.lack = append(d.lack, r.Shortfall(d.choice))
	}
}

func (d *draft) take(j int32, amount int64) {
	d.choice[j] += amount
	for _, e := range d.columns[j] {
		d.lack[e.row] -= amount * e.coef
	}
}

// fill meets the rows by taking, each time, the item that does most for its
// price. It reports whether the box has enough.
func (d *draft) fill(price []float64, within box) bool {
	gain := make([]float64, len(price))
	var useful []int32
	for i, lack := range d.lack {
		if lack > 0 && !d.rows[i].rounded {
			for _, t := range d.rows[i].Terms {
				if gain[t.Item] == 0 {
					useful = append(useful, t.Item)
				}
				gain[t.Item] += float64(min(t.Coef, lack))
			}
		}
	}
	for {
		useful = slices.DeleteFunc(useful, func(j int32) bool { return gain[j] < 0.5 || d.choice[j] >= within.hi[j] })
		if len(useful) == 0 {
			break
		}
		best := useful[0]
		for _, j := range useful {
			if gain[j]*price[best] > gain[best]*price[j] {
				best = j
			}
		}
		// Take as many as are all of full use.
		amount := within.hi[best] - d.choice[best]
		for _, e := range d.columns[best] {
			if lack := d.lack[e.row]; lack > 0 {
				amount = min(amount, max(lack/e.coef, 1))
			}
		}
		for _, e := range d.columns[best] {
			r, before := d.rows[e.row], d.lack[e.row]
			if after := max(before-amount*e.coef, 0); before > 0 && !r.rounded {
				for _, t := range r.Terms {
					gain[t.Item] -= float64(min(t.Coef, before) - min(t.Coef, after))
				}
			}
		}
		d.take(best, amount)
	}
	for i, lack := range d.lack {
		if lack > 0 && !d.rows[i].rounded {
			return false
		}
	}
	return true
}

// trim drops what no row needs, the dearest first.
func (d *draft) trim(price []float64, within box) {
	var taken []int32
	for j, x := range d.choice {
		if x > within.lo[j] {
			taken = append(taken, int32(j))
		}
	}
	slices.SortStableFunc(taken, func(a, b int32) int { return cmp.Compare(price[b], price[a]) })
	for _, j := range taken {
		spare := d.choice[j] - within.lo[j]
		for _, e := range d.columns[j] {
			if spare = min(spare, -d.lack[e.row]/e.coef); spare <= 0 {
				break
			}
		}
		if spare > 0 {
			d.take(j, -spare)
		}
	}
}

// guess seeks a better solution near the point, and asks about at most so many
// choices. For the first solution it goes on until it has one.
func (s *search) guess(asks int) {
	d := draft{pool: s.pool, choice: s.whole(s.global, func(x float64) float64 { return math.Floor(x + 0.01) })}
	plain, guided := make([]float64, len(s.price)), make([]float64, len(s.price))
	s.guesses++
	for j, x := range s.lp.point() {
		plain[j] = float64(s.price[j]) * (1 + 0.01*noise(s.guesses<<32+uint64(j)))
		guided[j] = plain[j] * (1.01 - min(max(x-float64(d.choice[j]), 0), 1))
	}
	for ; !s.over(); asks-- {
		if d.catchUp(); !d.fill(guided, s.global) {
			return
		}
		if asks > 0 {
			d.trim(plain, s.global)
		}
		if s.priceOf(d.choice) >= s.Cutoff || s.ask(d.choice) {
			return
		}
		if asks <= 1 && s.best != nil {
			return
		}
	}
}
