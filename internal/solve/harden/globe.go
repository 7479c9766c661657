package harden

import (
	"cmp"
	"iter"
	"math"
	"slices"
)

// A Place is a point on the globe, in degrees.
type Place struct{ Latitude, Longitude float64 }

const (
	earthRadius = 6371 // kilometres
	// Farthest is the highest price of a pair.
	Farthest = 20015
)

// A globe finds the nodes near a node, without a look at all of them.
type globe struct {
	points [][3]float64 // on the unit sphere
	// order sorts the nodes along the axis on which they spread most, and rank is its inverse.
	axis        int
	order, rank []int32
}

func newGlobe(places []Place) *globe {
	g := &globe{points: make([][3]float64, len(places)), order: make([]int32, len(places)), rank: make([]int32, len(places))}
	var sum, squares [3]float64
	for v, p := range places {
		sinLat, cosLat := math.Sincos(p.Latitude * math.Pi / 180)
		sinLon, cosLon := math.Sincos(p.Longitude * math.Pi / 180)
		g.points[v], g.order[v] = [3]float64{cosLat * cosLon, cosLat * sinLon, sinLat}, int32(v)
		for i, x := range g.points[v] {
			sum[i], squares[i] = sum[i]+x, squares[i]+x*x
		}
	}
	for i := range squares {
		if squares[i] -= sum[i] * sum[i] / float64(len(places)); squares[i] > squares[g.axis] {
			g.axis = i
		}
	}
	slices.SortStableFunc(g.order, func(u, v int32) int { return cmp.Compare(g.points[u][g.axis], g.points[v][g.axis]) })
	for i, v := range g.order {
		g.rank[v] = int32(i)
	}
	return g
}

// squaredChord returns the square of the straight distance from u to v, or with
// sign −1 to the point opposite v.
func (g *globe) squaredChord(u, v int32, sign float64) float64 {
	a, b := &g.points[u], &g.points[v]
	x, y, z := a[0]-sign*b[0], a[1]-sign*b[1], a[2]-sign*b[2]
	return x*x + y*y + z*z
}

// distance returns the great-circle distance in whole kilometres, and 1 at least.
func (g *globe) distance(u, v int32) int64 {
	angle := 2 * math.Atan2(math.Sqrt(g.squaredChord(u, v, 1)), math.Sqrt(g.squaredChord(u, v, -1)))
	return max(int64(math.Round(earthRadius*angle)), 1)
}

// near yields each other node whose distance from v is under *reach, with that
// distance. The caller may lower *reach as it goes.
func (g *globe) near(v int32, reach *float64) iter.Seq2[int32, int64] {
	return func(yield func(int32, int64) bool) {
		// It goes outward on both sides in turn. No chord is longer than its arc.
		for step, open := 1, true; open; step++ {
			open = false
			for _, i := range [2]int{int(g.rank[v]) - step, int(g.rank[v]) + step} {
				chord := (*reach + 1) / earthRadius
				if i < 0 || i >= len(g.order) || math.Abs(g.points[g.order[i]][g.axis]-g.points[v][g.axis]) > chord {
					continue
				}
				open = *reach > 1
				if u := g.order[i]; g.squaredChord(u, v, 1) <= chord*chord {
					if d := g.distance(u, v); float64(d) < *reach && !yield(u, d) {
						return
					}
				}
			}
		}
	}
}
