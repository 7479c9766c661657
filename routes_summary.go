package arbcut

import (
	"math"

	"github.com/arbcut/arbcut/internal/solve/route"
)

// RouteLengths summarises the lengths of routes. All are 0 if there are no routes.
type RouteLengths struct {
	// Mean and Most are taken over all routes.
	Mean float64 `json:"mean"`
	Most float64 `json:"most"`
	// Stretch is the routes' total length, over what it would be if each were a shortest path. It is 0 if that is.
	Stretch float64 `json:"stretch"`
	// BestMean and BestStretch take only each node's shortest route to each destination.
	BestMean    float64 `json:"best_mean"`
	BestStretch float64 `json:"best_stretch"`
}

// routeSums holds what the summary needs of some tables.
type routeSums struct {
	pairs        []int64
	hops, length lengthSums
}

// lengthSums adds up routes in one measure, and the shortest paths between their ends.
type lengthSums struct{ most, all, allShortest, best, bestShortest float64 }

// sum adds up one table, whose routes start at the given nodes.
func (job *routing) sum(destination int32, routes []Route, nodes []int32) (s routeSums) {
	count := make([]int, job.d.N)
	for _, v := range nodes {
		count[v]++
	}
	for v, routes := range count {
		if int32(v) != destination {
			s.addPairs(routes, 1)
		}
	}
	s.hops = sumLengths(nodes, route.DistancesBy[float64](job.net.Network, nil, destination), func(i int) float64 { return float64(routes[i].Hops) })
	if job.lengths != nil {
		s.length = sumLengths(nodes, route.DistancesBy(job.net.Network, job.lengths, destination), func(i int) float64 { return routes[i].Length.Float64() })
	}
	return s
}

func sumLengths(nodes []int32, shortest []float64, length func(route int) float64) (s lengthSums) {
	best, routed := make([]float64, len(shortest)), make([]bool, len(shortest))
	for i, v := range nodes {
		x := length(i)
		s.most, s.all, s.allShortest = max(s.most, x), s.all+x, s.allShortest+shortest[v]
		if !routed[v] || x < best[v] {
			best[v], routed[v] = x, true
		}
	}
	for v, x := range best {
		if routed[v] {
			s.best, s.bestShortest = s.best+x, s.bestShortest+shortest[v]
		}
	}
	return s
}

func (s *routeSums) addPairs(routes int, pairs int64) {
	for len(s.pairs) <= routes {
		s.pairs = append(s.pairs, 0)
	}
	s.pairs[routes] += pairs
}

func (s *routeSums) add(t routeSums) {
	for routes, pairs := range t.pairs {
		s.addPairs(routes, pairs)
	}
	s.hops.add(t.hops)
	s.length.add(t.length)
}

func (s *lengthSums) add(t lengthSums) {
	*s = lengthSums{max(s.most, t.most), s.all + t.all, s.allShortest + t.allShortest, s.best + t.best, s.bestShortest + t.bestShortest}
}

// describe fills in the summary of r.
func (s *routeSums) describe(r *RoutesResult, hasLengths bool) {
	var routed int64
	for routes, pairs := range s.pairs {
		r.Routes, routed = r.Routes+int64(routes)*pairs, routed+int64(min(routes, 1))*pairs
	}
	r.Pairs, r.Hops = append([]int64{}, s.pairs...), s.hops.means(r.Routes, routed)
	if hasLengths {
		r.Length = new(s.length.means(r.Routes, routed))
	}
}

func (s lengthSums) means(routes, pairs int64) RouteLengths {
	ratio := func(x, y float64) float64 {
		if y == 0 {
			return 0
		}
		return min(x/y, math.MaxFloat64)
	}
	return RouteLengths{
		Mean: ratio(s.all, float64(routes)), Most: s.most, Stretch: ratio(s.all, s.allShortest),
		BestMean: ratio(s.best, float64(pairs)), BestStretch: ratio(s.best, s.bestShortest),
	}
}
