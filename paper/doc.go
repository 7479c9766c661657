// Package paper implements the algorithms of Attila Bernáth and Gyula Pap,
// "Blocking unions of arborescences", step by step and under their names. It is
// meant to be read beside the paper and to be experimented with. To solve a
// large problem, use package arbcut, which is far faster.
//
// A union is k arc-disjoint spanning arborescences, and a blocker is a set of
// arcs that meets every union. ρ(X) is the total weight of the arcs that enter
// the node set X, or their number in a [Digraph] without weights. A
// subpartition is a family of disjoint non-empty node sets.
//
//	Section 3    Theorem 1             ReduceToRooted, ReduceToUnrooted
//	Section 4    Definition 1          IsInSolid
//	             Claim 1               InSolidSubset
//	Section 5    Problem 5             BlockingCardinality, BlockingCardinalityRooted
//	Section 5.1  Theorem 5             BasicTree
//	             Theorem 6             MaxWeightMatching, MaxWeightMatchingList
//	             Problem 7             BestSubpart
//	Section 5.2  Problem 6             BestConstrSubpart
//	Section 6.1  Problem 4             BlockingRootedUnions
//	Section 6.2  Problem 3             BlockingUnions
//	             Problem 8             BestFixedSubpart
//
// Node sets are slices of distinct nodes, and are returned in increasing
// order. Arithmetic is exact: numbers whose sums could overflow are refused
// with [ErrOverflow]. No function changes its arguments, and every result is
// deterministic. Running times are given for n nodes and m arcs, with S for
// the time of one minimum cut between two nodes.
package paper
