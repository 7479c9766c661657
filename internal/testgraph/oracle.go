package testgraph

import (
	"errors"
	"fmt"
	"slices"
	"sort"

	"github.com/arbcut/arbcut/internal/digraph"
)

// InDegree returns how many arcs enter the node set given as a bit mask, where
// arc a has count[a] copies.
func InDegree(d *digraph.Digraph, count []int64, set int) int64 {
	var sum int64
	for a, c := range count {
		if set>>d.Head[a]&1 == 1 && set>>d.Tail[a]&1 == 0 {
			sum += c
		}
	}
	return sum
}

// HasUnion tests the condition of Edmonds or Frank on every set or
// subpartition, where arc a has count[a] copies. It takes 3^N steps.
func HasUnion(p digraph.Problem, count []int64) bool {
	short := make([]int64, 1<<p.N) // the largest Σ(k − ρ) over subpartitions
	for set := 1; set < len(short); set++ {
		own := p.K - InDegree(p.Digraph, count, set)
		if p.Root != digraph.None {
			if own > 0 && set>>p.Root&1 == 0 {
				return false
			}
			continue
		}
		short[set] = max(own, 0)
		for part := (set - 1) & set; part > set^part; part = (part - 1) & set {
			short[set] = max(short[set], short[part]+short[set^part])
		}
	}
	return short[len(short)-1] <= p.K
}

// Lightest returns the blocking value, ignoring costs, by pricing every
// subpartition. It is good for 10 nodes, or 7 with links.
func Lightest(p digraph.Problem) int64 {
	if p.Mate != nil && p.Root == digraph.None {
		return lightestWithLinks(p)
	}
	order := make([]int, len(p.Tail))
	for a := range order {
		order[a] = a
	}
	sort.Slice(order, func(i, j int) bool { return p.Weight[order[i]] > p.Weight[order[j]] })
	all, best := 1<<p.N-1, digraph.Inf
	// price[set][s] is the weight to remove so that k − s arcs at most enter set.
	price := make([][]int64, all+1)
	for set := 1; set <= all; set++ {
		price[set] = make([]int64, p.K+1)
		for s := range price[set] {
			stay := p.K - int64(s)
			for _, a := range order {
				if set>>p.Head[a]&1 == 1 && set>>p.Tail[a]&1 == 0 {
					kept := min(stay, p.Count[a])
					stay -= kept
					price[set][s] = plus(price[set][s], times(p.Count[a]-kept, p.Weight[a]))
				}
			}
		}
		if p.Root != digraph.None && set>>p.Root&1 == 0 {
			best = min(best, price[set][1])
		}
	}
	if p.Root != digraph.None {
		return best
	}
	// least[set][s] is the least price of disjoint subsets that fall s short in all.
	least := [][]int64{append([]int64{0}, slices.Repeat([]int64{digraph.Inf}, int(p.K+1))...)}
	for set := 1; set <= all; set++ {
		row := slices.Clone(least[set&(set-1)])
		for part := set; part > 0; part = (part - 1) & set {
			for s := int64(1); s <= p.K && part&set&-set != 0; s++ {
				for total := s; total <= p.K+1; total++ {
					row[total] = min(row[total], plus(price[part][s], least[set^part][total-s]))
				}
			}
		}
		least = append(least, row)
	}
	return least[all][p.K+1]
}

// lightestWithLinks solves a covering knapsack for each subpartition.
func lightestWithLinks(p digraph.Problem) int64 {
	best, member := digraph.Inf, make([]int64, p.N)
	var assign func(v int, members int64)
	assign = func(v int, members int64) {
		if v < p.N {
			for member[v] = 0; member[v] <= min(members+1, p.K+1); member[v]++ {
				assign(v+1, max(members, member[v]))
			}
			return
		}
		if members < 2 {
			return
		}
		gain, need := make([]int, len(p.Tail)), 1-p.K*(members-1)
		for a, head := range p.Head {
			if member[head] != 0 && member[head] != member[p.Tail[a]] {
				gain[edge(p.Digraph, int32(a))]++
				need += p.Count[a]
			}
		}
		price := slices.Repeat([]int64{digraph.Inf}, int(max(need, 0))+1)
		price[0] = 0
		for a, g := range gain {
			for c := int64(0); g > 0 && c < p.Count[a]; c++ {
				for i := len(price) - 1; i > 0; i-- {
					price[i] = min(price[i], plus(price[max(i-g, 0)], p.Weight[a]))
				}
			}
		}
		best = min(best, price[len(price)-1])
	}
	assign(0, 0)
	return best
}

// Left returns the copies of each arc that a removal leaves.
func Left(d *digraph.Digraph, remove []digraph.Removal) []int64 {
	count := slices.Clone(d.Count)
	for _, r := range remove {
		count[r.Arc] -= r.Count
		if d.Mate != nil && d.Mate[r.Arc] != digraph.None {
			count[d.Mate[r.Arc]] -= r.Count
		}
	}
	return count
}

// CheckSets reports a fault unless sets is an obstruction of Edmonds or Frank,
// where arc a has count[a] copies.
func CheckSets(p digraph.Problem, count []int64, sets [][]int32) error {
	member := make([]int, p.N)
	for i, set := range sets {
		if len(set) == 0 {
			return errors.New("a set is empty")
		}
		for _, v := range set {
			if member[v] != 0 || v == p.Root {
				return fmt.Errorf("node %d is the root or stands twice in %v", v, sets)
			}
			member[v] = i + 1
		}
	}
	need := p.K * int64(len(sets)-1)
	if p.Root != digraph.None {
		if need = p.K; len(sets) != 1 {
			return fmt.Errorf("%d sets in a rooted problem", len(sets))
		}
	}
	for a, head := range p.Head {
		if member[head] != 0 && member[head] != member[p.Tail[a]] {
			need -= count[a]
		}
	}
	if need <= 0 {
		return fmt.Errorf("too many arcs enter %v", sets)
	}
	return nil
}

// CheckBlocker reports a fault unless b weighs its Value and leaves the
// obstruction Sets. Up to 12 nodes, it also checks that b is minimal.
func CheckBlocker(p digraph.Problem, b digraph.Blocker) error {
	if b.Value == digraph.Inf {
		return nil
	}
	count, weight := Left(p.Digraph, b.Remove), int64(0)
	for i, r := range b.Remove {
		if r.Count <= 0 || count[r.Arc] < 0 || edge(p.Digraph, r.Arc) != r.Arc || i > 0 && b.Remove[i-1].Arc >= r.Arc {
			return fmt.Errorf("malformed removal %v", b.Remove)
		}
		weight = plus(weight, times(r.Count, p.Weight[r.Arc]))
		fewer := slices.Clone(b.Remove)
		fewer[i].Count--
		if p.N <= 12 && !HasUnion(p, Left(p.Digraph, fewer)) {
			return fmt.Errorf("%v is not needed in %v", r, b.Remove)
		}
	}
	if weight != b.Value {
		return fmt.Errorf("%v weighs %d, not %d", b.Remove, weight, b.Value)
	}
	return CheckSets(p, count, b.Sets)
}

// edge returns the arc that names a's edge.
func edge(d *digraph.Digraph, a int32) int32 {
	if d.Mate != nil && d.Mate[a] != digraph.None {
		return min(a, d.Mate[a])
	}
	return a
}

func plus(a, b int64) int64 {
	if a == digraph.Inf || b == digraph.Inf {
		return digraph.Inf
	}
	return a + b
}

func times(count, weight int64) int64 {
	if weight == digraph.Inf && count > 0 {
		return digraph.Inf
	}
	return count * weight
}
