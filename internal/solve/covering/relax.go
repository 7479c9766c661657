package covering

import (
	"context"
	"errors"
	"math"
)

// ErrTooLarge says that a relaxation has too many tight rows for its memory.
var ErrTooLarge = errors.New("covering: the relaxation is too large")

// mostTight bounds the inverse, of which there are two copies, to 200 MB.
const mostTight = 5000

// Relax solves the relaxation of p.Rows and the rows that p.Separate returns. It
// returns a multiplier for each of them, in that order, and the bound that those
// prove, to the precision of a float64. That is for a caller who has further items
// in mind: one that the multipliers pay no more than its price keeps the bound.
func Relax(ctx context.Context, p Problem) (multipliers []float64, bound float64, err error) {
	l, all := newRelaxation(ctx, p.Price, p.Most), box{make([]int64, len(p.Price)), p.Most}
	var rows []*row
	for found := p.Rows; ; {
		before := len(l.rows)
		for _, r := range found {
			rows = append(rows, &row{Row: r})
			if before == 0 || r.lack(l.point()) > 10*tolerance {
				l.add(rows[len(rows)-1])
			}
		}
		if before > 0 && len(l.rows) == before {
			break
		}
		l.load(all)
		optimal := l.solve(l.patience(), math.Inf(1))
		if err := l.failure(); err != nil {
			return nil, 0, err
		} else if !optimal {
			break
		}
		if found, err = p.Separate(l.point()); err != nil {
			return nil, 0, err
		} else if len(found) == 0 {
			break
		}
	}
	var pr proof
	pr.prove(p.Price, l.rows, l.multipliers(), all)
	multipliers, next := make([]float64, len(rows)), 0
	if pr.total.negative() || pr.one == 1 {
		return multipliers, 0, nil
	}
	for i, r := range rows {
		if r.active {
			multipliers[i] = float64(pr.multipliers[next]) / float64(pr.one)
			next++
		}
	}
	return multipliers, pr.total.float() / float64(pr.one), nil
}

// lack returns what a point lacks to meet r.
func (r Row) lack(point []float64) float64 {
	lack := float64(r.Need)
	for _, t := range r.Terms {
		lack -= float64(t.Coef) * point[t.Item]
	}
	return lack
}
