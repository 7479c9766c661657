// Package arbcut finds the lightest set of arcs whose loss leaves a network
// without k arc-disjoint spanning arborescences.
//
// A spanning arborescence, or tree, reaches every node from its root along the
// arcs. A union is k trees that share no arc, and a blocker is a set of arcs
// that meets every union. The problem is that of Bernáth and Pap, "Blocking
// unions of arborescences".
//
// Describe the network as a [Graph], or read one with package graphio, and
// state the question in [Options]. Then
//
//   - [Block] finds a lightest blocker, and [Profile] one for each k;
//   - [Harden] finds the cheapest edges to add, where trees are lacking;
//   - [Pack] finds the trees, or the node sets that rule them out, and [Routes]
//     the next hops toward every destination;
//   - [VerifyBlock], [VerifyHarden], [VerifyPack] and [VerifyRoutes] check such
//     a result without the solvers;
//   - [Describe], [Solid] and [Subpartition] show the structure of the graph.
//
// Weights and costs are exact [Decimal] numbers. Results are deterministic,
// unless a context ends, and marshal to the JSON that the arbcut command
// prints. Calls may run at the same time, also on one Graph.
package arbcut
