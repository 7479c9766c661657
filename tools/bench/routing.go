//go:build unix

package main

// This file holds the suites on the depth of trees and the length of routes.

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
)

// evenGraphs have as many trees as their least degree, so that nearly every arc is needed.
var evenGraphs = []shape{
	{name: "regular-5-100", draw: func(p *pen, _ int) { p.regular(100, 5) }},
	{name: "regular-8-1000", draw: func(p *pen, _ int) { p.regular(1000, 8) }},
	{name: "regular-5-20000", draw: func(p *pen, _ int) { p.regular(20000, 5) }},
	{name: "hypercube-8", draw: func(p *pen, _ int) { p.torus(2, 2, 2, 2, 2, 2, 2, 2) }},
	{name: "complete-16", draw: func(p *pen, _ int) { p.dense(16, 1) }},
	{name: "torus-24-24", draw: func(p *pen, _ int) { p.torus(24, 24) }},
	{name: "torus-7-8-9", draw: func(p *pen, _ int) { p.torus(7, 8, 9) }},
	{name: "bipartite-12-30", draw: func(p *pen, _ int) {
		for pair := range 12 * 30 {
			p.links(pair%12, 12+pair/12, 1)
		}
	}},
}

// regular links an even number of nodes by random cycles and, for an odd degree, a matching.
func (p *pen) regular(n, degree int) {
	for ; degree > 0; degree -= 2 {
		order := p.Perm(n)
		for i, v := range order {
			if degree > 1 || i%2 == 0 {
				p.links(v, order[(i+1)%n], 1)
			}
		}
	}
}

// torus links each node to the next in every dimension. A side of 2 has one link.
func (p *pen) torus(sides ...int) {
	n := 1
	for _, side := range sides {
		n *= side
	}
	stride := 1
	for _, side := range sides {
		for v := range n {
			if place := v / stride % side; side > 2 || place == 0 {
				p.links(v, v+((place+1)%side-place)*stride, 1)
			}
		}
		stride *= side
	}
}

func (b *bench) depths() {
	row := b.table("As many trees as exist: the deepest, in hops",
		"Graph", "Problem", "Trees", "Farthest node", "Depth", "Time", "Depth with --quick", "Time", "Peak")
	each := func(g graph, root string) {
		shallow, farthest, depth := b.packDepth(g, pack(root))
		quick, _, quickDepth := b.packDepth(g, pack(root, "--quick"))
		row(g.name, mode(root), shallow.answer(), farthest, depth, shallow, quickDepth, quick, peak(shallow))
	}
	for _, s := range evenGraphs {
		if !b.wanted(s.name) {
			continue
		}
		if path, ok := b.generate(filepath.Join(b.work, s.name+".csv"), func(w io.Writer) error {
			s.write(w, 0, b.seed)
			return nil
		}); ok {
			each(graph{s.name, path, "0"}, "0")
		}
	}
	for g := range b.families(allFamilies, b.nodes) {
		g.name += fmt.Sprint(" ", b.nodes)
		for _, root := range g.roots() {
			each(g, root)
		}
	}
}

// packDepth runs a query of pack, and returns its lower bound and the depth of its deepest tree.
func (b *bench) packDepth(g graph, q query) (m measure, farthest, depth string) {
	var result struct {
		Bound int `json:"depth_bound"`
		Trees []struct{ Depth int }
	}
	if m = b.arbcut(g, q); m.state != solved || !b.lastResult(&result) {
		return m, blank, blank
	}
	deepest := 0
	for _, tree := range result.Trees {
		deepest = max(deepest, tree.Depth)
	}
	return m, strconv.Itoa(result.Bound), strconv.Itoa(deepest)
}

// lastResult decodes what the last run of arbcut printed.
func (b *bench) lastResult(result any) bool {
	data, err := os.ReadFile(filepath.Join(b.work, "result.json"))
	if err == nil {
		err = json.Unmarshal(data, result)
	}
	if err != nil {
		b.fault("reading a result: %v", err)
	}
	return err == nil
}

// routes sets arbcut beside the figures of Babarczi and Tapolcai's program, which is not run here.
func (b *bench) routes() {
	path, ok := b.sharedFile("reroute/peer.tsv")
	if !ok {
		return
	}
	published, _ := b.readTable(path, '\t', math.MaxInt)
	row := b.table("Routes toward every destination: arbcut (Babarczi and Tapolcai's program)",
		"Network", "Routes", "Mean hops", "Most hops", "Mean of the best", "Time", "Peak")
	files, _ := filepath.Glob(filepath.Join(filepath.Dir(path), "*.gml"))
	if kdl, ok := b.sharedFile("data/zoo/gml/Kdl.gml"); ok {
		files = append(files, kdl)
	}
	for _, file := range files {
		g := graph{name: filepath.Base(file), path: file}
		if !b.wanted(g.name) {
			continue
		}
		var result struct {
			Routes int
			Hops   struct {
				Mean, Most float64
				Best       float64 `json:"best_mean"`
			}
		}
		m := b.arbcut(g, query{"routes"})
		if m.state != solved || !b.lastResult(&result) {
			row(g.name, blank, blank, blank, blank, m, peak(m))
			continue
		}
		cells := []any{g.name, result.Routes, fmt.Sprintf("%.3f", result.Hops.Mean), result.Hops.Most, fmt.Sprintf("%.3f", result.Hops.Best), m, peak(m)}
		if i := slices.IndexFunc(published, func(peer []string) bool { return peer[0] == g.name }); i >= 0 {
			if published[i][1] != strconv.Itoa(result.Routes) {
				b.fault("%s: arbcut gives %d routes, and the reference %s", g.name, result.Routes, published[i][1])
			}
			for column, unit := range []string{"", "", "", "", " s"} {
				cells[column+1] = fmt.Sprintf("%v (%s%s)", cells[column+1], published[i][column+1], unit)
			}
		}
		row(cells...)
	}
}
