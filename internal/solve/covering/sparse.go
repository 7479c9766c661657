package covering

import (
	"errors"
	"slices"

	"github.com/arbcut/arbcut/internal/solve/bounds"
)

// A Pick is Count of an item, one or more.
type Pick struct {
	Item  int32
	Count int64
}

// A Sparse is a Problem with very many items, of which the rows name few.
type Sparse struct {
	// Item is called once for each item that a row names.
	Item     func(item int32) (price, most int64)
	Rows     []Row
	Violated func(choice []Pick) ([]Row, error)
}

var errNewItems = errors.New("a row names further items")

// SolveSparse is Solve in a time that does not depend on the items that no row
// names. A solution is never nil, though it may be empty.
//
// It solves over the items named so far, and starts again, with the rows and the
// bounds that it has, when a row names others.
func SolveSparse(b *bounds.Bounds, sparse Sparse) ([]Pick, error) {
	var (
		p     Problem
		items []int32
		place = map[int32]int32{}
		rows  []Row
		best  []int64
		err   error
	)
	// learn returns rows in the numbers of p, and keeps them.
	learn := func(found []Row) []Row {
		for _, r := range found {
			terms := make([]Term, 0, len(r.Terms))
			for _, t := range r.Terms {
				j, known := place[t.Item]
				if !known && b.Closed() {
					continue // the solution is found, and lacks the item
				} else if !known {
					price, most := sparse.Item(t.Item)
					j, items = int32(len(items)), append(items, t.Item)
					place[t.Item], p.Price, p.Most = j, append(p.Price, price), append(p.Most, most)
				}
				terms = append(terms, Term{j, t.Coef})
			}
			rows = append(rows, Row{terms, r.Need})
		}
		return rows[len(rows)-len(found):]
	}
	picks := func(choice []int64) []Pick {
		list := []Pick{}
		for j, x := range choice {
			if x > 0 {
				list = append(list, Pick{items[j], x})
			}
		}
		return list
	}
	p.Violated = func(choice []int64) ([]Row, error) {
		found, err := sparse.Violated(picks(choice))
		if found = learn(found); err == nil && len(items) > len(choice) {
			return nil, errNewItems
		}
		return found, err
	}
	learn(sparse.Rows)
	for {
		p.Rows = slices.Clip(rows)
		s := newSearch(b, p)
		if best != nil {
			s.best = append(best, make([]int64, len(items)-len(best))...)
		}
		if best, err = s.solve(); err != errNewItems && best == nil {
			return nil, err
		} else if err != errNewItems {
			return picks(best), err
		}
	}
}
