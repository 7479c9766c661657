package costblock

// Lists of removals: choosing, pricing and renaming them.

import (
	"cmp"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

// allBut appends to remove all but the heaviest stay copies of the arcs, which
// it reorders, and returns the price too.
func (s *search) allBut(stay int64, arcs []int32, remove []digraph.Removal) ([]digraph.Removal, int64) {
	slices.SortFunc(arcs, func(a, b int32) int { return s.byWeight(b, a) })
	price := int64(0)
	for _, a := range arcs {
		kept := min(stay, s.left[a])
		if stay -= kept; kept == s.left[a] {
			continue
		}
		if s.Weight[a] == inf {
			return remove, inf
		}
		remove, price = append(remove, digraph.Removal{Arc: a, Count: s.left[a] - kept}), price+(s.left[a]-kept)*s.Weight[a]
	}
	return remove, price
}

func (s *search) byWeight(a, b int32) int {
	return cmp.Or(cmp.Compare(s.Weight[a], s.Weight[b]), cmp.Compare(a, b))
}

func (s *search) heaviest(remove []digraph.Removal) digraph.Removal {
	return slices.MaxFunc(remove, func(a, b digraph.Removal) int { return s.byWeight(a.Arc, b.Arc) })
}

// arcsPerPrice returns the most arcs that the weight of one edge removes.
func (s *search) arcsPerPrice() int64 {
	if s.links {
		return 2
	}
	return 1
}

// inOriginal returns the removals with the original's numbers, one for each edge.
func (s *search) inOriginal(remove []digraph.Removal) []digraph.Removal {
	var named []digraph.Removal
	for _, r := range remove {
		named = append(named, digraph.Removal{Arc: s.original.Edge(s.Origin[r.Arc]), Count: r.Count})
	}
	return digraph.Sum(named)
}

// byEdge returns removals that name each link by its lower arc, and take as
// many copies of it as either of its arcs asked for.
func (s *search) byEdge(remove []digraph.Removal) []digraph.Removal {
	remove = slices.Clone(remove)
	for i, r := range remove {
		remove[i].Arc = s.Edge(r.Arc)
	}
	slices.SortFunc(remove, func(a, b digraph.Removal) int {
		return cmp.Or(cmp.Compare(a.Arc, b.Arc), cmp.Compare(b.Count, a.Count))
	})
	return slices.CompactFunc(remove, func(a, b digraph.Removal) bool { return a.Arc == b.Arc })
}
