package digraph

import (
	"cmp"
	"slices"
)

// A Removal takes Count copies of an arc away, and as many of its mate.
type Removal struct {
	Arc   int32
	Count int64
}

// WeightOf returns the weight of removals, none of which is of an infinite arc.
func (d *Digraph) WeightOf(remove []Removal) (weight int64) {
	for _, r := range remove {
		weight += r.Count * d.Weight[r.Arc]
	}
	return weight
}

// Sum returns the removals added up, with one entry for each arc, in order of arc.
func Sum(removals ...[]Removal) []Removal {
	all := slices.Concat(removals...)
	slices.SortFunc(all, func(a, b Removal) int { return cmp.Compare(a.Arc, b.Arc) })
	sum := all[:0]
	for _, r := range all {
		if last := len(sum) - 1; last >= 0 && sum[last].Arc == r.Arc {
			sum[last].Count += r.Count
		} else {
			sum = append(sum, r)
		}
	}
	return sum
}
