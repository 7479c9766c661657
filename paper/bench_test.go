package paper_test

import (
	"encoding/csv"
	"os"
	"strconv"
	"testing"

	"github.com/arbcut/arbcut/paper"
)

// readBench reads a table of arcs whose third column, if any, is an integer weight.
func readBench(b *testing.B, name string) *paper.Digraph {
	f, err := os.Open("../../shared/bench/" + name + ".csv")
	if err != nil {
		b.Skipf("the benchmark networks are absent: %v", err)
	}
	defer f.Close()
	d, ids := &paper.Digraph{}, map[string]int{}
	id := func(name string) int {
		if _, known := ids[name]; !known {
			ids[name] = d.N
			d.N++
		}
		return ids[name]
	}
	rows := must(csv.NewReader(f).ReadAll())
	for _, row := range rows[1:] {
		d.Arcs = append(d.Arcs, paper.Arc{Tail: id(row[0]), Head: id(row[1])})
		if rows[0][len(row)-1] == "weight" {
			d.Weight = append(d.Weight, must(strconv.ParseInt(row[2], 10, 64)))
		}
	}
	return d
}

func BenchmarkNetworks(b *testing.B) {
	for _, name := range []string{"ebone", "celegans", "sprint", "chicago", "email", "wiki-vote", "lightning", "flights"} {
		weighted := readBench(b, name)
		d := &paper.Digraph{N: weighted.N, Arcs: weighted.Arcs}
		run := func(algorithm string, call func()) {
			b.Run(name+"/"+algorithm, func(b *testing.B) {
				for b.Loop() {
					call()
				}
			})
		}
		run("BasicTree", func() { must(paper.BasicTree(b.Context(), d)) })
		if weighted.Weight != nil {
			run("WeightedBasicTree", func() { must(paper.BasicTree(b.Context(), weighted)) })
		}
		run("BestSubpart", func() { must(paper.BestSubpart(b.Context(), d, 10, nil)) })
		run("BestConstrSubpart", func() { must(paper.BestConstrSubpart(b.Context(), d, 3, nil)) })
		run("BestFixedSubpart", func() { must(paper.BestFixedSubpart(b.Context(), weighted, 3)) })
	}
}
