//go:build unix

package main

// This file holds the suites on what fails together, and on the next weak places.

import (
	_ "embed"
	"encoding/csv"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

//go:embed risks.py
var risksScript string

func (b *bench) risks() {
	row := b.table("Shared risks on sprint: 200 groups, each arc in one to three, beside HiGHS", highsColumns...)
	for g := range b.networks("sprint") {
		for _, alone := range []string{"1", "inf"} {
			path, ok := b.generate(filepath.Join(b.cache, fmt.Sprintf("sprint-risks-%s-%d.csv", alone, b.seed)), func(w io.Writer) error {
				return addGroups(w, g.path, alone, b.seed)
			})
			risky := graph{"arcs of weight " + alone, path, g.root}
			for k := 1; k <= 3 && ok; k++ {
				for _, root := range g.roots() {
					args := []string{"-c", risksScript, path, strconv.Itoa(k), fmt.Sprint(b.highsLimit.Seconds()), root}
					m, peer := b.arbcut(risky, block(k, root, "--risk", "risk", "--weight", "weight")), b.milp(risky, args...)
					row(b.highsRow(risky, k, root, m, peer)...)
				}
			}
		}
	}
}

// addGroups copies the arcs of a CSV file, with one weight and random groups.
func addGroups(w io.Writer, path, weight string, seed int) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil {
		return err
	}
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	rows[0] = []string{"source", "target", "weight", "risk"}
	for i, row := range rows[1:] {
		groups := strings.Fields(strings.Trim(fmt.Sprint(random.Perm(200)[:1+random.IntN(3)]), "[]"))
		rows[i+1] = append(row[:2], weight, strings.Join(groups, ";"))
	}
	return csv.NewWriter(w).WriteAll(rows)
}

func (b *bench) failures() {
	row := b.table(fmt.Sprintf("Terminals and node failures, %d nodes, rooted: time (value)", b.nodes),
		"Family", "Every node, k = 2", "1 terminal", "10 terminals", "1000 terminals", "Nodes fail, k = 1", "Nodes fail, k = 2", "Peak")
	for g := range b.families(allFamilies, b.nodes) {
		runs := []measure{b.arbcut(g, block(2, g.root))}
		for _, n := range []int{1, 10, 1000} {
			var terminals []string
			for i := range n { // every family has the first half of the numbers
				terminals = append(terminals, strconv.Itoa(1+(i*7919+b.nodes/3)%(b.nodes/2)))
			}
			runs = append(runs, b.arbcut(g, block(2, g.root, "--terminals", strings.Join(terminals, ","))))
		}
		for k := 1; k <= 2; k++ {
			runs = append(runs, b.arbcut(g, block(k, g.root, "--fail", "nodes")))
		}
		row(timesAndValues(runs, g.name)...)
	}
}

func (b *bench) places() {
	row := b.table("Ten distinct places, the slowest of k = 1 to 3 with and without a root; and the report", "Network", "Places", "Report", "Report, rooted")
	for g := range b.networks("ebone", "celegans", "sprint", "chicago", "email", "wiki-vote", "lightning", "flights") {
		var weights []string
		if head, _ := os.ReadFile(g.path); strings.HasPrefix(string(head), "source,target,weight") {
			weights = byWeight
		}
		var slowest measure
		for k := 1; k <= 3; k++ {
			for _, root := range g.roots() {
				if m := b.arbcut(g, block(k, root, "--top", "10", "--distinct").with("", weights)); m.seconds >= slowest.seconds {
					slowest = m
				}
			}
		}
		report := query{"report", "-o", filepath.Join(b.work, "report.html")}
		row(g.name, slowest, b.arbcut(g, report.with("", weights)), b.arbcut(g, report.with(g.root, weights)))
	}
}
