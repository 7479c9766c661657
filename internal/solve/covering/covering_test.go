package covering

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/bounds"
	"github.com/arbcut/arbcut/internal/testgraph"
)

// lazily returns p with its rows behind Violated, which gives a few at a time.
func lazily(p Problem, few int) Problem {
	rows := p.Rows
	p.Rows, p.Violated = nil, func(choice []int64) (unmet []Row, _ error) {
		for _, r := range rows {
			if len(unmet) < few && r.Shortfall(choice) > 0 {
				unmet = append(unmet, r)
			}
		}
		return unmet, nil
	}
	return p
}

// sparsely solves a lazy problem by SolveSparse.
func sparsely(b *bounds.Bounds, p Problem) ([]int64, error) {
	dense := func(picks []Pick) []int64 {
		choice := make([]int64, len(p.Price))
		for _, pick := range picks {
			choice[pick.Item] = pick.Count
		}
		return choice
	}
	picks, err := SolveSparse(b, Sparse{
		Item:     func(j int32) (int64, int64) { return p.Price[j], p.Most[j] },
		Violated: func(picks []Pick) ([]Row, error) { return p.Violated(dense(picks)) },
	})
	if picks == nil {
		return nil, err
	}
	return dense(picks), err
}

func meets(rows []Row, choice []int64) bool {
	return !slices.ContainsFunc(rows, func(r Row) bool { return r.Shortfall(choice) > 0 })
}

// small returns a problem with ties, free items, or prices that floating point cannot tell apart.
func small(r *rand.Rand) Problem {
	var p Problem
	n, kind, most, coef := 1+r.IntN(11), r.IntN(5), int64(1), 1+r.Int64N(4)
	if n < 8 {
		most += r.Int64N(3)
	}
	for range n {
		price := []int64{1, r.Int64N(4), 6 * (1 + r.Int64N(50)), 1<<54 + r.Int64N(5), 1 << r.IntN(54)}[kind]
		p.Price, p.Most = append(p.Price, price), append(p.Most, min(r.Int64N(12*most), most))
	}
	for range r.IntN(4 * n) {
		var row Row
		var all int64
		for _, j := range r.Perm(n)[:min(n, 2+r.IntN(4))] {
			row.Terms = append(row.Terms, Term{int32(j), min(r.Int64N(20), 1+r.Int64N(coef))})
			all += row.Terms[len(row.Terms)-1].Coef * p.Most[j]
		}
		row.Need = 1 + r.Int64N(all/2+1)
		p.Rows = append(p.Rows, row)
	}
	return p
}

func bruteForce(p Problem, choice []int64, price, best int64) int64 {
	j := len(choice)
	if price >= best || j == len(p.Price) && !meets(p.Rows, choice) {
		return best
	} else if j == len(p.Price) {
		return price
	}
	for x := range p.Most[j] + 1 {
		best = bruteForce(p, append(choice, x), price+x*p.Price[j], best)
	}
	return best
}

// checkSolution fails unless choice is a solution of the given price, or nil for Inf.
func checkSolution(t *testing.T, p Problem, choice []int64, want int64) {
	t.Helper()
	price := digraph.Inf
	if choice != nil {
		price = 0
		for j, x := range choice {
			if price += x * p.Price[j]; x < 0 || x > p.Most[j] || !meets(p.Rows, choice) {
				t.Fatalf("%v is no solution of %+v", choice, p)
			}
		}
	}
	if price != want {
		t.Fatalf("price %d, want %d, in %+v", price, want, p)
	}
}

func TestAgreesWithBruteForce(t *testing.T) {
	for seed := range testgraph.Rounds(2000) {
		r := rand.New(rand.NewPCG(uint64(seed), 1))
		p := small(r)
		want, cutoff := bruteForce(p, make([]int64, 0, len(p.Price)), 0, digraph.Inf), digraph.Inf
		asked := p
		if seed%4 > 0 {
			asked = lazily(p, 1+r.IntN(3))
		}
		if want != digraph.Inf {
			switch r.IntN(4) {
			case 0:
				cutoff, want = want, digraph.Inf
			case 1:
				cutoff = want + 1
			case 2:
				asked.Separate = func([]float64) ([]Row, error) { return p.Rows, nil }
			}
		}
		b := bounds.New(t.Context(), cutoff, nil)
		solve := Solve
		if seed%4 == 1 {
			solve = sparsely
		}
		choice, err := solve(&b, asked)
		if err != nil || !b.Closed() || b.Best != want {
			t.Fatalf("seed %d: %v with bounds %d and %d, want %d", seed, err, b.Lower, b.Best, want)
		}
		checkSolution(t, p, choice, want)
		for j := range choice {
			if choice[j]--; choice[j] >= 0 && meets(p.Rows, choice) {
				t.Fatalf("seed %d: item %d is spare", seed, j)
			}
			choice[j]++
		}
	}
}

// hittingSet returns rows of the given length with coefficients 1.
func hittingSet(seed uint64, items, rows, length int, dearest int64) Problem {
	r := rand.New(rand.NewPCG(seed, 2))
	var p Problem
	for range items {
		p.Price, p.Most = append(p.Price, 1+r.Int64N(dearest)), append(p.Most, 1)
	}
	for range rows {
		row := Row{Need: 1}
		for _, j := range r.Perm(items)[:length] {
			row.Terms = append(row.Terms, Term{int32(j), 1})
		}
		p.Rows = append(p.Rows, row)
	}
	return p
}

// byBranching solves a hitting set by trying each item of an unmet row.
func byBranching(p Problem, choice []int64, barred []bool, price, best int64) int64 {
	if price >= best {
		return best
	}
	i := slices.IndexFunc(p.Rows, func(r Row) bool { return r.Shortfall(choice) > 0 })
	if i < 0 {
		return price
	}
	barred, p.Rows = slices.Clone(barred), p.Rows[i:]
	for _, t := range p.Rows[0].Terms {
		if j := t.Item; !barred[j] {
			choice[j] = 1
			best = byBranching(p, choice, barred, price+p.Price[j], best)
			choice[j], barred[j] = 0, true
		}
	}
	return best
}

func TestHittingSetsAndStops(t *testing.T) {
	for seed := range testgraph.Rounds(12) {
		p := hittingSet(uint64(seed), 26, 120, 3+seed%4, []int64{1, 3, 1000}[seed%3])
		want := byBranching(p, make([]int64, 26), make([]bool, 26), 0, digraph.Inf)
		for asks := 0; ; asks += 1 + 2*asks {
			fuse := testgraph.NewFuse(asks)
			b := bounds.New(fuse, digraph.Inf, nil)
			choice, err := Solve(&b, lazily(p, 5))
			checkSolution(t, p, choice, b.Best)
			if b.Lower > want || (err == nil) != b.Closed() || err != nil && !errors.Is(err, context.Canceled) {
				t.Fatalf("seed %d, %d asks: %v with bounds %d and %d, want %d", seed, asks, err, b.Lower, b.Best, want)
			}
			if err == nil {
				break
			}
		}
	}
}

// Each of many triangles needs two of its sides, where the relaxation takes 1½.
func TestRoundingSettlesParity(t *testing.T) {
	var p Problem
	for j := range int32(3 * 60) {
		p.Price, p.Most = append(p.Price, 100+int64(j%7)), append(p.Most, 1)
		p.Rows = append(p.Rows, Row{[]Term{{j, 1}, {j/3*3 + (j+1)%3, 1}}, 1})
	}
	b := bounds.New(testgraph.NewFuse(5000), digraph.Inf, nil)
	if _, err := Solve(&b, p); err != nil {
		t.Fatalf("stopped with bounds %d and %d", b.Lower, b.Best)
	}
}

func TestFailuresEndTheSearch(t *testing.T) {
	failure := errors.New("failure")
	for want, rows := range map[error][]Row{failure: nil, errRowMet: {{Need: 0}}} {
		b := bounds.New(t.Context(), digraph.Inf, nil)
		_, err := Solve(&b, Problem{Price: []int64{1}, Most: []int64{1}, Violated: func([]int64) ([]Row, error) {
			if rows == nil {
				return nil, failure
			}
			return rows, nil
		}})
		if err != want || b.Closed() {
			t.Errorf("got %v with the lower bound %d, want %v", err, b.Lower, want)
		}
	}
}

func BenchmarkHittingSet(b *testing.B) {
	for name, p := range map[string]Problem{
		"tiny":   hittingSet(1, 40, 10, 6, 100),
		"short":  hittingSet(1, 200, 400, 5, 100),
		"sparse": hittingSet(1, 1500, 400, 30, 100),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				within := bounds.New(b.Context(), digraph.Inf, nil)
				if _, err := sparsely(&within, lazily(p, 10)); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
