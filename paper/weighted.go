// The weighted case (Section 6). Both algorithms guess the set E of arcs that
// still enter the obstruction after the removal.

package paper

import "context"

// BlockingRootedUnions is Algorithm Blocking-k-union-r-arborescences. It
// returns a lightest set of arcs whose removal leaves no union with the given
// root (Problem 4). If ctx ends, it returns the best blocker so far.
//
// It tries every k − 1 arcs, in O(mᵏ⁻¹·n·S) time; [RootedUnionsSize] says
// beforehand how many choices that is.
func BlockingRootedUnions(ctx context.Context, d *Digraph, root int, k int64) (Blocker, error) {
	if err := d.checkWithRoot(root, k); err != nil {
		return Blocker{}, err
	}
	fewest, err := BlockingCardinalityRooted(ctx, d, root, k)
	if err != nil || fewest.Remove == nil {
		return fewest, err // there is no union, or only one node
	}
	b := newBlocking(ctx, d, k)
	b.startFrom(fewest)
	others := without(d.nodes(), root)
	b.forEachE(k-1, func() {
		if x := b.minimizer(others, b.best.Value); x.set != nil {
			b.offer(x.set)
		}
	})
	return b.answer(), nil
}

// BlockingUnions is Algorithm Blocking-k-union-arborescences. It returns a
// lightest set of arcs whose removal leaves no union (Problem 3). If ctx ends,
// it returns the best blocker so far.
//
// For t = 2..k+1 it runs [BestFixedSubpart] without each k(t−1) − 1 arcs, which
// is O(m^(k²−1)) runs; [UnionsSize] says beforehand how many.
func BlockingUnions(ctx context.Context, d *Digraph, k int64) (Blocker, error) {
	if err := d.checkWithK(k); err != nil {
		return Blocker{}, err
	}
	fewest, err := BlockingCardinality(ctx, d, k)
	if err != nil || fewest.Remove == nil {
		return fewest, err // there is no union, or only one node
	}
	b := newBlocking(ctx, d, k)
	b.startFrom(fewest)
	nodes := d.nodes()
	for t := 2; int64(t) <= k+1 && t <= d.N && b.err() == nil; t++ { // Claim 3
		b.forEachE(k*int64(t-1)-1, func() {
			if x := b.bestFixedSubpart(nodes, t, b.best.Value); x.Sets != nil {
				b.offer(x.Sets...)
			}
		})
	}
	return b.answer(), nil
}

// startFrom takes first bounds from the answer to the cardinality problem: its
// sets give a blocker, and no blocker has fewer arcs.
func (b *blocking) startFrom(fewest Blocker) {
	b.offer(fewest.Sets...)
	lightest := Inf
	for _, a := range b.d.usable() {
		lightest = min(lightest, b.d.weight(a))
	}
	b.best.Lower = times(fewest.Lower, lightest)
}

// forEachE calls visit with the cuts measured in D − E, for every set E of size
// arcs. Sets that differ only in which copies of an arc they hold are one.
func (b *blocking) forEachE(size int64, visit func()) {
	arcs := b.d.usable()
	copiesFrom := make([]int64, len(arcs)+1)
	for i := len(arcs) - 1; i >= 0; i-- {
		copiesFrom[i] = copiesFrom[i+1] + b.d.count(arcs[i])
	}
	var extend func(from int, left int64)
	extend = func(from int, left int64) {
		if left == 0 {
			visit()
			return
		}
		for i := from; copiesFrom[i] >= left && b.err() == nil; i++ {
			a := arcs[i]
			count, weight := b.d.count(a), b.d.weight(a)
			for take := min(left, count); take >= max(left-copiesFrom[i+1], 1) && b.err() == nil; take-- {
				b.setCapacity(a, times(count-take, weight))
				extend(i+1, left-take)
			}
			b.setCapacity(a, times(count, weight))
		}
	}
	extend(0, size)
}
