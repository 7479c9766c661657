package failure

// This file finds the cheapest items that meet the demands of a case.
//
// If a flow of value φ ≥ k reaches a demand's sink, the items must take at least
// φ − k + 1 of it, and none takes more than its strands carry. That is a row.

import (
	"errors"
	"slices"

	"github.com/arbcut/arbcut/internal/solve/bounds"
	"github.com/arbcut/arbcut/internal/solve/covering"
)

// A meeting is a covering problem over only the items that its rows name.
type meeting struct {
	*search
	covering.Problem
	items  []int32
	number map[int32]int32 // the inverse of items
}

// errNewItems ends a covering search whose rows have come to name more items.
var errNewItems = errors.New("new items")

// meet returns the cheapest choice in the current case, if it is worth having.
// None is under floor.
func (s *search) meet(floor int64) (items []int32, ok bool) {
	m := &meeting{search: s, number: map[int32]int32{}}
	if m.add(m.rowsAgainst(nil)) == nil {
		return slices.Clone(s.forced), true
	}
	b := bounds.New(s.Ctx, s.worth-s.spent, nil)
	b.Raise(floor - s.spent)
	for {
		chosen, err := covering.Solve(&b, m.problem())
		if chosen != nil {
			items, ok = slices.Concat(s.forced, m.named(chosen)), true
		}
		if !errors.Is(err, errNewItems) {
			s.stopped = s.stopped || err != nil
			return items, ok && err == nil
		}
	}
}

// problem returns the problem on the items that are known so far.
func (m *meeting) problem() covering.Problem {
	p := m.Problem
	p.Violated = func(chosen []int64) ([]covering.Row, error) {
		rows := m.add(m.rowsAgainst(m.named(chosen)))
		if len(m.items) > len(p.Price) {
			return nil, errNewItems
		}
		return rows, nil
	}
	return p
}

func (m *meeting) named(chosen []int64) (items []int32) {
	for i, x := range chosen {
		if x > 0 {
			items = append(items, m.items[i])
		}
	}
	return items
}

// add keeps some rows, and returns them with the items renumbered.
func (m *meeting) add(rows []covering.Row) []covering.Row {
	for _, row := range rows {
		for i, term := range row.Terms {
			if _, known := m.number[term.Item]; !known {
				m.number[term.Item], m.items = int32(len(m.items)), append(m.items, term.Item)
				m.Price, m.Most = append(m.Price, m.price[term.Item]), append(m.Most, 1)
			}
			row.Terms[i].Item = m.number[term.Item]
		}
	}
	m.Rows = append(m.Rows, rows...)
	return rows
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
