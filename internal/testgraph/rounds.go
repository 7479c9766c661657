package testgraph

import (
	"flag"
	"testing"
)

var repeat = flag.Int("repeat", 0, "try all the random problems, this many times over")

// Rounds returns how many of n random problems to try: a third, or a sixteenth
// with -short, or n times the number of -repeat.
func Rounds[N int | uint64](n N) N {
	switch {
	case Thorough():
		return n * N(*repeat)
	case testing.Short():
		return (n + 15) / 16
	}
	return (n + 2) / 3
}

// Thorough reports whether all the problems are tried, so that a test may count
// on having met the rare kinds.
func Thorough() bool { return *repeat > 0 }
