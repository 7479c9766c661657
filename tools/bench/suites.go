//go:build unix

package main

// This file holds the suites that run on the families and the real networks.

import (
	"fmt"
	"iter"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"
)

var (
	byWeight        = []string{"--weight", "weight"}
	byCost          = []string{"--cost", "cost"}
	byWeightAndCost = slices.Concat(byWeight, byCost)
)

// roots lists the two problems on a graph: with its root, and with any.
func (g graph) roots() []string { return []string{g.root, ""} }

func (b *bench) unit() {
	row := b.table(fmt.Sprintf("Unit weights, %d nodes, beside LEMON's rooted Hao–Orlin cut", b.nodes),
		"Family", "Problem", "Value", "arbcut", "LEMON", "Faster by", "Agree", "Peak", "LEMON's peak")
	for g := range b.families(allFamilies, b.nodes) {
		cut := b.lemon("cut", g, noColumn)
		// Two trees are blocked by all but one arc of a least cut.
		blocker := cut
		blocker.value = fmt.Sprint(max(cut.number()-1, 0))
		m := b.arbcut(g, block(2, g.root))
		row(g.name, "rooted, k = 2", m.answer(), m, cut, ratio(cut, m), b.agree(g, m, blocker), peak(m), peak(cut))
		for _, k := range []int{2, 4} {
			m := b.arbcut(g, block(k, ""))
			row(g.name, fmt.Sprint("unrooted, k = ", k), m.answer(), m, cut, ratio(cut, m), blank, peak(m), peak(cut))
		}
	}
}

func (b *bench) weighted() {
	row := b.table(fmt.Sprintf("Weights, %d nodes, rooted, k = 1, beside LEMON's Hao–Orlin cut", b.nodes),
		"Family", "Value", "arbcut", "LEMON", "Faster by", "Agree", "Peak", "LEMON's peak")
	for g := range b.families(allFamilies, b.nodes, "--weights") {
		m, cut := b.arbcut(g, block(1, g.root, byWeight...)), b.lemon("cut", g, weightColumn)
		row(g.name, m.answer(), m, cut, ratio(cut, m), b.agree(g, m, cut), peak(m), peak(cut))
	}
	b.byK(fmt.Sprintf("Weights, %d nodes", b.nodes), b.families(allFamilies, b.nodes, "--weights"), byWeight, 2, 3)
	small := max(b.nodes/20, fewestNodes)
	b.byK(fmt.Sprintf("Weights, %d nodes", small), b.families(allFamilies, small, "--weights"), byWeight, 2, 3, 4)
}

// byK prints the time and value of block for each graph and k, rooted and unrooted.
func (b *bench) byK(title string, graphs iter.Seq[graph], options []string, ks ...int) {
	columns := []string{"Graph"}
	for _, k := range ks {
		columns = append(columns, fmt.Sprint("Rooted, k = ", k), fmt.Sprint("Unrooted, k = ", k))
	}
	row := b.table(title+": time (value)", append(columns, "Peak")...)
	for g := range graphs {
		var runs []measure
		for _, k := range ks {
			for _, root := range g.roots() {
				runs = append(runs, b.arbcut(g, block(k, root, options...)))
			}
		}
		row(timesAndValues(runs, g.name)...)
	}
}

// timesAndValues returns a row: the first cells, one for each run, and the peak.
func timesAndValues(runs []measure, cells ...any) []any {
	for _, m := range runs {
		cells = append(cells, m.withAnswer())
	}
	return append(cells, peak(runs...))
}

var highsColumns = []string{"Network", "Problem", "Value", "arbcut", "HiGHS", "Faster by", "Agree", "Peak", "HiGHS's peak"}

func (b *bench) besideHighs(g graph, k int, root string, ours []string, theirs ...string) []any {
	return b.highsRow(g, k, root, b.arbcut(g, block(k, root, ours...)), b.oracle(g, k, root, theirs...))
}

func (b *bench) highsRow(g graph, k int, root string, m, peer measure) []any {
	return []any{g.name, fmt.Sprintf("%s, k = %d", mode(root), k), m.answer(), m, peer.withAnswer(), ratio(peer, m), b.agree(g, m, peer), peak(m), peak(peer)}
}

func (b *bench) highs() {
	row := b.table("Weights, beside HiGHS", highsColumns...)
	for g := range b.networks("celegans", "chicago") {
		for k := 2; k <= 3; k++ {
			row(b.besideHighs(g, k, "", byWeight)...)
		}
	}
}

func (b *bench) highsCosts() {
	row := b.table("Costs, beside HiGHS", highsColumns...)
	for g := range b.networks("ebone", "sprint") {
		for k := 1; k <= 3; k++ {
			for _, root := range g.roots() {
				row(b.besideHighs(g, k, root, byCost, "--costs")...)
			}
		}
	}
}

// known runs the rows of cases/large.tsv, up to the size asked for. They hold a
// graph, k, a root, whether weights count, and the value.
func (b *bench) known() {
	file, ok := b.sharedFile("cases/large.tsv")
	if !ok {
		return
	}
	cases, _ := b.readTable(file, '\t', math.MaxInt)
	var order []string
	groups := map[string][][]string{}
	for _, c := range cases {
		key := c[0] + "\t" + c[3]
		if groups[key] == nil {
			order = append(order, key)
		}
		groups[key] = append(groups[key], c)
	}
	row := b.table("Cases with known values", "Graph", "Weights", "Cases", "Slowest", "Agree", "Peak")
	for _, key := range order {
		source, weighted, _ := strings.Cut(key, "\t")
		g, ok := b.knownGraph(source)
		if !ok {
			continue
		}
		var runs []measure
		slowest, agreed := measure{}, 0
		for _, c := range groups[key] {
			k, _ := strconv.Atoi(c[1])
			q := block(k, c[2])
			if weighted == "yes" {
				q = append(q, byWeight...)
			}
			m := b.arbcut(g, q)
			if runs = append(runs, m); m.seconds >= slowest.seconds {
				slowest = m
			}
			if b.agree(g, m, measure{state: solved, value: c[4]}) == "yes" {
				agreed++
			}
		}
		row(g.name, weighted, len(runs), slowest, agreed, peak(runs...))
	}
}

// knownGraph finds a real network by its path, or a family by its arguments.
func (b *bench) knownGraph(source string) (graph, bool) {
	words := strings.Fields(source)
	if len(words) < 2 {
		return b.network(strings.TrimSuffix(path.Base(source), ".csv"))
	}
	nodes, _ := strconv.Atoi(words[1])
	seed, options := 1, words[2:]
	if len(words) > 2 && !strings.HasPrefix(words[2], "-") {
		seed, _ = strconv.Atoi(words[2])
		options = words[3:]
	}
	if nodes > b.nodes {
		return graph{}, false
	}
	g, ok := b.family(words[0], nodes, seed, options...)
	g.name += " " + words[1]
	return g, ok
}

func (b *bench) cheapest() {
	row := b.table(fmt.Sprintf("A cheapest arborescence, %d nodes, beside LEMON's MinCostArborescence", b.nodes),
		"Family", "Costs", "Least cost", "arbcut", "LEMON", "Faster by", "Agree", "Peak", "LEMON's peak")
	for g := range b.families(allFamilies, b.nodes, "--weights", "--costs") {
		for _, c := range []struct {
			span   string
			column int
		}{{"1 to 2", costColumn}, {"1 to 100", weightColumn}} {
			m := b.arbcut(g, pack(g.root, "-k", "1", "--cost", strconv.Itoa(c.column)))
			peer := b.lemon("arborescence", g, c.column)
			row(g.name, c.span, m.answer(), m, peer, ratio(peer, m), b.agree(g, m, peer), peak(m), peak(peer))
		}
	}
}

func (b *bench) costs() {
	b.byK("Routing weights as costs", b.networks("ebone", "sprint"), byCost, 1, 2, 3)
	sized := func(nodes int, ks ...int) {
		b.byK(fmt.Sprintf("Weights and costs, %d nodes", nodes), b.families(costFamilies, nodes, "--weights", "--costs"), byWeightAndCost, ks...)
	}
	sized(b.nodes, 1)
	sized(max(b.nodes/100, fewestNodes), 2, 3)
}

// largest climbs through sizes up to the one asked for, until a run is stopped.
func (b *bench) largest() {
	row := b.table(fmt.Sprintf("Weights and costs, k = 2: the largest size proved optimal within %g s", b.limit.Seconds()),
		"Family", "Problem", "Nodes", "Time (value)", "Peak", "Not proved at")
	for _, name := range costFamilies {
		for _, root := range []string{"0", ""} {
			var best measure
			var proved, notProved any = blank, blank
			for _, divisor := range []int{100, 40, 20, 10, 4, 2, 1} {
				nodes := max(b.nodes/divisor, fewestNodes)
				g, ok := b.family(name, nodes, b.seed, "--weights", "--costs")
				if !ok {
					break
				}
				m := b.arbcut(g, block(2, root, byWeightAndCost...))
				if m.state != solved {
					notProved = nodes
					break
				}
				best, proved = m, nodes
			}
			if proved != blank || notProved != blank {
				row(name, mode(root), proved, best.withAnswer(), peak(best), notProved)
			}
		}
	}
}

func (b *bench) scale() {
	row := b.table(fmt.Sprintf("Ten times the arcs, unit weights, k = 2: %d and %d nodes", b.nodes, 10*b.nodes),
		"Family", "Problem", "Small", "Large", "Slower by", "Large peak", "Bytes an arc")
	for small := range b.families(allFamilies, b.nodes) {
		large, ok := b.family(small.name, 10*b.nodes, b.seed)
		if !ok {
			continue
		}
		arcs := b.arbcut(large, query{"info"}).number()
		for _, root := range small.roots() {
			one, ten := b.arbcut(small, block(2, root)), b.arbcut(large, block(2, root))
			row(small.name, mode(root), one, ten, ratio(ten, one), peak(ten), digits(float64(ten.peak)/arcs))
		}
	}
}
