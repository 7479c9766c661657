package arbcut_test

import (
	"context"
	"fmt"
	"log"

	"github.com/arbcut/arbcut"
)

// ringWithStub is a ring of three sites, and a fourth that hangs on one link.
func ringWithStub() *arbcut.Graph {
	link := func(u, v int) arbcut.Edge { return arbcut.Edge{From: u, To: v, Undirected: true} }
	return &arbcut.Graph{Nodes: []string{"core", "east", "west", "stub"}, Edges: []arbcut.Edge{link(0, 1), link(1, 2), link(2, 0), link(2, 3)}}
}

func ExamplePack_partial() {
	r, err := arbcut.Pack(context.Background(), ringWithStub(), arbcut.Options{Root: "core", Partial: true})
	if err != nil {
		log.Fatal(err)
	}
	for _, tree := range r.Trees {
		fmt.Println(len(tree.Arcs), "arcs, depth", *tree.Depth)
	}
	for _, limit := range r.Limits {
		fmt.Println(limit.Nodes, "can lie in", limit.Paths)
	}
	// Output:
	// 3 arcs, depth 2
	// 2 arcs, depth 2
	// [stub] can lie in 1
	// [west stub] can lie in 2
	// [east] can lie in 2
}

func ExampleRoutes() {
	r, err := arbcut.Routes(context.Background(), ringWithStub(), arbcut.Options{}, func(table arbcut.RouteTable) error {
		for _, route := range table.Routes {
			if route.Node == "east" && table.Destination == "core" {
				fmt.Printf("tree %d: next hop %s, %d in all\n", route.Tree, route.NextHop, route.Hops)
			}
		}
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Routes, "routes")
	// Output:
	// tree 1: next hop west, 2 in all
	// tree 2: next hop core, 1 in all
	// 18 routes
}
