package harden

// This file buys a cheapest union, in which the old arcs are free. For arcs that
// is a cheapest repair, and so it is for one tree of links. Else a union may pay
// for a link twice, once each way, so its links are a repair of at most twice
// the least price (Khuller and Vishkin, "Biconnectivity approximations and graph
// carvings").

import (
	"errors"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/mincost"
)

// byUnion returns the edges of a cheapest union of k trees, which the items must
// allow. If any pair is on offer, it lists pairs until the dual holds for all.
func (s *solver) byUnion(k int64) ([]Edge, error) {
	for {
		p, each := s.with(s.items), s.arcsEach()
		p.K, p.Mate, p.Cost = k, nil, make([]int64, len(p.Tail))
		cost := p.Cost[len(s.Tail):]
		for a := range cost {
			cost[a] = s.items[a/each].Price
		}
		u, err := mincost.Cheapest(s.Ctx, p)
		if err != nil {
			return nil, err
		} else if u == nil {
			return nil, errors.New("harden: edges that hold have no union")
		}
		var add []Edge
		use := u.Use[len(s.Tail):]
		for j, e := range s.items {
			if e.Count = max(use[j*each], use[j*each+each-1]); e.Count > 0 {
				add = append(add, e)
			}
		}
		if s.Candidates == nil {
			if s.Survive == 0 {
				s.keep(add)
			}
			if more, err := s.listOverpaid(u.Dual); err != nil {
				return nil, err
			} else if more {
				continue
			}
		}
		if s.Links && k > 1 {
			s.Raise((u.Cost + 1) / 2)
		} else if s.Raise(u.Cost); s.Survive == 0 {
			s.best.Dual = u.Dual
		}
		return add, nil
	}
}

// listOverpaid lists, into each node, the nearest few arcs that a dual pays more
// than their price, and reports whether there are any.
func (s *solver) listOverpaid(dual []mincost.Set) (bool, error) {
	const few = 4
	// The last set is one more, around all.
	top := int32(len(dual))
	parent, paid, innermost := make([]int32, top+1), make([]int64, top+1), make([]int32, s.N)
	for v := range innermost {
		innermost[v] = top
	}
	for x := top - 1; x >= 0; x-- {
		if parent[x] = dual[x].Parent; parent[x] == digraph.None {
			parent[x] = top
		}
		paid[x] = paid[parent[x]] + dual[x].Value
		for _, v := range dual[x].Nodes {
			innermost[v] = x
		}
	}
	before := len(s.items)
	for v := range int32(s.N) {
		if err := s.Ctx.Err(); err != nil {
			return false, err
		}
		whole := paid[innermost[v]]
		reach, nearest := float64(whole), shortlist{most: few}
		for u, price := range s.globe.near(v, &reach) {
			// Climb to the smallest set around both, unless the arc is overpaid before.
			a, b := innermost[u], innermost[v]
			for a != b && whole-paid[b] <= price {
				if a < b {
					a = parent[a]
				} else {
					b = parent[b]
				}
			}
			if whole-paid[b] > price && !s.isListed(u, v) {
				reach = min(reach, nearest.offer(u, float64(price)))
			}
		}
		for _, c := range nearest.kept {
			s.list(c.node, v)
		}
	}
	return len(s.items) > before, nil
}
