//go:build unix

package main

import "fmt"

// mincut times the minimum cut of the families with their arcs read as links.
func (b *bench) mincut() {
	row := b.table(fmt.Sprintf("The undirected minimum cut, %d nodes, beside LEMON's Nagamochi–Ibaraki", b.nodes),
		"Family", "Weights", "Value", "arbcut", "LEMON", "Faster by", "Agree", "Peak", "LEMON's peak")
	compare := func(g graph, weights string, column int, options ...string) {
		m, peer := b.arbcut(g, block(1, "", append(options, "--undirected")...)), b.lemon("undirected", g, column)
		row(g.name, weights, m.answer(), m, peer, ratio(peer, m), b.agree(g, m, peer), peak(m), peak(peer))
	}
	for g := range b.families(allFamilies, b.nodes, "--weights") {
		compare(g, "1 to 100", weightColumn, byWeight...)
	}
	for g := range b.families(allFamilies, b.nodes) {
		compare(g, "equal", noColumn)
	}
}
