// The cardinality case (Section 5).

package paper

import "context"

// BlockingCardinality returns a smallest set of arcs whose removal leaves no
// union (Problem 5). It ignores the weights. The size is k + 1 less the value of
// [BestConstrSubpart], which is the running time too, whatever k is. One node
// alone cannot be blocked. If ctx ends, it returns the best blocker so far.
func BlockingCardinality(ctx context.Context, d *Digraph, k int64) (Blocker, error) {
	d = d.unweighted()
	if err := d.checkWithK(k); err != nil {
		return Blocker{}, err
	}
	if d.N == 1 {
		return Blocker{Value: Inf, Lower: Inf}, nil
	}
	b := newBlocking(ctx, d, k)
	if best := b.bestConstrSubpart(k, d.nodes()); best.Sets != nil {
		b.offer(best.Sets...)
	}
	b.offer(singletons(b.lightestNodes(d.nodes(), 2)).Sets...) // in case ctx has ended
	return b.answer(), nil
}

// BlockingCardinalityRooted returns a smallest set of arcs whose removal leaves
// no union with the given root: all but k − 1 arcs of a minimum cut. It ignores
// the weights, and takes O(n·S) time. If ctx ends, it returns the best blocker
// so far.
func BlockingCardinalityRooted(ctx context.Context, d *Digraph, root int, k int64) (Blocker, error) {
	d = d.unweighted()
	if err := d.checkWithRoot(root, k); err != nil {
		return Blocker{}, err
	}
	if d.N == 1 {
		return Blocker{Value: Inf, Lower: Inf}, nil
	}
	b := newBlocking(ctx, d, k)
	b.offer(b.minimizer(without(d.nodes(), root), Inf).set)
	return b.answer(), nil
}

func newBlocking(ctx context.Context, d *Digraph, k int64) *blocking {
	return &blocking{cuts: newCuts(ctx, d), d: d, k: k, best: Blocker{Value: Inf}}
}
