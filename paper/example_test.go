package paper_test

import (
	"context"
	"fmt"
	"log"

	"github.com/arbcut/arbcut/paper"
)

// triangle returns the directed circuit on three nodes, with multiplicities.
func triangle(copies int64) *paper.Digraph {
	return &paper.Digraph{N: 3, Arcs: []paper.Arc{{0, 1}, {1, 2}, {2, 0}}, Count: []int64{copies, copies, copies}}
}

// The example of Section 5.2: the best subpartition has one member, and the
// best with two members or more has three.
func Example() {
	ctx := context.Background()
	d := &paper.Digraph{N: 3, Arcs: []paper.Arc{{0, 1}, {1, 2}, {2, 0}}, Count: []int64{3, 3, 3}}

	free, err := paper.BestSubpart(ctx, d, 4, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("BestSubpart:", free.Sets, "value", free.Value, "dual", free.Dual)

	constrained, err := paper.BestConstrSubpart(ctx, d, 4, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("BestConstrSubpart:", constrained.Sets, "value", constrained.Value)

	h, err := paper.BlockingCardinality(ctx, d, 4)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("Problem 5:", h.Value, "arcs")
	// Output:
	// BestSubpart: [[0 1 2]] value 4 dual [2 1 1]
	// BestConstrSubpart: [[0] [1] [2]] value 3
	// Problem 5: 2 arcs
}

func ExampleInSolidSubset() {
	// Nodes 1 and 2 are joined closely, and one arc enters the pair.
	d := &paper.Digraph{N: 4, Arcs: []paper.Arc{{0, 1}, {1, 2}, {2, 1}, {2, 3}, {0, 3}}, Count: []int64{1, 2, 2, 1, 1}}
	subset, inDegree, err := paper.InSolidSubset(context.Background(), d, []int{1, 2, 3})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(subset, inDegree)
	// Output: [1 2] 1
}

func ExampleBasicTree() {
	// The in-solid sets are the single nodes, {0, 1}, {2, 3} and V.
	d := &paper.Digraph{
		N:      4,
		Arcs:   []paper.Arc{{0, 1}, {1, 0}, {2, 3}, {3, 2}, {1, 2}, {3, 0}},
		Weight: []int64{5, 5, 5, 5, 1, 1},
	}
	tree, err := paper.BasicTree(context.Background(), d)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree)
	// Output: [[0 1] [0 2] [2 3]]
}

func ExampleMaxWeightMatchingList() {
	// Intervals are the subtrees of a path.
	matching, err := paper.MaxWeightMatchingList(context.Background(), 4, []paper.Hyperedge{
		{Nodes: []int{0, 1}, Val: 3},
		{Nodes: []int{1, 2}, Val: 5},
		{Nodes: []int{2, 3}, Val: 4},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(matching.Sets, matching.Value, matching.Dual)
	// Output: [[0 1] [2 3]] 7 [2 1 4 0]
}

func ExampleMaxWeightMatching() {
	// The hyperedges are the pairs of neighbours on a path, each of weight 1.
	path := paper.Tree{{0, 1}, {1, 2}, {2, 3}, {3, 4}}
	oracle := func(v int, subtree []int, y []int64) (paper.Hyperedge, error) {
		if len(subtree) == 1 {
			return paper.Hyperedge{}, nil
		}
		return paper.Hyperedge{Nodes: []int{v, v + 1}, Val: 1}, nil
	}
	matching, err := paper.MaxWeightMatching(context.Background(), path, oracle)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(matching.Sets, matching.Value, matching.Dual)
	// Output: [[1 2] [3 4]] 2 [0 1 0 1 0]
}

func ExampleBlockingUnions() {
	d := &paper.Digraph{
		N:      3,
		Arcs:   []paper.Arc{{0, 1}, {1, 2}, {2, 0}, {1, 0}, {2, 1}, {0, 2}},
		Weight: []int64{1, 2, 3, 4, 5, paper.Inf},
	}
	size, err := paper.UnionsSize(d, 2)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(size.Subsets, "arc sets to try")

	h, err := paper.BlockingUnions(context.Background(), d, 2)
	if err != nil {
		log.Fatal(err)
	}
	for _, r := range h.Remove {
		fmt.Println("remove", d.Arcs[r.Arc])
	}
	fmt.Println("weight", h.Value)
	// Output:
	// 26 arc sets to try
	// remove {0 1}
	// remove {1 2}
	// remove {2 0}
	// weight 6
}

func ExampleReduceToRooted() {
	d := &paper.Digraph{N: 2, Arcs: []paper.Arc{{0, 1}}, Count: []int64{2}, Cost: []int64{-5}}
	rooted, err := paper.ReduceToRooted(context.Background(), d, 2)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(rooted.Arcs, rooted.Count, rooted.Cost)
	// Output: [{0 1} {2 0} {2 1}] [2 2 2] [-5 11 11]
}
