package costblock

// Lists of removals: choosing, pricing and renaming them.

import (
	"cmp"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/block"
)

// allBut returns the lightest removals that leave at most stay copies of the arcs,
// or nil if they are not under cutoff. A link with both its arcs among them counts twice.
func (s *search) allBut(stay int64, arcs []int32, cutoff int64) []digraph.Removal {
	excess, lightest := -stay, inf
	for _, a := range arcs {
		excess, lightest = excess+s.left[a], min(lightest, s.Weight[a])
	}
	if lightest > 0 && excess > (cutoff-1)/lightest*s.arcsPerPrice() {
		return nil
	}
	for _, a := range arcs {
		s.listed[a] = true
	}
	s.once, s.twice = s.once[:0], s.twice[:0]
	for _, a := range arcs {
		item := block.Item{Arc: s.Edge(a), Weight: s.Weight[a], Count: s.left[a] - s.spared[a], Protected: s.spared[a]}
		if mate := s.Mate[a]; mate == none || !s.listed[mate] {
			s.once = append(s.once, item)
		} else if a < mate {
			s.twice = append(s.twice, item)
		}
	}
	for _, a := range arcs {
		s.listed[a] = false
	}
	if remove, price := block.LightestRemoval(s.once, s.twice, stay); price < cutoff {
		return remove
	}
	return nil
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
