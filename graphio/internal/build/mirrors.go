package build

import (
	"hash/maphash"
	"strings"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// A Balance tells whether each edge has a mirror: an opposite edge with the same
// value. It adds a random 64-bit hash for one direction and subtracts it for the
// other, so it takes no memory and errs once in 2^64 times.
type Balance uint64

var balanceSeed = maphash.MakeSeed()

// Add counts an edge.
func (s *Balance) Add(from, to int32, value []byte) {
	if from == to {
		return
	}
	key := [2]uint64{uint64(min(from, to))<<32 | uint64(max(from, to))}
	if len(value) > 0 {
		key[1] = maphash.Bytes(balanceSeed, scan.NumericID(make([]byte, 0, 32), value))
	}
	if hash := Balance(maphash.Comparable(balanceSeed, key)); from < to {
		*s += hash
	} else {
		*s -= hash
	}
}

// Even reports whether each edge so far, loops aside, has a mirror.
func (s Balance) Even() bool { return s == 0 }

// MergeMirrors makes one link of each edge and its mirror, in a graph where all have one,
// unless the options ask for arcs. It reports whether it does.
func (b *Builder) MergeMirrors() bool {
	b.Direction, b.dropMirrors = Undirected, b.Options.Direction != Directed
	return b.dropMirrors
}

func keepOneOfEachPair(g *arbcut.Graph) {
	edges := g.Edges
	g.Weights, g.Costs, g.Lengths = keepAscending(g.Weights, edges), keepAscending(g.Costs, edges), keepAscending(g.Lengths, edges)
	g.Counts, g.Risks = keepAscending(g.Counts, edges), keepAscending(g.Risks, edges)
	g.Edges = keepAscending(edges, edges)
}

// keepAscending keeps, in place, the values of the edges that do not lead to an earlier node.
func keepAscending[T any](values []T, edges []arbcut.Edge) []T {
	kept := values[:0]
	for i, v := range values {
		if edges[i].From <= edges[i].To {
			kept = append(kept, v)
		}
	}
	return kept[:len(kept):len(kept)]
}

// warnOfMirrors notes a graph of links that seems to list the two arcs of each. In
// a small one, that may be chance.
func (b *Builder) warnOfMirrors() {
	const fewest = 6
	forced := b.Options.Direction == Undirected
	if b.dropMirrors || b.Format == "mtx" && b.Direction == Undirected || forced && b.Direction == Undirected {
		return
	}
	var balance Balance
	links := 0
	for _, e := range b.Edges.All {
		if !b.isLink(e.direction()) || forced && e.direction() == Undirected {
			return
		}
		from, to := e.Ends()
		balance.Add(from, to, nil)
		links += scan.OneIf(from != to)
	}
	const cause = "every link is listed in both directions, and was read as two undirected links; "
	switch {
	case !balance.Even() || links == 0 || links < fewest && !strings.HasPrefix(b.Format, "sndlib"):
	case forced:
		b.WarnAt(0, cause+"if they are the two arcs of one, leave out --undirected, or list each link once")
	default:
		b.WarnAt(0, cause+"--directed or --undirected settles it")
	}
}
