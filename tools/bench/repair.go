//go:build unix

package main

// This file holds the suites on what to add to a network.

import (
	"cmp"
	_ "embed"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

//go:embed repair.py
var repairScript string

// harden asks for a repair. An empty root means any.
func harden(k int, root string, more ...string) query {
	return query{"harden", "-k", strconv.Itoa(k)}.with(root, more)
}

// spread returns the median and the slowest of some runs, and how many were proved.
func spread(runs []measure) []any {
	if len(runs) == 0 {
		return []any{blank, blank, blank}
	}
	runs = slices.SortedFunc(slices.Values(runs), func(a, b measure) int { return cmp.Compare(a.seconds, b.seconds) })
	median, slowest, all := runs[len(runs)/2], runs[len(runs)-1], len(runs)
	proved := slices.DeleteFunc(runs, func(m measure) bool { return m.state != solved })
	return []any{fmt.Sprintf("%d of %d", len(proved), all), median, slowest}
}

func (b *bench) repair() {
	const mostCases, manyNodes = 1000, 60
	path, ok := b.sharedFile("cases/repairs.tsv")
	if !ok {
		return
	}
	cases, _ := b.readTable(path, '\t', mostCases)
	row := b.table("The shortest new links for the largest of the networks with known repairs, beside HiGHS", highsColumns...)
	var ours, theirs []measure
	for _, c := range cases {
		file, found := b.sharedFile("data/" + c[0])
		g := graph{strings.TrimSuffix(filepath.Base(file), ".graphml"), file, c[1]}
		if !found || !b.wanted(g.name) {
			continue
		}
		k, _ := strconv.Atoi(c[2])
		m := b.arbcut(g, harden(k, g.root, "--price", "distance"))
		peer := b.milp(g, "-c", repairScript, file, c[2], fmt.Sprint(b.highsLimit.Seconds()))
		b.agree(g, m, measure{state: solved, value: c[4]})
		cells := b.highsRow(g, k, g.root, m, peer)
		if nodes, _ := strconv.Atoi(c[3]); nodes >= manyNodes {
			row(cells...)
		}
		if ours = append(ours, m); peer != (measure{}) {
			theirs = append(theirs, peer)
		}
	}
	row = b.table("The shortest new links for all of them", "Solver", "Proved", "Median", "Slowest")
	row(append([]any{"arbcut"}, spread(ours)...)...)
	row(append([]any{"HiGHS"}, spread(theirs)...)...)
}

func (b *bench) fewest() {
	if zoo, ok := b.sharedFile("data/zoo/graphml"); ok {
		row := b.table("The fewest new links for the Topology Zoo, rooted", "k", "Proved", "Median", "Slowest")
		files, _ := filepath.Glob(filepath.Join(zoo, "*.graphml"))
		for k := 2; k <= 3; k++ {
			var runs []measure
			for _, file := range files {
				if g := (graph{filepath.Base(file), file, "0"}); b.wanted(g.name) {
					runs = append(runs, b.arbcut(g, harden(k, g.root)))
				}
			}
			row(append([]any{k}, spread(runs)...)...)
		}
	}
	row := b.table(fmt.Sprintf("The fewest new edges, %d nodes: time (value)", b.nodes),
		"Family", "Arcs, rooted, k = 5", "Arcs, k = 5", "Links, rooted, k = 12", "Links, k = 12", "Peak")
	for g := range b.families(allFamilies, b.nodes) {
		runs := []measure{
			b.arbcut(g, harden(5, g.root)), b.arbcut(g, harden(5, "")),
			b.arbcut(g, harden(12, g.root, "--undirected")), b.arbcut(g, harden(12, "", "--undirected")),
		}
		row(timesAndValues(runs, g.name)...)
	}
}
