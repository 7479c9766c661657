package arbcut

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/view"
)

// mostArcs bounds the sum of the counts. It keeps (N+1)·(K+1) within
// digraph.Limit for every K that beyondSolvers lets pass.
const mostArcs = digraph.Limit / 4

// An instance is a Graph in the solvers' terms, with the way back. Its arcs
// are those of its view, in that order.
type instance struct {
	g    *Graph
	o    Options
	view *view.Graph[Edge]
	// d has unit weights; scale.go gives the real ones.
	d *digraph.Digraph
	// ids holds the id of each node of d, and edge the edge of each arc.
	ids  []string
	edge []int32
	// index holds, for each node of g, its node in d or None. It is nil if no
	// node is dropped.
	index   []int32
	dropped *Dropped
	root    int32
	// terminals is nil unless only some nodes need to be reached.
	terminals []int32

	// units is nil unless arcs fail together. Its weights are left to scale.go.
	units     *digraph.Units
	unitNames []string
	// weights is nil, or holds the true weight of each edge and then of each unit.
	// priced gives the place there of each arc, and then of each unit.
	weights []Decimal
	priced  []int32
	// costExp is the place of the unit in d.Cost.
	costExp int
}

// prepare builds the instance for a question about arborescences.
func prepare(g *Graph, o Options) (*instance, error) {
	in, err := prepareGraph(g, o)
	if err != nil {
		return nil, err
	}
	if o.Root != "" {
		if in.root, err = in.node(o.Root); err != nil {
			return nil, err
		}
	}
	if g.Costs != nil {
		err = in.scaleCosts()
	}
	return in, err
}

// prepareGraph builds an instance without a root or costs.
func prepareGraph(g *Graph, o Options) (*instance, error) {
	in, err := wholeGraph(g, o)
	if err != nil {
		return nil, err
	}
	if len(g.Nodes) == 0 {
		return nil, errors.New("the graph has no nodes")
	}
	if o.LargestSCC || o.Core > 0 {
		kept := in.d.Core(o.Core)
		if !slices.Contains(kept, true) {
			return nil, fmt.Errorf("no node is left in the core of degree %d; ask for a smaller degree", o.Core)
		}
		err = in.restrict(kept)
	}
	return in, err
}

// wholeGraph validates g and o, and builds an instance that drops no node.
func wholeGraph(g *Graph, o Options) (*instance, error) {
	if err := validate(g, o); err != nil {
		return nil, err
	}
	in := newInstance(g, o)
	return in, in.buildArcs()
}

// newInstance returns an instance that has no arcs yet.
func newInstance(g *Graph, o Options) *instance {
	o.Threads = cmp.Or(o.Threads, runtime.GOMAXPROCS(0))
	return &instance{
		g: g, o: o, ids: g.Nodes, weights: g.Weights, root: digraph.None,
		view: &view.Graph[Edge]{Nodes: g.Nodes, Edges: g.Edges, Counts: g.Counts, Reverse: o.Reverse},
	}
}

// restrict drops the nodes that are not kept.
func (in *instance) restrict(kept []bool) error {
	if in.dropped = countDropped(in.g, kept); in.dropped.Nodes == 0 {
		return nil
	}
	in.view.Kept, in.ids, in.index = kept, nil, make([]int32, len(kept))
	for v, keep := range kept {
		in.index[v] = digraph.None
		if keep {
			in.index[v] = int32(len(in.ids))
			in.ids = append(in.ids, in.g.Nodes[v])
		}
	}
	return in.buildArcs()
}

func (in *instance) buildArcs() error {
	m, links := 0, false
	for arc := range in.view.Arcs() {
		m, links = m+1, links || in.g.Edges[arc.Edge].Undirected
	}
	d := &digraph.Digraph{N: len(in.ids), Tail: make([]int32, m), Head: make([]int32, m), Weight: slices.Repeat([]int64{1}, m)}
	if links && !in.o.FailArcs {
		d.Mate = slices.Repeat([]int32{digraph.None}, m)
	}
	in.d, in.edge = d, make([]int32, m)
	in.priced = in.edge
	a := int32(0)
	for arc := range in.view.Arcs() {
		d.Tail[a], d.Head[a], in.edge[a] = int32(arc.Tail), int32(arc.Head), int32(arc.Edge)
		if in.index != nil {
			d.Tail[a], d.Head[a] = in.index[arc.Tail], in.index[arc.Head]
		}
		if d.Mate != nil && a > 0 && in.edge[a-1] == in.edge[a] {
			d.Mate[a-1], d.Mate[a] = a, a-1
		}
		a++
	}
	return in.copyCounts()
}

func (in *instance) copyCounts() error {
	if in.g.Counts == nil {
		in.d.Count = in.d.Weight // both are all ones
		return nil
	}
	in.d.Count = make([]int64, len(in.edge))
	room := mostArcs
	for a, e := range in.edge {
		in.d.Count[a] = in.g.Counts[e]
		if room -= in.d.Count[a]; room < 0 {
			return fmt.Errorf("overflow: with %s the counts add up to over 2^58 arcs", in.g.edgeName(int(e)))
		}
	}
	return nil
}

// copies returns the number of arcs, with their counts.
func (in *instance) copies() (total int64) {
	for _, count := range in.d.Count {
		total += count
	}
	return total
}

// node returns the node of d that has the given id or unique label.
func (in *instance) node(name string) (int32, error) {
	v, err := in.g.find(name)
	if err != nil || in.index == nil {
		return int32(v), err
	}
	if in.index[v] == digraph.None {
		return 0, &NodeError{Name: name, Dropped: true}
	}
	return in.index[v], nil
}

// problem asks about k trees, with unit weights.
func (in *instance) problem(k int64) digraph.Problem {
	return digraph.Problem{Digraph: in.d, K: k, Root: in.root, Terminals: in.terminals, Threads: in.o.Threads}
}

// withCounts returns p with count[a] copies of each arc a. The counts of mates
// may differ, so the result has no links.
func withCounts(p digraph.Problem, count []int64) digraph.Problem {
	d := *p.Digraph
	d.Count, d.Mate = count, nil
	p.Digraph = &d
	return p
}

// beyondSolvers returns single nodes that rule out k trees, if k is huge and the
// trees need more arcs than there are. Such a k could overflow the solvers. For
// every other k it returns nil. There must be two nodes or more.
func (in *instance) beyondSolvers(k int64) [][]int32 {
	const huge = 1 << 20
	switch {
	case k < huge || k <= in.copies()/int64(in.d.N-1), in.terminals != nil && k <= in.copies():
		return nil
	case in.terminals != nil:
		return [][]int32{{in.terminals[0]}}
	}
	entering := make([]int64, in.d.N)
	for a, head := range in.d.Head {
		entering[head] += in.d.Count[a]
	}
	var sets [][]int32
	spare := k // how far the sets may fall short of k arcs each, in all
	if in.root != digraph.None {
		spare = 0
	}
	for v := 0; spare >= 0; v++ {
		if entering[v] < k && int32(v) != in.root {
			sets = append(sets, []int32{int32(v)})
			spare -= k - entering[v]
		}
	}
	return sets
}
