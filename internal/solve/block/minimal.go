package block

// This file drops from a blocker what it does not need.

import (
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/bounds"
	"github.com/arbcut/arbcut/internal/solve/cut"
)

// Minimal returns b, which has Sets, without the copies that it does not need.
// It trusts b.Lower: if that equals b.Value, only arcs of weight 0 are tried.
func Minimal(ctx context.Context, p digraph.Problem, b digraph.Blocker) digraph.Blocker {
	return newInstance(p).minimal(ctx, b)
}

func (in *instance) minimal(ctx context.Context, b digraph.Blocker) digraph.Blocker {
	proved := b.Lower >= b.Value
	if ctx.Err() != nil {
		var cancel func()
		ctx, cancel = bounds.WithGrace(ctx, 0)
		defer cancel()
	}
	return in.trim(ctx, b, func(r digraph.Removal) bool { return !proved || in.Weight[r.Arc] == 0 })
}

// trim lowers each suspect entry of b as far as b still blocks.
func (in *instance) trim(ctx context.Context, b digraph.Blocker, suspect func(digraph.Removal) bool) digraph.Blocker {
	if !slices.ContainsFunc(b.Remove, suspect) || in.needsAll(ctx, b, suspect) {
		return b
	}
	remove := slices.Clone(b.Remove)
	for i := range remove {
		// With low copies it does not block, and with high it does. Most
		// entries are needed whole, so the first try is one copy fewer.
		low, high := int64(-1), remove[i].Count
		for try := high - 1; suspect(b.Remove[i]) && high-low > 1 && ctx.Err() == nil; try = low + (high-low)/2 {
			remove[i].Count = try
			_, sets, _ := cut.Roots(ctx, in.after(remove))
			if sets == nil {
				low = try
				continue
			}
			b.Sets = sets
			enters := in.entering(sets)
			for j, r := range remove {
				if !slices.ContainsFunc(in.bothWays(r.Arc), enters) {
					remove[j].Count = 0
				}
			}
			high = remove[i].Count
		}
		remove[i].Count = high
	}
	b.Remove = slices.DeleteFunc(remove, func(r digraph.Removal) bool { return r.Count == 0 })
	b.Value = in.WeightOf(b.Remove)
	return b
}

// needsAll reports whether one solve shows that, with the other entries gone,
// no fewer arcs than the suspects can block.
func (in *instance) needsAll(ctx context.Context, b digraph.Blocker, suspect func(digraph.Removal) bool) bool {
	var copies int64
	others := slices.DeleteFunc(slices.Clone(b.Remove), suspect)
	for _, r := range b.Remove {
		if suspect(r) {
			copies += r.Count
		}
	}
	p := in.after(others)
	if p.Root != digraph.None {
		c, err := in.network(p.Count).MinAmong(ctx, p.Root, p.Terminals, p.K-1+copies, p.K-2+copies)
		return c.Set == nil && err == nil
	}
	if p.Mate != nil { // one copy fewer of links that count twice
		copies = 2*copies - 1
	}
	q, err := in.network(p.Count).Best(ctx, p.K, p.K+1-copies)
	return q.Sets == nil && err == nil
}

// after returns the problem that is left by a removal, with all copies in Count.
func (in *instance) after(remove []digraph.Removal) digraph.Problem {
	p, d := in.Problem, *in.Digraph
	p.Digraph, d.Count = &d, slices.Clone(in.copies())
	for _, r := range remove {
		for _, a := range in.bothWays(r.Arc) {
			d.Count[a] -= r.Count
		}
	}
	return p
}
