package covering

import (
	"cmp"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

// A box holds the least and the most of each item.
type box struct{ lo, hi []int64 }

func (b box) clone() box { return box{slices.Clone(b.lo), slices.Clone(b.hi)} }

// A row is a Row that is known.
type row struct {
	Row
	// rounded marks a row that follows from others, for whole numbers. Outside a
	// pool, it is the sum of factors over divisor.
	rounded bool
	factors []factor
	divisor int64
	// active says that the relaxation has the row, and idle for how many
	// solves in succession it was slack there.
	active bool
	idle   int
}

// An entry is a coefficient in an item's column.
type entry struct {
	row  int32
	coef int64
}

// A pool holds the known rows, each once, by row and by column. They are valid
// within the box that they were added under.
type pool struct {
	rows    []*row
	columns [][]entry
	byHash  map[uint64]*row
}

func newPool(items int) *pool {
	return &pool{columns: make([][]entry, items), byHash: map[uint64]*row{}}
}

// add adds r in its strongest form, without the items that the box fixes. It
// returns the pool's row, or nil if every choice in the box meets r.
func (p *pool) add(r Row, within box, rounded bool) *row {
	lack := r.Shortfall(within.lo)
	if lack <= 0 {
		return nil
	}
	// Above the box's least choice, no coefficient need exceed what is lacking,
	// and a common factor divides out.
	var terms []Term
	var factor int64
	for _, t := range r.Terms {
		if t.Coef > 0 && within.lo[t.Item] < within.hi[t.Item] {
			terms = append(terms, Term{t.Item, min(t.Coef, lack)})
			factor = digraph.GCD(min(t.Coef, lack), factor)
		}
	}
	slices.SortFunc(terms, func(a, b Term) int { return cmp.Compare(a.Item, b.Item) })
	need, hash := ceilDiv(lack, max(factor, 1)), uint64(0)
	for i := range terms {
		t := &terms[i]
		if factor > 1 {
			t.Coef /= factor
		}
		need += t.Coef * within.lo[t.Item]
		hash = mix(hash + uint64(t.Item) + uint64(t.Coef)<<32)
	}
	hash += uint64(need)
	if old := p.byHash[hash]; old != nil && old.Need == need && slices.Equal(old.Terms, terms) {
		return old
	}
	added := &row{Row: Row{terms, need}, rounded: rounded}
	for _, t := range terms {
		p.columns[t.Item] = append(p.columns[t.Item], entry{int32(len(p.rows)), t.Coef})
	}
	p.rows, p.byHash[hash] = append(p.rows, added), added
	return added
}

// unmet returns at most limit inactive rows that a point does not meet, the
// farthest first.
func (p *pool) unmet(point []float64, limit int) []*row {
	sum := make([]float64, len(p.rows))
	for j, column := range p.columns {
		if x := point[j]; x > 0 {
			for _, e := range column {
				sum[e.row] += x * float64(e.coef)
			}
		}
	}
	var found []ranked[*row]
	for i, r := range p.rows {
		if lack := float64(r.Need) - sum[i]; !r.active && lack > 10*tolerance {
			found = append(found, ranked[*row]{r, r.distance(lack)})
		}
	}
	return highest(found, limit)
}

// distance returns the square of the distance to r from a point that lacks so much.
func (r Row) distance(lack float64) float64 {
	var norm float64
	for _, t := range r.Terms {
		norm += float64(t.Coef) * float64(t.Coef)
	}
	return lack * lack / max(norm, 1)
}

// A ranked is a value with a score.
type ranked[T any] struct {
	value T
	score float64
}

// highest returns at most limit values, by falling score. It reorders the list.
func highest[T any](list []ranked[T], limit int) []T {
	slices.SortStableFunc(list, func(a, b ranked[T]) int { return cmp.Compare(b.score, a.score) })
	values := make([]T, min(limit, len(list)))
	for i := range values {
		values[i] = list[i].value
	}
	return values
}

// mix scatters the bits of x, as SplitMix64 does.
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// noise returns a number in [0, 1) that looks random.
func noise(seed uint64) float64 { return float64(mix(seed)>>11) / (1 << 53) }
