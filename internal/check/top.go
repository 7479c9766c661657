package check

import (
	"errors"
	"fmt"
)

// top checks the list of the lightest blockers.
func (n *network) top(r *BlockResult, v *Verdict) error {
	fields := []field{{"top", len(r.Top) > 0}, {"more_ties", r.MoreTies}}
	switch {
	case n.q.Top == 0:
		return absent("the options ask for one blocker", fields...)
	case n.Cost != nil:
		return errors.New("the options ask for several blockers, but the graph has costs")
	case r.isEmpty():
		return absent("nothing is removed", fields...)
	case len(r.Top) == 0 || len(r.Top) > n.q.Top:
		return fmt.Errorf("top lists %s, but the options ask for %d", plural(len(r.Top), "blocker(s)"), n.q.Top)
	case r.MoreTies && len(r.Top) < n.q.Top && r.Status == "optimal":
		return fmt.Errorf("more_ties is set, but top lists only %d of the %d blockers asked for", len(r.Top), n.q.Top)
	case r.Top[0].identity() != r.Blocker.identity():
		return errors.New("top[0] is not the result's own blocker")
	}
	listed := make(map[string]int)
	for i, b := range r.Top {
		if err := n.ctx.Err(); err != nil {
			return err
		}
		if _, err := n.blocksAll(b, r.Status == "optimal"); err != nil {
			return fmt.Errorf("top[%d]: %w", i, err)
		}
		if i > 0 && b.Value.Cmp(r.Top[i-1].Value) < 0 {
			return fmt.Errorf("top[%d] is lighter than top[%d]", i, i-1)
		}
		if first, ok := listed[b.identity()]; ok {
			return fmt.Errorf("top[%d] repeats top[%d]", i, first)
		}
		listed[b.identity()] = i
		for _, part := range b.parts() {
			if first, ok := listed[part]; ok && first != i && n.q.Distinct {
				return fmt.Errorf("top[%d] shares %s with top[%d]", i, part, first)
			}
			listed[part] = i
		}
	}
	v.proved("top lists %s in order of weight", plural(len(r.Top), "distinct blocker(s)"))
	if n.q.Distinct {
		v.proved("no two of them share an entry")
	}
	v.notProved("that top leaves out no lighter blocker, and whether ties remain")
	return nil
}
