package block

// This file bounds a branch of selection.go, by Lagrangian relaxation.
//
// The members must lose k+1 more copies than their surpluses add up to. Pay L for
// each copy lost instead. Then a link of weight w that enters one member gains
// (L − w)⁺, and one that joins two gains (2L − w)⁺, which is a bonus over what
// its ends gain apart. No blocker is under (k+1)L less the greatest profit of any
// members: their gains, less L for each copy of surplus.
//
// Share each bonus between the two ends in any way, and that profit is at most
// the sum of the positive profits of the listed sets. The best shares move as much
// as they can from listed sets in profit to those at a loss, which is a maximum
// flow. The bound is concave in L, and tangents find its peak.

import (
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// A lagrangian holds the units of the bound, and scratch space by choice.
type lagrangian struct {
	// A weight of gcd is unit in the bound. No threshold is over top.
	gcd, unit, top int64
	profit         []int64
	appeal         []int64 // the profit with even shares
	distance       []int32 // from a choice at a loss, along ends with a share; −1 if there is no way
	queue          []int32
}

// A trial is the bound at one threshold, and the open choices that attain it.
type trial struct {
	threshold, value, slope int64
	taken                   []int32
}

// chooseUnits makes the thresholds as fine as they can be with no sum over 2⁶².
func (s *selection) chooseUnits() {
	const finest = 1 << 10
	terms := s.in.K + 1
	for _, c := range s.choices {
		terms = flow.Add(terms, 2*(c.surplus+s.in.K)+s.in.K)
	}
	for _, e := range s.ends {
		s.gcd = digraph.GCD(s.gcd, e.Weight)
	}
	s.gcd = max(s.gcd, 1)
	room, cutoff := digraph.Limit/terms, s.Cutoff/s.gcd+1
	s.unit = max(min(room/cutoff, finest), 1)
	s.top = min(room, cutoff*s.unit)
	for i := range s.ends {
		s.ends[i].scaled = s.ends[i].Weight / s.gcd * s.unit
	}
	n := len(s.choices)
	s.profit, s.appeal, s.distance = make([]int64, n), make([]int64, n), make([]int32, n)
}

// bound returns a weight that no blocker of the branch is under, and trials on
// either side of the best threshold. It drops choices that cannot beat the cutoff.
func (s *selection) bound(open []int32, start int64) (low, high trial, weight int64) {
	ceiling, best := (s.Cutoff-1)/s.gcd*s.unit, int64(0) // the greatest value of interest, and so far
	try := func(threshold int64) trial {
		t := s.try(open, threshold)
		best = max(best, t.value)
		s.dropLosers(open, ceiling-t.value)
		return t
	}
	// Step away from the start until the slope turns.
	low = try(min(start, s.top))
	high = low
	for step := start/16 + 1; best <= ceiling && s.Ctx.Err() == nil; step *= 2 {
		if high.slope > 0 && high.threshold < s.top {
			low, high = high, try(min(high.threshold+step, s.top))
		} else if low.slope < 0 && low.threshold > 0 {
			low, high = try(max(low.threshold-step, 0)), low
		} else {
			break
		}
	}
	// Close in while the peak may be much nearer the ceiling.
	for best <= ceiling && low.slope > 0 && high.slope < 0 && high.threshold-low.threshold > 1 && s.Ctx.Err() == nil {
		threshold, peak := crossing(low, high)
		if peak-best <= (ceiling-best)/4 {
			break
		} else if t := try(threshold); t.slope > 0 {
			low = t
		} else {
			high = t
		}
	}
	return low, high, min(flow.Times((best+s.unit-1)/s.unit, s.gcd), s.Cutoff)
}

// crossing returns where the tangents of two trials meet, and the value there. It
// keeps clear of both trials, so that their distance falls by a fixed share.
func crossing(low, high trial) (threshold, peak int64) {
	width := high.threshold - low.threshold
	x := (high.value - low.value - high.slope*width) / (low.slope - high.slope)
	margin := max(width/32, 1)
	x = max(min(x, width-margin), margin)
	return low.threshold + x, low.value + low.slope*x
}

// try finds the best shares for a threshold.
func (s *selection) try(open []int32, threshold int64) trial {
	t := trial{threshold: threshold, value: (s.in.K + 1) * threshold}
	for _, x := range s.members {
		s.share(x, threshold)
		t.value -= s.profit[x]
	}
	open = slices.DeleteFunc(slices.Clone(open), s.isDecided)
	for _, x := range open {
		s.share(x, threshold)
	}
	for s.push(open) {
	}
	for _, x := range open {
		if s.distance[x] < 0 {
			t.value, t.taken = t.value-s.profit[x], append(t.taken, x)
		}
	}
	t.slope = s.in.K + 1
	for _, list := range [][]int32{s.members, t.taken} {
		for _, x := range list {
			t.slope -= s.shortfall(x, threshold)
		}
	}
	return t
}

// share sets the profit of x. A bonus goes to no one if the other end is out of
// play, and whole to an open choice that faces a member. Between two open choices
// that have their ends to themselves it flows, starting from the last trial's
// shares, which the lower choice sets. Otherwise it is halved.
func (s *selection) share(x int32, threshold int64) {
	c := &s.choices[x]
	profit, tilt := -c.surplus*threshold, int64(0)
	c.gaining = c.ends
	for i, a := range c.ends {
		e, mate := &s.ends[a], &s.ends[s.ends[a].mate]
		if e.scaled >= 2*threshold {
			c.gaining = c.ends[:i]
			break
		}
		alone := max(threshold-e.scaled, 0)
		bonus := e.Count * (2*threshold - e.scaled - 2*alone)
		profit += e.Count * alone
		e.flows = false
		switch mateChosen := mate.choices == 1 && s.choices[mate.owner].state == chosen; {
		case mate.choices == 0, c.state == chosen && !mateChosen:
		case c.state != chosen && mateChosen:
			profit += bonus
		case c.state == chosen || e.choices > 1 || mate.choices > 1:
			profit += (bonus + 1) / 2
		default:
			if x < mate.owner {
				e.share = min(e.share, bonus)
				mate.share = bonus - e.share
			}
			e.flows = true
			profit, tilt = profit+e.share, tilt+e.share-bonus/2
		}
	}
	s.profit[x], s.appeal[x] = profit, profit-tilt
}

// push labels the choices with their distance from one at a loss, and moves all
// profit one step nearer, the farthest first. It reports whether any moved.
func (s *selection) push(open []int32) (moved bool) {
	queue := s.queue[:0]
	for _, x := range open {
		if s.distance[x] = -1; s.profit[x] < 0 {
			s.distance[x], queue = 0, append(queue, x)
		}
	}
	losers := len(queue)
	if losers == len(open) {
		return false
	}
	for i := 0; i < len(queue) && len(queue) < len(open); i++ {
		for _, a := range s.choices[queue[i]].gaining {
			e := &s.ends[a]
			if mate := &s.ends[e.mate]; e.flows && mate.share > 0 && s.distance[mate.owner] < 0 {
				s.distance[mate.owner], queue = s.distance[queue[i]]+1, append(queue, mate.owner)
			}
		}
	}
	for _, x := range slices.Backward(queue[losers:]) {
		for _, a := range s.choices[x].gaining {
			e := &s.ends[a]
			if s.profit[x] == 0 {
				break
			}
			if mate := &s.ends[e.mate]; e.flows && e.share > 0 && s.distance[mate.owner] == s.distance[x]-1 {
				amount := min(e.share, s.profit[x])
				e.share, s.profit[x], moved = e.share-amount, s.profit[x]-amount, true
				mate.share, s.profit[mate.owner] = mate.share+amount, s.profit[mate.owner]+amount
			}
		}
	}
	s.queue = queue
	return moved
}

// shortfall returns that of a member or a taken choice, if the links that gain
// at the threshold are lost.
func (s *selection) shortfall(x int32, threshold int64) int64 {
	c := &s.choices[x]
	lost := -c.surplus
	for _, a := range c.gaining {
		e, mate := &s.ends[a], &s.ends[s.ends[a].mate]
		if e.scaled < threshold || mate.choices > 1 ||
			mate.choices == 1 && (s.choices[mate.owner].state == chosen || s.distance[mate.owner] < 0) {
			lost += e.Count
		}
	}
	return lost
}

// dropLosers drops the choices whose loss in the last trial is over the slack.
func (s *selection) dropLosers(open []int32, slack int64) {
	for _, x := range open {
		if !s.isDecided(x) && -s.profit[x] > slack {
			s.decide(x, dropped)
		}
	}
}
