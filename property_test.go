package arbcut_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/internal/testgraph"
)

// eachQuestion runs check on random questions that keep their root.
func eachQuestion(t *testing.T, n int, weights [][]string, costs bool, check func(*arbcut.Graph, arbcut.Options, *oracle) error) {
	t.Parallel()
	r := rand.New(rand.NewPCG(uint64(n), uint64(len(t.Name()))))
	for range testgraph.Rounds(n) {
		g, o := randomQuestion(r, weights, costs)
		if or := newOracle(g, o); or == nil {
			if _, err := arbcut.Block(t.Context(), g, o); err == nil {
				t.Fatalf("no error, though no node or not the root is kept%s", question(g, o))
			}
		} else if err := check(g, o, or); err != nil {
			t.Fatalf("%v%s", err, question(g, o))
		}
	}
}

// agrees compares a result of any status with the oracle.
func (or *oracle) agrees(r *arbcut.BlockResult) error {
	values, want := or.minimalBlockers(), arbcut.Optimal
	if len(or.unions) == 0 {
		want = arbcut.AlreadyBlocked
	} else if len(values) == 0 {
		want = arbcut.Unblockable
	}
	if r.Status != want && r.Status != arbcut.TimeLimit {
		return fmt.Errorf("status %s, want %s", r.Status, want)
	}
	if r.CostChange != nil && fmt.Sprint(rat(r.MinCost)) != fmt.Sprint(or.minCost) {
		return fmt.Errorf("least cost %s, want %v", show(r.MinCost), or.minCost)
	}
	if len(values) > 0 && rat(r.LowerBound).Cmp(values[0]) > 0 {
		return fmt.Errorf("lower bound %s is over the optimum %v", r.LowerBound, values[0])
	}
	if r.Status != arbcut.Optimal {
		return nil
	}
	for i, b := range slices.Concat([]arbcut.Blocker{r.Blocker}, r.Top) {
		least := values[min(max(i-1, 0), len(values)-1)]
		excess := new(big.Rat).Sub(rat(b.Value), least)
		if excess.Sign() != 0 && (r.ErrorBound == nil || excess.Sign() < 0 || excess.Cmp(rat(r.ErrorBound)) > 0) {
			return fmt.Errorf("value %s with error bound %s, want %v", b.Value, show(r.ErrorBound), least)
		}
	}
	// Rounding must cost next to nothing, whatever the range of the weights.
	if r.ErrorBound != nil && len(r.Top) == 0 && r.ErrorBound.Float64() > 1e-9*r.Value.Float64() {
		return fmt.Errorf("value %s has the large error bound %s", r.Value, r.ErrorBound)
	}
	return nil
}

func TestBlockAgainstBruteForce(t *testing.T) {
	for name, weights := range map[string][][]string{"plain": plainWeights, "wide range": wideWeights} {
		for _, costs := range []bool{false, true} {
			t.Run(fmt.Sprint(name, " costs=", costs), func(t *testing.T) {
				eachQuestion(t, 1000, weights, costs, func(g *arbcut.Graph, o arbcut.Options, or *oracle) error {
					r := block(t, g, o)
					if r.Status == arbcut.TimeLimit || name == "plain" && r.ErrorBound != nil {
						return fmt.Errorf("the answer is not exact: %s", toJSON(r))
					}
					if o.Threads = 1 + o.Threads%2; toJSON(must(arbcut.Block(t.Context(), g, o))) != toJSON(r) {
						return errors.New("the result depends on the threads")
					}
					return errors.Join(or.agrees(r), needsEveryEntry(t, g, o, r))
				})
			})
		}
	}
}

// needsEveryEntry puts one copy of each entry back, and packs a cheapest union again.
func needsEveryEntry(t *testing.T, g *arbcut.Graph, o arbcut.Options, r *arbcut.BlockResult) error {
	if r.Dropped != nil || o.FailArcs {
		return nil // the rest would be another question
	}
	rest := *g
	rest.Counts = make([]int64, len(g.Edges))
	for e := range g.Edges {
		rest.Counts[e] = countOf(g, e)
	}
	for _, entry := range r.Remove {
		rest.Counts[entry.Edge] -= entry.Count
	}
	for _, entry := range r.Remove {
		rest.Counts[entry.Edge]++
		if p := pack(t, &rest, o); p.Status != arbcut.Packed || g.Costs != nil && p.MinCost.Cmp(*r.MinCost) != 0 {
			return fmt.Errorf("edge %d is not needed in %s", entry.Edge, toJSON(r.Remove))
		}
		rest.Counts[entry.Edge]--
	}
	return nil
}

func TestTopAgainstBruteForce(t *testing.T) {
	eachQuestion(t, 1000, slices.Concat(plainWeights, wideWeights), false, func(g *arbcut.Graph, o arbcut.Options, or *oracle) error {
		o.Top = 1 + len(g.Edges)%7
		r, values := block(t, g, o), or.minimalBlockers()
		if r.Status == arbcut.TimeLimit || r.Status == arbcut.Optimal && len(r.Top) != min(o.Top, len(values)) {
			return fmt.Errorf("%s with %d of %d blockers", r.Status, len(r.Top), len(values))
		}
		if ties := len(values) > o.Top && values[o.Top].Cmp(values[o.Top-1]) == 0; r.MoreTies != ties && r.ErrorBound == nil {
			return fmt.Errorf("MoreTies is %t, but the weights are %v", r.MoreTies, values)
		}
		return or.agrees(r)
	})
}

func TestPaperMethodAgainstBruteForce(t *testing.T) {
	eachQuestion(t, 600, slices.Concat(plainWeights, wideWeights), false, func(g *arbcut.Graph, o arbcut.Options, or *oracle) error {
		o.Method = arbcut.Paper
		if o.Root == "" && !o.FailArcs && slices.ContainsFunc(g.Edges, func(e arbcut.Edge) bool { return e.Undirected }) {
			return nil
		}
		r := block(t, g, o)
		return errors.Join(or.agrees(r), needsEveryEntry(t, g, o, r))
	})
}

func TestPackAndProfileAgainstBruteForce(t *testing.T) {
	for _, costs := range []bool{false, true} {
		t.Run(fmt.Sprint("costs=", costs), func(t *testing.T) {
			eachQuestion(t, 400, plainWeights, costs, func(g *arbcut.Graph, o arbcut.Options, or *oracle) error {
				r, k := pack(t, g, o), o.K
				if (r.Status == arbcut.Packed) != (len(or.unions) > 0) || costs && fmt.Sprint(rat(r.MinCost)) != fmt.Sprint(or.minCost) {
					return fmt.Errorf("%s, but the least cost is %v", toJSON(r), or.minCost)
				}
				if o.K = 0; or.N == 1 {
					return nil
				}
				most, rows := pack(t, g, o).K, must(arbcut.Profile(t.Context(), g, o))
				if (most >= k) != (len(or.unions) > 0) || int64(len(rows)) != most {
					return fmt.Errorf("%d trees pack, and the profile has %d rows", most, len(rows))
				}
				for i, row := range rows {
					if o.K = int64(i + 1); toJSON(row) != toJSON(block(t, g, o)) {
						return fmt.Errorf("row %d differs from Block", i+1)
					}
				}
				return nil
			})
		})
	}
}

func TestEveryStageCanBeCutShort(t *testing.T) {
	for name, change := range map[string]func(*arbcut.Options){
		"fast":  func(*arbcut.Options) {},
		"costs": func(*arbcut.Options) {},
		"top":   func(o *arbcut.Options) { o.Top = 3 },
		"paper": func(o *arbcut.Options) { o.Method, o.FailArcs = arbcut.Paper, true },
	} {
		t.Run(name, func(t *testing.T) {
			eachQuestion(t, 200, slices.Concat(plainWeights, wideWeights), name == "costs", func(g *arbcut.Graph, o arbcut.Options, _ *oracle) error {
				change(&o)
				or := newOracle(g, o)
				for _, ticks := range []int{0, 1, 2, 3, 5, 8, 13, 30, 100} {
					r := must(arbcut.Block(testgraph.NewFuse(ticks), g, o))
					verifyBlock(t, g, o, r)
					if err := or.agrees(r); err != nil {
						return fmt.Errorf("after %d ticks: %w", ticks, err)
					}
					all := o
					if all.K = 0; or.N == 1 {
						continue
					}
					for _, row := range must(arbcut.Profile(testgraph.NewFuse(ticks), g, all)) {
						verifyBlock(t, g, all, row)
					}
					if _, err := arbcut.VerifyPack(t.Context(), g, all, must(arbcut.Pack(testgraph.NewFuse(ticks), g, all))); err != nil {
						return fmt.Errorf("Pack after %d ticks: %w", ticks, err)
					}
				}
				return nil
			})
		})
	}
}

func TestCoreAgainstBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range testgraph.Rounds(1000) {
		n, text := 1+r.IntN(14), ""
		for range 1 + r.IntN(4*n) {
			u := r.IntN(n)
			text += fmt.Sprintf(" %d%c%d,n=%d", u, ">>>-"[r.IntN(4)], (u+2*n+r.IntN(5)-2)%n, r.IntN(3))
		}
		g, o := graph(text), arbcut.Options{K: 1, LargestSCC: true, Core: r.Int64N(4), Reverse: r.IntN(2) == 0}
		var kept []int
		for v, keep := range must(arbcut.Describe(g, o)).Kept {
			if keep {
				kept = append(kept, v)
			}
		}
		if want := keptNodes(g, o); !slices.Equal(kept, want) {
			t.Fatalf("kept %v, want %v%s", kept, want, question(g, o))
		}
		if len(kept) > 0 {
			pack(t, g, o) // the verifier must keep the same nodes
		}
	}
}
