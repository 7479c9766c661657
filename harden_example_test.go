package arbcut_test

import (
	"context"
	"fmt"
	"log"

	"github.com/arbcut/arbcut"
)

func ExampleHarden() {
	// One tree from the north should outlast the loss of any two links.
	g, o := network(), arbcut.Options{K: 1, Root: "north"}
	q := arbcut.HardenQuery{Survive: 2, Candidates: []arbcut.Candidate{
		{From: "east", To: "west", Price: arbcut.Int(9)},
		{From: "east", To: "north", Price: arbcut.Int(3)},
		{From: "west", To: "south", Price: arbcut.Int(4)},
	}}
	r, err := arbcut.Harden(context.Background(), g, o, q)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Status, r.Value)
	for _, a := range r.Add {
		fmt.Println(a.From, a.To, a.Price, "mends", a.Mends)
	}

	verdict, err := arbcut.VerifyHarden(context.Background(), g, o, q, r)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(verdict.Proved[1])
	// Output:
	// optimal 7
	// east north 3 mends [[east]]
	// west south 4 mends [[west]]
	// the repaired graph keeps 1 spanning arborescence from "north" after the loss of any 2 edges
}
