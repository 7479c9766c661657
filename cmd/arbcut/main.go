// Arbcut finds the cheapest set of arcs whose loss leaves a network without k
// arc-disjoint spanning arborescences. Run "arbcut --help" for its commands.
package main

import (
	"os"

	"github.com/arbcut/arbcut/internal/cli"
	_ "github.com/arbcut/arbcut/internal/cli/arenas"
)

func main() {
	os.Exit(cli.Main())
}
