package block

// This file solves the unrooted problem in which every edge is a link.
//
// Of two disjoint sets, the one with fewer links does as well with its
// complement, so the best pair is a cut that keeps under k/2 links: a rooted
// problem. A lighter blocker has three or more members, and each of them alone
// has a price under the cutoff. Few sets do, so listing.go lists them, and
// selection.go picks from the list by branch and bound.
//
// A lower cutoff makes a shorter list, so the single nodes go first, and then
// the cheapest clusters. Along a chain of thin cuts the clusters are too many to list.
// There the search goes on as for arcs, which names a set only by its first sink.

import (
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// diveTries is how many branches a selection gets when its list may be incomplete.
const diveTries = 256

func (s *search) undirected() {
	s.offerBestPair()
	if s.in.K == 1 || s.Closed() {
		return
	}
	if s.in.isUniform() { // which the fewest links nearly always settle
		s.boundByFewestLinks()
	}
	if !s.Closed() {
		s.shrunk(s.in.K-1, func(s *search) {
			if s.boundByFewestLinks(); !s.Closed() && !s.selectInRounds() {
				s.chooseMembers(s.in.K / 2) // a shorter set makes a pair
			}
		})
	}
}

func (s *search) offerBestPair() {
	pairs := *s // whose lower bounds do not hold for s
	pairs.Progress = nil
	if pairs.rooted((s.in.K - 1) / 2); s.Improve(pairs.Best) {
		s.best = pairs.best
	}
}

// boundByFewestLinks gives the lower bound a start, if it has none. A link is two
// arcs, and j links weigh at least what the j lightest do.
func (s *search) boundByFewestLinks() {
	if s.Lower > 0 {
		return
	}
	in := s.in
	links := (s.fewest(in, 2*s.Cutoff-1) + 1) / 2
	if s.Raise(flow.Times(links, in.lightestCopy)); s.Closed() || in.isUniform() {
		return
	}
	var light tally
	for a := range int32(len(in.Mate)) {
		if in.Weight[a] < s.Cutoff && in.Count[a] > 0 && in.Edge(a) == a {
			light = append(light, in.item(a))
		}
	}
	s.Raise(light.sort().take(links, nil))
}

// selectInRounds selects from ever more clusters, until no other is under the
// cutoff. It reports false if they are too many to list.
func (s *search) selectInRounds() bool {
	l := newLister(s)
	settled := s.selectFrom(s.singles(l.side), 0, diveTries)
	for most := 64; !s.Over(); most *= 8 {
		clusters, limit := l.clusters(most)
		if s.Over() || l.effort < 0 {
			return s.Over()
		}
		tries := int64(diveTries * most / 64)
		if limit == s.Cutoff {
			tries = digraph.Inf
		}
		if settled && len(clusters) == 0 || s.selectFrom(slices.Concat(clusters, s.singles(l.side)), limit, tries) {
			s.Raise(limit)
		}
	}
	return true
}
