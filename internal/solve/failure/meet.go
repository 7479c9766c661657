package failure

// This file finds the cheapest items that meet the demands of a case.
//
// If a flow of value φ ≥ k reaches a demand's sink, the items must take at least
// φ − k + 1 of it, and none takes more than its strands carry. That is a row.

import (
	"slices"

	"github.com/arbcut/arbcut/internal/solve/bounds"
	"github.com/arbcut/arbcut/internal/solve/covering"
)

// meet returns the cheapest choice in the current case, if it is worth having.
// None is under floor.
func (s *search) meet(floor int64) (items []int32, ok bool) {
	b := bounds.New(s.Ctx, s.worth-s.spent, nil)
	b.Raise(floor - s.spent)
	picks, err := covering.SolveSparse(&b, covering.Sparse{
		Item:     func(item int32) (price, most int64) { return s.price[item], 1 },
		Rows:     s.rowsAgainst(nil),
		Violated: func(picks []covering.Pick) ([]covering.Row, error) { return s.rowsAgainst(itemsOf(picks)), nil },
	})
	s.stopped = s.stopped || err != nil
	return slices.Concat(s.forced, itemsOf(picks)), picks != nil && err == nil
}

func itemsOf(picks []covering.Pick) (items []int32) {
	for _, pick := range picks {
		items = append(items, pick.Item)
	}
	return items
}

// rowsAgainst returns rows that the chosen items do not meet, or none if they
// meet every demand. For each demand, they are the row of a large flow, and those
// of flows of k that have no item in common.
func (s *search) rowsAgainst(chosen []int32) (rows []covering.Row) {
	const spare = 64 // paths beyond k in the large flow, and small flows at most
	for _, d := range s.demands {
		failed := slices.Clone(chosen)
		for _, item := range failed {
			s.router.fail(item, 1)
		}
		if s.K > 1 {
			if row := s.router.row(d, s.K+spare); row.Need > 1 {
				rows = append(rows, row)
			}
		}
		for range spare {
			row := s.router.row(d, s.K)
			if row.Need < 1 {
				break
			}
			for _, term := range row.Terms {
				failed = append(failed, term.Item)
				s.router.fail(term.Item, 1)
			}
			if rows = append(rows, row); len(row.Terms) == 0 {
				break
			}
		}
		for _, item := range failed {
			s.router.fail(item, -1)
		}
	}
	return rows
}
