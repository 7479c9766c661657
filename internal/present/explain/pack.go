package explain

import (
	"slices"
	"strings"

	"github.com/arbcut/arbcut"
)

// PackAnswer gives the outcome of Pack in one sentence.
func (x *Network) PackAnswer(r *arbcut.PackResult) string {
	switch {
	case r.Status == arbcut.TimeLimit:
		return "Stopped before the trees were found."
	case x.options.Partial:
		return x.partialAnswer(r)
	case r.Status == arbcut.Infeasible || r.K == 0:
		return x.sprintf("The network has %s.", x.tooFew(max(r.K, 1), r.Root))
	}
	answer := "The network has " + x.trees(r.K, r.Root)
	switch {
	case len(r.Sets) > 0 && r.K == 1:
		answer += ", but no 2 that are arc-disjoint"
	case len(r.Sets) > 0:
		answer += ", and no more"
	}
	switch {
	case r.MinCost != nil && r.K == 1:
		answer += x.sprintf("; the cheapest costs %v", r.MinCost)
	case r.MinCost != nil:
		answer += x.sprintf("; the cheapest %d cost %v in all", r.K, r.MinCost)
	}
	return answer + "."
}

// PackReason says why there are not more trees, or is empty if the result
// does not show that.
func (x *Network) PackReason(r *arbcut.PackResult) string {
	if x.options.Partial {
		return ""
	}
	k := r.K
	if r.Status == arbcut.Packed {
		k++
	}
	return x.BlockerReason(k, arbcut.Blocker{Sets: r.Sets})
}

func (x *Network) partialAnswer(r *arbcut.PackResult) string {
	if len(r.Trees) == 0 {
		return x.sprintf("No other node has a path %s, so there are no trees.", x.Root(*r.Root))
	}
	holders := make(map[string]int)
	for _, tree := range r.Trees {
		for _, a := range tree.Arcs {
			if x.options.Reverse {
				holders[a.From]++
			} else {
				holders[a.To]++
			}
		}
	}
	nodes := make([]int, len(r.Trees)+1) // by their number of trees
	nodes[0] = x.View.Size() - 1 - len(holders)
	for _, trees := range holders {
		nodes[trees]++
	}
	var parts []string
	for trees, count := range slices.Backward(nodes) {
		if count > 0 {
			parts = append(parts, x.sprintf("%s in %d", x.Count(int64(count), "node"), trees))
		}
	}
	const most = 6
	if len(parts) > most {
		parts = slices.Replace(parts, most/2, len(parts)-most/2+1, "...")
	}
	return x.sprintf("The network has %s %s: %s.", x.Count(int64(len(r.Trees)), "arc-disjoint partial tree"), x.Root(*r.Root), strings.Join(parts, ", "))
}

// PartialReach says whether each node lies in all the partial trees that it can.
func (x *Network) PartialReach(r *arbcut.PackResult) string {
	return x.reached("Each lies in as many as it has disjoint paths", int64(len(r.Short)), "node")
}

// reached ends a claim that every node has all its routes, with the limit of k and the exceptions.
func (x *Network) reached(claim string, short int64, noun string) string {
	if x.options.K > 0 {
		claim += x.sprintf(", up to %d", x.options.K)
	}
	if short > 0 {
		claim += ", but for " + x.Count(short, noun)
	}
	return claim + "."
}

// ShortReason says why nodes can have fewer routes than paths.
func (x *Network) ShortReason() string {
	return "No trees were found that give these nodes all their paths. In a directed network there may be none."
}

// Limits words the limits of partial trees, and names their sets with the given function. Single nodes with equally
// many arcs share a sentence.
func (x *Network) Limits(limits []arbcut.Limit, set func(ids []string) string) (sentences []string) {
	var singles []string
	for i, limit := range limits {
		if len(limit.Nodes) == 1 {
			singles = append(singles, limit.Nodes[0])
		} else {
			sentences = append(sentences, x.limit(limit.Paths, set(limit.Nodes)))
		}
		if len(singles) > 0 && (i+1 == len(limits) || limits[i+1].Paths != limit.Paths) {
			name := set(singles)
			if len(singles) > 1 {
				name = "each node of " + name
			}
			sentences, singles = append(sentences, x.limit(limit.Paths, name)), nil
		}
	}
	return sentences
}

func (x *Network) limit(paths int64, set string) string {
	switch paths {
	case 0:
		return x.sprintf("No arc %ss %s.", x.enter(), set)
	case 1:
		return x.sprintf("Only 1 arc %ss %s.", x.enter(), set)
	}
	return x.sprintf("Only %d arcs %s %s.", paths, x.enter(), set)
}

// PackDepth sets the depth of the deepest tree beside its lower bound. It is empty if there are no trees.
func (x *Network) PackDepth(r *arbcut.PackResult) string {
	if r.DepthBound == nil {
		return ""
	}
	depth := 0
	for _, tree := range r.Trees {
		depth = max(depth, *tree.Depth)
	}
	return x.longestPath(r, x.Count(int64(depth), "hop"), x.sprintf("%d", *r.DepthBound))
}

// PackLength is PackDepth by the graph's lengths, and is empty without them.
func (x *Network) PackLength(r *arbcut.PackResult) string {
	if r.LengthBound == nil {
		return ""
	}
	longest := slices.MaxFunc(r.Trees, func(s, t arbcut.Tree) int { return s.Length.Cmp(*t.Length) })
	return x.longestPath(r, x.sprintf("%v", longest.Length), x.sprintf("%v", r.LengthBound))
}

func (x *Network) longestPath(r *arbcut.PackResult, longest, bound string) string {
	where := ""
	if r.MinCost != nil {
		where = " over these arcs"
	}
	if r.Root == nil {
		where += " from these roots"
	}
	return x.sprintf("%s at most. The lower bound is %s, the distance of the farthest node%s.", longest, bound, where)
}
