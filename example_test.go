package arbcut_test

import (
	"context"
	"fmt"
	"log"

	"github.com/arbcut/arbcut"
)

// network returns four sites: a ring of links, and one link across it.
func network() *arbcut.Graph {
	return &arbcut.Graph{
		Nodes: []string{"north", "east", "south", "west"},
		Edges: []arbcut.Edge{
			{From: 0, To: 1, Undirected: true},
			{From: 1, To: 2, Undirected: true},
			{From: 2, To: 3, Undirected: true},
			{From: 3, To: 0, Undirected: true},
			{From: 0, To: 2, Undirected: true},
		},
		Weights: []arbcut.Decimal{arbcut.Int(4), arbcut.Int(3), arbcut.Int(2), arbcut.Int(6), arbcut.Infinity()},
	}
}

func ExampleBlock() {
	r, err := arbcut.Block(context.Background(), network(), arbcut.Options{K: 1, Root: "north"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Status, r.Value)
	for _, edge := range r.Remove {
		fmt.Println("remove", edge.From, edge.To, "for", edge.Weight)
	}
	fmt.Println("cut off:", r.Sets)
	// Output:
	// optimal 7
	// remove north east for 4
	// remove east south for 3
	// cut off: [[east]]
}

// Counts stay numbers, so a large k costs nothing extra.
func ExampleBlock_counts() {
	triangle := &arbcut.Graph{
		Nodes:  []string{"a", "b", "c"},
		Edges:  []arbcut.Edge{{From: 0, To: 1}, {From: 1, To: 2}, {From: 2, To: 0}},
		Counts: []int64{750_000, 750_000, 750_000},
	}
	r, err := arbcut.Block(context.Background(), triangle, arbcut.Options{K: 1_000_000})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Value, r.Sets)
	// Output: 250001 [[a] [b] [c]]
}

// With costs, Block finds the least damage that makes the network dearer to run.
func ExampleBlock_costs() {
	g := network()
	g.Costs = []arbcut.Decimal{arbcut.Int(1), arbcut.Int(5), arbcut.Int(1), arbcut.Int(3), arbcut.Int(1)}
	r, err := arbcut.Block(context.Background(), g, arbcut.Options{K: 1, Root: "north"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("losing %s-%s raises the cost from %v to %v\n", r.Remove[0].From, r.Remove[0].To, r.MinCost, r.MinCostAfter)
	// Output: losing south-west raises the cost from 3 to 5
}

func ExampleBlock_top() {
	r, err := arbcut.Block(context.Background(), network(), arbcut.Options{K: 1, Root: "north", Top: 2})
	if err != nil {
		log.Fatal(err)
	}
	for _, blocker := range r.Top {
		fmt.Println(blocker.Value, blocker.Sets)
	}
	// Output:
	// 7 [[east]]
	// 8 [[west]]
}

// With Reverse, the trees are arc-disjoint routes from every node to the root.
func ExamplePack() {
	r, err := arbcut.Pack(context.Background(), network(), arbcut.Options{Root: "north", Reverse: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.K, "trees of", len(r.Trees[0].Arcs), "arcs")
	// Output: 2 trees of 3 arcs
}

func ExampleProfile() {
	rows, err := arbcut.Profile(context.Background(), network(), arbcut.Options{Root: "north"})
	if err != nil {
		log.Fatal(err)
	}
	for _, r := range rows {
		fmt.Printf("k = %d: %v\n", r.K, r.Value)
	}
	// Output:
	// k = 1: 7
	// k = 2: 2
}

func ExampleVerifyBlock() {
	ctx, g, o := context.Background(), network(), arbcut.Options{K: 1, Root: "north"}
	r, err := arbcut.Block(ctx, g, o)
	if err != nil {
		log.Fatal(err)
	}
	verdict, err := arbcut.VerifyBlock(ctx, g, o, r)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(verdict.Proved[0])

	r.Remove = r.Remove[1:]
	_, err = arbcut.VerifyBlock(ctx, g, o, r)
	fmt.Println(err)
	// Output:
	// the removal weighs 7
	// the value is 7, but the removed edges weigh 3
}

func ExampleParseDecimal() {
	d, err := arbcut.ParseDecimal("2.50e-3")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(d, d.Cmp(arbcut.Int(1)))
	// Output: 0.0025 -1
}
