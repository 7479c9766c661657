package arbcut

import (
	"context"
	"fmt"
	"sync"

	"github.com/arbcut/arbcut/internal/digraph"
)

// A RoutesResult is the answer of Routes.
type RoutesResult struct {
	// K and Root repeat the options. Root is an id, or nil.
	K    int64   `json:"k"`
	Root *string `json:"root"`
	// Status is Packed, Incomplete or TimeLimit.
	Status  Status   `json:"status"`
	Dropped *Dropped `json:"dropped,omitempty"`
	// Tables is empty if the tables were passed to a function.
	Tables []RouteTable `json:"tables,omitempty"`

	// Destinations and Routes count the tables and their routes.
	Destinations int   `json:"destinations"`
	Routes       int64 `json:"routes"`
	// Pairs[i] is the number of pairs of a node and another, its destination, with i routes.
	Pairs []int64 `json:"pairs"`
	// ShortPairs is the number of pairs with fewer routes than arc-disjoint paths.
	ShortPairs int64 `json:"short_pairs"`
	// Hops measures the routes in arcs, and Length by Graph.Lengths if there are any.
	Hops   RouteLengths  `json:"hops"`
	Length *RouteLengths `json:"length,omitempty"`
}

// A RouteTable holds arc-disjoint trees toward one destination, as next hops.
type RouteTable struct {
	Destination string `json:"destination"`
	// Routes is in order of tree, and then of node.
	Routes []Route `json:"routes"`
	// Limits and Short are as in PackResult.
	Limits []Limit    `json:"limits,omitempty"`
	Short  []Shortage `json:"short,omitempty"`
}

// A Route is the path of one node in one tree. It goes on as the route of NextHop in the same tree.
type Route struct {
	// Tree counts from 1. Larger trees come first.
	Tree    int    `json:"tree"`
	Node    string `json:"node"`
	NextHop string `json:"next_hop"`
	// Edge is the index into Graph.Edges of the edge to NextHop.
	Edge int `json:"edge"`
	// Hops and Length measure the whole path. Length is nil if the graph has no lengths.
	Hops   int      `json:"hops"`
	Length *Decimal `json:"length,omitempty"`
}

// Routes finds the next-hop table toward every destination, or only toward o.Root if that is given. Each is what
// [Pack] gives with o.Partial and o.Reverse, which make no difference here: a node has as many arc-disjoint routes as
// it has arc-disjoint paths, or o.K if that is positive and less.
//
// It calls each with one table after another, in the order of the nodes and on the caller's goroutine, and holds only a
// few tables at a time. An error of each ends the work and is returned. If each is nil, the result keeps the tables.
//
// If ctx ends first, the result has the status [TimeLimit] and describes the tables so far.
func Routes(ctx context.Context, g *Graph, o Options, each func(RouteTable) error) (*RoutesResult, error) {
	o.Reverse = true
	in, err := prepare(g, o)
	if err != nil {
		return nil, err
	}
	job, err := in.newRouting()
	if err != nil {
		return nil, err
	}
	r := &RoutesResult{K: o.K, Root: in.rootID(), Status: Packed, Dropped: in.dropped}
	var sums routeSums
	first, count := int32(0), in.d.N
	if in.root != digraph.None {
		first, count = in.root, 1
	}
	err = inOrder(ctx, count, in.o.Threads, func(ctx context.Context, i int) (summedTable, error) {
		return job.table(ctx, first+int32(i))
	}, func(t summedTable) error {
		sums.add(t.sums)
		r.Destinations, r.ShortPairs = r.Destinations+1, r.ShortPairs+int64(len(t.Short))
		if each != nil {
			return each(t.RouteTable)
		}
		r.Tables = append(r.Tables, t.RouteTable)
		return nil
	})
	switch {
	case ended(ctx, err):
		r.Status = TimeLimit
	case err != nil:
		return nil, err
	case r.ShortPairs > 0:
		r.Status = Incomplete
	}
	sums.describe(r, g.Lengths != nil)
	return r, nil
}

// A routing holds what the tables of all destinations share.
type routing struct {
	*instance
	net measured
	// lengths holds the arcs' lengths for the summary, or is nil.
	lengths []float64
}

func (in *instance) newRouting() (*routing, error) {
	const longest = 1e200 // leaves room for the summary's sums
	net, err := in.measureForPartial()
	if err != nil || in.g.Lengths == nil {
		return &routing{instance: in, net: net}, err
	}
	lengths := make([]float64, len(in.edge))
	for a, e := range in.edge {
		if lengths[a] = in.g.Lengths[e].Float64(); lengths[a] > longest {
			return nil, fmt.Errorf("overflow: the length of %s is over %g", in.g.edgeName(int(e)), longest)
		}
	}
	return &routing{in, net, lengths}, nil
}

type summedTable struct {
	RouteTable
	sums routeSums
}

// table finds the routes toward one destination. It returns none that the end of ctx may have left longer.
func (job *routing) table(ctx context.Context, destination int32) (summedTable, error) {
	found, err := job.reachFrom(ctx, job.net, destination)
	if err != nil {
		return summedTable{}, err
	}
	table := RouteTable{Destination: job.ids[destination], Routes: []Route{}, Limits: found.limits, Short: found.short}
	var nodes []int32
	for i, t := range found.trees {
		hops, lengths := job.depths(t)
		for _, a := range t.Arcs {
			v := job.d.Head[a]
			r := Route{Tree: i + 1, Node: job.ids[v], NextHop: job.ids[job.d.Tail[a]], Edge: int(job.edge[a]), Hops: int(hops[v])}
			if lengths != nil {
				r.Length = new(lengths[v])
			}
			table.Routes, nodes = append(table.Routes, r), append(nodes, v)
		}
	}
	return summedTable{table, job.sum(destination, table.Routes, nodes)}, ctx.Err()
}

// inOrder calls work for 0 to n−1 on so many goroutines, and passes the results to use in that order. It stops at the
// first error, and lets the work run only a little ahead.
func inOrder[T any](ctx context.Context, n, threads int, work func(context.Context, int) (T, error), use func(T) error) error {
	type outcome struct {
		value T
		err   error
	}
	ctx, cancel := context.WithCancel(ctx)
	var workers sync.WaitGroup
	defer workers.Wait()
	defer cancel()

	threads = min(threads, n)
	// Task i answers in slots[i mod ahead], and is handed out once the task before it there has been used.
	ahead := 4 * threads
	tasks, slots := make(chan int, ahead), make([]chan outcome, ahead)
	defer close(tasks)
	for i := range slots {
		slots[i] = make(chan outcome, 1)
	}
	for range threads {
		workers.Go(func() {
			for i := range tasks {
				value, err := work(ctx, i)
				slots[i%ahead] <- outcome{value, err}
			}
		})
	}
	for i, next := 0, 0; i < n; i++ {
		for ; next < min(n, i+ahead); next++ {
			tasks <- next
		}
		done := <-slots[i%ahead]
		if done.err != nil {
			return done.err
		}
		if err := use(done.value); err != nil {
			return err
		}
	}
	return nil
}
