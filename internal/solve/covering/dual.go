package covering

// This file serves a caller who has more items in mind than it lists.

import (
	"context"
	"errors"
	"math"
	"slices"
)

// ErrTooLarge says that a relaxation has too many tight rows for its memory.
var ErrTooLarge = errors.New("covering: the relaxation is too large")

// mostTight bounds the inverse, of which there are two copies, to 200 MB.
const mostTight = 5000

// A Dual proves a bound, also on the solutions with further items: each of those
// adds its price less what Pay gives for it.
type Dual struct {
	// Bound is exact to the precision of a float64.
	Bound float64
	// Point is the last point of the relaxation.
	Point []float64
	// Used lists the rows that Pay needs to hear of, by their places among p.Rows
	// and then all that p.Separate returned.
	Used []int

	// parts holds the used rows and then the rounded ones, each after those that it is made of.
	parts []part
	sum   []float64
	queue []int32
}

type part struct {
	multiplier, divisor float64
	// feeds holds the rounded rows that this one is in, with its factors.
	feeds []cell
}

// Relax solves the relaxation of p.Rows, the rows that p.Separate returns, and
// rounded rows for as long as they raise its bound.
func Relax(ctx context.Context, p Problem) (*Dual, error) {
	l, all := newRelaxation(ctx, p.Price, p.Most), box{make([]int64, len(p.Price)), p.Most}
	var rows []*row
	learn := func(found []Row) {
		for _, r := range found {
			rows = append(rows, &row{Row: r})
		}
	}
	activate := func() (any bool) {
		for _, r := range rows {
			if !r.active && r.lack(l.point()) > 10*tolerance {
				l.add(r)
				any = true
			}
		}
		return any
	}
	learn(p.Rows)
	for pace := (pace{}); ; {
		l.retire()
		l.load(all)
		optimal := l.solve(l.patience(), math.Inf(1))
		if err := l.failure(); err != nil {
			return nil, err
		} else if !optimal {
			break
		} else if activate() {
			continue
		} else if pace.stalls(l.objective, 0.002*(l.objective-pace.start)) > 12 {
			break
		}
		found, err := p.Separate(l.point())
		if err != nil {
			return nil, err
		}
		if learn(found); !activate() {
			if rows = append(rows, l.roundedRows(all)...); !activate() {
				break
			}
		}
	}
	var pr proof
	if pr.prove(p.Price, l.rows, l.multipliers(), all); pr.total.negative() || pr.one == 1 {
		return &Dual{Point: l.point()}, nil
	}
	multiplier := map[*row]float64{}
	for i, y := range pr.multipliers {
		if y > 0 {
			multiplier[l.rows[i]] = float64(y) / float64(pr.one)
		}
	}
	d := &Dual{Bound: pr.total.float() / float64(pr.one), Point: l.point()}
	d.trace(rows, multiplier)
	return d, nil
}

// lack returns what a point lacks to meet r.
func (r Row) lack(point []float64) float64 {
	lack := float64(r.Need)
	for _, t := range r.Terms {
		lack -= float64(t.Coef) * point[t.Item]
	}
	return lack
}

// trace makes parts of the rows that have a multiplier, and of all that they are made of.
func (d *Dual) trace(rows []*row, multiplier map[*row]float64) {
	for _, r := range slices.Backward(rows) {
		if _, used := multiplier[r]; used {
			for _, f := range r.factors {
				multiplier[f.of] += 0
			}
		}
	}
	place := map[*row]int32{}
	for _, rounded := range []bool{false, true} {
		given := -1
		for _, r := range rows {
			if !r.rounded {
				given++
			}
			y, used := multiplier[r]
			if !used || r.rounded != rounded {
				continue
			} else if !rounded {
				d.Used = append(d.Used, given)
			}
			place[r], d.parts = int32(len(d.parts)), append(d.parts, part{multiplier: y, divisor: float64(max(r.divisor, 1))})
			for _, f := range r.factors {
				d.parts[place[f.of]].feeds = append(d.parts[place[f.of]].feeds, cell{place[r], float64(f.times)})
			}
		}
	}
	d.sum = make([]float64, len(d.parts))
}

// Pay returns what the multipliers pay for an item, given its positive
// coefficients, with places in Used for the Items. It pays no more for the sum of
// two columns than for both, and no less for a greater one.
func (d *Dual) Pay(column []Term) (paid float64) {
	d.queue = d.queue[:0]
	take := func(i int32, coef float64) {
		paid += d.parts[i].multiplier * coef
		for _, c := range d.parts[i].feeds {
			if d.sum[c.at] == 0 { // the queue falls, so that the earliest row comes off first
				at, _ := slices.BinarySearchFunc(d.queue, c.at, func(a, b int32) int { return int(b - a) })
				d.queue = slices.Insert(d.queue, at, c.at)
			}
			d.sum[c.at] += c.coef * coef
		}
	}
	for _, t := range column {
		take(t.Item, float64(t.Coef))
	}
	for len(d.queue) > 0 {
		i := d.queue[len(d.queue)-1]
		coef := math.Ceil(d.sum[i] / d.parts[i].divisor)
		d.queue, d.sum[i] = d.queue[:len(d.queue)-1], 0
		take(i, coef)
	}
	return paid
}
