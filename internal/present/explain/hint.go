package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/arbcut/arbcut"
)

// Hint is for a network that lacks k trees as it stands. It names the stray
// nodes that are usually to blame, and the options that would drop them. It
// is empty if there is nothing to add to the reason.
func (x *Network) Hint(k int64, root *string) string {
	if x.options.Terminals != nil {
		return ""
	}
	return strings.TrimSpace(x.strays(k, root) + " " + x.remedies(k, root))
}

// strays names the nodes that fewer than k arcs enter, the worst first.
func (x *Network) strays(k int64, root *string) string {
	degree := make([]int64, len(x.graph.Nodes))
	for a := range x.View.Arcs() {
		degree[a.Head] += a.Count
	}
	var strays []int
	for v, id := range x.graph.Nodes {
		if x.View.Keeps(v) && degree[v] < k && (root == nil || id != *root) {
			strays = append(strays, v)
		}
	}
	if len(strays) == 0 || len(strays) == x.View.Size() {
		return ""
	}
	slices.SortStableFunc(strays, func(u, v int) int { return int(degree[u] - degree[v]) })
	ids := make([]string, len(strays))
	for i, v := range strays {
		ids[i] = x.graph.Nodes[v]
	}

	way := "incoming"
	if x.options.Reverse {
		way = "outgoing"
	}
	lack := x.sprintf("fewer than %d %s arcs", k, way)
	if k == 1 {
		lack = x.sprintf("no %s arc", way)
	}
	if len(ids) == 1 {
		return x.sprintf("The stray node %s has %s.", x.Node(ids[0]), lack)
	}
	return x.sprintf("%d stray nodes have %s: %s.", len(ids), lack, x.few(ids))
}

// remedies suggests those of --largest-scc and --core that drop some nodes
// and still leave a network, with its root.
func (x *Network) remedies(k int64, root *string) string {
	var remedies []string
	before := x.View.Size()
	try := func(flag string, o arbcut.Options) {
		summary, err := arbcut.Describe(x.graph, o)
		if err != nil || root != nil && !summary.Kept[x.View.Find(*root)] {
			return
		}
		if left := summary.Nodes - summary.Dropped.Nodes; 2 <= left && left < before {
			remedies = append(remedies, x.sprintf("%s (keeps %d of the %d nodes)", flag, left, summary.Nodes))
			before = left
		}
	}
	try("--largest-scc", arbcut.Options{LargestSCC: true})
	if k > 1 {
		try(fmt.Sprintf("--core %d", k), arbcut.Options{Core: k})
	}
	switch {
	case len(remedies) > 0:
		return "To ask about the well-connected part, try " + strings.Join(remedies, " or ") + "."
	case k > 1:
		return "Try a smaller -k; arbcut profile shows every k that the network can carry."
	}
	return ""
}
