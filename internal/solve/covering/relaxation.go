package covering

import "context"

// This file holds the linear program, whose rows and bounds change as the search goes on.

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

// refresh computes the values and reduced prices from the inverse, free of the error of past steps.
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
