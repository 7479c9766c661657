package graphio_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/arbcut/arbcut/graphio"
)

func ExampleRead() {
	const sheet = "From;To;Capacity\nBern;Basel;2,5\nBasel;Bern;10\n"
	f, err := graphio.Read(context.Background(), strings.NewReader(sheet), "links.csv", graphio.Options{Weight: "capacity"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(f.Format, f.Graph.Nodes, f.Graph.Weights)
	// Output: csv [Bern Basel] [2.5 10]
}
