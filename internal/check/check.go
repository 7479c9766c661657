// Package check verifies saved results against a graph, by counting.
//
// It shares no code with the solvers, or with the code that feeds them: it finds
// the root and the kept nodes itself, and computes with big rationals. Its types
// mirror those of package arbcut, which documents each field. A check takes
// O((n + m) log n) time, beyond reading the result, for each list of sets or
// dual solution in it.
package check

import (
	"fmt"
	"math/big"
	"strings"
)

// A Graph must be well formed. Weight returns nil for infinity. Weight, Cost and
// Length are nil if the graph has none, and Counts if all are 1.
type Graph struct {
	Nodes, Labels        []string
	Edges                []Edge
	Weight, Cost, Length func(edge int) *big.Rat
	// NodeWeight is like Weight. Risks is nil unless groups fail.
	NodeWeight func(node int) *big.Rat
	Risks      [][]string
	RiskWeight func(group string) *big.Rat
	Counts     []int64
}

// An Edge joins two indices into Graph.Nodes.
type Edge struct {
	From, To   int
	Undirected bool
}

// A Question holds the options that a result must answer.
type Question struct {
	K                             int64
	Root                          string
	Reverse, FailArcs, LargestSCC bool
	FailNodes, Distinct           bool
	Terminals                     []string
	Partial                       bool
	Core                          int64
	Top                           int
}

// A Head holds what every result has.
type Head struct {
	K       int64
	Root    *string
	Status  string
	Dropped *Dropped
}

// Dropped counts the nodes and edges that were left out.
type Dropped struct{ Nodes, Edges int }

// An Arc is an edge, taken in one direction.
type Arc struct {
	Edge     int
	From, To string
}

// A Verdict lists what a check did and did not prove.
type Verdict struct{ Proved, NotProved []string }

func (v *Verdict) proved(format string, args ...any) {
	v.Proved = append(v.Proved, fmt.Sprintf(format, args...))
}

func (v *Verdict) notProved(format string, args ...any) {
	v.NotProved = append(v.NotProved, fmt.Sprintf(format, args...))
}

// text writes a decimal fraction in full, and nil as null.
func text(x *big.Rat) string {
	if x == nil {
		return "null"
	}
	places, _ := x.FloatPrec()
	return x.FloatString(places)
}

// same reports whether two numbers are equal or both nil.
func same(x, y *big.Rat) bool {
	if x == nil || y == nil {
		return x == y
	}
	return x.Cmp(y) == 0
}

func times(x *big.Rat, n int64) *big.Rat {
	return new(big.Rat).Mul(x, new(big.Rat).SetInt64(n))
}

// plural writes a number of things. The noun is given in the singular, with
// "(s)" for its ending.
func plural[N int | int64](n N, noun string) string {
	ending := "s"
	if n == 1 {
		ending = ""
	}
	return fmt.Sprintf("%d %s", n, strings.Replace(noun, "(s)", ending, 1))
}

// A field is a part of a result that may be present.
type field struct {
	name    string
	present bool
}

// absent rejects the first field that is present.
func absent(reason string, fields ...field) error {
	for _, f := range fields {
		if f.present {
			return fmt.Errorf("%s, but the result has %s", reason, f.name)
		}
	}
	return nil
}
