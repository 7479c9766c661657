// Package covering finds a cheapest choice of items that meets rows which are
// too many to list. It knows nothing of graphs.
//
// A choice takes a whole number of each item. A row asks that a sum of those
// numbers, with positive coefficients, reach a need. A solution is a choice that
// meets every row, so whatever holds a solution is one. The relaxation lets the
// numbers be fractions, and a point is such a choice. A multiplier is the dual
// value of a row, and an item's reduced price is its price less what the
// multipliers pay for it.
//
// The method is branch and cut (search.go, explore.go, branch.go). The relaxation
// (relaxation.go) holds some of the known rows (pool.go). It is solved in floating
// point (simplex.go, basis.go), but only guides the search: each bound is summed
// in integers from the multipliers (proof.go), as Neumaier and Shcherbina propose
// in "Safe bounds in linear and mixed-integer linear programming", and so is each
// rounded row (rounding.go). Good solutions come from greedy.go. For items that
// are too many to list as well, there are sparse.go and dual.go.
package covering

import (
	"errors"
	"slices"

	"github.com/arbcut/arbcut/internal/solve/bounds"
)

// A Term is an item with a coefficient, zero or more.
type Term struct {
	Item int32
	Coef int64
}

// A Row asks that Σ Coef·x[Item] be at least Need. It names no item twice.
type Row struct {
	Terms []Term
	Need  int64
}

// A Problem asks for a solution of the least price. The caller keeps Σ Price·Most,
// and each row's Need and Σ Coef·Most, within digraph.Limit.
//
// The functions are called one at a time, and neither keep nor change their
// argument. An error from one of them ends the search. They may lower its cutoff.
type Problem struct {
	// Price holds the price of one of each item, and Most how many may be
	// taken. Both are zero or more.
	Price, Most []int64
	// Rows holds the rows that are known at the start, if any.
	Rows []Row
	// Violated returns rows that a choice does not meet, or none if it is a
	// solution. It is asked only about choices that meet Rows. Several short rows
	// are better than one. If it is nil, Rows are all the rows.
	Violated func(choice []int64) ([]Row, error)
	// Separate, if not nil, returns rows that a point may not meet. It need not
	// find any.
	Separate func(point []float64) ([]Row, error)
}

// Solve returns a cheapest solution under b.Cutoff, and closes b. If there is no
// such solution, it returns nil and no error. A cheapest solution has no item
// to spare, not even one of price 0.
//
// If b.Ctx ends or a function of p fails, Solve returns that error with the best
// solution so far, which may be nil, and b.Lower is a valid bound. The same goes
// for ErrTooLarge.
func Solve(b *bounds.Bounds, p Problem) ([]int64, error) {
	return newSearch(b, p).solve()
}

func (s *search) solve() ([]int64, error) {
	s.run()
	if s.err != nil && !s.Closed() {
		return s.best, s.err
	}
	if s.best != nil {
		// The price is proved, so a failure here only leaves free items in.
		if lean, err := s.p.withoutSpare(s.best); err == nil {
			return lean, nil
		}
	}
	return s.best, nil
}

var errRowMet = errors.New("covering: a choice was refused by rows that it meets")

// Shortfall returns what a choice lacks to meet r, which may be negative.
func (r Row) Shortfall(choice []int64) int64 {
	need := r.Need
	for _, t := range r.Terms {
		need -= t.Coef * choice[t.Item]
	}
	return need
}

// unmet returns rows that a choice does not meet, or none if it is a solution.
func (p *Problem) unmet(choice []int64) ([]Row, error) {
	var rows []Row
	for _, r := range p.Rows {
		if r.Shortfall(choice) > 0 {
			rows = append(rows, r)
		}
	}
	if rows != nil || p.Violated == nil {
		return rows, nil
	}
	rows, err := p.Violated(choice)
	if err == nil && len(rows) > 0 && !slices.ContainsFunc(rows, func(r Row) bool { return r.Shortfall(choice) > 0 }) {
		err = errRowMet
	}
	return rows, err
}

// withoutSpare returns a solution without the items of price 0 that it does not
// need. The search takes them all, so this drops them, takes back those that
// rows ask for, and then lowers each of these few as far as it goes.
func (p *Problem) withoutSpare(solution []int64) ([]int64, error) {
	choice := slices.Clone(solution)
	for j, price := range p.Price {
		if price == 0 {
			choice[j] = 0
		}
	}
	for !slices.Equal(choice, solution) {
		rows, err := p.unmet(choice)
		if err != nil {
			return nil, err
		} else if len(rows) == 0 {
			break
		}
		for _, r := range rows {
			lack := r.Shortfall(choice)
			for _, t := range r.Terms {
				if lack > 0 && t.Coef > 0 {
					more := min(solution[t.Item]-choice[t.Item], ceilDiv(lack, t.Coef))
					choice[t.Item] += more
					lack -= more * t.Coef
				}
			}
			if lack > 0 {
				return solution, nil
			}
		}
	}
	for j, price := range p.Price {
		for least, enough := int64(0), choice[j]; price == 0 && least < enough; choice[j] = enough {
			choice[j] = (least + enough) / 2
			if rows, err := p.unmet(choice); err != nil {
				return nil, err
			} else if len(rows) == 0 {
				enough = choice[j]
			} else {
				least = choice[j] + 1
			}
		}
	}
	return choice, nil
}

// ceilDiv returns a/b rounded up, for b > 0.
func ceilDiv(a, b int64) int64 {
	if a%b > 0 {
		return a/b + 1
	}
	return a / b
}
