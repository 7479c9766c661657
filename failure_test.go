package arbcut_test

// This file compares terminals, node failures, shared risks and distinct lists
// with trying every loss.

import (
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/internal/testgraph"
)

// A loser is something that can fail, up to most times.
type loser struct {
	name   string // the same for the two arcs of an edge
	weight *big.Rat
	most   int64
	node   int   // −1 for none
	arcs   []int // twice the edge, plus 1 for its opposite arc
	whole  bool  // it takes every copy
}

func losers(g *arbcut.Graph, o arbcut.Options) (all []loser) {
	weight := func(list []arbcut.Decimal, i int) *big.Rat {
		if list == nil {
			return big.NewRat(1, 1)
		}
		return rat(&list[i])
	}
	groups := map[string]int{}
	for e, edge := range g.Edges {
		if edge.From == edge.To || o.FailNodes {
			continue
		}
		alone := loser{fmt.Sprint("#", e), weight(g.Weights, e), countOf(g, e), -1, []int{2 * e, 2*e + 1}, false}
		if edge.Undirected && o.FailArcs {
			back := alone
			alone.arcs, back.arcs = alone.arcs[:1], alone.arcs[1:]
			all = append(all, back)
		}
		all = append(all, alone)
		for i := 0; g.Risks != nil && i < len(g.Risks[e]); i++ {
			name := g.Risks[e][i]
			if groups[name] == 0 {
				all = append(all, loser{name, big.NewRat(1, 1), 1, -1, nil, true})
				if w, given := g.RiskWeights[name]; given {
					all[len(all)-1].weight = rat(&w)
				}
				groups[name] = len(all)
			}
			all[groups[name]-1].arcs = append(all[groups[name]-1].arcs, 2*e, 2*e+1)
		}
	}
	for v, id := range g.Nodes {
		if o.FailNodes && id != o.Root {
			all = append(all, loser{id, weight(g.NodeWeights, v), 1, v, nil, true})
		}
	}
	return slices.DeleteFunc(all, func(l loser) bool { return l.weight == nil || l.most == 0 })
}

// blocks tests every set, or every subpartition, of the surviving nodes.
func blocks(g *arbcut.Graph, o arbcut.Options, all []loser, loss []int64) bool {
	alive, lost := 1<<len(g.Nodes)-1, make([]int64, 2*len(g.Edges))
	for i, l := range all {
		if l.node >= 0 && loss[i] > 0 {
			alive &^= 1 << l.node
		}
		for _, a := range l.arcs {
			if lost[a] += loss[i]; l.whole {
				lost[a] += 1000 * loss[i]
			}
		}
	}
	short := make([]int64, alive+1)
	for set := alive; set > 0; set = (set - 1) & alive {
		short[set] = o.K
		for a := range lost {
			edge := g.Edges[a/2]
			if (a%2 == 1) != o.Reverse {
				edge.From, edge.To = edge.To, edge.From
			}
			if (a%2 == 0 || edge.Undirected) && set>>edge.To&1 == 1 && (alive&^set)>>edge.From&1 == 1 {
				short[set] -= max(countOf(g, a/2)-lost[a], 0)
			}
		}
	}
	mask := func(ids ...string) (set int) {
		for _, id := range ids {
			set |= 1 << slices.Index(g.Nodes, id)
		}
		return set
	}
	best := make([]int64, alive+1)
	for set := range short {
		if o.Root != "" && short[set] > 0 && set&mask(o.Root) == 0 && (o.Terminals == nil || set&mask(o.Terminals...) != 0) {
			return true
		}
		for member := set; member > 0 && o.Root == ""; member = (member - 1) & set {
			best[set] = max(best[set], short[member]+best[set&^member])
		}
	}
	return best[alive] > o.K
}

type weighedLoss struct {
	value *big.Rat
	names []string
}

// minimalLosses lists the blockers that hold no other, by weight.
func minimalLosses(g *arbcut.Graph, o arbcut.Options) (found []weighedLoss) {
	all := losers(g, o)
	var minimal [][]int64
	for loss, i := make([]int64, len(all)), 0; i >= 0; {
		holds := func(other []int64) bool {
			for j := range loss {
				if other[j] > loss[j] {
					return false
				}
			}
			return true
		}
		if !slices.ContainsFunc(minimal, holds) && blocks(g, o, all, loss) {
			w := weighedLoss{value: new(big.Rat)}
			for j, l := range all {
				if loss[j] > 0 {
					w.value.Add(w.value, new(big.Rat).Mul(l.weight, big.NewRat(loss[j], 1)))
					w.names = append(w.names, l.name)
				}
			}
			minimal, found = append(minimal, slices.Clone(loss)), append(found, w)
		}
		for i = len(all) - 1; i >= 0; i-- {
			if loss[i] = (loss[i] + 1) % (all[i].most + 1); loss[i] > 0 {
				break
			}
		}
	}
	slices.SortFunc(found, func(a, b weighedLoss) int { return a.value.Cmp(b.value) })
	return found
}

// randomFailures returns a dense question about nodes, groups or edges alone.
func randomFailures(r *rand.Rand) (*arbcut.Graph, arbcut.Options) {
	pick := func() func() arbcut.Decimal {
		palette := plainWeights[1+r.IntN(len(plainWeights)-1)]
		if palette[0] == "5e30" {
			palette = []string{"1", "2", "3", "5", "8", "13", "40"}
		}
		return func() arbcut.Decimal { return number(palette[r.IntN(len(palette))]) }
	}
	n, kind := 2+r.IntN(5), r.IntN(5)
	g := new(arbcut.Graph)
	o := arbcut.Options{K: 1 + r.Int64N(3), Reverse: r.IntN(3) == 0, FailNodes: kind < 2, FailArcs: kind >= 2 && r.IntN(4) == 0}
	weight, unitWeight, linkShare, counts := pick(), pick(), r.IntN(3), r.IntN(3) == 0
	for v := range n {
		g.Nodes, g.NodeWeights = append(g.Nodes, fmt.Sprint("v", v)), append(g.NodeWeights, unitWeight())
	}
	if r.IntN(2) == 0 {
		root := r.IntN(n)
		if o.Root = g.Nodes[root]; r.IntN(2) == 0 {
			o.Terminals = []string{g.Nodes[(root+1)%n], g.Nodes[r.IntN(n)]}
		}
	}
	choices, groups := int64(1), 1+r.IntN(6)
	if kind == 2 || kind == 3 {
		g.Risks, g.RiskWeights = [][]string{}, map[string]arbcut.Decimal{}
		for i := range groups - r.IntN(2) {
			g.RiskWeights[fmt.Sprint("g", i)] = unitWeight()
		}
		choices <<= groups
	}
	for e := range n * (int(o.K) + r.IntN(4)) {
		edge, count := arbcut.Edge{From: r.IntN(n), To: e % n, Undirected: r.IntN(2) < linkShare}, int64(1)
		if g.Edges = append(g.Edges, edge); counts {
			count = []int64{0, 1, 2, 3, 5}[r.IntN(5)]
			g.Counts = append(g.Counts, count)
		}
		ways := count + 1
		if edge.Undirected && o.FailArcs {
			ways *= ways
		}
		if g.Weights = append(g.Weights, arbcut.Infinity()); choices*ways <= 600 && kind != 2 {
			g.Weights[e], choices = weight(), choices*ways
		}
		if g.Risks != nil {
			g.Risks = append(g.Risks, nil)
			for range r.IntN(4) {
				g.Risks[e] = append(g.Risks[e], fmt.Sprint("g", r.IntN(groups)))
			}
		}
	}
	return g, o
}

func eachFailure(t *testing.T, n int, check func(*arbcut.Graph, arbcut.Options, []weighedLoss) error) {
	t.Parallel()
	r := rand.New(rand.NewPCG(uint64(n), uint64(len(t.Name()))))
	for range testgraph.Rounds(n) {
		g, o := randomFailures(r)
		if err := check(g, o, minimalLosses(g, o)); err != nil {
			t.Fatalf("%v%s", err, question(g, o))
		}
	}
}

func namesOf(b arbcut.Blocker) (names []string) {
	for _, r := range b.Remove {
		names = append(names, fmt.Sprint("#", r.Edge))
	}
	for _, f := range b.Fail {
		names = append(names, f.Name)
	}
	return names
}

func TestFailuresAgainstBruteForce(t *testing.T) {
	eachFailure(t, 1500, func(g *arbcut.Graph, o arbcut.Options, want []weighedLoss) error {
		for _, o.Top = range []int{0, 1 + len(g.Edges)%5} {
			r, status := block(t, g, o), arbcut.Optimal
			if len(want) == 0 {
				status = arbcut.Unblockable
			} else if want[0].names == nil {
				status = arbcut.AlreadyBlocked
			}
			if r.Status != status || len(want) > 0 && rat(r.Value).Cmp(want[0].value) != 0 {
				return fmt.Errorf("top %d: got %s, want %v", o.Top, toJSON(r), want)
			}
			n := min(o.Top, len(want))
			if status != arbcut.Optimal || n == 0 {
				continue
			}
			sameValue := func(b arbcut.Blocker, w weighedLoss) bool { return rat(b.Value).Cmp(w.value) == 0 }
			if !slices.EqualFunc(r.Top, want[:n], sameValue) || r.MoreTies != (n < len(want) && sameValue(r.Top[n-1], want[n])) {
				return fmt.Errorf("top %d: got %s, want %v", o.Top, toJSON(r), want)
			}
		}
		return nil
	})
}

func TestDistinctAgainstBruteForce(t *testing.T) {
	eachFailure(t, 600, func(g *arbcut.Graph, o arbcut.Options, want []weighedLoss) error {
		o.Top, o.Distinct = 1+len(g.Edges)%3, true
		r := block(t, g, o)
		for _, b := range r.Top {
			if len(want) == 0 || rat(b.Value).Cmp(want[0].value) != 0 {
				return fmt.Errorf("got %s, but what is left is %v", toJSON(r), want)
			}
			want = slices.DeleteFunc(want, func(w weighedLoss) bool {
				return slices.ContainsFunc(namesOf(b), func(name string) bool { return slices.Contains(w.names, name) })
			})
		}
		if n := len(r.Top); n > 0 && (n < o.Top && len(want) > 0 || r.MoreTies != (len(want) > 0 && rat(r.Top[n-1].Value).Cmp(want[0].value) == 0)) {
			return fmt.Errorf("got %s, but what is left is %v", toJSON(r), want)
		}
		return nil
	})
}

func TestFailuresStoppedAtAnyStep(t *testing.T) {
	eachFailure(t, 300, func(g *arbcut.Graph, o arbcut.Options, want []weighedLoss) error {
		o.Top, o.Distinct = len(g.Edges)%3, len(g.Edges)%2 == 0
		for steps := 0; steps < 2000; steps += 1 + steps/2 {
			ctx := testgraph.NewFuse(steps)
			r := must(arbcut.Block(ctx, g, o))
			verifyBlock(t, g, o, r)
			if len(want) > 0 && (r.LowerBound == nil || rat(r.LowerBound).Cmp(want[0].value) > 0 ||
				r.Status != arbcut.TimeLimit && rat(r.Value).Cmp(want[0].value) != 0) {
				return fmt.Errorf("after %d steps: got %s, want %v", steps, toJSON(r), want[0])
			}
			if r.Status != arbcut.TimeLimit {
				break
			}
		}
		return nil
	})
}

func TestFailuresWithWeightsOfWideRange(t *testing.T) {
	eachFailure(t, 300, func(g *arbcut.Graph, o arbcut.Options, _ []weighedLoss) error {
		palette, i := wideWeights[len(g.Edges)%len(wideWeights)], len(g.Nodes)
		widen := func(w arbcut.Decimal) arbcut.Decimal {
			if i = (i*7 + 3) % 101; w.IsInf() {
				return w
			}
			return number(palette[i%len(palette)])
		}
		for _, weights := range [][]arbcut.Decimal{g.Weights, g.NodeWeights} {
			for j := range weights {
				weights[j] = widen(weights[j])
			}
		}
		for _, name := range slices.Sorted(maps.Keys(g.RiskWeights)) {
			g.RiskWeights[name] = widen(g.RiskWeights[name])
		}
		o.Top, o.Distinct = len(g.Edges)%3, len(g.Edges)%2 == 0
		r, want := block(t, g, o), minimalLosses(g, o)
		if (r.Value == nil) != (len(want) == 0) || r.Status == arbcut.TimeLimit ||
			r.Value != nil && (rat(r.LowerBound).Cmp(want[0].value) > 0 || o.Top == 0 && r.Value.Float64() > r.LowerBound.Float64()*(1+1e-9)) {
			return fmt.Errorf("got %s, want %v", toJSON(r), want)
		}
		return nil
	})
}
