package check

// This file checks that no repair is cheaper than a lower bound.

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
)

// demand returns trees that every repair gives, with nothing lost, and reports
// whether every network with those trees survives the losses.
//
// With a root, every set needs k arcs after the losses. Without one, both sides of
// a cut of links need k arcs in all. If that takes k links or more, then any t
// sets have t·k arcs and the losses to spare, so one may as well have a root.
func (h *repair) demand() (k int64, root int, enough bool) {
	crossing := (h.k+1)/2 + h.Survive
	if h.q.FailArcs {
		crossing = (h.k + h.Survive + 1) / 2
	}
	switch {
	case h.root >= 0:
		return h.k + h.Survive, h.root, true
	case h.links && crossing >= h.k:
		return crossing, h.firstNode(), true
	}
	return h.k, -1, h.Survive == 0
}

func (h *repair) firstNode() int { return slices.Index(h.kept, true) }

func (h *repair) lowerBound(r *HardenResult, v *Verdict) (err error) {
	bound := new(big.Rat)
	switch plain := h.Candidates == nil && h.Places == nil; {
	case len(r.Sets) > 0 && !plain:
		return errors.New("the result has sets, which prove a bound only where any pair costs 1")
	case len(r.Dual) > 0 && plain:
		return errors.New("the result has a dual, but any pair costs 1")
	case len(r.Sets) > 0:
		bound, err = h.boundBySets(r.Sets)
	case len(r.Dual) > 0:
		bound, err = h.boundByDual(r.Dual)
	case r.LowerBound.Sign() > 0:
		v.notProved("that no repair costs under %s: that rests on the search, which leaves no short proof", text(r.LowerBound))
		return nil
	}
	switch {
	case err != nil:
		return err
	case bound.Cmp(r.LowerBound) < 0:
		return fmt.Errorf("the proof shows only that a repair costs at least %s, not %s", text(bound), text(r.LowerBound))
	case same(r.LowerBound, r.Value):
		v.proved("no repair is cheaper")
	case r.LowerBound.Sign() > 0:
		v.proved("no repair costs under %s", text(r.LowerBound))
	}
	return nil
}

// boundBySets returns the edges that disjoint sets lack. Each tree enters each set
// that does not hold its root, and two trees can share a link.
func (h *repair) boundBySets(sets [][]string) (*big.Rat, error) {
	n := *h.network
	k, root, _ := h.demand()
	shared := h.links && k > 1
	if n.root = root; shared {
		n.root = -1 // As many links enter a set as enter the rest, so it may hold the root.
	}
	o := &obstruction{member: make([]int, len(n.Nodes))}
	for i, set := range sets {
		if err := o.add(&n, set, i+1); err != nil {
			return nil, fmt.Errorf("sets[%d]: %w", i, err)
		} else if len(set) == n.size {
			return nil, fmt.Errorf("sets[%d]: the set holds every node", i)
		}
	}
	entries := int64(len(sets))
	if root < 0 {
		entries--
	}
	lack := new(big.Int).Mul(big.NewInt(k), big.NewInt(entries))
	for arc, c := range n.copies {
		if c > 0 && o.enters(&n, arc) {
			lack.Sub(lack, big.NewInt(c))
		}
	}
	if shared {
		lack.Rsh(lack.Add(lack, big.NewInt(1)), 1)
	}
	return new(big.Rat).SetInt(lack), nil
}

// boundByDual returns the least cost of a union in which the old edges are free.
func (h *repair) boundByDual(dual []DualSet) (*big.Rat, error) {
	k, root, _ := h.demand()
	if h.links && k > 1 {
		return nil, errors.New("the result has a dual, which proves nothing where two trees can share a link")
	}
	n := h.with(h.offer)
	n.k, n.root = k, root
	f, err := n.family(dual)
	if err != nil {
		return nil, err
	}
	if h.Places != nil {
		pairs, err := h.paidPairs(f, k)
		if err != nil {
			return nil, err
		}
		n = h.with(pairs)
		n.k, n.root = k, root
	}
	return n.dualBound(f, n.copies)
}

// paidPairs returns, with the k copies that a union can use, each edge that the
// dual may pay more than its price. The others take nothing off its bound.
func (h *repair) paidPairs(f *family, k int64) (pairs []newEdge, err error) {
	above := make([]float64, len(f.above))
	for i, sum := range f.above {
		above[i], _ = sum.Float64()
	}
	for head, a := range f.innermost {
		if err := h.ctx.Err(); err != nil {
			return nil, err
		}
		degrees := (above[a] + 1) / earthRadius * 180 / math.Pi
		for tail, b := range f.innermost {
			if math.Abs(h.Places[tail].Latitude-h.Places[head].Latitude) > degrees || tail == head || !h.kept[tail] || !h.kept[head] {
				continue
			}
			// The slack covers the error of the two floats.
			price := math.Round(h.distance(tail, head) + roundingError)
			if around := above[f.around(a, b)]; above[a]-around+1e-12*(math.Abs(above[a])+math.Abs(around)) > price {
				e := newEdge{tail, head, new(big.Rat).SetFloat64(price), k}
				if h.q.Reverse {
					e.from, e.to = head, tail
				}
				pairs = append(pairs, e)
			}
		}
	}
	return pairs, nil
}
